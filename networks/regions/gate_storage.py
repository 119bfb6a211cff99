"""Whether a perimeter's gates have room for a queue, and which outline nearby would have more."""

from dataclasses import dataclass
from pathlib import Path

import shapely

from networks.demand.turn_flows import START, Turns
from networks.regions.gate_finder import Perimeter, find_gates
from networks.regions.outline_file import covered_edges
from networks.scenario import VEHICLE_SPACING_M, Gate
from networks.signals.schedules import Signal
from networks.sumo_files.road_network import Network
from networks.sumo_files.street_names import gate_name, junction_name, road_name
from sumogate_base.files import write_csv

LITTLE_VEH = 10.0  # an ordinary red light fills this
AMPLE_VEH = 20.0  # what a lane brings in a period of 180 s, at 400 veh/h
_OTHER_TRAFFIC = 0.2  # of the gate's own; less is not worth a warning
_SHIFTS_M = (60, 120, 200, 300, 450, -60, -120, -200)
_NAMED = 2  # gates in a note
_WORTH_MOVING = 0.15  # of the inflow


@dataclass(frozen=True)
class Room:
    """A gate holds `clear_veh` before its queue reaches `junction`, which `others` use too."""

    gate: Gate
    inflow: int
    clear_veh: float
    junction: str = ""
    others: int = 0
    off_map: bool = False  # its queue runs on past the map's edge, and blocks nobody on the way


def gate_room(network: Network, turns: Turns, gate: Gate) -> Room:
    """Of `gate`, in a `network` whose demand takes these `turns`."""
    own = {k.target for k in network.links_of_signal[gate.signal] if k.index in gate.links}
    inflow, metres = sum(turns[gate.edges[0], target] for target in own), 0.0
    for edge in (network.edges[name] for name in gate.edges):
        metres += sum(lane.length for lane in edge.car_lanes)
        # Whoever shares an approach with the queue's tail, and is bound elsewhere, waits in it.
        sources = {link.source for link in network.links_into[edge.id] if not link.u_turn}
        ways = {(k.source, k.target) for name in sources for k in network.links_out_of[name]}
        others = sum(turns[way] for way in ways if way[1] != edge.id)
        if others > _OTHER_TRAFFIC * inflow:
            return Room(gate, inflow, metres / VEHICLE_SPACING_M, edge.start, others)
    feeders = network.links_into[gate.edges[-1]]
    from_streets = sum(turns[way] for way in {(k.source, k.target) for k in feeders})
    at_the_edge = from_streets <= _OTHER_TRAFFIC * turns[START, gate.edges[-1]]
    return Room(gate, inflow, gate.storage_veh, off_map=at_the_edge)


def held_share(network: Network, turns: Turns, perimeter: Perimeter, held_veh: float = 0) -> float:
    """The share of the inflow that the gates of `perimeter` can hold without blocking others.

    Each gate's inflow, by the `turns` in `network`, counts by the part of its queue that it has
    room for. That queue is its share of `held_veh`, and at least an ample one.
    """
    region = perimeter.region
    outside = (n for (a, b), n in turns.items() if b in region and a not in region and a != START)
    rooms = [gate_room(network, turns, gate) for gate in perimeter.gates]
    gated, held = max(1, sum(room.inflow for room in rooms)), 0.0
    for room in rooms:
        queue_veh = max(AMPLE_VEH, held_veh * room.inflow / gated)
        held += room.inflow * (1.0 if room.off_map else min(1.0, room.clear_veh / queue_veh))
    return min(1.0, held / max(1, sum(outside)))


def inside_share(turns: Turns, region: set[str]) -> float:
    """The share of a `region`'s traffic, by its `turns`, that starts in it and passes no gate."""
    joining = {(a, b): n for (a, b), n in turns.items() if b in region and a not in region}
    inside = sum(n for (source, _), n in joining.items() if source == START)
    return inside / max(1, sum(joining.values()))


def doubts(network: Network, rooms: list[Room]) -> list[str]:
    """Sentences that count the gates with too little of these `rooms`, and name the worst."""
    lines, of_all = [], f"of {len(rooms)} gates"
    if small := [own for own in rooms if own.gate.storage_veh < LITTLE_VEH and not own.off_map]:
        worst = sorted(small, key=lambda room: -room.inflow)[:_NAMED]
        listed = "; ".join(
            f"gate {gate_name(network, own.gate.id, own.gate.edges[0])}" for own in worst
        )
        lines.append(
            f"Too little storage, under {LITTLE_VEH:g} vehicles, at {len(small)} {of_all}. "
            f"The busiest: {listed}."
        )
    if blocking := [r for r in rooms if r.junction and r.inflow and r.clear_veh < AMPLE_VEH]:
        listed = "; ".join(
            f"gate {room.gate.id} blocks {junction_name(network, room.junction)} from "
            f"{room.clear_veh:.0f} vehicles"
            for room in sorted(blocking, key=lambda room: (-room.others, room.junction))[:_NAMED]
        )
        lines.append(
            f"Queues will block other traffic at {len(blocking)} {of_all}. The worst: {listed}."
        )
    return lines


def write_rooms(network: Network, rooms: list[Room], path: Path) -> None:
    """To `path`, a table of the gates in `network` that have these `rooms`."""
    header = ["gate", "street", "edge", "signal", "vehicles", "storage_veh"]
    header += ["blocks_street", "blocks_junction", "blocks_from_veh", "blocks_vehicles"]
    rows = []
    for room in rooms:
        gate, junction = room.gate, room.junction
        place = gate.id, road_name(network, gate.edges[0]), gate.edges[0], gate.signal
        blocked = junction_name(network, junction), junction, round(room.clear_veh, 1), room.others
        rows.append([*place, room.inflow, gate.storage_veh, *(blocked if junction else [""] * 4)])
    write_csv(path, header, rows)


def better_outline(
    network: Network, signals: dict[str, Signal], turns: Turns, perimeter: Perimeter
) -> tuple[set[str], str] | None:
    """The edges of a wider or tighter outline than `perimeter`, if one is better, and why."""
    edges = [network.edges[name] for name in sorted(perimeter.region)]
    corners = shapely.MultiPoint([network.junctions[n] for e in edges for n in (e.start, e.end)])
    hull, present = corners.convex_hull, held_share(network, turns, perimeter)
    best, best_share = None, present + _WORTH_MOVING
    most_inside = inside_share(turns, perimeter.region) + _WORTH_MOVING
    for shift_m in _SHIFTS_M:
        region = covered_edges([hull.buffer(shift_m)], network)
        # An outline past the map's edge has few entries, but only because trips start inside it.
        if 2 * len(region) < len(edges) or inside_share(turns, region) > most_inside:
            continue
        other = find_gates(network, signals, region, turns)
        if other.gates and (share := held_share(network, turns, other)) > best_share:
            storage = sum(gate.storage_veh for gate in other.gates)
            reason = (
                f"An outline {abs(shift_m)} m further {'out' if shift_m > 0 else 'in'} has "
                f"{len(other.gates)} gates that store {storage:,.0f} vehicles, and room for "
                f"{100 * share:.0f} % of the inflow instead of {100 * present:.0f} %."
            )
            best, best_share = (region, reason), share
    return best
