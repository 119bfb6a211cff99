"""The grid generator: uneven blocks, two-stage signals, an exit on every side, and gates."""

import re
import tempfile
import xml.etree.ElementTree as ET
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from controllers.macroscopic.paper_case import STORAGE_SHARES
from controllers.settings import ControlSettings
from networks.generators.grid_spec import GridSpec
from networks.scenario import (
    VEHICLE_SPACING_M,
    Demand,
    DetectorSettings,
    Gate,
    Region,
    Scenario,
    Simulation,
)
from networks.scenario_file import FILE_NAME, write_scenario
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network
from networks.sumo_files.sumocfg import write_options
from sumogate_base.xml_files import add, write_xml

Cell = tuple[int, int]
SPEED_M_S = 13.89
EXIT_M = 80.0
POCKET_M = 30.0  # of a gate's turning lanes
_LONGEST_DRAWN_M = 400.0  # a longer gate is drawn shorter than it is, to keep the map compact
AMBER_S, ALL_RED_S, MIN_GREEN_S = 3, 2, 5
CYCLE_S, SHORT_CYCLE_S = 90, 60
_SIDES: tuple[Cell, ...] = ((0, 1), (1, 0), (0, -1), (-1, 0))  # clockwise from north
_SUMO_OPTIONS = {
    "net-file": "grid.net.xml",
    "time-to-teleport": "300",
    "device.rerouting.probability": "1",
    "device.rerouting.period": "120",
    # Trips are routed as they enter; routing the waiting ones again and again only costs time.
    "device.rerouting.pre-period": "0",
    "device.rerouting.adaptation-interval": "10",
    "device.rerouting.adaptation-steps": "18",
}


@dataclass(frozen=True)
class _Entry:
    number: int
    cell: Cell
    side: int
    lanes: int
    storage_m: float
    cycle_s: int

    @property
    def roads(self) -> list[tuple[str, int, float]]:
        """(edge, lanes, length), from the stop line back.

        One full turning lane blocks all arrivals while the others stand empty. So they are short,
        and the queue stands in the single lane that leads to them.
        """
        name = f"gate{self.number}"
        if self.lanes == 1:
            return [(name, 1, max(POCKET_M, self.storage_m))]
        rest_m = max(POCKET_M, round(self.storage_m - self.lanes * POCKET_M, 1))
        return [(name, self.lanes, POCKET_M), (f"{name}.queue", 1, rest_m)]


def sumo_options(spec: GridSpec) -> dict[str, str]:
    return _SUMO_OPTIONS | {"device.rerouting.probability": f"{spec.rerouting_share:g}"}


def build_grid(spec: GridSpec, name: str, folder: Path) -> Scenario:
    random = np.random.default_rng(spec.seed)
    grid = _Grid(spec, random)
    options = sumo_options(spec)
    grid.convert(folder / options["net-file"])
    write_options(options, folder / "grid.sumocfg")
    network = read_network(folder / options["net-file"])
    weights = 1 + spec.gate_spread * random.permutation(np.linspace(-1, 1, spec.gates))
    gates = []
    for entry in grid.entries:
        edges = tuple(name for name, _, _ in entry.roads)
        metres = sum(lanes * length_m for _, lanes, length_m in entry.roads)
        gates.append(
            Gate(
                id=str(entry.number),
                signal=_node(entry.cell),
                links=tuple(sorted(link.index for link in network.links_out_of[edges[0]])),
                edges=edges,
                storage_veh=round(metres / VEHICLE_SPACING_M, 1),
                min_green_s=MIN_GREEN_S,
                max_green_s=_stage_green(grid.cycle(entry.cell)),
            )
        )
    scenario = Scenario(
        path=folder / FILE_NAME,
        name=name,
        simulation=Simulation("grid.sumocfg", spec.duration_s),
        regions=(Region(tuple(edge for edge in network.edges if edge.startswith("J"))),),
        gates=tuple(gates),
        control=ControlSettings(),
        detectors=DetectorSettings(),
        demand=Demand(
            tuple(gate.edges[-1] for gate in gates),
            tuple((weights / (weights.mean() or 1) * spec.gate_veh_h).round().tolist()),
            spec.ramp_s,
            spec.peak_s,
            spec.inside_veh_h,
            spec.end_inside_share,
        ),
    )
    write_scenario(scenario)
    return scenario


