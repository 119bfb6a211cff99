"""More demand means more cars, and the same timetable.

SUMO multiplies its `scale` option by that of each vehicle's type, so the types of timetabled
vehicles get the inverse. A type that other traffic uses too is copied first.
"""

import math
import warnings
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path

from networks.sumo_files.sumocfg import Options, file_names
from networks.sumo_files.vehicle_types import BUILT_IN, DEFAULT_TYPE, DEMAND_OPTIONS, VehicleTypes
from sumogate_base.xml_files import rewrite_xml, xml_elements

_VEHICLES = ("vehicle", "trip", "flow", "flowState")
_PUBLIC = {"bus", "tram", "rail", "rail_urban", "rail_electric", "rail_fast", "subway", "cable_car"}
_COPY = "{}.timetabled"


def _calls_at_stops(element: ET.Element) -> bool:
    """On whichever route it takes."""
    if (choice := next(element.iter("routeDistribution"), None)) is not None:
        return all(map(_calls_at_stops, choice.findall("route") or [ET.Element("route")]))
    return any({"busStop", "trainStop"} & stop.attrib.keys() for stop in element.iter("stop"))


def _vehicles(element: ET.Element) -> list[ET.Element]:
    """An `interval` groups flows. Those of a calibrator are not demand."""
    return [e for e in (element if element.tag == "interval" else [element]) if e.tag in _VEHICLES]


class _Timetables:
    def __init__(self, files: list[Path], inverse: float) -> None:
        self._inverse, self._types, self._lines = inverse, VehicleTypes(), set[str]()
        self.used: set[str] = set()  # by timetabled vehicles, as they name them
        self.singles: list[bool] = []  # for each vehicle outside a flow, whether it is scaled
        others: set[str] = set()
        for element in (element for path in files for element in xml_elements(path)):
            self._types.add(element)
            if element.tag in ("route", "routeDistribution") and _calls_at_stops(element):
                self._lines.add(element.get("id", ""))
            for vehicle in _vehicles(element):
                users = self.used if self._timetabled(vehicle) else others
                self.singles += [users is others] * (vehicle.tag in ("vehicle", "trip"))
                users.add(vehicle.get("type", DEFAULT_TYPE))
        self._own, shared = (
            {member for name in names for member in self._types.members(name)}
            for names in (self.used, others)
        )
        self._built_in = self._own & BUILT_IN.keys() - self._types.defined
        self._shared = self._own & shared | self._built_in

    def _timetabled(self, vehicle: ET.Element) -> bool:
        members = self._types.members(vehicle.get("type", DEFAULT_TYPE))
        return (
            vehicle.get("line", "taxi").partition(":")[0] != "taxi"
            or vehicle.get("route") in self._lines
            or _calls_at_stops(vehicle)
            or all(self._types.classes.get(member) in _PUBLIC for member in members)
        )

    def _name(self, name: str) -> str:
        return _COPY.format(name) if self._types.members(name) & self._shared else name

    def _unscaled(self, own: ET.Element) -> ET.Element:
        own.set("id", self._name(own.attrib["id"]))
        own.set("scale", repr(self._inverse * float(own.get("scale", 1))))
        return own

    def edited(self, path: Path) -> Iterator[ET.Element]:
        while self._built_in:
            name = self._built_in.pop()
            yield self._unscaled(ET.Element("vType", id=name, vClass=BUILT_IN[name]))
        for element in xml_elements(path):
            for vehicle in filter(self._timetabled, _vehicles(element)):
                vehicle.set("type", self._name(vehicle.get("type", DEFAULT_TYPE)))
            copies = []
            for own in element.iter("vType"):
                if own.get("id") in self._shared:
                    copies.append(self._unscaled(deepcopy(own)))
                elif own.get("id") in self._own:
                    self._unscaled(own)
            yield from (element, *copies)
            name = element.get("id", "")
            if (
                element.tag == "vTypeDistribution"
                and name in self.used
                and self._name(name) != name
            ):
                members = self._types.mixtures[name]
                yield ET.Element(
                    element.tag,
                    id=self._name(name),
                    vTypes=" ".join(map(self._name, members)),
                    probabilities=" ".join(members.values()),
                )


def keep_timetables(options: Options, folder: Path, scale: float) -> None:
    """Edit the files of these SUMO `options` in `folder`, so that `scale` spares timetables."""
    files = [folder / name for option in DEMAND_OPTIONS for name in file_names(options, option)]
    # Unless the product is exactly 1, a flow's departures drift by a millisecond each.
    near = (1 / scale, *(math.nextafter(1 / scale, side) for side in (0, math.inf)))
    timetables = _Timetables(files, min(near, key=lambda inverse: abs(inverse * scale - 1)))
    # SUMO picks whom to drop or double by their place in the files, timetabled ones included.
    part = round(scale % 1 * 1000)
    picked = [at * part % 1000 < part for at, own in enumerate(timetables.singles) if own]
    achieved = int(scale) + sum(picked) / max(1, len(picked))
    if timetables.used and abs(achieved - scale) * len(picked) > max(3, 0.03 * scale * len(picked)):
        warnings.warn(
            f"Timetabled vehicles alternate with the others, so SUMO scales those by "
            f"{achieved:.2f} and not {scale:g}. Give the timetabled ones their own route file.",
            stacklevel=2,
        )
    for path in files if timetables.used else ():
        rewrite_xml(path, path, timetables.edited(path))
