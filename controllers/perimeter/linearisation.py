"""The paper's linear model, in deviations from the set point, and its unconstrained optimum.

    x(k+1) = A x(k) + B u(k) + e(k),    J = ½ Σ x(k+1)' Q x(k+1) + u(k)' R u(k)

x holds each region's n - n̂, the queues, and for each delayed gate the flows still on their way. u
is q - q̂. With the tangent O of each NFD, the demands d, and the inflow b that passes no gate,

    nⱼ(k+1) = nⱼ(k) + T [Σ q_in - Oⱼ(nⱼ(k)) + Σ (d - q)_out + bⱼ + Σᵢ θᵢⱼ (Oᵢ(nᵢ(k)) - Oᵢ(nᵢ(0)))].

The first sum is over the gates into region j. The second is over those from it into a neighbour:
the outflow counts a vehicle as it reaches such a gate, but it stays in nⱼ until it is served. θᵢⱼ
is the share of region i's outflow that enters j at no gate. One region lacks those two sums.

Flows are counted in vehicles a period, which keeps every entry of A and B near 1. The drift e
holds the demands and the affine terms that conserve vehicles.
"""

from collections import deque
from dataclasses import dataclass

import numpy as np

from controllers.perimeter.model import Model, Observation
from sumogate_base.units import Array


@dataclass(frozen=True)
class System:
    a: Array
    b: Array
    q: Array  # diagonals
    r: Array


def multi_gate_system(model: Model) -> System:
    gates, regions, delays = model.gates, model.regions, model.delay_periods
    count, first = len(gates), len(regions)  # the first queue's place in x
    size = first + count + sum(delays)
    a, b, q = np.zeros((size, size)), np.zeros((size, count)), np.zeros(size)
    a[:first, :first] = np.diag([1 - own.slope * model.period_h for own in regions])
    a[:first, :first] += _ungated(model)
    q[:first] = [1 / own.region_weight for own in regions]
    q[first : first + count] = 1 / gates.storage
    z = first + count
    for gate, delay in enumerate(delays):
        a[first + gate, first + gate], b[first + gate, gate] = 1, -1
        chain = [*range(z, z + delay), gates.into[gate]]
        b[chain[0], gate] = 1
        a[chain[1:], chain[:-1]] = 1
        z += delay
    b[:first] -= gates.leaving
    flow_weights = np.array([own.flow_weight for own in regions])
    return System(a, b, q, flow_weights[gates.into] / model.period_h**2)


def _ungated(model: Model) -> Array:
    """T θᵢⱼ O'ᵢ in row j and column i: what one more vehicle in i sends to j in a period."""
    slopes = np.array([own.slope for own in model.regions])
    shares = model.shares.ungated.T if model.shares else np.zeros((1, 1))
    return np.asarray(model.period_h * slopes * shares)


def single_region_system(model: Model) -> System:
    return System(
        np.array([[1 - model.slope * model.period_h]]),
        np.ones((1, 1)),
        np.array([1 / model.region_weight]),
        np.array([model.flow_weight / model.period_h**2]),
    )


def region_drift(model: Model, observation: Observation) -> float:
    inflow = float(model.gates.nominal_flow.sum()) + observation.other_inflow
    return model.period_h * (inflow - model.nfd.outflow(model.set_point))


class Deviations:
    """Turns observations into x(0) and e, and u back into flows."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._delays = model.delay_periods
        self._set_points = np.array([own.set_point for own in model.regions])
        self._ungated = _ungated(model)
        depth = max(self._delays)
        self._served = deque([np.zeros(len(model.gates))] * depth, maxlen=depth)

    def state(self, observation: Observation) -> Array:
        """Call once a period: it remembers what the gates have released."""
        self._served.appendleft(observation.served)
        model, nominal = self._model, self._model.gates.nominal_flow
        on_the_way = [
            model.period_h * (self._served[age][gate] - nominal[gate])
            for gate, delay in enumerate(self._delays)
            for age in range(delay)
        ]
        excess = observation.accumulations - self._set_points
        return np.concatenate([excess, observation.queues, on_the_way])

    def drift(self, observation: Observation) -> Array:
        model, count, first = self._model, len(self._model.gates), len(self._set_points)
        demands = model.expected_demands(observation, model.settings.horizon)
        queueing = model.period_h * (demands - model.gates.nominal_flow)
        drift = np.zeros((len(demands), first + count + sum(self._delays)))
        drift[:, :first] = list(map(region_drift, model.regions, observation.regions))
        drift[:, :first] += queueing @ model.gates.leaving.T
        drift[:, :first] -= self._ungated @ (observation.accumulations - self._set_points)
        drift[:, first : first + count] = queueing
        return drift

    def flows(self, move: Array) -> Array:
        return self._model.gates.nominal_flow + move / self._model.period_h


def closed_form(system: System, state: Array, drift: Array) -> Array:
    """U = -H⁻¹ Γ' Q (Ω x + Z e), a row a period, where X = Ω x + Γ U + Z e and H = Γ' Q Γ + R."""
    horizon, (size, count) = len(drift), system.b.shape
    gamma = np.zeros((horizon, size, horizon, count))
    free = np.zeros((horizon, size))
    response = system.b
    for lag in range(horizon):
        for start in range(horizon - lag):
            gamma[start + lag, :, start] = response
        response = system.a @ response
        state = free[lag] = system.a @ state + drift[lag]
    stacked = gamma.reshape(horizon * size, horizon * count)
    weighted = stacked.T * np.tile(system.q, horizon)
    hessian = weighted @ stacked + np.diag(np.tile(system.r, horizon))
    return np.asarray(-np.linalg.solve(hessian, weighted @ free.ravel())).reshape(horizon, count)
