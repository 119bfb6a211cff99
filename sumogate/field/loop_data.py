"""From real loops' readings, with all their faults, to points of an NFD."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from sumogate_base.errors import InputError
from sumogate_base.units import Array, Flags, hours

STUCK_READINGS = 6
MIN_COVERAGE = 0.5
MAX_FLOW = 10_000.0  # veh/h; more than any one detector passes
_MISSED_VEH = 50.0
Index = NDArray[np.intp]


@dataclass(frozen=True)
class LoopData:
    """A row a reading. `loop` indexes `names`. Flow is in veh/h, or a count if `counted`."""

    names: list[str]
    loop: Index
    time_s: Array
    flow: Array
    occupancy: Array
    counted: bool = False
    flagged: Flags | None = None


@dataclass
class Points:
    """NFD points, with the units they are in and an account of what was left out and assumed."""

    n: Array
    flow: Array
    n_unit: str = "as in the table"
    flow_unit: str = "as in the table"
    left_out: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


class _Sieve:
    def __init__(self, rows: int) -> None:
        self.keep = np.ones(rows, dtype=bool)
        self.left_out: dict[str, int] = {}

    def drop(self, reason: str, rows: Flags) -> None:
        if count := int((rows & self.keep).sum()):
            self.left_out[reason] = self.left_out.get(reason, 0) + count
            self.keep &= ~rows


def clean_points(n: Array, flow: Array) -> Points:
    sieve = _Sieve(len(n))
    sieve.keep &= ~(np.isnan(n) & np.isnan(flow))  # blank rows
    sieve.drop("rows with a missing or infinite value", ~np.isfinite(n + flow))
    sieve.drop("rows with a negative value", (n < 0) | (flow < 0))
    for values in (n, flow):
        # A total or a code such as 65535 would decide a cubic all by itself.
        top = np.sort(values[sieve.keep])[::-1]
        if len(top) >= 20:
            sieve.drop("rows far beyond all the others", values > 3 * top[2 + len(top) // 200])
    return Points(n[sieve.keep], flow[sieve.keep], left_out=sieve.left_out)


def loop_points(
    data: LoopData,
    lane_metres: Array | None,
    mean_link_m: float,
    vehicle_length_m: float,
    occupancy_unit: str | None,
    interval_s: float | None,
) -> Points:
    """A point for each interval. `lane_metres` is the road that each loop stands for."""
    order = np.lexsort((data.time_s, data.loop))
    loop, time_s, flow, occupancy = (
        a[order] for a in (data.loop, data.time_s, data.flow, data.occupancy)
    )
    sieve = _Sieve(len(loop))
    sieve.keep &= ~(np.isnan(time_s) & np.isnan(flow) & np.isnan(occupancy))
    sieve.drop("readings without a readable time", ~np.isfinite(time_s))
    slot, step_s = _slots(loop, time_s)
    sieve.drop("readings of loops with another interval", _off_beat(loop, time_s, step_s))
    step_s = interval_s or step_s
    notes = [f"Intervals of {step_s:g} s."]
    if data.counted:
        if interval_s is None and step_s < (10 if np.nanmax(time_s) > 1e8 else 60):
            raise InputError(
                f"times are {step_s:g} apart, which may not be seconds. Give --interval in seconds."
            )
        flow = flow / hours(step_s)
    notes.append(f"Flow is read as vehicles {'an interval' if data.counted else 'an hour'}.")
    if data.flagged is not None:
        sieve.drop("readings that the source flags as faulty", data.flagged[order])
    sieve.drop(
        "readings with a missing or infinite value", ~(np.isfinite(flow) & np.isfinite(occupancy))
    )
    sieve.drop("readings with a negative value", (flow < 0) | (occupancy < 0))
    unit = occupancy_unit or _occupancy_unit(
        loop[sieve.keep], flow[sieve.keep], occupancy[sieve.keep], vehicle_length_m
    )
    occupancy = occupancy / (100 if unit == "percent" else 1)
    notes.append(
        f"Occupancy is read as a {'percentage' if unit == 'percent' else unit}, of "
        f"{vehicle_length_m:g} m vehicles."
    )
    sieve.drop("readings with occupancy above 100 %", occupancy > 1 + 1e-9)
    sieve.drop(f"readings above {MAX_FLOW:,.0f} veh/h", flow > MAX_FLOW)
    sieve.drop("repeated readings of one loop and time", _repeats(sieve.keep, loop, slot))
    metres = np.ones(len(data.names)) if lane_metres is None else lane_metres
    sieve.drop("readings of loops without a length", ~(metres > 0)[loop])
    notes += _drop_broken(sieve, data.names, loop, slot, flow, occupancy, step_s)

    kept = sieve.keep
    loop, slot, flow, occupancy = loop[kept], slot[kept], flow[kept], occupancy[kept]
    if not len(loop):
        causes = "; ".join(f"{count:,} {reason}" for reason, count in sieve.left_out.items())
        raise InputError(
            f"no usable reading is left ({causes or 'no rows'}). Check the columns and units."
        )
    metres = np.nan_to_num(metres)
    in_use = float(metres[np.unique(loop)].sum())
    covered = np.bincount(slot, metres[loop]) / in_use
    enough = covered >= MIN_COVERAGE
    if thin := int(((covered > 0) & ~enough).sum()):
        sieve.left_out["intervals in which under half of the loops work"] = thin
    vehicles = _total(metres[loop] * occupancy / vehicle_length_m, loop, slot)[enough]
    travelled = _total(metres[loop] * flow, loop, slot)[enough]
    if lane_metres is None:
        units = "veh/km a lane", "veh/h a loop"
        notes.append(
            "Without link lengths, n is the mean density and flow the mean over the loops."
        )
        return Points(1000 * vehicles / in_use, travelled / in_use, *units, sieve.left_out, notes)
    # Broken loops' roads still hold traffic.
    whole = float(metres.sum()) / in_use
    return Points(
        whole * vehicles, whole * travelled / mean_link_m, "veh", "veh/h", sieve.left_out, notes
    )


def _slots(loop: Index, time_s: Array) -> tuple[Index, float]:
    """Number the intervals. Stamps such as 23:54:59 go to the nearest one."""
    gaps = np.diff(time_s)[np.diff(loop) == 0]
    gaps = gaps[gaps > 0]
    if not len(gaps):
        raise InputError("no loop has readings at two times. Name the time column with --time.")
    step_s = float(np.median(gaps))
    step_s = (
        60.0 * round(step_s / 60)
        if abs(step_s / 60 - round(step_s / 60)) < 0.05 < step_s / 1000
        else step_s
    )
    since = np.nan_to_num(time_s - np.nanmin(time_s), posinf=0) / step_s
    phase = np.angle(np.exp(2j * np.pi * since[:: 1 + len(since) // 100_003]).mean()) / (2 * np.pi)
    return np.unique(np.round(since - phase), return_inverse=True)[1], step_s


def _off_beat(loop: Index, time_s: Array, step_s: float) -> Flags:
    gaps = np.diff(time_s, prepend=np.nan)
    counted = (np.diff(loop, prepend=-1) == 0) & (gaps > 0)
    on_beat = counted & (np.abs(gaps / step_s - 1) < 0.25)
    return np.asarray((np.bincount(loop, on_beat) < 0.2 * np.bincount(loop, counted))[loop])


def _occupancy_unit(loop: Index, flow: Array, occupancy: Array, vehicle_length_m: float) -> str:
    moving = (occupancy > 0) & (flow > 0)
    if not moving.any():
        return "fraction"
    above_one = float((occupancy[moving] > 1).mean())
    # Read as fractions, percentages make all traffic crawl.
    slow = flow[moving] * vehicle_length_m / 1000 / occupancy[moving] < 1.0
    crawling, readings = slow.mean() > 0.5, np.bincount(loop[moving])
    fast, high = (
        np.bincount(loop[moving], sign) > readings / 2 for sign in (~slow, occupancy[moving] > 1)
    )
    if min((fast & ~high).sum(), high.sum()) > 0.2 * np.count_nonzero(readings):
        raise InputError(
            f"occupancy looks like a percentage at {high.sum()} loops and like a fraction at "
            f"{(fast & ~high).sum()}. Convert one group, or give --occupancy-unit."
        )
    if crawling and above_one < 0.02:
        raise InputError(
            "occupancy may be a fraction or a percentage, or flow may be a count. Give "
            "--occupancy-unit fraction or percent, or --flow-unit count."
        )
    return "percent" if crawling or above_one > 0.5 else "fraction"


def _repeats(keep: Flags, loop: Index, slot: Index) -> Flags:
    rows = np.flatnonzero(keep)
    repeated = np.zeros(len(loop), dtype=bool)
    repeated[rows[1:]] = (np.diff(loop[rows]) == 0) & (np.diff(slot[rows]) == 0)
    return repeated


def _drop_broken(
    sieve: _Sieve,
    names: list[str],
    loop: Index,
    slot: Index,
    flow: Array,
    occupancy: Array,
    step_s: float,
) -> list[str]:
    """Leave out dead and stuck loops, whether for good or for a while, and name them."""
    rows = np.flatnonzero(sieve.keep)
    if not len(rows):
        return []
    loop, slot, flow, occupancy = loop[rows], slot[rows], flow[rows], occupancy[rows]
    new_loop = np.diff(loop, prepend=-1) != 0
    same_occupancy = ~new_loop & (np.diff(occupancy, prepend=-1) == 0)
    run = np.cumsum(~(same_occupancy & (np.diff(flow, prepend=-1) == 0))) - 1
    long = np.bincount(run)[run] >= STUCK_READINGS
    # A run of equal readings is innocent while the whole network is as quiet or as steady.
    network = np.bincount(slot, flow) / np.maximum(np.bincount(slot), 1)
    usual = np.bincount(loop, flow) / np.maximum(
        np.bincount(loop, network[slot] * (flow > 0)), 1e-9
    )
    missed = np.bincount(run, usual[loop] * network[slot] * hours(step_s))[run] > _MISSED_VEH
    idle = (flow == 0) & (occupancy == 0)
    never = (np.bincount(loop, flow) == 0) | (np.bincount(loop, occupancy) == 0)
    constant = np.bincount(loop, ~same_occupancy) == 1
    always = (
        constant & (np.bincount(loop) >= STUCK_READINGS) & (np.bincount(loop, occupancy) > 0)
    )[loop]
    stuck = always | (long & ~idle & (missed | (occupancy > 0.5)))
    notes = []
    for kind, broken in (
        ("dead", ~stuck & (never[loop] | (long & idle & missed))),
        ("stuck", stuck),
    ):
        mask = np.zeros(len(sieve.keep), dtype=bool)
        mask[rows] = broken
        sieve.drop(f"readings of {kind} loops", mask)
        if culprits := sorted(names[index] for index in np.unique(loop[broken])):
            more = f" and {len(culprits) - 10} more" if len(culprits) > 10 else ""
            notes.append(
                f"{kind.capitalize()}, always or for a while: {', '.join(culprits[:10])}{more}."
            )
    return notes


def _total(values: Array, loop: Index, slot: Index) -> Array:
    """The sum over all loops in each interval. A missing loop is given its usual share."""
    level = np.bincount(slot, values) / np.maximum(np.bincount(slot), 1)
    usual = np.bincount(loop, values) / np.maximum(np.bincount(loop, level[slot]), 1e-12)
    return np.asarray(
        np.bincount(slot, values) * usual.sum() / np.maximum(np.bincount(slot, usual[loop]), 1e-12)
    )
