"""What decides when a stage of an adapted signal ends."""

import math
from typing import Protocol

import numpy as np

from bridge.sensing.approaches import JunctionDetectors
from controllers.junctions.approach import Approach, Junction, Rule
from controllers.junctions.cyclic_split import next_greens
from controllers.perimeter.safeguards import describe
from networks.signals.stages import Sequence, Step
from sumogate_base.errors import RunError

ASK_MS = 1000
_SAMPLE_MS = 5000  # for split's means over a cycle


class Timing(Protocol):
    def begin(self, place: int, started_ms: int) -> None:
        """Take note that the step at `place` of the sequence has begun."""

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        """When that stage should end, or infinity if that is still open."""


class PlanTiming:
    """The plan's own times. A fixed-time plan is brought back to its offset within the limits."""

    def __init__(self, sequence: Sequence, origin_ms: int) -> None:
        self._sequence, self._origin_ms = sequence, origin_ms
        self._ends = np.cumsum([phase.duration_ms for phase in sequence.plan.phases]).tolist()

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        plan, steps = self._sequence.plan, self._sequence.steps
        ends_ms = started_ms + steps[place].planned_ms
        if not plan.fixed_time:
            return ends_ms
        late_ms = (ends_ms - self._origin_ms - self._ends[place]) % plan.cycle_ms
        hurry = 2 * late_ms < plan.cycle_ms and any(s.min_ms < s.planned_ms for s in steps)
        return int(ends_ms - late_ms + (0 if hurry or not late_ms else plan.cycle_ms))


def _service(step: Step, sensors: JunctionDetectors) -> list[int]:
    """For each approach: 2 for each of its links with priority, and 1 for each that yields."""
    worth = {"G": 2, "g": 1}
    return [sum(worth.get(step.state[k.index], 0) for k in own.links) for own in sensors.layout]


def junction_views(
    signal: str, sequence: Sequence, sensors: JunctionDetectors, unseen: set[int]
) -> dict[int, Junction]:
    """What a rule sees in each stage of a `signal`'s `sequence`. `unseen` links lack `sensors`."""
    steps, views = sequence.steps, {}
    services = [_service(step, sensors) for step in steps]

    def better(own: list[int], other: list[int]) -> list[Approach]:
        return [a for a, x, y in zip(sensors.approaches, own, other, strict=True) if x > y]

    for place, step in enumerate(steps):
        if not step.stage:
            continue
        onward = [at % len(steps) for at in range(place + 1, place + len(steps))]
        onward = [at for at in onward if steps[at].state != step.state]
        following = next((services[at] for at in onward if steps[at].stage), None)
        least = [min(column) for column in zip(*services, strict=True)]
        gains = (better(services[at], services[place]) for at in onward if not steps[at].changing)
        others = [list(stage) for stage in dict.fromkeys(map(tuple, gains)) if stage]
        waiting = any(unseen & (other.greens - step.greens) for other in steps)
        green = better(services[place], following or least)
        views[place] = Junction(signal, green, others, step.planned_ms / 1000, waiting)
    return views


class RuleTiming:
    def __init__(self, rule: Rule, views: dict[int, Junction]) -> None:
        self._rule, self._views = rule, views

    def begin(self, place: int, started_ms: int) -> None:
        pass

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        junction = self._views[place]
        junction.green_s = (now_ms - started_ms) / 1000
        try:
            return math.inf if self._rule.keep(junction) else now_ms
        except (Exception, SystemExit) as error:
            source = f"At signal {junction.signal}, rule {type(self._rule).__name__}"
            raise RunError(f"{source} raised {describe(error)}") from error


class SplitTiming:
    """New greens at each start of the plan's cycle, from the mean pressures of the last one."""

    def __init__(self, sequence: Sequence, views: dict[int, Junction], step_s: float) -> None:
        self._steps, self._views, self._step_s = sequence.steps, views, step_s
        self._greens_s = np.array([self._steps[place].planned_ms / 1000 for place in views])
        self._sums = np.zeros(len(views))
        self.floors_ms: dict[frozenset[int], float] = {}  # the green that each gate's links need
        self.sample_ms: float = 0

    def sample(self, now_ms: int) -> None:
        self._sums += [
            sum(a.vehicles / a.storage - a.exit_fill for a in view.green if not a.held)
            for view in self._views.values()
        ]
        self.sample_ms = now_ms + _SAMPLE_MS

    def restart(self) -> None:
        """From the plan, after a time without detectors."""
        self._greens_s = np.array([self._steps[place].planned_ms / 1000 for place in self._views])
        self._sums[:] = 0

    def begin(self, place: int, started_ms: int) -> None:
        if place:
            return
        stages = [self._steps[at] for at in self._views]
        low, high = np.array([(step.min_ms, step.max_ms) for step in stages]).T / 1000
        for links, floor_ms in self.floors_ms.items():
            own = np.array([bool(links & step.greens) for step in stages])
            fixed_ms = sum(s.planned_ms for s in self._steps if links & s.greens and not s.stage)
            owed_s = (floor_ms - fixed_ms) / 1000 / max(1, own.sum())
            low = np.where(own, np.clip(owed_s, low, high), low)
        self._greens_s = next_greens(self._sums, self._greens_s, low, high, self._step_s)
        self._sums[:] = 0

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        return started_ms + round(1000 * float(self._greens_s[list(self._views).index(place)]))
