"""The macroscopic plant: one region with an NFD, fed by store-and-forward gates."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from controllers.macroscopic.metrics import relative_queue_balance
from controllers.perimeter.model import Controller, Model, Observation
from controllers.perimeter.safeguards import decide
from sumogate_base.units import Array


@dataclass(frozen=True)
class Plant:
    model: Model
    demand: Callable[[float], Array]  # veh/h at each gate, at a time in seconds
    linear: bool = False  # the outflow is the controller's tangent instead of the cubic
    exit_cap: float = math.inf  # veh/h
    other_inflow: float = 0.0  # veh/h; controllers are not told of it, nor of the noise
    noise: float = 0.0  # half the width of a uniform disturbance, in veh/h
    noise_above: float = 6000.0  # the disturbance acts above this accumulation
    gate_steps: int = 18  # a period

    def outflow(self, n: float) -> float:
        model = self.model
        tangent = model.nfd.outflow(model.set_point) + model.slope * (n - model.set_point)
        return min(self.exit_cap, max(0.0, tangent) if self.linear else model.nfd.outflow(n))


@dataclass(frozen=True)
class Trajectory:
    """States have a row an instant, from the first. Flows (veh/h) have a row a period."""

    model: Model
    accumulation: Array
    queues: Array
    in_transit: Array
    ordered: Array
    served: Array
    demands: Array
    outflow: Array
    other_inflow: Array

    @property
    def tts_by_gate_veh_h(self) -> Array:
        return np.asarray(self.model.period_h * self.queues.sum(axis=0))

    @property
    def tts_veh_h(self) -> float:
        on_the_move = (self.accumulation + self.in_transit).sum()
        return float(self.model.period_h * on_the_move + self.tts_by_gate_veh_h.sum())

    @property
    def rqb_veh(self) -> float:
        n_max, storage = self.model.n_max, self.model.gates.storage
        return relative_queue_balance(self.accumulation, self.queues, n_max, storage)


def simulate(
    plant: Plant,
    controller: Controller | None,
    n: float,
    queues: Array,
    periods: int,
    seed: int = 0,
) -> Trajectory:
    """Run the closed loop. Without a controller the gates keep their nominal plan."""
    model, count = plant.model, len(plant.model.gates)
    period_h, period_s = model.period_h, model.settings.period_s
    disturbances = np.random.default_rng(seed).uniform(-plant.noise, plant.noise, periods)
    delays = np.array(model.delay_periods)
    arriving = np.zeros(periods + delays.max())
    served: Array = np.zeros(count)
    demands, in_transit = plant.demand(0.0), 0.0
    states, flows = [(n, queues, in_transit)], []
    for period in range(periods):
        time_s = float(period * period_s)
        observation = Observation(
            time_s=time_s,
            accumulation=n,
            circulating_flow=plant.outflow(n) / model.nfd.outflow_ratio,
            other_inflow=0.0,
            queues=queues,
            demands=demands,
            served=served,
            full=np.zeros(count, dtype=bool),
            crowding=np.zeros(count),
        )
        ordered = model.gates.nominal_flow
        if controller is not None:
            ordered = decide(controller, observation, model).flows
        queues, served, demands = _serve(plant, time_s, queues, ordered)
        np.add.at(arriving, period + delays, served)
        in_transit += period_h * (served.sum() - arriving[period])
        present = n / period_h + arriving[period]
        other = plant.other_inflow + (disturbances[period] if n > plant.noise_above else 0.0)
        other = max(other, -present)
        outflow = min(plant.outflow(n), present + other)
        n = float(period_h * (present + other - outflow))
        states.append((n, queues, in_transit))
        flows.append((ordered, served, demands, outflow, other))
    columns = (*zip(*states, strict=True), *zip(*flows, strict=True))
    return Trajectory(model, *map(np.array, columns))


def _serve(
    plant: Plant, time_s: float, queues: Array, ordered: Array
) -> tuple[Array, Array, Array]:
    """One period at the gates, in fine steps: the queues left, and the mean flows out and in."""
    step_h = plant.model.period_h / plant.gate_steps
    step_s = plant.model.settings.period_s / plant.gate_steps
    served, arrived = np.zeros_like(queues, dtype=float), np.zeros_like(queues, dtype=float)
    for step in range(plant.gate_steps):
        arrivals = step_h * plant.demand(time_s + (step + 0.5) * step_s)
        leaving = np.minimum(step_h * ordered, queues + arrivals)
        queues = queues + arrivals - leaving
        served += leaving
        arrived += arrivals
    return queues, served / plant.model.period_h, arrived / plant.model.period_h
