"""Persons and containers in a user's demand files. Together they are called travellers here."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator
from pathlib import Path

from networks.sumo_files.sumocfg import seconds
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements

TRAVELLERS = ("person", "personFlow", "container", "containerFlow")
TRIGGERED = ("triggered", "containerTriggered")
_OF_FLOWS = ("begin", "end", "number", "period", "perHour", "vehsPerHour", "probability")


def has_travellers(files: Iterable[Path]) -> bool:
    """Whether these demand `files` hold persons or containers, or vehicles that wait for any."""
    return any(mentions(path, rb"<person|<container|riggered") for path in files)


def departure(element: ET.Element) -> str:
    """Of a vehicle, a traveller or a flow of either: a time, or a word such as `triggered`."""
    return element.get("depart") or element.get("begin", "")


def named_vehicles(traveller: ET.Element) -> list[str]:
    """The IDs and lines of the vehicles in which a `traveller` may ride, in the plan's order."""
    return [name for stage in traveller for name in stage.get("lines", "").split()]


def expand_triggered_flows(files: Iterable[Path]) -> None:
    """Write each flow of triggered vehicles in these `files` as single vehicles of the same IDs.

    SUMO takes all the time that a flow's vehicle stood parked for a wait to be inserted.
    """

    def expanded(path: Path) -> Iterator[ET.Element]:
        for element in xml_elements(path):
            number = element.get("number", "")
            if element.tag != "flow" or departure(element) not in TRIGGERED or not number.isdigit():
                yield element
                continue
            routed = "route" in element.attrib or any(e.tag.startswith("route") for e in element)
            shared = {key: value for key, value in element.items() if key not in _OF_FLOWS}
            for index in range(int(number)):
                own = {"id": f"{element.get('id')}.{index}", "depart": departure(element)}
                vehicle = ET.Element("vehicle" if routed else "trip", shared | own)
                vehicle.extend(element)
                yield vehicle

    for path in files:
        if mentions(path, rb"""begin\s*=\s*["']\w+riggered"""):
            rewrite_xml(path, path, expanded(path))


def drop_late_passengers(files: Iterable[Path], last_s: float) -> None:
    """Take out of these demand `files` those who would start in a vehicle due after `last_s`.

    A drained run has no such vehicles, and SUMO fails on a triggered traveller without its vehicle.
    """
    late: set[str] = set()

    def kept(path: Path) -> Iterator[ET.Element]:
        time_s = -math.inf  # a triggered vehicle is loaded with the timed entry before it
        for element in xml_elements(path):
            time_s = seconds(departure(element), otherwise=time_s)
            if element.tag in ("vehicle", "trip") and time_s > last_s:
                late.add(element.get("id", ""))
            aboard = element.tag in TRAVELLERS and departure(element) in TRIGGERED
            if not (aboard and late.intersection(named_vehicles(element)[:1])):
                yield element

    files = list(files)
    if any(mentions(path, rb"riggered") for path in files):
        for path in files:
            rewrite_xml(path, path, kept(path))
