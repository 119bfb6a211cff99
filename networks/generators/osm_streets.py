"""The streets of one area of an OpenStreetMap extract, cut at its boundary."""

import itertools
import math
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from networks.generators.osm_scan import Extract, Member, Places, Tags
from sumogate_base.errors import InputError
from sumogate_base.units import Array
from sumogate_base.xml_files import add, write_xml

STUB_M = 50.0  # a street that leaves the area goes on this far, so that traffic can enter on it
METRES_A_DEGREE = 111_320.0
_MARGIN_DEGREES = 0.01
_MAIN = ("motorway", "trunk", "primary", "secondary", "tertiary")
_ROADS = (*_MAIN, *(f"{own}_link" for own in _MAIN), "unclassified", "residential", "living_street")


@dataclass
class Way:
    id: int
    nodes: list[int]
    tags: Tags


@dataclass
class Restriction:
    id: int
    members: list[Member]
    tags: Tags


@dataclass
class Streets:
    """Ways open to cars, with the longitude and latitude of their nodes."""

    places: Places = field(default_factory=dict)
    node_tags: dict[int, Tags] = field(default_factory=dict)
    ways: list[Way] = field(default_factory=list)
    restrictions: list[Restriction] = field(default_factory=list)

    def degrees(self, nodes: list[int]) -> Array:
        return np.array([self.places[node] for node in nodes]).reshape(-1, 2)

    def metres(self, way: Way) -> Array:
        """The nodes of a `way` on a plane that is true to scale around the streets."""
        return self.degrees(way.nodes) * metres_a_degree(self.places[self.ways[0].nodes[0]][1])

    @property
    def length_km(self) -> float:
        return sum(float(_along(self.metres(way))[-1]) for way in self.ways) / 1000

    @property
    def signals(self) -> Array:
        """Their longitudes and latitudes."""
        lit = (node for node, tags in self.node_tags.items() if "traffic_signals" in tags.values())
        return self.degrees(list(lit))


def metres_a_degree(latitude: float) -> Array:
    """Of longitude and of latitude."""
    return np.array([METRES_A_DEGREE * math.cos(math.radians(latitude)), METRES_A_DEGREE])


def box_text(bounds: Any) -> str:
    return ",".join(f"{value:.4f}" for value in bounds)


def read_streets(path: Path, area: Any | None, scratch: Path) -> Streets:
    """The streets of the extract at `path` in `area`, a shapely shape in degrees, or all of them.

    An archive may be unpacked in `scratch`.
    """
    extract = Extract(path, scratch)
    check_overlap(path, area, extract.stated_bounds())
    box = (-180, -90, 180, 90) if area is None else area.buffer(_MARGIN_DEGREES).bounds
    places, node_tags, extent = extract.nodes(box)
    check_overlap(path, area, extent)
    ways, restrictions = extract.roads(_ROADS, places) if places else ({}, {})
    streets = Streets(
        places,
        node_tags,
        [Way(name, *own) for name, own in ways.items() if own[1].get("area") != "yes"],
        [Restriction(name, *own) for name, own in restrictions.items()],
    )
    streets = _cut(streets, area)
    if not streets.ways:
        if area is None or not extent:
            raise InputError(f"{path}: holds no street for cars. Give an extract with its roads.")
        raise InputError(
            f"{path}: has no street for cars in that area. The map spans {box_text(extent)} "
            "(west, south, east, north). Move the area, or widen it."
        )
    return streets


def check_overlap(path: Path, area: Any | None, extent: list[float]) -> None:
    """Refuse an `area` outside the `extent` of the map at `path`, where both are known."""
    if area is not None and extent and not (covered := shapely.box(*extent)).intersects(area):
        swapped = covered.intersects(shapely.transform(area, lambda points: points[:, ::-1]))
        cure = "Give longitude first, then latitude." if swapped else "Give an area inside that."
        raise InputError(
            f"{path}: the area {box_text(area.bounds)} lies outside the map, which spans "
            f"{box_text(extent)} (west, south, east, north). {cure}"
        )


def _along(points: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])


