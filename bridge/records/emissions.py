"""Exhaust and fuel by place, from SUMO's own model."""

import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np

from bridge.records.time_by_place import ELSEWHERE, FIRST_GATE, REGION
from networks.city import City
from sumogate_base.units import Array
from sumogate_base.xml_files import add, write_xml, xml_elements

REQUEST, RECORD = "emissions.add.xml", "emissions.xml"
SUBSTANCES = {"co2": "CO2_abs", "nox": "NOx_abs", "fuel": "fuel_abs"}
PLACES = {"region": REGION, "gates": FIRST_GATE, "elsewhere": ELSEWHERE}
_KG_A_MG = 1e-6


def request_emissions(folder: Path) -> None:
    """Write the additional file in `folder` that makes SUMO sum emissions by edge."""
    root = ET.Element("additional")
    options = {"type": "emissions", "withInternal": "true", "excludeEmpty": "true"}
    options["end"] = "1e9"  # or it would stop at the configuration's, which a drained run passes
    add(root, "edgeData", {"id": "sumogate.emissions", "file": RECORD, **options})
    write_xml(root, folder / REQUEST)


def read_emissions(city: City, folder: Path) -> Array:
    """In kg, with a row a substance and a column a zone. All regions are one, as are all gates."""
    zones = {edge: FIRST_GATE for gate in city.scenario.gates for edge in gate.edges}
    zones |= dict.fromkeys(city.region, REGION)  # with the gates between regions
    # A junction belongs to the edge after it, as in the TTS.
    for link in city.network.links:
        for lane in link.via:
            zones[lane.id.rpartition("_")[0]] = zones.get(link.target, ELSEWHERE)
    sums = np.zeros((len(SUBSTANCES), len(PLACES)))
    for interval in xml_elements(folder / RECORD):
        for edge in interval.iter("edge"):
            masses = [float(edge.get(name, 0)) for name in SUBSTANCES.values()]
            sums[:, zones.get(edge.attrib["id"], ELSEWHERE)] += masses
    return sums * _KG_A_MG
