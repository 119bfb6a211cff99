"""The time of each row, where it stands in one column or is split over several."""

import re
from collections.abc import Collection

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sumogate_base.tables.row_keys import Labels
from sumogate_base.tables.table import Piece, Table, simple_name
from sumogate_base.tables.times import DAY_S, Times
from sumogate_base.units import Array, Flags

_PARTS = {
    "year": "year yr yyyy jahr annee ano anno jaar".split(),
    "month": "month mon mo mm monat mois mes mese maand".split(),
    "minute": "minute minutes min mi minuto minuut mm".split(),
    "quarter": "quarter qtr quarter_hour viertelstunde".split(),
    "second": "second seconds sec sekunde seconde segundo".split(),
}
_MONTHS = """j[aä]n|ene|gen f[eé][bv] m[aä]r|mrz|mrt|maa a[pbv]r ma[iyg]|mei jun|juin|giu
    jul|juil|lug a[ugo] se[pt] o[ckt]t nov d[eéi][cz]""".split()
_HOUR = r"(.*_)?(hour|hr|hh|stunde|heure|hora|ora|uur)(_of_day|_des_tages)?"
_STAMP = r".*\d{2}.*[\sT]\d\d?:\d\d.*"
_STAMPED_S = 1e8  # a later time has its date already


def time_columns(
    table: Table, time: int | None, date: int | None, named: Collection[str]
) -> dict[str, int]:
    """The columns that make up a row's time, given the likely `time` and `date`.

    A column of whole timestamps goes before parts such as Hour and Day, and before an Interval
    that never changes, unless those are `named`.
    """

    def mostly(column: int | None, pattern: str) -> bool:
        cells = table.first_rows.get(column, pd.Series([], dtype=object))[:200].astype(str)
        return bool(cells.str.fullmatch(pattern).sum() > (cells != "").sum() / 2)

    def varies(column: int) -> bool:
        cells = table.first_rows[column].cat.categories
        return len({tuple(re.findall(r"\d\d?:\d\d", cell)[:1]) for cell in cells} - {()}) > 1

    hour = time is not None and re.fullmatch(_HOUR, simple_name(table.names[time]))
    constant = time in table.first_rows and table.first_rows[time].nunique() == 1
    if "time" not in named and (time is None or hour or constant):
        columns = [date] if "date" in named else [date, *table.first_rows]
        for column in (at for at in columns if at is not None):
            if mostly(column, _STAMP) and varies(column):
                return {"time": column}
    found = {"time": time, "date": date}
    if hour and mostly(time, r"\d\d?([.,]0+)?"):
        found |= {part: table.find(_PARTS[part]) for part in ("minute", "second")}
        if found["minute"] is None and mostly(quarter := table.find(_PARTS["quarter"]), "[0-4]"):
            found["quarter"] = quarter
    if date is not None and mostly(date, r"([0-2]?\d|3[01])([.,]0+)?"):
        found |= {part: table.find(_PARTS[part]) for part in ("year", "month")}
        if found["month"] == found.get("minute"):  # called MM
            found.pop("minute", None)
    return {part: at for part, at in found.items() if at is not None}


class Timestamps:
    """Of the `columns` that `time_columns` gave. Numbers under the time are in `unit_s`."""

    def __init__(self, table: Table, columns: dict[str, int], unit_s: float | None) -> None:
        self._columns, time = columns, columns.get("time", -1)
        if time in table.first_rows and re.fullmatch(_HOUR, simple_name(table.names[time])):
            hours = pd.to_numeric(table.first_rows[time].astype(str), errors="coerce")
            clock = "date" in columns and hours.max() >= 100  # such as 0, 100, ... 2300
            unit_s = None if clock else 3600.0
        units = {"date": None, "time": unit_s, "quarter": 900.0, "minute": 60.0, "second": 1.0}
        self._times = {
            part: Times(part == "date", unit, "date" in columns)
            for part, unit in units.items()
            if part in columns
        }
        self.kind = [
            (f"{part}_{name}", kind)
            for part in self._times
            for name, kind in (("day", "i4"), ("s", "f8"))
        ]
        self._dates = Labels([columns[p] for p in ("date", "month", "year") if p in columns])

    @property
    def numeric(self) -> bool:
        """Whether the times are bare numbers, which may count anything."""
        return "time" in self._times and self._times["time"].numeric

    def note(self, piece: Piece, rows: Flags) -> dict[str, Array]:
        """The fields of `kind` for these `rows` of a `piece`."""
        fields = {}
        for part, times in self._times.items():
            cells = piece.texts[self._columns[part]][rows].remove_unused_categories()
            if part == "date" and "month" in self._columns:
                codes = self._dates.of(piece, rows)
                dates = np.array([_date(*own) for own in self._dates.labels], dtype=object)
                cells = pd.Categorical(dates)[codes]
            fields[f"{part}_day"], fields[f"{part}_s"] = times.add(cells)
        return fields

    def seconds(self, noted: NDArray[np.void]) -> Array:
        """Of rows that were `noted`. Ask once all are."""
        parts = {
            part: times.seconds(noted[f"{part}_day"], noted[f"{part}_s"])
            for part, times in self._times.items()
        }
        date = parts.pop("date", np.zeros(len(noted)))
        if not parts:
            return date
        time = np.sum(list(parts.values()), axis=0)
        return np.asarray(np.where(time > _STAMPED_S, time, time + date // DAY_S * DAY_S))


def _date(day: str, month: str, year: str = "2000") -> str:
    """From its parts. Without a year, it is one that has a 29 February."""
    day, month, year = (re.sub(r"[.,]0+$", "", part) for part in (day, month, year))
    year = f"20{year}" if len(year) == 2 else year
    month = next(
        (str(at) for at, own in enumerate(_MONTHS, 1) if re.match(own, month.lower())), month
    )
    return f"{year}-{month}-{day}" if day and month and year else ""
