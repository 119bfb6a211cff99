"""The peak rate at which a city's centre just overloads, found in a few short runs.

The centre is overloaded once its speed is under half of that in light traffic, which is the
critical point of Greenshields' model. It is "just" overloaded while it keeps over a quarter, and
the city still empties before the configuration ends.
"""

import math
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace

import numpy as np

from networks.generators.morning_peak import PEAK_S, peak_times, write_trips
from sumogate.mapping.draft import CLEARING_S, SEED, Draft, Minute, speed
from sumogate.mapping.drain_check import LightRun

OVERLOADED, GRIDLOCKED = 0.5, 0.25  # speeds, against those in light traffic
MAX_TRIALS = 5
WINDOW = 6  # minutes; a whole number of the usual cycles
_DOUBLING_S, _RISE_S = 600, 3600
_STILL_RISING = 1.15  # from one window to the next, in which the demand grows by half
_OVER_CAPACITY = 1.5  # a 20-minute peak must also fill the streets before they overload
_STEP = 1.15  # from one trial to the next, until they enclose the answer
_CLOSE = 1.08  # demands nearer than this differ less than seeds do
_FEW = 100  # vehicles, which cost little to simulate
MAP_JAMMED = 0.15  # the speed of all traffic, with what waits to enter, against the light one


@dataclass(frozen=True)
class Trial:
    """A run of the peak. The speeds are those of its slowest window, against the light ones."""

    veh_h: int
    centre_speed: float = math.inf
    map_speed: float = math.inf
    empty_at_s: float | None = None
    teleports: int = 0

    @property
    def overloaded(self) -> bool:
        return self.centre_speed < OVERLOADED

    @property
    def jammed(self) -> bool:
        return self.centre_speed < GRIDLOCKED or self.map_speed < MAP_JAMMED

    @property
    def too_heavy(self) -> bool:
        return self.empty_at_s is None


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
        if low and high and high < _CLOSE * low:
            break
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
            piled_up = minute.left > 2 * now  # with few vehicles, chance alone may level the rise
            if len(arrived) > 2 * WINDOW and now < _STILL_RISING * before and piled_up:
                break
    return float(np.convolve(arrived, np.ones(WINDOW)).max()) * 60 / WINDOW


def _try_peak(draft: Draft, veh_h: int, light: LightRun) -> Trial:
    write_peak(draft, veh_h)
    # Medians, since a junction that locks in the light run must not lower its speeds.
    free = {
        where: float(np.median([own for m in light.minutes if (own := speed([m], where))] or [1]))
        for where in ("centre", "map")
    }
    trial, end_s = Trial(veh_h), PEAK_S + CLEARING_S
    minutes: list[Minute] = []
    with closing(draft.minutes(end_s)) as run:
        for minute in run:
            minutes.append(minute)
            window, time_s = minutes[-WINDOW:], 60.0 * len(minutes)
            trial = replace(trial, teleports=trial.teleports + len(minute.stuck))
            if time_s > PEAK_S:
                if not minute.left:
                    return replace(trial, empty_at_s=time_s)
                # A jam is costly to simulate, and one that clears this slowly will outlast the run.
                can_arrive = sum(own.arrived for own in window) * (end_s - time_s) / (60 * WINDOW)
                if minute.left > max(_FEW, can_arrive):
                    break
            elif len(minutes) >= 2 * WINDOW:
                trial = _slowest(trial, window, free)
                if trial.jammed:
                    break
    return trial


def _slowest(trial: Trial, window: list[Minute], free: dict[str, float]) -> Trial:
    """The `trial` with the speeds of this `window`, against the `free` ones, if they are lower."""
    on_map = sum(own.running for own in window) / max(1, sum(own.left for own in window))
    return replace(
        trial,
        centre_speed=min(trial.centre_speed, speed(window, "centre") / free["centre"] or 1),
        map_speed=min(trial.map_speed, on_map * speed(window, "map") / free["map"] or 1),
    )
