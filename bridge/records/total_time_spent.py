"""Total time spent (TTS) and its parts, from SUMO's output files.

    TTS = Σ over vehicles of (min(arrival, end of the run) − wished departure)

This is the integral over time of the vehicles that drive or wait to be inserted, and so the paper's
T · Σₖ (n(k) + Σ ℓ(k)) with the rest of the network added. A vehicle's wait to be inserted is its
`departDelay`. Its time on the road is split by zone in `time_by_place`. A trip's delay is its
`timeLoss` plus its `departDelay`, and an unfinished trip counts with what it has spent and lost so
far.

Each route comes with the time at which the vehicle left each edge, so the figures are exact and
take no calls while the simulation runs. No controller sees them.
"""

import xml.etree.ElementTree as ET
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bridge.records.edge_counts import Streets
from bridge.records.road_users import DISCARDED, RoadUsers
from bridge.records.time_by_place import ELSEWHERE, FIRST_GATE, REGION, TimeByPlace, Trip
from bridge.records.vehicle_tracker import VehicleTracker
from bridge.sumo.drain import WITHDRAWN
from networks.city import City
from networks.demand.turn_flows import Turns
from networks.sumo_files.sumocfg import is_on
from networks.sumo_files.vehicle_types import declared_type
from sumogate_base.errors import RunError
from sumogate_base.units import Array
from sumogate_base.xml_files import mentions, xml_elements

ROUTES, TRIPS = "vehroutes.xml", "tripinfo.xml"


def output_arguments(city: City) -> list[str]:
    """SUMO's arguments for the two files of a run of `city`."""
    flags = ["exit-times", "write-unfinished"]
    # SUMO fails on last-route once a rerouter swaps a route. Without it, the file is larger.
    if not any(mentions(path, rb"<rerouter") for path in city.files("additional-files")):
        flags.append("last-route")
    return [
        *("--tripinfo-output", TRIPS, "--vehroute-output", ROUTES),
        *(f"--vehroute-output.{flag}" for flag in flags),
    ]


@dataclass(frozen=True)
class TimeSpent:
    """A run's ground truth. Tables over time have a row for each whole period."""

    mean_n: Array  # by region: the mean over the period, and the value at its end
    end_n: Array
    queues: Array  # by gate, at the period's end
    region_exits: Array  # by region: vehicles that left it or arrived in it
    transfers: Array  # by region and region: vehicles that drove from one straight into the other
    zone_s: Array  # vehicle-seconds on the road: in the regions, elsewhere, at gates from outside
    region_s: Array  # the first of these, by region
    waiting_s: float  # between wished departure and insertion
    completed: int
    unfinished: int
    removed: int  # taken out by SUMO before their end
    absorbed: int  # completed at a calibrator or vaporizer, short of their destination
    lost_s: float  # against driving at the desired speed, waiting included
    bus_delay_s: float | None  # means, where there are any
    walk_delay_s: float | None
    gate_vehicles: Array
    gate_delay_s: Array  # summed over those vehicles
    gate_worst_delay_s: Array
    gate_trips: Array  # finished trips that entered the region by each gate
    gate_trips_m: Array  # and the distance that they drove in it
    waits: dict[tuple[str, int], list[tuple[float, float]]]  # long stays before a signal's link
    arrivals: Array  # trips that ended in each period, anywhere
    gate_ways: list[Counter[str]]  # how many of each gate's vehicles take each edge
    turns: Turns
    streets: Streets
    users: RoadUsers


