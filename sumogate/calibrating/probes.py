"""The simulations of a calibration. They may use ground truth; the runs that follow do not."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from bridge.loop import Loop
from bridge.records.run_record import Record
from bridge.run_setup import RunSetup
from bridge.sensing.polling import Readings
from calibration.estimator_fit import Samples
from calibration.overload import is_costly_jam, teaches_no_more
from calibration.run_fit import RunTables
from controllers.settings import OUTSIDE
from networks.city import City, open_city
from networks.detectors.region_loops import place_detectors
from networks.regions.gate_storage import gate_room
from networks.scenario import DetectorSettings, Scenario
from networks.signals.plans import Plan
from sumogate.runs.cautions import warn_of_violations
from sumogate.runs.plugins import rule_factory
from sumogate_base.units import Array, hours

_HELD_PERIODS = 12  # enough standing queues for the saturation flows
_LOST_PERIODS, _LOST_ABOVE = 5, 1.6  # times the target: the gates cannot hold it
_KP, _KI = 0.8, 0.3  # share of green for each relative rise and error of n
_TILT_KEPT, _TILT_NEW = 0.8, 0.6  # squares add to 1; a gate stays short long enough to queue
_DITHER = 0.3  # of a gate's green, in log terms
_SEEDS_APART = 2**32  # each region's dither has a seed that no run has


@dataclass(frozen=True)
class Probe:
    """A region's gates from outside hold its n at its target. Without one they stay open.

    Gates between regions always stay open. Held, they would jam the region that they leave, whose
    NFD would then show a capacity that is too low.
    """

    seed: int
    scale: float
    duration_s: float
    targets: tuple[float | None, ...]  # by region
    empties: bool = False  # it goes on while the regions empty, unless they are out of hand

    def label(self, region: int) -> dict[str, float | None]:
        return {"seed": self.seed, "scale": self.scale, "held_at": self.targets[region]}


@dataclass
class _Watch:
    """What a probe has seen of one region so far."""

    holder: "Holder | None"
    readings: list[Readings] = field(default_factory=list)
    n: list[float] = field(default_factory=list)
    flow: list[float] = field(default_factory=list)
    seen_enough: bool = False


def run_probe(
    scenario: Scenario, probe: Probe, progress: Callable[[float], None]
) -> list[RunTables]:
    """Each region's tables of `probe` on `scenario`, run with perfect detectors.

    It tells `progress` the share done. The run ends once no region has more to show, or one is in
    a costly jam.
    """
    city = open_city(replace(scenario, detectors=DetectorSettings()))
    setup = RunSetup(
        city,
        None,
        None,
        probe.seed,
        probe.duration_s,
        probe.scale,
        state="truth",
        rule=rule_factory(scenario),
    )
    watches = [
        _Watch(Holder(part, target, probe.seed + _SEEDS_APART * index) if target else None)
        for index, (part, target) in enumerate(zip(city.parts, probe.targets, strict=True))
    ]
    borders = {gate for gate, source in scenario.sources.items() if source != OUTSIDE}

    def enough(loop: Loop) -> bool:
        for own in watches:
            n, flow = np.array(own.n), np.array(own.flow)
            if is_costly_jam(n, flow):
                return True
            if own.holder and probe.empties:
                own.seen_enough = own.holder.has_lost(own.n)
            elif own.holder:
                own.seen_enough |= own.holder.has_held(own.n)
            else:  # in a held run, a region that never overloads has nothing to add
                own.seen_enough |= any(probe.targets) or teaches_no_more(
                    n, flow, loop.waiting_outside()
                )
        return all(own.seen_enough for own in watches)

    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        loop = Loop(setup, Path(scratch))
        try:
            while not (loop.finished or enough(loop)):
                greens, plans = dict[str, float](), loop.plans
                for index, seen in enumerate(loop.observation.regions):
                    if holder := watches[index].holder:
                        greens |= holder.greens(seen.accumulation, plans[scenario.span(index)])
                loop.advance_with({gate: s for gate, s in greens.items() if gate not in borders})
                for watch, sensors in zip(watches, loop.sensors.regions, strict=True):
                    if len(loop.periods) > len(watch.n) and sensors.readings:
                        watch.readings.append(sensors.readings)
                        watch.n.append(sensors.observation.accumulation)
                        watch.flow.append(sensors.observation.circulating_flow)
                progress(setup.share_done(loop.clock.elapsed_s))
        finally:
            record = loop.close()
    warn_of_violations(record.violations)
    return [_tables(city, index, probe, own, record) for index, own in enumerate(watches)]


def _tables(city: City, index: int, probe: Probe, watch: _Watch, record: Record) -> RunTables:
    """Of the region with this `index`."""
    part, gates = city.parts[index], city.scenario.span(index)
    seen, truth = [period.estimates[index] for period in record.periods], record.time_spent
    rooms = [gate_room(city.network, truth.turns, gate) for gate in part.scenario.gates]
    edges = [street_loop.edge for street_loop in place_detectors(part).loops]
    period_h = hours(float(city.scenario.control.period_s))
    programs = [[p.program if p else "" for p in own.plans[gates]] for own in record.periods]
    return RunTables(
        label=probe.label(index),
        samples=Samples(
            occupancy=np.array([reading.occupancy for reading in watch.readings]),
            counts=np.array([reading.counts for reading in watch.readings]),
            boundary=np.array([estimate.boundary for estimate in seen]),
            n_true=np.column_stack([truth.mean_n[:, index], truth.end_n[:, index]]),
        ),
        circulating_flow=np.array(watch.flow),
        outflow=truth.region_exits[:, index] / period_h,
        served=np.array([estimate.observation.served for estimate in seen]),
        queues=np.array([estimate.observation.queues for estimate in seen]),
        trips=truth.gate_trips[gates],
        trips_m=truth.gate_trips_m[gates],
        arrivals=truth.arrivals / period_h,
        ways=np.array([[own[edge] for edge in edges] for own in truth.gate_ways[gates]], float),
        blocked=np.array([(room.inflow, room.others, room.clear_veh) for room in rooms]),
        green_share=record.greens.shown_share[:, gates],
        programs=np.array(programs),
        from_regions=truth.transfers[:, :, index].sum(axis=0),
    )


class Holder:
    """Holds the accumulation n near a target without a calibration.

    A PI law sets the share s of its planned green that every gate gets, so it needs no saturation
    flow: s(k) = s(k-1) - Kp [n(k) - n(k-1)] / target + Ki [1 - n(k) / target].

    Args:
        city: The city whose gates it holds.
        target: The accumulation to hold, in vehicles.
        seed: With one, each gate's share is dithered, so that every gate is seen with a standing
            queue and the region is seen unevenly loaded.
    """

    def __init__(self, city: City, target: float, seed: int | None = None) -> None:
        self._city, self._gates, self._target = city, city.scenario.gates, target
        self._random, self._dither = np.random.default_rng(seed), 0.0 if seed is None else _DITHER
        self._share, self._last_n = 1.0, 0.0
        self._tilt: Array = np.zeros(len(self._gates))

    def has_held(self, n: list[float]) -> bool:
        """Whether the accumulations `n` were held for long enough, or are out of hand."""
        return self.has_lost(n) or sum(value > 0.5 * self._target for value in n) >= _HELD_PERIODS

    def has_lost(self, n: list[float]) -> bool:
        """Whether the accumulations `n` are out of hand."""
        return len(n) > _LOST_PERIODS and min(n[-_LOST_PERIODS:]) > _LOST_ABOVE * self._target

    def greens(self, n: float, plans: list[Plan | None]) -> dict[str, float]:
        """Seconds of green a cycle for each gate, at the accumulation `n` under its `plans`."""
        rise = (n - self._last_n) / self._target if n > 0.5 * self._target else 0.0
        error = 1 - n / self._target
        self._share = float(np.clip(self._share - _KP * rise + _KI * error, 0.1, 1.0))
        self._last_n = n
        self._tilt = _TILT_KEPT * self._tilt + _TILT_NEW * self._random.normal(
            0, self._dither, len(self._gates)
        )
        shares = self._share * np.exp(self._tilt) if self._share < 1 else np.ones(len(self._gates))
        greens = {}
        for gate, plan, share in zip(self._gates, plans, shares.tolist(), strict=True):
            if plan:
                least_s, most_s = self._city.green_bounds_s(gate, plan)
                # Shares of an adapted signal's far larger bound would hold nothing back for long.
                usual_s = min(most_s, plan.lead_green_s(gate.links))
                greens[gate.id] = (
                    most_s if share >= 1 else min(most_s, max(least_s, share * usual_s))
                )
        return greens
