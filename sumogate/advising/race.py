"""Ranking choices on a few shared seeds, at the least cost in runs.

The leader has run on all seeds. Challengers meet them one by one. A challenger's run is ended, and
the challenger dropped, as soon as it has spent too much time to take the lead.
"""

import math
from collections.abc import Sequence

from controllers.perimeter.registry import NONE
from sumogate.advising.trials import Trials, flaw, ratio

FIRST_SEED = 2001
_KEEPS_UP = 1.05  # times the leader's TTS, up to which a challenger meets the next seed
_WORTH_A_CHANGE = 0.98  # a smaller lead is chance
_BEHIND_A_GRIDLOCK = 1.5  # times the TTS at which the leader was ended, whose true one is higher
_FINALISTS = 2


class Race:
    def __init__(self, trials: Trials, seeds: int, budget: int) -> None:
        """On so many `seeds`, with at most `budget` runs among the `trials`."""
        self._trials, self._budget = trials, budget
        self.seeds = range(FIRST_SEED, FIRST_SEED + seeds)
        self.leader = ""
        self.untried: list[str] = []  # for want of runs

    @property
    def left(self) -> int:
        return self._budget - len(self._trials)

    def start(self, controller: str, stage: str) -> None:
        """Make `controller` the leader, under a bar called `stage`."""
        self._trials.run({(controller, seed): math.inf for seed in self.seeds}, stage)
        self.leader = controller

    def challenge(self, controllers: Sequence[str], stage: str) -> None:
        """Let the best of `controllers` take the lead, if it is clearly ahead on all seeds."""
        trials, later = self._trials, len(self.seeds) - 1
        field = list(controllers[: max(0, self.left - later)])
        self.untried += controllers[len(field) :]
        if len(field) == 1:  # its seeds can run side by side
            trials.run({(field[0], seed): self._usual_limit(seed) for seed in self.seeds}, stage)
        for seed in self.seeds:
            trials.run({(label, seed): self._limit(label, seed) for label in field}, stage)
            field = sorted(filter(self._keeps_up, field), key=self._against_leader)
            if seed == FIRST_SEED and len(field) > 1:
                field = field[: min(_FINALISTS, self.left // max(1, later))] if later else field
        if field and self._wins(field[0]):
            self.leader = field[0]

    def _usual_limit(self, seed: int) -> float:
        """A seed on which the leader was lucky does not count against a challenger."""
        runs = self._trials.outcomes(self.leader)
        if not all(run.is_sound for run in runs.values()):
            return math.inf
        if any(run.is_bound for run in runs.values()):
            return _BEHIND_A_GRIDLOCK * max(run.tts for run in runs.values())
        typical = math.prod(run.tts ** (1 / len(runs)) for run in runs.values())
        return _KEEPS_UP * max(runs[seed].tts, typical)

    def _limit(self, controller: str, seed: int) -> float:
        """On the last seed, the TTS at which the geometric means of it and the leader meet."""
        limit, leader = self._usual_limit(seed), self._trials.outcomes(self.leader)
        inexact = math.isinf(limit) or any(run.is_bound for run in leader.values())
        if inexact or seed != self.seeds[-1] or seed == FIRST_SEED:
            return limit
        earlier = ratio(self._trials.outcomes(controller), leader) ** (len(self.seeds) - 1)
        return leader[seed].tts / earlier

    def _keeps_up(self, controller: str) -> bool:
        own, leader = map(self._trials.outcomes, (controller, self.leader))
        # A run's own count of its TTS lags, so it may finish a little beyond its limit.
        behind = (run.is_bound or run.tts > self._usual_limit(seed) for seed, run in own.items())
        return not (flaw(own, leader) or any(behind))

    def _against_leader(self, controller: str) -> float:
        return ratio(*map(self._trials.outcomes, (controller, self.leader)))

    def _wins(self, controller: str) -> bool:
        own, leader = map(self._trials.outcomes, (controller, self.leader))
        if flaw(leader, own) or any(run.is_bound for run in leader.values()):
            return True
        return ratio(own, leader) < (1.0 if controller == NONE else _WORTH_A_CHANGE)
