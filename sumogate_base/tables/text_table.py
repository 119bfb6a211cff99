"""A text table: finding its encoding, separator and header, and reading it block by block."""

import codecs
import csv
import io
import re
import warnings
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from pathlib import Path
from typing import IO, Any

import pandas as pd

from sumogate_base import interrupts
from sumogate_base.errors import InputError
from sumogate_base.tables.table import Table, Telling, simple_name
from sumogate_base.text import READ_FAULTS, encoding_of, open_binary, share_read

MAX_COLUMNS = 50_000
BLOCK_CHARACTERS = 8 * 2**20
_HEAD_BYTES = 4 * 2**20
_HEAD_LINES = 200
_HEADER_WITHIN, _TITLE_VALUES = 40, 5
_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
_BLANKS = ["", "NA", "NaN", "nan"]
_VALUE = re.compile(r"[-+−]?[\d.,' ]*\d[.,]?(e[-+]?\d+)?%?|nan|inf|\d[\d\s:./,tz+-]*([ap]m)?")


class TextTable(Table):
    """`known` names help to tell the header from a title above it or a row of units below it."""

    def __init__(
        self,
        path: Path,
        known: Collection[str],
        decimal: str | None,
        opener: Callable[[], IO[bytes]] | None = None,
    ) -> None:
        self._open = opener or (lambda: open_binary(path))
        self._encoding, head = _sniff(path, self._open)
        lines = re.split(r"\r\n|\r|\n", head.decode(self._encoding, errors="replace"))
        lines, legend = _without_preamble(lines[: len(lines) - (len(head) == _HEAD_BYTES)])
        self._separator, rows = _split(lines, path, "," if opener else None)
        form = f"text in {self._encoding}, with {_SEPARATORS[self._separator]} between the cells"
        super().__init__(path, form, decimal)
        self.dot_by_default = self._separator == ","
        widths = Counter(len(cells) for cells in rows.values() if len(cells) > 1)
        width = widths.most_common(1)[0][0]
        if width > MAX_COLUMNS:
            raise InputError(f"{path}: over {MAX_COLUMNS:,} columns. Give it in long form.")
        # A title fills a cell or two.
        filled = max(2, max(sum(map(bool, cells)) for cells in rows.values()) / 4)
        rows = {line: own for line, own in rows.items() if sum(map(bool, own)) >= filled} or rows
        header = _header(rows, width, known)
        self.has_header = header is not None
        if header is None:
            self.names = tuple(f"column {index + 1}" for index in range(max(widths)))
            self._skipped = next((n for n, own in rows.items() if any(_values(own))), min(rows))
        else:
            self.names, self._skipped = tuple(rows[header]), header + 1
            self._find_units(rows.get(header + 1, []), width, lines[header])
            self.title = "\n".join(lines[:header])
            self.units = self.units or tuple(legend.get(name.upper(), "") for name in self.names)
        self.head = [own for line, own in rows.items() if line >= self._skipped]

    def _find_units(self, below: list[str], width: int, header: str) -> None:
        if below and not any(_values(below)):
            self.units, self._skipped = tuple(below), self._skipped + 1
        if self._separator == " " and len(self.names) > width:  # "# n q", or "n (veh) q (veh/h)"
            names = re.findall(r"[^\s#%]+(?:\s*[(\[].*?[)\]])?", header)
            self.names = tuple(names) if len(names) == width else self.names

    def _frames(self, texts: Sequence[int], telling: Telling) -> Iterator[pd.DataFrame]:
        wordy = {
            at
            for row in self.head[:5]
            for at, cell in enumerate(row[: len(self.names)])
            if re.search(r"[^\d.,eE+-]", cell) and cell.lower() not in ("na", "nan")
        }
        try:
            with self._open() as file:
                text, line = io.TextIOWrapper(file, self._encoding, errors="replace"), self._skipped
                for _ in range(self._skipped):
                    text.readline()
                size = BLOCK_CHARACTERS // 8  # small while the spelling of numbers is studied
                while block := _whole_rows(text, size):
                    marked = "," in block and not self.dot_by_default
                    plain = self.decimal or not (marked or "." in block or '"' in block)
                    spelt = {*texts, *wordy} if plain else range(len(self.names))
                    yield self._parse(block, spelt, line)
                    line += block.count("\n")
                    size = BLOCK_CHARACTERS if plain else size
                    telling(share_read(file))
        except READ_FAULTS as error:
            raise InputError(f"{self.path}: cannot be read ({error}). Save it again.") from None

    def _parse(self, block: str, spelt: Collection[int], line: int) -> pd.DataFrame:
        blanks: Any = {at: _BLANKS for at in range(len(self.names)) if at not in spelt}
        try:
            # pandas would report Ctrl-C as a fault of the table.
            with warnings.catch_warnings(), interrupts.deferred():
                warnings.simplefilter("error", pd.errors.ParserWarning)
                return pd.read_csv(
                    io.BytesIO(block.encode()),
                    sep=r"\s+" if self._separator == " " else self._separator,
                    names=range(len(self.names)),
                    index_col=False,
                    skipinitialspace=self._separator != "\t",
                    dtype=dict.fromkeys(spelt, object),  # as categories, 1.280 becomes 1.28
                    keep_default_na=False,
                    na_values=blanks,
                    decimal=self.decimal or ".",
                    low_memory=False,
                )
        except (ValueError, pd.errors.ParserWarning) as error:
            if "out of memory" in str(error):
                raise MemoryError from None
            raise InputError(self._fault(block, line, str(error))) from None

    def _fault(self, block: str, first_line: int, cause: str) -> str:
        for line, text in enumerate(block.split("\n"), first_line + 1):
            cells = _cells(text, self._separator)
            if "EOF inside" in cause and text.count('"') % 2:
                return f"{self.path}: line {line:,} opens a quote that never closes. Remove it."
            if len(cells) > len(self.names) and (any(cells[len(self.names) :]) or "saw" in cause):
                return (
                    f"{self.path}: the {len(cells)} cells of line {line:,} do not match the "
                    f"{len(self.names)} columns of the header. Quote cells that hold "
                    f"{self._separator!r}, or name every column."
                )
        return f"{self.path}: cannot be read ({' '.join(cause.split())[:120]}). Save it as CSV."


