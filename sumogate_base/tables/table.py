"""Finding a text table's encoding, separator and header, and reading its columns."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sumogate_base.errors import InputError
from sumogate_base.tables.numbers import parse_columns
from sumogate_base.text import READ_FAULTS, encoding_of, open_binary
from sumogate_base.units import Array

MAX_TABLE_BYTES = 8 * 2**30
MAX_COLUMNS = 50_000
_HEAD_BYTES = 4 * 2**20
_HEAD_LINES = 200
_HEADER_WITHIN = 20
_SEPARATORS = ("\t", ";", "|", ",", " ")  # a comma may be a decimal mark, so it comes late


def simple_name(name: str) -> str:
    """Lower case, without accents, a unit in brackets, or punctuation."""
    plain = unicodedata.normalize("NFKD", re.sub(r"[(\[].*?[)\]]", "", name)).casefold()
    letters = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return re.sub(r"[\W_]+", "_", letters).strip("_")


@dataclass(frozen=True)
class Table:
    path: Path
    encoding: str
    separator: str
    skipped_lines: int
    names: tuple[str, ...]
    has_header: bool
    decimal: str | None

    def find(self, usual_names: Sequence[str]) -> int | None:
        """The column with the earliest of these simple names."""
        simple = [simple_name(name) for name in self.names]
        for name in usual_names:
            if simple.count(name) > 1:
                raise InputError(
                    f"{self.path}: two columns read as {name!r}. Rename one, or name it by option."
                )
            if name in simple:
                return simple.index(name)
        return None

    def column(self, name: str) -> int:
        index = self.names.index(name) if name in self.names else self.find([simple_name(name)])
        if index is None:
            raise InputError(f"{self.path}: has no column {name!r}. {self.listing()}")
        return index

    def listing(self) -> str:
        more = ", ..." if len(self.names) > 12 else ""
        return f"Its columns are {', '.join(name[:30] for name in self.names[:12])}{more}."

    def text(self, column: int) -> "pd.Categorical":
        values = self._read(usecols=[column], dtype="category", na_filter=False)[column].array
        assert isinstance(values, pd.Categorical)
        # Stripping may make two spellings one.
        codes, names = pd.factorize(values.categories.astype(str).str.strip())
        return pd.Categorical.from_codes(codes[values.codes], pd.Index(names))

    def numbers(self, columns: Sequence[int]) -> Array:
        """A column for each; NaN where a cell is empty or no number."""
        # Every column is read, because only then does pandas notice a row that is too long.
        frame = self._read()[list(columns)]
        dot_by_default = self.separator == ","
        if self.decimal != "," and all(kind.kind in "if" for kind in frame.dtypes):
            values = frame.to_numpy(dtype=float)
            # With one of these, the dots are not marks of thousands.
            if dot_by_default or ((values > 0) & (values < 1)).any():
                return values
        del frame
        cells = self._read(usecols=list(set(columns)), dtype=object, na_filter=False)
        named = [(self.names[column], cells[column]) for column in columns]
        return np.column_stack(parse_columns(named, self.decimal, dot_by_default, self.path))

    def _read(self, **options: Any) -> pd.DataFrame:
        try:
            with open_binary(self.path) as file, warnings.catch_warnings():
                warnings.simplefilter("ignore", pd.errors.DtypeWarning)
                warnings.simplefilter("error", pd.errors.ParserWarning)
                text = io.TextIOWrapper(file, self.encoding, errors="replace")
                for _ in range(self.skipped_lines):
                    text.readline()
                frame: pd.DataFrame = pd.read_csv(
                    text,
                    sep=r"\s+" if self.separator == " " else self.separator,
                    names=range(len(self.names)),
                    index_col=False,
                    skipinitialspace=self.separator != "\t",
                    **options,
                )
        except (ValueError, pd.errors.ParserWarning, *READ_FAULTS) as error:
            raise InputError(
                f"{self.path}: rows do not match the {len(self.names)} columns of the header "
                f"({' '.join(str(error).split())[:120]}). Quote cells that hold {self.separator!r}."
            ) from None
        return frame


def open_table(path: Path, known_names: Collection[str] = (), decimal: str | None = None) -> Table:
    """`known_names` help to tell the header from a title above it or a row of units below it."""
    encoding, head = _sniff(path)
    lines = re.split(r"\r\n|\r|\n", head.decode(encoding, errors="replace"))
    lines = lines[: min(_HEAD_LINES, len(lines) - (len(head) == _HEAD_BYTES))]
    separator, rows = _split(lines, path)
    widths = Counter(len(cells) for cells in rows.values() if len(cells) > 1)
    width = widths.most_common(1)[0][0]
    if width > MAX_COLUMNS:
        raise InputError(f"{path}: over {MAX_COLUMNS:,} columns. Give it in long form.")
    # A title fills a cell or two.
    filled = max(2, width / 2)
    rows = {line: cells for line, cells in rows.items() if sum(map(bool, cells)) >= filled} or rows
    header = _header(rows, width, known_names)
    if header is None:
        names = tuple(f"column {index + 1}" for index in range(width))
        return Table(path, encoding, separator, min(rows), names, False, decimal)
    return Table(path, encoding, separator, header + 1, tuple(rows[header]), True, decimal)


def _split(lines: list[str], path: Path) -> tuple[str, dict[int, list[str]]]:
    """The first separator that divides most lines, and the cells of each line that has any."""
    for separator in _SEPARATORS:
        rows = {
            number: cells
            for number, line in enumerate(lines)
            if any(cells := _cells(line, separator)) and not line.lower().startswith("sep=")
        }
        if sum(len(cells) > 1 for cells in rows.values()) > len(rows) / 2:
            return separator, rows
    raise InputError(f"{path}: holds no table of two or more columns. Save it as CSV.")


def _header(rows: dict[int, list[str]], width: int, known_names: Collection[str]) -> int | None:
    """Of the lines before the first that is all numbers, the one most like a header."""

    def likeness(line: int) -> tuple[bool, bool, int]:
        words = [simple_name(cell) for cell in rows[line]]
        known = sum(any(part in known_names for part in (word, *word.split("_"))) for word in words)
        return len(words) >= width - 1, not rows[line][0][:1].isdigit(), known

    candidates = takewhile(lambda line: not _all_numbers(rows[line]), list(rows)[:_HEADER_WITHIN])
    return max(candidates, key=likeness, default=None)


def _cells(line: str, separator: str) -> list[str]:
    line = " ".join(line.split()) if separator == " " else line
    try:
        cells = next(
            csv.reader([line], delimiter=separator, skipinitialspace=separator != "\t"), []
        )
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def _all_numbers(cells: list[str]) -> bool:
    return all(
        re.fullmatch(r"[-+−]?[\d.,' ]*\d[.,]?(e[-+]?\d+)?%?|nan|inf|", cell.lower())
        for cell in cells
    )


def _sniff(path: Path) -> tuple[str, bytes]:
    try:
        with open_binary(path) as file:
            if path.stat().st_size > MAX_TABLE_BYTES:
                raise InputError(
                    f"{path}: larger than {MAX_TABLE_BYTES >> 30} GB. Fit one city or month "
                    "at a time."
                )
            head = file.read(_HEAD_BYTES)
            if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
                raise InputError(f"{path}: is a workbook or an archive. Save the table as CSV.")
            encoding = encoding_of(head)
            if encoding == "utf-8":  # the first accent may come much later
                decoder = codecs.getincrementaldecoder(encoding)()
                decoder.decode(head)
                while chunk := file.read(_HEAD_BYTES):
                    decoder.decode(chunk)
    except UnicodeDecodeError:
        encoding = "cp1252"
    except READ_FAULTS as error:
        raise InputError(f"{path}: cannot be read ({error}). Save it again.") from None
    return encoding, head
