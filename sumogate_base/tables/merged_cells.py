"""Labels that stand once for the rows below them, as merged cells and pivot tables leave them."""

import numpy as np
import pandas as pd

_MOSTLY = 0.45  # of the cells are blank, where each label heads two rows or more


class Heading:
    """Fills the blanks of one column, piece by piece, if its first piece is laid out that way."""

    def __init__(self) -> None:
        self._heads: bool | None = None
        self._last = ""

    def filled(self, cells: "pd.Categorical") -> "pd.Categorical":
        if self._heads is False or not len(cells):
            return cells
        written = np.asarray(cells != "")
        if self._heads is None:
            fresh = np.diff(cells.codes[written]).all()
            self._heads = bool(written[0] and 1 - written.mean() >= _MOSTLY and fresh)
        if not self._heads:
            return cells
        labels = np.array([self._last, *cells[written].tolist()], dtype=object)
        self._last = labels[-1]
        return pd.Categorical(labels[np.cumsum(written)])
