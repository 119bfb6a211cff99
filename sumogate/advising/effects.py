"""Who gains and who loses, trip by trip and street by street, and who waits off the map."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from bridge.records.edge_counts import Streets
from bridge.records.total_time_spent import TRIPS
from networks.city import City
from networks.sumo_files.street_names import road_name
from sumogate.reports.street_map import queue_spacing_m
from sumogate.runs.result_files import STREETS, SUMO_FOLDER, RunResult
from sumogate_base.units import Array, hours
from sumogate_base.xml_files import xml_elements

NOTICED_S = 30.0  # a trip counts as faster or slower from this much on
_ALL, _BUSES = "all trips", "buses"
_BY_ENDS = {
    (False, True): "into the region",
    (True, True): "within the region",
    (True, False): "out of the region",
    (False, False): "both ends outside",
}


@dataclass(frozen=True)
class Group:
    trips: str
    count: float  # in a run
    none_s: float  # the mean time from the wished departure
    controlled_s: float
    faster_share: float
    slower_share: float


@dataclass(frozen=True)
class OffMapQueues:
    """Vehicles that are due, and wait because their first road is full."""

    share: float  # of the total time spent
    longest_m: float  # in any run
    road: str  # that the longest queue waits for
    road_name: str
    longest_wait_s: float


def street_changes(baseline: list[RunResult], controlled: list[RunResult]) -> Array:
    """By edge: the mean vehicle-hours under `controlled` less those under `baseline`."""

    def spent(run: RunResult) -> Array:
        streets = Streets.load(run.folder / STREETS)
        return np.asarray(hours(streets.spans_s) @ (streets.vehicles + streets.waiting))

    return np.asarray((sum(map(spent, controlled)) - sum(map(spent, baseline))) / len(baseline))


def trip_groups(city: City, baseline: list[RunResult], controlled: list[RunResult]) -> list[Group]:
    """The trips in `city` that ended under both `baseline` and `controlled`, by kind."""
    times: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for before, after in zip(baseline, controlled, strict=True):
        later = _trips(city, after)
        for name, (kind, time_s) in _trips(city, before).items():
            for group in (_ALL, kind) if name in later else ():
                times[group].append((time_s, later[name][1]))
    groups = []
    for kind in (own for own in (_ALL, *_BY_ENDS.values(), _BUSES) if own in times):
        before_s, after_s = np.array(times[kind]).T
        figures = (
            before_s,
            after_s,
            after_s <= before_s - NOTICED_S,
            after_s >= before_s + NOTICED_S,
        )
        means = (round(float(values.mean()), 3) for values in figures)
        groups.append(Group(kind, round(len(before_s) / len(baseline), 1), *means))
    return groups


def off_map_queues(city: City, runs: list[RunResult]) -> OffMapQueues:
    """The waiting to enter the map in these whole `runs` on `city`.

    A queue's length is its vehicles at their spacing in a jam, shared among the lanes of the road
    that they wait for.
    """
    longest_m, longest_s, road = 0.0, 0.0, ""
    for run in runs:
        changes: dict[str, list[tuple[float, int]]] = defaultdict(list)
        for element in xml_elements(run.folder / SUMO_FOLDER / TRIPS):
            if element.tag == "tripinfo" and (left_s := float(element.attrib["depart"])) >= 0:
                wait_s = min(float(element.attrib["departDelay"]), left_s - city.begin_s)
                edge = element.attrib["departLane"].rpartition("_")[0]
                if wait_s >= city.step_s and edge in city.network.edges:
                    changes[edge] += [(left_s - wait_s, 1), (left_s, -1)]
                    longest_s = max(longest_s, wait_s)
        for edge, own in changes.items():
            vehicles = max(accumulate(change for _, change in sorted(own)))
            metres = vehicles * queue_spacing_m(city.network.edges[edge])
            longest_m, road = max((longest_m, road), (metres, edge))
    waiting, total = (
        sum(run.summary[key] for run in runs) for key in ("tts_waiting_veh_h", "tts_veh_h")
    )
    name = road and road_name(city.network, road)
    return OffMapQueues(waiting / max(total, 1e-9), round(longest_m), road, name, longest_s)


def _trips(city: City, run: RunResult) -> dict[str, tuple[str, float]]:
    trips = {}
    for element in xml_elements(run.folder / SUMO_FOLDER / TRIPS):
        trip = element.attrib
        if element.tag == "tripinfo" and float(trip["arrival"]) >= 0:
            start, end = (
                trip[lane].rpartition("_")[0] in city.region
                for lane in ("departLane", "arrivalLane")
            )
            kind = _BUSES if city.class_of(trip["vType"]) == "bus" else _BY_ENDS[start, end]
            trips[trip["id"]] = kind, float(trip["duration"]) + float(trip["departDelay"])
    return trips
