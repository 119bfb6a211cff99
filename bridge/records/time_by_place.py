"""Where vehicles spent their time: in the region, at each gate, or elsewhere.

A vehicle's route and its times of leaving edges give its stays [a, b), one for each zone that it
passes. For a zone and period k of length T,

    time spent      = Σ (b − a)
    mean count(k)   = Σ |[a, b) ∩ [kT, (k+1)T)| / T
    count at end(k) = the number of stays that hold the instant (k+1)T

A stay at a gate has the delay max(0, b − a − free-flow time − planned stops), plus the wait to be
inserted if the trip began there. A stay that the run cuts off has the free-flow time of the part
that was driven.

Each further region is a zone too. The storage of a gate from a neighbour is that gate's zone, and
`regions_of_zones` adds it to the neighbour's n afterwards.
"""

import xml.etree.ElementTree as ET
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bridge.records.edge_counts import StreetLog
from bridge.records.road_users import RoadUsers
from controllers.settings import OUTSIDE
from networks.city import City
from networks.demand.turn_flows import START
from sumogate_base.units import Array

REGION, ELSEWHERE, FIRST_GATE = 0, 1, 2  # zones. Further regions are -1, -2 and so on.
_LONG_WAIT_S = 30.0  # a shorter stay before a signal is no evidence of a starved stage


@dataclass(frozen=True, slots=True)
class Trip:
    """What SUMO's trip output says of a vehicle that departed. Times are on SUMO's clock."""

    departed_s: float
    finish_s: float  # its arrival, or the end of the run
    waited_s: float  # to be inserted
    vehicle_type: str
    taxi: bool
    edges_behind: int | None  # at the begin, if it comes from a saved state
    last_share: float  # of its last edge that it had driven, if the run ended there


class _Stop(NamedTuple):
    started_s: float
    ended_s: float
    parked: bool  # off the road
    idle: bool  # a taxi without a fare


