"""Multi-gated control (MGC): the rolling-horizon quadratic program, and its LQ and LQI limits.

The source is Mat Jusoh and Ampountolas, "Multi-gated perimeter flow control for monocentric cities:
Efficiency and equity", arXiv 2403.06312, section 4. `linearisation.py` has the model's matrices.
"""

from typing import Any, NamedTuple

import numpy as np
import osqp
import scipy.linalg
from scipy import sparse

from controllers.perimeter.linearisation import Deviations, System, multi_gate_system
from controllers.perimeter.model import Model, Observation
from controllers.perimeter.safeguards import SolverError
from controllers.perimeter.tuning import QUEUE_SLACK, REGION_SLACK
from controllers.settings import OUTSIDE
from sumogate_base import interrupts
from sumogate_base.units import Array

_DISCOUNT = 0.98  # looks about 50 periods ahead, and makes the Riccati equation solvable
_AT_BOUND_VEH = 0.01  # the solver's own accuracy
_ALL_THERE_IS = 0.9  # of what waits at a gate between regions; a plan for more opens it


class _SoftBounds(NamedTuple):
    """low ≤ rows·x - s ≤ high, where each slack s costs its weight times s²."""

    rows: Array
    low: Array
    high: Array
    weights: Array


def _state_bounds(model: Model, system: System) -> _SoftBounds:
    """0 ≤ n ≤ n_max and 0 ≤ l ≤ l_max."""
    regions, gates = model.regions, model.gates
    set_points, n_max = np.transpose([(own.set_point, own.n_max) for own in regions])
    factors = np.repeat([REGION_SLACK, QUEUE_SLACK], [len(regions), len(gates)])
    return _SoftBounds(
        np.eye(len(factors), len(system.q)),
        np.append(-set_points, np.zeros(len(gates))),
        np.append(n_max - set_points, gates.storage),
        system.q[: len(factors)] * factors,
    )


def _border_bounds(model: Model, system: System) -> _SoftBounds:
    """For a region that others' gates leave: n ≤ n̂, then each such l ≥ 0, then n - Σ l ≥ n̂."""
    gates, first, states = model.gates, len(model.regions), np.eye(len(system.q))
    senders, borders = np.flatnonzero(gates.leaving.any(axis=1)), gates.source != OUTSIDE
    queues = states[first : first + len(gates)]
    rows = [states[senders], queues[borders], states[senders] - gates.leaving[senders] @ queues]
    counts, own = [len(block) for block in rows], system.q[senders]
    unreal = REGION_SLACK * np.maximum(system.q[gates.source], system.q[gates.into])[borders]
    return _SoftBounds(
        np.vstack(rows),
        np.repeat([-np.inf, 0.0, 0.0], counts),
        np.repeat([0.0, np.inf, np.inf], counts),
        np.concatenate([own, unreal, own]),
    )


