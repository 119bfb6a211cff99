"""The vehicle types of a user's files."""

import xml.etree.ElementTree as ET
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from sumogate_base.xml_files import mentions, xml_elements

DEMAND_OPTIONS = ("additional-files", "load-state", "route-files")  # in SUMO's order of loading
DEFAULT_TYPE = "DEFAULT_VEHTYPE"
BUILT_IN = {
    DEFAULT_TYPE: "passenger",
    "DEFAULT_BIKETYPE": "bicycle",
    "DEFAULT_TAXITYPE": "taxi",
    "DEFAULT_RAILTYPE": "rail",
}


@dataclass
class VehicleTypes:
    classes: dict[str, str] = field(default_factory=BUILT_IN.copy)  # by type
    mixtures: dict[str, dict[str, str]] = field(default_factory=dict)  # member: its probability
    defined: set[str] = field(default_factory=set)
    _probabilities: dict[str, str] = field(default_factory=dict)

    def add(self, element: ET.Element) -> None:
        """Take note of the types in one `element` of a file."""
        for own in element.iter("vType"):
            name = own.get("id", "")
            self.classes[name] = own.get("vClass", self.classes.get(name, "passenger"))
            self._probabilities[name] = own.get("probability", "1")
            self.defined.add(name)
        if element.tag == "vTypeDistribution":
            names = [*element.get("vTypes", "").split(), *(t.get("id", "") for t in element)]
            members = {name: self._probabilities.get(name, "1") for name in names if name}
            members.update(zip(names, element.get("probabilities", "").split(), strict=False))
            self.mixtures[element.get("id", "")] = members

    def members(self, name: str) -> set[str]:
        """The types that `name` stands for: itself, or those of a distribution."""
        if name not in self.mixtures:
            return {name}
        return {own for member in self.mixtures[name] for own in self.members(member)}


def read_vehicle_types(files: Iterable[Path]) -> VehicleTypes:
    types = VehicleTypes()
    for path in files:
        for element in xml_elements(path) if mentions(path, rb"<vType") else ():
            types.add(element)
    return types