def _node(cell: Cell) -> str:
    return f"J{cell[0]}.{cell[1]}"


def _stage_green(cycle_s: int) -> int:
    return cycle_s // 2 - AMBER_S - ALL_RED_S


def _entries(spec: GridSpec) -> list[_Entry]:
    """Gates spread clockwise from the south-west, one a junction while there is room."""
    east, north = spec.centres * spec.columns - 1, spec.rows - 1
    sides = (
        [((0, y), 3) for y in range(spec.rows)],
        [((x, north), 0) for x in range(east + 1)],
        [((east, y), 1) for y in range(north, -1, -1)],
        [((x, 0), 2) for x in range(east, -1, -1)],
    )
    share_corners = spec.gates > 2 * (east + north)
    places = [place for side in sides for place in (side if share_corners else side[:-1])]
    shares = np.resize(STORAGE_SHARES, spec.gates)
    entries = []
    for index, share in enumerate(shares):
        cell, side = places[index * len(places) // spec.gates]
        corner = cell[0] in (0, east) and cell[1] in (0, north)  # has two ways in, not three
        lanes = 1 if share < 4.5 else 2 if share < 10 or corner else 3
        length = spec.storage_veh * share / shares.sum() * VEHICLE_SPACING_M
        cycle = CYCLE_S if index < round(spec.gates * 11 / 15) else SHORT_CYCLE_S
        entries.append(_Entry(index + 1, cell, side, lanes, round(float(length), 1), cycle))
    return entries


class _Grid:
    """netconvert's four input files, filled junction by junction."""

    def __init__(self, spec: GridSpec, random: np.random.Generator) -> None:
        self.spec = spec
        self.entries = _entries(spec)
        self.nodes, self.edges = ET.Element("nodes"), ET.Element("edges")
        self.connections, self.signals = ET.Element("connections"), ET.Element("tlLogics")
        widths, heights = (
            random.uniform(spec.min_block_m, spec.max_block_m, count - 1).round()
            for count in (spec.centres * spec.columns, spec.rows)
        )
        widths[spec.columns - 1 :: spec.columns] = spec.gap_m
        xs, ys = np.cumsum([0, *widths]), np.cumsum([0, *heights])
        self.places = {(i, j): (x, y) for i, x in enumerate(xs) for j, y in enumerate(ys)}
        for cell in self.places:
            self._junction(cell, int(random.integers(spec.max_offset_s + 1)))

    def cycle(self, cell: Cell) -> int:
        return next((entry.cycle_s for entry in self.entries if entry.cell == cell), CYCLE_S)

    def _edge(self, name: str, start: str, end: str, lanes: int) -> ET.Element:
        values = {"id": name, "from": start, "to": end, "numLanes": lanes, "speed": SPEED_M_S}
        return add(self.edges, "edge", values)

    def _junction(self, cell: Cell, offset_s: int) -> None:
        here, (x, y), lanes = _node(cell), self.places[cell], self.spec.lanes
        add(self.nodes, "node", {"id": here, "x": x, "y": y, "type": "traffic_light"})
        incoming: dict[int, tuple[str, int]] = {}
        outgoing: dict[int, str] = {}
        for side, (dx, dy) in enumerate(_SIDES):
            neighbour = (cell[0] + dx, cell[1] + dy)
            if neighbour in self.places:
                outgoing[side] = f"{here}-{_node(neighbour)}"
                incoming[side] = (f"{_node(neighbour)}-{here}", lanes)
                self._edge(outgoing[side], here, _node(neighbour), lanes)
                continue
            out = outgoing[side] = f"exit{cell[0]}.{cell[1]}{'NESW'[side]}"
            add(self.nodes, "node", {"id": out, "x": x + dx * EXIT_M, "y": y + dy * EXIT_M})
            self._edge(out, here, out, lanes)
            for entry in self.entries:
                if (entry.cell, entry.side) == (cell, side):
                    self._gate(entry)
                    incoming[side] = (entry.roads[0][0], entry.lanes)
        self._signal(cell, offset_s, incoming, outgoing)

    def _gate(self, entry: _Entry) -> None:
        (x, y), (dx, dy) = self.places[entry.cell], _SIDES[entry.side]
        end, reach = _node(entry.cell), 10.0
        for name, lanes, length_m in entry.roads:
            reach += min(length_m, _LONGEST_DRAWN_M)
            place = {"id": name, "x": x + dx * reach, "y": y + dy * reach}
            add(self.nodes, "node", place | {"radius": 1, "keepClear": "false"})
            road = self._edge(name, name, end, lanes)
            road.set("length", str(length_m))
            # Solid lines. A queued driver who reroutes into a full lane blocks the gate.
            for lane in range(lanes):
                solid = dict.fromkeys(("changeLeft", "changeRight"), "emergency")
                add(road, "lane", {"index": lane, **solid})
            for lane in range(entry.lanes) if end != _node(entry.cell) else ():
                way = {"from": name, "to": end, "fromLane": 0, "toLane": lane}
                add(self.connections, "connection", way)
            end = name

    def _signal(
        self,
        cell: Cell,
        offset_s: int,
        incoming: dict[int, tuple[str, int]],
        outgoing: dict[int, str],
    ) -> None:
        logic = add(
            self.signals,
            "tlLogic",
            {"id": _node(cell), "type": "static", "programID": "0", "offset": offset_s},
        )
        greens: list[tuple[int, str]] = []
        for side, (edge, lanes) in incoming.items():
            targets = {turn: outgoing[(side + turn) % 4] for turn in (_RIGHT, _STRAIGHT, _LEFT)}
            if edge.startswith("gate"):
                targets = {turn: to for turn, to in targets.items() if not to.startswith("exit")}
            for turn, lane, to_lane in _turning_lanes(list(targets), lanes, self.spec.lanes):
                values: dict[str, object] = {"from": edge, "to": targets[turn]}
                values |= {"fromLane": lane, "toLane": to_lane}
                add(self.connections, "connection", values)
                add(
                    self.signals,
                    "connection",
                    values | {"tl": _node(cell), "linkIndex": len(greens)},
                )
                greens.append((side % 2, "g" if turn == _LEFT else "G"))
        for stage in (0, 1):
            green = "".join(light if own == stage else "r" for own, light in greens)
            add(logic, "phase", {"duration": _stage_green(self.cycle(cell)), "state": green})
            add(logic, "phase", {"duration": AMBER_S, "state": re.sub("[Gg]", "y", green)})
            add(logic, "phase", {"duration": ALL_RED_S, "state": "r" * len(green)})

    def convert(self, target: Path) -> None:
        parts = {"n": self.nodes, "e": self.edges, "x": self.connections, "i": self.signals}
        with tempfile.TemporaryDirectory() as scratch:
            arguments = ["--no-turnarounds", "-o", "net.xml"]
            for flag, root in parts.items():
                write_xml(root, Path(scratch, f"{flag}.xml"))
                arguments += [f"-{flag}", f"{flag}.xml"]
            call("netconvert", arguments, Path(scratch))
            # Parsing drops netconvert's dated header, so one specification gives one file.
            net = ET.parse(Path(scratch, "net.xml")).getroot()
        _join_gates_directly(net)
        write_xml(net, target)


def _join_gates_directly(net: ET.Element) -> None:
    """A driver who reroutes on the way into a turning lane would be stranded in the wrong one."""
    for element in list(net):
        if (element.get("id") or element.get("from", "")).startswith(":gate"):
            net.remove(element)
        elif element.get("via", "").startswith(":gate"):
            del element.attrib["via"]
        elif element.get("intLanes", "").startswith(":gate"):
            element.set("intLanes", "")


_LEFT, _STRAIGHT, _RIGHT = 1, 2, 3  # quarter turns clockwise from the side of arrival


def _turning_lanes(turns: list[int], lanes: int, to_lanes: int) -> list[tuple[int, int, int]]:
    """(turn, lane, lane entered) for turns given from right to left. No two ways merge."""
    if lanes <= to_lanes:
        ways = [(_STRAIGHT, lane, lane) for lane in range(lanes)]
        ways = [(_RIGHT, 0, 0), *ways, (_LEFT, lanes - 1, to_lanes - 1)]
        return [way for way in ways if way[0] in turns]
    # Wider than the streets: the leftmost turn gets a lane to itself, then the next one does.
    return [
        (turn, max(0, lanes - len(turns) + place), to_lanes - 1 if turn == _LEFT else 0)
        for place, turn in enumerate(turns)
    ]
