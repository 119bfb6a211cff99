"""A table of any kind: its columns by name, and its rows in pieces, so that memory stays flat."""

import re
import unicodedata
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sumogate_base.errors import InputError
from sumogate_base.tables.merged_cells import Heading
from sumogate_base.tables.numbers import decimal_mark, parse_numbers
from sumogate_base.tables.totals import TotalLabels
from sumogate_base.units import Array, Flags

Telling = Callable[[float], None]  # gets the share that has been read
PIECE_CELLS = 2_000_000
_STUDIED_ROWS, _STUDIED_COLUMNS = 50_000, 100


def simple_name(name: str) -> str:
    """Lower case, without accents, a unit in brackets, or punctuation."""
    plain = unicodedata.normalize("NFKD", re.sub(r"[(\[].*?[)\]]", "", name)).casefold()
    letters = "".join(letter for letter in plain if not unicodedata.combining(letter))
    return re.sub(r"[\W_]+", "_", letters).strip("_")


@dataclass(frozen=True)
class Piece:
    values: Array  # a column for each that was asked for; NaN where a cell is empty or no number
    texts: dict[int, "pd.Categorical"]

    @property
    def filled(self) -> Flags:
        """The rows with a number in them."""
        return np.asarray(~np.isnan(self.values).all(axis=1))


class Table(ABC):
    names: tuple[str, ...]
    units: tuple[str, ...] = ()  # a row below the header
    head: Sequence[Sequence[str]] = ()  # the first rows of a text table
    title = ""  # what stands above the header
    has_header = True
    dot_by_default = True  # 1.234 is a decimal

    def __init__(self, path: Path, form: str, decimal: str | None) -> None:
        self.path, self.form, self.decimal = path, form, decimal
        self.totals_kept: Collection[int] = ()  # columns in which "Total" labels a row of data
        self.headings: Collection[int] = ()  # columns in which a blank may mean "as above"
        self.rows = self.totals = 0  # of the latest reading

    @abstractmethod
    def _frames(self, texts: Sequence[int], telling: Telling) -> Iterator[pd.DataFrame]:
        """Pieces with all columns, by position. The `texts` keep their spelling."""

    def _as_shown(self, cells: "pd.Categorical") -> "pd.Categorical":
        """The `cells` of `_frames` as the user sees them."""
        return cells

    @cached_property
    def first_rows(self) -> pd.DataFrame:
        """The start of the table as text, by position, for a look at what its columns hold."""
        columns = range(min(len(self.names), _STUDIED_COLUMNS))
        frame = next(self._frames(columns, lambda _: None), pd.DataFrame(columns=columns))
        rows = frame[:_STUDIED_ROWS]
        return pd.DataFrame({at: self._as_shown(as_text(rows[at])) for at in columns})

    def find(self, usual_names: Sequence[str]) -> int | None:
        """The column with the earliest of these simple names. VEHS(ALL) goes before VEHS(10)."""
        simple = [simple_name(name) for name in self.names]
        for name in (name for name in usual_names if name in simple):
            places = [at for at, own in enumerate(simple) if own == name]
            places = [at for at in places if "(all)" in self.names[at].lower()] or places
            if len(places) > 1:
                raise InputError(
                    f"{self.path}: two columns read as {name!r}, numbers {places[0] + 1} and "
                    f"{places[1] + 1}. Rename one, or name it by option."
                )
            return places[0]
        return None

    def column(self, name: str, by_position: bool = False) -> int:
        """The column called `name`. With `by_position`, "3" and "column 3" are the third."""
        same = [at for at, own in enumerate(self.names) if own == name]
        same = same or [at for at, own in enumerate(self.names) if own.lower() == name.lower()]
        index = same[0] if len(same) == 1 else self.find([simple_name(name)])
        place = re.fullmatch(r"(?:col(?:umn)?_?)?(\d{1,6})", simple_name(name))
        if index is None and by_position and place and 0 < int(place[1]) <= len(self.names):
            index = int(place[1]) - 1
        if index is None:
            raise InputError(f"{self.path}: has no column {name!r}. {self.listing()}")
        return index

    def label(self, column: int) -> str:
        """A `column`'s name, with its unit from the row below."""
        unit = self.units[column].strip("()[] ") if column < len(self.units) else ""
        return self.names[column] + (f" ({unit})" if unit else "")

    def listing(self) -> str:
        if not self.has_header:
            return f"It has no header, so its columns go by their numbers, 1 to {len(self.names)}."
        more = ", ..." if len(self.names) > 20 else ""
        return f"Its columns are {', '.join(name[:30] for name in self.names[:20])}{more}."

    def pieces(
        self, numbers: Sequence[int], texts: Sequence[int] = (), telling: Telling = lambda _: None
    ) -> Iterator[Piece]:
        """The columns `numbers` and `texts`, without the rows that are labelled as totals."""
        self.rows = self.totals = 0
        headings = {at: Heading() for at in texts if at in self.headings}
        labels = [TotalLabels(at in texts or at in numbers) for at in range(len(self.names))]
        for frame in self._frames(texts, telling):
            wordy = [at for at, kind in enumerate(frame.dtypes) if kind.kind not in "iufM"]
            cells = {at: as_text(frame[at]) for at in {*wordy, *texts}}
            cells |= {at: own.filled(cells[at]) for at, own in headings.items()}
            keep = np.ones(len(frame), dtype=bool)
            for at in (at for at in wordy if at not in self.totals_kept):
                keep &= ~labels[at].rows(cells[at])
            self.rows, self.totals = self.rows + len(keep), self.totals + int((~keep).sum())
            if not keep.all():
                cells = {at: own[keep].remove_unused_categories() for at, own in cells.items()}
            spelt = {self.names[at]: cells[at] for at in numbers if at in wordy}
            self.decimal = self.decimal or decimal_mark(spelt, self.dot_by_default, self.path)
            values = np.empty((int(keep.sum()), len(numbers)))
            for place, at in enumerate(numbers):
                values[:, place] = (
                    parse_numbers(cells[at], self.decimal or ".", self.names[at], self.path)
                    if at in wordy
                    else frame[at].to_numpy(dtype=float, na_value=np.nan)[keep]
                )
            yield Piece(values, {at: self._as_shown(cells[at]) for at in texts})

    def whole(self, numbers: Sequence[int], texts: Sequence[int] = ()) -> Piece:
        """All rows with a number at once, for small tables. A warning tells of labelled totals."""
        pieces = list(self.pieces(numbers, texts))
        if self.totals:
            rows = f"{self.totals} rows" if self.totals > 1 else "one row"
            warnings.warn(
                f"{self.path}: left out {rows} labelled as a total or mean.", stacklevel=2
            )
        values = np.vstack([np.empty((0, len(numbers))), *(own.values for own in pieces)])
        filled = Piece(values, {}).filled
        cells = {at: [cell for own in pieces for cell in own.texts[at].tolist()] for at in texts}
        return Piece(values[filled], {at: pd.Categorical(cells[at])[filled] for at in texts})


def as_text(cells: "pd.Series[Any]") -> "pd.Categorical":
    """With "" for an empty cell. Stripping may make two spellings one."""
    codes, distinct = pd.factorize(cells)
    spell = "{:.15g}".format if cells.dtype.kind == "f" else str
    texts = [spell(own).strip() for own in distinct.tolist()] + [""] * bool((codes < 0).any())
    merged, names = pd.factorize(np.array(texts, dtype=object))
    return pd.Categorical.from_codes(merged[codes], pd.Index(names, dtype=object))
