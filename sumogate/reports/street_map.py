"""What the interactive map shows, as the data that the scripts in `map/` draw."""

import base64
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from bridge.records.edge_counts import Streets
from networks.regions.gate_finder import Ungated
from networks.regions.outline_file import outline_of
from networks.scenario import VEHICLE_SPACING_M, Gate, Region
from networks.sumo_files.road_network import Edge, Network
from networks.sumo_files.street_names import road_name, with_id
from sumogate.reports.canvas import GREEN, INK, RED
from sumogate_base.units import Array

_REGION, _STORAGE, _QUIET = "#c4e0f2", "#d9cdf7", "#a8adb3"
_PARTS = (_REGION, "#c9ebd5", "#fbe3bd", "#f6cfe0", "#e4e3b4", "#bfe9e6")  # in turn
_SIMPLIFY_M = 0.5
_MAX_QUEUES = 200  # off the map; the longest are drawn


@dataclass(frozen=True)
class Scale:
    """Values are stored as bytes, `zero` + value / `step`, and coloured by class."""

    title: str
    unit: str
    step: float
    zero: int
    digits: int
    limits: Sequence[float]
    colours: Sequence[str]
    labels: Sequence[str]

    def stored(self, values: Array) -> Array:
        return np.asarray(np.clip(np.round(values / self.step) + self.zero, 0, 255))


PLAIN = Scale("", "", 1, 0, 0, (), ("#7d838a",), ())
DENSITY = Scale(
    "Vehicles, against what the street holds:",
    "% full",
    1,
    0,
    0,
    (10, 20, 40, 60, 80),
    (_QUIET, "#e9c46a", "#f4a03c", "#e8602c", "#c21e30", "#6b0a26"),
    ("under 10 %", "to 20", "to 40", "to 60", "to 80", "over 80"),
)


def change_scale(changes: Array) -> Scale:
    """For `changes` in vehicle-hours, of either sign."""
    most = max(float(np.abs(changes).max()), 0.01)
    small, large = (float(f"{share * most:.1g}") for share in (0.03, 0.25))
    return Scale(
        "Change of the time spent (veh·h):",
        "veh·h",
        most / 127,
        128,
        int(np.clip(2 - np.floor(np.log10(most)), 0, 4)),
        (-large, -small, small, large),
        ("#005a8f", "#56b4e9", _QUIET, "#f4a03c", "#b3261e"),
        (
            f"saves over {large:g}",
            f"over {small:g}",
            "little",
            f"loses over {small:g}",
            f"over {large:g}",
        ),
    )


def queue_spacing_m(edge: Edge) -> float:
    """The length that a vehicle adds to a queue on as many lanes as `edge` has."""
    return VEHICLE_SPACING_M / max(1, len(edge.car_lanes))


def _packed(values: Any, kind: str) -> str:
    return base64.b64encode(np.asarray(values).astype(kind).tobytes()).decode()


