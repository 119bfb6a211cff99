"""Regions to protect, ranked by what gating is likely to gain on each.

Candidates are of two kinds. A core is a cluster of dense streets, with its boundary moved to
signals by a minimum cut. A wider region takes in the streets that a core's held queues would jam:
it reaches out to the signals within some distance of the core, or to the outermost ones.

Gating gains where the delay lies inside the region, and the traffic that causes it can wait
outside without blocking anyone. So each candidate gets the score

    delay share x (room + 0.1 reach + 0.01) x evenness x sqrt(compactness)

with the terms that `Proposal` defines. Evenness and compactness stand for a sharp NFD, without
which n says little about the jam. A local search then mends the best one's boundary. The
score only ranks; `advise` settles the choice by runs.
"""

from collections.abc import Iterable, Iterator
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
from networks.regions.minimum_cut import SMOOTHING_M, RoadGraph
from networks.regions.outline_file import hull_of
from networks.regions.partition import Members, clusters
from sumogate.surveying.congestion import Congestion
from sumogate_base.units import Array, Flags

MAX_REGIONS = 3
_CLUSTERS = 8
_THRESHOLDS = (0.35, 0.55, 0.75)  # of the cluster's density, from which on a street is worth having
_BOUNDARY_WEIGHTS = (0.3, 1.0, 3.0, 8.0)
_WIDER_M = (150.0, 300.0, 600.0, 1200.0, np.inf)  # by road from a core
_MOVES, _WORTH_A_MOVE = 150, 1.005  # tries of the local search, and the least factor on the score
_WIDENED = 2  # of the best cores
_SAME_REGION = 0.6  # of their streets in common
_WORTH_LISTING = 0.1  # of the best score
_BUSY_SOURCE = 0.01  # of all trips
_LITTLE_JUNCTIONS = 8  # fewer have no NFD to speak of


@dataclass(frozen=True)
class Proposal:
    """All shares run from 0 to 1."""

    edges: list[str]  # to import
    perimeter: Perimeter
    delay_share: float  # of the delay on all streets but those where trips come in
    reach: float  # of the region's traffic, the part that passes a gate
    room: float  # the same, with each gate counted by the part of its queue that blocks nobody
    evenness: float  # 1 / (1 + the squared coefficient of variation of density)
    compactness: float  # its part of the streets in its convex hull, times its roundness
    score: float


def propose_regions(
    city: City, graph: RoadGraph, congestion: Congestion, turns: Turns
) -> list[Proposal]:
    """The best few for the `congestion` on the `graph` of a `city`, whose traffic takes `turns`."""
    search = _Search(city, graph, congestion, turns, np.ones(len(graph.junctions), bool))
    return search.best() or search.around_a_signal()


def best_within(
    city: City, graph: RoadGraph, congestion: Congestion, turns: Turns, junctions: Flags
) -> Proposal | None:
    """The first of `propose_regions` among some `junctions`, if a region there can be gated."""
    return next(iter(_Search(city, graph, congestion, turns, junctions).best()), None)


