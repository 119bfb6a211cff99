"""Places as people name them, such as "Southwest Alder Street at 4th Avenue".

Each function gives SUMO's ID where the network has no street name nearby.
"""

import heapq
import math
import re
from collections import Counter

from networks.sumo_files.road_network import Edge, Network

_NEAR_M = 400.0  # a street further away does not help to find a place
_BOUNDS = ("northbound", "eastbound", "southbound", "westbound")
_QUADRANT = re.compile(r"(north|south)?(east|west)?|[ns]?[ew]?", re.IGNORECASE)


def junction_name(network: Network, junction: str) -> str:
    """The widest street at a `junction` of `network`, and the one that crosses it or is nearest."""
    street, metres = _nearest(network, junction)
    if not street:
        return junction
    if metres:
        return f"junction {junction} near {street}"
    return street + _crossing(network, junction, street)


def road_name(network: Network, road: str) -> str:
    """The street and direction of the edge `road` in `network`, and the street that it leads to."""
    edge = network.edges[road]
    if edge.street:
        return f"{edge.street} {_bound(edge)}{_crossing(network, edge.end, edge.street)}"
    street, metres = _nearest(network, edge.end)
    if not street:
        return road
    return f"an unnamed road {_bound(edge)} {'near' if metres else 'at'} {street}"


def signal_name(network: Network, signal: str) -> str:
    """A `signal`'s ID, which settings take, and after it its place in `network`, if named."""
    links = network.links_of_signal[signal]
    junction = network.edges[links[0].source].end if links else ""
    place = junction_name(network, junction)
    return f"signal {signal}" + f" ({place})" * (place != junction)


def gate_name(network: Network, gate: str, road: str | None) -> str:
    """A `gate`'s ID, and after it the place of the `road` that it meters in `network`, if named."""
    place = road and road_name(network, road)
    return gate if place == road else f"{gate}, {place}"


def with_id(name: str, sumo_id: str) -> str:
    """For tooltips and tables: a `name` from above, with the `sumo_id` that it stands for."""
    return name if sumo_id in name.split() or name == sumo_id else f"{name} ({sumo_id})"


def _bound(edge: Edge) -> str:
    (x0, y0), (x1, y1) = edge.shape[0], edge.shape[-1]
    return _BOUNDS[round(4 * math.atan2(x1 - x0, y1 - y0) / math.tau) % 4]


def _crossing(network: Network, junction: str, street: str) -> str:
    other, metres = _nearest(network, junction, but=street)
    if not other:
        return ""
    # Two streets of one quadrant say it once, but West Street stays West Street.
    first, *rest = other.split()
    if len(rest) > 1 and street.startswith(f"{first} ") and _QUADRANT.fullmatch(first):
        other = " ".join(rest)
    return f" {'near' if metres else 'at'} {other}"


def _nearest(network: Network, junction: str, but: str = "") -> tuple[str, float]:
    """The widest street at the nearest junction that has a named one, and the distance there."""
    queue, seen = [(0.0, junction)], set[str]()
    while queue and queue[0][0] <= _NEAR_M:
        metres, here = heapq.heappop(queue)
        if here in seen:
            continue
        seen.add(here)
        lanes = Counter[str]()
        for edge in network.edges_at[here]:
            if edge.street not in ("", but):
                lanes[edge.street] += len(edge.motor_lanes)
            onward = edge.end if edge.start == here else edge.start
            heapq.heappush(queue, (metres + edge.length, onward))
        if lanes:
            return max(sorted(lanes), key=lanes.__getitem__), metres
    return "", 0.0
