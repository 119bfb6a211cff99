"""Where and when a city congests, or at what demand it would."""

from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from bridge.records.edge_counts import Streets
from networks.city import City
from networks.regions.minimum_cut import RoadGraph
from networks.sumo_files.road_network import Network
from sumogate_base.units import Array, Flags, hours

JAM_FILL = 0.4  # of a street's storage: an ordinary red light fills less, on the mean
JAM_SPEED = 0.2  # of the limit
CONGESTED_SHARE = 0.25  # of all vehicles, in a jam or waiting to be inserted
_MIN_JAMMED_VEH = 20
_MIN_JAM_S = 360.0  # a shorter one is a platoon
_PEAK_S = 900.0  # the usual interval for a peak flow
_LANE_VEH_H = 1800.0  # in green
_SATURATED_SHARE = 0.25  # of the traffic at signals


@dataclass(frozen=True)
class Congestion:
    """Arrays have a row a frame and a column an edge, unless they say otherwise."""

    fill: Array  # vehicles over storage
    jammed: Flags
    delay_h: Array  # vehicle-hours over driving at the limit
    stuck: Array  # by frame: vehicles in a jam, or waiting to be inserted
    congested: Flags  # by frame
    build_up: slice  # the frames in which the jam forms, before it hides where it came from

    @property
    def peak(self) -> int:
        return int(np.argmax(self.stuck))

    def spells(self, spans_s: Array) -> list[list[float]]:
        """The start and end of each jam, in frames of these `spans_s`. A short lull ends none."""
        marks_s, found = np.cumsum([0, *spans_s]).tolist(), list[list[float]]()
        for frame in np.flatnonzero(self.congested).tolist():
            if not found or marks_s[frame] - found[-1][1] >= _PEAK_S:
                found.append([marks_s[frame], 0.0])
            found[-1][1] = marks_s[frame + 1]
        return found


def find_congestion(city: City, graph: RoadGraph, streets: Streets) -> Congestion:
    """In the `streets` of a `city`, whose `graph` has their storage."""
    free_s = np.array([edge.free_time_s for edge in city.network.edges.values()])
    spans_s = streets.spans_s[:, None]
    fill, free = streets.vehicles / graph.storage, streets.passed * free_s / spans_s
    jammed = (fill >= JAM_FILL) & (free < JAM_SPEED * streets.vehicles)
    stuck = (streets.vehicles * jammed + streets.waiting).sum(axis=1)
    everyone = (streets.vehicles + streets.waiting).sum(axis=1)
    congested = stuck >= np.maximum(_MIN_JAMMED_VEH, CONGESTED_SHARE * everyone)
    congested &= congested @ streets.spans_s >= min(_MIN_JAM_S, streets.spans_s.sum() / 2)
    build_up = slice(None)
    if congested.any():
        extent = jammed @ graph.storage
        last = int(np.argmax(extent >= 0.6 * extent.max()))
        build_up = slice(min(last, int(np.argmax(extent >= 0.2 * extent.max()))), last + 1)
    delay_h = np.maximum(streets.vehicles - free, 0) * hours(spans_s)
    return Congestion(fill, jammed, delay_h, stuck, congested, build_up)


def nfd_points(network: Network, streets: Streets, region: Container[str]) -> tuple[Array, Array]:
    """By frame of `streets`: the accumulation and circulating flow of a `region` in `network`."""
    own = np.array([name in region for name in streets.edges])
    lengths = np.array([max(1.0, edge.length) for edge in network.edges.values()])[own]
    flow = streets.passed[:, own] @ lengths / lengths.mean() / hours(streets.spans_s)
    return streets.vehicles[:, own].sum(axis=1), flow


def saturating_factor(city: City, streets: Streets) -> float | None:
    """By what the flows in `streets` must grow to saturate the busiest approaches of `city`.

    These are the signals' approaches, or all streets where there is no signal, that carry a
    quarter of the traffic. None if nothing drives.
    """
    total = streets.passed.sum(axis=1)
    busy = int((total >= total.max() / 2).sum())  # the demand may be shorter than a usual peak
    frames = max(1, min(busy, round(_PEAK_S / streets.frame_s)))
    sums = np.cumsum(np.vstack([np.zeros(len(streets.edges)), streets.passed]), axis=0)
    flow = (sums[frames:] - sums[:-frames]).max(axis=0) / hours(
        float(streets.spans_s[:frames].sum())
    )
    green: dict[str, dict[str, float]] = defaultdict(dict)  # by edge and lane
    for link in city.network.links:
        signal = city.signals.get(link.signal or "")
        for plan in signal.plans_used()[:1] if signal else ():
            share, own = plan.green_ms(link.index) / plan.cycle_ms, green[link.source]
            own[link.lane.id] = max(own.get(link.lane.id, 0.0), share)
    lanes = np.array([sum(green.get(name, {}).values()) for name in streets.edges])
    if not flow @ lanes:
        lanes = np.array([len(city.network.edges[name].motor_lanes) for name in streets.edges])
    flow, capacity = flow[lanes > 0], _LANE_VEH_H * lanes[lanes > 0]
    if not flow.any():
        return None
    order = np.argsort(-flow / capacity)
    at = order[np.argmax(np.cumsum(flow[order]) >= _SATURATED_SHARE * flow.sum())]
    return float(capacity[at] / flow[at])
