"""The closed loop on SUMO.

each period:  detectors -> estimator -> Observation -> controller -> flows -> green times
each signal:  its own program, or a junction controller -> the gates' mask -> lights -> monitor
"""

import math
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from bridge.launch import launch
from bridge.records.emissions import read_emissions
from bridge.records.run_record import Period, Record, read_outputs
from bridge.records.total_time_spent import last_time
from bridge.records.vehicle_tracker import VehicleTracker
from bridge.run_setup import RunSetup
from bridge.sensing.measurement import Sensors
from bridge.signals.junction_driver import junction_drivers
from bridge.signals.program_driver import gate_drivers
from bridge.sumo.clock import Clock
from bridge.sumo.stop_condition import EMPTY, StopCondition, statistic
from controllers.perimeter.model import Controller, Observation
from controllers.perimeter.safeguards import Decision, decide
from networks.detectors.region_loops import place_detectors
from networks.signals.plans import Plan
from sumogate_base import interrupts


class Loop:
    def __init__(self, setup: RunSetup, folder: Path, gui: Sequence[str] = ()) -> None:
        """Start SUMO for `setup` in `folder`; sumo-gui, if `gui` holds arguments for it."""
        self.setup, self._folder, city = setup, folder.resolve(), setup.city
        layout = place_detectors(city)
        self._connection = launch(setup, layout, self._folder, gui)
        self.sumo = sumo = self._connection.sumo
        try:
            self.clock = Clock(sumo, city)
            self._ending = StopCondition(sumo, setup, self.clock, self._folder)
            with self._connection.faults(), interrupts.deferred():
                self.sensors, self._tracker = (
                    Sensors(sumo, setup, layout),
                    VehicleTracker(sumo, city),
                )
                self.junctions = junction_drivers(sumo, setup, layout)
                self._programs = gate_drivers(sumo, city)
                self._drivers = self._programs | self.junctions
        except BaseException:
            self._connection.close()
            raise
        self.clock.actors += [*self._drivers.values(), self._tracker]
        self.periods: list[Period] = []
        self.greens_s: dict[str, float] = {}
        self.ended_by = ""
        self._follow_plans()

    @property
    def observation(self) -> Observation:
        return self.sensors.observation

    @property
    def finished(self) -> bool:
        return bool(self.ended_by)

    @property
    def plans(self) -> list[Plan | None]:
        """The plan that runs at each gate. None where it cannot meter."""
        gates = self.setup.city.scenario.gates
        running = ((self._drivers[gate.signal].plan, gate) for gate in gates)
        return [plan if plan and plan.can_meter(gate.links) else None for plan, gate in running]

    def run(self, controller: Controller | None, progress: Callable[[float], None]) -> None:
        """To the end under `controller`, telling `progress` the share of the time each period."""
        gating = self.setup.gating
        while not self.finished:
            decision = None
            if controller is not None and gating and math.isfinite(self.observation.accumulation):
                decision = decide(controller, self.observation, gating.model)
            self.advance(decision)
            progress(self.setup.share_done(self.clock.elapsed_s))

    def advance(self, decision: Decision | None) -> None:
        """Run one period under the flows of `decision`, or under the signals' own plans."""
        gating = self.setup.gating
        self.advance_with(gating.greens_s(decision.flows) if decision and gating else {}, decision)

    def advance_with(self, greens_s: dict[str, float], decision: Decision | None = None) -> None:
        """Run one period with `greens_s`, in seconds a cycle by gate, as `decision` ordered."""
        clock, plans, self.greens_s = self.clock, self.plans, greens_s
        until_ms = clock.now_ms + 1000 * self.setup.city.scenario.control.period_s
        ordered = decision.flows.copy() if decision else np.full(len(plans), math.nan)
        blind = math.isnan(self.observation.accumulation)
        event = decision.event if decision else "no_data" if blind else ""
        with self._connection.faults():
            with interrupts.deferred():
                for driver in self._drivers.values():
                    driver.order(greens_s, clock.now_ms)
            clock.advance(int(min(until_ms, self._ending.latest_ms)))
            with interrupts.deferred():
                self._tracker.count()
                self.ended_by = self._ending.reason()
                if clock.now_ms == until_ms:  # the loops report whole periods only
                    estimates = self.sensors.read(clock.elapsed_s)
                    self.periods.append(Period(ordered, event, estimates, greens_s, plans))
        self._follow_plans()

    def waiting_outside(self) -> int:
        """Ground truth: vehicles that are due and cannot be inserted."""
        with self._connection.faults(), interrupts.deferred():
            return statistic(self.sumo, "vehicles.waiting")

    def _follow_plans(self) -> None:
        if self.setup.gating:
            self.setup.gating.follow(self.plans, self.observation.served)

    def abandon(self) -> None:
        """End SUMO without reading what it wrote."""
        self._connection.close()

    def close(self) -> Record:
        """End SUMO and read what it wrote. Also after a failure, for as far as the run got."""
        city, connection, end_s = self.setup.city, self._connection, self.clock.now_ms / 1000
        if connection.is_open:
            with connection.faults():
                end_s = self.sumo.simulation.getTime()
                self._tracker.finish()
                for driver in self._programs.values():
                    driver.catch_up(self.clock.now_ms)
            connection.close()
        else:
            end_s = max(end_s, last_time(self._folder))
        cycles = {gate: own for d in self._programs.values() for gate, own in d.cycles.items()}
        outputs = read_outputs(city, self._folder, end_s, self.periods, cycles, self._tracker)
        return Record(
            **vars(outputs),
            periods=self.periods,
            simulated_s=round(end_s - city.begin_s, 3),
            ended_by=self.ended_by,
            waiting_for=self._ending.waiting_for * (self.ended_by != EMPTY),
            blind_s={name: own.blind_ms / 1000 for name, own in self.junctions.items()},
            teleports=self._tracker.teleports,
            ignored=connection.logged("should be sorted by departure time"),
            backend=connection.backend,
            sumo_version=connection.version,
            emitted_kg=read_emissions(city, self._folder) if self.setup.emissions else None,
        )
