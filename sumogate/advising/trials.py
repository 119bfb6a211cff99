"""The drained runs of a search or a confirmation, in a comparison that grows round by round.

A run may be given a limit on its TTS, and is ended once it passes that. Its TTS is then a lower
bound, as is that of a run which gridlocked. The limit is part of the run's name, so a resumed
advice never takes such a run for a whole one.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from bridge.sumo.stop_condition import GRIDLOCK, TTS_LIMIT
from networks.city import City
from sumogate.experiments.comparison_tables import Comparison
from sumogate.experiments.dispatch import run_plan
from sumogate.experiments.tasks import make_plan
from sumogate.runs.plugins import parse_choice
from sumogate.runs.result_files import RunResult
from sumogate.runs.run_options import RunOptions
from sumogate_base.errors import RunError

Pair = tuple[str, int]  # a controller and a seed
_CHANCE_LOSS = 0.001  # of the trips


@dataclass(frozen=True)
class Conditions:
    """What all runs of one advice share."""

    scale: float
    until: float | None
    jobs: int | None
    scheduler: str | None
    progress: bool


@dataclass(frozen=True)
class Outcome:
    """What the advice needs to know of one run."""

    tts: float  # veh·h
    ended_by: str = ""
    unsafe: bool = False
    completed: int = 0
    lost: int = 0  # trips that SUMO removed, or that were left standing in an otherwise whole run

    @classmethod
    def of(cls, run: RunResult) -> "Outcome":
        summary = run.summary
        own = cls(
            summary["tts_veh_h"],
            summary["ended_by"],
            bool(summary["signal_violations"]),
            summary["trips_completed"],
            summary["trips_removed"],
        )
        return own if own.is_bound else replace(own, lost=own.lost + summary["trips_unfinished"])

    @property
    def is_bound(self) -> bool:
        """Whether the run was ended early, so that its true TTS is higher."""
        return self.ended_by in (TTS_LIMIT, GRIDLOCK)

    @property
    def is_sound(self) -> bool:
        """Whether its TTS may set a limit for others. Lost trips would flatter it."""
        return not self.unsafe and self.lost <= _CHANCE_LOSS * self.completed


class Trials:
    def __init__(self, conditions: Conditions, folder: Path, city: City) -> None:
        """Runs under `conditions`, stored in `folder`, on `city` unless `cities` names another."""
        self._conditions, self._folder, self._city = conditions, folder, city
        self.cities: dict[str, City] = {}  # by controller
        self._limits: dict[Pair, float] = {}
        self._results: dict[Pair, RunResult] = {}
        self.comparison: Comparison | None = None  # the one that grew last

    def __len__(self) -> int:
        return len(self._limits)

    def city_of(self, controller: str) -> City:
        return self.cities.get(controller, self._city)

    def run(self, limits: Mapping[Pair, float], stage: str) -> None:
        """Make the missing runs of `limits`, each up to its TTS, under a bar called `stage`."""
        new = {pair: limit for pair, limit in limits.items() if pair not in self._limits}
        self._limits |= new
        cities = {self.city_of(label).scenario.path: self.city_of(label) for label, _ in new}
        for city in cities.values():
            self._run_on(city, stage)

    def _run_on(self, city: City, stage: str) -> None:
        own = self._conditions
        wanted = {
            (label, seed): RunOptions(
                seed, own.until, own.scale, "detectors", "auto", True, tts_limit=_rounded(limit)
            )
            for (label, seed), limit in self._limits.items()
            if self.city_of(label) is city
        }
        choices = [parse_choice(label) for label in dict.fromkeys(label for label, _ in wanted)]
        options = sorted(dict.fromkeys(wanted.values()), key=lambda option: option.seed or 0)
        plan = make_plan(city, choices, options, {}, {}, estimates=False)
        tasks = [
            task
            for task in plan.tasks
            if wanted.get((task.choice.label, task.options.seed or 0)) == task.options
        ]
        # A comparison has one scenario, so each further region has its own.
        name = self._folder.name + f"-{city.scenario.folder.name}" * (city is not self._city)
        folder = self._folder.with_name(name)
        self.comparison = run_plan(
            replace(plan, tasks=tasks), folder, own.jobs, own.scheduler, own.progress, stage
        )
        for row in self.comparison.runs.to_dict("records"):
            if row["status"] != "complete":
                raise RunError(
                    f"{row['controller']} failed on seed {row['seed']}: {row['error']} "
                    "The same command goes on from the finished runs."
                )
            self._results[row["controller"], row["seed"]] = RunResult.load(folder / row["folder"])

    @property
    def controllers(self) -> list[str]:
        return list(dict.fromkeys(label for label, _ in self._limits))

    def results(self, controller: str) -> dict[int, RunResult]:
        """The runs of `controller`, by seed."""
        pairs = sorted(pair for pair in self._results if pair[0] == controller)
        return {pair[1]: self._results[pair] for pair in pairs}

    def outcomes(self, controller: str) -> dict[int, Outcome]:
        """Of `controller`, by seed."""
        return {seed: Outcome.of(run) for seed, run in self.results(controller).items()}


def _rounded(limit: float) -> float | None:
    return None if math.isinf(limit) else float(f"{limit:.6g}")


def ratio(own: Mapping[int, Outcome], other: Mapping[int, Outcome]) -> float:
    """The geometric mean of the `own` TTS over the `other`, on the seeds that both have."""
    shared = sorted(own.keys() & other.keys())
    logs = [math.log(max(own[seed].tts, 1e-9) / max(other[seed].tts, 1e-9)) for seed in shared]
    return math.exp(sum(logs) / len(logs))


def flaw(own: Mapping[int, Outcome], other: Mapping[int, Outcome]) -> str:
    """What makes the `own` TTS no fair match for the `other`, by seed, if anything."""
    if any(run.unsafe for run in own.values()):
        return "its signals were unsafe"
    shared = own.keys() & other.keys()
    lost, usual = (sum(runs[seed].lost for seed in shared) for runs in (own, other))
    # A few more are chance where SUMO removes vehicles anyway.
    if lost > 1.05 * usual + _CHANCE_LOSS * sum(own[seed].completed for seed in shared):
        return "it left more trips unfinished or removed"
    return ""
