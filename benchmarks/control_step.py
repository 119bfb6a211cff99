"""The time of one control step at horizon 15, over the closed loops of the paper's study."""

import time
from itertools import product

import numpy as np

from controllers.macroscopic import paper_case as paper
from controllers.macroscopic.plant import Plant, simulate
from controllers.perimeter.registry import make_controller


class Timed:
    def __init__(self, controller, times):
        self.controller, self.times = controller, times

    def flows(self, observation):
        start = time.perf_counter()
        flows = self.controller.flows(observation)
        self.times.append(1000 * (time.perf_counter() - start))
        return flows


def main():
    for name, count in product(("mgc", "mgc-nl"), (15, 150)):
        gates, times = paper.reconstructed_gates(count), []
        for n0, level in product(paper.INITIAL_STATES, paper.DEMANDS):
            model = paper.paper_model(gates)
            plant = Plant(model, paper.demand_profile(level, gates), noise=paper.DISTURBANCE)
            controller = Timed(make_controller(name, model), times)
            simulate(plant, controller, n0, 0.7 * gates.storage, paper.PERIODS)
        middle, high, worst = np.percentile(times, [50, 99, 100])
        print(
            f"{name}, {count} gates: median {middle:.1f} ms, mean {np.mean(times):.1f}, 99th "
            f"percentile {high:.1f}, worst {worst:.1f}"
        )


if __name__ == "__main__":
    main()
