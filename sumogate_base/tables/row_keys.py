"""What tells a table's rows apart: the labels in its key columns, and a key that was missed."""

from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sumogate_base.tables.table import Piece, Table
from sumogate_base.units import Flags

Index = NDArray[np.intp]
Label = tuple[str, ...]
_STUDIED_ROWS, _STUDIED_COLUMNS = 200_000, 200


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


def parting_column(
    table: Table, keys: Sequence[int], where: Mapping[int, Collection[str]], skip: Collection[int]
) -> tuple[int, int] | None:
    """The column with the fewest values that tells apart rows of equal `keys`, and that number.

    It studies the rows whose cells are among those that `where` gives by column, and never
    chooses a column to `skip`.
    """
    known = list({*keys, *where})
    others = [at for at in range(len(table.names)) if at not in (*known, *skip)][:_STUDIED_COLUMNS]
    frames = [pd.DataFrame(columns=[*known, *others])]
    for piece in table.pieces([], [*known, *others]) if others else ():
        rows = pd.DataFrame(piece.texts)
        for at, cells in where.items():
            rows = rows[rows[at].isin(cells)]
        frames.append(rows.astype(object))
        if sum(map(len, frames)) > _STUDIED_ROWS:
            break
    rows = pd.concat(frames).drop_duplicates()
    repeats, distinct = rows.duplicated(known).sum(), rows.nunique()
    few = sorted(
        (at for at in others if 1 < distinct[at] <= len(rows) / 2), key=distinct.__getitem__
    )
    left = {at: rows.duplicated([*known, at]).sum() for at in few if repeats > 0.05 * len(rows)}
    whole = [at for at in left if left[at] <= 0.05 * repeats]
    # Lane and direction together may be needed, and either is a start.
    partly = [at for at in left if left[at] <= 0.75 * repeats and distinct[at] <= 8]
    return next(((at, int(distinct[at])) for at in whole or partly), None)
