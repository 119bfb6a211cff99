"""When a run is over: with its last trip, at a limit on time or TTS, or when it will not drain."""

import math
import warnings
from pathlib import Path

from bridge.run_setup import RunSetup
from bridge.sumo.clock import Clock
from bridge.sumo.connection import Sumo
from bridge.sumo.drain import Drain
from bridge.sumo.gridlock import Counts, GridlockWatch, waiting_for
from networks.demand.calibrators import calibrators_end
from networks.demand.persons import has_travellers
from networks.signals.plans import milliseconds
from networks.sumo_files.vehicle_types import DEMAND_OPTIONS
from sumogate_base.units import hours

EMPTY, TIME_LIMIT, STANDSTILL = "empty", "time_limit", "standstill"
GRIDLOCK, TTS_LIMIT = "gridlock", "tts_limit"
STANDSTILL_S = 1800  # without a move or an arrival; six times SUMO's wait before a teleport
ENDLESS_S = 4 * 3600  # without an arrival: some vehicles go round in circles
_LONGEST_STOP_S = 86400  # a planned stop is waited for, unless it means for ever
_STOPPED, _STOP_BITS = 1, 1 | 4 | 8  # stopped, and not until a person or a container comes
_WALKING = 2


def statistic(sumo: Sumo, name: str) -> int:
    """One of SUMO's running totals, such as the `name` vehicles.waiting."""
    return int(sumo.simulation.getParameter("", f"stats.{name}"))


def idle_taxis(sumo: Sumo) -> set[str]:
    """The IDs of the taxis in `sumo` that have no customer."""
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
        self._setup, self._counts = setup, Counts(0.0, 0, 0, 0, 0)
        self._watch, self._tts_veh_h = GridlockWatch(self._counts), 0.0
        self.waiting_for = ""  # the last that was seen of a run that would not drain

    def reason(self) -> str:
        """Why the run is over, or nothing if it is not. Ask at the end of each period."""
        idle = idle_taxis(self._sumo)
        self._count(idle)
        reason = self._own_end(idle) or self._early_end()
        if reason in (STANDSTILL, GRIDLOCK):
            self.waiting_for = waiting_for(self._sumo, self._counts, self._setup.city.network)
        return reason

    def _count(self, idle: set[str]) -> None:
        sumo, last, running = self._sumo, self._counts, self._running()
        self._counts = now = Counts(
            self._clock.elapsed_s,
            statistic(sumo, "vehicles.inserted") - running,
            statistic(sumo, "teleports.total"),
            running - len(idle),
            statistic(sumo, "vehicles.waiting"),
        )
        self._watch.add(now)
        # The lesser of the two counts, so that the sum lags behind the run's true TTS.
        present = min(own.on_road + own.waiting for own in (last, now))
        self._tts_veh_h += present * hours(now.time_s - last.time_s)

    def _early_end(self) -> str:
        sumo, setup, now = self._sumo, self._setup, self._counts
        if setup.tts_limit is not None and self._tts_veh_h > setup.tts_limit:
            return TTS_LIMIT
        if not (setup.drain and self._watch.is_slow):
            return ""
        if not self.waiting_for:
            self.waiting_for = waiting_for(sumo, now, setup.city.network)
            if setup.tts_limit is None:
                warnings.warn(
                    f"Traffic hardly moves after {now.time_s / 60:.0f} minutes. The run waits for "
                    f"{self.waiting_for}. It ends by itself if that stays so.",
                    stacklevel=2,
                )
        more_demand = self._clock.now_ms < self._limit_ms and (
            sumo.simulation.getMinExpectedNumber() > self._running() + now.waiting
        )
        return GRIDLOCK * (not more_demand and self._watch.is_gridlocked(sumo, self._tts_veh_h))

    def _own_end(self, idle: set[str]) -> str:
        sumo, now_ms = self._sumo, self._clock.now_ms
        if now_ms >= self._limit_ms:
            empty = not statistic(sumo, "vehicles.waiting") and self._running() <= len(idle)
            if now_ms >= self.latest_ms:
                return EMPTY if empty else TIME_LIMIT
            settled = empty and not self._pedestrians()
            if settled and not (idle and self._fares()):
                return EMPTY
            # A fare that no taxi takes in all that time is stranded, and no sign of a jam.
            return (EMPTY if settled else STANDSTILL) * self._stands(idle)
        # SUMO expects nothing more of a taxi that stands, but it does of one that circles.
        circling = sum(not sumo.vehicle.isStopped(name) for name in idle)
        expected = sumo.simulation.getMinExpectedNumber() > circling
        return "" if expected or now_ms < 1000 * self._demand_until_s else EMPTY

    def _pedestrians(self) -> list[str]:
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
        places |= {
            f"pedestrian {name}": sumo.person.getLanePosition(name) for name in self._pedestrians()
        }
        if places != self._places[0]:
            self._places = places, now_ms
        still_s, fruitless_s = (
            (now_ms - since[1]) / 1000 for since in (self._places, self._arrived)
        )
        return still_s >= STANDSTILL_S or fruitless_s >= ENDLESS_S
