"""What decides when a stage of an adapted signal ends, and which comes next."""

import math
from collections.abc import Callable, Mapping
from itertools import accumulate
from typing import Any, Protocol

import numpy as np

from bridge.sensing.approaches import JunctionDetectors
from controllers.junctions.approach import Junction, Rule
from controllers.junctions.cyclic_split import next_greens
from controllers.perimeter.safeguards import describe
from networks.signals.stages import Sequence
from sumogate_base.errors import RunError

ASK_MS = 1000
_SAMPLE_MS = 5000  # for split's means over a cycle


class Timing(Protocol):
    """Steps are given by their places in the sequence."""

    following_plan: bool  # for want of detectors

    def begin(self, place: int, started_ms: int) -> int | None:
        """A step has begun. Its end, if that is fixed from the start."""

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        """When that step should end, or infinity if that is still open."""

    def skipped(self, place: int, now_ms: int) -> int:
        """How many stages to pass over after the one that ends with that step."""


class PlanTimes:
    """The plan's own times. A fixed-time plan is brought back to its offset within the limits."""

    def __init__(self, sequence: Sequence, place: int, started_ms: int) -> None:
        self._sequence = sequence
        lengths = (sum(phase.duration_ms for phase in step.phases) for step in sequence.steps)
        starts = list(accumulate(lengths, initial=0))
        self._ends = [started_ms - starts[place] + end for end in starts[1:]]  # in the first cycle

    def ends_ms(self, place: int, started_ms: int) -> int:
        plan, steps = self._sequence.plan, self._sequence.steps
        ends_ms = started_ms + steps[place].planned_ms
        if not plan.fixed_time:
            return ends_ms
        late_ms = (ends_ms - self._ends[place]) % plan.cycle_ms
        hurry = 2 * late_ms < plan.cycle_ms and any(s.min_ms < s.planned_ms for s in steps)
        return ends_ms - late_ms + (0 if hurry or not late_ms else plan.cycle_ms)


class RuleTiming:
    """Asks a `rule` about the `views`, which `update` brings up to date first."""

    def __init__(
        self,
        rule: Rule,
        views: Mapping[int, Junction],
        update: Callable[[int, int], None],
        sensors: JunctionDetectors,
        plan: PlanTimes,
    ) -> None:
        self._rule, self._views, self._update = rule, views, update
        self._sensors, self._plan = sensors, plan
        self._choose = getattr(rule, "choose", None)
        self.following_plan = True

    def begin(self, place: int, started_ms: int) -> None:
        return None

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        self.following_plan = not self._sensors.trusted
        if self.following_plan:  # until the detectors are back
            ends_ms = self._plan.ends_ms(place, started_ms)
            return ends_ms if ends_ms <= now_ms + 2 * ASK_MS else math.inf
        self._views[place].green_s = (now_ms - started_ms) / 1000
        return math.inf if self._ask(self._rule.keep, place, now_ms) else now_ms

    def skipped(self, place: int, now_ms: int) -> int:
        if self._choose is None or not self._sensors.trusted:
            return 0
        stages, chosen = self._views[place].stages, self._ask(self._choose, place, now_ms)
        if chosen is not None and chosen not in range(len(stages)):
            raise RunError(
                f"{self._source(place)} chose {chosen!r}. Return a place in junction.stages, "
                f"from 0 to {len(stages) - 1}."
            )
        # Whatever the rule says, nobody on foot is passed over.
        passed = int(chosen or 0)
        return next((at for at in range(passed) if stages[at].pedestrians), passed)

    def _ask(self, question: Callable[[Junction], Any], place: int, now_ms: int) -> Any:
        self._update(place, now_ms)
        try:
            return question(self._views[place])
        except (Exception, SystemExit) as error:
            raise RunError(f"{self._source(place)} raised {describe(error)}") from error

    def _source(self, place: int) -> str:
        return f"At signal {self._views[place].signal}, rule {type(self._rule).__name__}"


class SplitTiming:
    """New greens at each start of the plan's cycle, from the mean pressures of the last one."""

    def __init__(
        self,
        sequence: Sequence,
        views: Mapping[int, Junction],
        step_s: float,
        sensors: JunctionDetectors,
    ) -> None:
        self._steps, self._step_s, self._sensors = sequence.steps, step_s, sensors
        self._views = {at: views[at] for at, step in enumerate(self._steps) if step.flexible}
        self._planned_s = np.array([self._steps[at].planned_ms / 1000 for at in self._views])
        self._greens_s, self._sums = self._planned_s, np.zeros(len(self._views))
        self.floors_ms: dict[frozenset[int], float] = {}  # the green that each gate's links need
        self.sample_ms: float = 0
        self.following_plan = True

    def sample(self, now_ms: int) -> None:
        self._sums += [
            sum(a.vehicles / a.storage - a.exit_fill for a in view.green if not a.held)
            for view in self._views.values()
        ]
        self.sample_ms = now_ms + _SAMPLE_MS

    def begin(self, place: int, started_ms: int) -> int | None:
        if place == 0:
            self._new_cycle()
        if place not in self._views:
            return None
        return started_ms + round(1000 * float(self._greens_s[list(self._views).index(place)]))

    def _new_cycle(self) -> None:
        self.following_plan = not self._sensors.trusted  # a cycle is one or the other, whole
        if self.following_plan:
            self._greens_s, self._sums[:] = self._planned_s, 0
        stages = [self._steps[at] for at in self._views]
        low, high = np.array([(step.min_ms, step.max_ms) for step in stages]).T / 1000
        for links, floor_ms in self.floors_ms.items():
            own = np.array([bool(links & step.greens) for step in stages])
            rigid = (s.planned_ms for s in self._steps if links & s.greens and not s.flexible)
            owed_s = (floor_ms - sum(rigid)) / 1000 / max(1, own.sum())
            low = np.where(own, np.clip(owed_s, low, high), low)
        self._greens_s = next_greens(self._sums, self._greens_s, low, high, self._step_s)
        self._sums[:] = 0

    def ends_ms(self, place: int, started_ms: int, now_ms: int) -> float:
        return now_ms

    def skipped(self, place: int, now_ms: int) -> int:
        return 0
