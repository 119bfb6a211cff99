"""The roads of a SUMO network, in the few typed terms that gating needs."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.etree.ElementTree import Element

from sumogate_base.errors import InputError
from sumogate_base.shell import printable
from sumogate_base.xml_files import xml_elements, xml_root

MAX_EDGES = 1_000_000
_MAX_NAME = 60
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
    street: str = ""  # its name, if the network has one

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
    """A way for vehicles from a lane, across a junction, to an edge."""

    source: str
    target: str
    lane: Lane
    via: tuple[Lane, ...]
    signal: str | None
    index: int
    u_turn: bool
    to_lane: Lane
    straight: bool


# The walking areas at which persons wait for a light, each with the crossing that they want.
Kerbs = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Network:
    """Edges closed to all motor traffic are in `other_edges` alone, and `links` are for it."""

    edges: dict[str, Edge]
    other_edges: frozenset[str]
    links: tuple[Link, ...]
    junctions: dict[str, Point]
    projection: str | None
    offset: Point
    reserved: tuple[Link, ...]  # from or to a cycle lane or track
    crossings: dict[str, dict[int, Kerbs]]  # by signal: its lights that stand before no lane
    left_hand: bool = False

    @cached_property
    def edges_at(self) -> dict[str, list[Edge]]:
        """By junction: the edges that start or end there."""
        grouped = defaultdict(list)
        for edge in self.edges.values():
            grouped[edge.start].append(edge)
            grouped[edge.end].append(edge)
        return grouped

    @cached_property
    def links_into(self) -> dict[str, list[Link]]:
        return _by("target", self.links)

    @cached_property
    def links_out_of(self) -> dict[str, list[Link]]:
        return _by("source", self.links)

    @cached_property
    def links_of_signal(self) -> dict[str, list[Link]]:
        return _by("signal", self.links)

    @cached_property
    def reserved_of_signal(self) -> dict[str, list[Link]]:
        return _by("signal", self.reserved)


def _by(field: str, links: tuple[Link, ...]) -> dict[str, list[Link]]:
    grouped = defaultdict(list)
    for link in links:
        grouped[getattr(link, field)].append(link)
    return grouped


def parse_shape(text: str) -> tuple[Point, ...]:
    """The x and y of each corner in the `text` of a SUMO shape."""
    corners = (corner.split(",") for corner in text.split())
    return tuple((float(corner[0]), float(corner[1])) for corner in corners)


def read_network(path: Path, internal_lanes: bool = True) -> Network:
    """Read the net file at `path`. Without `internal_lanes`, vehicles jump across junctions."""
    # Streamed, because every run reads it: sumolib's object graph takes several times as long.
    edges: dict[str, Edge] = {}
    lanes_of: dict[str, tuple[Lane, ...]] = {}
    zebras: set[str] = set()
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
                    zebras.update([name] * (element.get("function") == "crossing"))
                    continue
                lanes_of[name] = parsed
                if any(lane.motor for lane in parsed):
                    shape = parse_shape(lanes[len(lanes) // 2].attrib["shape"])
                    ends = element.attrib["from"], element.attrib["to"]
                    edges[name] = Edge(name, *ends, parsed, shape, _street(element))
                if len(edges) > MAX_EDGES:
                    raise InputError(f"{path}: over {MAX_EDGES:,} edges. Cut it with netconvert.")
        links = _links(connections, lanes_of, internal if internal_lanes else {})
        crossings = _crossings(connections, links, zebras)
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
        frozenset(lanes_of.keys() - edges.keys()),
        tuple(link for link in links if link.lane.motor and link.to_lane.motor),
        junctions,
        None if projection == "!" else projection,
        offset,
        tuple(link for link in links if not (link.lane.motor and link.to_lane.motor)),
        crossings,
        left_hand=xml_root(path).get("lefthand", "").lower() in ("true", "1"),
    )


def _crossings(
    connections: list[dict[str, str]], links: list[Link], zebras: set[str]
) -> dict[str, dict[int, Kerbs]]:
    """A light with no kerb, such as a second one within a junction, has no detector at all."""
    before_lanes = {(link.signal, link.index) for link in links}
    on_foot = [c for c in connections if c["from"][0] == c["to"][0] == ":"]
    onward = {c["from"]: c["to"] for c in on_foot if c["from"] in zebras}
    back = {c["to"]: c["from"] for c in on_foot}
    crossings: dict[str, dict[int, Kerbs]] = defaultdict(dict)
    for connection in (c for c in connections if "tl" in c):
        signal, ends = connection["tl"], (connection["from"], connection["to"])
        kerbs = tuple((side[e], e) for e in ends if e in onward for side in (back, onward))
        for index in (int(connection.get(key, -1)) for key in ("linkIndex", "linkIndex2")):
            if index >= 0 and (kerbs or (signal, index) not in before_lanes):
                crossings[signal][index] = crossings[signal].get(index, ()) + kerbs
    return crossings


def _street(edge: Element) -> str:
    """Anyone can write a map's names, so they are cut to one short, printable line."""
    name = " ".join(printable(edge.get("name", "")).split())
    return name if len(name) <= _MAX_NAME else f"{name[: _MAX_NAME - 1]}…"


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
    connections: list[dict[str, str]], lanes: dict[str, tuple[Lane, ...]], internal: dict[str, Lane]
) -> list[Link]:
    onward = {f"{c['from']}_{c['fromLane']}": c["via"] for c in connections if "via" in c}
    links = []
    for connection in connections:
        source, target = connection["from"], connection["to"]
        if source not in lanes or target not in lanes:
            continue
        lane = lanes[source][int(connection["fromLane"])]
        to_lane = lanes[target][int(connection["toLane"])]
        if not all(own.motor or own.reserved_for for own in (lane, to_lane)):
            continue
        via: list[Lane] = []
        name = connection.get("via")
        while name in internal and internal[name] not in via:
            via.append(internal[name])
            name = onward.get(name)
        index = int(connection.get("linkIndex", -1))
        signal = connection.get("tl") if index >= 0 else None
        u_turn, straight = connection.get("dir") in ("t", "T"), connection.get("dir") == "s"
        links.append(
            Link(source, target, lane, tuple(via), signal, index, u_turn, to_lane, straight)
        )
    return links
