"""A region for each separate centre of a jam."""

from dataclasses import dataclass, replace

import numpy as np

from bridge.records.edge_counts import Streets
from networks.city import City
from networks.demand.turn_flows import Turns
from networks.regions.borders import settle_borders
from networks.regions.gate_finder import Perimeter, find_perimeters
from networks.regions.minimum_cut import RoadGraph
from sumogate.surveying.centres import centres_of
from sumogate.surveying.congestion import Congestion, find_congestion
from sumogate.surveying.proposals import best_within
from sumogate_base.units import Array

_BEARINGS = ("east", "north", "west", "south")


@dataclass(frozen=True)
class Part:
    name: str
    edges: list[str]  # to import
    perimeter: Perimeter  # among its neighbours
    peak_s: float  # from the begin


def propose_split(
    city: City, graph: RoadGraph, congestion: Congestion, streets: Streets, turns: Turns
) -> list[Part]:
    """The regions of a split, in the order of their peaks, or none if the jam has one centre.

    Each is the best single region for the traffic around its own centre.

    Args:
        city: Its roads and signals.
        graph: Of those roads.
        congestion: What `streets` show.
        streets: Each edge's traffic over time.
        turns: The vehicles, by pair of edges.
    """
    found = []
    for junctions in centres_of(graph, congestion, streets.spans_s):
        own = junctions[graph.starts]
        tables = {name: getattr(streets, name) * own for name in ("vehicles", "passed", "waiting")}
        jam = find_congestion(city, graph, replace(streets, **tables))
        if best := best_within(city, graph, jam, turns, junctions):
            found.append((float(streets.spans_s[: jam.peak].sum()), best.edges))
    if len(found) < 2:
        return []
    found.sort()
    network = city.network
    middles = [np.mean([network.edges[e].shape[0] for e in edges], axis=0) for _, edges in found]
    named = dict(zip(_names(np.array(middles)), found, strict=True))
    regions = settle_borders({name: set(edges) for name, (_, edges) in named.items()}, network)
    perimeters = find_perimeters(network, city.signals, regions, turns)
    if not all(own.gates for own in perimeters.values()):
        return []
    return [Part(name, edges, perimeters[name], at_s) for name, (at_s, edges) in named.items()]


def _names(middles: Array) -> list[str]:
    """By the bearing of each of these points from the middle of all, or else by number."""
    x, y = (middles - middles.mean(axis=0)).T
    names = [_BEARINGS[round(2 * turn / np.pi) % 4] for turn in np.arctan2(y, x).tolist()]
    return names if len(set(names)) == len(names) else [f"centre-{n + 1}" for n in range(len(x))]