class Mgc:
    """Each period, plans every gate's flow q over the horizon, and orders the plan's first step.

    The plan minimises the paper's cost, summed over the horizon's N periods,

        (n - n̂)² / w + Σ l² / l_max + r Σ (q - q̂)²,

    where n is the accumulation, n̂ its set point, l a gate's queue, l_max its storage and q̂ its
    nominal flow. The linear model predicts n and l, and each q stays within its bounds. The bounds
    0 ≤ n ≤ n_max and 0 ≤ l ≤ l_max cannot always be kept, so breaking them is charged instead: by
    the square of a slack s, at `REGION_SLACK` or `QUEUE_SLACK` times the state's own weight.

    Several regions each add their own first term, with their own w, and give r to the gates into
    them. A gate from a neighbour needs two more rules, or the plan would hold it to fill the region
    that it leaves, and would empty that region of vehicles that are not at the gate.

    - Growth of its queue counts towards that region's excess, and does not make up a deficit. With
      the growth G of all such queues, the region's term is [(n - n̂)₊² + (n̂ - n + G)₊²] / w.
    - It serves only who is there. A queue below 0 is charged like a region that overflows, and its
      least flow is no more than its demand. If the plan all but empties it, it is left open.

    OSQP solves it. Its variables are the states x(1..N), the moves u(0..N-1) and the slacks. Its
    constraints come in the same order: the dynamics, the bounds on u, and the bounds on x - s.

    Args:
        model: The regions, their gates and the weights w and r.
        state_bounds: False leaves out the bounds on n and l, as the paper's closed form does.
    """

    def __init__(self, model: Model, *, state_bounds: bool = True) -> None:
        self._deviations, self._gates = Deviations(model), model.gates
        system, gates, horizon = multi_gate_system(model), model.gates, model.settings.horizon
        self._period_h = model.period_h
        size, count = system.b.shape
        parts = [_state_bounds(model, system)] * state_bounds + [_border_bounds(model, system)]
        soft = _SoftBounds(*map(np.concatenate, zip(*parts, strict=True)))
        self._rows, self._model = sparse.csr_array(soft.rows), model
        self._senders = gates.leaving.any(axis=1)
        state_weights = system.q.copy()
        state_weights[np.flatnonzero(self._senders)] = 0  # their slacks carry it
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
            [each_period(soft.rows), None, each_period(-np.eye(len(soft.rows)))],
        ]

        def bounds(flows: Array, states: Array) -> Array:
            moves = model.period_h * (flows - gates.nominal_flow)
            return np.concatenate(
                [np.tile(part, horizon) for part in (np.zeros(size), moves, states)]
            )

        self._low = bounds(gates.min_flow, soft.low)
        self._high = bounds(gates.max_flow, soft.high)
        each = (state_weights, system.r, soft.weights)
        weights = np.concatenate([np.tile(part, horizon) for part in each])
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
        demands = self._model.expected_demands(observation, len(known))
        border = gates.source != OUTSIDE
        least = np.where(border, np.minimum(gates.min_flow, demands), gates.min_flow)
        self._low[self._moves] = period_h * (least - gates.nominal_flow).ravel()
        most = period_h * (gates.max_flow - gates.nominal_flow)
        self._high[self._moves] = np.tile(most, len(known))
        if border.any():  # G counts from the queues that stand now
            queued = gates.leaving[self._senders] @ observation.queues
            self._low[self._slacks].reshape(len(known), -1)[:, -len(queued) :] = -queued
        self._solver.update(l=self._low, u=self._high)
        self._warm_start(known)
        with interrupts.blocked():  # OSQP takes Ctrl-C for itself
            result = self._solver.solve(raise_error=False)
        if result.info.status_val == osqp.SolverStatus.OSQP_SIGINT:  # by way of another thread
            raise KeyboardInterrupt
        if not result.info.status.startswith("solved"):
            raise SolverError(result.info.status)
        self._plan = np.array(result.x[self._moves]).reshape(self._plan.shape)
        flows = self.planned_flows
        emptied = border & (flows >= _ALL_THERE_IS * (demands[0] + observation.queues / period_h))
        return gates.clip(np.where(emptied, gates.max_flow, flows))

    @property
    def planned_flows(self) -> Array:
        """The first step of the latest plan, in veh/h."""
        return self._deviations.flows(self._plan[0])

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
        bounded = (self._rows @ states.T).T
        point = np.concatenate(
            [states.ravel(), moves, (bounded - np.clip(bounded, low, high)).ravel()]
        )
        gradient = self._weights * point
        costates = -gradient[: states.size].reshape(states.shape)
        costates -= (self._rows.T @ gradient[self._slacks].reshape(low.shape).T).T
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

    It knows neither demands nor bounds, so its flows are clipped afterwards. A gate between regions
    sees no deficit in the one that it leaves, or it would be held to fill that.

    Args:
        model: The regions, their gates and the weights w and r.
        integral: Add the sum of each n - n̂ over time as a state, at a tenth of n's weight (LQI).
            That removes the steady error which an unknown inflow would leave.
    """

    def __init__(self, model: Model, *, integral: bool = False) -> None:
        self._deviations, self._gates = Deviations(model), model.gates
        system, count = multi_gate_system(model), len(model.regions)
        factors = np.array([own.lq_queue_weight for own in model.regions])
        system.q[count : count + len(model.gates)] *= factors[model.gates.into]
        # m gates cannot steer m + 1 integrators to zero, which is what LQI or a flat NFD asks.
        flat = (abs(1 - system.a.diagonal()[:count]) < 1e-3).any()
        discount = _DISCOUNT if integral or flat else 1.0
        self._leaving = np.zeros((len(model.gates), len(system.q)))
        self._leaving[:, :count] = model.gates.leaving.T
        if integral:
            a = np.pad(system.a, (0, count))
            a[-count:, :count] = a[-count:, -count:] = np.eye(count)
            b = np.pad(system.b, ((0, count), (0, 0)))
            system = System(a, b, np.append(system.q, system.q[:count] / 10), system.r)
            self._leaving = np.hstack([self._leaving, model.gates.leaving.T])
        self._gain = riccati_gain(system, discount)
        self._sums = np.zeros(count * integral)

    def flows(self, observation: Observation) -> Array:
        gates, state = self._gates, np.append(self._deviations.state(observation), self._sums)
        unseen = (self._leaving * self._gain) @ np.minimum(state, 0.0)
        wanted = self._deviations.flows(-self._gain @ state + unseen)
        for region, excess in enumerate(state[: len(self._sums)]):
            # No wind-up: a sum grows only while some gate can still act on the error.
            room = wanted > gates.min_flow if excess > 0 else wanted < gates.max_flow
            if room[gates.into == region].any():
                self._sums[region] += excess
        return gates.clip(wanted)
