"""An invented morning peak for a network that has no demand."""

from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from networks.regions.outline_file import hull_of
from networks.sumo_files.road_network import Network
from sumogate_base.units import Array
from sumogate_base.xml_files import xml_elements

RAMP_S, LEVEL_S = 600.0, 1200.0
PEAK_S = 2 * RAMP_S + LEVEL_S
INBOUND, THROUGH, OUTBOUND = 0.75, 0.15, 0.10  # shares of the trips
CENTRE_SHARE = 0.125  # of the streets' length
_BORDER_M = 120.0  # a dead end this near the map's outline is a road that leaves the map
_SIDE_STREET = 0.3  # what one of its lanes carries, against a main road's
_SIDE_STREETS = ("residential", "living_street", "unclassified", "service")
_NO_STOPPING = ("motorway", "trunk", "_link")
SHORTEST_M = 10.0  # of an edge on which a trip starts or ends

Trip = tuple[float, str, str]  # when it starts, from which edge, and to which


def road_kinds(path: Path) -> dict[str, str]:
    """The type of each edge in the net file at `path`, such as highway.primary."""
    edges = (own for own in xml_elements(path) if own.tag == "edge")
    return {edge.attrib["id"]: edge.get("type", "") for edge in edges}


class TripEnds:
    """Where trips start and end. Each weight has an entry for every edge that is open to cars.

    Attributes:
        entries: Roads into the map, by their lanes.
        exits: Roads out of it, likewise.
        streets: Other streets on which one may stop, by their length.
        centre: The eighth of those that is nearest to the middle of the signals.
    """

    def __init__(self, network: Network, kinds: dict[str, str]) -> None:
        edges = [edge for edge in network.edges.values() if edge.car_lanes]
        self.edges = [edge.id for edge in edges]
        index = {name: number for number, name in enumerate(self.edges)}
        links = [link for link in network.links if link.lane.cars and link.to_lane.cars]
        pairs = np.array([(index[k.source], index[k.target]) for k in links], int).reshape(-1, 2)
        self._graph = csr_array((np.ones(len(pairs)), pairs.T), shape=(len(edges), len(edges)))
        self._reach: dict[int, Array] = {}

        def among(words: tuple[str, ...]) -> Array:
            return np.array([any(word in kinds[name] for word in words) for name in self.edges])

        starts = np.array([network.junctions[edge.start] for edge in edges])
        ends = np.array([network.junctions[edge.end] for edge in edges])
        lengths = np.array([edge.length for edge in edges])
        lanes = np.array([len(edge.car_lanes) for edge in edges])
        carried = lanes * np.where(among(_SIDE_STREETS), _SIDE_STREET, 1.0)
        carried *= lengths >= SHORTEST_M
        outline = hull_of(np.vstack([starts, ends])).boundary
        onward = pairs[[not link.u_turn for link in links]]

        def at_border(points: Array, joined: Array) -> Array:
            distance = shapely.distance(outline, shapely.points(points))
            dead_end = ~np.isin(np.arange(len(edges)), joined)
            # A wide road never just stops, so it leaves the map, as through a tunnel.
            cut = dead_end & ((distance < _BORDER_M) | (carried > 1))
            return np.asarray(carried * (cut if cut.sum() > 1 else distance < 1))

        self.entries, self.exits = at_border(starts, onward[:, 1]), at_border(ends, onward[:, 0])
        stopping = ~among(_NO_STOPPING) & (lengths >= SHORTEST_M) & (self.entries + self.exits == 0)
        self.streets = lengths * (stopping if stopping.any() else 1)
        lit = {network.edges[link.source].end for link in network.links if link.signal}
        middle = np.median([network.junctions[name] for name in sorted(lit)], axis=0)
        distance = np.linalg.norm((starts + ends) / 2 - middle, axis=1)
        radius = np.quantile(distance, CENTRE_SHARE, weights=self.streets, method="inverted_cdf")
        self.centre = self.streets * (distance <= radius)
        self.centre_edges = [self.edges[at] for at in np.flatnonzero(distance <= radius)]
        self.lane_km = float(lengths @ lanes) / 1000

    def _reached_from(self, origin: int) -> Array:
        if origin not in self._reach:
            reached = np.zeros(len(self.edges), bool)
            reached[breadth_first_order(self._graph, origin, return_predecessors=False)[1:]] = True
            self._reach[origin] = reached
        return self._reach[origin]

    def draw(
        self, origins: Array, destinations: Array, count: int, random: np.random.Generator
    ) -> list[tuple[str, str]]:
        """`count` pairs of edges by these weights, each with a route. None if no pair has one."""
        served = origins.astype(float)
        for origin in np.flatnonzero(origins).tolist():
            # An origin that reaches few destinations must not send them all of its traffic.
            served[origin] *= destinations @ self._reached_from(origin)
        if not served.any():
            return []
        pairs = []
        counts = random.multinomial(count, served / served.sum())
        for origin in np.flatnonzero(counts).tolist():
            weights = destinations * self._reached_from(origin)
            chosen = random.choice(len(weights), counts[origin], p=weights / weights.sum())
            pairs += [(self.edges[origin], self.edges[at]) for at in chosen]
        return pairs

    def commutes(self, times_s: Array, random: np.random.Generator) -> list[Trip]:
        """Trips at these times, most of them from the map's edge to its centre."""
        kinds = (
            (INBOUND, self.entries, self.centre),
            (THROUGH, self.entries, self.exits),
            (OUTBOUND, self.centre, self.exits),
        )
        pairs = [
            pair
            for share, origins, destinations in kinds
            for pair in self.draw(origins, destinations, round(share * len(times_s)), random)
        ]
        return _timed(pairs, times_s, random)

    def errands(self, times_s: Array, random: np.random.Generator) -> list[Trip]:
        """Trips at these times from anywhere to anywhere, half of their ends at the map's edge."""
        origins, destinations = (
            border / max(border.sum(), 1e-9) + self.streets / self.streets.sum()
            for border in (self.entries, self.exits)
        )
        return _timed(self.draw(origins, destinations, len(times_s), random), times_s, random)


def _timed(pairs: list[tuple[str, str]], times_s: Array, random: np.random.Generator) -> list[Trip]:
    order = random.permutation(len(pairs))
    return sorted((time, *pairs[at]) for time, at in zip(times_s.tolist(), order, strict=False))


def peak_times(peak_veh_h: float, random: np.random.Generator) -> Array:
    """Departures whose rate rises to `peak_veh_h`, stays there, and falls."""
    count = round(peak_veh_h * (RAMP_S + LEVEL_S) / 3600)
    # The sum of two uniform variables has a trapezoidal density.
    return random.uniform(0, RAMP_S + LEVEL_S, count) + random.uniform(0, RAMP_S, count)


def write_trips(trips: list[Trip], path: Path) -> None:
    lines = (
        f'<trip id="{number}" depart="{int(time)}" from={quoteattr(start)} to={quoteattr(end)} '
        'departLane="best" departSpeed="max"/>\n'
        for number, (time, start, end) in enumerate(trips)
    )
    path.write_text("".join(["<routes>\n", *lines, "</routes>\n"]), "utf-8")
