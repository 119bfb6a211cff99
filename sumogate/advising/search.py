"""The search: a race over the junctions' modes, then over gating, then over the leader's settings.

All choices meet the same seeds. Each has one run at first, and gets more while it keeps up.
"""

import numpy as np

from calibration.overload import passes_peak
from calibration.payoff import MIN_GAIN
from calibration.result import Calibration
from controllers.perimeter.registry import NONE
from networks.city import City
from sumogate.advising.choices import Choices, describe
from sumogate.advising.trials import Conditions, Trials
from sumogate.calibrating.calibrate import SEEDS
from sumogate.calibrating.procedure import calibrate_city
from sumogate.scenarios.calibration_file import load_calibration
from sumogate_base.errors import InputError

FIRST_SEED = 2001
# Times the leader's TTS, up to which a choice stays after one seed, two, and so on.
_KEEPS_UP = (1.2, 1.06, 1.03)
_WORTH_A_SETTING = 0.98  # a smaller lead over the plainer choice is chance
_GATING_RUNS = 2  # fewer are not worth a calibration


class Search:
    def __init__(self, conditions: Conditions, trials: Trials, budget: int) -> None:
        self._conditions, self._trials, self._budget = conditions, trials, budget
        self._choices = Choices(conditions.city)
        self.idle = False  # no vehicle drives
        self.notes: list[str] = []  # on what was not tried, and why

    @property
    def _left(self) -> int:
        return self._budget - len(self._trials.pairs)

    def winner(self) -> str:
        """The best choice other than `none`, or `none` if no other could be tried."""
        ungated = self._choices.ungated()
        self._trials.run([(label, FIRST_SEED) for label in ungated[:2]], "junctions")
        self.idle = not self._trials.rows(NONE)["tts_veh_h"].any()
        if self.idle:
            self.notes.append("No vehicle drives, so there is nothing to control.")
            return NONE
        if len(ungated) == 1:
            self.notes.append("None of the city's signals can be adapted.")
        best = self._race(ungated, "junctions", self._budget // 2 - len(self._trials.pairs))
        if untried := [label for label in ungated if label not in self._trials.controllers]:
            self.notes.append(f"The budget left {', '.join(untried)} untried. Raise --runs.")
        leader = best
        if calibration := self._calibration_for(best):
            gated = self._choices.gated(best, calibration)
            leader = self._race([best, *gated], "gating", self._left * 2 // 3, defended=True)
        if calibration and leader != best:
            variants = self._choices.of_gates(leader, calibration)
        else:
            variants = self._choices.of_junctions(leader)
        refined = self._race([leader, *variants], "settings", self._left, defended=True)
        if self._trials.ratio(refined, leader) < _WORTH_A_SETTING:
            leader = refined
        return leader if leader != NONE else self._runner_up()

    def _runner_up(self) -> str:
        """`none` led on a seed or two, which rules out only those that it left far behind."""
        trials = self._trials
        close = [
            label
            for label in trials.controllers[1:]
            if trials.ratio(label, NONE) < _KEEPS_UP[-1] and not trials.flaw(label, NONE)
        ]
        return min(close, key=lambda label: trials.ratio(label, NONE), default=NONE)

    def _race(self, entrants: list[str], stage: str, runs: int, defended: bool = False) -> str:
        """The leader among `entrants`, after at most `runs` more. The first has run already.

        If that is `defended`, as the plainer choice, the race ends once no other is ahead of it.
        """
        trials, field = self._trials, entrants
        limit = len(trials.pairs) + min(runs, self._left)
        for seed, margin in enumerate(_KEEPS_UP, FIRST_SEED):
            room = max(0, limit - len(trials.pairs))
            missing = [label for label in field if (label, seed) not in trials.pairs]
            racing = [label for label in field if label not in missing[room:]]
            if len(racing) < 2:
                break
            trials.run([(label, seed) for label in racing], stage)
            sound = [label for label in racing if not trials.flaw(label, NONE)] or racing[:1]
            field = sorted(sound, key=lambda label: self._mean_log(label, seed))
            if defended and field[0] == entrants[0]:
                break
            lead = self._mean_log(field[0], seed)
            field = [own for own in field if self._mean_log(own, seed) <= lead + np.log(margin)]
        return field[0]

    def _mean_log(self, controller: str, last_seed: int) -> float:
        tts = self._trials.rows(controller)["tts_veh_h"].loc[:last_seed]
        return float(np.log(tts.clip(lower=1e-9)).mean())

    def _calibration_for(self, ungated: str) -> Calibration | None:
        """The calibration under the junctions of `ungated`, if gating could gain there."""
        city, under = self._choices.city_under(ungated), describe(ungated)
        under = f"Under {under.removesuffix(' without gating')}" if ungated != NONE else "As it is"
        tables = (run.region.dropna(subset=["n_true"]) for run in self._trials.results(ungated))
        series = [(own["n_true"].to_numpy(), own["outflow_true"].to_numpy()) for own in tables]
        if not any(len(n) and passes_peak(n, outflow) for n, outflow in series):
            self.notes.append(
                f"{under}, the region's outflow does not fall as it fills, so gating has nothing "
                "to gain and was not tried."
            )
            return None
        if self._left * 2 // 3 < _GATING_RUNS:
            self.notes.append("The region overloads, but trying gating needs a higher --runs.")
            return None
        try:
            calibration = self._calibrated(city)
        except InputError as error:
            self.notes.append(f"Gating was not tried, since the calibration failed: {error}")
            return None
        # A gain that may be chance is for the runs to settle.
        payoff = calibration.payoff
        doubt = "" if payoff and payoff.gain >= MIN_GAIN else calibration.doubt
        if not (calibration.set_point or city.scenario.control.set_point):
            doubt = "the NFD has no set point"
        if doubt:
            self.notes.append(f"{under}, gating was not tried: {doubt}.")
        return None if doubt else calibration

    def _calibrated(self, city: City) -> Calibration:
        own = self._conditions
        try:
            return load_calibration(city)
        except InputError:
            calibrate_city(city, list(SEEDS), own.until, own.jobs, False, own.progress)
        return load_calibration(city)
