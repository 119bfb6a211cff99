"""A SUMO network from a map's streets, and repairs to it, all by netconvert.

Each function works beside the file that it writes, which belongs in a scratch folder.
"""

import re
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Collection, Iterable
from pathlib import Path

import numpy as np

from networks.generators.morning_peak import SHORTEST_M
from networks.generators.osm_streets import Streets, write_streets
from networks.sumo_files.binaries import call, sumo_home
from networks.sumo_files.road_network import Network, read_network
from sumogate_base.xml_files import add, write_xml

_FROM_OSM = (
    "--geometry.remove --ramps.guess --junctions.join --tls.guess-signals --tls.discard-simple "
    "--tls.join --keep-edges.by-vclass passenger --keep-edges.components 1 "
    "--no-turnarounds.except-deadend --output.street-names"
).split()
# The second gives a street without a stated limit 50 km/h, and not a country road's 100.
_TYPES = ("osmNetconvert.typ.xml", "osmNetconvertUrbanDe.typ.xml")
_NO_STORAGE_M = 15.0  # a shorter edge cannot hold a queue, and is really part of a junction
_WIDEST_JUNCTION_M = 50.0  # from where it locks


def _netconvert(arguments: list[str], target: Path) -> None:
    quiet = ["--no-warnings", "--xml-validation", "never"]
    call("netconvert", [*arguments, *quiet, "-o", target.name], target.parent)


def _edge_list(edges: Iterable[str], beside: Path) -> str:
    beside.with_name("edges.txt").write_text("\n".join(sorted(edges)), "utf-8")
    return "edges.txt"


def build_network(streets: Streets, left_hand: bool, target: Path) -> None:
    """Write the network of `streets` to `target`, with fixed-time plans."""
    write_streets(streets, target.with_name("streets.osm"))
    for name in _TYPES:  # netconvert would split their paths at a comma
        target.with_name(name).write_bytes((sumo_home() / "data/typemap" / name).read_bytes())
    arguments = ["--osm-files", "streets.osm", "--type-files", ",".join(_TYPES), *_FROM_OSM]
    _netconvert([*arguments, *["--lefthand"] * left_hand], target)
    # netconvert escapes a name twice, so that St John's would read "St John&apos;s".
    target.write_bytes(re.sub(rb"&amp;(amp|lt|gt|quot|apos);", rb"&\1;", target.read_bytes()))
    # Vehicles that start or turn on a dead end of a few metres collide.
    network = read_network(target)
    neighbours = _neighbours(network, np.inf)
    stumps = [
        edge.id
        for edge in network.edges.values()
        if edge.length < SHORTEST_M
        and 1 in (len(neighbours[edge.start]), len(neighbours[edge.end]))
    ]
    if 0 < len(stumps) < len(network.edges):
        removal = ["--remove-edges.input-file", _edge_list(stumps, target), "--tls.rebuild"]
        _netconvert(["-s", target.name, *removal], target)


def keep_edges(edges: Iterable[str], path: Path) -> None:
    """Cut the network at `path` to these `edges`. Its plans stay."""
    _netconvert(["-s", path.name, "--keep-edges.input-file", _edge_list(edges, path)], path)


def _neighbours(network: Network, within_m: float) -> dict[str, set[str]]:
    neighbours = defaultdict(set)
    for edge in network.edges.values():
        if edge.length < within_m:
            neighbours[edge.start].add(edge.end)
            neighbours[edge.end].add(edge.start)
    return neighbours


def rebuild_junctions(
    junctions: Collection[str], network: Network, source: Path, target: Path
) -> None:
    """Write the `network` at `source` to `target` with these `junctions`, which lock, built anew.

    A map draws a large crossing as several junctions a few metres apart, where vehicles block each
    other. These become one. A signal gets a plan of its own, and a junction without one gets a
    major road.
    """
    neighbours = _neighbours(network, _NO_STORAGE_M)
    lit = {network.edges[link.source].end for link in network.links if link.signal}
    patch, taken = ET.Element("nodes"), set[str]()
    for junction in (own for own in junctions if own not in taken):
        parts = [junction]
        for part in parts:  # grows on the way
            parts += [
                other
                for other in sorted(neighbours[part] - taken - set(parts))
                if np.hypot(*np.subtract(network.junctions[other], network.junctions[junction]))
                < _WIDEST_JUNCTION_M
            ]
        taken.update(parts)
        kind: dict[str, object] = (
            {"type": "traffic_light", "tl": f"mended_{junction}"}
            if lit.intersection(parts)
            else {"type": "priority"}
        )
        if len(parts) > 1:
            add(patch, "join", {"nodes": " ".join(parts)} | kind)
        else:
            add(patch, "node", {"id": junction} | kind)
    write_xml(patch, target.with_name("patch.nod.xml"))
    _netconvert(["-s", source.name, "-n", "patch.nod.xml", "--tls.rebuild"], target)
