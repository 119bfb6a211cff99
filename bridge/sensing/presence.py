"""Presence detectors at adapted signals: how many vehicles a zone holds, and how many stand.

A zone gives what SUMO's lane-area detector would, for the vehicles whose front is in it. But that
detector works in every step, and a zone reads its lanes only when a rule asks.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from bridge.run_setup import RunSetup
from bridge.sensing.injected_faults import FAILURES_WITHIN_S
from bridge.sumo.connection import Sumo
from networks.detectors.junction_zones import Zone, zones_of
from networks.detectors.region_loops import Layout
from networks.signals.plans import milliseconds

HALTING_M_S = 1.0
_Part = tuple[str, float, float]  # a lane and two positions, which are infinite at its ends


@dataclass(slots=True)
class Moment:
    now_ms: int = 0


class LiveZone:
    """A sound detector. A count that takes several calls is made at most once a step."""

    def __init__(self, sumo: Sumo, zone: Zone, moment: Moment) -> None:
        self.storage, self.zone, self._moment = zone.storage, zone, moment
        self._count: Callable[[str], float] = sumo.lane.getLastStepVehicleNumber
        self._names, self._class = sumo.lane.getLastStepVehicleIDs, sumo.vehicle.getVehicleClass
        self._position, self._speed = sumo.vehicle.getLanePosition, sumo.vehicle.getSpeed
        self._parts = self._last(math.inf)
        self._nearer: dict[float, list[_Part]] = {}
        simple = [] if zone.classes else [p for p in self._parts if p[1:] == (-math.inf, math.inf)]
        self._whole = [lane for lane, _, _ in simple]
        self._partial = [part for part in self._parts if part not in simple]
        self._read_ms = self._halted_ms = -1
        self._lane = self._whole[0] if len(self._whole) == len(self._parts) == 1 else ""
        lengths_m = [own.end_m - own.start_m for own in zone.stretches]
        ends_m = (own.end_m + sum(lengths_m[:at]) for at, own in enumerate(zone.stretches))
        self._scanned = list(zip(self._parts, ends_m, strict=True))
        self._vehicles = self._halted = 0.0

    def _last(self, length_m: float) -> list[_Part]:
        """The zone's downstream end, for that length."""
        parts = []
        for own in self.zone.stretches:
            if length_m > 0:
                start_m = max(own.start_m, own.end_m - length_m) or -math.inf
                parts.append(
                    (own.lane.id, start_m, own.end_m if own.end_m < own.lane.length else math.inf)
                )
            length_m -= own.end_m - own.start_m
        return parts

    def _on(self, parts: list[_Part]) -> Sequence[str]:
        """From upstream downwards, as SUMO lists a lane's vehicles."""
        found: tuple[str, ...] = ()
        for lane, start_m, end_m in parts:
            if names := self._names(lane):
                if start_m > 0:
                    names = names[bisect_left(names, start_m, key=self._position) :]
                if end_m < math.inf:
                    names = names[: bisect_left(names, end_m, key=self._position)]
                found = names + found
        classes = self.zone.classes
        return [name for name in found if self._class(name) in classes] if classes else found

    @property
    def names(self) -> Sequence[str]:
        """For transponders, which say who they are. No rule sees these."""
        return self._on(self._parts)

    @property
    def vehicles(self) -> float:
        if self._lane:
            return self._count(self._lane)
        if self._read_ms != self._moment.now_ms:
            count = sum(map(self._count, self._whole))
            self._vehicles = count + len(self._on(self._partial)) if self._partial else count
            self._read_ms = self._moment.now_ms
        return self._vehicles

    @property
    def halted(self) -> float:
        if self._halted_ms != self._moment.now_ms:
            speeds = map(self._speed, self._on(self._parts))
            self._halted = sum(map(HALTING_M_S.__gt__, speeds))
            self._halted_ms = self._moment.now_ms
        return self._halted

    @property
    def moving(self) -> float:
        return sum(map(HALTING_M_S.__le__, map(self._speed, self._on(self._parts))))

    def _first(self, moving: bool = False) -> tuple[str, float] | None:
        """The first vehicle, or the first that is `moving`, and its way to the zone's end."""
        classes = self.zone.classes
        for (lane, start_m, end_m), to_end_m in self._scanned:
            for name in reversed(self._names(lane)):
                if (position := self._position(name)) < start_m:
                    break
                seen = position < end_m and (not classes or self._class(name) in classes)
                if seen and not (moving and self._speed(name) < HALTING_M_S):
                    return name, to_end_m - position
        return None

    @property
    def flows(self) -> bool:
        return self._first(True) is not None

    @property
    def head_stands(self) -> bool:
        first = self._first()
        return first is not None and self._speed(first[0]) < HALTING_M_S

    def occupied(self, length_m: float) -> bool:
        first = self._first()
        return first is not None and first[1] <= length_m

    def within(self, length_m: float) -> float:
        if length_m not in self._nearer:
            self._nearer[length_m] = self._last(length_m)
        return len(self._on(self._nearer[length_m]))

    @property
    def reports(self) -> bool:
        return True


