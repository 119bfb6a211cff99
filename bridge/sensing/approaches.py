"""The detectors of one adapted signal, and whether to trust them."""

import math

from bridge.sensing.presence import LiveZone
from bridge.sumo.connection import Sumo
from controllers.junctions.approach import Approach
from networks.detectors.junction_zones import Zone
from networks.detectors.region_loops import Layout
from networks.sumo_files.road_network import Kerbs

CHECK_MS = 10_000
_SILENT_MS = 300_000  # a junction at which no reading changes for this long is blind or empty
_MISSED_VEH = 20  # cross the stop line unseen by a sound zone less than once in a hundred
_TURNS_KEPT = 0.8  # of the turning counts after each period, which follows a quarter of an hour


class PushButton:
    """Of a crossing: whether somebody at its `kerbs` wants to cross. With none, it is on recall."""

    def __init__(self, sumo: Sumo, kerbs: Kerbs) -> None:
        self._kerbs, self._next = kerbs, sumo.person.getNextEdge
        self._persons = sumo.edge.getLastStepPersonIDs

    @property
    def pressed(self) -> bool:
        return not self._kerbs or any(
            crossing in map(self._next, self._persons(area)) for area, crossing in self._kerbs
        )


class _Watch:
    """Counts the vehicles that have passed a zone since its reading last changed."""

    __slots__ = ("changed", "passed", "reading", "zone")

    def __init__(self, zone: LiveZone) -> None:
        self.zone, self.reading, self.changed, self.passed = zone, 0.0, False, 0

    def look(self) -> bool:
        reading = self.zone.vehicles
        if moved := reading != self.reading:
            self.reading, self.changed, self.passed = reading, True, 0
        return moved


class JunctionDetectors:
    """A signal's approaches. They are trusted once a reading has changed, and while every zone
    agrees with the loops that count the vehicles at the stop line."""

    def __init__(
        self, sumo: Sumo, signal: str, layout: Layout, zones: dict[Zone, LiveZone]
    ) -> None:
        self._loops, self.layout = sumo.inductionloop, layout.junctions[signal]
        self.approaches = [
            Approach(
                own.lane.id,
                zones[own.queue],
                zones[own.front],
                [(zones[zone], 1 / len(own.exits)) for zone in own.exits],
            )
            for own in self.layout
        ]
        self._counters = [[layout.turns[link][0] for link in own.links] for own in self.layout]
        self._turned = [[0.0] * len(own.links) for own in self.layout]
        exits = {zone: _Watch(zones[zone]) for own in self.layout for zone in own.exits}
        self._exits = [[exits[zone] for zone in own.exits] for own in self.layout]
        self._entries = [[_Watch(zones[z]) for z in (own.front, own.queue)] for own in self.layout]
        self._watches = [*(watch for own in self._entries for watch in own), *exits.values()]
        self._open: list[_Watch] = self._watches  # whose reading has not changed in this period
        self._changed_ms, self._suspects = -math.inf, list[_Watch]()
        self._fallible = [w.zone for w in self._watches if type(w.zone) is not LiveZone]
        self.trusted = False

    def count_turns(self) -> None:
        """Call at the start of each period."""
        for row, approach in enumerate(self.approaches):
            counts = list(map(self._loops.getLastIntervalVehicleNumber, self._counters[row]))
            turned = [_TURNS_KEPT * a + b for a, b in zip(self._turned[row], counts, strict=True)]
            self._turned[row] = turned
            approach.exits = [
                (zone, (own + 1 / len(counts)) / (sum(turned) + 1))
                for (zone, _), own in zip(approach.exits, turned, strict=True)
            ]
            for watch in self._entries[row]:
                watch.passed += sum(counts) * (not watch.changed)
            for watch, count in zip(self._exits[row], counts, strict=True):
                # An exit that always reads empty may just be short, and stops nobody.
                watch.passed += count * (not watch.changed and watch.reading > 0)
        for watch in self._watches:
            watch.changed = False
        self._suspects = [watch for watch in self._watches if watch.passed > _MISSED_VEH]
        self._open = self._watches

    def check(self, now_ms: int) -> None:
        """Call every `CHECK_MS`. A zone that has changed needs no other look in its period."""
        still = [watch for watch in self._open if not watch.look()]
        if any(watch.changed for own in self._entries for watch in own):
            self._changed_ms = now_ms
        self._open = still
        alive = now_ms - self._changed_ms < _SILENT_MS
        missing = any(watch.passed for watch in self._suspects)
        self.trusted = alive and not missing and all(zone.reports for zone in self._fallible)
