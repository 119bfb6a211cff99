"""What tells a table's rows apart: their times, and the labels of loops, regions and runs."""

import warnings
from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from networks.sumo_files.sumocfg import seconds
from sumogate.field.fit_options import FitOptions
from sumogate.field.headers import time_unit_s
from sumogate.field.names import CITIES, columns_called, names_all, tidy
from sumogate_base.errors import InputError
from sumogate_base.tables.table import Piece, Table
from sumogate_base.tables.times import Times
from sumogate_base.units import Array, Flags

Index = NDArray[np.intp]
Label = tuple[str, ...]
MAX_GROUPS = 1000
_STAMPED_S = 1e8  # a later time has its date already


class Labels:
    """Numbers the combinations of some columns' cells. Those that are `alike` share a number."""

    def __init__(self, columns: Sequence[int], alike: Callable[[str], str] = str) -> None:
        self.columns, self._alike = list(columns), alike
        self._numbers: dict[Label, int] = {}
        self.labels: list[Label] = []

    def of(self, piece: Piece, rows: Flags) -> Index:
        """The numbers of these `rows` of a `piece`."""
        cells = [piece.texts[at][rows] for at in self.columns]
        codes = np.zeros(int(rows.sum()), dtype=np.intp)
        for own in cells:
            codes = pd.factorize(codes * len(own.categories) + own.codes)[0]
        first = np.zeros(codes.max(initial=-1) + 1, dtype=np.intp)
        first[codes[::-1]] = np.arange(len(codes))[::-1]
        found = (
            zip(*(own[first].tolist() for own in cells), strict=True)
            if cells
            else [()] * len(first)
        )
        return np.array([self._number(label) for label in found], dtype=np.intp)[codes]

    def _number(self, label: Label) -> int:
        number = self._numbers.setdefault(tuple(map(self._alike, label)), len(self.labels))
        if number == len(self.labels):
            self.labels.append(label)
        return number


class Groups(Labels):
    """The regions or runs of a table, and which of them the user wants."""

    def __init__(self, table: Table, columns: Sequence[int], options: FitOptions) -> None:
        super().__init__(columns, tidy)
        self._table, self._wanted = table, {"--only": options.only, "--city": options.city}
        self._pooled = options.pool and "totals" not in options.kept
        if options.city and not (self.columns and (options.by or columns_called(table, CITIES))):
            self._wanted["--city"] = None
            warnings.warn(
                f"{table.path} has no city column, so all its rows are used.", stacklevel=2
            )
        if options.only and not self.columns:
            raise InputError(
                f"{table.path}: has no column of regions or runs for --only. {table.listing()} "
                "Name it with --by."
            )

    @property
    def title(self) -> str:
        return ", ".join(self._table.names[at] for at in self.columns)

    def name(self, group: int) -> str:
        return ", ".join(cell or "(blank)" for cell in self.labels[group])

    def chosen(self) -> Flags:
        """Which of the groups so far are wanted."""
        wanted = {tidy(value) for value in self._wanted.values() if value}
        flags = [
            wanted <= {*map(tidy, (*label, self.name(group)))}
            for group, label in enumerate(self.labels)
        ]
        if sum(flags) > MAX_GROUPS:
            raise InputError(
                f"{self._table.path}: has over {MAX_GROUPS:,} values of {self.title}. Choose one "
                "with --only, or name other columns with --by."
            )
        return np.array(flags, dtype=bool)

    def numbers(self) -> list[int]:
        """Of the wanted groups, once all is read."""
        found: list[int] = np.flatnonzero(self.chosen()).tolist()
        if self._pooled:  # a total would count its parts twice
            found = [at for at in found if not any(map(names_all, self.labels[at]))] or found
        if not self.labels:
            raise InputError(f"{self._table.path}: no row has a number in it. Check the columns.")
        if not found:
            held = "; ".join(map(self.name, range(min(45, len(self.labels)))))
            option = " and ".join(name for name, value in self._wanted.items() if value)
            raise InputError(f"{self._table.path}: holds {held}. Choose one of them with {option}.")
        return found


class Clock:
    """The time of each row, from the `columns` of its time, its date and its minute."""

    def __init__(self, table: Table, columns: dict[str, int], from_sumo: bool = False) -> None:
        self.columns, self._from_sumo = columns, from_sumo
        self._main = "time" if "time" in columns else "date"
        self._times = {
            role: Times(
                role == "date",
                time_unit_s(table.label(at)) if role != "date" else None,
                "date" in columns,
            )
            for role, at in columns.items()
        }
        self.kind = [
            (f"{r}_{part}", f) for r in columns for part, f in (("day", "i4"), ("s", "f8"))
        ]

    @property
    def numeric(self) -> bool:
        """Whether the times are bare numbers, which may count anything."""
        bare = self._main == "time" and "minute" not in self.columns and not self._from_sumo
        return bare and self._times["time"].numeric

    def note(self, piece: Piece, rows: Flags) -> dict[str, Array]:
        """The fields of `kind` for these `rows` of a `piece`."""
        fields = {}
        for role, at in self.columns.items():
            cells = piece.texts[at][rows].remove_unused_categories()
            fields[f"{role}_day"], fields[f"{role}_s"] = (
                (np.zeros(len(cells)), sumo_times(cells))
                if self._from_sumo
                else self._times[role].add(cells)
            )
        return fields

    def seconds(self, noted: NDArray[np.void]) -> Array:
        """Of rows that were `noted`. Ask once all are."""
        if self._from_sumo:
            return np.array(noted["time_s"], dtype=float)
        parts = {
            role: own.seconds(noted[f"{role}_day"], noted[f"{role}_s"])
            for role, own in self._times.items()
        }
        main = parts.get(self._main, np.zeros(len(noted)))
        dated = parts["date"] if self._main == "time" and "date" in parts else 0.0
        return np.asarray(
            np.where(main > _STAMPED_S, main, main + dated) + parts.get("minute", 0.0)
        )


def sumo_times(cells: "pd.Categorical") -> Array:
    def read(text: str) -> float:
        try:
            return seconds(text)
        except ValueError:
            return np.nan

    return np.asarray(np.array([read(text) for text in cells.categories.tolist()])[cells.codes])


def telling_column(rows: pd.DataFrame, keys: Sequence[int], others: Sequence[int]) -> int | None:
    """Of the `others`, the column with the fewest values that parts the `rows` of equal `keys`."""
    rows = rows.drop_duplicates()
    repeats, distinct = rows.duplicated(list(keys)).sum(), rows[list(others)].nunique()
    few = sorted(
        (at for at in others if 1 < distinct[at] <= len(rows) / 2), key=distinct.__getitem__
    )
    left = {at: rows.duplicated([*keys, at]).sum() for at in few}
    whole = [at for at in few if left[at] <= 0.05 * repeats]
    # Lane and direction together may be needed, and either is a start.
    partly = [at for at in few if left[at] <= 0.75 * repeats and distinct[at] <= 8]
    return next(iter(whole or partly), None) if repeats else None
