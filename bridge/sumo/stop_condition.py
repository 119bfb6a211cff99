"""When a run is over: with its last trip, at its time limit, or after the network has drained."""

import math
from pathlib import Path

from bridge.run_setup import RunSetup
from bridge.sumo.clock import Clock
from bridge.sumo.connection import Sumo
from bridge.sumo.drain import Drain
from networks.demand.calibrators import calibrators_end
from networks.demand.persons import has_travellers
from networks.signals.plans import milliseconds
from networks.sumo_files.vehicle_types import DEMAND_OPTIONS

EMPTY, TIME_LIMIT, STANDSTILL = "empty", "time_limit", "standstill"
STANDSTILL_S = 1800  # without a move or an arrival; six times SUMO's wait before a teleport
ENDLESS_S = 4 * 3600  # without an arrival: some vehicles go round in circles
_LONGEST_STOP_S = 86400  # a planned stop is waited for, unless it means for ever
_STOPPED, _STOP_BITS = 1, 1 | 4 | 8  # stopped, and not until a person or a container comes
_WALKING = 2


def statistic(sumo: Sumo, name: str) -> int:
    """One of SUMO's running totals, such as the `name` vehicles.waiting."""
    return int(sumo.simulation.getParameter("", f"stats.{name}"))


def idle_taxis(sumo: Sumo) -> set[str]:
    return set(sumo.vehicle.getTaxiFleet(0))


class StopCondition:
    """Decides when the run in `folder` is over. It also sets a drained run's `Drain` going."""

    def __init__(self, sumo: Sumo, setup: RunSetup, clock: Clock, folder: Path) -> None:
        self._sumo, self._clock, city = sumo, clock, setup.city
        self._limit_ms = clock.on_step(clock.begin_ms + milliseconds(setup.duration_s))
        self.latest_ms: float = math.inf if setup.drain else self._limit_ms
        # Without an end, SUMO itself does not wait for calibrators.
        inputs, ends = city.scenario.config_path.parent, city.options.get("end", "-")[0] != "-"
        self._demand_until_s = calibrators_end(city.options, inputs) if ends else -math.inf
        travellers = setup.drain and has_travellers(city.files(*DEMAND_OPTIONS))
        self._drain = Drain(sumo, folder, self._limit_ms if setup.drain else math.inf, travellers)
        clock.actors.append(self._drain)
        self._arrived, self._places = (-1, 0), (dict[str, float](), 0)  # and since when

    def reason(self) -> str:
        """Why the run is over, or nothing if it is not. Ask at the end of each period."""
        sumo, now_ms = self._sumo, self._clock.now_ms
        idle = idle_taxis(sumo)
        if now_ms >= self._limit_ms:
            empty = not statistic(sumo, "vehicles.waiting") and self._running() <= len(idle)
            if now_ms >= self.latest_ms:
                return EMPTY if empty else TIME_LIMIT
            settled = empty and not self._walkers()
            if settled and not (idle and self._fares()):
                return EMPTY
            # A fare that no taxi takes in all that time is stranded, and no sign of a jam.
            return (EMPTY if settled else STANDSTILL) * self._stands(idle)
        # SUMO expects nothing more of a taxi that stands, but it does of one that circles.
        circling = sum(not sumo.vehicle.isStopped(name) for name in idle)
        expected = sumo.simulation.getMinExpectedNumber() > circling
        return "" if expected or now_ms < 1000 * self._demand_until_s else EMPTY

    def _walkers(self) -> list[str]:
        person = self._sumo.person
        return [name for name in person.getIDList() if person.getStage(name).type == _WALKING]

    def _fares(self) -> bool:
        """Whether somebody waits for a taxi. SUMO dispatches only now and then."""
        person = self._sumo.person
        return any(person.getStage(name).line.startswith("taxi") for name in person.getIDList())

    def _running(self) -> int:
        return statistic(self._sumo, "vehicles.running")

    def _stands(self, idle: set[str]) -> bool:
        sumo, now_ms = self._sumo, self._clock.now_ms
        awaited = self._drain.release(idle)
        arrived = statistic(sumo, "vehicles.inserted") - self._running()
        if arrived != self._arrived[0]:
            self._arrived, self._places = (arrived, now_ms), ({}, now_ms)
            return False
        busy = set(sumo.vehicle.getIDList()) - idle
        planned = (sumo.vehicle.getStopState(name) & _STOP_BITS == _STOPPED for name in busy)
        if now_ms < self._limit_ms + 1000 * _LONGEST_STOP_S and (awaited or any(planned)):
            self._arrived, self._places = (arrived, now_ms), ({}, now_ms)
        places = {name: round(sumo.vehicle.getDistance(name)) * 1.0 for name in busy}
        places |= {f"walker {name}": sumo.person.getLanePosition(name) for name in self._walkers()}
        if places != self._places[0]:
            self._places = places, now_ms
        still_s, fruitless_s = (
            (now_ms - since[1]) / 1000 for since in (self._places, self._arrived)
        )
        return still_s >= STANDSTILL_S or fruitless_s >= ENDLESS_S
