"""A user's own table of gates, in place of our reconstruction."""

from pathlib import Path

import numpy as np

from controllers.perimeter.model import Gates
from sumogate_base.errors import InputError
from sumogate_base.tables.opening import open_table
from sumogate_base.tables.table import Table
from sumogate_base.tables.totals import unlabelled_totals
from sumogate_base.units import Array

MAX_GATES = 300
_STORAGE = ("storage_veh", "storage", "capacity")
_DELAY = ("delay_s", "delay")
_FLOWS = (("min_flow", "q_min"), ("nominal_flow", "q_nominal", "q_hat"), ("max_flow", "q_max"))
_PLAN = (
    *(
        ("min_green_s", "min_green"),
        ("nominal_green_s", "nominal_green"),
        ("max_green_s", "max_green"),
    ),
    *(("saturation_flow", "saturation"), ("cycle_s", "cycle")),
)


def read_gate_table(path: Path) -> Gates:
    """Storage, and either three flows or the signal plan that gives them by q = g S / C."""
    table = open_table(path, {name for names in (_STORAGE, *_FLOWS, *_PLAN) for name in names})
    for form in (_FLOWS, _PLAN):
        found = [table.find(names) for names in (_STORAGE, *form)]
        if None not in found:
            break
    else:
        raise InputError(
            f"{path}: needs storage_veh with min_flow, nominal_flow and max_flow, or with "
            f"{', '.join(names[0] for names in _PLAN)}. {table.listing()}"
        )
    columns = [column for column in (*found, table.find(_DELAY)) if column is not None]
    values = _without_total(table, columns)
    if not 0 < len(values) <= MAX_GATES:
        raise InputError(f"{path}: has {len(values)} gates. Give from 1 to {MAX_GATES}.")
    delay_s = values[:, -1] if len(columns) > len(found) else np.zeros(len(values))
    with np.errstate(all="ignore"):
        flows = values[:, 1:4] * (values[:, 4:5] / values[:, 5:6] if form is _PLAN else 1)
    flows = np.nan_to_num(flows, posinf=0)
    sound = (np.diff(flows, prepend=0) >= 0).all(axis=1) & (flows[:, 1] > 0)
    sound &= np.isfinite(values[:, 0]) & (values[:, 0] > 0) & (delay_s >= 0) & (delay_s <= 1800)
    if not sound.all():
        raise InputError(
            f"{path}: gate number {np.argmin(sound) + 1}: give a positive number in each cell, "
            "with minimum ≤ nominal ≤ maximum, and a delay from 0 to 1800 s."
        )
    names = tuple(str(number + 1) for number in range(len(values)))
    return Gates(names, values[:, 0], flows[:, 0], flows[:, 1], flows[:, 2], delay_s)


def _without_total(table: Table, columns: list[int]) -> Array:
    """The numbers in these `columns`, without a first or last row that sums up the others.

    One gate may be as large as the others together. So such a row is left out only where it lacks
    the name that they have, and otherwise the user is asked.
    """
    piece = table.whole(columns, [at for at in range(len(table.names)) if at not in columns])
    total = unlabelled_totals(piece.values, parts=2)
    for row in np.flatnonzero(total):
        if not any(((cells == "") == total).all() for cells in piece.texts.values()):
            raise InputError(
                f"{table.path}: gate number {row + 1} is the sum of the others. If it is their "
                "total, remove it. If it is a gate, move it between two others."
            )
    return np.asarray(piece.values[~total])
