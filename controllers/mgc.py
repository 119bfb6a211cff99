"""The paper's multi-gated controller: the rolling-horizon QP, and its LQ and LQI limits."""

import numpy as np
import osqp
import scipy.linalg
from scipy import sparse

from controllers.guard import SolverError
from controllers.linear import Deviations, System, multi_gate_system, riccati_gain
from controllers.model import Model, Observation
from controllers.units import Array

# Breaking a state's bound costs this many times the state's own weight.
REGION_SLACK = 100.0
QUEUE_SLACK = 4.0
_DISCOUNT = 0.98


class Mgc:
    """Variables: x(1..N), u(0..N-1), and a slack s for n and each queue, with x - s in bounds."""

    def __init__(self, model: Model, *, state_bounds: bool = True) -> None:
        self._deviations = Deviations(model)
        system, gates, horizon = multi_gate_system(model), model.gates, model.settings.horizon
        size, count = system.b.shape
        bounded = 1 + count if state_bounds else 0
        self._a, self._gates = sparse.csr_array(system.a), gates
        self._first_move = slice(horizon * size, horizon * size + count)

        def each_period(block: Array) -> sparse.coo_array:
            return sparse.coo_array(sparse.kron(sparse.eye_array(horizon), sparse.coo_array(block)))

        earlier = sparse.kron(sparse.eye_array(horizon, k=-1), self._a)
        constraints = sparse.block_array(
            [
                [sparse.eye_array(horizon * size) - earlier, each_period(-system.b), None],
                [None, sparse.eye_array(horizon * count), None],
                [each_period(np.eye(bounded, size)), None, each_period(-np.eye(bounded))],
            ]
        )
        slack = (system.q[: 1 + count] * [REGION_SLACK, *[QUEUE_SLACK] * count])[:bounded]
        weights = np.concatenate([np.tile(part, horizon) for part in (system.q, system.r, slack)])
        self._low, self._high = (
            np.concatenate(
                [
                    np.zeros(horizon * size),
                    np.tile(model.period_h * (flow - gates.nominal_flow), horizon),
                    np.tile(np.append(n - model.set_point, queues)[:bounded], horizon),
                ]
            )
            for flow, n, queues in (
                (gates.min_flow, 0.0, np.zeros(count)),
                (gates.max_flow, model.n_max, gates.storage),
            )
        )
        self._solver = osqp.OSQP()
        self._solver.setup(
            sparse.csc_matrix(sparse.diags_array(weights / system.r[0])),
            np.zeros(len(weights)),
            sparse.csc_matrix(constraints),
            self._low,
            self._high,
            eps_abs=1e-5,
            eps_rel=1e-6,
            max_iter=20000,
            adaptive_rho_interval=50,  # by count and not by clock, so that runs repeat
            warm_starting=True,
            verbose=False,
        )

    def flows(self, observation: Observation) -> Array:
        known = self._deviations.drift(observation)
        known[0] += self._a @ self._deviations.state(observation)
        self._low[: known.size] = self._high[: known.size] = known.ravel()
        self._solver.update(l=self._low, u=self._high)
        result = self._solver.solve(raise_error=False)
        if not result.info.status.startswith("solved"):
            self._solver.warm_start(x=np.zeros(len(result.x)), y=np.zeros(len(self._low)))
            raise SolverError(result.info.status)
        return self._gates.clip(self._deviations.flows(result.x[self._first_move]))


class Lq:
    """The infinite-horizon regulator. With `integral` it also sums the error of n (LQI)."""

    def __init__(self, model: Model, *, integral: bool = False) -> None:
        self._deviations, self._gates = Deviations(model), model.gates
        system = multi_gate_system(model)
        # m gates cannot steer m + 1 integrators to zero, which is what LQI or a flat NFD asks.
        discount = _DISCOUNT if integral or abs(1 - system.a[0, 0]) < 1e-3 else 1.0
        if integral:
            a = np.asarray(scipy.linalg.block_diag(system.a, 1.0), dtype=float)
            a[-1, 0] = 1
            b = np.vstack([system.b, np.zeros(len(model.gates))])
            system = System(a, b, np.append(system.q, system.q[0] / 10), system.r)
        self._gain = riccati_gain(system, discount)
        self._sum = np.zeros(int(integral))

    def flows(self, observation: Observation) -> Array:
        state = self._deviations.state(observation)
        wanted = self._deviations.flows(-self._gain @ np.append(state, self._sum))
        # No wind-up: the sum grows only while some gate can still act on the error.
        room = wanted > self._gates.min_flow if state[0] > 0 else wanted < self._gates.max_flow
        if room.any():
            self._sum += state[0]
        return self._gates.clip(wanted)
