"""A program's phases as one round, and how long a junction controller may show each."""

from collections.abc import Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from controllers.settings import ControlSettings
from networks.signals.plans import GREEN, TURN_ON_RED, Phase, Plan, milliseconds

Movement = tuple[int, bool]  # a link, and whether with priority
_CHANGING = set("yYu")  # amber, and red with amber
_AS_GREEN = str.maketrans("Oo", "Gg")  # a dark or flashing signal lets traffic go


@dataclass(frozen=True)
class Step:
    """One state of the lights, which may last from `min_ms` to `max_ms`.

    `state` is what the signal shows. In `lights`, every light that serves its link is a green.
    """

    state: str
    lights: str
    planned_ms: int
    min_ms: int
    max_ms: int
    phases: tuple[Phase, ...] = ()  # of the program; there are none in a skip

    @property
    def flexible(self) -> bool:
        return self.min_ms < self.max_ms

    @property
    def changing(self) -> bool:
        return bool(_CHANGING.intersection(self.state))

    @cached_property
    def greens(self) -> frozenset[int]:
        return frozenset(link for link, light in enumerate(self.lights) if light in GREEN)

    @cached_property
    def movements(self) -> frozenset[Movement]:
        """Those that may go. A link with priority has both of its own."""
        priority = ((link, True) for link in self.greens if self.lights[link] == "G")
        return frozenset({(link, False) for link in self.greens}.union(priority))


def joined(steps: Sequence[Step]) -> list[Step]:
    """The round of `steps`, with those in a row that show one state made one.

    A stage can then end on a gap in its traffic, and need not run on through a fixed tail.
    """
    runs = [list(run) for _, run in groupby(steps, lambda step: step.state)]
    if len(runs) > 1 and runs[0][0].state == runs[-1][0].state:
        runs[0] = runs.pop() + runs[0]
    return [
        replace(
            run[0],
            planned_ms=sum(step.planned_ms for step in run),
            min_ms=sum(step.min_ms for step in run),
            max_ms=sum(step.max_ms for step in run),
            phases=tuple(phase for step in run for phase in step.phases),
        )
        for run in runs
    ]


def tour(plan: Plan) -> list[Phase] | None:
    """A round through every phase of a `plan` along its own jumps, if there is one."""
    phases = {phase.index: phase for phase in plan.phases}
    if plan.fixed_time:
        return list(plan.phases)

    def way(start: int, goals: set[int]) -> list[int]:
        ways = [[start]]
        for path in ways:
            following = path[-1] + 1 if path[-1] + 1 in phases else 0
            for jump in (j for j in phases[path[-1]].jumps or (following,) if j in phases):
                if jump in goals:
                    return [*path[1:], jump]
                if all(jump != other[-1] for other in ways):
                    ways.append([*path, jump])
        return []

    order = [0]
    while left := phases.keys() - set(order):
        if not (onward := way(order[-1], left)):
            return None
        order += onward
    home = way(order[-1], {0})
    return [phases[index] for index in order + home[:-1]] if home else None


def serving_lights(states: Sequence[str]) -> list[str]:
    """The `states` of a round, with a green for each light on which SUMO lets traffic go.

    A turn on red counts only for a link that never gets a better light, and sometimes a worse.
    """
    columns = ["".join(c).translate(_AS_GREEN) for c in zip(*states, strict=False)]
    for link, column in enumerate(columns):
        if len(set(column)) > 1 and not set(GREEN).intersection(column):
            columns[link] = column.replace(TURN_ON_RED, "g")
    return ["".join(lights) for lights in zip(*columns, strict=True)]


def starts(before: str, lights: str) -> bool:
    """Whether some movement gains its right of way between `before` and `lights`, or soon will."""
    pairs = zip(before, lights, strict=False)
    return any(a != b and (b in "Gu" or (b == "g" and a != "G")) for a, b in pairs)


def limits(
    phase: Phase, lights: Sequence[str], fixed: bool, crossings: Set[int], settings: ControlSettings
) -> tuple[int, int]:
    """The least and the most milliseconds of a `phase`, under `settings`.

    `lights` are those of the whole round, from this phase on. `fixed` says whether the program is
    fixed-time, and `crossings` which of its links are for pedestrians.
    """
    planned, own, count = phase.duration_ms, lights[0], len(lights)
    if _CHANGING.intersection(own) or not set(GREEN).intersection(own):
        return planned, planned
    # Phases in a row with one state are one stage, which begins with the first of them.
    before, after = (next((s for s in way if s != own), own) for way in (lights[::-1], lights))
    began = starts(before, own)
    walking = any(
        lights[-back][link : link + 1] in ("G", "g")
        for back in range(count)
        # Those who crossed last are still on the road until something else has started.
        if not any(starts(lights[-k - 1], lights[-k]) for k in range(back))
        for link in crossings
    )
    longest = max(planned, milliseconds(settings.max_stage_s))
    if phase.min_ms is not None or phase.max_ms is not None:
        least = planned if phase.min_ms is None else max(1, phase.min_ms)
        most = max(least, longest if phase.max_ms is None else phase.max_ms)
        return max(least, min(planned, most)) if walking and fixed else least, most
    shortest = milliseconds(settings.min_stage_s)
    clearance = not began and starts(own, after)
    if planned <= shortest or clearance:
        return planned, planned
    # One in which nothing starts may be what clears the inside of a joined junction.
    first = lights[-1] != own or before == own
    return shortest if began and not walking else planned, longest if first else planned
