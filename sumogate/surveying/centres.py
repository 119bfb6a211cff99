"""The separate centres of a jam, and the part of the city around each.

Let h_i(t) be the share of the storage around junction i that is jammed. The junctions where it
ever grows large are the jam. Two pieces of it are separate centres if they lie apart, or if one
fills well before the other. To find the second kind, a piece is halved by a normalised cut with

    w(i, j) = Σ_t min(h_i(t), h_j(t)),

which runs between the neighbours that are least jammed together.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from networks.regions.minimum_cut import RoadGraph
from networks.regions.partition import Members, normalised_cut
from sumogate.surveying.congestion import Congestion
from sumogate_base.units import Array, Flags

MAX_CENTRES = 4
_JAMMED = 0.25  # of the storage around a junction
_MIN_SHARE = 0.15  # of the whole jam, summed over time
_MIN_JUNCTIONS = 4  # fewer are a bottleneck
_LAG_S = 600.0  # between the times at which two pieces reach half of their largest jam
_ORIGINS = 32  # at most, since each takes a search of the whole network
_LEAST_WEIGHT = 1e-3  # keeps a piece connected


def centres_of(graph: RoadGraph, congestion: Congestion, spans_s: Array) -> list[Flags]:
    """For each centre, the largest first, the junctions around it.

    It is empty unless the `congestion` on the `graph`, in frames of these `spans_s`, has several.
    """
    jam = _Jam(graph, congestion, spans_s)
    found = [(piece, own) for piece in jam.pieces(jam.junctions) for own in jam.centres(piece)]
    found = sorted(found, key=lambda pair: -jam.load[pair[1]].sum())[:MAX_CENTRES]
    if len(found) < 2:
        return []
    # The nearest piece decides, and among its centres the nearest origin.
    keys = (
        [jam.metres_from_origin(own) for _, own in found],
        [graph.metres_from(p) for p, _ in found],
    )
    nearest = np.lexsort(np.array(keys), axis=0)[0]
    return [nearest == index for index in range(len(found))]


class _Jam:
    def __init__(self, graph: RoadGraph, congestion: Congestion, spans_s: Array) -> None:
        self.graph, self.times_s = graph, np.cumsum(spans_s)
        jammed = congestion.jammed * graph.storage * graph.passing
        self.size = np.array([graph.at_junctions(frame) for frame in jammed]).T  # by frame
        room = graph.smoothed(graph.at_junctions(graph.storage * graph.passing))
        self.height = graph.smoothed(self.size) / np.maximum(room, 1.0)[:, None]
        self.load = self.size @ spans_s
        self.junctions = np.flatnonzero(self.height.max(axis=1) >= _JAMMED)

    def pieces(self, members: Members) -> list[Members]:
        """The connected pieces of `members` that are large enough to be a centre."""
        count, label = connected_components(self.graph.metres[members][:, members], directed=False)
        large = np.bincount(label, self.load[members], count) >= _MIN_SHARE * self.load.sum()
        large &= np.bincount(label, minlength=count) >= _MIN_JUNCTIONS
        return [members[label == own] for own in np.flatnonzero(large)]

    def centres(self, piece: Members) -> list[Members]:
        """A connected `piece`, or its parts if they fill at different times."""
        rows, columns = self.graph.metres[piece][:, piece].nonzero()
        together = np.minimum(self.height[piece[rows]], self.height[piece[columns]]).sum(axis=1)
        side = normalised_cut(sparse.csr_array((together + _LEAST_WEIGHT, (rows, columns))))
        halves = self.pieces(piece[side]), self.pieces(piece[~side])
        if not all(halves):
            return [piece]
        first, second = (self.times_s[self.onset(np.concatenate(half))] for half in halves)
        if abs(first - second) < _LAG_S:
            return [piece]
        return [own for half in halves for part in half for own in self.centres(part)]

    def onset(self, members: Members) -> int:
        """The frame in which the jam of `members` reaches half of its largest size."""
        size = self.size[members].sum(axis=0)
        return int(np.argmax(size >= size.max() / 2))

    def metres_from_origin(self, members: Members) -> Array:
        """By junction: its mean distance from those `members` that were fullest at the onset."""
        early = self.height[members, self.onset(members)]
        origins = members[early >= early.max() / 2]
        sample = origins[:: 1 + len(origins) // _ORIGINS, None]
        return np.asarray(np.mean([self.graph.metres_from(own) for own in sample], axis=0))
