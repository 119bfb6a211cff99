"""The peak rate at which a city's centre just overloads, found in a few short runs.

The centre is overloaded once its speed is under half of that in light traffic, which is the
critical point of Greenshields' model. It is "just" overloaded while it keeps over a quarter.
"""

import math
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from networks.generators.morning_peak import PEAK_S, peak_times, write_trips
from sumogate.mapping.draft import SEED, Draft, Minute, speed
from sumogate.mapping.drain_check import LightRun

OVERLOADED, GRIDLOCKED = 0.5, 0.25  # speeds, against those in light traffic
MAX_TRIALS = 5
WINDOW = 6  # minutes; a whole number of the usual cycles
_DOUBLING_S, _RISE_S = 600, 3600
_STILL_RISING = 1.15  # from one window to the next, in which the demand grows by half
_OVER_CAPACITY = 1.4  # a 20-minute peak must also fill the streets before they overload
_STEP = 1.15
_MAP_JAMMED = 0.2  # the speed of all traffic, with what waits to enter, against the light one


@dataclass(frozen=True)
class Trial:
    """A run of the peak. The speeds are those of its slowest window, against the light ones."""

    veh_h: int
    centre_speed: float
    map_speed: float

    @property
    def overloaded(self) -> bool:
        return self.centre_speed < OVERLOADED

    @property
    def too_heavy(self) -> bool:
        return self.centre_speed < GRIDLOCKED or self.map_speed < _MAP_JAMMED


def write_peak(draft: Draft, veh_h: float) -> int:
    """Make the peak of `veh_h` the demand of `draft`, and return the number of its trips."""
    random = np.random.default_rng(SEED)
    trips = draft.trip_ends.commutes(peak_times(veh_h, random), random)
    write_trips(trips, draft.demand_path)
    return len(trips)


def size_peak(
    draft: Draft, light: LightRun, progress: Callable[[float], None]
) -> tuple[Trial, list[Trial]]:
    """The chosen trial and all of them, for a `draft` and its `light` run.

    `progress` gets the share done of the most runs that this may take.
    """
    trials: list[Trial] = []
    veh_h = _OVER_CAPACITY * max(light.veh_h, _capacity(draft, light.veh_h))
    while len(trials) < MAX_TRIALS:
        progress((1 + len(trials)) / (1 + MAX_TRIALS))
        trials.append(last := _try_peak(draft, int(float(f"{veh_h:.3g}")), light))
        if last.overloaded and not last.too_heavy:
            return last, trials
        low = max((own.veh_h for own in trials if not own.too_heavy), default=0)
        high = min((own.veh_h for own in trials if own.too_heavy), default=0)
        step = _STEP ** len(trials)
        veh_h = math.sqrt(low * high) or low * step or high / step
    bearable = [own for own in trials if not own.too_heavy]
    if bearable:
        return max(bearable, key=lambda own: own.veh_h), trials
    return min(trials, key=lambda own: own.veh_h), trials


def _capacity(draft: Draft, start_veh_h: float) -> float:
    """The most trips an hour that end, under a demand that doubles every ten minutes."""
    random, scale_s = np.random.default_rng(SEED), _DOUBLING_S / math.log(2)
    unit = start_veh_h / 3600 * scale_s  # by the time t, unit * (exp(t / scale) - 1) have started
    started = np.arange(int(unit * math.expm1(_RISE_S / scale_s)))
    write_trips(
        draft.trip_ends.commutes(scale_s * np.log1p(started / unit), random), draft.demand_path
    )
    arrived: list[int] = []
    with closing(draft.minutes(_RISE_S)) as run:
        for minute in run:
            arrived.append(minute.arrived)
            before, now = sum(arrived[-2 * WINDOW : -WINDOW]), sum(arrived[-WINDOW:])
            backlog = (
                minute.running + minute.waiting
            )  # with few vehicles, chance alone may level it
            if len(arrived) > 2 * WINDOW and now < _STILL_RISING * before and backlog > 2 * now:
                break
    return float(np.convolve(arrived, np.ones(WINDOW)).max()) * 60 / WINDOW


def _try_peak(draft: Draft, veh_h: int, light: LightRun) -> Trial:
    write_peak(draft, veh_h)
    # Medians, since a junction that locks in the light run must not lower its speeds.
    free = {
        where: float(np.median([own for m in light.minutes if (own := speed([m], where))] or [1]))
        for where in ("centre", "map")
    }
    trial = Trial(veh_h, math.inf, math.inf)
    minutes: list[Minute] = []
    with closing(draft.minutes(PEAK_S)) as run:
        for minute in run:
            minutes.append(minute)
            if len(minutes) < 2 * WINDOW:
                continue
            window = minutes[-WINDOW:]
            running = sum(own.running for own in window)
            on_map = running / max(1, running + sum(own.waiting for own in window))
            trial = Trial(
                veh_h,
                min(trial.centre_speed, speed(window, "centre") / free["centre"] or 1),
                min(trial.map_speed, on_map * speed(window, "map") / free["map"] or 1),
            )
            if trial.too_heavy:
                break
    return trial
