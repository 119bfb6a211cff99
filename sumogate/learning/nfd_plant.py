"""Episodes on the calibrated NFD: one region, fed by store-and-forward gates.

Unlike the plant of the paper's study, it is stepped from outside, draws the scenario's demand, and
shows a queue only as far as detectors reach.
"""

import math

import numpy as np

from bridge.records.free_flow_arrivals import free_flow_arrivals
from bridge.run_setup import RunSetup
from bridge.sumo.stop_condition import EMPTY, ENDLESS_S, STANDSTILL, TIME_LIMIT
from controllers.perimeter.model import Model, Observation
from sumogate_base.units import Array, Flags, hours

_SUBSTEPS = 6
_NOBODY = 0.5  # vehicles


class NfdPlant:
    """The conservation equations of the region and its gates, over a period of length T.

        s_g      = min(ℓ_g + a_g, T · q_g)                served at gate g
        ℓ_g(k+1) = ℓ_g + a_g − s_g
        dn/dt    = (Σ s_g + other arrivals) / T − O(n)    in six Euler steps

    q_g is the ordered flow, O the calibrated outflow, and a_g a Poisson draw around the free-flow
    arrivals. A full region takes no more from its gates. Those that are `unheld` stay open.
    """

    def __init__(self, setup: RunSetup, model: Model, unheld: Flags) -> None:
        self._model, self._demand, self._drain = model, free_flow_arrivals(setup), setup.drain
        self._most_veh = max(model.n_max, model.nfd.n_limit)  # beyond it, nobody passes a gate
        self._least = unheld * model.gates.max_flow
        self._end_s = math.inf if setup.drain else setup.duration_s
        self._outside_h: list[float] = hours(self._demand.outside_s).tolist()
        traffic = self._demand.entering.sum(axis=1) + self._demand.outside_s
        self._busy = int(np.flatnonzero(traffic).max(initial=-1)) + 1
        self._zeros = np.zeros(len(model.gates))

    def start(self, seed: int, random: np.random.Generator) -> Observation:
        self._entering = random.poisson(self._demand.entering).astype(float)
        self._period, self._stalled, self._n = 0, 0, 0.0
        self._queues = self._seen = self._zeros
        return self._observe(0.0, 0.0, self._zeros, 1.0)

    def advance(self, flows: Array | None) -> tuple[Observation, float, str]:
        model, period = self._model, self._period
        period_h = min(model.period_h, self._end_s / 3600 - period * model.period_h)
        due = period < len(self._entering)
        arrivals = self._entering[period, :-1] if due else self._zeros
        others = float(self._entering[period, -1]) if due else 0.0
        present = self._queues + arrivals
        ordered = model.gates.max_flow if flows is None else np.maximum(flows, self._least)
        served = np.minimum(present, period_h * ordered)
        offered, queued = float(served.sum()), float(self._queues.sum())
        n, step_h, outflow = self._n, period_h / _SUBSTEPS, model.nfd.outflow
        entered = left = inside_h = 0.0
        for _ in range(_SUBSTEPS):
            leaving = min(n, step_h * outflow(n))
            rest = n - leaving + others / _SUBSTEPS
            entering = max(0.0, min(offered / _SUBSTEPS, self._most_veh - rest))
            inside_h += step_h * (n + rest + entering) / 2
            n, entered, left = rest + entering, entered + entering, left + leaving
        if entered < offered - 1e-9:
            served *= entered / offered
        self._n, self._queues, self._period = n, present - served, period + 1
        waiting = float(self._queues.sum())
        tts = inside_h + period_h * (queued + waiting) / 2 + (self._outside_h[period] if due else 0)
        self._stalled = self._stalled + 1 if left < _NOBODY else 0
        return self._observe(left, others, served, period_h), tts, self._ending(n + waiting)

    def _ending(self, vehicles: float) -> str:
        if self._period >= self._busy and vehicles < _NOBODY:
            return EMPTY
        if self._period < len(self._entering):
            return ""
        stalled = self._stalled * self._model.settings.period_s >= ENDLESS_S
        return STANDSTILL * stalled if self._drain else TIME_LIMIT

    def _observe(self, left: float, others: float, served: Array, period_h: float) -> Observation:
        model = self._model
        before, self._seen = self._seen, np.minimum(self._queues, model.gates.storage)
        return Observation(
            time_s=float(min(self._end_s, self._period * model.settings.period_s)),
            accumulation=self._n,
            circulating_flow=left / period_h / model.nfd.outflow_ratio,
            other_inflow=others / period_h,
            queues=self._seen.copy(),
            demands=(served + self._seen - before) / period_h,
            served=served / period_h,
            full=self._queues > self._seen,
            crowding=np.zeros(len(served)),
        )

    def close(self) -> None:
        """There is nothing to release."""
