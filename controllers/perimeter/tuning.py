"""The set point, weights and gains, derived from the model so that they suit any region.

O(n) is the NFD's outflow at the accumulation n, n̂ the set point and T the control period.
"""

import numpy as np

from controllers.perimeter.allocation import fill
from controllers.perimeter.model import Gates
from controllers.perimeter.nfd import Nfd
from sumogate_base.units import Array

SET_POINT_FLOW = 0.95  # shares of capacity
N_MAX_FLOW = 0.5  # a region that has lost half its flow is heading for gridlock
REGION_SLACK = 100.0  # breaking a bound of MGC costs this many times the state's own weight
QUEUE_SLACK = 4.0  # light, because a full gate is usual and a full region is not
LQ_OVERFLOW = 2.5  # storages: LQ and LQI are tuned for queues of 3.5 times the storage
PI_POLE = 0.4  # settles in about five periods; faster poles amplify the estimate's noise
LOOP_GAIN = 0.7  # T² / (w r): the single-region regulator removes about half an error a period


def _accumulation_at(nfd: Nfd, share: float, end: float) -> float:
    """Where flow drops to a share of capacity, going from the peak towards `end`."""
    assert nfd.n_critical is not None
    level = share * nfd.circulating_flow(nfd.n_critical)
    path = np.linspace(nfd.n_critical, end, 2001).tolist()
    return float(next((n for n in path if nfd.circulating_flow(n) <= level), end))


def set_point(nfd: Nfd) -> float:
    """The n at which the flow of `nfd` first reaches 95 % of its peak.

    The top of an NFD is flat, so stopping short of it costs little flow. It leaves room for a
    regulator's overshoot, which from the peak itself would end in gridlock.
    """
    return _accumulation_at(nfd, SET_POINT_FLOW, 0.0)


def n_max(nfd: Nfd) -> float:
    """The n past the peak at which the flow of `nfd` has halved, or else the end of its data."""
    return _accumulation_at(nfd, N_MAX_FLOW, nfd.n_limit)


def region_weight(nfd: Nfd, gates: Gates, set_point: float, period_h: float, horizon: int) -> float:
    """The paper's w at which MGC stops filling the region at the critical accumulation.

    MGC lets a vehicle in while that saves more at its gate than it costs in the region. Take the
    heaviest load that a gate can meet: it is full, vehicles arrive at its maximum flow, and it
    serves its nominal flow. In period k of the horizon, MGC then predicts the relative queue

        x(k) = 1 + k T (q_max - q̂) / l_max,

    which grows the faster the less the gate stores. One vehicle fewer in that queue saves
    x(k) + `QUEUE_SLACK` (x(k) - 1). One more in the region costs a^(k-1) (n - n̂) / w, where
    a = 1 - T O'(n̂) is the share that the linear model keeps for a period. w makes the two sums
    over the horizon equal at the critical n, with the gates averaged by their maximum flows.

    Args:
        nfd: Gives the critical accumulation, or the knee of a plateau in its place.
        gates: Their storage l_max and their flows.
        set_point: n̂, in vehicles.
        period_h: T, in hours.
        horizon: The periods that MGC looks ahead.
    """
    room = max((nfd.n_critical or nfd.n_knee or 0.0) - set_point, 0.1 * set_point)
    staying = min(1.0, max(0.0, 1 - nfd.slope(set_point) * period_h))
    saving = _saving(_overflow(gates, period_h, horizon))
    return room * float(np.mean(staying ** np.arange(horizon))) / saving


def _overflow(gates: Gates, period_h: float, horizon: int) -> float:
    """The mean x(k) - 1 that MGC predicts under the heaviest load."""
    growth = period_h * (gates.max_flow - gates.nominal_flow) / gates.storage
    return (horizon + 1) / 2 * float(np.average(growth, weights=gates.max_flow + 1e-9))


def _saving(overflow: float) -> float:
    """What one vehicle fewer saves a period, in a queue with this `overflow` of its storage."""
    return 1 + (1 + QUEUE_SLACK) * overflow


def lq_queue_weight(gates: Gates, period_h: float, horizon: int) -> float:
    """The factor on the queues' cost for LQ and LQI, where w is that of `region_weight`.

    That w offsets the overflow which MGC predicts at these `gates`, over its `horizon` of periods
    of `period_h` hours. The regulators predict none, so this takes the storage out of it again.
    """
    return _saving(_overflow(gates, period_h, horizon)) / _saving(LQ_OVERFLOW)


def flow_weight(region_weight: float, period_h: float) -> float:
    """The paper's r = T² / (`LOOP_GAIN` w), for the `region_weight` w and T = `period_h`.

    A regulator of n alone depends only on T² / (w r), so it acts alike in regions of any size.
    """
    return period_h**2 / (region_weight * LOOP_GAIN)


def pi_gains(slope: float, period_h: float) -> tuple[float, float]:
    """Kp and Ki, in 1/h, that put both poles of the linearised loop at p = `PI_POLE`.

    Near n̂, the region follows n(k+1) = a n(k) + T q(k) in deviations, where a = 1 - T O'(n̂). Under
    the PI law its poles solve z² - (1 + a - T Kp - T Ki) z + a - T Kp = 0. A double root at p gives
    Kp = (a - p²) / T, though never below 0, and Ki = (1 - p)² / T.

    Args:
        slope: O'(n̂), in 1/h.
        period_h: T, in hours.
    """
    return max(0.0, (1 - PI_POLE**2) / period_h - slope), (1 - PI_POLE) ** 2 / period_h


def nominal_flows(total: float, min_flow: Array, max_flow: Array) -> Array:
    """q̂: the `total` that holds n̂, shared in proportion to `max_flow`, and `min_flow` at least."""
    return fill(total, np.zeros_like(max_flow), max_flow, min_flow, max_flow)
