"""Telling from a run's n and flow, period by period, that more vehicles bring no more flow."""

import numpy as np

from calibration.nfd_fit import best_accumulation
from sumogate_base.units import Array

_NEARLY_BEST = 0.8  # of the best flow; single periods scatter by a fifth on real cities
_WELL_PAST = 2.0  # times the n that gave nearly the best flow; a rising NFD stays under 1.6
_GRIDLOCK_FLOW = 0.3  # of the best flow
_ENOUGH_PAST = 8  # periods
_STALLED_PERIODS = 5  # a quarter of an hour, longer than a lull in demand
_MIN_VEHICLES = 10  # in fewer, chance alone doubles n
_COSTLY_VEH = 1500  # with more in the region, a period takes SUMO several seconds


def periods_past(n: Array, flow: Array) -> int:
    """How many periods held far more vehicles than nearly the best `flow` needed."""
    enough = max(_MIN_VEHICLES, n[flow >= _NEARLY_BEST * flow.max()].min())
    return int((n > _WELL_PAST * enough).sum())


def passes_peak(n: Array, flow: Array) -> bool:
    """Whether, in two periods or more, `flow` fell 15 % below its best at a clearly higher `n`."""
    fallen = (n > 1.3 * best_accumulation(n, flow)) & (flow < 0.85 * flow.max())
    return bool(fallen.sum() >= 2)


def overloaded(n: Array, flow: Array) -> bool:
    """Whether a run with the accumulations `n` went past the top of its `flow`, or along it."""
    return passes_peak(n, flow) or periods_past(n, flow) >= _ENOUGH_PAST // 2


def is_costly_jam(n: Array, flow: Array) -> bool:
    """Whether the region is slow to simulate, and was overloaded already a period ago.

    Args:
        n: The run's accumulation in each period so far.
        flow: Its circulating flow in the same periods.
    """
    return len(n) > _STALLED_PERIODS and bool(n[-1] > _COSTLY_VEH) and overloaded(n[:-1], flow[:-1])


def teaches_no_more(n: Array, flow: Array, backlog: int) -> bool:
    """Whether a run with open gates may stop, because further periods would add little to the NFD.

    That is so in a costly jam, once the flow has collapsed or has long been level, and when n has
    stalled because vehicles cannot get in.

    Args:
        n: The run's accumulation in each period so far.
        flow: Its circulating flow in the same periods.
        backlog: Vehicles that now wait to enter the network.
    """
    if len(n) <= _STALLED_PERIODS:
        return False
    best = int(np.argmax(flow))
    collapsed = n[-1] > n[best] and flow[-2:].max() < _GRIDLOCK_FLOW * flow[best]
    stalled = n[-_STALLED_PERIODS:].max() < 1.03 * n[:-_STALLED_PERIODS].max()
    level = periods_past(n, flow) >= _ENOUGH_PAST
    locked_out = stalled and backlog > n.max() / 4
    return bool(collapsed or level or locked_out or is_costly_jam(n, flow))