def _cut(near: Streets, area: Any | None) -> Streets:
    """Each stretch of a way in `area` becomes a way, and its restrictions follow it.

    IDs stay, except that netconvert needs them positive: it puts a minus before a way's far side.
    """
    used = sorted({node for way in near.ways for node in way.nodes if node in near.places})
    inside = set(used)
    if area is not None:
        inside = set(itertools.compress(used, shapely.intersects_xy(area, near.degrees(used))))
    fresh = itertools.count(max([0, *used, *(way.id for way in near.ways)]) + 1)
    renamed = {node: node if node > 0 else next(fresh) for node in sorted(inside)}
    cut = Streets(
        {new: near.places[old] for old, new in renamed.items()},
        {renamed[node]: tags for node, tags in near.node_tags.items() if node in inside},
    )

    def stub(onward: list[int]) -> list[int]:
        known = list(itertools.takewhile(near.places.__contains__, onward))
        added = {next(fresh): point for point in _stub(near.degrees(known), area)}
        cut.places.update(added)
        return list(added)

    pieces: dict[int, list[Way]] = {}
    for way in near.ways:
        for first, last in _stretches([node in inside for node in way.nodes]):
            nodes = [renamed[node] for node in way.nodes[first : last + 1]]
            nodes = [*stub(way.nodes[first::-1])[::-1], *nodes, *stub(way.nodes[last:])]
            if len(nodes) > 1:
                name = way.id if way.id > 0 and way.id not in pieces else next(fresh)
                pieces.setdefault(way.id, []).append(Way(name, nodes, way.tags))
    cut.ways = [piece for own in pieces.values() for piece in own]
    for restriction in near.restrictions:
        if members := _members(restriction, renamed, pieces):
            name = restriction.id if restriction.id > 0 else next(fresh)
            cut.restrictions.append(Restriction(name, members, restriction.tags))
    return cut


def _stretches(flags: list[bool]) -> Iterator[tuple[int, int]]:
    """The first and last index of each run of true `flags`."""
    for flag, run in itertools.groupby(range(len(flags)), flags.__getitem__):
        if flag:
            indices = list(run)
            yield indices[0], indices[-1]


def _stub(onward: Array, area: Any) -> list[tuple[float, float]]:
    """The points after the first of `onward`, which is the last in `area`, to STUB_M beyond it."""
    if len(onward) < 2:
        return []
    along = _along(onward * metres_a_degree(onward[0, 1]))
    leaving = shapely.LineString(onward[:2])
    share_inside = leaving.intersection(area).length / leaving.length
    end = min(along[-1], share_inside * along[1] + STUB_M)
    stops = [*along[1:][along[1:] < end], end]
    return list(zip(*(np.interp(stops, along, own).tolist() for own in onward.T), strict=True))


def _members(
    restriction: Restriction, renamed: dict[int, int], pieces: dict[int, list[Way]]
) -> list[Member]:
    """Those of a `restriction` after the cut, or none if the cut took one."""
    via: set[int] = set()
    for kind, ref, role in restriction.members:
        if role == "via" and kind == "n" and ref in renamed:
            via.add(renamed[ref])
        elif role == "via" and kind == "w":
            via.update(node for piece in pieces.get(ref, ()) for node in piece.nodes)
    members = []
    for kind, ref, role in restriction.members:
        if role not in ("from", "via", "to"):
            continue
        touching = (piece.id for piece in pieces.get(ref, ()) if via.intersection(piece.nodes))
        name = renamed.get(ref) if kind == "n" else next(touching, None)
        if name is None:
            return []
        members.append((kind, name, role))
    return members


def write_streets(streets: Streets, path: Path) -> None:
    """As OpenStreetMap XML, which is all that netconvert reads."""
    root = ET.Element("osm", version="0.6")

    def tag(element: ET.Element, tags: Tags) -> None:
        for key, value in tags.items():
            add(element, "tag", {"k": key, "v": value})

    for node, (lon, lat) in streets.places.items():
        element = add(root, "node", {"id": node, "lat": f"{lat:.7f}", "lon": f"{lon:.7f}"})
        tag(element, streets.node_tags.get(node, {}))
    for way in streets.ways:
        element = add(root, "way", {"id": way.id})
        for node in way.nodes:
            add(element, "nd", {"ref": node})
        tag(element, way.tags)
    for restriction in streets.restrictions:
        element = add(root, "relation", {"id": restriction.id})
        for kind, ref, role in restriction.members:
            add(
                element,
                "member",
                {"type": {"n": "node", "w": "way"}[kind], "ref": ref, "role": role},
            )
        tag(element, restriction.tags)
    write_xml(root, path)
