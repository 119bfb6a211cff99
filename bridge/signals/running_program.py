"""What the user's program shows. It keeps running, and deciding, behind a masked signal."""

import math
from collections import deque
from collections.abc import Iterator
from itertools import accumulate
from typing import Protocol

from bridge.signals.gate_mask import Mask
from bridge.sumo.connection import Sumo
from networks.signals.plans import NEMA, GreenWindow, Plan, milliseconds


class Source(Protocol):
    """Anything that decides a signal's lights, beneath the gates' masks."""

    def states(self, now_ms: int, masks: list[Mask], taken: bool) -> Iterator[tuple[int, str]]:
        """(time, state) for each change since the last call, and last for the step at `now_ms`.

        `taken` says that the signal shows our lights and not its program's.
        """

    def window(self, link: int) -> GreenWindow | None:
        """The green of `link` that begins with the latest state, if its length is known."""

    def wake_ms(self, now_ms: int, masks: list[Mask], taken: bool) -> float:
        """When it has to be asked again."""

    def release(self, now_ms: int, urgent: bool) -> bool:
        """Hand the signal back to its program, unless that would shorten a phase."""


class FixedTime:
    """A fixed-time plan is read once and then foreseen, so its changes show on the step."""

    def __init__(self, lights: Sumo, signal: str, plan: Plan, now_ms: int, step_ms: int) -> None:
        self._lights, self._signal, self._plan = lights, signal, plan
        self._origin_ms, self._step_ms = now_ms, step_ms
        self._starts = [0, *accumulate(phase.duration_ms for phase in plan.phases)]
        self._place = [phase.index for phase in plan.phases].index(lights.getPhase(signal))
        self._ends_ms = milliseconds(lights.getNextSwitch(signal))
        self._now_ms: int | None = None
        self._changed = False

    @property
    def offset_ms(self) -> int:
        """A time at which a cycle began."""
        return self._ends_ms - self._starts[self._place + 1]

    def align(self, due_ms: int | None, offset_ms: int) -> None:
        """SUMO reports a switch without the part of a step that earlier phases left over.

        `due_ms` is its exact time, or None if the plan has kept to `offset_ms`.
        """
        if due_ms is None:
            due_ms = offset_ms + self._starts[self._place + 1]
        if (late_ms := (due_ms - self._ends_ms) % self._plan.cycle_ms) < self._step_ms:
            self._ends_ms += late_ms

    def _step_of(self, time_ms: int) -> int:
        """SUMO switches in the step that a time falls in."""
        return time_ms - (time_ms - self._origin_ms) % self._step_ms

    def states(self, now_ms: int, masks: list[Mask], taken: bool) -> Iterator[tuple[int, str]]:
        phases = self._plan.phases
        if self._now_ms is None:
            begun = self._ends_ms - phases[self._place].duration_ms == now_ms
            for mask in masks:
                mask.resume(phases[self._place - begun].state, now_ms)
            self._now_ms, self._changed = now_ms, begun
            yield now_ms, phases[self._place].state
        while self._now_ms <= now_ms:
            change = self._step_of(self._ends_ms)
            time = min(change, now_ms, *(mask.wake_ms(self._now_ms) for mask in masks))
            self._now_ms, self._changed = int(time), time == change
            if self._changed:
                self._place = (self._place + 1) % len(phases)
                self._ends_ms += phases[self._place].duration_ms
            yield self._now_ms, phases[self._place].state
            if time == now_ms < self._step_of(self._ends_ms):
                return

    def window(self, link: int) -> GreenWindow | None:
        start = self._starts[self._place] if self._changed else None
        return next(
            (
                window
                for window in self._plan.windows(link)
                if window.start_ms == start or window.length_ms == self._plan.cycle_ms
            ),
            None,
        )

    def wake_ms(self, now_ms: int, masks: list[Mask], taken: bool) -> float:
        if not any(mask.active for mask in masks):
            return math.inf
        return min(self._step_of(self._ends_ms), *(mask.wake_ms(now_ms) for mask in masks))

    def release(self, now_ms: int, urgent: bool) -> bool:
        self._lights.setProgram(self._signal, self._plan.program)
        return True


class Responsive:
    """An actuated, delay-based or NEMA program decides within a step, and can only be followed.

    Under the mask its states show one step late, each for its whole length. The step is won back
    in a phase that has had its minimum.
    """

    def __init__(self, lights: Sumo, signal: str, plan: Plan, step_ms: int) -> None:
        self._lights, self._signal, self._plan, self._step_ms = lights, signal, plan, step_ms
        self._least_ms = {phase.index: phase.shortest_ms for phase in plan.phases}
        self._states = {phase.index: phase.state for phase in plan.phases}
        self._behind: deque[tuple[int, str]] = deque()
        self._shown, self._since_ms = (0, ""), 0
        self._seen_ms = -math.inf

    def _look(self, taken: bool) -> tuple[int, str]:
        """The phase and state of the step that has just ended."""
        lights, signal, program = self._lights, self._signal, self._plan.program
        if self._plan.kind == NEMA:
            if taken:  # only the active program tells its state, and ours is set again at once
                ours = lights.getRedYellowGreenState(signal)
                lights.setProgram(signal, program)
            state = lights.getRedYellowGreenState(signal)
            if taken:
                lights.setRedYellowGreenState(signal, ours)
            return 0, state
        if taken:
            logics = lights.getAllProgramLogics(signal)
            logic = next(logic for logic in logics if logic.programID == program)
            return logic.currentPhaseIndex, logic.phases[logic.currentPhaseIndex].state
        index = lights.getPhase(signal)
        return index, self._states.get(index) or lights.getRedYellowGreenState(signal)

    def _spare(self, now_ms: int) -> bool:
        return now_ms - self._since_ms >= max(1, self._least_ms.get(self._shown[0], math.inf))

    def _show(self, phase: tuple[int, str], now_ms: int) -> None:
        if phase != self._shown:
            self._shown, self._since_ms = phase, now_ms

    def states(self, now_ms: int, masks: list[Mask], taken: bool) -> Iterator[tuple[int, str]]:
        if self._seen_ms == now_ms or not (taken or any(mask.active for mask in masks)):
            return
        seen, watched = self._look(taken), self._seen_ms == now_ms - self._step_ms
        self._seen_ms = now_ms
        if taken:
            self._behind.append(seen)
            while len(self._behind) > 1 and self._behind[0] == self._shown and self._spare(now_ms):
                self._behind.popleft()
            if not any(mask.objects(self._behind[0][1], now_ms) for mask in masks):
                self._show(self._behind.popleft(), now_ms)
        elif watched:
            self._show(seen, now_ms - self._step_ms)
            yield now_ms - self._step_ms, seen[1]
        else:
            self._shown, self._since_ms = seen, now_ms
            for mask in masks:
                mask.resume(seen[1], now_ms)
        yield now_ms, self._shown[1]

    def window(self, link: int) -> GreenWindow | None:
        return None

    def wake_ms(self, now_ms: int, masks: list[Mask], taken: bool) -> float:
        return now_ms + self._step_ms if taken or any(m.active for m in masks) else math.inf

    def release(self, now_ms: int, urgent: bool) -> bool:
        spare = self._spare(now_ms)
        if self._behind or not (spare or (urgent and self._plan.kind != NEMA)):
            return False
        self._lights.setProgram(self._signal, self._plan.program)
        if not spare:  # no step can be won back in time, so the program waits for one
            owed_ms = self._least_ms.get(self._shown[0], 0) - (now_ms - self._since_ms)
            self._lights.setPhaseDuration(self._signal, max(self._step_ms, owed_ms) / 1000)
        return True
