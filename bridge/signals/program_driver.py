"""Driving one SUMO signal: its own program -> the gates' masks -> lights."""

import math

from bridge.signals.gate_mask import Mask
from bridge.signals.metering import OPEN, Cycle, CycleMeter, GreenCreditMeter, Meter, meters
from bridge.signals.running_program import FixedTime, Responsive, Source
from bridge.sumo.connection import Sumo
from networks.city import City
from networks.signals.plans import Plan, milliseconds
from networks.signals.schedules import Switch

_NEVER = Switch(2**62, "")


class ProgramDriver:
    """Call `act` whenever the clock reaches `wake_ms`, before SUMO computes that step.

    SUMO drops a schedule's switch at a signal that shows our lights, and its switching procedures
    read the active program. So the gates stay open from just before a switch until it is over.
    """

    def __init__(self, sumo: Sumo, city: City, name: str) -> None:
        self._lights, self._city, self._name = sumo.trafficlight, city, name
        self._signal = city.signals[name]
        self._gates = [gate for gate in city.scenario.gates if gate.signal == name]
        self._begin_ms, self._step_ms = milliseconds(city.begin_s), milliseconds(city.step_s)
        self._switches = self._signal.switches()
        self._switch = next(self._switches, _NEVER)
        self._awaited: Switch | None = None
        self._regular_phases = self._counted_ms = 0  # in a row since a switch, and the last's end
        self._exact_ms = 0  # that end, as the sum of the durations since the switch
        self._offsets_ms: dict[str, int] = {}  # of the plan that ran on, as far as it was followed
        self._shares = {gate.id: OPEN for gate in self._gates}
        self._source: Source | None = None
        self._masks: dict[str, Mask] = {}
        self._shown: str | None = None  # None while the signal shows its own program
        self.plan: Plan | None = None  # that is running, if it has a cycle
        self.wake_ms: float = self._begin_ms
        self.cycles: dict[str, list[Cycle]] = {gate.id: [] for gate in self._gates}
        self._read_program()

    def _read_program(self) -> str:
        program: str = self._lights.getProgram(self._name)
        self.plan = self._signal.plans.get(program)
        return program

    def order(self, greens_s: dict[str, float], now_ms: int) -> None:
        """Order greens, in seconds a cycle of the running plan. A gate left out stays open."""
        self.catch_up(now_ms)
        for gate in self._gates:
            green_s, plan = greens_s.get(gate.id, OPEN), self.plan
            held = plan is not None and meters(self._city, gate, plan, green_s)
            self._shares[gate.id] = 1000 * green_s / plan.cycle_ms if plan and held else OPEN
        self._pass_orders()
        self.wake_ms = now_ms

    def catch_up(self, now_ms: int) -> None:
        """Take note of the cycles that began before `now_ms`, while there was nothing to do."""
        idle = not any(mask.active for mask in self._masks.values())
        if idle and isinstance(self._source, FixedTime):
            self._lights_at(now_ms - self._step_ms, self._source)

    def _pass_orders(self) -> None:
        for gate in self._gates:
            if self.plan and gate.id in self._masks:
                share = self._shares[gate.id]
                fits = share * self.plan.cycle_ms < self.plan.green_ms(self.plan.lead(gate.links))
                least = 1000 * self._city.green_bounds_s(gate, self.plan)[0] / self.plan.cycle_ms
                self._masks[gate.id].meter.share = max(least, share) if fits else OPEN

    def act(self, now_ms: int) -> None:
        if self._switch.time_ms < now_ms + self._step_ms:
            self._let_switch(now_ms)
            self.wake_ms = now_ms + self._step_ms
            return
        self.wake_ms = math.inf
        if self._source is None:
            self._adopt(now_ms)
        if self._source is not None:
            self._drive(now_ms, self._source)
        due_ms = self._switch.time_ms
        self.wake_ms = min(self.wake_ms, due_ms - (due_ms - self._begin_ms) % self._step_ms)

    def _lights_at(self, now_ms: int, source: Source) -> tuple[str, str] | None:
        """The source's state, and that state under the masks."""
        masks, latest = list(self._masks.values()), None
        for time_ms, state in source.states(now_ms, masks, self._shown is not None):
            lights = list(state)
            for mask in masks:
                mask.apply(lights, time_ms, source.window)
            latest = state, "".join(lights)
        return latest

    def _drive(self, now_ms: int, source: Source) -> None:
        masks = list(self._masks.values())
        if latest := self._lights_at(now_ms, source):
            state, lights = latest
            # A turn on red would show for a step before a program that is followed gives it away.
            needed = lights != state or any(mask.holds_turns(now_ms) for mask in masks)
            needed |= any(mask.objects("r" * len(state), now_ms) for mask in masks)
            urgent = any(now_ms >= mask.free_by_ms for mask in masks)
            if not needed and (self._shown is None or source.release(now_ms, urgent)):
                self._shown = None
            elif lights != self._shown:
                self._lights.setRedYellowGreenState(self._name, lights)
                self._shown = lights
        self.wake_ms = source.wake_ms(now_ms, masks, self._shown is not None)

    def _let_switch(self, now_ms: int) -> None:
        self.catch_up(now_ms)
        if self._shown is not None and self.plan:
            self._lights.setProgram(self._name, self.plan.program)
        if self.plan and isinstance(self._source, FixedTime):
            self._offsets_ms = {self.plan.program: self._source.offset_ms}
        self._shown, self._source, self._masks, self._regular_phases = None, None, {}, 0
        while self._switch.time_ms < now_ms + self._step_ms:
            self._awaited, self._switch = self._switch, next(self._switches, _NEVER)

    def _settled(self, now_ms: int) -> bool:
        """Whether the running program is the schedule's, and back on its own timing."""
        lights, name, awaited = self._lights, self._name, self._awaited
        running = self._read_program()
        if running not in self._offsets_ms:
            self._offsets_ms = {}
        if awaited and running != awaited.program:
            self.wake_ms = now_ms + self._step_ms
            return False
        if self.plan is None or not self.plan.fixed_time:
            return True
        phases = {phase.index: phase for phase in self.plan.phases}
        phase = phases.get(lights.getPhase(name))
        stretching = awaited is not None and awaited.procedure == "Stretch"
        if phase is None or (stretching and self._regular_phases <= len(phases)):
            ends_ms = milliseconds(lights.getNextSwitch(name))
            length_ms = ends_ms - now_ms + milliseconds(lights.getSpentDuration(name))
            regular = phase is not None and abs(length_ms - phase.duration_ms) < self._step_ms
            if ends_ms != self._counted_ms:
                self._regular_phases = (self._regular_phases + 1) * regular
                summed_ms = self._exact_ms + (phase.duration_ms if phase else 0)
                self._exact_ms = summed_ms if 0 <= summed_ms - ends_ms < self._step_ms else ends_ms
            self._counted_ms = ends_ms
            self.wake_ms = now_ms + self._step_ms
            return False
        return True

    def _adopt(self, now_ms: int) -> None:
        if not self._settled(now_ms) or self.plan is None:
            return
        plan, step_ms, awaited, self._awaited = self.plan, self._step_ms, self._awaited, None
        for gate in self._gates:
            if not plan.can_meter(gate.links):
                continue
            floor_ms = self._city.shown_shortest_ms(gate)
            meter: Meter = (
                CycleMeter(plan, gate, floor_ms, step_ms, self.cycles[gate.id])
                if plan.fixed_time
                else GreenCreditMeter(plan, gate, floor_ms)
            )
            mask = self._masks[gate.id] = Mask(
                plan, gate, meter, floor_ms, step_ms, self._signal.plans_used()
            )
            mask.free_by_ms = self._free_by_ms(plan)
        self._pass_orders()
        if self._masks and plan.fixed_time:
            self._source = FixedTime(self._lights, self._name, plan, now_ms, step_ms)
            if awaited and awaited.procedure != "GSP":
                self._source.align(self._exact_ms if awaited.procedure else None, plan.offset_ms)
            elif plan.program in self._offsets_ms:  # GSP starts a plan afresh, if it ever gets to
                self._source.align(None, self._offsets_ms[plan.program])
        elif self._masks:
            self._source = Responsive(self._lights, self._name, plan, step_ms)

    def _free_by_ms(self, plan: Plan) -> float:
        due_ms = self._switch.time_ms - (self._switch.time_ms - self._begin_ms) % self._step_ms
        if plan.fixed_time:
            return due_ms - self._step_ms
        # A switch on the spot heeds no phase, so there is no lag to win back before it.
        return due_ms - plan.cycle_ms if self._switch.procedure else math.inf


def gate_drivers(sumo: Sumo, city: City) -> dict[str, ProgramDriver]:
    """A driver for each signal of `city` that has a gate and runs its own program."""
    names = dict.fromkeys(gate.signal for gate in city.scenario.gates)
    return {name: ProgramDriver(sumo, city, name) for name in names if name not in city.adapted}
