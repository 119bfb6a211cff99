"""`--scale`: more demand means more cars and people, and the same timetable.

SUMO's `scale` option does the work wherever it is right. It multiplies that option by the scale of
each vehicle's type, so a type with the inverse scale is spared. Timetabled vehicles get such a
type, and so does whatever `Parties` scales in SUMO's stead. A type that others use too is copied.
"""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path

from networks.demand.parties import Parties
from networks.demand.persons import TRAVELLERS, TRIGGERED, departure
from networks.sumo_files.sumocfg import Options, option_files
from networks.sumo_files.vehicle_types import (
    BUILT_IN,
    DEMAND_OPTIONS,
    UNSCALED,
    VehicleTypes,
    type_of,
)
from sumogate_base.xml_files import rewrite_xml, xml_elements

_SINGLES = ("vehicle", "trip")
_DEMAND = (*_SINGLES, "flow", "flowState", *TRAVELLERS)
_PUBLIC = {"bus", "tram", "rail", "rail_urban", "rail_electric", "rail_fast", "subway", "cable_car"}


def _calls_at_stops(element: ET.Element) -> bool:
    """On whichever route it takes."""
    if (choice := next(element.iter("routeDistribution"), None)) is not None:
        return all(map(_calls_at_stops, choice.findall("route") or [ET.Element("route")]))
    return any({"busStop", "trainStop"} & stop.attrib.keys() for stop in element.iter("stop"))


def _entries(element: ET.Element) -> list[ET.Element]:
    """An `interval` groups flows. Those of a calibrator are not demand."""
    return [e for e in (element if element.tag == "interval" else [element]) if e.tag in _DEMAND]


def _misses(scaled: list[bool], scale: float) -> bool:
    """Whether SUMO would miss the `scale` on single vehicles, of which only some are `scaled`.

    It picks whom to drop or double by their place in the files, timetabled ones included.
    """
    part = round(scale % 1 * 1000)
    picked = [at * part % 1000 < part for at, own in enumerate(scaled) if own]
    return abs(sum(picked) - scale % 1 * len(picked)) > max(3, 0.03 * scale * len(picked))


class _Scaling:
    """Of the demand in `files`. What the saved `states` among them hold is under way already."""

    def __init__(self, files: list[Path], states: list[Path], scale: float) -> None:
        # Unless the product is exactly 1, a flow's departures drift by a millisecond each.
        near = (1 / scale, *(math.nextafter(1 / scale, side) for side in (0, math.inf)))
        self._inverse = min(near, key=lambda inverse: abs(inverse * scale - 1))
        self._types, self._lines, self._parties = VehicleTypes(), set[str](), Parties()
        self._states = states
        self.spared: set[str] = set()  # types, as the demand names them
        others: set[str] = set()
        singles: list[bool] = []
        candidates: list[ET.Element] = []  # for parties, without their routes and plans
        for path in files:
            for entry in (own for element in xml_elements(path) for own in self._read(element)):
                timetabled = self._timetabled(entry)
                singles += [not timetabled] * (entry.tag in _SINGLES)
                if timetabled or path in states or entry.tag not in (*_SINGLES, *TRAVELLERS):
                    self._parties.keep_named(entry)
                    (self.spared if timetabled else others).add(type_of(entry))
                else:
                    self._parties.add(entry)
                    candidates.append(
                        ET.Element(entry.tag, id=entry.get("id", ""), type=type_of(entry))
                    )
        if self._parties.beyond_sumo() or (self.spared and _misses(singles, scale)):
            self._parties.choose(scale)
        for entry in candidates:
            (self.spared if self._parties.scales(entry) else others).add(type_of(entry))
        self._own, shared = (
            {member for name in names for member in self._types.members(name)}
            for names in (self.spared, others)
        )
        self._built_in = self._own & BUILT_IN.keys() - self._types.defined
        self._shared = self._own & shared | self._built_in

    def _read(self, element: ET.Element) -> list[ET.Element]:
        """Note the types and routes that an `element` defines, and give its demand."""
        self._types.add(element)
        if element.tag in ("route", "routeDistribution") and _calls_at_stops(element):
            self._lines.add(element.get("id", ""))
        return _entries(element)

    def _timetabled(self, entry: ET.Element) -> bool:
        # A taxi has a line, and so may a private car, by which its driver calls it.
        line = "taxi" if departure(entry) in TRIGGERED else entry.get("line", "taxi")
        members = self._types.members(type_of(entry))
        return entry.tag not in TRAVELLERS and (
            line.partition(":")[0] != "taxi"
            or entry.get("route") in self._lines
            or _calls_at_stops(entry)
            or all(self._types.classes.get(member) in _PUBLIC for member in members)
        )

    def _name(self, name: str) -> str:
        return name + UNSCALED if self._types.members(name) & self._shared else name

    def _scaled(self, element: ET.Element, path: Path) -> Iterator[ET.Element]:
        """What takes the place of an `element` of the file at `path`."""
        if element.tag == "interval":
            element[:] = [own for entry in element for own in self._scaled(entry, path)]
        by_party = path not in self._states and self._parties.scales(element)
        if by_party or (element.tag in _DEMAND and self._timetabled(element)):
            element.set("type", self._name(type_of(element)))
        yield from self._parties.scaled(element) if by_party else [element]

    def _unscaled(self, own: ET.Element) -> ET.Element:
        own.set("id", self._name(own.attrib["id"]))
        own.set("scale", repr(self._inverse * float(own.get("scale", 1))))
        return own

    def edited(self, path: Path) -> Iterator[ET.Element]:
        built_in, self._built_in = sorted(self._built_in), set()
        for name in built_in:
            yield self._unscaled(ET.Element("vType", id=name, vClass=BUILT_IN[name]))
        for element in xml_elements(path):
            copies = []
            for own in element.iter("vType"):
                if own.get("id") in self._shared:
                    copies.append(self._unscaled(deepcopy(own)))
                elif own.get("id") in self._own:
                    self._unscaled(own)
            yield from (*self._scaled(element, path), *copies)
            name = element.get("id", "")
            if (
                element.tag == "vTypeDistribution"
                and name in self.spared
                and self._name(name) != name
            ):
                members = self._types.mixtures[name]
                yield ET.Element(
                    element.tag,
                    id=self._name(name),
                    vTypes=" ".join(map(self._name, members)),
                    probabilities=" ".join(members.values()),
                )


def scale_demand(options: Options, folder: Path, scale: float) -> None:
    """Set these SUMO `options` to `scale` times their demand, and edit their files in `folder`."""
    options["scale"] = repr(scale * float(options.get("scale", 1)))
    files = option_files(options, folder, *DEMAND_OPTIONS)
    scaling = _Scaling(files, option_files(options, folder, "load-state"), scale)
    for path in files if scaling.spared else ():
        rewrite_xml(path, path, scaling.edited(path))
