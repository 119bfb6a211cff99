"""Driving one adapted signal: a junction controller -> the gates' masks -> lights."""

import math
from dataclasses import dataclass

from bridge.run_setup import RunSetup
from bridge.sensing.approaches import CHECK_MS, JunctionDetectors, LiveZone, Moment, live_zones
from bridge.signals.gate_mask import Mask
from bridge.signals.metering import OPEN, Cycle, VehicleCreditMeter, meters
from bridge.signals.sequencer import Sequencer
from bridge.signals.stage_timing import ASK_MS, RuleTiming, SplitTiming, junction_views
from bridge.sumo.connection import Sumo
from calibration.saturation import ASSUMED_PER_LANE
from controllers.junctions.approach import Approach
from controllers.junctions.rules import RULES
from controllers.settings import SPLIT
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
    """An actor of the clock, with the same calls as a `ProgramDriver`."""

    def __init__(
        self,
        sumo: Sumo,
        setup: RunSetup,
        layout: Layout,
        name: str,
        zones: dict[str, LiveZone],
        moment: Moment,
    ) -> None:
        city, settings = setup.city, setup.city.scenario.control
        self._lights, self._loops = sumo.trafficlight, sumo.inductionloop
        self._city, self._name, self._moment = city, name, moment
        sequence, self._sensors = city.adapted[name], JunctionDetectors(sumo, name, layout, zones)
        self.plan: Plan = sequence.plan
        views = junction_views(name, sequence, self._sensors, city.network.unseen[name])
        self._split = (
            SplitTiming(sequence, views, settings.split_step_s) if settings.runs(SPLIT) else None
        )
        timing = self._split or RuleTiming(
            setup.rule() if setup.rule else RULES[settings.mode](settings), views
        )
        now_ms, step_ms = milliseconds(city.begin_s), milliseconds(city.step_s)
        self.sequencer = Sequencer(
            self._lights, name, sequence, timing, self._sensors, now_ms, step_ms
        )
        self._meters = [
            self._meter(setup, gate, counters, now_ms)
            for gate, counters in zip(city.scenario.gates, layout.stop_lines, strict=True)
            if gate.signal == name and self.plan.can_meter(gate.links)
        ]
        self._masks = [meter.mask for meter in self._meters]
        self.cycles: dict[str, list[Cycle]] = {
            g.id: [] for g in city.scenario.gates if g.signal == name
        }
        self._shown, self._check_ms = "", now_ms
        self.wake_ms: float = now_ms
        self.blind_ms = 0  # on its plan for want of detectors

    def _meter(
        self, setup: RunSetup, gate: Gate, counters: tuple[str, ...], now_ms: int
    ) -> _MeteredGate:
        city, step_ms = self._city, milliseconds(self._city.step_s)
        widths = [len(city.network.edges[edge].motor_lanes) for edge in gate.edges]
        saturation = ASSUMED_PER_LANE * min(len({k.lane for k in city.gate_links(gate)}), *widths)
        if setup.calibration:
            saturation = setup.calibration.saturation_flows[gate.id].under(self.plan.program)
        meter = VehicleCreditMeter(
            self.plan, gate, saturation, city.adapted[self._name].max_wait_ms, now_ms
        )
        floor_ms = step_ms * math.ceil(city.shortest_green_ms(gate) / step_ms)
        lanes = zip(self._sensors.approaches, self._sensors.layout, strict=True)
        links = {a: [k.index for k in lane.links if k.index in gate.links] for a, lane in lanes}
        own = {approach: indices for approach, indices in links.items() if indices}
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
        self.wake_ms = now_ms

    def catch_up(self, now_ms: int) -> None:
        """Nothing happens here unseen."""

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
        active = [meter for meter in self._meters if meter.mask.active]
        for meter in active:
            self._count(meter, now_ms)
        sequencer.advance(now_ms, self._masks)
        state = sequencer.state
        if active or state != self._shown:
            lights = list(state)
            for meter in self._meters:
                if meter.meter.spent:
                    meter.mask.cut(now_ms)
                meter.mask.reopen(now_ms, sequencer.sure_until_ms)
                meter.mask.apply(lights, now_ms, _no_window)
            state = "".join(lights)
        for meter in active:
            wake_ms = min(wake_ms, now_ms + ASK_MS, meter.mask.wake_ms(now_ms))
        if state != self._shown:
            self._lights.setRedYellowGreenState(self._name, state)
            self._shown = state
        self.wake_ms = min(wake_ms, sequencer.wake_ms)

    def _count(self, meter: _MeteredGate, now_ms: int) -> None:
        credit, green = meter.meter, meter.mask.green
        crossed = meter.before + sum(map(self._loops.getIntervalVehicleNumber, meter.counters))
        credit.count(now_ms, crossed, green)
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
