"""Signal plans as one cycle of phases, and the green windows of their links."""

import xml.etree.ElementTree as ET
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from controllers.errors import InputError
from networks.sumocfg import seconds
from networks.text import xml_elements

GREEN = "Gg"
AMBER = "yY"
GATEABLE_TYPES = ("static", "actuated", "delay_based")


def milliseconds(time_s: float) -> int:
    """SUMO's own clock, on which sums of durations are exact."""
    return round(time_s * 1000)


@dataclass(frozen=True)
class Phase:
    duration_ms: int
    state: str
    index: int = 0  # its place in the SUMO program


@dataclass(frozen=True)
class Window:
    """One unbroken green of a link. It may run on past the end of the cycle."""

    start_ms: int
    length_ms: int
    amber_ms: int


@dataclass(frozen=True)
class Plan:
    program: str
    fixed_time: bool
    phases: tuple[Phase, ...]

    @cached_property
    def cycle_ms(self) -> int:
        return sum(phase.duration_ms for phase in self.phases)

    def windows(self, link: int) -> list[Window]:
        count = len(self.phases)
        lights = [phase.state[link] for phase in self.phases]
        if all(light in GREEN for light in lights):
            return [Window(0, self.cycle_ms, 0)]
        found, start = [], 0
        for first, phase in enumerate(self.phases):
            if lights[first] in GREEN and lights[first - 1] not in GREEN:
                at, spans = first, []
                for colours in (GREEN, AMBER):
                    spans.append(0)
                    while lights[at % count] in colours:
                        spans[-1] += self.phases[at % count].duration_ms
                        at += 1
                found.append(Window(start, *spans))
            start += phase.duration_ms
        return found

    def green_ms(self, link: int) -> int:
        return sum(window.length_ms for window in self.windows(link))

    def lead(self, links: Iterable[int]) -> int:
        """The link whose green stands for a gate's: the longest that is not always green."""
        return max(
            links, key=lambda link: (self.green_ms(link) % self.cycle_ms, self.green_ms(link))
        )


def make_plan(
    program: str, fixed_time: bool, phases: Sequence[tuple[float, str, Sequence[int]]]
) -> Plan:
    """The loop that a program settles into, from each phase's (duration, state, next).

    Where a phase may jump to several others, the nearest one ahead is followed, so that no stage
    is skipped. A fixed-time program always takes the first.
    """
    order: list[int] = []
    at = 0
    while at not in order:
        order.append(at)
        jumps = [jump for jump in phases[at][2] if 0 <= jump < len(phases)]
        ahead = [(jump - at - 1) % len(phases) for jump in jumps[: 1 if fixed_time else None]]
        at = (at + 1 + min(ahead, default=0)) % len(phases)
    loop = order[order.index(at) :]
    return Plan(
        program, fixed_time, tuple(Phase(milliseconds(phases[i][0]), phases[i][1], i) for i in loop)
    )


def read_plans(files: Iterable[Path]) -> dict[str, Plan]:
    """The plan that each signal starts with: the last one loaded, unless a WAUT picks another."""
    programs: dict[tuple[str, str], Plan] = {}
    active: dict[str, str] = {}
    starts: dict[str, str] = {}
    for path in files:
        for element in xml_elements(path):
            name = element.get("id", "")
            if element.tag == "tlLogic":
                program = element.get("programID", "")
                phased = element.find("phase") is not None
                if phased or program == "off":
                    active[name] = program
                if phased and element.get("type", "static") in GATEABLE_TYPES:
                    programs[name, program] = _plan(element, path)
            elif element.tag == "WAUT":
                starts[name] = element.get("startProg", "")
            elif element.tag == "wautJunction" and element.get("wautID") in starts:
                active[element.attrib["junctionID"]] = starts[element.attrib["wautID"]]
    return {key[0]: programs[key] for key in active.items() if key in programs}


def _plan(logic: ET.Element, path: Path) -> Plan:
    try:
        phases = [
            (
                seconds(phase.attrib["duration"]),
                phase.attrib["state"],
                [int(jump) for jump in phase.get("next", "").split()],
            )
            for phase in logic.iter("phase")
        ]
    except (KeyError, ValueError):
        phases = []
    if not phases or sum(phase[0] for phase in phases) <= 0:
        raise InputError(
            f"{path}: signal {logic.get('id')!r}: give each phase a duration and a state."
        )
    return make_plan(logic.get("programID", ""), logic.get("type", "static") == "static", phases)
