"""Where the detectors lie: two loops on each lane of the region, counters on its boundary and at
the gates' stop lines, and lane-area detectors over the gates' storage."""

import xml.etree.ElementTree as ET
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from networks.city import City
from networks.detectors.junction_zones import ApproachLayout, place_junction_detectors
from networks.scenario import VEHICLE_LENGTH_M, VEHICLE_SPACING_M, Gate
from networks.sumo_files.road_network import Edge, Lane, Link, Point
from sumogate_base.xml_files import add, write_xml

# One loop mid-block misses every queue shorter than half the block.
LOOP_PLACES = (0.2, 0.8)


@dataclass(frozen=True)
class StreetLoop:
    """An induction loop in the region. `place` is the share of its lane that lies upstream."""

    id: str
    edge: str
    lane: Lane
    place: float
    point: Point


@dataclass(frozen=True)
class Area:
    """A lane-area detector over one lane of a gate's storage."""

    id: str
    lane: Lane
    last: bool  # on the gate's farthest edge
    end_m: float


@dataclass(frozen=True)
class Counter:
    """A loop that counts vehicles across the region's boundary or a gate's stop line."""

    lane: str
    position_m: float
    bound_for: str = ""  # on a lane with several ways on, it counts those to this edge


@dataclass(frozen=True)
class Layout:
    """`loops` holds each lane's pair together. Counters are given by their IDs."""

    loops: tuple[StreetLoop, ...]
    mean_link_m: float
    counters: dict[str, Counter]
    entering: tuple[str, ...]
    leaving: tuple[str, ...]
    stop_lines: tuple[tuple[str, ...], ...]  # by gate
    areas: tuple[tuple[Area, ...], ...]
    junctions: dict[str, tuple[ApproachLayout, ...]]  # by adapted signal
    turns: dict[Link, tuple[str, ...]]  # the counter on each of their links
    parts: tuple["Layout", ...] = ()  # of each of several regions

    @property
    def regions(self) -> tuple["Layout", ...]:
        """The detectors of each region and of the gates into it."""
        return self.parts or (self,)


NO_DETECTORS = Layout((), 0.0, {}, (), (), (), (), {}, {})


def place_detectors(city: City) -> Layout:
    """The loops, counters and lane-area detectors that the regions and the gates of `city` need.

    Several regions each have counters on their own boundary.
    """
    layout = _layout(city, place_junction_detectors(city))
    if len(city.parts) == 1:
        return layout
    parts = tuple(_layout(part, {}) for part in city.parts)
    counters = {name: at for own in (layout, *parts) for name, at in own.counters.items()}
    return replace(layout, counters=counters, parts=parts)


def _layout(city: City, junctions: dict[str, tuple[ApproachLayout, ...]]) -> Layout:
    network, region, gates = city.network, city.region, city.scenario.gates
    edges = [network.edges[name] for name in sorted(region)]
    counters: dict[str, Counter] = {}

    def count(links: Iterable[Link]) -> tuple[str, ...]:
        # Just past the stop line a loop counts one movement; without internal lanes, just before.
        wanted, own = set(links), {}
        for link in wanted:
            if link.via:
                counter = Counter(link.via[0].id, 0.0)
            else:
                ways = {k for k in network.links_out_of[link.source] if k.lane == link.lane}
                counter = Counter(
                    link.lane.id, link.lane.length, link.target * (not ways <= wanted)
                )
            own[".".join(filter(None, ("sumogate.count", counter.lane, counter.bound_for)))] = (
                counter
            )
        counters.update(sorted(own.items()))
        return tuple(sorted(own))

    signalled = [link for own in junctions.values() for approach in own for link in approach.links]
    return Layout(
        loops=tuple(
            StreetLoop(
                f"sumogate.loop{row}.{lane.id}",
                edge.id,
                lane,
                place,
                _between(edge.shape[0], edge.shape[-1], place),
            )
            for edge in edges
            for lane in edge.motor_lanes
            for row, place in enumerate(LOOP_PLACES)
        ),
        mean_link_m=sum(edge.length for edge in edges) / len(edges),
        counters=counters,
        entering=count(k for k in network.links if k.target in region and k.source not in region),
        leaving=count(k for k in network.links if k.source in region and k.target not in region),
        stop_lines=tuple(count(city.gate_links(gate)) for gate in gates),
        areas=tuple(_areas(city, gate) for gate in gates),
        junctions=junctions,
        turns={link: count([link]) for link in signalled},
    )


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def _areas(city: City, gate: Gate) -> tuple[Area, ...]:
    edges = [city.network.edges[name] for name in gate.edges]
    # A stub shorter than a car would only count again the car that its neighbours see.
    edges = [edge for edge in edges if edge.length >= VEHICLE_SPACING_M] or edges[:1]

    def end_m(edge: Edge, lane: Lane) -> float:
        """Short of the lane's end, or a car that is partly on the next edge would count twice."""
        ways = (k for k in city.network.links_out_of[edge.id] if k.target in gate.edges)
        gap_m = min((sum(via.length for via in k.via) for k in ways), default=VEHICLE_LENGTH_M)
        return round(lane.length - max(0.0, VEHICLE_LENGTH_M - gap_m), 2)

    return tuple(
        Area(f"sumogate.queue.{lane.id}", lane, edge is edges[-1], max(0.1, end_m(edge, lane)))
        for edge in edges
        for lane in edge.motor_lanes
    )


def write_detectors(layout: Layout, period_s: int, path: Path) -> None:
    """Write `layout` to `path` as SUMO detectors that aggregate over `period_s`."""
    root = ET.Element("additional")
    common: dict[str, object] = {"period": period_s, "file": "NUL", "friendlyPos": "true"}
    places = {
        loop.id: Counter(loop.lane.id, loop.place * loop.lane.length) for loop in layout.loops
    }
    for name, at in (places | layout.counters).items():
        place = {"id": name, "lane": at.lane, "pos": f"{at.position_m:.2f}", **common}
        add(root, "inductionLoop", place | ({"nextEdges": at.bound_for} if at.bound_for else {}))
    for areas in layout.areas:
        for area in areas:
            extent = {"lane": area.lane.id, "pos": 0, "endPos": area.end_m}
            add(root, "laneAreaDetector", {"id": area.id, **extent, **common, "show": "false"})
    write_xml(root, path)
