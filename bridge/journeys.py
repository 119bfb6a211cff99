"""Ground truth for the records: where every vehicle spent its time, from SUMO's output files.

Each vehicle's route comes with the time at which it left each edge, so the figures are exact and
take no calls while the simulation runs.
"""

import xml.etree.ElementTree as ET
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from controllers.units import Array
from networks.site import Site
from networks.text import xml_elements

ROUTES, TRIPS = "vehroutes.xml", "tripinfo.xml"
REGION, ELSEWHERE, FIRST_GATE = 0, 1, 2  # zones
_Trip = tuple[float, float, float]  # departure, arrival or end, and wait before departure
_Stop = tuple[float, float, bool]  # from, until, and whether off the road
OUTPUT_ARGUMENTS = (
    *("--tripinfo-output", TRIPS, "--vehroute-output", ROUTES),
    *(f"--vehroute-output.{flag}" for flag in ("exit-times", "last-route", "write-unfinished")),
)


@dataclass(frozen=True)
class Journeys:
    """`mean` and `at_end` count vehicles, with a row a whole period and a column a zone."""

    mean: Array
    at_end: Array
    region_exits: Array
    zone_s: Array
    waiting_s: float  # between wished departure and insertion
    completed: int
    unfinished: int
    lost_s: float  # against driving at the desired speed, waiting included
    gate_vehicles: Array
    gate_delay_s: Array
    gate_worst_delay_s: Array
    gate_trips: Array  # finished trips that entered the region by each gate
    gate_trips_m: Array  # and the distance that they drove in it


