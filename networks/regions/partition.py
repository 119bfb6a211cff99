"""Evenly loaded parts of a network, after Ji and Geroliminis (Transportation Research B 46, 2012).

Junctions are the nodes of a graph. Two neighbours i and j with the densities d are alike by

    w(i, j) = exp(-((d_i - d_j) / s)^2),    where s is the standard deviation of d.

1. The segment whose densities vary most is split in two by a normalised cut, again and again,
   until there are more segments than regions could be wanted.
2. The two touching segments with the closest mean densities are merged, again and again. Every
   segment and every union on the way is a candidate for a region.
3. A candidate's boundary is adjusted. That step is in `minimum_cut.py`.
"""

import heapq
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import ArpackError, eigsh

from sumogate_base.units import Array

Members = NDArray[np.intp]
SEGMENTS = 32
_MIN_NODES = 4  # in a segment that is split again
_DENSE_NODES = 200  # up to here a full eigendecomposition is the faster
_MIN_SIMILARITY = 0.01  # keeps the graph in one piece, however unlike two neighbours are


def clusters(graph: sparse.csr_array, density: Array, size: Array) -> Iterator[Members]:
    """Each segment, and then each union as they merge.

    `graph` says which nodes are neighbours. Each node has a `density`, and counts by its `size`.
    """
    parts = dict(enumerate(_segments(graph, density, size)))
    yield from parts.values()
    label = np.full(len(density), -1)
    for number, members in parts.items():
        label[members] = number
    ends = label[np.array(graph.nonzero())]
    touching = {(a, b) for a, b in np.unique(ends, axis=1).T.tolist() if 0 <= a < b}
    while touching:
        mean = {k: np.average(density[own], weights=size[own]) for k, own in parts.items()}
        kept, gone = min(sorted(touching), key=lambda pair: abs(mean[pair[0]] - mean[pair[1]]))
        parts[kept] = np.concatenate([parts[kept], parts.pop(gone)])
        renamed = (sorted(kept if k == gone else k for k in pair) for pair in touching)
        touching = {(a, b) for a, b in renamed if a != b}
        yield parts[kept]


def _segments(graph: sparse.csr_array, density: Array, size: Array) -> list[Members]:
    """Split whichever segment has the most variance, until there are enough."""
    spread = np.sqrt(_variance(density, size) / size.sum()) or 1.0
    rows, columns = graph.nonzero()
    alike = np.exp(-(((density[rows] - density[columns]) / spread) ** 2)) + _MIN_SIMILARITY
    similar = sparse.csr_array((alike, (rows, columns)), shape=graph.shape)
    heap: list[tuple[float, int, Members]] = []

    def add_pieces(members: Members) -> None:
        count, label = connected_components(similar[members][:, members], directed=False)
        order = np.argsort(label, kind="stable")
        for own in np.split(members[order], np.cumsum(np.bincount(label))[: count - 1]):
            variance = _variance(density[own], size[own]) if len(own) >= _MIN_NODES else 0.0
            heapq.heappush(heap, (-variance, int(own[0]), own))

    add_pieces(np.arange(len(density)))
    for _ in range(SEGMENTS - 1):
        if heap[0][0] > -1e-12:
            break
        members = heapq.heappop(heap)[2]
        side = normalised_cut(similar[members][:, members])
        add_pieces(members[side])
        add_pieces(members[~side])
    loaded = sorted(heap, key=lambda entry: -float(density[entry[2]] @ size[entry[2]]))
    return [members for _, _, members in loaded[: 4 * SEGMENTS]]


def _variance(density: Array, size: Array) -> float:
    return float(size @ (density - np.average(density, weights=size)) ** 2)


def normalised_cut(similar: sparse.csr_array) -> NDArray[np.bool_]:
    """One side A of Shi and Malik's normalised cut of the graph with the weights `similar`.

    The cut should minimise cut(A, B) / vol(A) + cut(A, B) / vol(B), where cut sums the weights
    between the sides and vol sums all weights at a side's nodes. Nodes are ordered by the second
    eigenvector of the normalised Laplacian, and the best split of that order is taken.
    """
    count, degree = similar.shape[0], np.asarray(similar.sum(axis=1))
    scaling = sparse.diags_array(degree**-0.5)
    laplacian = sparse.csc_array(sparse.eye_array(count) - scaling @ similar @ scaling)
    if count <= _DENSE_NODES:
        vector = np.linalg.eigh(laplacian.toarray())[1][:, 1]
    else:
        start = np.random.default_rng(0).random(count)
        try:
            values, vectors = eigsh(laplacian, 2, sigma=-1e-7, v0=start, tol=1e-6)
            vector = vectors[:, np.argmax(values)]
        except ArpackError:  # any order gives a cut, if a poorer one
            vector = np.arange(count) * np.sqrt(degree)
    order = np.argsort(vector / np.sqrt(degree), kind="stable")
    rank = np.argsort(order)
    pairs = sparse.coo_array(similar)
    forward = np.sign(rank[pairs.col] - rank[pairs.row]) * pairs.data
    cut = np.cumsum(np.bincount(rank[pairs.row], forward, count))[:-1]
    volume = np.cumsum(degree[order])[:-1]
    return np.asarray(rank <= np.argmin(cut / volume + cut / (degree.sum() - volume)))