class FaultyZone(LiveZone):
    """From `onset_ms` on it is dead, stuck or silent. Until then it is noisy."""

    def fail(self, kind: str, onset_ms: float, noise: float, random: np.random.Generator) -> None:
        self._kind, self._onset_ms, self._noise, self._random = kind, onset_ms, noise, random
        self._frozen: tuple[float, float] | None = None
        self._gain = (-1, 1.0)

    def _reading(self) -> tuple[float, float]:
        now_ms = self._moment.now_ms
        if self._frozen:
            return self._frozen
        if self._gain[0] != now_ms:
            self._gain = now_ms, max(0.0, self._random.normal(1, self._noise))
        true = super().vehicles, super().halted
        reading = round(true[0] * self._gain[1]), round(true[1] * self._gain[1])
        if now_ms >= self._onset_ms:
            self._frozen = reading if self._kind == "stuck" else (0, 0)
        return self._frozen or reading

    @property
    def vehicles(self) -> float:
        return self._reading()[0]

    @property
    def halted(self) -> float:
        return self._reading()[1]

    @property
    def moving(self) -> float:
        return self.vehicles - self.halted

    @property
    def flows(self) -> bool:
        return self.moving > 0

    def occupied(self, length_m: float) -> bool:
        return self.within(length_m) > 0

    @property
    def head_stands(self) -> bool:
        return self.halted > 0 and (bool(self._frozen) or super().head_stands)

    def within(self, length_m: float) -> float:
        vehicles = self.vehicles
        return vehicles if self._frozen else round(super().within(length_m) * self._gain[1])

    @property
    def reports(self) -> bool:
        return self._kind != "dropout" or self._moment.now_ms < self._onset_ms


def live_zones(sumo: Sumo, setup: RunSetup, layout: Layout, moment: Moment) -> dict[Zone, LiveZone]:
    """The zones of a `layout`, with the shares of faults that `setup` asks of the region's loops.

    They take the time from `moment`.
    """
    scenario, zones = setup.city.scenario, zones_of(layout.junctions)
    faults, random = scenario.detectors, np.random.default_rng([setup.seed, 2**21])
    shares = np.cumsum([faults.dead_share, faults.stuck_share, faults.dropout_share])
    kinds = np.searchsorted(shares * len(zones) - 1e-9, random.permutation(len(zones)), "right")
    live = {}
    for zone, place in zip(zones, kinds.tolist(), strict=True):
        kind = ("dead", "stuck", "dropout", "")[place]
        live[zone] = own = (FaultyZone if kind or faults.noise else LiveZone)(sumo, zone, moment)
        if isinstance(own, FaultyZone):
            onset_s = random.uniform(0, min(scenario.simulation.duration_s, FAILURES_WITHIN_S))
            onset_ms = milliseconds(setup.city.begin_s + onset_s * (kind != "dead"))
            own.fail(kind, onset_ms if kind else math.inf, faults.noise, random)
    return live
