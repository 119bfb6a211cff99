"""A program as a junction controller may run it: its own phases, grouped into stages, and the
changes by which a stage may be skipped."""

from collections.abc import Set
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby, permutations

from controllers.settings import SPLIT, ControlSettings
from networks.signals.intergreens import Intergreens
from networks.signals.phase_limits import Step, joined, limits, serving_lights, starts, tour
from networks.signals.plans import NEMA, Phase, Plan, milliseconds
from networks.signals.schedules import Signal
from networks.signals.skipping import Skip, SkipBuilder, Stage
from networks.sumo_files.road_network import Network

_SPLIT_KEEPS_MS = 7000  # as the published law does: a stage this short only clears a turn


@dataclass(frozen=True)
class Sequence:
    """A round of `steps`. A stage is a run of them without amber, in which something is served."""

    plan: Plan
    steps: tuple[Step, ...]
    max_wait_ms: int
    stages: tuple[Stage, ...]
    skips: dict[tuple[int, int], Skip] = field(default_factory=dict)  # by the two stages
    order_kept: str = ""  # why no stage can be skipped, although the user allows it

    def most_green_ms(self, link: int, fixed_cycle: bool) -> float:
        """The most green that `link` can get, for each cycle of the plan."""
        own = sum(step.max_ms for step in self.steps if link in step.greens)
        rest = sum(step.min_ms for step in self.steps if link not in step.greens)
        cycle_ms = self.plan.cycle_ms
        return min(own, cycle_ms - rest) if fixed_cycle else cycle_ms * own / (own + rest)

    @cached_property
    def stage_greens(self) -> list[frozenset[int]]:
        """The links that each stage serves."""
        return [_greens(self.steps, stage) for stage in self.stages]


def _greens(steps: tuple[Step, ...], stage: Stage) -> frozenset[int]:
    return frozenset().union(*(steps[at].greens for at in stage))


def _refusal(signal: Signal, plan: Plan, settings: ControlSettings) -> str:
    if len(signal.programs_used()) > 1 or next(signal.switches(), None):
        return "a schedule switches its programs"
    if plan.kind == NEMA:
        return "a NEMA program has rings, and no fixed order of stages"
    stated = [limit for phase in plan.phases for limit in (phase.min_ms, phase.max_ms)]
    if plan.conditional or any(limit is not None and limit < 0 for limit in stated):
        return "its program has switching conditions or a coordination of its own"
    if plan.lead_in:
        return "its program begins in a phase outside its cycle"
    if settings.runs(SPLIT) and not plan.fixed_time:
        return "it is actuated, and has no cycle to keep"
    return ""


def _steps(
    plan: Plan, phases: list[Phase], seen: Set[int], crossings: Set[int], settings: ControlSettings
) -> list[Step]:
    """`seen` are the links with a detector for vehicles."""
    lights, steps = serving_lights([phase.state for phase in phases]), []
    for at, phase in enumerate(phases):
        least, most = limits(phase, lights[at:] + lights[:at], plan.fixed_time, crossings, settings)
        if not any(lights[at][link : link + 1] in ("G", "g") for link in seen):
            least = most = min(most, max(least, plan.least_ms(phase)))  # nothing would extend it
        if settings.runs(SPLIT):  # a plan outside its own limits must still fill its cycle
            least, most = min(least, phase.duration_ms), max(most, phase.duration_ms)
            if phase.duration_ms <= _SPLIT_KEEPS_MS:
                least = most = phase.duration_ms
        planned = min(most, max(least, phase.duration_ms))
        steps.append(Step(phase.state, lights[at], planned, least, most, (phase,)))
    return joined(steps)


def _stages(steps: tuple[Step, ...], shortest_ms: int) -> tuple[Stage, ...]:
    """Runs of steps that are too short for a stage belong to the change between two."""
    serving = [bool(step.greens) and not step.changing for step in steps]
    first = serving.index(False) if False in serving else 0
    stages = []
    for serves, places in groupby([*range(first, len(steps)), *range(first)], serving.__getitem__):
        run = list(places) if serves else []
        while run and not (
            steps[run[0]].flexible or starts(steps[run[0] - 1].lights, steps[run[0]].lights)
        ):
            del run[0]
        if any(steps[at].flexible for at in run) or (
            sum(steps[at].min_ms for at in run) >= shortest_ms
        ):
            stages.append(tuple(run))
    return tuple(sorted(stages))


def _skips(
    intergreens: Intergreens, stages: tuple[Stage, ...], crossings: Set[int], min_green_ms: int
) -> dict[tuple[int, int], Skip] | str:
    """Or why there are none."""
    steps = intergreens.steps
    if any(
        len(set(c)) > 1 and set("oO") & set(c) for c in zip(*(s.state for s in steps), strict=False)
    ):
        return "some of its lights go dark or flash, which hides their conflicts"
    served = frozenset().union(*(_greens(steps, stage) for stage in stages))
    if any(step.greens - served for step in steps):
        return "a link has green only between its stages"
    builder, skips = SkipBuilder(intergreens, crossings, min_green_ms), {}
    for a, b in permutations(range(len(stages)), 2):
        if b != (a + 1) % len(stages) and (skip := builder.build(stages[a], stages[b])):
            skips[a, b] = skip
    return skips or "its clearances and shortest greens leave no quicker way"


def adapt(name: str, signal: Signal, network: Network, settings: ControlSettings) -> Sequence | str:
    """How the `signal` called `name` of a `network` runs under `settings`, or why it cannot."""
    if (plan := signal.plans.get(signal.start)) is None:
        return f"its program is {signal.others.get(signal.start, 'missing')}"
    if reason := _refusal(signal, plan, settings):
        return reason
    motor = {link.index for link in network.links_of_signal[name]}
    if not motor or (phases := tour(plan)) is None:
        return "its phases form no round" if motor else "it controls no motor traffic"
    reserved = {link.index for link in network.reserved_of_signal[name]}
    crossings = set(network.crossings.get(name, ()))
    own = _steps(plan, phases, motor | reserved, crossings, settings)
    intergreens = Intergreens(plan, own, (reserved - motor) | crossings, crossings)
    steps = intergreens.steps
    rigid = settings.runs(SPLIT) and all(step.min_ms == step.planned_ms for step in steps)
    if rigid or sum(step.flexible for step in steps) < 1 + settings.runs(SPLIT):
        return "it has too few stages whose length may change"
    stated_ms = sum(phase.duration_ms for phase in plan.phases)
    cycle_ms = max(stated_ms, sum(step.planned_ms for step in steps))
    max_wait_ms = max(cycle_ms, milliseconds(settings.max_wait_s))
    stages = _stages(steps, shortest_ms := milliseconds(settings.min_stage_s))
    if not settings.may_skip or len(stages) < 3:
        return Sequence(plan, steps, max_wait_ms, stages)
    min_green_ms = min([shortest_ms, *(step.min_ms for step in steps if step.flexible)])
    skips = _skips(intergreens, stages, crossings, min_green_ms)
    if isinstance(skips, str):
        return Sequence(plan, steps, max_wait_ms, stages, order_kept=skips)
    return Sequence(plan, steps, max_wait_ms, stages, skips)
