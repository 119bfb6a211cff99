"""From the readings of a network's loops to a point of its NFD for each interval."""

import numpy as np

from sumogate.field.loops.cleaning import SOUND, Cleaning, Rows
from sumogate.field.loops.dead_and_stuck import dead_and_stuck, never_changes
from sumogate.field.scatter import Points, rising
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Index
from sumogate_base.tables.spool import Spool
from sumogate_base.units import Array, Flags


class _SlotSums:
    """Sums by interval, for intervals that become known batch by batch."""

    def __init__(self, count: int) -> None:
        self.slots: Index = np.zeros(0, dtype=np.intp)
        self.sums: Array = np.zeros((count, 0))

    def add(self, slots: Index, *values: Array) -> None:
        self.slots, place = np.unique(np.concatenate([self.slots, slots]), return_inverse=True)
        both = map(np.concatenate, zip(self.sums, values, strict=True))
        self.sums = np.array([np.bincount(place, own, len(self.slots)) for own in both])

    def at(self, slots: Index) -> Array:
        return self.sums[:, np.searchsorted(self.slots, slots)]


def network_points(loops: Cleaning) -> Points:
    """A point for each interval in which at least half of the `loops` work.

    Loop i stands for lᵢ metres of lane, with occupancy oᵢ and flow qᵢ. Then n = Σ lᵢ oᵢ / L for
    vehicles of length L, and flow is Σ lᵢ qᵢ over the mean link's length. Without lengths, they
    are the mean density and the mean flow.
    """
    account, levels, totals = loops.account, _SlotSums(4), _SlotSums(4)
    with Spool(SOUND) as sound, Spool(SOUND) as working:
        for number, rows in enumerate(loops.batches()):
            live, ones = ~never_changes(rows["loop"], rows["occupancy"]), np.ones(len(rows))
            levels.add(rows["slot"], ones, rows["flow"], live, live * rows["occupancy"])
            sound.add(number, rows)
        for number, rows in enumerate(sound.batches()):
            rows = rows[_working(loops, rows, levels)]
            metres = (loops.metres * loops.lanes)[rows["loop"]]
            totals.add(rows["slot"], np.ones(len(rows)), metres, *_weighted(loops, rows))
            working.add(number, rows)
        whole, in_use = _filled_in(loops, working, totals)
    enough, thin = np.ones(len(totals.slots), dtype=bool), totals.sums[1] < in_use / 2
    account.drop(enough, "coverage", "intervals in which under half of the loops work", thin)
    account.used = int(totals.sums[0, enough].sum())
    account.check(loops.options)
    if not account.used:
        raise InputError("no usable reading is left. Check the columns, --ignore and --keep.")
    account.notes += loops.notes_on_loops()
    occupied, flow = whole[:, enough] / in_use
    n = occupied / loops.options.vehicle_length
    if loops.link_m is None:
        account.notes.append("Without --lengths, n and flow are the means over the loops.")
        road = loops.units.density_of == "station" and loops.units.guessed_lanes > 1
        n_unit = "veh/km of road" if road else "veh/km a lane"
        return Points(1000 * n, flow, n_unit, "veh/h a loop", account, rising(n))
    lane_m = loops.metres @ loops.lanes  # that of broken loops still holds traffic
    return Points(lane_m * n, lane_m * flow / loops.link_m, "veh", "veh/h", account, rising(n))


def _weighted(loops: Cleaning, rows: Rows) -> tuple[Array, Array]:
    """Occupancy and flow times the metres of lane. A station's figure holds its lanes already."""
    units = loops.units
    whole_road = units.flow_of == "station"
    flow_m = loops.metres * (1 if whole_road else loops.lanes)
    occupied_m = flow_m if units.density_of == "station" else loops.metres * loops.lanes
    return occupied_m[rows["loop"]] * rows["occupancy"], flow_m[rows["loop"]] * rows["flow"]


def _filled_in(loops: Cleaning, working: Spool, totals: _SlotSums) -> tuple[Array, float]:
    """The sums with each missing loop at its usual share, and the lane metres of working loops."""
    present, everyone, in_use = _SlotSums(2), np.zeros(2), 0.0
    for rows in working.batches():
        loop, (count, _, *sums) = rows["loop"], totals.at(rows["slot"])
        usual = [
            np.bincount(loop, own) / np.maximum(np.bincount(loop, total / count), 1e-12)
            for own, total in zip(_weighted(loops, rows), sums, strict=True)
        ]
        present.add(rows["slot"], *(own[loop] for own in usual))
        everyone += [own.sum() for own in usual]
        in_use += float((loops.metres * loops.lanes)[np.unique(loop)].sum())
    return totals.sums[2:] * everyone[:, None] / np.maximum(present.sums, 1e-12), in_use


def _working(loops: Cleaning, rows: Rows, levels: _SlotSums) -> Flags:
    loop, flow, occupancy = rows["loop"], rows["flow"], rows["occupancy"]
    count, flows, live, occupancies = levels.at(rows["slot"])
    others = (occupancies - occupancy) / np.maximum(live - 1, 1)
    found = dead_and_stuck(loop, flow, occupancy, flows / count, others, loops.step_s)
    keep = np.ones(len(rows), dtype=bool)
    for kind, broken in zip(("dead", "stuck"), found, strict=True):
        loops.account.drop(keep, kind, f"readings of {kind} loops", broken)
        loops.name(f"{kind.capitalize()}, always or for a while", loop[broken & ~keep])
    return keep
