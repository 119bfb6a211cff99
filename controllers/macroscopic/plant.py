"""The macroscopic plant: regions with their NFDs, fed by store-and-forward gates.

A share of a region's outflow arrives at each gate into a neighbour, and stays in its n until it is
served. Another share crosses at no gate. The rest has ended its trip or left the city.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from controllers.macroscopic.metrics import relative_queue_balance
from controllers.perimeter.model import Controller, Model, Observation, Shares, join_observations
from controllers.perimeter.safeguards import decide
from controllers.settings import OUTSIDE
from sumogate_base.units import Array


@dataclass(frozen=True)
class Plant:
    model: Model
    demand: Callable[[float], Array]  # veh/h at each gate, at a time in seconds; 0 from a neighbour
    linear: bool = False  # the outflow is the controller's tangent instead of the cubic
    exit_cap: float = math.inf  # veh/h
    other_inflow: float = 0.0  # veh/h a region; controllers are not told of it, nor of the noise
    noise: float = 0.0  # half the width of a uniform disturbance, in veh/h
    noise_above: float = 6000.0  # the disturbance acts above this accumulation
    gate_steps: int = 18  # a period

    def outflow(self, n: float, region: int = 0) -> float:
        model = self.model.regions[region]
        tangent = model.nfd.outflow(model.set_point) + model.slope * (n - model.set_point)
        return min(self.exit_cap, max(0.0, tangent) if self.linear else model.nfd.outflow(n))


@dataclass(frozen=True)
class Trajectory:
    """States have a row an instant, from the first. Flows (veh/h) have a row a period."""

    model: Model
    accumulations: Array  # by region
    queues: Array
    in_transit: Array
    ordered: Array
    served: Array
    demands: Array
    outflow: Array  # this and the next are of the whole city
    other_inflow: Array

    @property
    def accumulation(self) -> Array:
        return np.asarray(self.accumulations.sum(axis=1))

    @property
    def tts_by_gate_veh_h(self) -> Array:
        return np.asarray(self.model.period_h * self.queues.sum(axis=0))

    @property
    def tts_veh_h(self) -> float:
        on_the_move = (self.accumulation + self.in_transit).sum()
        outside = self.tts_by_gate_veh_h[self.model.gates.source == OUTSIDE]
        return float(self.model.period_h * on_the_move + outside.sum())

    @property
    def rqb_veh(self) -> float:
        n_max, storage = (
            np.array([own.n_max for own in self.model.regions]),
            self.model.gates.storage,
        )
        return relative_queue_balance(self.accumulations, self.queues, n_max, storage)


def simulate(
    plant: Plant,
    controller: Controller | None,
    n: float | Array,
    queues: Array,
    periods: int,
    seed: int = 0,
) -> Trajectory:
    """Run the closed loop from each region's `n`. Without a controller, gates keep their plan."""
    model, gates, n = plant.model, plant.model.gates, np.array(n, dtype=float, ndmin=1)
    period_h, period_s = model.period_h, model.settings.period_s
    shares = model.shares or Shares(np.zeros(len(gates)), np.zeros((1, 1)))
    ending = 1 - gates.leaving @ shares.gates - shares.ungated.sum(axis=1)
    random = np.random.default_rng(seed)
    disturbances = random.uniform(-plant.noise, plant.noise, (periods, len(n)))
    delays = np.array(model.delay_periods)
    arriving = np.zeros((periods + delays.max(), len(n)))
    served: Array = np.zeros(len(gates))
    demands, in_transit, ungated = plant.demand(0.0), 0.0, np.zeros(len(n))
    states, flows = [(n, queues, in_transit)], []
    for period in range(periods):
        time_s = float(period * period_s)
        outflows = np.array(list(map(plant.outflow, n.tolist(), range(len(n)))))
        parts = [
            Observation(
                time_s=time_s,
                accumulation=float(n[at]),
                circulating_flow=float(outflows[at]) / model.regions[at].nfd.outflow_ratio,
                other_inflow=float(ungated[at]),
                queues=queues[span],
                demands=demands[span],
                served=served[span],
                full=np.zeros_like(served[span], dtype=bool),
                crowding=np.zeros_like(served[span]),
            )
            for at, span in enumerate(model.spans)
        ]
        ordered = gates.nominal_flow
        if controller is not None:
            ordered = decide(controller, join_observations(parts), model).flows
        moving = (n - gates.leaving @ queues).clip(0) / period_h
        sent = np.minimum(outflows, moving)
        from_regions, ungated = shares.gates * sent[gates.source], sent @ shares.ungated
        queues, served, demands = _serve(plant, time_s, queues, ordered, from_regions)
        np.add.at(arriving, (period + delays, gates.into), served)
        in_transit += period_h * (served.sum() - arriving[period].sum())
        present = moving + arriving[period] + ungated - (1 - ending) * sent
        other = plant.other_inflow + np.where(n > plant.noise_above, disturbances[period], 0.0)
        other = np.maximum(other, -present)
        ended = np.minimum(ending * outflows, present + other)
        n = period_h * (present + other - ended) + gates.leaving @ queues
        states.append((n, queues, in_transit))
        flows.append((ordered, served, demands, ended.sum(), other.sum()))
    columns = (*zip(*states, strict=True), *zip(*flows, strict=True))
    return Trajectory(model, *map(np.array, columns))


def _serve(
    plant: Plant, time_s: float, queues: Array, ordered: Array, from_regions: Array
) -> tuple[Array, Array, Array]:
    """One period at the gates, in fine steps: the queues left, and the mean flows out and in."""
    step_h = plant.model.period_h / plant.gate_steps
    step_s = plant.model.settings.period_s / plant.gate_steps
    served, arrived = np.zeros_like(queues, dtype=float), np.zeros_like(queues, dtype=float)
    for step in range(plant.gate_steps):
        arrivals = step_h * (plant.demand(time_s + (step + 0.5) * step_s) + from_regions)
        leaving = np.minimum(step_h * ordered, queues + arrivals)
        queues = queues + arrivals - leaving
        served += leaving
        arrived += arrivals
    return queues, served / plant.model.period_h, arrived / plant.model.period_h