class TimeByPlace:
    """Sums by period and by gate, so that memory does not grow with the number of vehicles."""

    def __init__(self, city: City, end_s: float) -> None:
        gates = city.scenario.gates
        self.begin_s, self.end_s = city.begin_s, end_s
        self.period_s = city.scenario.control.period_s
        self.periods = int((end_s - city.begin_s + 1e-6) // self.period_s)
        self.zones = {edge: -index for edge, index in city.scenario.region_of.items()}
        self._into, self._regions = city.scenario.gates_into, len(city.scenario.regions)
        # By zone, the region whose n it is part of.
        self._homes = [0, OUTSIDE, *city.scenario.gates_from, *range(self._regions - 1, 0, -1)]
        self.free_s: dict[str, float] = {}
        for index, gate in enumerate(gates):
            self.zones |= dict.fromkeys(gate.edges, FIRST_GATE + index)
            self.free_s |= {edge: city.network.edges[edge].free_time_s for edge in gate.edges}
        self.region_m = [
            {edge: city.network.edges[edge].length for edge in own.edges}
            for own in city.scenario.regions
        ]
        self.trips, self.trips_m = [0.0] * len(gates), [0.0] * len(gates)
        size = len(self._homes)
        self.change = [[0] * size for _ in range(self.periods + 1)]
        self.partial_s = [[0.0] * size for _ in range(self.periods + 1)]
        self.exits = [[0] * self._regions for _ in range(self.periods + 1)]
        self.transfers = np.zeros((self.periods + 1, self._regions, self._regions))
        self.zone_s = [0.0] * size
        self.vehicles, self.delay_s, self.worst_s = ([0.0] * len(gates) for _ in range(3))
        self.arrivals = [0] * (self.periods + 1)
        self.log = StreetLog(list(city.network.edges), city.begin_s, end_s, self.period_s)
        self.gate_ways = [Counter[str]() for _ in gates]  # the edges that each one's traffic takes
        self.users, self._class_of = (
            RoadUsers(city.scenario.simulation.bus_passengers),
            city.class_of,
        )
        self.apart = _own_lanes(city)
        self.zones_of_type = {
            name: self.zones | dict.fromkeys(edges, ELSEWHERE) for name, edges in self.apart.items()
        }
        self.turns: dict[tuple[str, str], list[tuple[str, int]]] = defaultdict(list)
        for signal in {gate.signal for gate in gates}:
            for link in city.network.links_of_signal[signal]:
                self.turns[link.source, link.target].append((signal, link.index))
        self.waits: dict[tuple[str, int], list[tuple[float, float]]] = defaultdict(list)

    def stay(self, zone: int, start_s: float, end_s: float, sign: int = 1) -> None:
        """Add a vehicle's stay in `zone`, or take one back with a `sign` of -1.

        Each end changes the zone's count from then on. `change` sums that by period, and
        `partial_s` sums what it adds to the rest of its own period, so that a long stay costs no
        more than a short.
        """
        self.zone_s[zone] += sign * (end_s - start_s)
        for time_s, change in ((start_s, sign), (end_s, -sign)):
            period, into = divmod(time_s - self.begin_s + 1e-9, self.period_s)
            self.change[int(period)][zone] += change
            self.partial_s[int(period)][zone] += change * (self.period_s - into)

    def leave(self, zone: int, next_zone: int, time_s: float) -> None:
        """Count a move from `zone` to `next_zone` at `time_s`, if it leaves a region."""
        home, next_home = self._homes[zone], self._homes[next_zone]
        if home not in (OUTSIDE, next_home) and time_s < self.end_s:
            period = int((time_s - self.begin_s) // self.period_s)
            self.exits[period][home] += 1
            if next_home != OUTSIDE:
                self.transfers[period, home, next_home] += 1

    @property
    def regions_of_zones(self) -> Array:
        """A row a zone and a column a region, with 1 where the zone is part of the region's n."""
        return np.equal.outer(self._homes, range(self._regions)).astype(float)

    def delay(self, gate: int, delay_s: float) -> None:
        """Count a vehicle with this `delay_s` at the gate with the index `gate`."""
        self.vehicles[gate] += 1
        self.delay_s[gate] += max(0.0, delay_s)
        self.worst_s[gate] = max(self.worst_s[gate], delay_s)

    def vehicle(self, element: ET.Element, trip: Trip) -> None:
        """Add the vehicle of an `element` of SUMO's route output, which made this `trip`."""
        before_s = sum(self.zone_s)
        self._follow(element, trip)
        kind = self._class_of(trip.vehicle_type)
        self.users.drive(kind, element, sum(self.zone_s) - before_s, trip.waited_s)

    def _follow(self, element: ET.Element, trip: Trip) -> None:
        """Walk the route edge by edge, and end a stay wherever the zone changes."""
        finish_s, route = trip.finish_s, element.findall(".//route")[-1]
        exits = [float(time) for time in route.get("exitTimes", "").split()]
        # A route may begin before the edge of departure.
        edges = route.attrib["edges"].split()[int(element.get("departEdge", 0)) :]
        if trip.edges_behind is not None:
            edges = route.attrib["edges"].split()[trip.edges_behind :]
            exits = [time for time in exits if not 0 <= time < self.begin_s]
        stops = [_stop(stop, trip, self.begin_s) for stop in element.iter("stop")]
        zones = self.zones_of_type.get(trip.vehicle_type, self.zones)
        entered_s = on_edge_s = max(self.begin_s, trip.departed_s)
        apart, log = self.apart.get(trip.vehicle_type, ()), self.log
        log.turns.update(pairwise([START, *edges]))
        if trip.waited_s:
            log.stay(edges[0], entered_s - trip.waited_s, entered_s, waiting=True)
        if "arrival" in element.attrib:
            self.arrivals[int((finish_s - self.begin_s) // self.period_s)] += 1
        zone, free_s = zones.get(edges[0], ELSEWHERE), -trip.waited_s
        entries: dict[int, int] = {}  # by region, the first gate into it
        for edge, following, exit_s in zip(edges, [*edges[1:], ""], [*exits, -1.0], strict=False):
            last = not following or exit_s < 0 or exit_s >= finish_s
            left_s = finish_s if last else max(entered_s, exit_s)
            free_s += self.free_s.get(edge, 0.0) * (trip.last_share if last else 1.0)
            if left_s - on_edge_s > _LONG_WAIT_S and not stops:
                for link in self.turns.get((edge, following), ()):
                    self.waits[link].append((on_edge_s, left_s))
            if edge not in apart:
                log.stay(edge, on_edge_s, left_s, left_s < self.end_s)
                for stop in stops:
                    if on_edge_s <= stop.started_s < left_s:
                        log.stay(edge, stop.started_s, min(stop.ended_s, left_s), sign=-1)
            on_edge_s = left_s
            if last or zones.get(following, ELSEWHERE) != zone:
                self.visit(zone, entered_s, left_s, free_s, stops)
                if zone >= FIRST_GATE:
                    entries.setdefault(self._into[zone - FIRST_GATE], zone - FIRST_GATE)
                next_zone = ELSEWHERE if last else zones.get(following, ELSEWHERE)
                self.leave(zone, next_zone, left_s)
                zone, entered_s, free_s = next_zone, left_s, 0.0
            if last:
                break
        for region, entry in entries.items():
            self.gate_ways[entry].update(edges)
            metres = sum(self.region_m[region].get(edge, 0.0) for edge in edges)
            if metres and "arrival" in element.attrib and trip.edges_behind is None:
                self.trips[entry] += 1
                self.trips_m[entry] += metres

    def visit(
        self, zone: int, start_s: float, end_s: float, free_s: float, stops: list[_Stop]
    ) -> None:
        """Add a stay in `zone` that would take `free_s` in free flow, and the `stops` within it.

        A stop is no delay, and a vehicle parked off the road is in no queue and not in n.
        """
        self.stay(zone, start_s, end_s)
        for stop in stops:
            if start_s <= stop.started_s < end_s:
                span = stop.started_s, min(stop.ended_s, end_s)
                free_s += span[1] - span[0]
                if stop.parked:
                    self.stay(zone, *span, -1)
                    self.stay(ELSEWHERE, *span)
                    self.users.parked_s += 0.0 if stop.idle else span[1] - span[0]
                if stop.idle:  # nobody's time
                    self.zone_s[ELSEWHERE if stop.parked else zone] -= span[1] - span[0]
        if zone >= FIRST_GATE:
            self.delay(zone - FIRST_GATE, end_s - start_s - free_s)


def _stop(stop: ET.Element, trip: Trip, begin_s: float) -> _Stop:
    started_s, ended_s = float(stop.get("started", -1)), float(stop.get("ended", -1))
    ended_s = ended_s if ended_s >= 0 else trip.finish_s
    if 0 <= started_s < begin_s < ended_s:
        started_s = begin_s
    parked = stop.get("parking", str("parkingArea" in stop.attrib)).lower() in ("true", "1")
    waits = "triggered" in stop.attrib and not stop.get("actType", "").startswith("pickup")
    return _Stop(started_s, ended_s, parked, trip.taxi and waits)


def _own_lanes(city: City) -> dict[str, set[str]]:
    """Bicycles and trams are in no queue and not in n on edges where they have their own lanes."""
    by_class = defaultdict(set)
    for edge in city.network.edges.values():
        for lane in edge.lanes:
            for vehicle_class in lane.reserved_for:
                by_class[vehicle_class].add(edge.id)
    classes = city.vehicle_types.classes if by_class else {}
    return {name: by_class[own] for name, own in classes.items() if own in by_class}
