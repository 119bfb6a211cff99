"""A demand that matches counts, by SUMO's routeSampler, and how well a run of it does."""

import subprocess
import sys
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from networks.generators.morning_peak import write_trips
from networks.sumo_files.binaries import call, environment, explain, sumo_home
from networks.sumo_files.sumocfg import Options, write_options
from sumogate.mapping.count_table import Count, Counts, Place, clock
from sumogate.mapping.draft import CLEARING_S, DEMAND, SEED, Draft, options
from sumogate_base.errors import RunError
from sumogate_base.units import Array
from sumogate_base.xml_files import add, write_xml, xml_elements

GOOD_GEH, GOOD_SHARE = 5, 0.85
_CANDIDATES, _AT_A_COUNT = 4000, 6  # routes: across the map, and from and to each counted edge
_DETOUR = "1.5"  # the most by which an edge's time is stretched at random, so that routes differ
_WORST = 10

Edges = tuple[str, ...]


def geh(modelled: Array, counted: Array) -> Array:
    """The GEH statistic, sqrt(2 (m - c)^2 / (m + c)), of `modelled` and `counted` veh/h."""
    return np.asarray(np.sqrt(2 * (modelled - counted) ** 2 / np.maximum(modelled + counted, 1e-9)))


@dataclass(frozen=True)
class Fit:
    """`routed` and `run` are the vehicles for each count, by their routes and in a run."""

    counts: list[Count]
    edges: list[Edges]
    routed: Array
    run: Array
    trips: int
    options: Options

    def _geh(self, modelled: Array) -> Array:
        hours = np.array([own.end_s - own.begin_s for own in self.counts]) / 3600
        return geh(modelled / hours, np.array([own.vehicles for own in self.counts]) / hours)

    def table(self) -> tuple[list[str], list[list[object]]]:
        """The header and the rows of a table with every count."""
        columns = zip(self.counts, self.edges, self.run, self._geh(self.run).round(2), strict=True)
        return ["place", "edges", "begin_s", "end_s", "counted", "run", "geh"], [
            [str(own.place), " ".join(edges), own.begin_s, own.end_s, own.vehicles, run, error]
            for own, edges, run, error in columns
        ]

    def summary(self) -> dict[str, Any]:
        errors = self._geh(self.run)
        return {
            "trips": self.trips,
            "counts": len(self.counts),
            "geh_good_share": float(np.mean(errors < GOOD_GEH)),
            "geh_good_share_of_routes": float(np.mean(self._geh(self.routed) < GOOD_GEH)),
            "counted_edges": sorted({edge for edges in self.edges for edge in edges}),
            "worst_counts": [
                {"place": str(own.place), "time": clock(own.begin_s), "counted": own.vehicles}
                | {"run": self.run[at], "geh": round(errors[at], 2)}
                for at in np.argsort(-errors, kind="stable")[:_WORST]
                for own in [self.counts[at]]
            ],
        }


def fit_counts(counts: Counts, places: Mapping[Place, Edges], draft: Draft) -> Fit:
    """Give `draft` a demand for the `counts` at these `places`, and run it."""
    rows = _by_edges(counts, places)
    edges, folder = [places[own.place] for own in rows], draft.path.parent
    # routeSampler needs intervals that do not overlap, so counts are split where any other is.
    bounds = np.unique([(own.begin_s, own.end_s) for own in rows])
    spans = [slice(*np.searchsorted(bounds, (own.begin_s, own.end_s))) for own in rows]
    _write_targets(rows, edges, spans, bounds, folder / "counts.xml")
    _write_candidates(draft, sorted({edge for own in edges for edge in own}))
    _sample(folder)
    routed: dict[str, Array] = defaultdict(lambda: np.zeros(len(bounds) - 1))
    trips = 0
    for vehicle in xml_elements(draft.demand_path):
        trips += 1
        at = np.searchsorted(bounds[1:-1], float(vehicle.attrib["depart"]), "right")
        for edge in vehicle[0].attrib["edges"].split():
            routed[edge][at] += 1
    run = _run(draft, bounds)

    def totals(by_edge: dict[str, Array]) -> Array:
        pairs = zip(edges, spans, strict=True)
        return np.array([sum(by_edge[edge][span].sum() for edge in own) for own, span in pairs])

    config = options(bounds[0], bounds[-1] + CLEARING_S)
    return Fit(rows, edges, totals(routed), totals(run), trips, config)


