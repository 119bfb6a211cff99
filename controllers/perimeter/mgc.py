"""Multi-gated control (MGC): the rolling-horizon quadratic program, and its LQ and LQI limits.

The source is Mat Jusoh and Ampountolas, "Multi-gated perimeter flow control for monocentric cities:
Efficiency and equity", arXiv 2403.06312, section 4. `linearisation.py` has the model's matrices.
"""

from typing import Any

import numpy as np
import osqp
import scipy.linalg
from scipy import sparse

from controllers.perimeter.linearisation import Deviations, System, multi_gate_system
from controllers.perimeter.model import Model, Observation
from controllers.perimeter.safeguards import SolverError
from controllers.perimeter.tuning import QUEUE_SLACK, REGION_SLACK
from sumogate_base import interrupts
from sumogate_base.units import Array

_DISCOUNT = 0.98  # looks about 50 periods ahead, and makes the Riccati equation solvable
_AT_BOUND_VEH = 0.01  # the solver's own accuracy


class Mgc:
    """Each period, plans every gate's flow q over the horizon, and orders the plan's first step.

    The plan minimises the paper's cost, summed over the horizon's N periods,

        (n - n̂)² / w + Σ l² / l_max + r Σ (q - q̂)²,

    where n is the accumulation, n̂ its set point, l a gate's queue, l_max its storage and q̂ its
    nominal flow. The linear model predicts n and l, and each q stays within its bounds. The bounds
    0 ≤ n ≤ n_max and 0 ≤ l ≤ l_max cannot always be kept, so breaking them is charged instead: by
    the square of a slack s, at `REGION_SLACK` or `QUEUE_SLACK` times the state's own weight.

    OSQP solves it. Its variables are the states x(1..N), the moves u(0..N-1) and the slacks. Its
    constraints come in the same order: the dynamics, the bounds on u, and the bounds on x - s.

    Args:
        model: The region, its gates and the weights w and r.
        state_bounds: False leaves out the bounds on n and l, as the paper's closed form does.
    """

    def __init__(self, model: Model, *, state_bounds: bool = True) -> None:
        self._deviations, self._gates = Deviations(model), model.gates
        system, gates, horizon = multi_gate_system(model), model.gates, model.settings.horizon
        self._period_h = model.period_h
        size, count = system.b.shape
        bounded = 1 + count if state_bounds else 0
        self._a, self._b = sparse.csr_array(system.a), sparse.csr_array(system.b)
        self._plan: Array = np.zeros((horizon, count))
        self._moves = slice(horizon * size, horizon * (size + count))
        self._slacks = slice(self._moves.stop, None)

        def each_period(block: Array) -> Any:
            return sparse.kron(sparse.eye_array(horizon), sparse.coo_array(block))

        earlier = sparse.kron(sparse.eye_array(horizon, k=-1), self._a)
        blocks: list[list[Any]] = [
            [sparse.eye_array(horizon * size) - earlier, each_period(-system.b), None],
            [None, sparse.eye_array(horizon * count), None],
            [each_period(np.eye(bounded, size)), None, each_period(-np.eye(bounded))],
        ]

        def bounds(flows: Array, n: float, queues: Array) -> Array:
            moves = model.period_h * (flows - gates.nominal_flow)
            states = np.append(n - model.set_point, queues)[:bounded]
            return np.concatenate(
                [np.tile(part, horizon) for part in (np.zeros(size), moves, states)]
            )

        self._low = bounds(gates.min_flow, 0.0, np.zeros(count))
        self._high = bounds(gates.max_flow, model.n_max, gates.storage)
        slack = (system.q[: 1 + count] * [REGION_SLACK, *[QUEUE_SLACK] * count])[:bounded]
        weights = np.concatenate([np.tile(part, horizon) for part in (system.q, system.r, slack)])
        self._weights = weights / system.r[0]
        self._solver = osqp.OSQP()
        self._solver.setup(
            sparse.csc_matrix(sparse.diags_array(self._weights)),
            np.zeros(len(weights)),
            sparse.csc_matrix(sparse.block_array(blocks)),
            self._low,
            self._high,
            eps_abs=1e-5,
            eps_rel=1e-4,
            max_iter=20000,
            scaling=0,  # everything is in vehicles already
            check_dualgap=False,
            adaptive_rho_interval=25,  # by count and not by clock, so that runs repeat
            adaptive_rho_tolerance=2,
            verbose=False,
        )

    def flows(self, observation: Observation) -> Array:
        known = self._deviations.drift(observation)
        known[0] += self._a @ self._deviations.state(observation)
        self._low[: known.size] = self._high[: known.size] = known.ravel()
        gates, period_h = self._gates, self._period_h  # their bounds follow the running plans
        for bound, flows in ((self._low, gates.min_flow), (self._high, gates.max_flow)):
            bound[self._moves] = np.tile(period_h * (flows - gates.nominal_flow), len(known))
        self._solver.update(l=self._low, u=self._high)
        self._warm_start(known)
        with interrupts.blocked():  # OSQP takes Ctrl-C for itself
            result = self._solver.solve(raise_error=False)
        if result.info.status_val == osqp.SolverStatus.OSQP_SIGINT:  # by way of another thread
            raise KeyboardInterrupt
        if not result.info.status.startswith("solved"):
            raise SolverError(result.info.status)
        self._plan = np.array(result.x[self._moves]).reshape(self._plan.shape)
        return self._gates.clip(self._deviations.flows(self._plan[0]))

    def _warm_start(self, known: Array) -> None:
        """The last plan, with the states and multipliers that it implies from the new state.

        With the gates at their bounds, the multipliers are large and move with the state; from
        the last solution alone, OSQP needs thousands of iterations to catch up with them.
        """
        horizon, moves = len(known), self._plan.ravel()
        states = known + self._plan @ self._b.T
        for period in range(1, horizon):
            states[period] += self._a @ states[period - 1]
        low, high = (bound[self._slacks].reshape(horizon, -1) for bound in (self._low, self._high))
        bounded = states[:, : low.shape[1]]
        point = np.concatenate(
            [states.ravel(), moves, (bounded - np.clip(bounded, low, high)).ravel()]
        )
        gradient = self._weights * point
        costates = -gradient[: states.size].reshape(states.shape)
        costates[:, : low.shape[1]] -= gradient[self._slacks].reshape(low.shape)
        backwards = self._a.T
        for period in reversed(range(horizon - 1)):
            costates[period] += backwards @ costates[period + 1]
        push = (costates @ self._b).ravel() - gradient[self._moves]
        gap = np.where(push > 0, self._high[self._moves] - moves, moves - self._low[self._moves])
        multipliers = [costates.ravel(), push * (gap < _AT_BOUND_VEH), gradient[self._slacks]]
        self._solver.warm_start(x=point, y=np.concatenate(multipliers))


