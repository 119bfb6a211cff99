"""A program as a junction controller may run it: its own phases in its own order, and how long
each may last."""

from dataclasses import dataclass
from functools import cached_property

from controllers.settings import SPLIT, ControlSettings
from networks.signals.plans import GREEN, NEMA, Phase, Plan, milliseconds
from networks.signals.schedules import Signal
from networks.sumo_files.road_network import Network

_SPLIT_KEEPS_MS = 7000  # as the published law does: a stage this short only clears a turn
_CHANGING = set("yYu")  # amber, and red with amber


@dataclass(frozen=True)
class Step:
    """A phase. It is a stage if it may last from `min_ms` to a longer `max_ms`."""

    state: str
    planned_ms: int
    min_ms: int
    max_ms: int
    index: int  # in the SUMO program

    @property
    def stage(self) -> bool:
        return self.min_ms < self.max_ms

    @property
    def changing(self) -> bool:
        return bool(_CHANGING.intersection(self.state))

    @cached_property
    def greens(self) -> frozenset[int]:
        return frozenset(link for link, light in enumerate(self.state) if light in GREEN)


@dataclass(frozen=True)
class Sequence:
    plan: Plan
    steps: tuple[Step, ...]
    max_wait_ms: int

    def most_green_ms(self, link: int, fixed_cycle: bool) -> float:
        """The most green that `link` can get, for each cycle of the plan."""
        own = sum(step.max_ms for step in self.steps if link in step.greens)
        rest = sum(step.min_ms for step in self.steps if link not in step.greens)
        cycle_ms = self.plan.cycle_ms
        return min(own, cycle_ms - rest) if fixed_cycle else cycle_ms * own / (own + rest)


def _tour(plan: Plan) -> list[Phase] | None:
    """A round through every phase along the program's own jumps, if there is one."""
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


def _starts(before: str, state: str) -> bool:
    """Whether some movement gains its right of way, or is about to."""
    lights = zip(before, state, strict=False)
    return any(a != b and (b in "Gu" or (b == "g" and a != "G")) for a, b in lights)


def _limits(
    phases: list[Phase], at: int, fixed_time: bool, crossings: set[int], settings: ControlSettings
) -> tuple[int, int]:
    phase, count = phases[at], len(phases)
    planned, state = phase.duration_ms, phase.state
    if _CHANGING.intersection(state) or not set(GREEN).intersection(state):
        return planned, planned
    # Phases in a row with one state are one stage, which begins with the first of them.
    first = next((at - k + 1 for k in range(1, count) if phases[at - k].state != state), at)
    after = next((p.state for p in phases[at:] + phases[:at] if p.state != state), state)
    began = _starts(phases[first - 1].state, state)
    walking = any(
        phases[at - back].state[link : link + 1] in ("G", "g")
        for back in range(count)
        # Those who crossed last are still on the road until something else has started.
        if not any(_starts(phases[at - k - 1].state, phases[at - k].state) for k in range(back))
        for link in crossings
    )
    longest = max(planned, milliseconds(settings.max_stage_s))
    if phase.min_ms is not None or phase.max_ms is not None:
        least = planned if phase.min_ms is None else max(1, phase.min_ms)
        most = max(least, longest if phase.max_ms is None else phase.max_ms)
        return max(least, min(planned, most)) if walking and fixed_time else least, most
    shortest = milliseconds(settings.min_stage_s)
    clearance = not began and _starts(state, after)
    if planned <= shortest or clearance:
        return planned, planned
    # One in which nothing starts may be what clears the inside of a joined junction.
    return shortest if began and not walking else planned, longest if first == at else planned


def adapt(name: str, signal: Signal, network: Network, settings: ControlSettings) -> Sequence | str:
    """How the `signal` called `name` of a `network` runs under `settings`, or why it cannot."""
    plan = signal.plans.get(signal.start)
    if len(signal.programs_used()) > 1 or next(signal.switches(), None):
        return "a schedule switches its programs"
    if plan is None:
        return f"its program is {signal.others.get(signal.start, 'missing')}"
    if plan.kind == NEMA:
        return "a NEMA program has rings, and no fixed order of stages"
    limits = [limit for phase in plan.phases for limit in (phase.min_ms, phase.max_ms)]
    if plan.conditional or any(limit is not None and limit < 0 for limit in limits):
        return "its program has switching conditions or a coordination of its own"
    if plan.stray:
        return "its program has phases outside its cycle"
    if settings.runs(SPLIT) and not plan.fixed_time:
        return "it is actuated, and has no cycle to keep"
    motor = {link.index for link in network.links_of_signal[name]}
    if not motor or (phases := _tour(plan)) is None:
        return "its phases form no round" if motor else "it controls no motor traffic"
    steps = []
    for at, phase in enumerate(phases):
        least, most = _limits(phases, at, plan.fixed_time, network.crossings[name], settings)
        if not any(phase.state[link : link + 1] in ("G", "g") for link in motor):
            least = most = min(most, max(least, phase.duration_ms))  # no detector would extend it
        if settings.runs(SPLIT):  # a plan outside its own limits must still fill its cycle
            least, most = min(least, phase.duration_ms), max(most, phase.duration_ms)
            if phase.duration_ms <= _SPLIT_KEEPS_MS:
                least = most = phase.duration_ms
        planned = min(most, max(least, phase.duration_ms))
        steps.append(Step(phase.state, planned, least, most, phase.index))
    rigid = settings.runs(SPLIT) and all(step.min_ms == step.planned_ms for step in steps)
    if rigid or sum(step.stage for step in steps) < 1 + settings.runs(SPLIT):
        return "it has too few stages whose length may change"
    cycle_ms = max(plan.cycle_ms, sum(step.planned_ms for step in steps))
    return Sequence(plan, tuple(steps), max(cycle_ms, milliseconds(settings.max_wait_s)))
