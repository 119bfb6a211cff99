"""Stopping the demand at a drained run's time limit.

The run keeps exactly the vehicles that were driving, or waiting to be inserted, at the limit. All
else is taken out of the running SUMO and not out of its files: SUMO draws random numbers as it
loads, so other files would also give other traffic before the limit.
"""

import math
import xml.etree.ElementTree as ET
from pathlib import Path

from bridge.sumo.connection import Sumo
from sumogate_base.xml_files import xml_elements

WITHDRAWN = "traci"  # how SUMO's trip output marks a vehicle that was taken out here
STATE_ARGUMENT = "--save-state.transportables"
_STATE = "drain-state.xml"
_RIDE, _UNROUTED = 3, 5  # kinds of a person's stage
_TRIGGERED_STOP = 4 | 8  # bits of a stop that lasts until a person or a container comes


class Drain:
    """An actor of the clock. `travellers` says whether the demand has persons or containers."""

    def __init__(self, sumo: Sumo, folder: Path, limit_ms: float, travellers: bool) -> None:
        self._sumo, self._folder, self._travellers = sumo, folder, travellers
        self.wake_ms, self._stopped = limit_ms, False
        self._uncalled: set[str] = set()  # triggered vehicles, whose removal would crash SUMO

    def act(self, now_ms: int) -> None:
        if self._stopped:
            # A container cannot be held back, so the vehicle that it calls goes as it appears.
            for name in sorted(self._uncalled.intersection(self._due())):
                self._sumo.vehicle.remove(name)
                self._uncalled.remove(name)
        else:
            self._stop_demand()
        self.wake_ms = now_ms + 1 if self._uncalled else math.inf

    def _due(self) -> set[str]:
        simulation = self._sumo.simulation
        return {*simulation.getDepartedIDList(), *simulation.getPendingVehicles()}

    def _stop_demand(self) -> None:
        sumo, self._stopped = self._sumo, True
        sumo.simulation.setScale(0)
        others = set(sumo.vehicle.getLoadedIDList()) - {*sumo.vehicle.getIDList(), *self._due()}
        # Those that have departed are being teleported.
        late = {name for name in others if sumo.vehicle.getDeparture(name) < 0}
        if self._travellers:
            self._stop_travellers(late)
        for name in sorted(late - self._uncalled):
            sumo.vehicle.remove(name)

    def _stop_travellers(self, late: set[str]) -> None:
        person, persons, lines = self._sumo.person, list[ET.Element](), set[str]()
        # Only a saved state lists the persons who have yet to set out.
        config = Path(self._sumo.simulation.getOption("configuration-file"))
        self._sumo.simulation.saveState(str(config.with_name(_STATE)))
        for element in xml_elements(self._folder / _STATE):
            persons += element.findall("person")
            name = element.get("id", "")
            if name in late and element.get("depart", "").endswith("riggered"):
                self._uncalled.add(name)
                lines |= {name, element.get("line", name)}
        (self._folder / _STATE).unlink()
        under_way, kept = set(person.getIDList()), self._due()
        for element in persons:
            name = element.attrib["id"]
            if name in under_way:
                self._end_plan(name, lines, any(map(_brings_vehicle, element)))
            elif element.get("depart") != "triggered" or element[0].get("lines") not in kept:
                person.remove(name)

    def _end_plan(self, name: str, lines: set[str], own_vehicle: bool) -> None:
        """End the plan of person `name` before the first stage that would start a vehicle."""
        person = self._sumo.person
        stages = person.getRemainingStages(name)
        for index in range(1, stages):
            stage = person.getStage(name, index)
            if lines & _lines(stage) or (own_vehicle and stage.type == _UNROUTED):
                for later in reversed(range(index, stages)):
                    person.removeStage(name, later)
                return

    def release(self, idle: set[str]) -> set[str]:
        """Send on the vehicles that stop for a traveller who no longer comes, `idle` taxis aside.

        Returns:
            Those that stop for a person who still plans to ride in them.
        """
        person, vehicle = self._sumo.person, self._sumo.vehicle
        running = {*vehicle.getLoadedIDList()} - idle - self._uncalled if self._travellers else ()
        stopped = {name for name in running if vehicle.getStopState(name) & _TRIGGERED_STOP}
        wanted = {
            line
            for name in (person.getIDList() if stopped else ())
            for index in range(1, person.getRemainingStages(name))
            for line in _lines(person.getStage(name, index))
        }
        awaited = {name for name in stopped if wanted & {name, vehicle.getLine(name), "ANY"}}
        for name in sorted(stopped - awaited):
            vehicle.resume(name)
        return awaited


def _lines(stage: Sumo) -> set[str]:
    return set(stage.line.split()) if stage.type == _RIDE else set()


def _brings_vehicle(stage: ET.Element) -> bool:
    modes = stage.get("modes", "").split()
    return stage.tag == "personTrip" and bool({"car", "bicycle"} & {*modes} or stage.get("vTypes"))