def read_time_spent(city: City, folder: Path, end_s: float, tracker: VehicleTracker) -> TimeSpent:
    """Sum SUMO's files in `folder`, for a run of `city` that ended at `end_s` on SUMO's clock.

    The `tracker` knows what the files leave out, such as vehicles that SUMO discarded.

    Raises:
        RunError: The files lack vehicles that drove.
    """
    places, discarded = TimeByPlace(city, end_s), set(tracker.ever_pending)
    # A calibrator, a vaporizer or a teleport past the last edge ends a trip, and does not lose it.
    failures = {"collision", *["teleport"] * is_on(city.options, "time-to-teleport.remove")}
    bus_delays: list[float] = []
    walk_delays: list[float] = []
    waiting_s = lost_s = 0.0
    completed = unfinished = removed = absorbed = departed = 0
    # Both files list vehicles as they arrive, so only a few are held at any time.
    starts: dict[str, Trip] = {}
    routes = (element for element in xml_elements(folder / ROUTES) if element.tag == "vehicle")
    early: dict[str, ET.Element] = {}
    for trip in xml_elements(folder / TRIPS):
        if trip.tag != "tripinfo":
            if trip.tag == "personinfo":
                places.users.person(trip)
            # SUMO writes no loss for a walk that has not ended.
            ended = [w for w in trip.iter("walk") if float(w.get("arrival", -1)) >= 0]
            losses = [max(0.0, float(walk.get("timeLoss", 0))) for walk in ended]
            walk_delays += [sum(losses)] if losses else []
            continue
        name, departed_s = trip.attrib["id"], float(trip.attrib["depart"])
        discarded.discard(name)
        if trip.get("vaporized") == WITHDRAWN:
            departed += 1
            continue
        # A saved state brings waits from before the begin.
        longest_s = max(0.0, (departed_s if departed_s >= 0 else end_s) - city.begin_s)
        waited_s = min(float(trip.attrib["departDelay"]), longest_s)
        uncalled = tracker.pending is not None and name not in tracker.pending
        if departed_s < 0 and (waited_s <= 0 or (uncalled and waited_s > city.step_s)):
            continue  # due at the very end, or parked until its driver comes
        waiting_s += waited_s
        kind, delay_s = (
            city.class_of(trip.attrib["vType"]),
            waited_s + float(trip.attrib["timeLoss"]),
        )
        lost_s += delay_s
        places.users.trips(kind, waited_s, delay_s)
        if kind == "bus":
            bus_delays.append(delay_s)
        if float(trip.attrib["arrival"]) < 0:
            unfinished += name not in tracker.idle
        elif trip.get("vaporized") in failures:
            removed += 1
        else:
            completed += 1
            absorbed += trip.get("vaporized") in ("calibrator", "vaporizer")
        if departed_s < 0:
            edge = tracker.outside.get(name, "")
            places.log.stay(edge, end_s - waited_s, end_s, waiting=True)
            if (zone := places.zones.get(edge, ELSEWHERE)) >= FIRST_GATE:
                places.delay(zone - FIRST_GATE, waited_s)
            continue
        departed += 1
        starts[name] = Trip(
            departed_s,
            round(min(end_s, departed_s + float(trip.attrib["duration"])), 3),
            waited_s,
            declared_type(trip.attrib["vType"]),
            trip.find("taxi") is not None,
            tracker.under_way.get(name),
            tracker.share_driven.get(name, 1.0),
        )
        if (route := next(routes, None)) is not None:
            early[route.attrib["id"]] = route
        for known in {name, name if route is None else route.attrib["id"]}:
            if known in early and known in starts:
                places.vehicle(early.pop(known), starts.pop(known))
    for route in (*early.values(), *routes):
        if route.attrib["id"] in starts:
            places.vehicle(route, starts.pop(route.attrib["id"]))
    if missing := len(starts) + max(0, tracker.inserted - departed):
        raise RunError(
            f"SUMO's output lacks {missing:,} vehicles that drove, so every figure would be wrong. "
            "Remove has.tripinfo.device and has.vehroute.device from vehicles and their types."
        )
    waiting_s += len(discarded) * tracker.patience_s
    lost_s += len(discarded) * tracker.patience_s
    if discarded:
        places.users.trips(DISCARDED, tracker.patience_s, tracker.patience_s, len(discarded))

    at_end = np.cumsum(places.change, axis=0, dtype=float)
    mean = at_end - places.change + np.array(places.partial_s) / places.period_s
    homes, zone_s = places.regions_of_zones, np.array(places.zone_s)
    gates = slice(FIRST_GATE, FIRST_GATE + len(city.scenario.gates))
    region_s, from_outside = zone_s @ homes, ~homes[gates].any(axis=1)
    zones = [max(REGION, places.zones.get(edge, ELSEWHERE)) for edge in city.network.edges]
    return TimeSpent(
        mean_n=np.maximum(mean[:-1], 0.0) @ homes,
        end_n=at_end[:-1] @ homes,
        queues=at_end[:-1, gates],
        region_exits=np.array(places.exits[:-1], dtype=float).reshape(-1, homes.shape[1]),
        transfers=places.transfers[:-1],
        zone_s=np.array([region_s.sum(), zone_s[ELSEWHERE], zone_s[gates][from_outside].sum()]),
        region_s=region_s,
        waiting_s=waiting_s,
        completed=completed,
        unfinished=unfinished,
        removed=removed + len(discarded),
        absorbed=absorbed,
        lost_s=lost_s,
        bus_delay_s=float(np.mean(bus_delays)) if bus_delays else None,
        walk_delay_s=float(np.mean(walk_delays)) if walk_delays else None,
        gate_vehicles=np.array(places.vehicles),
        gate_delay_s=np.array(places.delay_s),
        gate_worst_delay_s=np.array(places.worst_s),
        gate_trips=np.array(places.trips),
        gate_trips_m=np.array(places.trips_m),
        waits=places.waits,
        arrivals=np.array(places.arrivals[:-1], dtype=float),
        gate_ways=places.gate_ways,
        users=places.users,
        turns=places.log.turns,
        streets=places.log.streets(zones),
    )


def last_time(folder: Path) -> float:
    """When a SUMO that ended by itself stopped: its unfinished trips run up to then."""
    trips = (trip.attrib for trip in xml_elements(folder / TRIPS) if trip.tag == "tripinfo")
    return max((float(trip["depart"]) + float(trip["duration"]) for trip in trips), default=0.0)
