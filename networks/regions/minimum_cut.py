"""Moving a cluster's boundary to where signals with storage can meter it, by a minimum cut.

Among all sets S of junctions near the cluster, it finds the one that maximises

    (earning of the streets with both ends in S)  -  price x (cost of the roads into S)

A street earns the vehicles that it holds above a threshold density, and loses those that it lacks.
A road into S costs its traffic: in full without a signal, and down to a tenth if it ends at a
signal with room for a queue. A trip that starts inside costs as an unmetered entry does.

Each term depends on one junction or on the two ends of one road, and parting two ends never pays.
Such a sum is maximised exactly by a minimum cut between a source, which stands for "inside", and a
sink. A junction that gains by being inside hangs on the source with that gain as its capacity, one
that loses hangs on the sink, and each road is an arc with the cost of having it as an entry.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import (
    breadth_first_order,
    connected_components,
    dijkstra,
    maximum_flow,
)

from networks.demand.turn_flows import START, Turns
from networks.regions.gate_storage import AMPLE_VEH
from networks.regions.partition import Members
from networks.scenario import VEHICLE_SPACING_M
from networks.signals.schedules import Signal
from networks.sumo_files.road_network import Network
from sumogate_base.units import Array, Flags

REACH_M = 400.0  # that a boundary may move outwards
_GOOD_GATE, _SHORT_GATE = 0.1, 0.6  # of the cost of an entry without a signal
_QUIET_ROAD = 0.05  # of the mean traffic: an empty road costs something too, for compactness
SMOOTHING_M = 100.0  # a short street's density says little by itself
_SOURCE_SHARE = 0.8  # of a road's traffic starts on it
_UNITS = 1e8  # of all capacities together; the solver takes 32-bit integers


class RoadGraph:
    """Junctions as nodes. Arrays by edge follow the order of `network.edges`."""

    def __init__(self, network: Network, signals: dict[str, Signal], turns: Turns) -> None:
        edges = list(network.edges.values())
        self.junctions = list(dict.fromkeys(end for e in edges for end in (e.start, e.end)))
        index = {name: number for number, name in enumerate(self.junctions)}
        self.starts, self.ends = np.array([(index[e.start], index[e.end]) for e in edges]).T
        self.length_m = np.array([max(1.0, edge.length) for edge in edges])
        self.storage = np.maximum(1.0, [edge.lane_m / VEHICLE_SPACING_M for edge in edges])
        place = {edge.id: number for number, edge in enumerate(edges)}
        self.flow, self.starting = np.zeros((2, len(edges)))
        for (source, target), count in turns.items():
            if target in place:
                self.flow[place[target]] += count
                self.starting[place[target]] += count * (source == START)
        # A queue on the road where its trips begin is one before a region, and not in it.
        self.passing = self.starting <= _SOURCE_SHARE * self.flow
        usable = {name for name, signal in signals.items() if signal.plans_used()}
        self.signalled = np.array(
            [any(k.signal in usable for k in network.links_out_of[edge.id]) for edge in edges]
        )
        room = np.minimum(1.0, self._queue_room(network, place) / AMPLE_VEH)
        gate_cost = _SHORT_GATE + room * (_GOOD_GATE - _SHORT_GATE)
        traffic = self.flow + _QUIET_ROAD * max(1.0, float(self.flow.mean()))
        self._entry_cost = traffic * np.where(self.signalled, gate_cost, 1.0)
        # Parallel roads would add up, so only the first between two junctions gives a distance.
        _, first = np.unique(np.sort([self.starts, self.ends], axis=0), axis=1, return_index=True)
        first = first[self.starts[first] != self.ends[first]]
        self.metres = self._symmetric(self.length_m[first], first)

    def _symmetric(self, values: Array, edges: Members) -> sparse.csr_array:
        shape = (len(self.junctions),) * 2
        one_way = sparse.csr_array((values, (self.starts[edges], self.ends[edges])), shape=shape)
        return sparse.csr_array(one_way + one_way.T)

    def _queue_room(self, network: Network, place: dict[str, int]) -> Array:
        """Vehicles that each signal's approach holds, back along the busiest road to a signal.

        A road from the map's edge has ample room, since its queue goes on beyond the edge.
        """
        names, room = list(place), self.storage.copy()
        for number in np.flatnonzero(self.signalled).tolist():
            at = number
            while room[number] < AMPLE_VEH:
                feeders = [place[k.source] for k in network.links_into[names[at]] if not k.u_turn]
                at = max(feeders, key=self.flow.__getitem__, default=number)
                if not feeders:
                    room[number] = AMPLE_VEH
                if self.signalled[at]:
                    break
                room[number] += self.storage[at]
        return np.asarray(room)

    def at_junctions(self, values: Array) -> Array:
        """The `values` of the edges, shared between their ends."""
        count = len(self.junctions)
        halves = (np.bincount(end, values / 2, count) for end in (self.starts, self.ends))
        return np.asarray(sum(halves))

    def smoothed(self, values: Array) -> Array:
        """The `values` of the junctions, each with a part of its near neighbours' added."""
        near = self.metres.copy()
        near.data = np.exp(-near.data / SMOOTHING_M)
        return np.asarray(values + near @ values)

    def edges_within(self, inside: Flags) -> Flags:
        return np.asarray(inside[self.starts] & inside[self.ends])

    def metres_from(self, junctions: Members) -> Array:
        """By junction: the distance by road, in either direction, to the nearest of `junctions`."""
        return np.asarray(dijkstra(self.metres, indices=junctions, min_only=True))

    def adjusted(self, cluster: Members, earning: Array, boundary_weight: float) -> Flags:
        """Connected junctions near `cluster` with the most `earning`, less their entries' cost.

        `earning` is by edge. At a `boundary_weight` of 1, letting all the cluster's traffic in
        unmetered would cost all that it earns.
        """
        count = len(self.junctions)
        near = self.metres_from(cluster) <= REACH_M
        own = np.isin(np.arange(count), cluster)
        traffic = self.flow[own[self.ends] & ~own[self.starts]].sum()
        traffic += self.starting[self.edges_within(own)].sum()
        gain = np.maximum(earning, 0)[own[self.starts] | own[self.ends]].sum()
        price = boundary_weight * gain / max(1.0, traffic)
        # A street earns only with both its ends inside: at its end, unless its start is outside.
        net = earning - price * self.starting
        crossing = price * self._entry_cost + np.maximum(net, 0)
        value = np.bincount(self.ends, np.maximum(net, 0), count)
        value = value + self.at_junctions(np.minimum(net, 0))
        value = value - np.bincount(self.ends, crossing * ~near[self.starts], count)
        nodes, inner = np.flatnonzero(near), self.edges_within(near)
        source, sink = np.full(len(nodes), count), np.full(len(nodes), count + 1)
        tails = np.concatenate([self.ends[inner], source, nodes])
        heads = np.concatenate([self.starts[inner], nodes, sink])
        weights = np.maximum(0, np.concatenate([crossing[inner], value[nodes], -value[nodes]]))
        whole = (weights * _UNITS / max(weights.sum(), 1e-9)).round().astype(np.int32)
        ends = tails.astype(np.int32), heads.astype(np.int32)
        capacity = sparse.csr_array((whole, ends), shape=(count + 2, count + 2))
        residual = (capacity - maximum_flow(capacity, count, count + 1).flow) > 0
        # What the source still reaches after the maximum flow is its side of the minimum cut.
        reached = breadth_first_order(residual, count, return_predecessors=False)
        return self.main_piece(np.isin(np.arange(count), reached), earning)

    def main_piece(self, inside: Flags, earning: Array) -> Flags:
        """The connected piece of the junctions `inside` whose edges have the most `earning`."""
        edges = np.flatnonzero(self.edges_within(inside))
        if not len(edges):
            return np.zeros_like(inside)
        _, label = connected_components(self._symmetric(np.ones(len(edges)), edges))
        earned = np.bincount(label[self.starts[edges]], np.maximum(earning[edges], 1e-9))
        return np.asarray(inside & (label == np.argmax(earned)))
