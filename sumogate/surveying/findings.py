"""What a survey found, as the contents of `survey.json`."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np

from calibration.nfd_fit import NfdFit, fit_nfd, loading
from calibration.overload import passes_peak
from networks.regions.gate_storage import gate_room
from networks.regions.minimum_cut import RoadGraph
from networks.sumo_files.street_names import junction_name, road_name
from sumogate.surveying.congestion import Congestion, find_congestion, nfd_points, saturating_factor
from sumogate.surveying.observing import Visit
from sumogate.surveying.proposals import Proposal, propose_regions
from sumogate.surveying.split import Part, propose_split
from sumogate.version import __version__
from sumogate_base.errors import InputError
from sumogate_base.units import Array, Flags, hours

FORMAT = 1
FULL, BOTTLENECKS, FREE = "full region", "bottlenecks", "none"
FULL_SHARE = 0.4  # of a region's storage, on jammed streets at one time
_MIN_BLOCKS = 3  # queues cannot lock each other along a corridor
_LISTED = 5
SPLIT_FILE = "split.taz.xml"


@dataclass(frozen=True)
class Findings:
    visit: Visit
    congestion: Congestion
    proposals: list[Proposal]
    fits: list[NfdFit | None]
    data: dict[str, Any]
    split: list[Part]  # empty unless the jam has separate centres


def region_file(number: int) -> str:
    return f"region-{number}.txt"


def examine(visit: Visit) -> Findings:
    """The congestion and the regions that one `visit` of a city shows."""
    city, time_spent, streets = visit.city, visit.time_spent, visit.time_spent.streets
    graph = RoadGraph(city.network, city.signals, time_spent.turns)
    congestion = find_congestion(city, graph, streets)
    trips = time_spent.completed + time_spent.unfinished + time_spent.removed
    usable = trips and graph.signalled.any()
    proposals = propose_regions(city, graph, congestion, time_spent.turns) if usable else []
    described = [_region(visit, graph, congestion, own) for own in proposals]
    frames = np.flatnonzero(congestion.congested).tolist()
    jams = proposals and frames
    split = propose_split(city, graph, congestion, streets, time_spent.turns) if jams else []
    marks = [frames[0], congestion.peak, frames[-1] + 1] if frames else []
    times_s = [city.begin_s + float(streets.spans_s[:frame].sum()) for frame in marks]
    factor = None if frames else saturating_factor(city, streets)
    data = {
        "format": FORMAT,
        "name": city.scenario.name,
        "provenance": city.provenance,
        "scale": visit.scale,
        "seed": visit.seed,
        "signals": sum(bool(signal.plans_used()) for signal in city.signals.values()),
        "trips": trips,
        "trips_unfinished": time_spent.unfinished,
        "teleports": visit.teleports,
        "tts_veh_h": hours(float(time_spent.zone_s.sum()) + time_spent.waiting_s),
        "congested": bool(frames),
        **dict(zip_longest(("from_s", "peak_s", "until_s"), times_s)),
        "spells_s": (city.begin_s + np.array(congestion.spells(streets.spans_s))).tolist(),
        "stuck_veh": round(float(congestion.stuck.max())),
        # A jam of the whole network takes more than one saturated approach.
        "congests_at_scale": factor and float(f"{visit.scale * max(1.1, factor):.2g}"),
        "bottlenecks": _bottlenecks(visit, graph, congestion, np.ones(len(streets.edges), bool)),
        "regions": [
            {"file": region_file(number)} | facts for number, (facts, _) in enumerate(described, 1)
        ],
        "split": _split(city.begin_s, streets.edges, graph, congestion, split),
        "sumogate": __version__,
    }
    return Findings(visit, congestion, proposals, [fit for _, fit in described], data, split)


def _split(
    begin_s: float,
    edges: Sequence[str],
    graph: RoadGraph,
    congestion: Congestion,
    parts: list[Part],
) -> dict[str, Any] | None:
    delay_h = graph.passing * congestion.delay_h.sum(axis=0)
    regions = [
        {
            "region": own.name,
            "edges": len(own.perimeter.region),
            "gates": len(own.perimeter.gates),
            "peak_s": begin_s + own.peak_s,
            "delay_share": round(
                float(delay_h @ [name in own.perimeter.region for name in edges] / delay_h.sum()), 3
            ),
        }
        for own in parts
    ]
    return {"file": SPLIT_FILE, "regions": regions} if regions else None


def _bottlenecks(
    visit: Visit, graph: RoadGraph, congestion: Congestion, within: Flags
) -> list[dict[str, Any]]:
    """Junctions at the head of a jam, each with the delay in the queue that leads up to it."""
    network, turns = visit.city.network, visit.time_spent.turns
    index = {name: number for number, name in enumerate(network.edges)}

    def onward(name: str) -> int:
        ways = (link.target for link in network.links_out_of[name] if not link.u_turn)
        return index[max(ways, key=lambda way: turns[name, way], default=name)]

    following, own = np.array([*map(onward, index)]), np.arange(len(index))
    delay_h = np.zeros(len(graph.junctions))
    for jammed, lost_h in zip(congestion.jammed, congestion.delay_h, strict=True):
        head = np.where(jammed & jammed[following], following, own)
        for _ in range(8):  # doubling the steps along each queue
            head = head[head]
        counted = jammed & within
        np.add.at(delay_h, graph.ends[head[counted]], lost_h[counted])
    total_h = max(float(congestion.delay_h[:, within].sum()), 1e-9)
    return [
        {
            "junction": graph.junctions[at],
            "street": junction_name(network, graph.junctions[at]),
            "signal": bool(graph.signalled[graph.ends == at].any()),
            "delay_veh_h": round(float(delay_h[at]), 1),
            "delay_share": round(float(delay_h[at]) / total_h, 3),
        }
        for at in np.argsort(-delay_h, kind="stable")[:_LISTED].tolist()
        if delay_h[at] > 0.02 * total_h
    ]


def _nfd(n: Array, flow: Array) -> NfdFit | None:
    with contextlib.suppress(InputError):  # too few points
        rising = loading(n, None)
        return fit_nfd(n[rising], flow[rising])
    return None


def _region(
    visit: Visit, graph: RoadGraph, congestion: Congestion, proposal: Proposal
) -> tuple[dict[str, Any], NfdFit | None]:
    network, streets, turns = visit.city.network, visit.time_spent.streets, visit.time_spent.turns
    perimeter = proposal.perimeter
    own = np.array([name in perimeter.region for name in streets.edges])
    n, flow = nfd_points(network, streets, perimeter.region)
    fit, storage = _nfd(n, flow), graph.storage[own]
    jammed_share = float((congestion.jammed[:, own] @ storage).max() / storage.sum())
    # Queues behind bottlenecks can fill a region too, but then its flow holds up.
    streets_once = np.unique(np.sort([graph.starts[own], graph.ends[own]], axis=0), axis=1)
    blocks = streets_once.shape[1] - len(np.unique(streets_once)) + 1
    overloads = blocks >= _MIN_BLOCKS and passes_peak(n, flow)
    jam = FULL if overloads and jammed_share >= FULL_SHARE else BOTTLENECKS
    rooms = [gate_room(network, turns, gate) for gate in perimeter.gates]
    facts = {
        "edges": len(perimeter.region),
        "lane_km": round(sum(network.edges[name].lane_m for name in perimeter.region) / 1000, 2),
        "jam": jam if congestion.congested.any() else FREE,
        "overloads": overloads,
        "jammed_share": jammed_share,
        "delay_share": proposal.delay_share,
        "gated_share": proposal.reach,
        "held_share": proposal.room,
        "evenness": proposal.evenness,
        "compactness": proposal.compactness,
        "storage_veh": round(sum(gate.storage_veh for gate in perimeter.gates), 1),
        "gates": [
            {
                "gate": room.gate.id,
                "street": road_name(network, room.gate.edges[0]),
                "edge": room.gate.edges[0],
                "signal": room.gate.signal,
                "vehicles": room.inflow,
                "storage_veh": room.gate.storage_veh,
                "blocks_junction": room.junction or None,
                "blocks_street": junction_name(network, room.junction) or None,
                "blocks_from_veh": round(room.clear_veh, 1) if room.junction else None,
                "blocks_vehicles": room.others,
                "off_map": room.off_map,
            }
            for room in rooms
        ],
        "bottlenecks": _bottlenecks(visit, graph, congestion, own),
        "nfd": {
            "shape": fit and fit.shape,
            "n_critical": fit and fit.n_critical,
            "n": n.round(1).tolist(),
            "flow": flow.round().tolist(),
        },
    }
    return {k: round(v, 3) if isinstance(v, float) else v for k, v in facts.items()}, fit
