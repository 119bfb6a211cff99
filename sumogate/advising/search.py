"""The search for the control that gains most: junction modes, gating and then settings.

The likeliest junction mode runs first. Where it jams, gating on top of it comes next, since a low
TTS early on lets all later runs end sooner. `race.py` says how choices are ranked.
"""

import warnings
from collections.abc import Sequence
from pathlib import Path

from calibration.result import Calibration
from controllers.perimeter.registry import NONE
from networks.city import City
from sumogate.advising.choices import Choices, junctions_of, under_junctions
from sumogate.advising.pilots import Pilot, best_pilot, fly_pilots, overloads
from sumogate.advising.race import Race
from sumogate.advising.trials import Conditions, Trials, flaw, ratio
from sumogate.calibrating.calibrate import QUICK_SEEDS
from sumogate.calibrating.procedure import NO_PAYOFF, calibrate_city
from sumogate.scenarios.calibration_file import load_calibration
from sumogate_base.enumerations import first_few
from sumogate_base.errors import InputError

_CLOSE = 1.03  # times the TTS of `none`; a few seeds do not rule out a choice as near as this
_UNLIKE = 0.9  # times another mode's TTS, from which on what its pilots showed may not hold


class Search:
    def __init__(
        self,
        cities: Sequence[City],
        conditions: Conditions,
        trials: Trials,
        race: Race,
        pilots: Path,
    ) -> None:
        """Among `cities`, which differ in their regions alone. The likeliest comes first."""
        self._cities, self._conditions, self._trials = cities, conditions, trials
        self._race, self._pilot_folder = race, pilots
        self._calibrations: dict[str, Calibration] = {}  # by the ungated choice
        self.pilots: list[Pilot] = []
        self.idle = False  # no vehicle drives
        self.on_gating = ""  # why it is not advised, in a sentence
        self.notes: list[str] = []  # on what else was not tried

    def winner(self, modes: Sequence[str] | None) -> str:
        """The best choice with these junction `modes`, or `none` if no other comes close."""
        race, trials, choices = self._race, self._trials, Choices(self._cities[0])
        allowed = choices.ungated(modes)
        first, *others = dict.fromkeys([*allowed[:1], NONE, *allowed])
        race.start(first, "junctions")
        self.idle = not any(run.tts for run in trials.outcomes(first).values())
        if self.idle:
            return NONE
        if allowed in ([], [NONE]) and modes != ["plan"]:
            self.notes.append("None of the city's signals can be adapted.")
        self._try_gating(first, reserve=len(race.seeds) * bool(others))
        leader, in_vain = race.leader, race.leader == first and bool(self.pilots)
        race.challenge(others, "junctions")
        if race.leader != leader and race.leader in allowed:
            gain = ratio(trials.outcomes(race.leader), trials.outcomes(first))
            if not in_vain or gain < _UNLIKE:
                self._try_gating(race.leader)
        leader, ungated = race.leader, junctions_of(race.leader)
        if leader != ungated:
            city, calibration = trials.city_of(leader), self._calibrations[ungated]
            variants = Choices(city).of_gates(leader, calibration)
            trials.cities |= dict.fromkeys(variants, city)
            race.challenge(variants, "settings")
        elif leader in allowed:
            race.challenge(choices.of_junctions(leader), "settings")
        if race.untried:
            self.notes.append(f"The budget left untried: {first_few(race.untried)}. Raise --runs.")
        return race.leader if race.leader != NONE else self._runner_up()

    def _runner_up(self) -> str:
        """`none` led on a seed or two, which rules out only those that it left well behind."""
        none, close = self._trials.outcomes(NONE), {}
        for label in self._trials.controllers:
            own = self._trials.outcomes(label)
            whole = not any(run.is_bound for run in own.values())
            if label != NONE and whole and not flaw(own, none) and ratio(own, none) < _CLOSE:
                close[label] = ratio(own, none)
        return min(close, key=close.__getitem__, default=NONE)

    def _try_gating(self, ungated: str, reserve: int = 0) -> None:
        """Challenge the leader `ungated` with gating, but keep a `reserve` of runs."""
        race, trials = self._race, self._trials
        under = under_junctions(ungated)
        cities = [city for city in self._cities if city.scenario.gates]
        if not cities:
            self.on_gating = "Gating is not possible, since no signal can meter a region's entry."
        elif not overloads(cities, trials.results(ungated).values()):
            self.on_gating = (
                f"Gating has nothing to gain: {under}, traffic does not flow worse as the streets "
                "fill."
            )
        elif race.left - reserve < len(race.seeds):
            self.on_gating = "The streets overload, but trying gating needs a higher --runs."
        elif city := self._region_that_pays(cities, ungated):
            try:
                calibration = self._calibrated(Choices(city).city_under(ungated))
            except InputError as error:
                self.on_gating = f"Gating was not tried, since the calibration failed: {error}"
                return
            if not (calibration.set_point or city.scenario.control.set_point):
                self.on_gating = f"Gating was not tried: {under}, the NFD shows no set point."
                return
            self._calibrations[ungated] = calibration
            gated = Choices(city).gated(ungated, calibration)
            trials.cities |= dict.fromkeys(gated, city)
            race.challenge(gated[:1], "gating")
            if race.left - reserve >= len(gated[1:]) * len(race.seeds):
                race.challenge(gated[1:], "gating")
            else:
                race.untried += gated[1:]
            self.on_gating = f"Gating was tried {under}, and something simpler did as well."
        else:
            self.on_gating = (
                f"Gating has nothing to gain: {under} the streets overload, but holding traffic "
                f"back saved no time in {len(self.pilots)} pilot runs."
            )

    def _region_that_pays(self, cities: list[City], ungated: str) -> City | None:
        varied = [Choices(city).city_under(ungated) for city in cities]
        runs = self._trials.results(ungated).values()
        worst = max(runs, key=lambda run: run.summary["tts_veh_h"])
        pilots = fly_pilots(varied, worst, self._conditions, self._pilot_folder)
        self.pilots += pilots
        best = best_pilot(pilots)
        if best is None and len(cities) == 1 and _may_pay(varied[0]):
            return cities[0]
        return cities[best.region - 1] if best else None

    def _calibrated(self, city: City) -> Calibration:
        own = self._conditions
        try:
            return load_calibration(city)
        except InputError:
            seeds = list(QUICK_SEEDS)
            with warnings.catch_warnings():
                # A pilot has gained over a whole run, which outweighs the calibration's doubt.
                warnings.filterwarnings("ignore", NO_PAYOFF)
                calibrate_city(city, seeds, own.until, own.jobs, False, own.progress, own.scale)
        return load_calibration(city)


def _may_pay(city: City) -> bool:
    """Whether the user has calibrated `city` already, and found that gating pays."""
    try:
        return not load_calibration(city).doubt
    except InputError:
        return False
