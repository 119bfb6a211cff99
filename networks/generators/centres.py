"""Several centres in a row, with traffic between them and one peak after another.

The streets are those of one wide grid. A road between two centres belongs to the one that it
leaves, and ends at a gate into the other.
"""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np

from networks.generators.grid import build_grid, sumo_options
from networks.generators.grid_spec import GridSpec
from networks.generators.random_flows import Stream, write_flows
from networks.regions.gate_finder import find_perimeters
from networks.scenario import Region, Scenario
from networks.scenario_file import write_scenario
from networks.signals.schedules import read_signals
from networks.sumo_files.road_network import read_network
from networks.sumo_files.sumocfg import write_options
from sumogate_base.errors import InputError

_DEMAND = "grid.rou.xml"
_NAMES = {2: ("west", "east"), 3: ("west", "middle", "east")}


def build_centres(spec: GridSpec, name: str, folder: Path, one_region: bool = False) -> Scenario:
    """Write the scenario of `spec`, called `name`, in `folder`.

    With `one_region`, the same streets and demand have one region around all centres.
    """
    grid = build_grid(spec, name, folder)
    assert grid.demand is not None
    options = sumo_options(spec) | {"route-files": _DEMAND, "end": str(spec.duration_s)}
    write_options(options, grid.config_path)
    network = read_network(folder / options["net-file"])
    names = _NAMES.get(spec.centres) or [f"centre-{at + 1}" for at in range(spec.centres)]

    def centre_of(junction: str) -> str:
        return names[int(junction[1:].partition(".")[0]) // spec.columns]

    edges: dict[str, list[str]] = {own: [] for own in names}
    inner: dict[str, list[str]] = {own: [] for own in names}
    exits: dict[str, list[str]] = {own: [] for own in names}
    for edge in (edge for edge in network.edges.values() if edge.start.startswith("J")):
        home = centre_of(edge.start)
        (edges if edge.end.startswith("J") else exits)[home].append(edge.id)
        inner[home] += [edge.id] * (edge.end.startswith("J") and centre_of(edge.end) == home)

    streams = []
    for index, home in enumerate(names):
        entries = zip(grid.gates, grid.demand.entries, grid.demand.entry_veh_h, strict=True)
        sources = [([e], rate) for gate, e, rate in entries if centre_of(gate.signal) == home]
        if not sources:
            raise InputError(f"{name}: none of the {spec.gates} gates is at {home}. Raise gates.")
        for origins, rate in [*sources, (inner[home], spec.inside_veh_h)]:
            for goal in names:
                others = spec.crossing_share / (spec.centres - 1)
                bound = rate * (1 - spec.crossing_share if goal == home else others)
                inside, lag_s = bound * spec.end_inside_share, index * spec.lag_s
                streams.append(Stream(origins, inner[goal], inside, lag_s))
                streams.append(Stream(origins, exits[goal], bound - inside, lag_s))
    write_flows(spec, streams, np.random.default_rng([spec.seed, 1]), folder / _DEMAND)

    scenario = replace(grid, demand=None)
    if not one_region:
        signals, sets = read_signals(options, folder, 0.0), {n: set(edges[n]) for n in names}
        found = find_perimeters(network, signals, sets, Counter()).values()
        borders = [gate for own in found for gate in own.gates if gate.edges[0].startswith("J")]
        gates = [replace(gate, into=centre_of(gate.signal)) for gate in grid.gates]
        gates += [replace(g, id=str(at)) for at, g in enumerate(borders, len(gates) + 1)]
        regions = tuple(Region(tuple(edges[own]), own) for own in names)
        gates.sort(key=lambda gate: names.index(str(gate.into)))
        scenario = replace(scenario, regions=regions, gates=tuple(gates))
    write_scenario(scenario)
    return scenario
