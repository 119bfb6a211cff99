"""The detectors of adapted signals as they read now, their faults, and whether to trust them."""

import math
from dataclasses import dataclass

import numpy as np

from bridge.run_setup import RunSetup
from bridge.sensing.injected_faults import FAILURES_WITHIN_S
from bridge.sumo.connection import Sumo
from controllers.junctions import approach as junction
from controllers.junctions.approach import Approach
from networks.detectors.junction_zones import Zone, zones_of
from networks.detectors.region_loops import Layout
from networks.signals.plans import milliseconds

CHECK_MS = 10_000
_SILENT_MS = 300_000  # a junction at which no reading changes for this long is blind or empty
_MISSED_VEH = 20  # cross the stop line unseen by a sound zone less than once in a hundred
_TURNS_KEPT = 0.8  # of the turning counts after each period, which follows a quarter of an hour


@dataclass(slots=True)
class Moment:
    now_ms: int = 0


class LiveZone:
    """Read from SUMO only when asked, and at most once a step."""

    def __init__(self, sumo: Sumo, zone: Zone, moment: Moment) -> None:
        self.storage, self._id, self._moment = zone.storage, zone.id, moment
        self._count = sumo.lanearea.getLastStepVehicleNumber
        self._count_halted = sumo.lanearea.getLastStepHaltingNumber
        self._read_ms = self._halted_ms = -1
        self._vehicles = self._halted = 0.0

    @property
    def vehicles(self) -> float:
        if self._read_ms != self._moment.now_ms:
            self._read_ms, self._vehicles = self._moment.now_ms, self._count(self._id)
        return self._vehicles

    @property
    def halted(self) -> float:
        if self._halted_ms != self._moment.now_ms:
            self._halted_ms, self._halted = self._moment.now_ms, self._count_halted(self._id)
        return self._halted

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
    def reports(self) -> bool:
        return self._kind != "dropout" or self._moment.now_ms < self._onset_ms


def live_zones(sumo: Sumo, setup: RunSetup, layout: Layout, moment: Moment) -> dict[str, LiveZone]:
    """By ID, with the shares of faults that `setup` asks of the region's loops."""
    scenario, zones = setup.city.scenario, zones_of(layout.junctions)
    faults, random = scenario.detectors, np.random.default_rng([setup.seed, 2**21])
    shares = np.cumsum([faults.dead_share, faults.stuck_share, faults.dropout_share])
    kinds = np.searchsorted(shares * len(zones) - 1e-9, random.permutation(len(zones)), "right")
    live = {}
    for zone, place in zip(zones, kinds.tolist(), strict=True):
        kind = ("dead", "stuck", "dropout", "")[place]
        live[zone.id] = own = (FaultyZone if kind or faults.noise else LiveZone)(sumo, zone, moment)
        if isinstance(own, FaultyZone):
            onset_s = random.uniform(0, min(scenario.simulation.duration_s, FAILURES_WITHIN_S))
            onset_ms = milliseconds(setup.city.begin_s + onset_s * (kind != "dead"))
            own.fail(kind, onset_ms if kind else math.inf, faults.noise, random)
    return live


class JunctionDetectors:
    """One signal's approaches. It is trusted once a reading has changed, and while all agree."""

    def __init__(self, sumo: Sumo, signal: str, layout: Layout, zones: dict[str, LiveZone]) -> None:
        self._loops, self.layout = sumo.inductionloop, layout.junctions[signal]
        self.approaches = [
            Approach(
                own.lane,
                zones[own.queue.id],
                zones[own.front.id],
                [(zones[zone.id], 1 / len(own.exits)) for zone in own.exits],
            )
            for own in self.layout
        ]
        self._counters = [[layout.turns[link][0] for link in own.links] for own in self.layout]
        self._turned = [np.zeros(len(own.links)) for own in self.layout]
        self._zones = [
            zones[z.id] for own in self.layout for z in (own.front, own.queue, *own.exits)
        ]
        self._last = [(0.0, 0.0)] * len(self.layout)
        # By approach, for its front and its queue: vehicles that crossed since the reading changed.
        self._missed = np.zeros((len(self.layout), 2))
        self._changed = np.zeros((len(self.layout), 2), dtype=bool)
        # Exit zones that showed vehicles at the start of a period: that reading, and those since.
        self._unmoved: dict[junction.Zone, tuple[float, float]] = {}
        self._changed_ms = -math.inf
        self.trusted = False

    def count_turns(self) -> None:
        """Call at the start of each period."""
        for row, (approach, counters) in enumerate(
            zip(self.approaches, self._counters, strict=True)
        ):
            counts = [self._loops.getLastIntervalVehicleNumber(name) for name in counters]
            turned = self._turned[row] = _TURNS_KEPT * self._turned[row] + counts
            shares = ((turned + 1 / len(counts)) / (turned.sum() + 1)).tolist()
            approach.exits = [(z, s) for (z, _), s in zip(approach.exits, shares, strict=True)]
            for (zone, _), count in zip(approach.exits, counts, strict=True):
                if zone in self._unmoved:
                    self._unmoved[zone] = self._unmoved[zone][0], self._unmoved[zone][1] + count
            self._missed[row] = np.where(self._changed[row], 0, self._missed[row] + sum(counts))
        self._changed[:] = False
        for zone in (zone for approach in self.approaches for zone, _ in approach.exits):
            if zone.vehicles:
                self._unmoved.setdefault(zone, (zone.vehicles, 0))

    def check(self, now_ms: int) -> None:
        """Call every `CHECK_MS`."""
        for row, approach in enumerate(self.approaches):
            reading = approach.front.vehicles, approach.queue.vehicles
            if reading != self._last[row]:
                self._changed[row] |= np.not_equal(reading, self._last[row])
                self._last[row], self._changed_ms = reading, now_ms
        self._unmoved = {z: seen for z, seen in self._unmoved.items() if z.vehicles == seen[0]}
        missing = ((self._missed > _MISSED_VEH) & ~self._changed).any()
        missing |= any(entered > _MISSED_VEH for _, entered in self._unmoved.values())
        alive = now_ms - self._changed_ms < _SILENT_MS
        self.trusted = alive and not missing and all(zone.reports for zone in self._zones)
