"""Episodes on the calibrated NFDs: regions that are fed by store-and-forward gates.

Unlike the plant of the paper's study, it is stepped from outside, draws the scenario's demand, and
shows a queue only as far as detectors reach.
"""

import math

import numpy as np

from bridge.records.free_flow_arrivals import free_flow_arrivals
from bridge.run_setup import RunSetup
from bridge.sumo.stop_condition import EMPTY, ENDLESS_S, STANDSTILL, TIME_LIMIT
from controllers.perimeter.model import Model, Observation, join_observations
from sumogate_base.units import Array, Flags, hours

_SUBSTEPS = 6
_NOBODY = 0.5  # vehicles


class NfdPlant:
    """The conservation equations of each region and its gates, over a period of length T.

        s_g      = min(ℓ_g + a_g, T · q_g)                served at gate g
        ℓ_g(k+1) = ℓ_g + a_g − s_g
        dn/dt    = (Σ s_g + other arrivals) / T − O(n)    in six Euler steps

    q_g is the ordered flow, O the calibrated outflow, and a_g a Poisson draw around the free-flow
    arrivals. A full region takes no more from its gates. Those that are `unheld` stay open.

    Of the vehicles that left a region's streets in a period, the calibrated shares then join the
    queues of the gates into its neighbours, or enter these ungated. Such a queue is part of the
    region's n, and slows it like any other vehicles.
    """

    def __init__(self, setup: RunSetup, model: Model, unheld: Flags) -> None:
        self._model, self._demand, self._drain = model, free_flow_arrivals(setup), setup.drain
        # Beyond it, nobody passes a gate.
        self._most_veh = [max(own.n_max, own.nfd.n_limit) for own in model.regions]
        self._spans = model.spans
        self._least = unheld * model.gates.max_flow
        self._end_s = math.inf if setup.drain else setup.duration_s
        self._outside_h: list[float] = hours(self._demand.outside_s).tolist()
        traffic = self._demand.entering.sum(axis=1) + self._demand.outside_s
        self._busy = int(np.flatnonzero(traffic).max(initial=-1)) + 1
        self._zeros = np.zeros(len(model.gates))

    def start(self, seed: int, random: np.random.Generator) -> Observation:
        self._entering = random.poisson(self._demand.entering).astype(float)
        self._period, self._stalled = 0, 0
        self._moving = nothing = [0.0] * len(self._spans)  # n, without the queues in it
        self._queues = self._seen = self._zeros
        return self._observe(nothing, nothing, self._zeros, 1.0)

    def advance(self, flows: Array | None) -> tuple[Observation, float, str]:
        model, period = self._model, self._period
        period_h = min(model.period_h, self._end_s / 3600 - period * model.period_h)
        due = period < len(self._entering)
        count, gates = len(model.gates), model.gates
        arrivals = self._entering[period, :count] if due else self._zeros
        others = self._entering[period, count:].tolist() if due else [0.0] * len(self._spans)
        present, queued = self._queues + arrivals, float(self._queues.sum())
        ordered = gates.max_flow if flows is None else np.maximum(flows, self._least)
        served = np.minimum(present, period_h * ordered)
        standing = (gates.leaving @ (present - served)).tolist()
        steps = [
            self._drive(at, served[span], others[at], standing[at], period_h)
            for at, span in enumerate(self._spans)
        ]
        self._moving, left, inside_h = map(list, zip(*steps, strict=True))
        self._queues, self._period = present - served, period + 1
        if model.shares:
            crossed = np.array(left) @ model.shares.ungated
            self._queues += model.shares.gates * np.array(left)[gates.source]
            self._moving, others = (self._moving + crossed).tolist(), (others + crossed).tolist()
            # They have left one region's streets by the middle of the period, on the mean.
            inside_h.append(period_h * float(crossed.sum()) / 2)
        waiting, outside_h = float(self._queues.sum()), self._outside_h[period] if due else 0
        tts = sum(inside_h) + period_h * (queued + waiting) / 2 + outside_h
        self._stalled = self._stalled + 1 if sum(left) < _NOBODY else 0
        seen = self._observe(left, others, served, period_h)
        return seen, tts, self._ending(sum(self._moving) + waiting)

    def _drive(
        self, region: int, served: Array, others: float, standing: float, period_h: float
    ) -> tuple[float, float, float]:
        """A `region`'s moving vehicles after a period, those that left, and their time in it.

        `served` vehicles come from its gates, and are cut in place to what it takes. `others` come
        ungated, and `standing` ones wait in it at a neighbour's gates.
        """
        n, step_h, offered = self._moving[region], period_h / _SUBSTEPS, float(served.sum())
        outflow, most = self._model.regions[region].nfd.outflow, self._most_veh[region]
        entered = left = inside_h = 0.0
        for _ in range(_SUBSTEPS):
            rate = outflow(n + standing) * n / (n + standing) if standing > 0 else outflow(n)
            leaving = min(n, step_h * rate)
            rest = n - leaving + others / _SUBSTEPS
            entering = max(0.0, min(offered / _SUBSTEPS, most - rest))
            inside_h += step_h * (n + rest + entering) / 2
            n, entered, left = rest + entering, entered + entering, left + leaving
        if entered < offered - 1e-9:
            served *= entered / offered
        return n, left, inside_h

    def _ending(self, vehicles: float) -> str:
        if self._period >= self._busy and vehicles < _NOBODY:
            return EMPTY
        if self._period < len(self._entering):
            return ""
        stalled = self._stalled * self._model.settings.period_s >= ENDLESS_S
        return STANDSTILL * stalled if self._drain else TIME_LIMIT

    def _observe(
        self, left: list[float], others: list[float], served: Array, period_h: float
    ) -> Observation:
        model = self._model
        before, self._seen = self._seen, np.minimum(self._queues, model.gates.storage)
        demands, standing = served + self._seen - before, model.gates.leaving @ self._queues
        parts = [
            Observation(
                time_s=float(min(self._end_s, self._period * model.settings.period_s)),
                accumulation=self._moving[at] + float(standing[at]),
                circulating_flow=left[at] / period_h / model.regions[at].nfd.outflow_ratio,
                other_inflow=others[at] / period_h,
                queues=self._seen[span].copy(),
                demands=demands[span] / period_h,
                served=served[span] / period_h,
                full=self._queues[span] > self._seen[span],
                crowding=np.zeros(len(demands[span])),
            )
            for at, span in enumerate(self._spans)
        ]
        return join_observations(parts)

    def close(self) -> None:
        """There is nothing to release."""