class _Ledger:
    """Sums by period and by gate, so that memory does not grow with the number of vehicles."""

    def __init__(self, site: Site, end_s: float) -> None:
        gates = site.scenario.gates
        self.begin_s, self.end_s = site.begin_s, end_s
        self.period_s = site.scenario.control.period_s
        self.periods = int((end_s - site.begin_s + 1e-6) // self.period_s)
        self.zones = dict.fromkeys(site.region, REGION)
        self.free_s: dict[str, float] = {}
        for index, gate in enumerate(gates):
            self.zones |= dict.fromkeys(gate.edges, FIRST_GATE + index)
            self.free_s |= {edge: site.network.edges[edge].free_time_s for edge in gate.edges}
        self.region_m = {edge: site.network.edges[edge].length for edge in site.region}
        self.trips, self.trips_m = [0.0] * len(gates), [0.0] * len(gates)
        size = FIRST_GATE + len(gates)
        self.change = [[0] * size for _ in range(self.periods + 1)]
        self.partial_s = [[0.0] * size for _ in range(self.periods + 1)]
        self.exits = [0] * (self.periods + 1)
        self.zone_s = [0.0] * size
        self.vehicles, self.delay_s, self.worst_s = ([0.0] * len(gates) for _ in range(3))

    def stay(self, zone: int, start_s: float, end_s: float, sign: int = 1) -> None:
        self.zone_s[zone] += sign * (end_s - start_s)
        for time_s, change in ((start_s, sign), (end_s, -sign)):
            period, into = divmod(time_s - self.begin_s + 1e-9, self.period_s)
            self.change[int(period)][zone] += change
            self.partial_s[int(period)][zone] += change * (self.period_s - into)
        if zone == REGION and sign > 0 and end_s < self.end_s:
            self.exits[int((end_s - self.begin_s) // self.period_s)] += 1

    def delay(self, gate: int, delay_s: float) -> None:
        self.vehicles[gate] += 1
        self.delay_s[gate] += max(0.0, delay_s)
        self.worst_s[gate] = max(self.worst_s[gate], delay_s)

    def vehicle(self, element: ET.Element, trip: _Trip) -> None:
        departed_s, finish_s, waited_s = trip
        route = element.findall(".//route")[-1]
        # A route may begin before the edge of departure.
        edges = route.attrib["edges"].split()[int(element.get("departEdge", 0)) :]
        exits = [float(time) for time in route.get("exitTimes", "").split()]
        stops = [_stop(stop, finish_s) for stop in element.iter("stop")]
        entered_s, entry = max(self.begin_s, departed_s), None
        zone, free_s = self.zones.get(edges[0], ELSEWHERE), -waited_s
        for edge, following, exit_s in zip(edges, [*edges[1:], ""], [*exits, -1.0], strict=False):
            last = not following or exit_s < 0 or exit_s >= finish_s
            free_s += self.free_s.get(edge, 0.0)
            if last or self.zones.get(following, ELSEWHERE) != zone:
                left_s = finish_s if last else max(entered_s, exit_s)
                self.visit(zone, entered_s, left_s, free_s, stops)
                entry = zone - FIRST_GATE if entry is None and zone >= FIRST_GATE else entry
                zone, entered_s, free_s = self.zones.get(following, ELSEWHERE), left_s, 0.0
            if last:
                break
        metres = sum(self.region_m.get(edge, 0.0) for edge in edges)
        if entry is not None and metres and "arrival" in element.attrib:
            self.trips[entry] += 1
            self.trips_m[entry] += metres

    def visit(
        self, zone: int, start_s: float, end_s: float, free_s: float, stops: list[_Stop]
    ) -> None:
        """A stop is no delay, and a vehicle parked off the road is in no queue and not in n."""
        self.stay(zone, start_s, end_s)
        for started_s, ended_s, parked in stops:
            if start_s <= started_s < end_s:
                free_s += min(ended_s, end_s) - started_s
                if parked:
                    self.stay(zone, started_s, min(ended_s, end_s), -1)
                    self.stay(ELSEWHERE, started_s, min(ended_s, end_s))
        if zone >= FIRST_GATE:
            self.delay(zone - FIRST_GATE, end_s - start_s - free_s)


def _stop(stop: ET.Element, finish_s: float) -> _Stop:
    started_s, ended_s = float(stop.get("started", -1)), float(stop.get("ended", -1))
    parked = stop.get("parking", str("parkingArea" in stop.attrib)).lower() in ("true", "1")
    return started_s, ended_s if ended_s >= 0 else finish_s, parked


def read_journeys(site: Site, folder: Path, end_s: float, outside: dict[str, int]) -> Journeys:
    """`outside` gives the gate of each vehicle that still waited to be inserted at the end."""
    ledger = _Ledger(site, end_s)
    waiting_s = lost_s = 0.0
    completed = unfinished = 0
    # Both files list vehicles as they arrive, so only a few are held at any time.
    starts: dict[str, _Trip] = {}
    routes = (element for element in xml_elements(folder / ROUTES) if element.tag == "vehicle")
    early: dict[str, ET.Element] = {}
    for trip in xml_elements(folder / TRIPS):
        if trip.tag != "tripinfo":
            continue
        name, waited_s = trip.attrib["id"], float(trip.attrib["departDelay"])
        departed_s = float(trip.attrib["depart"])
        if departed_s < 0 and waited_s <= 0:
            continue  # due at the very end
        waiting_s += waited_s
        lost_s += waited_s + float(trip.attrib["timeLoss"])
        if float(trip.attrib["arrival"]) >= 0:
            completed += 1
        else:
            unfinished += 1
        if departed_s < 0:
            if name in outside:
                ledger.delay(outside[name], waited_s)
            continue
        starts[name] = (
            departed_s,
            round(min(end_s, departed_s + float(trip.attrib["duration"])), 3),
            waited_s,
        )
        if (route := next(routes, None)) is not None:
            early[route.attrib["id"]] = route
        for known in {name, name if route is None else route.attrib["id"]}:
            if known in early and known in starts:
                ledger.vehicle(early.pop(known), starts.pop(known))
    for route in (*early.values(), *routes):
        if route.attrib["id"] in starts:
            ledger.vehicle(route, starts[route.attrib["id"]])

    at_end = np.cumsum(ledger.change, axis=0, dtype=float)
    mean = at_end - ledger.change + np.array(ledger.partial_s) / ledger.period_s
    return Journeys(
        mean=np.maximum(mean[:-1], 0.0),
        at_end=at_end[:-1],
        region_exits=np.array(ledger.exits[:-1], dtype=float),
        zone_s=np.array(ledger.zone_s),
        waiting_s=waiting_s,
        completed=completed,
        unfinished=unfinished,
        lost_s=lost_s,
        gate_vehicles=np.array(ledger.vehicles),
        gate_delay_s=np.array(ledger.delay_s),
        gate_worst_delay_s=np.array(ledger.worst_s),
        gate_trips=np.array(ledger.trips),
        gate_trips_m=np.array(ledger.trips_m),
    )


def last_time(folder: Path) -> float:
    """When a SUMO that ended by itself stopped: its unfinished trips run up to then."""
    trips = (trip.attrib for trip in xml_elements(folder / TRIPS) if trip.tag == "tripinfo")
    return max((float(trip["depart"]) + float(trip["duration"]) for trip in trips), default=0.0)
