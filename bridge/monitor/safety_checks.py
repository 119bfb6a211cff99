"""A conflict monitor: SUMO's record of the lights, held against the user's own programs.

At each change of a signal's state it checks that no foes have green together, that every green,
amber and red-amber which ends has had its minimum, that each green which starts has waited for the
clearance of every foe, and that no link has had red for too long.

It shares no logic with the code that drives the signals. What a user's program shows by itself is
the user's own, so only a fault that involves lights set from outside is counted.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, product
from pathlib import Path

from bridge.monitor.clearances import Movement, going
from bridge.monitor.program_card import Card
from sumogate_base.xml_files import xml_elements

Waits = Mapping[tuple[str, int], Sequence[tuple[float, float]]]
_ROUNDING_S = 1e-6


@dataclass(frozen=True)
class Violation:
    time_s: float
    signal: str
    link: int
    kind: str  # conflict, amber, clearance, green or starved
    detail: str


@dataclass(slots=True)
class _Change:
    time_s: float
    foreign: int  # how many of the record's entries until then were not the user's


@lru_cache(4096)
def _differences(
    old: str, new: str
) -> tuple[list[tuple[int, str, str]], frozenset[Movement], dict[int, list[Movement]]]:
    """The lights that change, the movements that end, and by link those that start."""
    started: dict[int, list[Movement]] = {}
    for movement in sorted(going(new) - going(old)):
        started.setdefault(movement[0], []).append(movement)
    changes = [(k, a, b) for k, (a, b) in enumerate(zip(old, new, strict=False)) if a != b]
    return changes, going(old) - going(new), started


class _Watch:
    """One signal. A time that began before the record, or before a switch of plans, is unknown."""

    def __init__(self, signal: str, card: Card, step_s: float, waits: Waits) -> None:
        self._signal, self._card, self._step_s, self._waits = signal, card, step_s, waits
        self._state, self._program = "", card.start
        self._foreign, self._outside = 0, False
        self._green: dict[int, _Change] = {}  # since when
        self._ended: dict[Movement, _Change] = {}  # when each last did
        self._amber_from: dict[int, _Change] = {}
        self._red_amber_from: dict[int, _Change] = {}
        self._unserved: dict[int, _Change] = {}
        self._longest_s: dict[Movement, float] = {}  # of the clearances after each
        for foe, least_s in (need for row in card.clearances_s.values() for need in row.items()):
            self._longest_s[foe] = max(least_s, self._longest_s.get(foe, 0.0))
        self.found: list[Violation] = []
        self.longest_red_s = 0.0

    def _report(self, time_s: float, link: int, kind: str, detail: str) -> None:
        self.found.append(Violation(time_s, self._signal, link, kind, detail))

    def _short(self, since: _Change | None, time_s: float, least_s: float) -> bool:
        # SUMO switches in the step that a time falls in.
        allowed_s = self._step_s * math.floor(least_s / self._step_s + _ROUNDING_S)
        return (
            since is not None
            and since.foreign < self._foreign
            and time_s - since.time_s < allowed_s - _ROUNDING_S
        )

    def see(self, time_s: float, program: str, state: str) -> None:
        outside, state = program not in self._card.programs, self._card.lights(state)
        # An interval is ours if the lights were ours at either of its ends, or in between.
        now = _Change(time_s, self._foreign)
        self._foreign += outside or self._outside
        self._outside = outside
        if outside:
            self._conflicts(time_s, state)
        if not self._state or (not outside and self._program != program):
            self._green, self._ended, self._amber_from, self._red_amber_from = {}, {}, {}, {}
            self._unserved = {k: now for k, light in enumerate(state) if light not in "Gg"}
        else:
            changes, ended, started = _differences(self._state, state)
            self._ended.update(dict.fromkeys(ended, now))
            for link, before, light in changes:
                if light not in "Gg":
                    self._stop(link, before, light, now)
                elif before not in "Gg":
                    self._start(link, before, now)
            if started:
                self._clearances(started, going(state), time_s)
        self._state, self._program = state, self._program if outside else program

    def _conflicts(self, time_s: float, state: str) -> None:
        def pairs(lights: str) -> set[tuple[int, int]]:
            greens = [link for link, light in enumerate(lights) if light in "Gg"]
            return {
                (a, b)
                for a, b in (*combinations(greens, 2), *zip(greens, greens, strict=True))
                if not self._card.permits(a, lights[a], b, lights[b])
            }

        if not self._card.knows(state):
            for a, b in sorted(pairs(state) - pairs(self._state)):
                what = f"green together with link {b}" if a != b else "a green that it never has"
                self._report(time_s, a, "conflict", what)

    def _stop(self, link: int, before: str, light: str, now: _Change) -> None:
        if before in "Gg":
            since, least_s = self._green.pop(link, None), self._card.min_green_s(link)
            if since and self._short(since, now.time_s, least_s):
                shown = f"{now.time_s - since.time_s:g} s of green"
                self._report(now.time_s, link, "green", f"{shown}, under {least_s:g} s")
            self._amber_from[link] = self._unserved[link] = now
        if light == "u":
            self._red_amber_from[link] = now
        if light not in "yY" and (since := self._amber_from.pop(link, None)):
            least_s = self._card.min_amber_s(link)
            if self._short(since, now.time_s, least_s):
                shown = f"{now.time_s - since.time_s:g} s of amber"
                self._report(now.time_s, link, "amber", f"{shown}, under {least_s:g} s")

    def _start(self, link: int, before: str, now: _Change) -> None:
        self._green[link] = now
        self._amber_from.pop(link, None)
        if least_s := self._card.min_red_amber_s(link):
            since = self._red_amber_from.get(link) if before == "u" else now
            if since and self._short(since, now.time_s, least_s):
                shown = f"{now.time_s - since.time_s:g} s of red-amber"
                self._report(now.time_s, link, "amber", f"{shown}, under {least_s:g} s")
        self._starved(link, now.time_s)

    def _clearances(
        self, started: Mapping[int, list[Movement]], still: frozenset[Movement], time_s: float
    ) -> None:
        recent = [
            (foe, since)
            for foe, since in self._ended.items()
            if time_s - since.time_s < self._longest_s.get(foe, 0.0) and foe not in still
        ]
        for link, movements in started.items() if recent else ():
            for movement, (foe, since) in product(movements, recent):
                least_s = self._card.clearances_s.get(movement, {}).get(foe)
                if least_s and self._short(since, time_s, least_s):
                    shown = f"green {time_s - since.time_s:g} s after link {foe[0]}'s"
                    self._report(time_s, link, "clearance", f"{shown}, under {least_s:g} s")
                    break

    def _starved(self, link: int, time_s: float) -> None:
        since = self._unserved.pop(link, None)
        if since is None or since.foreign == self._foreign:
            return
        limit_s = self._card.longest_wait_s(link, self._program)
        if limit_s < math.inf and not self._card.gated(link):
            self.longest_red_s = max(self.longest_red_s, time_s - since.time_s)
        if time_s - since.time_s <= limit_s:
            return
        # A program that may skip a stage owes it green only while somebody waits.
        waits = self._waits.get((self._signal, link), ()) if self._card.skips else [(0, math.inf)]
        if any(min(end, time_s) - max(start, since.time_s) > limit_s for start, end in waits):
            shown = f"no green for {time_s - since.time_s:g} s"
            self._report(time_s, link, "starved", f"{shown}, over {limit_s:g} s")

    def end(self, time_s: float) -> None:
        self._foreign += self._outside
        for link in list(self._unserved):
            self._starved(link, time_s)


def check_record(
    record: Path, cards: Mapping[str, Card], step_s: float, end_s: float, waits: Waits
) -> tuple[list[Violation], float]:
    """The faults in SUMO's `record` of signal states, in order of time, and the longest red that
    a link without a gate had under lights set from outside.

    `cards` say what each signal may show, and `waits` when vehicles stood before each of its
    links. `step_s` is the simulation's step, and `end_s` its last time.
    """
    joined = {link: _joined(spans) for link, spans in waits.items()}
    watches = {name: _Watch(name, card, step_s, joined) for name, card in cards.items()}
    for entry in (element.attrib for element in xml_elements(record)):
        if watch := watches.get(entry["id"]):
            watch.see(float(entry["time"]), entry["programID"], entry["state"])
    for watch in watches.values():
        watch.end(end_s)
    found = sorted((v for watch in watches.values() for v in watch.found), key=lambda v: v.time_s)
    return found, max((watch.longest_red_s for watch in watches.values()), default=0.0)


def _joined(spans: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            start, end = joined[-1][0], max(end, joined.pop()[1])
        joined.append((start, end))
    return joined