def riccati_gain(system: System, discount: float = 1.0) -> Array:
    """The gain K = (R + B'PB)⁻¹ B'PA, where P solves the discrete Riccati equation of `system`.

    A `discount` below 1 scales A and B, so that the far future counts for less.
    """
    a, b, r = discount * system.a, discount * system.b, np.diag(system.r)
    cost = scipy.linalg.solve_discrete_are(a, b, np.diag(system.q), r)
    return np.asarray(np.linalg.solve(r + b.T @ cost @ b, b.T @ cost @ a))


class Lq:
    """The linear-quadratic regulator u = -K x, which minimises MGC's cost over an endless horizon.

    It knows neither demands nor bounds, so its flows are clipped afterwards.

    Args:
        model: The region, its gates and the weights w and r.
        integral: Add the sum of n - n̂ over time as a state, at a tenth of n's weight (LQI). That
            removes the steady error which an unknown inflow would leave.
    """

    def __init__(self, model: Model, *, integral: bool = False) -> None:
        self._deviations, self._gates = Deviations(model), model.gates
        system = multi_gate_system(model)
        # m gates cannot steer m + 1 integrators to zero, which is what LQI or a flat NFD asks.
        discount = _DISCOUNT if integral or abs(1 - system.a[0, 0]) < 1e-3 else 1.0
        if integral:
            a = np.pad(system.a, (0, 1))
            a[-1, [0, -1]] = 1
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
