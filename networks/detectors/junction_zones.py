"""Where the detectors of adapted signals lie: on each lane before one, and on each after it."""

import xml.etree.ElementTree as ET
from collections import defaultdict
from dataclasses import dataclass

from networks.city import City
from networks.scenario import VEHICLE_SPACING_M
from networks.sumo_files.road_network import Lane, Link, Network
from sumogate_base.xml_files import add

FRONT_S = 2.5  # before the stop line: a longer gap means that the queue has gone
MIN_FRONT_M = 20.0  # holds a bus, or two cars
REACH_M = 250.0  # about what a long green clears
SHORT_M = 40.0  # a lane that holds five cars or fewer shows nothing, so a zone goes on through it
_HALTING_M_S = 1.0


@dataclass(frozen=True)
class Zone:
    """A lane-area detector along `lanes`, from `start_m` on the first to `end_m` on the last."""

    lanes: tuple[str, ...]
    start_m: float
    end_m: float
    length_m: float

    @property
    def id(self) -> str:
        return f"sumogate.zone.{'+'.join(self.lanes)}.{self.start_m:g}.{self.end_m:g}"

    @property
    def storage(self) -> float:
        return max(1.0, self.length_m / VEHICLE_SPACING_M)


@dataclass(frozen=True)
class ApproachLayout:
    lane: str
    links: tuple[Link, ...]
    front: Zone
    queue: Zone
    exits: tuple[Zone, ...]  # by link


class _Tracer:
    def __init__(self, network: Network) -> None:
        self._into: dict[str, list[Link]] = defaultdict(list)
        self._out_of: dict[str, list[Link]] = defaultdict(list)
        for link in (link for link in network.links if not link.u_turn):
            self._into[link.to_lane.id].append(link)
            self._out_of[link.lane.id].append(link)

    def zone(self, lane: Lane, reach_m: float, upstream: bool) -> Zone:
        """From one end of `lane`, along the straight way, to the next junction that counts."""
        lanes, length_m = [lane], lane.length
        while length_m < reach_m:
            ways = (self._into if upstream else self._out_of)[lanes[-1].id]
            way = max(ways, key=lambda link: (link.straight, link.lane.cars), default=None)
            if way is None or (onward := way.lane if upstream else way.to_lane) in lanes:
                break
            minor = way.signal is None and (way.straight or len(ways) == 1)
            across_m = sum(via.length for via in way.via)
            if not (minor or length_m < SHORT_M) or length_m + across_m + 1 >= reach_m:
                break
            lanes.append(onward)
            length_m += across_m + onward.length
        spare_m, names = round(max(0.0, length_m - reach_m), 2), [own.id for own in lanes]
        if upstream:
            return Zone(tuple(reversed(names)), spare_m, lane.length, length_m - spare_m)
        return Zone(tuple(names), 0.0, round(lanes[-1].length - spare_m, 2), length_m - spare_m)


def place_junction_detectors(city: City) -> dict[str, tuple[ApproachLayout, ...]]:
    """For each adapted signal of `city`, by the lanes before it."""
    tracer, layout = _Tracer(city.network) if city.adapted else None, {}
    for signal in city.adapted:
        assert tracer is not None
        by_lane: dict[Lane, list[Link]] = defaultdict(list)
        for link in city.network.links_of_signal[signal]:
            by_lane[link.lane].append(link)
        layout[signal] = tuple(
            ApproachLayout(
                lane.id,
                tuple(links),
                tracer.zone(lane, max(MIN_FRONT_M, FRONT_S * lane.speed), upstream=True),
                tracer.zone(lane, REACH_M, upstream=True),
                tuple(tracer.zone(link.to_lane, REACH_M, upstream=False) for link in links),
            )
            for lane, links in by_lane.items()
        )
    return layout


def zones_of(junctions: dict[str, tuple[ApproachLayout, ...]]) -> list[Zone]:
    """Each once: the lane after one signal is often the lane before the next."""
    approaches = (approach for own in junctions.values() for approach in own)
    return list({z.id: z for a in approaches for z in (a.front, a.queue, *a.exits)}.values())


def add_zone(root: ET.Element, zone: Zone, common: dict[str, object]) -> None:
    place = {"lanes": " ".join(zone.lanes), "pos": zone.start_m, "endPos": zone.end_m}
    halting = {"speedThreshold": _HALTING_M_S, "timeThreshold": 0}
    add(root, "laneAreaDetector", {"id": zone.id, **place, **halting, **common, "show": "false"})