def _without_preamble(lines: list[str]) -> tuple[list[str], dict[str, str]]:
    """The first `lines`, and the units by column that the legend of a Vissim .att file gives.

    In such a file, the lines above "$TABLE:COLUMN;..." are blanked.
    """
    for number, line in enumerate(lines[: 10 * _HEAD_LINES]):
        if match := re.match(r'("?)\$[A-Za-z]+:(?=\w+"?[;,\t]\W?\w)', line):
            header = match[1] + line[match.end() :]
            legend = re.findall(r'(?m)^"?\* *([^:\n]+):.*\[(.+?)\]', "\n".join(lines[:number]))
            below = lines[number + 1 : number + _HEAD_LINES]
            return [*[""] * number, header, *below], {name.upper(): unit for name, unit in legend}
    return lines[:_HEAD_LINES], {}


def _whole_rows(text: IO[str], size: int) -> str:
    """About `size` characters, up to a line's end that lies in no quoted cell."""
    block = text.read(size) + text.readline()
    for _ in range(100):  # or the quote is a stray one
        if not block.count('"') % 2:
            break
        block += text.readline()
    return block


def _split(lines: list[str], path: Path, only: str | None) -> tuple[str, dict[int, list[str]]]:
    """The first separator that divides most lines, and the cells of each line that has any."""
    for separator in only or _SEPARATORS:  # a comma may be a decimal mark, so it comes late
        rows = {
            number: cells
            for number, line in enumerate(lines)
            if any(cells := _cells(line, separator)) and not line.lower().startswith("sep=")
        }
        if sum(len(cells) > 1 for cells in rows.values()) > len(rows) / 2:
            return separator, rows
    raise InputError(f"{path}: holds no table of two or more columns. Save it as CSV.")


def _values(cells: list[str]) -> list[bool]:
    """Which of the `cells` are numbers or times."""
    return [bool(_VALUE.fullmatch(cell.lower())) for cell in cells]


def _header(rows: dict[int, list[str]], width: int, known: Collection[str]) -> int | None:
    """Of the lines before the first of data, the one most like a header."""
    later = [_values(cells) for cells in list(rows.values())[len(rows) // 2 :]]
    numeric = [
        at
        for at in range(width)
        if sum(own[at : at + 1] == [True] for own in later) > len(later) / 2
    ]

    def clocks(cells: list[str]) -> int:
        return sum(bool(re.match(r"\d\d?:\d\d", cell)) for cell in cells)

    usual_clocks = max(map(clocks, list(rows.values())[len(rows) // 2 :]), default=0)

    def is_data(cells: list[str]) -> bool:
        if clocks(cells) > usual_clocks + 1:  # it names a column for each time of day
            return False
        values = [own or not cell for own, cell in zip(_values(cells), cells, strict=True)]
        return bool(numeric) and all(values[at] for at in numeric if at < len(cells))

    def likeness(line: int) -> tuple[bool, int, bool]:
        words = [simple_name(cell) for cell in rows[line]]
        count = sum(any(part in known for part in (word, *word.split("_"))) for word in words)
        return len(words) >= width - 1, count, not rows[line][0][:1].isdigit()

    lines = list(rows)[:_HEADER_WITHIN]
    data = [line for line in lines if is_data(rows[line])][:_TITLE_VALUES]
    titles = [line for line in lines if not data or line < data[0]]
    # A line of the title with a date or a number in it may pass for data.
    between = (line for line in lines if data and data[0] < line < data[-1])
    titles += [line for line in between if likeness(line)[1] >= 2 and not any(_values(rows[line]))]
    return max(titles, key=likeness, default=None)


def _cells(line: str, separator: str) -> list[str]:
    line = " ".join(line.split()) if separator == " " else line
    try:
        cells = next(
            csv.reader([line], delimiter=separator, skipinitialspace=separator != "\t"), []
        )
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def _sniff(path: Path, opener: Callable[[], IO[bytes]]) -> tuple[str, bytes]:
    try:
        with opener() as file:
            head = file.read(_HEAD_BYTES)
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
