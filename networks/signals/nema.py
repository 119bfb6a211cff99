"""A NEMA dual-ring program as the cycle that it runs when every phase has demand."""

import xml.etree.ElementTree as ET
from itertools import pairwise

from networks.signals.plans import GREEN, NEMA, Phase, Plan, milliseconds
from networks.sumo_files.sumocfg import seconds

_PRECEDENCE = "Ggysr"  # where two rings show one link


def nema_plan(logic: ET.Element) -> Plan:
    """The nominal plan of a `tlLogic` element. Raises KeyError or ValueError on a damaged one."""
    values = {param.attrib["key"]: param.get("value", "") for param in logic.iter("param")}
    phases = {int(phase.attrib["name"]): phase for phase in logic.iter("phase")}

    def numbers(key: str) -> list[int]:
        return [int(part) for part in values.get(key, "").split(",") if part.strip()]

    def time_ms(number: int, key: str) -> int:
        unstated = phases[number].attrib["duration"] if key.endswith("Dur") else "0"
        return milliseconds(seconds(phases[number].get(key, unstated)))

    barriers = {*numbers("barrierPhases"), *numbers("barrier2Phases"), *numbers("coordinatePhases")}
    sides = [_sides(numbers(ring), barriers, set(phases)) for ring in ("ring1", "ring2")]
    spans: list[tuple[int, int, str]] = []
    start = 0
    for side in zip(*sides, strict=False):
        needs = [
            sum(time_ms(n, key) for n in ring for key in ("maxDur", "yellow", "red"))
            for ring in side
        ]
        for ring, need in zip(side, needs, strict=True):
            at = start
            for number in ring:
                # The ring that is done first rests in its last green until the barrier.
                green = time_ms(number, "maxDur") + (max(needs) - need) * (number == ring[-1])
                amber, state = time_ms(number, "yellow"), phases[number].attrib["state"]
                ambers = "".join("y" if light in GREEN else light for light in state)
                spans += [(at, at + green, state), (at + green, at + green + amber, ambers)]
                at += green + amber + time_ms(number, "red")
        start += max(needs)
    red = "r" * len(spans[0][2])
    # No state may be cut below the longest time that any part of it is owed.
    owed = max(time_ms(number, key) for number in phases for key in ("minDur", "yellow", "red"))
    cycle = []
    for begin, end in pairwise(sorted({start, *(time for span in spans for time in span[:2])})):
        shown = [red, *(state for low, high, state in spans if low <= begin < high)]
        lights = (min(column, key=_PRECEDENCE.index) for column in zip(*shown, strict=True))
        cycle.append(Phase(end - begin, "".join(lights), owed, end - begin))
    return Plan(logic.get("programID", ""), NEMA, tuple(cycle))


def _sides(ring: list[int], barriers: set[int], known: set[int]) -> list[list[int]]:
    """A ring's phases on each side of the barrier. A 0 stands for a phase that does not exist."""
    sides: list[list[int]] = [[]]
    for number in ring:
        sides[-1] += [number] * (number in known)
        if number in barriers:
            sides.append([])
    return [side for side in sides if side]