class _Search:
    def __init__(
        self, city: City, graph: RoadGraph, congestion: Congestion, turns: Turns, allowed: Flags
    ) -> None:
        self.city, self.graph, self.turns = city, graph, turns
        self.allowed, passing = allowed, graph.passing
        busy = graph.starting >= _BUSY_SOURCE * graph.starting.sum()
        self.sources = ~passing & busy & graph.signalled  # better gated than protected
        self.fill = passing * np.minimum(1.0, congestion.fill[congestion.build_up].mean(axis=0))
        self.fullest = passing * np.minimum(1.0, congestion.fill[congestion.peak])
        self.delay = passing * congestion.delay_h.sum(axis=0)
        self.held_veh = float(congestion.stuck.max())  # that the gates would have to store
        self.points = np.array([city.network.junctions[name] for name in graph.junctions])
        self.size = graph.at_junctions(graph.storage)
        load = graph.at_junctions(self.fill * graph.storage)
        self.density: Array = graph.smoothed(load) / graph.smoothed(self.size)

    def best(self) -> list[Proposal]:
        """The highest scores among regions that differ."""
        cores = self.judged(self.cores())
        wider = self.judged(own for core in _distinct(cores)[:_WIDENED] for own in self.wider(core))
        found = _distinct(cores + wider)
        found = _distinct([self.improved(found[0]), *found[1:]]) if found else []
        return found[:MAX_REGIONS]

    def dense_clusters(self) -> list[Members]:
        """The clusters that hold the most vehicles beyond an even spread, for their size."""
        excess = (self.density - np.average(self.density, weights=self.size)) * self.size
        found = clusters(self.graph.metres, self.density, self.size)
        ranked = sorted(found, key=lambda own: -excess[own].sum() / np.sqrt(self.size[own].sum()))
        kept: list[set[int]] = []
        for members in ranked:
            own = set(members.tolist())
            if len(kept) < _CLUSTERS and all(_overlap(own, other) < 0.8 for other in kept):
                kept.append(own)
        return [np.array(sorted(own)) for own in kept]

    def cores(self) -> Iterator[Flags]:
        """The junctions of each dense cluster after a minimum cut, at several prices."""
        for cluster in self.dense_clusters():
            level = np.average(self.density[cluster], weights=self.size[cluster])
            for threshold in _THRESHOLDS:
                earning = (self.fill - threshold * level) * self.graph.storage
                for weight in _BOUNDARY_WEIGHTS:
                    inside = self.graph.adjusted(cluster, earning, weight)
                    if inside.sum() >= 2:
                        yield inside | self.within(hull_of(self.points[inside]))

    def wider(self, core: Proposal) -> Iterator[Flags]:
        """The junctions inside the hull of the signals around a `core`, at several distances."""
        graph, own = self.graph, self.flags(core.perimeter.region)
        metres = graph.metres_from(graph.ends[own])
        signals = np.isin(np.arange(len(metres)), graph.ends[graph.signalled])
        for reach_m in _WIDER_M:
            corners = self.points[signals & (metres < reach_m)]
            if len(corners) >= 3:
                yield self.within(shapely.multipoints(corners).convex_hull)
                yield self.within(hull_of(corners))

    def improved(self, best: Proposal) -> Proposal:
        """A local search from `best`, which moves one junction at a time across the boundary.

        It tries both ends of each entry, the busiest first, and keeps what raises the score.
        """
        graph, tried = self.graph, set[int]()
        for _ in range(_MOVES):
            own, inside = self.flags({*best.edges}), np.zeros(len(self.points), bool)
            inside[graph.starts[own]] = inside[graph.ends[own]] = True
            entries = np.flatnonzero(inside[graph.ends] & ~inside[graph.starts])
            entries = entries[np.argsort(-graph.flow[entries], kind="stable")]
            ends = np.column_stack([graph.starts[entries], graph.ends[entries]]).ravel().tolist()
            if (junction := next((at for at in ends if at not in tried), None)) is None:
                break
            tried.add(junction)
            inside[junction] = not inside[junction]
            for other in self.judged([inside]):
                best = other if other.score > _WORTH_A_MOVE * best.score else best
        return best

    def within(self, shape: Any) -> Flags:
        return np.asarray(shapely.contains_xy(shape.buffer(1), self.points))

    def flags(self, edges: set[str]) -> Flags:
        return np.array([name in edges for name in self.city.network.edges])

    def judged(self, outlines: Iterable[Flags]) -> list[Proposal]:
        """Of the `outlines`, which flag junctions, those whose main piece can be gated."""
        graph, load = self.graph, self.fill * self.graph.storage
        pieces = (graph.main_piece(own & self.allowed, load) for own in outlines)
        different = {piece.tobytes(): piece for piece in pieces}.values()
        regions = (graph.edges_within(piece) & ~self.sources for piece in different)
        return [own for region in regions if (own := self.proposal(region))]

    def around_a_signal(self) -> list[Proposal]:
        """Where no cluster can be gated: the roads that leave the busiest signal that can."""
        graph = self.graph
        approaches = np.flatnonzero(graph.signalled)
        for edge in approaches[np.argsort(-graph.flow[approaches], kind="stable")][:20]:
            if found := self.proposal(graph.starts == graph.ends[edge]):
                return [found]
        return []

    def proposal(self, chosen: Flags) -> Proposal | None:
        """The region of the `chosen` edges, or None if it has no gate."""
        network, graph, turns = self.city.network, self.graph, self.turns
        edges = list(compress(network.edges, chosen))
        perimeter = find_gates(network, self.city.signals, set(edges), turns) if edges else None
        if not (perimeter and perimeter.gates and perimeter.region):
            return None
        region, own = perimeter.region, self.flags(perimeter.region)
        joining = [(a, n) for (a, b), n in turns.items() if b in region and a not in region]
        outside = sum(n for a, n in joining if a != START) / max(1, sum(n for _, n in joining))
        reach = outside * max(0.0, 1 - sum(entry.inflow_share for entry in perimeter.ungated))
        room = min(reach, outside * held_share(network, turns, perimeter, self.held_veh))
        nodes = np.unique([graph.starts[chosen], graph.ends[chosen]])
        spanned = graph.edges_within(
            self.within(shapely.multipoints(self.points[nodes]).convex_hull)
        )
        compactness = graph.storage[chosen].sum() / graph.storage[spanned | chosen].sum()
        shape = hull_of(self.points[nodes]).buffer(SMOOTHING_M / 2)
        compactness *= np.sqrt(4 * np.pi * shape.area) / shape.length
        even = evenness(self.fullest[own], graph.storage[own])
        delay_share = self.delay[own].sum() / max(1e-12, self.delay.sum())
        score = delay_share * (room + 0.1 * reach + 0.01) * even * np.sqrt(compactness)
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


def _distinct(found: list[Proposal]) -> list[Proposal]:
    """From the best on, without those that are much like a better one or far behind the best."""
    chosen: list[Proposal] = []
    for own in sorted(found, key=lambda own: -own.score):
        differs = (_overlap({*own.edges}, {*other.edges}) < _SAME_REGION for other in chosen)
        if not chosen or (own.score > _WORTH_LISTING * chosen[0].score and all(differs)):
            chosen.append(own)
    return chosen


def _overlap(one: set[Any], other: set[Any]) -> float:
    return len(one & other) / len(one | other)
