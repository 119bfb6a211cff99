"""Driving one adapted signal: a junction controller -> the gates' masks -> lights."""

from dataclasses import dataclass

from bridge.run_setup import RunSetup
from bridge.sensing.approaches import CHECK_MS, JunctionDetectors, PushButton
from bridge.sensing.presence import LiveZone, Moment, live_zones
from bridge.sensing.transponders import Report, Transponders
from bridge.signals.gate_mask import Mask
from bridge.signals.junction_view import JunctionViews
from bridge.signals.metering import OPEN, VehicleCreditMeter, meters
from bridge.signals.sequencer import Sequencer, running_step
from bridge.signals.stage_timing import ASK_MS, PlanTimes, RuleTiming, SplitTiming, Timing
from bridge.sumo.connection import Sumo
from calibration.saturation import ASSUMED_PER_LANE
from controllers.junctions.approach import Approach
from controllers.junctions.rules import RULES
from controllers.settings import SPLIT
from networks.detectors.junction_zones import Zone
from networks.detectors.region_loops import Layout
from networks.scenario import Gate
from networks.signals.plans import Plan, milliseconds

_START_UP_S = 3.0  # that split gives a held gate's stage on top; its credit does the metering


@dataclass(slots=True)
class _MeteredGate:
    gate: Gate
    meter: VehicleCreditMeter
    mask: Mask
    counters: tuple[str, ...]
    approaches: dict[Approach, list[int]]  # with the gate's links on each
    before: int = 0  # vehicles in the periods that have ended


