"""Dead and stuck loops, told from quiet and jammed ones by what the others read meanwhile."""

import numpy as np

from sumogate_base.tables.row_keys import Index
from sumogate_base.units import Array, Flags, hours

STUCK_READINGS = 6
_MISSED_VEH = 30.0
_STANDING, _DENSE = 0.5, 0.25  # occupancies
_LONE_JAM_S = 7200.0  # the longest that one street stands still while the others run


def never_changes(loop: Index, occupancy: Array) -> Flags:
    """The readings of loops that always show the same occupancy, other than none."""
    changes = np.bincount(
        loop, (np.diff(loop, prepend=-1) != 0) | (np.diff(occupancy, prepend=-1) != 0)
    )
    enough = np.bincount(loop) >= STUCK_READINGS
    return np.asarray(((changes == 1) & enough)[loop] & (occupancy > 0))


def dead_and_stuck(
    loop: Index, flow: Array, occupancy: Array, mean_flow: Array, others: Array, step_s: float
) -> tuple[Flags, Flags]:
    """Which readings are a dead loop's, and which a stuck one's. They come by loop and time.

    A run of equal readings is a fault if the loop misses traffic that it usually shares with the
    network. It is dead if it reads nothing, and otherwise stuck. Readings are `step_s` apart.
    `mean_flow` is that of all loops at each reading's time, and `others` the rest's occupancy.
    """
    first = np.diff(loop, prepend=-1) != 0
    starts = first | (np.diff(occupancy, prepend=-1) != 0) | (np.diff(flow, prepend=-1) != 0)
    run = np.cumsum(starts) - 1
    length = np.bincount(run)
    long = length[run] >= STUCK_READINGS
    # A run of equal readings is innocent while the whole network is as quiet.
    usual = np.bincount(loop, flow) / np.maximum(np.bincount(loop, mean_flow * (flow > 0)), 1e-9)
    missed = np.bincount(run, usual[loop] * mean_flow * hours(step_s))[run] > _MISSED_VEH
    idle, standing = (flow == 0) & (occupancy == 0), occupancy > _STANDING
    # A jam builds up, and lasts for long only among other jammed streets. A fault sets in at once.
    before = np.where(first, others, np.roll(np.maximum(occupancy, others), 1))[starts] >= _DENSE
    shared = np.bincount(run, others >= _DENSE) >= 0.8 * length
    jam = standing & (before & (shared | (length * step_s <= _LONE_JAM_S)))[run]
    starved = idle & shared[run]  # behind a jam
    stuck = never_changes(loop, occupancy) | (long & ~idle & ~jam & (missed | standing))
    never = (np.bincount(loop, flow) == 0) | (np.bincount(loop, occupancy) == 0)
    return ~stuck & (never[loop] | (idle & missed & ~starved)), stuck
