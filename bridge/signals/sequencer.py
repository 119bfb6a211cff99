"""A junction controller in the program's place.

It shows the program's own stages, with the program's own changes between them or those built for a
skip. A timing only says when a stage should end and which should follow. That is granted within the
stage's limits, after every intergreen and in time for every link that waits, so no timing can make
a signal unsafe.
"""

import math
from collections import deque

from bridge.signals.gate_mask import Mask
from bridge.signals.stage_timing import ASK_MS, Timing
from bridge.sumo.connection import Sumo
from networks.signals.phase_limits import Movement, Step
from networks.signals.plans import milliseconds
from networks.signals.skipping import Skip, onsets_ms
from networks.signals.stages import Sequence


def running_step(lights: Sumo, signal: str, sequence: Sequence, now_ms: int) -> tuple[int, int]:
    """The place in its `sequence` of the phase that SUMO's `lights` show at a `signal`, and the
    time at which it began."""
    index, plan = lights.getPhase(signal), sequence.plan
    place, phases, at = next(
        (place, step.phases, at)
        for place, step in enumerate(sequence.steps)
        for at, phase in enumerate(step.phases)
        if phase.index == index
    )
    started_ms = now_ms - milliseconds(lights.getSpentDuration(signal))
    if plan.fixed_time:
        started_ms = milliseconds(lights.getNextSwitch(signal)) - phases[at].duration_ms
    return place, started_ms - sum(map(plan.least_ms, phases[:at]))


class Sequencer:
    """It takes over at the step at `place` of a `sequence`, which began at `started_ms`."""

    def __init__(
        self,
        sequence: Sequence,
        timing: Timing,
        place: int,
        started_ms: int,
        now_ms: int,
        step_ms: int,
    ) -> None:
        self._sequence, self._steps, self._timing = sequence, sequence.steps, timing
        self._step_ms = step_ms
        onsets = [onsets_ms(self._steps, at) for at in range(len(self._steps))]
        # By step: the least time from its start to each link's green, with every stage in turn.
        self._onsets_ms = [
            {k: ms for (k, priority), ms in o.items() if not priority} for o in onsets
        ]
        self._ended_ms: dict[Movement, int] = dict.fromkeys(onsets[0], now_ms)
        self._skipping = {sequence.stages[at][-1]: at for at, _ in sequence.skips}
        self._change: deque[Step] = deque()  # what is left of a skip
        self.stage_ms = self.planned_ms = 0  # of the latest stage that has ended
        self.place = place  # during a skip, where it leads
        self._enter(self._steps[place], started_ms)

    @property
    def following_plan(self) -> bool:
        return self._timing.following_plan

    @property
    def sure_until_ms(self) -> float:
        """The present lights can be kept until then."""
        return self._ends_ms

    def red_ms(self, link: int, now_ms: int) -> int:
        """The whole red of a `link`, if this step ends at `now_ms` and no stage is skipped."""
        onsets = self._onsets_ms[(self.place + 1) % len(self._steps)]
        return now_ms + onsets[link] - self._ended_ms[link, False]

    def _due_ms(self, place: int, green: frozenset[int]) -> float:
        """The latest start of the step at `place` that is in time for every link but `green`."""
        ended, waiting = self._ended_ms, self._onsets_ms[place].items()
        starts = [ended[link, False] - ms for link, ms in waiting if link not in green]
        return min(starts, default=math.inf) + self._sequence.max_wait_ms

    def _enter(self, step: Step, started_ms: int) -> None:
        self._step, self._started_ms, self.state = step, started_ms, step.state
        self._earliest_ms = self._latest_ms = self._ends_ms = started_ms + step.min_ms
        self._ask_ms = math.inf
        fixed_ms = self._timing.begin(self.place, started_ms) if step.phases else None
        if fixed_ms is not None:
            self._ends_ms = fixed_ms
        elif step.flexible:
            due_ms = self._due_ms((self.place + 1) % len(self._steps), step.greens)
            latest_ms = int(min(started_ms + step.max_ms, due_ms))
            self._latest_ms = self._ends_ms = max(self._earliest_ms, latest_ms)
            self._ask_ms = self._earliest_ms
        self._set_wake()

    def _set_wake(self) -> None:
        # SUMO switches in the step that a time falls in, and so does this.
        self.wake_ms = min(self._ask_ms, self._ends_ms) - self._step_ms + 1

    def advance(self, now_ms: int, masks: list[Mask]) -> None:
        """Up to `now_ms`. No green ends that one of the gates' `masks` has only just begun."""
        while self.wake_ms <= now_ms:
            if self._ask_ms <= self._ends_ms:
                self._ask(now_ms, masks)
            else:
                self._leave(now_ms)

    def _ask(self, now_ms: int, masks: list[Mask]) -> None:
        wanted_ms = self._timing.ends_ms(self.place, self._started_ms, now_ms)
        if wanted_ms == math.inf:
            ask_ms = now_ms + max(ASK_MS, self._step_ms)
            self._ask_ms = ask_ms if ask_ms < self._latest_ms else math.inf
        else:
            owed_ms = max([self._earliest_ms, now_ms, *(mask.owed_until_ms for mask in masks)])
            self._ask_ms, self._ends_ms = (
                math.inf,
                int(min(self._latest_ms, max(wanted_ms, owed_ms))),
            )
        self._set_wake()

    def _leave(self, now_ms: int) -> None:
        step, ended_ms = self._step, self._ends_ms
        if step.flexible:
            self.stage_ms, self.planned_ms = ended_ms - self._started_ms, step.planned_ms
        self._ended_ms.update(dict.fromkeys(step.movements, ended_ms))
        if step.phases:
            skip = self._skip(ended_ms, now_ms) if self.place in self._skipping else None
            self.place = skip.target if skip else (self.place + 1) % len(self._steps)
            self._change.extend(skip.steps if skip else ())
        self._enter(self._change.popleft() if self._change else self._steps[self.place], ended_ms)

    def _skip(self, ended_ms: int, now_ms: int) -> Skip | None:
        """To the stage that the timing wants, or as near to it as is safe and in time."""
        own, count = self._skipping[self.place], len(self._sequence.stages)
        for passed in range(self._timing.skipped(self.place, now_ms), 0, -1):
            skip = self._sequence.skips.get((own, (own + 1 + passed) % count))
            if (
                skip
                and all(self._ended_ms[ending] + ms <= ended_ms for ending, ms in skip.after_ms)
                and ended_ms + skip.length_ms <= self._due_ms(skip.target, frozenset())
            ):
                return skip
        return None
