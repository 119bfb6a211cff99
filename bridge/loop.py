"""The closed loop on SUMO.

detectors -> estimator -> Observation -> controller -> flows -> green times -> signals
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from bridge import journeys, readback
from bridge.connection import Connection
from bridge.detectors import Readings, read_detectors
from bridge.estimation import Estimate, Estimator
from bridge.faults import Faults, equipped_loops
from bridge.gating import Gating
from bridge.signals import SignalDriver
from bridge.truth import TrueState
from calibration.result import Calibration
from controllers.guard import Decision, decide
from controllers.model import Controller, Observation
from controllers.units import Array
from networks.layout import place_detectors
from networks.plans import milliseconds
from networks.site import Site
from networks.staging import CONFIG, stage

if TYPE_CHECKING:
    from bridge.gui import Display

# libsumo cannot be interrupted during a stride.
_MAX_STRIDE_MS = 60_000


@dataclass(frozen=True)
class RunSetup:
    site: Site
    calibration: Calibration | None
    gating: Gating | None
    seed: int
    duration_s: float
    scale: float = 1.0
    state: str = "detectors"
    backend: str = "libsumo"


@dataclass(frozen=True, slots=True)
class Period:
    """What was ordered for a period, and what was estimated at its end."""

    ordered: Array
    event: str
    estimate: Estimate


@dataclass(frozen=True)
class Record:
    periods: list[Period]
    greens: readback.Greens
    journeys: journeys.Journeys
    simulated_s: float
    teleports: int
    ignored: int  # entries of an unsorted route file
    backend: str
    sumo_version: str


class Loop:
    def __init__(self, setup: RunSetup, folder: Path, display: "Display | None" = None) -> None:
        self._setup, self._folder, self._display = setup, folder.resolve(), display
        site, scenario = setup.site, setup.site.scenario
        self._layout = place_detectors(site)
        equipped = equipped_loops(self._layout, scenario.detectors, setup.calibration)
        self._faults = Faults(
            equipped, scenario.detectors, setup.seed, scenario.simulation.duration_s
        )
        self._estimator = Estimator(site, self._layout, setup.calibration, equipped)
        self._begin_ms = self._now_ms = milliseconds(site.begin_s)
        self._step_ms = milliseconds(site.step_s)
        steps = math.ceil(milliseconds(setup.duration_s) / self._step_ms)
        self._end_ms = self._begin_ms + steps * self._step_ms
        self._connection = Connection(
            self._stage(), self._folder, setup.backend, display is not None
        )
        self.sumo = self._connection.sumo
        self._truth = TrueState(self.sumo, site) if setup.state == "truth" else None
        self.observation: Observation = self._estimator.latest.observation
        self.readings: Readings | None = None
        self.periods: list[Period] = []
        self.finished = False
        self._teleports = 0
        self._outside: dict[str, int] = {}
        with self._connection.faults():
            self._version = str(self.sumo.getVersion()[1])
            self._drivers = [
                SignalDriver(
                    self.sumo, name, [g for g in scenario.gates if g.signal == name], self._step_ms
                )
                for name in dict.fromkeys(gate.signal for gate in scenario.gates)
            ]

    def _stage(self) -> list[str]:
        setup, folder = self._setup, self._folder
        folder.mkdir(parents=True, exist_ok=True)
        options = stage(setup.site, self._layout, setup.seed, setup.scale, setup.duration_s, folder)
        readback.request_record(setup.site, folder)
        # -a replaces the configuration's list, so it has to repeat it.
        extra = f"{options['additional-files']},{readback.REQUEST}"
        return [
            *("-c", CONFIG, "-a", extra),
            # A flow without an end spreads up to SUMO's, so the loop stops the run instead.
            *("--end", setup.site.options.get("end", "-1")),
            *journeys.OUTPUT_ARGUMENTS,
            *(self._display.arguments(folder) if self._display else ()),
        ]

    @property
    def elapsed_s(self) -> float:
        return (self._now_ms - self._begin_ms) / 1000

    def run(self, controller: Controller | None, each_period: Callable[[], None]) -> None:
        gating = self._setup.gating
        while not self.finished:
            decision = None
            if controller is not None and gating and math.isfinite(self.observation.accumulation):
                decision = decide(controller, self.observation, gating.model)
            self.advance(decision)
            each_period()

    def advance(self, decision: Decision | None) -> None:
        """Run one period under these flows, or under the signals' own plans."""
        gating = self._setup.gating
        self.advance_with(gating.greens_s(decision.flows) if decision and gating else {}, decision)

    def waiting_outside(self) -> int:
        """Ground truth: vehicles that are due and cannot be inserted."""
        return int(self.sumo.simulation.getParameter("", "stats.vehicles.waiting"))

    def advance_with(self, greens: dict[str, float], decision: Decision | None = None) -> None:
        """Run one period with these greens, in seconds a cycle by gate."""
        site = self._setup.site
        period_s = site.scenario.control.period_s
        until_ms = self._now_ms + 1000 * period_s
        with self._connection.faults():
            for driver in self._drivers:
                driver.order(greens, self._now_ms)
            if self._display:
                self._display.show(self.sumo, self.observation, greens)
            self._simulate(min(until_ms, self._end_ms))
            self._teleports = int(self.sumo.simulation.getParameter("", "stats.teleports.total"))
            self.finished = (
                self._now_ms >= self._end_ms or not self.sumo.simulation.getMinExpectedNumber()
            )
            if self._now_ms < until_ms:
                return  # the loops report whole periods only
            blind = math.isnan(self.observation.accumulation)
            perfect = read_detectors(self.sumo, self._layout, period_s, site.step_s)
            self.readings = self._faults.apply(perfect, self.elapsed_s)
            estimate = self._estimator.update(self.readings, self.elapsed_s)
            self.observation = estimate.observation
            if self._truth:
                self.observation = self._truth.correct(self.observation)
        ordered = decision.flows if decision else np.full(len(site.scenario.gates), math.nan)
        event = decision.event if decision else "no_data" if blind else ""
        self.periods.append(Period(ordered, event, estimate))

    def _simulate(self, until_ms: int) -> None:
        stride_ms = self._display.stride_ms if self._display else _MAX_STRIDE_MS
        stride_ms = self._step_ms * math.ceil(stride_ms / self._step_ms)
        while self._now_ms < until_ms:
            for driver in self._drivers:
                if driver.wake_ms <= self._now_ms:
                    driver.act(self._now_ms)
            wakes = (driver.wake_ms for driver in self._drivers)
            stop_ms = int(min(until_ms, self._now_ms + stride_ms, *wakes))
            if self._display:
                self._display.tick(self.sumo, self.elapsed_s)
            self.sumo.simulationStep(stop_ms / 1000)
            self._now_ms = stop_ms

    def close(self) -> Record:
        """End SUMO and read what it wrote. Also after a failure, for as far as the run got."""
        site = self._setup.site
        if self._connection.is_open:
            with self._connection.faults():
                self._now_ms = milliseconds(self.sumo.simulation.getTime())
                for index, gate in enumerate(site.scenario.gates):
                    for edge in gate.edges:
                        self._outside |= dict.fromkeys(
                            self.sumo.edge.getPendingVehicles(edge), index
                        )
            self._connection.close()
            end_s = self._now_ms / 1000
        else:
            end_s = max(self._now_ms / 1000, journeys.last_time(self._folder))
        cycles = {gate: own for driver in self._drivers for gate, own in driver.cycles.items()}
        return Record(
            periods=self.periods,
            greens=readback.read_greens(site, self._folder, cycles, len(self.periods), end_s),
            journeys=journeys.read_journeys(site, self._folder, end_s, self._outside),
            simulated_s=end_s - site.begin_s,
            teleports=self._teleports,
            ignored=self._connection.logged("should be sorted by departure time"),
            backend=self._connection.backend,
            sumo_version=self._version,
        )
