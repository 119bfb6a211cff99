"""The simulations of a calibration. They may use ground truth; the runs that follow do not."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bridge.loop import Loop
from bridge.records.time_by_place import REGION
from bridge.run_setup import RunSetup
from calibration.estimator_fit import Samples
from calibration.overload import is_costly_jam, teaches_no_more
from calibration.run_fit import RunTables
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


@dataclass(frozen=True)
class Probe:
    """Without a target the gates stay open. With one, they hold n there."""

    seed: int
    scale: float
    duration_s: float
    target: float | None = None

    @property
    def label(self) -> dict[str, float | None]:
        return {"seed": self.seed, "scale": self.scale, "held_at": self.target}


def run_probe(scenario: Scenario, probe: Probe, progress: Callable[[float], None]) -> RunTables:
    """Run `probe` on `scenario` with perfect detectors, telling `progress` the share done."""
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
    holder = Holder(city, probe.target, probe.seed) if probe.target else None
    readings = []
    n: list[float] = []
    flow: list[float] = []

    def enough(loop: Loop) -> bool:
        if holder:
            return holder.has_held(n) or is_costly_jam(np.array(n), np.array(flow))
        return teaches_no_more(np.array(n), np.array(flow), loop.waiting_outside())

    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        loop = Loop(setup, Path(scratch))
        try:
            while not (loop.finished or enough(loop)):
                greens = holder.greens(loop.observation.accumulation, loop.plans) if holder else {}
                loop.advance_with(greens)
                if len(loop.periods) > len(n) and loop.sensors.readings:
                    readings.append(loop.sensors.readings)
                    n.append(loop.observation.accumulation)
                    flow.append(loop.observation.circulating_flow)
                progress(setup.share_done(loop.clock.elapsed_s))
        finally:
            record = loop.close()
    warn_of_violations(record.violations)
    seen, truth = [period.estimate for period in record.periods], record.time_spent
    rooms = [gate_room(city.network, truth.turns, gate) for gate in scenario.gates]
    edges = [street_loop.edge for street_loop in place_detectors(city).loops]
    return RunTables(
        label=probe.label,
        samples=Samples(
            occupancy=np.array([reading.occupancy for reading in readings]),
            counts=np.array([reading.counts for reading in readings]),
            boundary=np.array([estimate.boundary for estimate in seen]),
            n_true=np.column_stack([truth.mean[:, REGION], truth.at_end[:, REGION]]),
        ),
        circulating_flow=np.array(flow),
        outflow=truth.region_exits / hours(float(scenario.control.period_s)),
        served=np.array([estimate.observation.served for estimate in seen]),
        queues=np.array([estimate.observation.queues for estimate in seen]),
        trips=truth.gate_trips,
        trips_m=truth.gate_trips_m,
        arrivals=truth.arrivals / hours(float(scenario.control.period_s)),
        ways=np.array([[own[edge] for edge in edges] for own in truth.gate_ways], dtype=float),
        blocked=np.array([(room.inflow, room.others, room.clear_veh) for room in rooms]),
        green_share=record.greens.shown_share,
        programs=np.array([[p.program if p else "" for p in own.plans] for own in record.periods]),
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
        lost = len(n) > _LOST_PERIODS and min(n[-_LOST_PERIODS:]) > _LOST_ABOVE * self._target
        return lost or sum(value > 0.5 * self._target for value in n) >= _HELD_PERIODS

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
