"""A junction controller in the program's place.

It shows the program's own phases in their own order. A timing only chooses when a stage ends,
within its limits and in time for every link that waits, so no timing can make a signal unsafe.
"""

import math
from itertools import accumulate

from bridge.sensing.approaches import JunctionDetectors
from bridge.signals.gate_mask import Mask
from bridge.signals.stage_timing import ASK_MS, PlanTiming, SplitTiming, Timing
from bridge.sumo.connection import Sumo
from networks.signals.plans import milliseconds
from networks.signals.stages import Sequence


class Sequencer:
    def __init__(
        self,
        lights: Sumo,
        signal: str,
        sequence: Sequence,
        timing: Timing,
        sensors: JunctionDetectors,
        now_ms: int,
        step_ms: int,
    ) -> None:
        self._steps, self._timing, self._sensors = sequence.steps, timing, sensors
        self._step_ms, self._max_wait_ms = step_ms, sequence.max_wait_ms
        self._cyclic = isinstance(timing, SplitTiming)
        self.place = [step.index for step in self._steps].index(lights.getPhase(signal))
        self._started_ms = now_ms - milliseconds(lights.getSpentDuration(signal))
        durations = [phase.duration_ms for phase in sequence.plan.phases]
        if sequence.plan.fixed_time:
            self._started_ms = milliseconds(lights.getNextSwitch(signal)) - durations[self.place]
        self._plan = PlanTiming(sequence, self._started_ms - sum(durations[: self.place]))
        self._red_ms = dict.fromkeys(set().union(*(step.greens for step in self._steps)), now_ms)
        self._ways_ms = [self._ways_from(place) for place in range(len(self._steps))]
        self.following_plan = True
        self.stage_ms = self.planned_ms = 0  # of the latest stage that has ended
        self._enter(self.place, self._started_ms)

    def _ways_from(self, place: int) -> dict[int, int]:
        """For each link that is red there, the least time from that step's end to its green."""
        onward = self._steps[place + 1 :] + self._steps[:place]
        starts = accumulate((step.min_ms for step in onward), initial=0)
        ways = {
            k: ms
            for step, ms in reversed(list(zip(onward, starts, strict=False)))
            for k in step.greens
        }
        return {link: ms for link, ms in ways.items() if link not in self._steps[place].greens}

    def _enter(self, place: int, started_ms: int) -> None:
        step, self.place, self._started_ms = self._steps[place], place, started_ms
        self.state = step.state
        self._earliest_ms = self.latest_ms = started_ms + step.min_ms
        if step.stage:
            ways = () if self._cyclic else self._ways_ms[place].items()
            due_ms = (self._red_ms[link] + self._max_wait_ms - ms for link, ms in ways)
            self.latest_ms = max(self._earliest_ms, min([started_ms + step.max_ms, *due_ms]))
        self._ends_ms: float = self.latest_ms
        self._ask_ms: float = self._earliest_ms if step.stage else math.inf
        if step.stage and self._cyclic:
            self._ask_ms, self._ends_ms = (
                math.inf,
                self._timing.ends_ms(place, started_ms, started_ms),
            )

    @property
    def wake_ms(self) -> float:
        """SUMO switches in the step that a time falls in, and so does this."""
        return min(self._ask_ms, self._ends_ms) - self._step_ms + 1

    @property
    def sure_until_ms(self) -> float:
        """The present lights can be kept until then."""
        return self._ends_ms

    def advance(self, now_ms: int, masks: list[Mask]) -> None:
        while self.wake_ms <= now_ms:
            if self._ask_ms <= self._ends_ms:
                self._ask(now_ms, masks)
            else:
                self._leave(int(self._ends_ms))

    def _ask(self, now_ms: int, masks: list[Mask]) -> None:
        self.following_plan = not self._sensors.trusted
        timing = self._plan if self.following_plan else self._timing
        wanted_ms = timing.ends_ms(self.place, self._started_ms, now_ms)
        owed_ms = max([self._earliest_ms, now_ms, *(mask.owed_until_ms for mask in masks)])
        if wanted_ms == math.inf:
            self._ask_ms = now_ms + max(ASK_MS, self._step_ms)
            self._ask_ms = self._ask_ms if self._ask_ms < self.latest_ms else math.inf
        else:
            self._ask_ms, self._ends_ms = math.inf, min(self.latest_ms, max(wanted_ms, owed_ms))

    def _leave(self, ended_ms: int) -> None:
        step, place = self._steps[self.place], (self.place + 1) % len(self._steps)
        self._red_ms.update(dict.fromkeys(step.greens, ended_ms))
        if step.stage:
            self.stage_ms, self.planned_ms = ended_ms - self._started_ms, step.planned_ms
        if (
            isinstance(self._timing, SplitTiming) and not place
        ):  # a cycle is one or the other, whole
            self.following_plan = not self._sensors.trusted
            if self.following_plan:
                self._timing.restart()
        self._timing.begin(place, ended_ms)
        self._enter(place, ended_ms)
