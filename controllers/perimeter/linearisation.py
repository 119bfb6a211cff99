"""The paper's linear model, in deviations from the set point, and its unconstrained optimum.

    x(k+1) = A x(k) + B u(k) + e(k),    J = ½ Σ x(k+1)' Q x(k+1) + u(k)' R u(k)

x holds n - n̂, the queues, and for each delayed gate the flows still on their way. u is q - q̂.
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
    count, delays = len(model.gates), model.delay_periods
    size = 1 + count + sum(delays)
    a, b, q = np.zeros((size, size)), np.zeros((size, count)), np.zeros(size)
    a[0, 0] = 1 - model.slope * model.period_h
    q[0], q[1 : 1 + count] = 1 / model.region_weight, 1 / model.gates.storage
    z = 1 + count
    for gate, delay in enumerate(delays):
        a[1 + gate, 1 + gate], b[1 + gate, gate] = 1, -1
        chain = [*range(z, z + delay), 0]
        b[chain[0], gate] = 1
        a[chain[1:], chain[:-1]] = 1
        z += delay
    return System(a, b, q, np.full(count, model.flow_weight / model.period_h**2))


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
        excess = observation.accumulation - model.set_point
        return np.concatenate([[excess], observation.queues, on_the_way])

    def drift(self, observation: Observation) -> Array:
        model, count = self._model, len(self._model.gates)
        demands = model.expected_demands(observation, model.settings.horizon)
        drift = np.zeros((len(demands), 1 + count + sum(self._delays)))
        drift[:, 0] = region_drift(model, observation)
        drift[:, 1 : 1 + count] = model.period_h * (demands - model.gates.nominal_flow)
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
