"""A table's readings, set aside by loop, so that they can be gone through in flat memory."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sumogate.field.columns.header_units import time_unit_s
from sumogate.field.columns.roles import LoopRoles
from sumogate.field.columns.vocabulary import NAMES, STATUS, VALIDITY, columns_called, loose
from sumogate.field.grouping import Groups
from sumogate.field.loops.vehicle_classes import add_classes
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Index, Label, Labels
from sumogate_base.tables.spool import Spool
from sumogate_base.tables.table import Piece, Table, Telling, simple_name
from sumogate_base.tables.times import parse_times
from sumogate_base.units import Flags

# A record for each reading, in the order of loops and then of times. It holds its loops whole.
Batch: TypeAlias = "np.recarray[Any, Any]"
_FIELDS = {"loop": "i4", "flow": "f8", "measure": "f8", "speed": "f4", "flagged": "?", "kind": "i2"}
_BUCKETS = 128
_INVALID = ("0", "0.0", "0,0", "false", "n", "no")
_FAULT = r"fault|bad|err|invalid|fail|suspect|offline|defe[ck]t|gestört"
_SOUND = ("", "na", "nan", "null", "none", "ok", *_INVALID)


def in_order(rows: NDArray[np.void]) -> Batch:
    return rows[np.lexsort((rows["time_s"], rows["loop"]))].view(np.recarray)


class Readings:
    """Loops are numbered by their region or run, their name, and in a wide table their columns."""

    def __init__(self, table: Table, roles: LoopRoles, groups: Groups) -> None:
        self.table, self.roles, self.groups, self.clock = table, roles, groups, roles.clock(table)
        self._sites, self._in_row = Labels([*groups.columns, *roles.keys]), list(roles.loops)
        self.classes = Labels(roles.classes)
        self._families: dict[Label, int] = {}
        self.family: list[int] = []  # by loop; the same for what may be spellings of one name
        self.group: list[int] = []
        self._kind = np.dtype([*_FIELDS.items(), *self.clock.kind])
        self.spool = Spool(self._kind)

    def label(self, loop: int) -> Label:
        """The cells that name a `loop`, the detector first. In a wide table, its columns' name."""
        site, place = divmod(loop, len(self._in_row))
        own = self._sites.labels[site][len(self.groups.columns) :]
        return (*own, self._in_row[place]) if self._in_row[place] or not own else own

    def name(self, loop: int) -> str:
        return " ".join(self.label(loop)).strip() or "the loop"

    def cells(self, loop: int) -> dict[int, list[str]]:
        """By column, the cell that the rows of a `loop` have."""
        site = self._sites.labels[loop // len(self._in_row)]
        return {at: [cell] for at, cell in zip(self._sites.columns, site, strict=True)}

    def read(self, telling: Telling) -> None:
        roles, width, each = self.roles, len(self._in_row), len(self.roles.first)
        texts = [*self._sites.columns, *roles.times.values(), *roles.error, *roles.classes]
        numbers = [column for own in roles.loops.values() for column in own]
        for piece in self.table.pieces([*numbers, *roles.more_flows], texts, telling):
            wanted, groups = self.groups.wanted(piece)
            sites, values = self._sites.of(piece, wanted), piece.values[wanted]
            self._meet(sites, groups)
            rows = np.zeros((len(sites), width), self._kind)
            rows["loop"] = sites[:, None] * width + np.arange(width)
            for at, name in enumerate(("flow", "measure", "speed")):
                rows[name] = values[:, at : len(numbers) : each] if at < each else np.nan
            rows["flow"] += np.nansum(values[:, len(numbers) :], axis=1, keepdims=True)
            shared = {
                "flagged": self._flagged(piece)[wanted],
                "kind": self.classes.of(piece, wanted),
            }
            for name, own in (shared | self.clock.note(piece, wanted)).items():
                rows[name] = own[:, None]
            flat = rows.ravel()
            flat = flat[~(np.isnan(flat["flow"]) & np.isnan(flat["measure"]))]
            keys = (np.array(self.group) * _BUCKETS + np.array(self.family) % _BUCKETS)[
                flat["loop"]
            ]
            order = np.argsort(keys, kind="stable")
            distinct, starts = np.unique(keys[order], return_index=True)
            for key, part in zip(distinct, np.split(flat[order], starts[1:]), strict=False):
                self.spool.add(divmod(int(key), _BUCKETS), part)

    def _meet(self, sites: Index, groups: Index) -> None:
        """Give the loops of any new `sites` their family and their group."""
        width = len(self._in_row)
        group_of = np.zeros(len(self._sites.labels), dtype=np.intp)
        group_of[sites] = groups
        for loop in range(len(self.family), len(group_of) * width):
            self.group.append(int(group_of[loop // width]))
            key = (str(self.group[-1]), *map(loose, self.label(loop)))
            self.family.append(self._families.setdefault(key, len(self._families)))

    def _flagged(self, piece: Piece) -> Flags:
        for column in self.roles.error:
            marks = piece.texts[column].categories.str.lower()
            name = simple_name(self.table.names[column])
            faulty = marks.isin(_INVALID) if name in VALIDITY else ~marks.isin(_SOUND)
            faulty = marks.str.match(_FAULT) if name in STATUS else faulty
            return np.asarray(faulty[piece.texts[column].codes])
        return np.zeros(len(piece.values), dtype=bool)

    def batches(self, groups: Sequence[int]) -> Iterator[Batch]:
        """The readings of these `groups`, with the classes of vehicles added up."""
        wanted, classes = set(groups), ["".join(own) for own in self.classes.labels]
        for rows in self.spool.batches(key for key in sorted(self.spool.parts) if key[0] in wanted):
            columns = [*(rows[name] for name in _FIELDS), self.clock.seconds(rows)]
            batch = np.rec.fromarrays(columns, np.dtype([*_FIELDS.items(), ("time_s", "f8")], True))
            yield in_order(
                add_classes(batch, classes, self.roles.measure) if classes[1:] else batch
            )

    def covered_s(self, step_s: float) -> float:
        """The seconds that a reading covers: its distance from the next, or less if it ends early.

        Raises:
            InputError: A column of durations is less than `step_s` as seconds and as minutes.
        """
        table, start = self.table, self.roles.times.get("time")
        rows = table.first_rows[:200]
        for at in {*columns_called(table, NAMES["duration"])} & {*rows} - {start}:
            length = pd.to_numeric(rows[at].astype(str), errors="coerce").median()
            if 1 < length < 0.9 * step_s and not np.isclose(60 * length, step_s):
                raise InputError(
                    f"readings are {step_s:g} s apart, but {table.names[at]!r} is {length:g}. Give "
                    "the seconds that a reading covers with --interval."
                )
        ends = columns_called(table, NAMES["end"])
        if start is None or not ends or time_unit_s(table.label(start)):
            return step_s
        cells = rows.reindex(columns=[start, ends[0]]).to_numpy(str)
        spans_s = np.diff(parse_times(cells.ravel().tolist()).reshape(-1, 2))
        span_s = float(np.median(spans_s[spans_s > 0])) if (spans_s > 0).any() else step_s
        # An end such as 06:04:59 closes five minutes.
        return 10.0 * math.ceil(span_s / 10) if 9 <= span_s < 0.6 * step_s else step_s
