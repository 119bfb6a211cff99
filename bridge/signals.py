"""Driving one SUMO signal: its own program while the gates are open, ours while one meters."""

import math
from dataclasses import dataclass

from bridge.connection import Sumo
from bridge.greens import Override, carried_over, cut_greens, render
from networks.plans import Phase, Plan, make_plan, milliseconds
from networks.scenario import Gate

PROGRAM = "sumogate"
_STATIC = 0
_GATEABLE = (_STATIC, 3, 5)  # with actuated and delay-based


@dataclass(frozen=True, slots=True)
class Cycle:
    """What was ordered for a gate in one cycle, and where to look for it in SUMO's record."""

    start_ms: int
    length_ms: int
    link: int
    green_from_ms: int
    green_until_ms: int
    ordered_s: float


class SignalDriver:
    """Call `act` whenever the clock reaches `wake_ms`, before SUMO computes that step."""

    def __init__(self, sumo: Sumo, signal: str, gates: list[Gate], step_ms: int) -> None:
        self._lights, self._signal, self._gates = sumo.trafficlight, signal, gates
        self._step_ms, self._quantum_ms = step_ms, step_ms * math.ceil(1000 / step_ms)
        self._now_ms = self._begin_ms = milliseconds(sumo.simulation.getTime())
        self._orders: dict[str, float] = {}
        self._remainder_ms = {gate.id: 0.0 for gate in gates}
        self._carried: list[Override] = []
        self._program = ""  # the one that should be running
        self._plan: Plan | None = None
        self._boundary_ms: int | None = None  # unknown while an actuated program runs
        self.wake_ms: float = self._now_ms
        self.cycles: dict[str, list[Cycle]] = {gate.id: [] for gate in gates}

    def order(self, greens_s: dict[str, float], now_ms: int) -> None:
        """Greens by gate, from the next cycle on. A gate that is left out follows the plan."""
        self._orders = greens_s
        if self._boundary_ms is None:
            self.wake_ms = now_ms

    def act(self, now_ms: int) -> None:
        self._now_ms, self.wake_ms = now_ms, math.inf
        running = self._lights.getProgram(self._signal)
        if running != self._program:  # at the start, and when the user's own schedule switches
            self._adopt(running)
        plan = self._plan
        if plan is None:
            return
        if self._boundary_ms is None and (plan.fixed_time or self._metering(plan)):
            self._find_boundary(plan)
        if self._boundary_ms is not None and self._boundary_ms < now_ms + self._step_ms:
            self._start_cycle(plan, self._boundary_ms)
        if self._boundary_ms is not None:
            self.wake_ms = self._boundary_ms - (self._boundary_ms - self._begin_ms) % self._step_ms

    def _adopt(self, program: str) -> None:
        self._program, self._plan, self._boundary_ms, self._carried = program, None, None, []
        for logic in self._lights.getAllProgramLogics(self._signal):
            if logic.programID == program != "off" and logic.type in _GATEABLE:
                phases = [(phase.duration, phase.state, phase.next) for phase in logic.phases]
                self._plan = make_plan(program, logic.type == _STATIC, phases)

    def _metering(self, plan: Plan) -> bool:
        return any(
            self._orders.get(gate.id, math.inf) < plan.green_ms(plan.lead(gate.links)) / 1000 - 0.5
            for gate in self._gates
        )

    def _find_boundary(self, plan: Plan) -> None:
        order = [phase.index for phase in plan.phases]
        current = self._lights.getPhase(self._signal)
        if current not in order:
            self.wake_ms = self._now_ms + self._step_ms
            return
        place = order.index(current)
        if plan.fixed_time:
            switch_ms = milliseconds(self._lights.getNextSwitch(self._signal))
        else:
            # Carry on from the running phase with the program's nominal durations.
            spent_ms = milliseconds(self._lights.getSpentDuration(self._signal))
            left_ms = max(self._step_ms, plan.phases[place].duration_ms - spent_ms)
            self._install(list(plan.phases), place)
            self._lights.setPhaseDuration(self._signal, left_ms / 1000)
            switch_ms = self._now_ms + left_ms
        boundary = switch_ms + sum(phase.duration_ms for phase in plan.phases[place + 1 :])
        just_begun = boundary - plan.cycle_ms == self._now_ms
        self._boundary_ms = self._now_ms if just_begun else boundary

    def _start_cycle(self, plan: Plan, start_ms: int) -> None:
        cuts = [part for gate in self._gates for part in self._cut(plan, gate, start_ms)]
        overrides, self._carried = self._carried + cuts, carried_over(plan, cuts)
        self._boundary_ms = start_ms + plan.cycle_ms
        if overrides or (not plan.fixed_time and self._metering(plan)):
            self._install(render(plan, overrides), 0)
        elif self._program == PROGRAM:
            self._program = plan.program
            self._lights.setProgram(self._signal, plan.program)
            self._lights.setPhase(self._signal, plan.phases[0].index)
            if not plan.fixed_time:
                # An actuated program would keep the timer that ran on in the background.
                self._lights.setPhaseDuration(self._signal, plan.phases[0].duration_ms / 1000)
                self._boundary_ms = None
                for gate in self._gates:
                    if self.cycles[gate.id] and self.cycles[gate.id][-1].start_ms == start_ms:
                        self.cycles[gate.id].pop()

    def _cut(self, plan: Plan, gate: Gate, start_ms: int) -> list[Override]:
        lead = plan.lead(gate.links)
        windows, green_ms, quantum = plan.windows(lead), plan.green_ms(lead), self._quantum_ms
        if not windows:
            return []
        ordered_ms = min(green_ms, 1000 * self._orders.get(gate.id, math.inf))
        first, last = windows[0].start_ms, windows[-1].start_ms + windows[-1].length_ms
        self.cycles[gate.id].append(
            Cycle(
                start_ms, plan.cycle_ms, lead, start_ms + first, start_ms + last, ordered_ms / 1000
            )
        )
        if ordered_ms > green_ms - 1:
            return []
        # What rounding takes from one cycle goes to the next.
        wanted_ms = ordered_ms + self._remainder_ms[gate.id]
        least_ms, most_ms = milliseconds(gate.min_green_s), milliseconds(gate.max_green_s)
        quanta = max(
            round((green_ms - wanted_ms) / quantum), math.ceil((green_ms - most_ms) / quantum)
        )
        cut_ms = quantum * max(0, min(quanta, (green_ms - least_ms) // quantum))
        remainder = wanted_ms - (green_ms - cut_ms)
        self._remainder_ms[gate.id] = max(-quantum / 2, min(quantum / 2, remainder))
        return cut_greens(plan, gate.links, cut_ms, least_ms, quantum)

    def _install(self, phases: list[Phase], place: int) -> None:
        lights = self._lights
        steps = [lights.Phase(phase.duration_ms / 1000, phase.state) for phase in phases]
        lights.setProgramLogic(self._signal, lights.Logic(PROGRAM, _STATIC, place, steps))
        if self._program != PROGRAM:
            self._program = PROGRAM
            lights.setProgram(self._signal, PROGRAM)
        # New phases alone would keep the old phase's end time.
        lights.setPhase(self._signal, place)