class JunctionDriver:
    """Call `act` whenever the clock reaches `wake_ms`, and `order` at the start of each period."""

    def __init__(
        self,
        sumo: Sumo,
        setup: RunSetup,
        layout: Layout,
        name: str,
        zones: dict[Zone, LiveZone],
        moment: Moment,
    ) -> None:
        city, settings = setup.city, setup.city.scenario.control
        self._lights, self._loops = sumo.trafficlight, sumo.inductionloop
        self._city, self._name, self._moment = city, name, moment
        sequence, self._sensors = city.adapted[name], JunctionDetectors(sumo, name, layout, zones)
        self.plan: Plan = sequence.plan
        crossings = city.network.crossings.get(name, {})
        buttons = {link: PushButton(sumo, kerbs) for link, kerbs in crossings.items()}
        self._views = JunctionViews(name, sequence, self._sensors, buttons)
        now_ms, step_ms = milliseconds(city.begin_s), milliseconds(city.step_s)
        start = running_step(self._lights, name, sequence, now_ms)
        self._split, self._transponders, self._buses = None, None, list[Report]()
        timing: Timing
        if settings.runs(SPLIT):
            views = self._views.by_place
            timing = self._split = SplitTiming(
                sequence, views, settings.split_step_s, self._sensors
            )
        else:
            rule = setup.rule() if setup.rule else RULES[settings.mode](settings)
            plan = PlanTimes(sequence, *start)
            timing = RuleTiming(rule, self._views.by_place, self._update, self._sensors, plan)
        if settings.favours_buses:
            queues = (zones[lane.queue] for lane in self._sensors.layout)
            passengers = city.scenario.simulation.bus_passengers
            self._transponders = Transponders(sumo, name, queues, passengers)
        self.sequencer = Sequencer(sequence, timing, *start, now_ms, step_ms)
        self._meters = [
            self._meter(setup, gate, counters, now_ms)
            for gate, counters in zip(city.scenario.gates, layout.stop_lines, strict=True)
            if gate.signal == name and self.plan.can_meter(gate.links)
        ]
        self._masks = [meter.mask for meter in self._meters]
        self._active: list[_MeteredGate] = []
        self._shown, self._check_ms, self._heard_ms = "", now_ms, -1
        self.wake_ms: float = now_ms
        self.blind_ms = 0  # on its plan for want of detectors

    def _meter(
        self, setup: RunSetup, gate: Gate, counters: tuple[str, ...], now_ms: int
    ) -> _MeteredGate:
        city = self._city
        widths = [len(city.network.edges[edge].motor_lanes) for edge in gate.edges]
        saturation = ASSUMED_PER_LANE * min(len({k.lane for k in city.gate_links(gate)}), *widths)
        for calibration in setup.calibrations or ():
            if measured := calibration.saturation_flows.get(gate.id):
                saturation = measured.under(self.plan.program)
        meter = VehicleCreditMeter(
            self.plan, gate, saturation, city.adapted[self._name].max_wait_ms, now_ms
        )
        lanes = zip(self._sensors.approaches, self._sensors.layout, strict=True)
        links = {a: [k.index for k in lane.links if k.index in gate.links] for a, lane in lanes}
        own = {approach: indices for approach, indices in links.items() if indices}
        floor_ms, step_ms = city.shown_shortest_ms(gate), milliseconds(city.step_s)
        mask = Mask(self.plan, gate, meter, floor_ms, step_ms, adapted=True)
        return _MeteredGate(gate, meter, mask, counters, own)

    def order(self, greens_s: dict[str, float], now_ms: int) -> None:
        """Order greens, in seconds a cycle of the plan. They are served as flows, q = g S / C."""
        self._moment.now_ms = now_ms
        self._sensors.count_turns()
        for meter in self._meters:
            meter.before += sum(map(self._loops.getLastIntervalVehicleNumber, meter.counters))
            meter.meter.count(now_ms, meter.before, meter.mask.green)
            green_s = greens_s.get(meter.gate.id, OPEN)
            held = meters(self._city, meter.gate, self.plan, green_s)
            meter.meter.share = 1000 * green_s / self.plan.cycle_ms if held else OPEN
            for approach in meter.approaches:
                approach.held = held and self._split is not None
            if self._split:
                self._split.floors_ms[frozenset(meter.gate.links)] = (
                    1000 * (green_s + _START_UP_S) if held else 0
                )
        self._active, self.wake_ms = self._meters, now_ms

    def act(self, now_ms: int) -> None:
        self._moment.now_ms, sequencer = now_ms, self.sequencer
        if now_ms >= self._check_ms:
            self._sensors.check(now_ms)
            self._check_ms = now_ms + CHECK_MS
            self.blind_ms += CHECK_MS * (not self._sensors.trusted)
        wake_ms: float = self._check_ms
        if self._split:
            if now_ms >= self._split.sample_ms:
                self._split.sample(now_ms)
            wake_ms = min(wake_ms, self._split.sample_ms)
        if self._active:  # only an order makes a mask active
            self._active = [meter for meter in self._active if meter.mask.active]
            for meter in self._active:
                self._count(meter, now_ms)
        sequencer.advance(now_ms, self._masks)
        state = sequencer.state
        if self._meters and (self._active or state != self._shown):
            state = self._masked(state, now_ms)
            for meter in self._active:
                wake_ms = min(wake_ms, now_ms + ASK_MS, meter.mask.wake_ms(now_ms))
        if state != self._shown:
            self._lights.setRedYellowGreenState(self._name, state)
            self._shown = state
        self.wake_ms = min(wake_ms, sequencer.wake_ms)

    def _masked(self, state: str, now_ms: int) -> str:
        lights = list(state)
        for meter in self._meters:
            if meter.meter.spent:
                meter.mask.cut(now_ms)
            meter.mask.reopen(now_ms, self.sequencer.sure_until_ms)
            meter.mask.apply(lights, now_ms, _no_window)
        return "".join(lights)

    def _listen(self, now_ms: int) -> list[Report]:
        if self._transponders and self._heard_ms != now_ms:
            self._buses, self._heard_ms = self._transponders.listen(), now_ms
        return self._buses

    def _update(self, place: int, now_ms: int) -> None:
        self._views.update(place, now_ms, self.sequencer.red_ms, self._listen(now_ms))

    def _count(self, meter: _MeteredGate, now_ms: int) -> None:
        credit, green = meter.meter, meter.mask.green
        crossed = meter.before + sum(map(self._loops.getIntervalVehicleNumber, meter.counters))
        credit.count(now_ms, crossed, green)
        if self._transponders:
            # The vehicles ahead of a bus may turn elsewhere, and must be able to leave its lane.
            lanes = {self._sensors.approaches[b.row] for b in self._listen(now_ms) if not b.at_stop}
            credit.bus_links = {k for lane in lanes for k in meter.approaches.get(lane, ())}
        if not self._split:
            for approach, links in meter.approaches.items():
                passing = not credit.spent and any(link in green for link in links)
                approach.held = not (passing or any(map(credit.ready, links)))


def _no_window(link: int) -> None:
    return None


def junction_drivers(sumo: Sumo, setup: RunSetup, layout: Layout) -> dict[str, JunctionDriver]:
    """A driver for each adapted signal of `setup`, on the detectors of `layout`."""
    moment = Moment()
    zones = live_zones(sumo, setup, layout, moment)
    return {
        name: JunctionDriver(sumo, setup, layout, name, zones, moment) for name in layout.junctions
    }