@dataclass
class StreetMap:
    network: Network
    scale: Scale = PLAIN
    begin_s: float = 0.0  # the clock at the first frame
    start_s: float = 0.0  # after that, of the frame shown first
    editable: bool = False
    close_up: bool = True  # opens on the region, and not on the whole network
    extras: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._index = {name: number for number, name in enumerate(self.network.edges)}
        # Single precision would lose metres of a projection's coordinates.
        self._origin = np.floor(np.min([e.shape[0] for e in self.network.edges.values()], axis=0))
        self._layers: list[dict[str, Any]] = []
        self._regions: list[dict[str, Any]] = []
        self._marks: list[dict[str, Any]] = []

    def _at(self, point: Sequence[float]) -> dict[str, float]:
        x, y = (np.array(point) - self._origin).round(1).tolist()
        return {"x": x, "y": y}

    def _road(self, edge: str) -> str:
        return with_id(road_name(self.network, edge), edge)

    def add_layer(
        self, values: Array, frame_s: float = 1.0, title: str = "", replay: object = None
    ) -> None:
        """A panel of `values`, with a row for each `frame_s` and a column an edge."""
        stored = _packed(self.scale.stored(values), "u1")
        frames = {"frames": len(values), "frame_s": frame_s}
        self._layers.append({"title": title, "values": stored, "replay": replay} | frames)

    def add_density(self, streets: Streets, title: str = "", replay: object = None) -> None:
        """A layer of the vehicles on `streets`, against their storage, and of those off the map."""
        edges = list(self.network.edges.values())
        storage = np.maximum(1.0, np.array([edge.lane_m for edge in edges]) / VEHICLE_SPACING_M)
        fill = np.minimum(100, 100 * streets.vehicles / storage)
        self.add_layer(fill, streets.frame_s, title, replay)
        longest = streets.waiting.max(axis=0, initial=0)
        queued = [at for at in np.argsort(-longest)[:_MAX_QUEUES].tolist() if longest[at] >= 1]
        self._layers[-1] |= {
            "waiting": streets.waiting.sum(axis=1).round().astype(int).tolist(),
            "off_map": [self._off_map(edges[at], streets.waiting[:, at]) for at in queued],
        }

    def _off_map(self, edge: Edge, waiting: Array) -> dict[str, Any]:
        shape = np.array(edge.shape)
        back = shape[0] - shape[-1]
        return self._at(shape[0]) | {
            "road": self._road(edge.id),
            "back": (back / (np.linalg.norm(back) or 1)).round(3).tolist(),
            "spacing_m": queue_spacing_m(edge),
            "vehicles": waiting.round().astype(int).tolist(),
        }

    def add_bottleneck(self, junction: str, text: str) -> None:
        place = self._at(self.network.junctions[junction])
        self._marks.append({"kind": "bottleneck", "text": text} | place)

    def add_region(
        self,
        edges: Iterable[str],
        gates: Sequence[Gate],
        ungated: Iterable[Ungated] = (),
        title: str = "",
        parts: Sequence[Region] = (),
    ) -> None:
        """A region's `edges`, `gates` and `ungated` entries, or those of several `parts` together.

        Where this is called more than once, the reader chooses by `title`.
        """
        names = sorted(edges)
        marks = [
            {
                "kind": "ungated",
                "text": f"Not gated: {self._road(entry.source)}, into {entry.target}\n"
                f"{100 * entry.inflow_share:.1f} % of the inflow\n{entry.reason}",
            }
            | self._at(self.network.edges[entry.source].shape[-1])
            for entry in ungated
        ]
        shown = parts if len(parts) > 1 else [Region(tuple(names), "")]
        self._regions.append(
            {
                "title": title,
                "roads": [self._index[name] for name in names],
                "gates": [self._gate(gate) for gate in gates],
                "marks": marks,
                "parts": [self._part(own, at) for at, own in enumerate(shown)],
            }
        )

    def _part(self, region: Region, index: int) -> dict[str, Any]:
        # A road into a neighbour ends in the neighbour, which the outline must leave out.
        corners = np.zeros((0, 2))
        if self.editable:
            corners = outline_of(region.edges, self.network, starts_only=bool(region.name))
        return {
            "name": region.name,
            "roads": [self._index[name] for name in region.edges],
            "colour": _PARTS[index % len(_PARTS)],
            "outline": (corners - self._origin).round(1).tolist(),
        }

    def _gate(self, gate: Gate) -> dict[str, Any]:
        shape = np.array(self.network.edges[gate.edges[0]].shape)
        back = shape[0] - shape[-1]
        return self._at(shape[-1]) | {
            "id": gate.id,
            "text": f"Gate {gate.id}{f' into {gate.into},' * bool(gate.into)} on "
            f"{self._road(gate.edges[0])}\n"
            f"stores {gate.storage_veh:,.0f} vehicles, at signal {gate.signal}",
            "roads": [self._index[name] for name in gate.edges],
            "back": (back / (np.linalg.norm(back) or 1)).round(2).tolist(),
        }

    def _key(self) -> list[tuple[str, str, str]]:
        scale, marks = self.scale, [*self._marks, *(m for r in self._regions for m in r["marks"])]
        key = [(scale.title, "", "")] * bool(scale.title)
        key += [(text, own, "") for text, own in zip(scale.labels, scale.colours, strict=False)]
        if self._regions:
            parts = (own for region in self._regions for own in region["parts"])
            key += dict.fromkeys((own["name"] or "region", own["colour"], "") for own in parts)
            key += [("a gate's storage", _STORAGE, "")]
        kinds = {mark["kind"] for mark in marks}
        key += [("ungated entry", INK, "dot")] * ("ungated" in kinds)
        key += [("◯ bottleneck", "", "")] * ("bottleneck" in kinds)
        if any(layer["replay"] for layer in self._layers):
            key += [("a gate's queue, of its storage", RED, ""), ("its green", GREEN, "")]
        if any(layer.get("off_map") for layer in self._layers):
            key += [("╍ a queue off the map", "", "")]
        return key

    def data(self) -> dict[str, Any]:
        edges, scale = list(self.network.edges.values()), self.scale
        lines = [shapely.LineString([*edge.shape, edge.shape[-1]]) for edge in edges]
        simple = shapely.simplify(lines, _SIMPLIFY_M)
        ends = [self.network.junctions[end] for edge in edges for end in (edge.start, edge.end)]
        quiet = scale.colours.index(_QUIET) if _QUIET in scale.colours else 0
        return self.extras | {
            "roads": {
                "names": list(self._index),
                "streets": [edge.street for edge in edges],
                "origin": self._origin.tolist(),
                "points": _packed(shapely.get_coordinates(simple) - self._origin, "<f4"),
                "firsts": _packed(np.cumsum([0, *shapely.get_num_coordinates(simple)]), "<u4"),
                "ends": _packed(np.array(ends) - self._origin, "<f4"),
            },
            "scale": vars(scale)
            | {
                "limits": scale.stored(np.array(scale.limits)).tolist(),
                "order": sorted(range(len(scale.colours)), key=lambda at: abs(at - quiet)),
            },
            "layers": self._layers or [{"frames": 1, "frame_s": 1}],
            "regions": self._regions,
            "marks": self._marks,
            "key": self._key(),
            "begin_s": self.begin_s,
            "start_s": self.start_s,
            "editable": self.editable,
            "close_up": self.close_up,
            "left_hand": self.network.left_hand,
        }
