"""Rows that sum up the others, which are no data."""

import re

import numpy as np
import pandas as pd

from sumogate_base.units import Array, Flags

_SUMS = r"(?:grand |sub-? ?)?tota(?:l|ls|le|li|al|ux)|sum|summe|somme|suma|gesamt|insgesamt"
_SUMS += r"|\u03c3|合计|合計"
_STATISTICS = r"mean|average|avg|min|max|minimum|maximum|std|stddev|stdev|standard deviation"
_STATISTICS += r"|mittelwert|standardabweichung|moyenne"
_FIGURES = rf"all|alle|overall|median|{_STATISTICS}"
_TOTAL = re.compile(rf"\W*(?:{_SUMS}|gesamtsumme|gesamtergebnis|total g[eé]n[eé]ral)\W*")
_RARE_TOTAL = re.compile(rf"\W*(?:{_FIGURES})\W*|(?:{_SUMS})\b.*|.* (?:{_SUMS})")
_HINT = re.compile(rf"{_SUMS}|{_FIGURES}")
_MANY = 0.3  # of the rows


def names_a_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(name.strip().lower()))


class TotalLabels:
    """Finds the rows that one column labels as Total, Mean or the like, piece by piece.

    In a column that is not `read`, a label on many rows marks a kind of row, such as that of all
    vehicle classes, and those rows stay.
    """

    def __init__(self, read: bool) -> None:
        self._read, self._numbered = read, False

    def rows(self, cells: "pd.Categorical") -> Flags:
        labels = [str(label).strip().lower() for label in cells.categories.tolist()]
        self._numbered = self._numbered or any(label[:1].isdigit() for label in labels)
        if not _HINT.search("\n".join(labels)):
            return np.zeros(len(cells), dtype=bool)
        counts = np.bincount(cells.codes + 1, minlength=len(labels) + 1)[1:]
        totals = np.array(list(map(self._is_total, labels, counts.tolist())))
        common = not self._read and counts[totals & (counts > 1)].sum() >= _MANY * len(cells)
        if not self._numbered and (totals.all() or common):
            return np.zeros(len(cells), dtype=bool)
        return np.asarray(np.array([*totals, False])[cells.codes])

    def _is_total(self, label: str, count: int) -> bool:
        # "Max" or "Total Road" may be a name, unless it stands once, or among numbers or times.
        return bool(
            _TOTAL.fullmatch(label)
            or (count == 1 and _RARE_TOTAL.fullmatch(label))
            or (self._read and self._numbered and re.fullmatch(_STATISTICS, label))
        )


def unlabelled_totals(values: Array, parts: int = 3, columns: int = 2) -> Flags:
    """The first or last row of `values`, if it is the sum of at least so many other rows, its
    `parts`, in at least so many `columns`."""
    totals = np.zeros(len(values), dtype=bool)
    filled = np.flatnonzero(np.isfinite(values).any(axis=1))
    sums = np.nansum(values, axis=0)
    for row in (filled[-1], filled[0]) if len(filled) > parts else ():
        own = values[row]
        summed = (own > 0) & np.isclose(2 * own, sums, rtol=1e-3, atol=0)
        # A sum is larger than each of its parts.
        totals[row] = (summed & ((values > own * 0.9).sum(axis=0) == 1)).sum() >= columns
    return totals
