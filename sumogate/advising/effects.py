"""Who gains and who loses, trip by trip and street by street, over pairs of runs."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from bridge.records.edge_counts import Streets
from bridge.records.total_time_spent import TRIPS
from networks.city import City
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
