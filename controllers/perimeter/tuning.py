"""Set point, weights and gains, derived from the NFD so that they suit a region of any size."""

import numpy as np

from controllers.perimeter.allocation import fill
from controllers.perimeter.nfd import Nfd
from sumogate_base.units import Array

SET_POINT_FLOW = 0.95  # shares of capacity
N_MAX_FLOW = 0.5  # a region that has lost half its flow is heading for gridlock
REGION_SLACK = 100.0  # breaking a bound of MGC costs this many times the state's own weight
QUEUE_SLACK = 4.0  # light, because a full gate is usual and a full region is not
HEAVY_QUEUE = 3.5  # storages: what MGC predicts over its horizon under heavy demand
PI_POLE = 0.4  # settles in about five periods; faster poles amplify the estimate's noise
LOOP_GAIN = 0.7  # T² / (w r): the single-region regulator removes about half an error a period


def accumulation_at(nfd: Nfd, share: float, end: float) -> float:
    """Where flow drops to a share of capacity, going from the peak towards `end`."""
    assert nfd.n_critical is not None
    level = share * nfd.circulating_flow(nfd.n_critical)
    path = np.linspace(nfd.n_critical, end, 2001).tolist()
    return float(next((n for n in path if nfd.circulating_flow(n) <= level), end))


def set_point(nfd: Nfd) -> float:
    """Short of the peak: the top is flat, and noise from the peak itself ends in gridlock."""
    return accumulation_at(nfd, SET_POINT_FLOW, 0.0)


def n_max(nfd: Nfd) -> float:
    return accumulation_at(nfd, N_MAX_FLOW, nfd.n_limit)


def region_weight(nfd: Nfd, set_point: float, period_h: float, horizon: int) -> float:
    """The w at which MGC, under heavy demand, settles short of the critical accumulation.

    It then predicts queues of about `HEAVY_QUEUE` times the storage, which sets what a vehicle left
    at a gate costs a period. One let in costs (n - n̂) / w, for as long as the model keeps it.
    """
    queue_cost = HEAVY_QUEUE + QUEUE_SLACK * (HEAVY_QUEUE - 1)
    room = max((nfd.n_critical or nfd.n_knee or 0.0) - set_point, 0.1 * set_point)
    staying = min(1.0, max(0.0, 1 - nfd.slope(set_point) * period_h))
    return room * float(np.mean(staying ** np.arange(horizon))) / queue_cost


def flow_weight(region_weight: float, period_h: float) -> float:
    return period_h**2 / (region_weight * LOOP_GAIN)


def pi_gains(slope: float, period_h: float) -> tuple[float, float]:
    """Kp and Ki, in 1/h, that put both poles of the linearised loop at `PI_POLE`."""
    return max(0.0, (1 - PI_POLE**2) / period_h - slope), (1 - PI_POLE) ** 2 / period_h


def nominal_flows(total: float, min_flow: Array, max_flow: Array) -> Array:
    """The inflow that holds the set point, shared in proportion to the gates' own plans."""
    return fill(total, np.zeros_like(max_flow), max_flow, min_flow, max_flow)
