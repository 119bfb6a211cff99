"""Where the detectors of adapted signals lie: on each lane before one, and on each after it."""

from collections import defaultdict
from dataclasses import dataclass

from networks.city import City
from networks.scenario import VEHICLE_SPACING_M
from networks.sumo_files.road_network import Lane, Link, Network

FRONT_S = 2.5  # before the stop line: a longer gap means that the queue has gone
MIN_FRONT_M = 20.0  # holds a bus, or two cars
REACH_M = 250.0  # about what a long green clears
SHORT_M = 40.0  # a lane that holds five cars or fewer shows nothing, so a zone goes on through it
_CYCLE_SPACING_M = 2.2  # SUMO's bicycle and its gap


@dataclass(frozen=True)
class Stretch:
    lane: Lane
    start_m: float
    end_m: float


@dataclass(frozen=True)
class Zone:
    """What one presence detector covers, such as a camera or a radar, from downstream upwards."""

    stretches: tuple[Stretch, ...]
    classes: frozenset[str]  # of the vehicles that it sees; all, if there are none

    @property
    def storage(self) -> float:
        classes = self.classes or self.stretches[0].lane.reserved_for
        spacing_m = _CYCLE_SPACING_M if "bicycle" in classes else VEHICLE_SPACING_M
        return max(1.0, sum(own.end_m - own.start_m for own in self.stretches) / spacing_m)


@dataclass(frozen=True)
class ApproachLayout:
    lane: Lane
    links: tuple[Link, ...]
    front: Zone
    queue: Zone
    exits: tuple[Zone, ...]  # by link


class _Tracer:
    def __init__(self, network: Network) -> None:
        self._into: dict[str, list[Link]] = defaultdict(list)
        self._out_of: dict[str, list[Link]] = defaultdict(list)
        reserved = (k for k in network.reserved if not (k.lane.motor or k.to_lane.motor))
        for link in (link for link in (*network.links, *reserved) if not link.u_turn):
            self._into[link.to_lane.id].append(link)
            self._out_of[link.lane.id].append(link)

    def zone(
        self, lane: Lane, reach_m: float, upstream: bool, classes: frozenset[str] = frozenset()
    ) -> Zone:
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
            lanes += [*(reversed(way.via) if upstream else way.via), onward]
            length_m += across_m + onward.length
        spare_m, last = round(max(0.0, length_m - reach_m), 2), lanes.pop()
        whole = [Stretch(own, 0.0, own.length) for own in lanes]
        if upstream:
            return Zone((*whole, Stretch(last, spare_m, last.length)), classes)
        return Zone((Stretch(last, 0.0, last.length - spare_m), *reversed(whole)), classes)


def place_junction_detectors(city: City) -> dict[str, tuple[ApproachLayout, ...]]:
    """For each adapted signal of `city`, by the lanes before it.

    Where cycles or trams have a light of their own on a lane of motor traffic, a second detector
    there sees them alone.
    """
    if not city.adapted:
        return {}
    tracer, layout = _Tracer(city.network), {}
    for signal in city.adapted:
        by_lane: dict[tuple[Lane, frozenset[str]], list[Link]] = defaultdict(list)
        motor = city.network.links_of_signal[signal]
        for link in (*motor, *city.network.reserved_of_signal[signal]):
            classes = link.to_lane.reserved_for if link.lane.motor else frozenset()
            if not classes or all((k.lane, k.index) != (link.lane, link.index) for k in motor):
                by_lane[link.lane, classes].append(link)
        layout[signal] = tuple(
            ApproachLayout(
                lane,
                tuple(links),
                tracer.zone(lane, max(MIN_FRONT_M, FRONT_S * lane.speed), True, classes),
                tracer.zone(lane, REACH_M, True, classes),
                tuple(tracer.zone(link.to_lane, REACH_M, upstream=False) for link in links),
            )
            for (lane, classes), links in by_lane.items()
        )
    return layout


def zones_of(junctions: dict[str, tuple[ApproachLayout, ...]]) -> list[Zone]:
    """Each once: the lane after one signal is often the lane before the next."""
    approaches = (approach for own in junctions.values() for approach in own)
    return list(dict.fromkeys(z for a in approaches for z in (a.front, a.queue, *a.exits)))
