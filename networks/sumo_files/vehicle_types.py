"""The vehicle types of a user's files."""

import json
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
    "DEFAULT_PEDTYPE": "pedestrian",
    "DEFAULT_CONTAINERTYPE": "container",
}
UNSCALED = ".unscaled"  # ends the name of a type's copy that --scale spares


def type_of(entry: ET.Element) -> str:
    """Of a vehicle, a person, a container or a flow of any of them."""
    defaults = {"person": "DEFAULT_PEDTYPE", "container": "DEFAULT_CONTAINERTYPE"}
    return entry.get("type") or defaults.get(entry.tag.removesuffix("Flow"), DEFAULT_TYPE)


def declared_type(name: str) -> str:
    """The user's type behind a `name` in SUMO's outputs, which may be that of a copy."""
    return name.partition("@")[0].removesuffix(UNSCALED)


@dataclass
class VehicleTypes:
    """SUMO's own types, and those of each element that `add` is given."""

    classes: dict[str, str] = field(default_factory=BUILT_IN.copy)  # by type
    mixtures: dict[str, dict[str, str]] = field(default_factory=dict)  # member: its probability
    defined: set[str] = field(default_factory=set)
    # By file, each definition as a text that is the same however the XML is laid out.
    definitions: dict[Path, list[str]] = field(default_factory=dict)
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
    """The types that these `files` define, and SUMO's own."""
    types = VehicleTypes()
    for path in files:
        for element in xml_elements(path) if mentions(path, rb"<vType") else ():
            types.add(element)
            if element.tag in ("vType", "vTypeDistribution"):
                parts = [[part.tag, part.attrib] for part in element.iter()]
                types.definitions.setdefault(path, []).append(json.dumps(parts, sort_keys=True))
    return types