def _by_edges(counts: Counts, places: Mapping[Place, Edges]) -> list[Count]:
    """The counts on the map. Those of an edge's single lanes become one."""
    merged: dict[object, Count] = {}
    for own in (own for own in counts.rows if own.place in places):
        edge = places[own.place][0]
        lane = (own.place.edge or own.place.street).rpartition("_")[0].removeprefix("'") == edge
        key = (edge if lane else own.place, own.begin_s, own.end_s)
        first = merged.get(key)
        merged[key] = replace(first, vehicles=first.vehicles + own.vehicles) if first else own
    return list(merged.values())


def _write_targets(
    rows: list[Count], edges: list[Edges], spans: list[slice], bounds: Array, path: Path
) -> None:
    """A count of both directions is split evenly, and several of one edge are averaged."""
    rates: list[dict[str, list[float]]] = [defaultdict(list) for _ in bounds[1:]]
    for count, own, span in zip(rows, edges, spans, strict=True):
        for interval in rates[span]:
            for edge in own:
                interval[edge].append(count.vehicles / len(own) / (count.end_s - count.begin_s))
    root = ET.Element("data")
    for begin_s, end_s, interval in zip(bounds, bounds[1:], rates, strict=False):
        element = add(root, "interval", {"id": "counts", "begin": begin_s, "end": end_s})
        for edge, rate in interval.items():
            add(element, "edge", {"id": edge, "entered": round(np.mean(rate) * (end_s - begin_s))})
    write_xml(root, path)


def _write_candidates(draft: Draft, counted: list[str]) -> None:
    ends, random = draft.trip_ends, np.random.default_rng(SEED)
    trips = ends.errands(np.zeros(_CANDIDATES), random)
    anywhere = np.ones(len(ends.edges))
    for edge in counted:
        only = np.array(ends.edges) == edge
        for origins, destinations in ((only, anywhere), (anywhere, only)):
            pairs = ends.draw(origins, destinations, _AT_A_COUNT, random)
            trips += [(0.0, *pair) for pair in pairs]
    write_trips(trips, draft.path.with_name("candidates.trips.xml"))
    arguments = ["-n", draft.path.name, "-r", "candidates.trips.xml", "-o", "candidates.rou.xml"]
    arguments += ["--weights.random-factor", _DETOUR, "--ignore-errors", "--no-warnings"]
    call("duarouter", arguments, draft.path.parent)


def _sample(folder: Path) -> None:
    script = sumo_home() / "tools" / "routeSampler.py"
    arguments = ["-r", "candidates.rou.xml", "-d", "counts.xml", "-o", DEMAND, "--seed", str(SEED)]
    arguments += ["--optimize", "full", "--attributes", 'departLane="best" departSpeed="max"']
    done = subprocess.run(
        [sys.executable, str(script), *arguments],
        cwd=folder,
        env=environment() | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        raise RunError(f"routeSampler failed: {explain(done.stdout + done.stderr)}")


def _run(draft: Draft, bounds: Array) -> dict[str, Array]:
    """By edge, the vehicles that came onto it in each interval."""
    request, folder = ET.Element("additional"), draft.path.parent
    for number, (begin_s, end_s) in enumerate(pairwise(bounds)):
        add(request, "edgeData", {"id": number, "file": "run.xml", "begin": begin_s, "end": end_s})
    write_xml(request, folder / "run.add.xml")
    config = options(bounds[0], bounds[-1], draft.path.name) | {"additional-files": "run.add.xml"}
    write_options(config, folder / "run.sumocfg")
    call("sumo", ["-c", "run.sumocfg", "--no-step-log", "--no-warnings"], folder)
    seen: dict[str, Array] = defaultdict(lambda: np.zeros(len(bounds) - 1))
    for interval in xml_elements(folder / "run.xml"):
        for edge in interval:
            vehicles = sum(float(edge.get(key, 0)) for key in ("entered", "departed"))
            seen[edge.attrib["id"]][int(interval.attrib["id"])] = vehicles
    return seen
