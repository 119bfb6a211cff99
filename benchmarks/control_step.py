"""The time of one control step at horizon 15, over the closed loops of the paper's study.

The last cases join ten copies of its region in a ring. Of the 15 gates into each, two come from
either neighbour.
"""

import time
from dataclasses import replace
from itertools import product

import numpy as np

from controllers.macroscopic import paper_case as paper
from controllers.macroscopic.plant import Plant, simulate
from controllers.perimeter.model import Shares, join_models
from controllers.perimeter.registry import make_controller
from controllers.settings import OUTSIDE

GATED_SHARE, UNGATED_SHARE = 0.05, 0.02  # of an outflow: to one gate, and ungated to one neighbour


class Timed:
    def __init__(self, controller, times):
        self.controller, self.times = controller, times

    def flows(self, observation):
        start = time.perf_counter()
        flows = self.controller.flows(observation)
        self.times.append(1000 * (time.perf_counter() - start))
        return flows


def ring_of_regions(count):
    region, sources = paper.paper_model(paper.reconstructed_gates(15)), []
    for at in range(count):
        sources += [OUTSIDE] * 11 + [(at - 1) % count, (at + 1) % count] * 2
    neighbours = np.roll(np.eye(count), 1, axis=1) + np.roll(np.eye(count), -1, axis=1)
    shares = Shares(GATED_SHARE * (np.array(sources) != OUTSIDE), UNGATED_SHARE * neighbours)
    return join_models([replace(region, name=str(at)) for at in range(count)], sources, shares)


def step_times_ms(name, model):
    gates, times = model.gates, []
    for first, level in product(range(len(paper.INITIAL_STATES)), paper.DEMANDS):
        n0 = np.resize(np.roll(paper.INITIAL_STATES, -first), len(model.regions))
        profile, outside = paper.demand_profile(level, gates), gates.source == OUTSIDE
        plant = Plant(model, lambda t, d=profile, o=outside: o * d(t), noise=paper.DISTURBANCE)
        controller = Timed(make_controller(name, model), times)
        simulate(plant, controller, n0, 0.7 * gates.storage, paper.PERIODS)
    return times


def main():
    models = {f"{m} gates": paper.paper_model(paper.reconstructed_gates(m)) for m in (15, 150)}
    models["10 regions and 150 gates"] = ring_of_regions(10)
    for name, (size, model) in product(("mgc", "mgc-nl"), models.items()):
        times = step_times_ms(name, model)
        middle, high, worst = np.percentile(times, [50, 99, 100])
        print(
            f"{name}, {size}: median {middle:.1f} ms, mean {np.mean(times):.1f}, 99th "
            f"percentile {high:.1f}, worst {worst:.1f}"
        )


if __name__ == "__main__":
    main()
