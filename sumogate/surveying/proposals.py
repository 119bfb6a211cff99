"""Regions to protect: clusters of congestion, with their boundaries moved to signals, ranked."""

from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np
import shapely

from controllers.macroscopic.metrics import evenness
from networks.city import City
from networks.demand.turn_flows import START, Turns
from networks.regions.gate_finder import Perimeter, find_gates
from networks.regions.gate_storage import held_share
from networks.regions.minimum_cut import RoadGraph
from networks.regions.outline_file import hull_of
from networks.regions.partition import Members, clusters
from sumogate.surveying.congestion import Congestion
from sumogate_base.units import Array, Flags

MAX_REGIONS = 3
_SEEDS = 8
_THRESHOLDS = (0.35, 0.55, 0.75)  # of the cluster's density, from which on a street is worth having
_BOUNDARY_WEIGHTS = (0.3, 1.0, 3.0, 8.0)
_SAME_REGION = 0.6  # of their streets in common
_WORTH_LISTING = 0.25  # of the best score
_SMOOTHING_M = 100.0  # a short street's density says little by itself
_SOURCE_SHARE = 0.8
_LITTLE_JUNCTIONS = 8  # fewer have no NFD to speak of


@dataclass(frozen=True)
class Proposal:
    """All shares run from 0 to 1."""

    edges: list[str]  # to import
    perimeter: Perimeter
    delay_share: float  # of the network's, while the jam forms
    reach: float  # of the region's traffic, the part that passes a gate
    room: float  # the same, with each gate counted by how near it comes to ample storage
    evenness: float  # 1 / (1 + the squared coefficient of variation of density)
    compactness: (
        float  # the part that it has of the streets in its convex hull, times its roundness
    )
    score: float


def propose_regions(
    city: City, graph: RoadGraph, congestion: Congestion, turns: Turns
) -> list[Proposal]:
    """The best few for the `congestion` on the `graph` of a `city`, whose traffic takes `turns`."""
    return _Search(city, graph, congestion, turns).best()


class _Search:
    def __init__(self, city: City, graph: RoadGraph, congestion: Congestion, turns: Turns) -> None:
        self.city, self.graph, self.turns = city, graph, turns
        # A queue on the road where its trips begin is one before the region, and not in it.
        passing = 1 - (graph.starting > _SOURCE_SHARE * graph.flow)
        self.fill = passing * np.minimum(1.0, congestion.fill[congestion.build_up].mean(axis=0))
        self.delay = congestion.delay_h[congestion.build_up].sum(axis=0)
        self.points = np.array([city.network.junctions[name] for name in graph.junctions])
        self.size = graph.at_junctions(graph.storage)
        near = graph.metres.copy()
        near.data = np.exp(-near.data / _SMOOTHING_M)
        load = graph.at_junctions(self.fill * graph.storage)
        self.density: Array = (load + near @ load) / (self.size + near @ self.size)

    def seeds(self) -> list[Members]:
        """The clusters that hold the most vehicles beyond an even spread, for their size."""
        excess = (self.density - np.average(self.density, weights=self.size)) * self.size
        found = clusters(self.graph.metres, self.density, self.size)
        ranked = sorted(found, key=lambda own: -excess[own].sum() / np.sqrt(self.size[own].sum()))
        seeds: list[set[int]] = []
        for members in ranked:
            own = set(members.tolist())
            if len(seeds) < _SEEDS and all(_overlap(own, other) < 0.8 for other in seeds):
                seeds.append(own)
        return [np.array(sorted(own)) for own in seeds]

    def best(self) -> list[Proposal]:
        graph, tried = self.graph, {}
        for seed in self.seeds():
            level = np.average(self.density[seed], weights=self.size[seed])
            for threshold in _THRESHOLDS:
                earning = (self.fill - threshold * level) * graph.storage
                for weight in _BOUNDARY_WEIGHTS:
                    inside = graph.adjusted(seed, earning, weight)
                    tried[inside.tobytes()] = inside
        found = [own for inside in tried.values() if (own := self.judged(inside))]
        chosen: list[Proposal] = []
        for own in sorted(found or self.around_a_signal(), key=lambda own: -own.score):
            distinct = (_overlap({*own.edges}, {*other.edges}) < _SAME_REGION for other in chosen)
            if not chosen or (own.score > _WORTH_LISTING * chosen[0].score and all(distinct)):
                chosen.append(own)
        return chosen[:MAX_REGIONS]

    def judged(self, inside: Flags) -> Proposal | None:
        """The region of the junctions `inside`, and of those that they enclose."""
        if inside.sum() < 2:
            return None
        hull = hull_of(self.points[inside])
        enclosed = shapely.contains_xy(hull.buffer(0.5), self.points)
        whole = self.graph.main_piece(inside | enclosed, self.fill * self.graph.storage)
        return self.proposal(self.graph.edges_within(whole))

    def around_a_signal(self) -> list[Proposal]:
        """Where no cluster can be gated: the roads that leave the busiest signal that can."""
        graph = self.graph
        approaches = np.flatnonzero(graph.signalled)
        for edge in approaches[np.argsort(-graph.flow[approaches], kind="stable")][:20]:
            if found := self.proposal(graph.starts == graph.ends[edge]):
                return [found]
        return []

    def proposal(self, chosen: Flags) -> Proposal | None:
        network, graph, turns = self.city.network, self.graph, self.turns
        edges = list(compress(network.edges, chosen))
        perimeter = find_gates(network, self.city.signals, set(edges), turns) if edges else None
        if not (perimeter and perimeter.gates and perimeter.region):
            return None
        region = perimeter.region
        own = np.array([name in region for name in network.edges])
        joining = [(a, n) for (a, b), n in turns.items() if b in region and a not in region]
        outside = sum(n for a, n in joining if a != START) / max(1, sum(n for _, n in joining))
        reach = outside * max(0.0, 1 - sum(entry.inflow_share for entry in perimeter.ungated))
        room = min(reach, outside * held_share(network, turns, perimeter))
        nodes = np.unique([graph.starts[chosen], graph.ends[chosen]])
        corners = shapely.multipoints(self.points[nodes])
        spanned = graph.edges_within(
            shapely.contains_xy(corners.convex_hull.buffer(1), self.points)
        )
        compactness = graph.storage[chosen].sum() / graph.storage[spanned | chosen].sum()
        shape = hull_of(self.points[nodes]).buffer(_SMOOTHING_M / 2)
        compactness *= np.sqrt(4 * np.pi * shape.area) / shape.length
        fill, size = self.fill[own], graph.storage[own]
        even = evenness(fill, size)
        delay_share = self.delay[own].sum() / max(1e-12, self.delay.sum())
        # Its share of the vehicles, less that of the storage: mere size earns nothing.
        load = self.fill * graph.storage
        excess = load[own].sum() / max(1e-12, load.sum()) - size.sum() / graph.storage.sum()
        score = max(excess, 0.01 * delay_share) * (0.05 + reach + room) * even**2 * compactness
        return Proposal(
            edges,
            perimeter,
            float(delay_share),
            reach,
            room,
            even,
            float(compactness),
            float(score * min(1.0, len(nodes) / _LITTLE_JUNCTIONS)),
        )


def _overlap(one: set[Any], other: set[Any]) -> float:
    return len(one & other) / len(one | other)
