"""A centre inside a larger street network, where a gate's queue blocks other people.

It is made as a stranger's city would be: plain SUMO files with their own demand, whose gates the
importer's rules find.
"""

import tempfile
import xml.etree.ElementTree as ET
from collections import Counter
from itertools import product
from pathlib import Path

import numpy as np

from controllers.settings import ControlSettings
from networks.generators.grid import ALL_RED_S, AMBER_S, CYCLE_S, SPEED_M_S, sumo_options
from networks.generators.grid_spec import GridSpec
from networks.generators.random_flows import Stream, write_flows
from networks.regions.gate_finder import find_gates
from networks.scenario import DetectorSettings, Region, Scenario, Simulation
from networks.scenario_file import FILE_NAME, write_scenario
from networks.signals.schedules import read_signals
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network
from networks.sumo_files.sumocfg import write_options
from sumogate_base.xml_files import add, write_xml

CONFIG, _DEMAND = "grid.sumocfg", "grid.rou.xml"
_ENTRY_M = 120.0
_RING_LANES, _RING_SPEED_M_S = 2, 16.67


def build_ring(spec: GridSpec, name: str, folder: Path) -> Scenario:
    """Write the scenario of `spec`, called `name`, in `folder`."""
    random = np.random.default_rng(spec.seed)
    options = sumo_options(spec) | {"route-files": _DEMAND, "end": str(spec.duration_s)}
    _write_network(spec, random, folder / options["net-file"])
    write_options(options, folder / CONFIG)
    network = read_network(folder / options["net-file"])
    edges = list(network.edges.values())
    centre = [edge.id for edge in edges if edge.start[0] == edge.end[0] == "J"]
    entries = [edge.id for edge in edges if edge.start[0] == "E"]
    exits = [edge.id for edge in edges if edge.end[0] == "E"]
    perimeter = find_gates(network, read_signals(options, folder, 0.0), set(centre), Counter())
    inbound, share = spec.gate_veh_h * len(perimeter.gates), spec.end_inside_share
    streams = [
        Stream(entries, centre, inbound),
        Stream(entries, exits, spec.through_veh_h),
        Stream(centre, centre, share * spec.inside_veh_h),
        Stream(centre, exits, (1 - share) * spec.inside_veh_h),
    ]
    write_flows(spec, streams, random, folder / _DEMAND)
    scenario = Scenario(
        path=folder / FILE_NAME,
        name=name,
        simulation=Simulation(CONFIG, spec.duration_s),
        regions=(Region(tuple(centre)),),
        gates=tuple(perimeter.gates),
        control=ControlSettings(),
        detectors=DetectorSettings(),
        demand=None,
    )
    write_scenario(scenario)
    return scenario


def _write_network(spec: GridSpec, random: np.random.Generator, target: Path) -> None:
    """Junctions are J in the centre, R around it, and E at the ends of the roads from outside."""
    outer = [_ENTRY_M, *[spec.outer_block_m] * spec.surround]
    xs, ys = (
        np.cumsum([0, *outer, *random.uniform(spec.min_block_m, spec.max_block_m, n), *outer[::-1]])
        .round()
        .tolist()
        for n in (spec.columns - 1, spec.rows - 1)
    )

    def depth(cell: tuple[int, int]) -> int:
        return min(cell[0], cell[1], len(xs) - 1 - cell[0], len(ys) - 1 - cell[1])

    def node(cell: tuple[int, int]) -> str:
        kind = "J" if depth(cell) > spec.surround else "R" if depth(cell) else "E"
        return f"{kind}{cell[0]}.{cell[1]}"

    nodes, edges, used = ET.Element("nodes"), ET.Element("edges"), {}
    for (i, j), (di, dj) in product(product(range(len(xs)), range(len(ys))), ((1, 0), (0, 1))):
        ends = (i, j), (i + di, j + dj)
        depths = sorted(map(depth, ends))
        if depths[0] < 0 or not depths[1]:
            continue
        around = depths[0] == depths[1] <= spec.surround
        road = {"numLanes": spec.lanes, "speed": SPEED_M_S}
        road |= {"numLanes": _RING_LANES, "speed": _RING_SPEED_M_S} if around else {}
        for start, end in (map(node, ends), map(node, ends[::-1])):
            add(edges, "edge", {"id": f"{start}-{end}", "from": start, "to": end, **road})
        used.update(dict.fromkeys(ends))
    for cell in used:
        kind = "traffic_light" if depth(cell) else "priority"
        add(nodes, "node", {"id": node(cell), "x": xs[cell[0]], "y": ys[cell[1]], "type": kind})
    times = {"cycle": CYCLE_S, "yellow": AMBER_S, "allred": ALL_RED_S, "left-green": 0}
    with tempfile.TemporaryDirectory() as scratch:
        write_xml(nodes, Path(scratch, "n.xml"))
        write_xml(edges, Path(scratch, "e.xml"))
        arguments = ["-n", "n.xml", "-e", "e.xml", "--no-turnarounds", "-o", "net.xml"]
        arguments += [f"--tls.{name}.time={seconds}" for name, seconds in times.items()]
        call("netconvert", arguments, Path(scratch))
        # Parsing drops netconvert's dated header, so one specification gives one file.
        write_xml(ET.parse(Path(scratch, "net.xml")).getroot(), target)
