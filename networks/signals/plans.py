"""A signal program as one nominal cycle of phases, and the green windows of its links."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

GREEN = "Gg"
AMBER = "yY"
TURN_ON_RED, RED_AMBER = "s", "u"
STATIC, NEMA = "static", "NEMA"
_BARE_STAGE_MS = 5000  # the least that netconvert gives one
ENDLESS_MS = 600_000  # a stage that may last this long has no maximum worth the name


def milliseconds(time_s: float) -> int:
    """Seconds on SUMO's own clock, on which sums of durations are exact."""
    return round(time_s * 1000)


@dataclass(frozen=True)
class Phase:
    """`min_ms` and `max_ms` are None where the program does not state them."""

    duration_ms: int
    state: str
    min_ms: int | None = None
    max_ms: int | None = None
    jumps: tuple[int, ...] = ()  # SUMO's `next`
    index: int = 0  # its place in the SUMO program

    @property
    def shortest_ms(self) -> int:
        """Under actuation. A negative limit stands for a condition that decides at run time."""
        return self.duration_ms if self.min_ms is None else max(0, self.min_ms)

    @property
    def longest_ms(self) -> int:
        """Under actuation. SUMO sets no limit where only a minimum is stated, whatever it is."""
        if self.max_ms is None:
            return self.duration_ms if self.min_ms is None else ENDLESS_MS
        return self.duration_ms if self.max_ms < 0 else self.max_ms


@dataclass(frozen=True)
class GreenWindow:
    """One unbroken green of a link. It may run on past the end of the cycle."""

    start_ms: int
    length_ms: int
    amber_ms: int
    longest_ms: int  # under actuation


@dataclass(frozen=True)
class Plan:
    program: str
    kind: str
    phases: tuple[Phase, ...]
    offset_ms: int = 0
    lead_in: bool = False  # the run begins in a phase to which the cycle never returns
    conditional: bool = False  # it has switching rules of its own

    @property
    def fixed_time(self) -> bool:
        return self.kind == STATIC

    def least_ms(self, phase: Phase) -> int:
        """For which the program itself shows a `phase`."""
        return phase.duration_ms if self.fixed_time else phase.shortest_ms

    def nominal_ms(self, phase: Phase) -> int:
        """The length of a `phase` in the cycle that green times refer to.

        An actuated stage that states no more than its minimum runs to its maximum under a queue.
        """
        least_ms = max(phase.shortest_ms, _BARE_STAGE_MS)
        bare = phase.duration_ms <= least_ms < phase.longest_ms < ENDLESS_MS
        return phase.longest_ms if bare and self.kind not in (STATIC, NEMA) else phase.duration_ms

    @cached_property
    def cycle_ms(self) -> int:
        return sum(map(self.nominal_ms, self.phases))

    @cached_property
    def _windows(self) -> dict[int, list[GreenWindow]]:
        return {}

    def windows(self, link: int) -> list[GreenWindow]:
        """The greens of a link, by its index in the signal's state."""
        if link not in self._windows:
            self._windows[link] = self._find_windows(link)
        return self._windows[link]

    def _find_windows(self, link: int) -> list[GreenWindow]:
        count = len(self.phases)
        lights = [phase.state[link : link + 1] or "r" for phase in self.phases]
        if all(light in GREEN for light in lights):
            return [GreenWindow(0, self.cycle_ms, 0, self.cycle_ms)]
        found, start = [], 0
        for first, phase in enumerate(self.phases):
            if lights[first] in GREEN and lights[first - 1] not in GREEN:
                at, green, amber = first, list[Phase](), list[Phase]()
                for colours, span in ((GREEN, green), (AMBER, amber)):
                    while lights[at % count] in colours:
                        span.append(self.phases[at % count])
                        at += 1
                length, amber_ms = (sum(map(self.nominal_ms, span)) for span in (green, amber))
                longest = length if self.fixed_time else sum(p.longest_ms for p in green)
                found.append(GreenWindow(start, length, amber_ms, longest))
            start += self.nominal_ms(phase)
        return found

    def stated_green_ms(self, link: int) -> int:
        """By the phases' own durations, whatever their nominal lengths."""
        return sum(p.duration_ms for p in self.phases if p.state[link : link + 1] in ("G", "g"))

    def green_ms(self, link: int) -> int:
        return sum(window.length_ms for window in self.windows(link))

    def lead(self, links: Iterable[int]) -> int:
        """The link whose green stands for a gate's: the longest that is not always green."""
        return max(
            links, key=lambda link: (self.green_ms(link) % self.cycle_ms, self.green_ms(link))
        )

    def lead_green_s(self, links: Iterable[int]) -> float:
        return self.green_ms(self.lead(links)) / 1000

    def serves(self, links: Sequence[int]) -> bool:
        known = max(links) < min(len(phase.state) for phase in self.phases)
        return known and self.lead_green_s(links) > 0

    def can_meter(self, links: Sequence[int]) -> bool:
        return self.serves(links) and not any(map(self.endless, links))

    def endless(self, link: int) -> bool:
        """Whether a queue that stands on the link's detector could keep its stage for ever."""
        windows = self.windows(link)
        return not self.fixed_time and any(w.longest_ms >= ENDLESS_MS for w in windows)


def make_plan(program: str, kind: str, phases: Sequence[Phase], offset_ms: int = 0) -> Plan:
    """The cycle of a `program` of SUMO's type `kind`, from its `phases` in the file's order.

    A fixed-time program settles into a loop. Any other is taken to serve each phase that it can
    reach once a cycle.
    """

    def onward(at: int) -> list[int]:
        jumps = [jump for jump in phases[at].jumps if 0 <= jump < len(phases)]
        return jumps[: 1 if kind == STATIC else None] or [(at + 1) % len(phases)]

    order = [0]
    for at in order:
        order += [jump for jump in dict.fromkeys(onward(at)) if jump not in order]
    order = order[order.index(onward(order[-1])[0]) :] if kind == STATIC else sorted(order)
    return Plan(program, kind, tuple(replace(phases[at], index=at) for at in order), offset_ms)
