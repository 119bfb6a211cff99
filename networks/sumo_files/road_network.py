"""The roads of a SUMO network, in the few typed terms that gating needs."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.etree.ElementTree import Element

from sumogate_base.errors import InputError
from sumogate_base.xml_files import xml_elements, xml_root

MAX_EDGES = 1_000_000
Point = tuple[float, float]
_MOTOR = {"passenger", "private", "taxi", "bus", "coach", "delivery", "truck", "motorcycle", "all"}
_UNMOTORED = frozenset({"bicycle", "moped", "scooter", "wheelchair", "tram"})


@dataclass(frozen=True, slots=True)
class Lane:
    id: str
    length: float
    speed: float
    motor: bool  # open to some motor traffic, unlike a sidewalk, cycle lane or track
    cars: bool
    reserved_for: frozenset[str] = frozenset()  # the vehicle classes of a cycle lane or track


@dataclass(frozen=True, slots=True)
class Edge:
    id: str
    start: str
    end: str
    lanes: tuple[Lane, ...]
    shape: tuple[Point, ...]

    @property
    def length(self) -> float:
        return self.lanes[0].length

    @property
    def motor_lanes(self) -> list[Lane]:
        return [lane for lane in self.lanes if lane.motor]

    @property
    def car_lanes(self) -> list[Lane]:
        return [lane for lane in self.lanes if lane.cars]

    @property
    def lane_m(self) -> float:
        return sum(lane.length for lane in self.motor_lanes)

    @property
    def free_time_s(self) -> float:
        return self.length / max(0.1, *(lane.speed for lane in self.lanes))


@dataclass(frozen=True, slots=True)
class Link:
    """A way for motor traffic from a lane, across a junction, to an edge."""

    source: str
    target: str
    lane: Lane
    via: tuple[Lane, ...]
    signal: str | None
    index: int
    u_turn: bool
    to_lane: Lane
    straight: bool


@dataclass(frozen=True)
class Network:
    """Edges closed to all motor traffic are in `other_edges` alone."""

    edges: dict[str, Edge]
    other_edges: frozenset[str]
    links: tuple[Link, ...]
    junctions: dict[str, Point]
    projection: str | None
    offset: Point
    crossings: dict[str, set[int]]  # by signal: the indices of its lights for pedestrians
    unseen: dict[str, set[int]]  # and of those, with the lights for cycle lanes and tracks
    left_hand: bool = False

    @cached_property
    def links_into(self) -> dict[str, list[Link]]:
        return self._links_by("target")

    @cached_property
    def links_out_of(self) -> dict[str, list[Link]]:
        return self._links_by("source")

    @cached_property
    def links_of_signal(self) -> dict[str, list[Link]]:
        return self._links_by("signal")

    def _links_by(self, field: str) -> dict[str, list[Link]]:
        grouped = defaultdict(list)
        for link in self.links:
            grouped[getattr(link, field)].append(link)
        return grouped


def parse_shape(text: str) -> tuple[Point, ...]:
    corners = (corner.split(",") for corner in text.split())
    return tuple((float(corner[0]), float(corner[1])) for corner in corners)


def read_network(path: Path, internal_lanes: bool = True) -> Network:
    """Read the net file at `path`. Without `internal_lanes`, vehicles jump across junctions."""
    # Streamed, because every run reads it: sumolib's object graph takes several times as long.
    edges: dict[str, Edge] = {}
    others: set[str] = set()
    internal: dict[str, Lane] = {}
    connections: list[dict[str, str]] = []
    location: dict[str, str] = {}
    junctions: dict[str, Point] = {}
    try:
        for element in xml_elements(path):
            if element.tag == "connection":
                connections.append(element.attrib)
            elif element.tag == "junction":
                junctions[element.attrib["id"]] = (
                    float(element.attrib["x"]),
                    float(element.attrib["y"]),
                )
            elif element.tag == "location":
                location = element.attrib
            elif element.tag == "edge":
                name, lanes = element.attrib["id"], element.findall("lane")
                parsed = tuple(map(_lane, lanes))
                if name.startswith(":"):
                    internal.update((lane.id, lane) for lane in parsed)
                elif any(lane.motor for lane in parsed):
                    shape = parse_shape(lanes[len(lanes) // 2].attrib["shape"])
                    ends = element.attrib["from"], element.attrib["to"]
                    edges[name] = Edge(name, *ends, parsed, shape)
                else:
                    others.add(name)
                if len(edges) > MAX_EDGES:
                    raise InputError(f"{path}: over {MAX_EDGES:,} edges. Cut it with netconvert.")
        links = _links(connections, edges, internal if internal_lanes else {})
        offset = parse_shape(location.get("netOffset", "0,0"))[0]
    except InputError:
        raise
    except (KeyError, IndexError, ValueError) as error:
        raise InputError(f"{path}: not a SUMO network ({error!r}). Build it again.") from None
    if not edges:
        raise InputError(f"{path}: holds no road. Give a SUMO network made by netconvert.")
    projection = location.get("projParameter", "!")
    return Network(
        edges,
        frozenset(others),
        links,
        junctions,
        None if projection == "!" else projection,
        offset,
        *_other_lights(connections, links),
        left_hand=xml_root(path).get("lefthand", "").lower() in ("true", "1"),
    )


def _other_lights(
    connections: list[dict[str, str]], links: tuple[Link, ...]
) -> tuple[dict[str, set[int]], dict[str, set[int]]]:
    motor = {(link.signal, link.index) for link in links}
    crossings, unseen = defaultdict(set), defaultdict(set)
    for connection in (c for c in connections if "tl" in c):
        signal = connection["tl"]
        for index in (int(connection.get(key, -1)) for key in ("linkIndex", "linkIndex2")):
            if index >= 0 and connection["from"][0] == connection["to"][0] == ":":
                crossings[signal].add(index)
                unseen[signal].add(index)
            elif index >= 0 and (signal, index) not in motor:
                unseen[signal].add(index)
    return crossings, unseen


def _lane(element: Element) -> Lane:
    if "allow" in element.attrib:
        classes = _MOTOR.intersection(element.attrib["allow"].split())
    else:
        banned = set(element.get("disallow", "").split())
        classes = set() if "all" in banned else _MOTOR - banned - {"all"}
    return Lane(
        element.attrib["id"],
        float(element.attrib["length"]),
        float(element.attrib["speed"]),
        motor=bool(classes),
        cars=bool(classes & {"passenger", "all"}),
        reserved_for=frozenset() if classes else _classes(element),
    )


def _classes(lane: Element) -> frozenset[str]:
    if "allow" in lane.attrib:
        return frozenset(lane.attrib["allow"].split()) - {"pedestrian"}
    banned = lane.get("disallow", "").split()
    return frozenset() if "all" in banned else _UNMOTORED.difference(banned)


def _links(
    connections: list[dict[str, str]], edges: dict[str, Edge], internal: dict[str, Lane]
) -> tuple[Link, ...]:
    onward = {f"{c['from']}_{c['fromLane']}": c["via"] for c in connections if "via" in c}
    links = []
    for connection in connections:
        source, target = edges.get(connection["from"]), edges.get(connection["to"])
        if source is None or target is None:
            continue
        lane = source.lanes[int(connection["fromLane"])]
        if not (lane.motor and target.lanes[int(connection["toLane"])].motor):
            continue
        via: list[Lane] = []
        name = connection.get("via")
        while name in internal and internal[name] not in via:
            via.append(internal[name])
            name = onward.get(name)
        index = int(connection.get("linkIndex", -1))
        signal = connection.get("tl") if index >= 0 else None
        u_turn = connection.get("dir") in ("t", "T")
        ends = (source.id, target.id, lane, tuple(via), signal, index, u_turn)
        to_lane = target.lanes[int(connection["toLane"])]
        links.append(Link(*ends, to_lane, connection.get("dir") == "s"))
    return tuple(links)
