"""mgc-nl for several regions, which predicts them all together.

Each region plans as in `mgc_nl.py`. Its neighbours add three flows to its predicted n:

    Σᵢ θᵢⱼ Oᵢ(nᵢ(k))                  what crosses from region i at no gate;
    Σᵢ φᵢⱼ (Oᵢ(nᵢ(k)) - Oᵢ(nᵢ(0)))    the change of the arrivals at its gates from i;
    Σ (d - q)                         what a neighbour's gates hold back in it, in the next period.

O is the outflow, and θ and φ are the calibrated shares of it. The paths nᵢ(k) and the flows q come
from the neighbours' own plans, so all plan twice: first as if the others stayed as they are.
"""

import numpy as np

from controllers.perimeter.borders import Borders
from controllers.perimeter.mgc_nl import NonlinearMgc
from controllers.perimeter.model import Model, Observation
from controllers.settings import OUTSIDE
from sumogate_base.units import Array

ROOM = 0.7  # of a gate's storage; a red light adds the rest
_ROUNDS = 2


class CoordinatedMgc:
    """mgc-nl for the regions of `model`."""

    def __init__(self, model: Model) -> None:
        assert model.shares is not None
        self._model, self._planners = model, [NonlinearMgc(own) for own in model.regions]
        gates, self._ungated = model.gates, model.shares.ungated
        self._gated = (gates.leaving * model.shares.gates) @ np.eye(len(model.regions))[gates.into]
        self._last_outflows: Array | None = None

    @property
    def let_go(self) -> list[str]:
        """For each region, why its gates are let go, if they are."""
        return [own.restraint.reason for own in self._planners]

    def flows(self, observation: Observation) -> Array:
        model, gates, planners = self._model, self._model.gates, self._planners
        seen, spans, horizon = observation.regions, model.spans, model.settings.horizon
        now = self._outflows(observation.accumulations)
        before = now if self._last_outflows is None else (now + self._last_outflows) / 2
        exchanged = before @ self._ungated + gates.leaving @ (
            observation.demands - observation.served
        )
        self._last_outflows = now
        for planner, own, flow in zip(planners, seen, exchanged.tolist(), strict=True):
            planner.learn(own, flow)

        borders, room = gates.source != OUTSIDE, ROOM * gates.storage / model.period_h
        inflows = np.tile(now @ self._ungated, (horizon, 1))
        for later_rounds in reversed(range(_ROUNDS)):
            orders = [
                planner.plan(own, Borders(borders[span], room[span], added))
                for planner, own, span, added in zip(planners, seen, spans, inflows.T, strict=True)
            ]
            if later_rounds:
                inflows = self._predicted_inflows(observation, now)
        return np.concatenate(orders)

    def _outflows(self, accumulations: Array) -> Array:
        pairs = zip(self._model.regions, accumulations.tolist(), strict=True)
        return np.array([own.nfd.outflow(n) for own, n in pairs])

    def _predicted_inflows(self, observation: Observation, now: Array) -> Array:
        """By period and region, under the latest plans. `now` is each region's outflow.

        A region keeps its planned inflow until it reaches its ceiling, and is then held there.
        """
        planners, n, rows = self._planners, observation.accumulations, []
        passing = np.concatenate([own.passing for own in planners])
        totals = np.bincount(self._model.gates.into, passing)
        held_back = self._model.gates.leaving @ (observation.demands - passing)
        for period in range(self._model.settings.horizon):
            outflows = self._outflows(n)
            added = outflows @ self._ungated + (outflows - now) @ self._gated
            rows.append(added + held_back * (period == 0))
            states = zip(planners, n.tolist(), (totals + rows[-1]).tolist(), strict=True)
            n = np.array(
                [min(own.advance(x, q), max(x, own.restraint.ceiling)) for own, x, q in states]
            )
        return np.array(rows)
