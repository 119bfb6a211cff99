"""The drained runs of a search or a confirmation, in a comparison that grows round by round."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from networks.city import City
from sumogate.experiments.comparison_tables import Comparison
from sumogate.experiments.dispatch import run_plan
from sumogate.experiments.tasks import make_plan
from sumogate.runs.plugins import parse_choice
from sumogate.runs.result_files import RunResult
from sumogate.runs.run_options import RunOptions
from sumogate_base.errors import RunError


@dataclass(frozen=True)
class Conditions:
    """What all runs of one advice share."""

    city: City
    scale: float
    until: float | None
    jobs: int | None
    scheduler: str | None
    progress: bool


class Trials:
    def __init__(self, conditions: Conditions, folder: Path) -> None:
        self._conditions, self._folder = conditions, folder
        self.pairs: list[tuple[str, int]] = []  # controller and seed of each run so far
        self.comparison: Comparison | None = None

    def run(self, pairs: Iterable[tuple[str, int]], stage: str) -> None:
        """Make the runs of these `pairs` that are missing, under a bar called `stage`."""
        own, new = self._conditions, [pair for pair in pairs if pair not in self.pairs]
        if not new:
            return
        self.pairs += new
        choices = [parse_choice(label) for label in self.controllers]
        options = [
            RunOptions(seed, own.until, own.scale, "detectors", "auto", drain=True)
            for seed in sorted({seed for _, seed in self.pairs})
        ]
        plan = make_plan(own.city, choices, options, {}, {}, estimates=False)
        tasks = [
            task for task in plan.tasks if (task.choice.label, task.options.seed) in self.pairs
        ]
        self.comparison = run_plan(
            replace(plan, tasks=tasks), self._folder, own.jobs, own.scheduler, own.progress, stage
        )
        runs = self.comparison.runs
        for failed in runs[runs["status"] != "complete"].to_dict("records")[:1]:
            raise RunError(
                f"{failed['controller']} failed on seed {failed['seed']}: {failed['error']} "
                "The same command goes on from the finished runs."
            )

    @property
    def controllers(self) -> list[str]:
        return list(dict.fromkeys(label for label, _ in self.pairs))

    def rows(self, controller: str) -> pd.DataFrame:
        """The runs of `controller`, by seed."""
        assert self.comparison is not None
        runs = self.comparison.runs
        return runs[runs["controller"] == controller].set_index("seed").sort_index()

    def results(self, controller: str) -> list[RunResult]:
        return [RunResult.load(self._folder / name) for name in self.rows(controller)["folder"]]

    def ratio(self, controller: str, other: str) -> float:
        """The geometric mean of the TTS of `controller` over that of `other`, on shared seeds."""
        logs = self.log_ratios(controller, other)
        return math.exp(sum(logs) / len(logs))

    def log_ratios(self, controller: str, other: str) -> list[float]:
        own, others = (
            self.rows(name)["tts_veh_h"].clip(lower=1e-9) for name in (controller, other)
        )
        return [math.log(ratio) for ratio in (own / others).dropna()]

    def flaw(self, controller: str, baseline: str) -> str:
        """What makes the TTS of `controller` no fair match for that of `baseline`, if anything."""
        own = self.rows(controller)
        others = self.rows(baseline).reindex(own.index).dropna(subset=["tts_veh_h"])
        if own["signal_violations"].sum():
            return "its signals were unsafe"
        lost, usual = ((rows["trips_unfinished"] + rows["trips_removed"]) for rows in (own, others))
        # A few more are chance where SUMO removes vehicles anyway.
        if lost[others.index].sum() > 1.05 * usual.sum() + 0.001 * others["trips_completed"].sum():
            return "it left more trips unfinished or removed"
        return ""
