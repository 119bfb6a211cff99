"""Policies that share one ordered flow among the gates, within each gate's bounds.

CAP and OAP are those of Mat Jusoh and Ampountolas (arXiv 2403.06312, section 5). Below, q is a
gate's flow and q̂ its nominal flow, and λ is the one number that makes the flows add up.
"""

from collections.abc import Callable

import numpy as np

from controllers.perimeter.model import Model, Observation
from sumogate_base.units import Array

Policy = Callable[[float, Model, Observation], Array]
_KNOTS_AT_ONCE = 40  # on few gates, a call to NumPy costs more than its arithmetic


def fill(total: float, base: Array, weights: Array, low: Array, high: Array) -> Array:
    """clip(base + λ·weights, low, high), with λ such that the sum is as near `total` as can be.

    The sum is piecewise linear in λ, so the answer is exact: what one gate's bound cuts off goes
    to the others.
    """
    weights = np.maximum(weights, 1e-6 * max(float(weights.max()), 1e-6))
    knots = np.sort(np.concatenate([(low - base) / weights, (high - base) / weights]))

    while True:  # each round narrows the knots down to those around the answer
        step = -(-(len(knots) - 1) // _KNOTS_AT_ONCE)
        tried = np.append(knots[:-1:step], knots[-1]) if step > 1 else knots
        flows = np.minimum(np.maximum(base + tried[:, None] * weights, low), high)
        sums = flows.sum(axis=1)
        left = int(sums[1:-1].searchsorted(total))
        if step == 1:
            break
        knots = knots[left * step : (left + 1) * step + 1]
    gap = sums[left + 1] - sums[left]
    part = min(1.0, max(0.0, (total - sums[left]) / gap)) if gap > 0 else 0.0
    shared = flows[left] + part * (flows[left + 1] - flows[left])
    return np.asarray(np.minimum(np.maximum(shared, low), high))


def _within_bounds(total: float, base: Array, weights: Array, model: Model) -> Array:
    return fill(total, base, weights, model.gates.min_flow, model.gates.max_flow)


def by_storage(total: float, model: Model, observation: Observation) -> Array:
    """The capacity-based policy, CAP, shares what differs from nominal: q = q̂ + λ·storage."""
    return _within_bounds(total, model.gates.nominal_flow, model.gates.storage, model)


def by_nominal_flow(total: float, model: Model, observation: Observation) -> Array:
    """The optimisation-based policy, OAP, minimises Σ (q - q̂)² / q̂. The optimum is q = λ·q̂."""
    return _within_bounds(total, np.zeros(len(model.gates)), model.gates.nominal_flow, model)


def by_max_flow(total: float, model: Model, observation: Observation) -> Array:
    """Every gate gets the same share of its maximum flow: q = λ·q_max."""
    return _within_bounds(total, np.zeros(len(model.gates)), model.gates.max_flow, model)


def equally(total: float, model: Model, observation: Observation) -> Array:
    """Every gate gets the same flow: q = λ."""
    return _within_bounds(total, np.zeros(len(model.gates)), np.ones(len(model.gates)), model)


def by_queue(total: float, model: Model, observation: Observation) -> Array:
    """Queue balancing leaves every gate equally full after the period T.

    With the demand d and the queue l, that takes q = d + l / T + λ·storage.
    """
    available = observation.demands + observation.queues / model.period_h
    return _within_bounds(total, available, model.gates.storage, model)


POLICIES: dict[str, Policy] = {
    "cap": by_storage,
    "oap": by_nominal_flow,
    "nominal": by_nominal_flow,
    "max-flow": by_max_flow,
    "equal": equally,
    "queue": by_queue,
}
