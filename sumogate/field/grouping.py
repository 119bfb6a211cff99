"""The regions or runs of a table, which are fitted apart."""

import warnings
from collections.abc import Sequence

import numpy as np

from sumogate.field.columns.vocabulary import CITIES, columns_called, names_all, tidy
from sumogate.field.fit_options import FitOptions
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Index, Labels
from sumogate_base.tables.table import Piece, Table
from sumogate_base.units import Flags

MAX_GROUPS = 1000


class Groups(Labels):
    """Numbers the regions or runs, and knows which of them the user wants."""

    def __init__(self, table: Table, columns: Sequence[int], options: FitOptions) -> None:
        super().__init__(columns, tidy)
        self._table, self._wanted = table, {"--only": options.only, "--city": options.city}
        self.empty_rows = self.other_rows = 0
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

    def wanted(self, piece: Piece) -> tuple[Flags, Index]:
        """The rows of a `piece` that have a number and are of a wanted group, and their groups."""
        rows = piece.filled
        groups = self.of(piece, rows)
        chosen = self._chosen()[groups]
        self.empty_rows += len(rows) - len(groups)
        self.other_rows += int((~chosen).sum())
        rows[rows] = chosen
        return rows, groups[chosen]

    def _chosen(self) -> Flags:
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
        found: list[int] = np.flatnonzero(self._chosen()).tolist()
        if self._pooled:  # a total would count its parts twice
            found = [at for at in found if not any(map(names_all, self.labels[at]))] or found
        if not self.labels:
            raise InputError(f"{self._table.path}: no row has a number in it. Check the columns.")
        if not found:
            held = "; ".join(map(self.name, range(min(45, len(self.labels)))))
            option = " and ".join(name for name, value in self._wanted.items() if value)
            raise InputError(f"{self._table.path}: holds {held}. Choose one of them with {option}.")
        return found
