"""From the user's file and area to a network with signals, or to the reason why there is none."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from scipy.spatial import KDTree

from networks.generators.driving_side import LEFT, RIGHT, driving_side
from networks.generators.map_network import build_network, keep_edges
from networks.generators.osm_streets import box_text, check_overlap, metres_a_degree, read_streets
from networks.provenance import GENERATED_PLANS, OPENSTREETMAP, marks_of
from networks.regions.outline_file import geojson_polygons, projection
from networks.sumo_files.road_network import Network, read_network
from sumogate.mapping.draft import NETWORK, Draft
from sumogate_base.errors import InputError, RunError
from sumogate_base.text import read_text
from sumogate_base.units import Array
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements, xml_root

SLOW_STREET_KM, MAX_STREET_KM = 100, 250
_CENTRE_M = 1500.0  # the side of the box that is suggested for a map that is too large


@dataclass(frozen=True)
class Source:
    """What the reports say of where a network comes from."""

    marks: set[str]
    side: str
    side_reason: str
    own_network: bool  # the user's, which is never mended


def read_area(bbox: Sequence[float] | None, outline: Path | None) -> Any | None:
    """The `bbox` or the `outline` as a shapely shape in degrees."""
    if outline is not None:
        if bbox is not None:
            raise InputError("--bbox and --outline both give the area. Keep one.")
        return shapely.union_all(shapely.make_valid(geojson_polygons(read_text(outline), outline)))
    if bbox is None:
        return None
    given, order = ",".join(f"{own:.10g}" for own in bbox), "west,south,east,north"
    if len(bbox) != 4:
        raise InputError(f"--bbox {given} has {len(bbox)} numbers. Give four: {order} in degrees.")
    if not (np.abs(bbox) <= [180, 90, 180, 90]).all():
        raise InputError(
            f"--bbox {given} is not {order} in degrees. Give the south-western corner and then the "
            "north-eastern, each with its longitude first."
        )
    if not (bbox[0] < bbox[2] and bbox[1] < bbox[3]):
        raise InputError(
            f"--bbox {given} is in the wrong order. Give {order}, with west below east and south "
            "below north."
        )
    return shapely.box(*bbox)


def first_draft(path: Path, area: Any | None, side: str, scratch: Path) -> tuple[Draft, Source]:
    """The network in `area` of the file at `path`, built in `scratch`. `side` may be "auto"."""
    if not path.is_file():
        what = "is a folder" if path.is_dir() else "no such file"
        raise InputError(f"{path}: {what}. Give a .osm.pbf, a .osm or a .net.xml.")
    try:
        source = (_from_network if _is_network(path) else _from_extract)(path, area, side, scratch)
    except RunError as error:
        raise InputError(f"{path}: {error} Check the file, or try another area.") from None
    draft = Draft(scratch / NETWORK)
    if not any(link.signal and link.lane.cars for link in draft.network.links):
        raise _no_signals(path, area)
    return draft, source


def _is_network(path: Path) -> bool:
    try:
        return xml_root(path).tag == "net"
    except InputError:
        return False


def _no_signals(path: Path, area: Any | None) -> InputError:
    where, cure = (" in that area", "Widen the area") if area else ("", "Give a map of a centre")
    return InputError(
        f"{path}: has no junction with traffic signals{where}, so there is nothing to control. "
        f"{cure}, or add the signals to the map."
    )


def _check_size(path: Path, street_km: float, signals: Array) -> None:
    """`signals` are in degrees."""
    if street_km <= SLOW_STREET_KM:
        return
    cure = "Give --bbox W,S,E,N around the centre, about 2 km a side"
    if len(signals):
        scale = metres_a_degree(signals[0, 1])
        metres = signals * scale
        around = KDTree(metres).query_ball_point(metres, _CENTRE_M / 2, np.inf, return_length=True)
        middle, half = signals[np.argmax(around)], _CENTRE_M / 2 / scale
        box = box_text([*(middle - half), *(middle + half)])
        cure = f"Give a smaller box, such as --bbox={box}, where the signals are densest"
    if street_km > MAX_STREET_KM:
        raise InputError(
            f"{path}: the area is too large to simulate, with {street_km:,.0f} km of streets where "
            f"{MAX_STREET_KM} is the most. {cure}."
        )
    warnings.warn(
        f"{path}: with {street_km:,.0f} km of streets, each run may take minutes. {cure}.",
        stacklevel=2,
    )


def _from_extract(path: Path, area: Any | None, side: str, scratch: Path) -> Source:
    streets = read_streets(path, area, scratch)
    _check_size(path, streets.length_km, streets.signals)
    if not len(streets.signals):
        raise _no_signals(path, area)
    side, reason = (side, "as given") if side in (LEFT, RIGHT) else driving_side(streets)
    build_network(streets, side == LEFT, scratch / NETWORK)
    return Source({OPENSTREETMAP, GENERATED_PLANS}, side, reason, own_network=False)


def _from_network(path: Path, area: Any | None, side: str, scratch: Path) -> Source:
    network = read_network(path)
    own_side = LEFT if network.left_hand else RIGHT
    if side in (LEFT, RIGHT) and side != own_side:
        raise InputError(f"{path}: is built for {own_side}-hand traffic. Leave out --side.")
    edges = list(network.edges.values())
    if area is not None:
        places = in_degrees(network, list(network.junctions.values()))
        if not len(places):
            raise InputError(
                f"{path}: has no geo-projection, so an area in degrees cannot be found in it. "
                "Leave out the area, or cut the network with netconvert."
            )
        check_overlap(path, area, [*places.min(axis=0), *places.max(axis=0)])
        inside = dict(zip(network.junctions, shapely.intersects_xy(area, places), strict=True))
        edges = [edge for edge in edges if inside[edge.start] or inside[edge.end]]
    lit = {edge.end for edge in edges if any(k.signal for k in network.links_out_of[edge.id])}
    streets = {frozenset((edge.start, edge.end)): edge.length for edge in edges}
    signals = in_degrees(network, [network.junctions[name] for name in sorted(lit)])
    _check_size(path, sum(streets.values()) / 1000, signals)
    if not lit:
        raise _no_signals(path, area)
    rewrite_xml(path, scratch / NETWORK, xml_elements(path))  # unpacked, and in UTF-8
    if len(edges) < len(network.edges):
        keep_edges((edge.id for edge in edges), scratch / NETWORK)
    marks = marks_of(path) | ({OPENSTREETMAP} if mentions(path, rb'type="highway\.') else set())
    return Source(marks, own_side, "as in the network", own_network=True)


def in_degrees(network: Network, points: Sequence[Sequence[float]]) -> Array:
    """Longitude and latitude of `points` of a `network`. No row if it has no geo-projection."""
    if (project := projection(network)) is None or not points:
        return np.empty((0, 2))
    return np.column_stack(project(*(np.array(points) - network.offset).T, inverse=True))
