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
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from controllers.errors import InputError
from controllers.units import Array
from networks.tables.numbers import parse_columns
from networks.text import READ_FAULTS, encoding_of, open_binary

MAX_TABLE_BYTES = 8 * 2**30
MAX_COLUMNS = 50_000
_HEAD_BYTES = 4 * 2**20
_HEAD_LINES = 200
_SEPARATORS = ("\t", ";", "|", ",", " ")  # a comma may be a decimal mark, so it comes late


def simple_name(name: str) -> str:
    """Lower case, without accents, a unit in brackets, or punctuation."""
    plain = unicodedata.normalize("NFKD", re.sub(r"[(\[].*?[)\]]", "", name)).casefold()
    return re.sub(r"[\W_]+", "_", "".join(c for c in plain if not unicodedata.combining(c))).strip(
        "_"
    )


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
    for separator in _SEPARATORS:
        rows = {
            number: cells
            for number, line in enumerate(lines)
            if any(cells := _cells(line, separator)) and not line.lower().startswith("sep=")
        }
        widths = Counter(map(len, rows.values()))
        if sum(count for width, count in widths.items() if width > 1) > len(rows) / 2:
            break
    else:
        raise InputError(f"{path}: holds no table of two or more columns. Save it as CSV.")
    width = max((width for width in widths if width > 1), key=widths.__getitem__)
    if width > MAX_COLUMNS:
        raise InputError(f"{path}: over {MAX_COLUMNS:,} columns. Give it in long form.")
    wide = {
        n: cells for n, cells in rows.items() if sum(map(bool, cells)) >= max(2, 0.5 * width)
    } or rows
    heads: list[int] = []
    for number, cells in wide.items():
        if cells[0][:1].isdigit() and heads and not any(map(str.isalpha, cells[0][-1:])):
            break
        if _all_numbers(cells) or len(heads) == 10:
            break
        heads.append(number)
    if not heads:
        names = tuple(f"column {index + 1}" for index in range(width))
        return Table(path, encoding, separator, min(wide), names, False, decimal)

    def likeness(number: int) -> tuple[bool, bool, int]:
        words = [simple_name(cell) for cell in rows[number]]
        known = sum(
            word in known_names or any(part in known_names for part in word.split("_"))
            for word in words
        )
        return (
            len(words) >= width - 1,
            not any(_all_numbers([cell]) for cell in rows[number][:1]),
            known,
        )

    header = max(heads, key=likeness)
    return Table(path, encoding, separator, header + 1, tuple(rows[header]), True, decimal)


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
