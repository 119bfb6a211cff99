"""What sumo-gui shows of a run. It only draws, so results equal those of a headless run."""

import math
import shutil
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from itertools import cycle
from pathlib import Path

import numpy as np
import shapely
from PIL import Image

from bridge.gui.live_plots import REGION_INKS, Colour, LivePlots
from bridge.gui.screen_layout import LINE_PX, WINDOW_PX, WindowLayout
from bridge.loop import Loop
from bridge.run_setup import RunSetup
from bridge.signals.metering import meters
from bridge.sumo.connection import Sumo
from controllers.perimeter.model import Observation
from sumogate_base.xml_files import add, write_xml

_VIEW = "View #0"
_STEP_DELAY_MS = 20  # an hour takes a little over a minute
_TICK_MS = 15_000
_MAX_FRAMES = 120
_FRAME_MS = 200
_MAX_READ = 6  # regions whose n is written out
_READOUT_PX = 520  # above the plots
_POINTER = (123, 97, 201, 255)
_KEY = ("# gate", "% queue over storage", "s green a cycle", "cars: red stand, blue move")
_CLEAR, _INK = (0, 0, 0, 0), (40, 40, 40, 255)
_SHORTER, _LONGER, _AS_PLANNED = (86, 180, 233, 200), (204, 121, 167, 200), (150, 150, 150, 120)
_LOAD_COLOURS = np.array([(60, 170, 100), (60, 170, 100), (245, 190, 40), (220, 50, 40)])
_SPEED_COLOURS = {0.0: "200,0,0", 4.0: "235,130,0", 8.0: "0,150,90", 14.0: "0,80,220"}


def _colour(load: float, marks: tuple[float, ...], alpha: int) -> Colour:
    """Green, amber and red as `load` passes the marks; grey without an estimate."""
    if math.isnan(load):
        return 150, 150, 150, alpha
    red, green, blue = (int(np.interp(load, marks, channel)) for channel in _LOAD_COLOURS.T)
    return red, green, blue, alpha


def _of_region(name: str, index: int) -> str:
    return f"{name}.{index}" if index else name


def _title(gate: str) -> str:
    return f"#{gate}" if len(gate) <= 9 else f"#{gate[:7]}.."


class Window:
    """The view of a run of `setup` under `controller`. With `film`, it is saved there as a GIF."""

    def __init__(self, setup: RunSetup, controller: str, film: Path | None) -> None:
        self._setup, self._controller, self._film = setup, controller, film
        self._frames = Path()
        self._readout: list[str] = []
        self._shots = 0
        self._frame_s = max(30.0, min(setup.duration_s, 7200) / _MAX_FRAMES)
        self.wake_ms: float = 0
        self._layout = WindowLayout(setup.city)
        self._labelled: set[str] = set()

    def arguments(self, folder: Path) -> list[str]:
        self._frames = folder / "frames"
        if self._film:
            self._frames.mkdir(parents=True)
        folder.mkdir(parents=True, exist_ok=True)
        _write_view(folder / "view.xml", self._layout.size_m)
        return [
            *("--gui-settings-file", "view.xml", "--start", "--quit-on-end"),
            *("--delay", "0" if self._film else str(_STEP_DELAY_MS)),
            *("--window-size", "{},{}".format(*WINDOW_PX), "--window-pos", "0,0"),
        ]

    def watch(self, loop: Loop) -> None:
        """Redraw as the clock of `loop` goes on."""
        self._loop = loop
        loop.clock.actors.append(self)

    def act(self, now_ms: int) -> None:
        loop, period_ms = self._loop, 1000 * self._setup.city.scenario.control.period_s
        into_ms = (now_ms - loop.clock.begin_ms) % period_ms
        if not into_ms:
            self._show(loop.sumo, loop.observation, loop.greens_s)
        self._tick(loop.sumo, loop.clock.elapsed_s)
        self.wake_ms = now_ms + min(_TICK_MS, period_ms - into_ms)

    def _draw(self, sumo: Sumo) -> None:
        city, layout, size = self._setup.city, self._layout, self._layout.size_m
        edges = city.network.edges
        # The roads into a neighbour are drawn as gates, and would make the two outlines overlap.
        hulls, storage = [], {name for gate in city.scenario.gates for name in gate.edges}
        for part in city.parts:
            roads = shapely.MultiLineString(
                [edges[name].shape for name in part.region - storage or part.region]
            )
            hulls.append(shapely.concave_hull(roads.segmentize(50), 0.5))
        for index, (hull, ink) in enumerate(zip(hulls, cycle(REGION_INKS.values()))):
            around = sum(other.area > hull.area for other in hulls)  # a core lies over its ring
            outline = list(hull.buffer(0.015 * size, quad_segs=3).simplify(1).exterior.coords)
            name, layer = _of_region("sumogate.region", index), around - len(hulls) - 19
            sumo.polygon.add(name, outline, _CLEAR, fill=True, layer=layer)
            name, colour = _of_region("sumogate.outline", index), ink if len(hulls) > 1 else _INK
            sumo.polygon.add(name, outline, colour, layer=-19, lineWidth=size / 500)
        wishes = []
        for gate in city.scenario.gates:
            line = [point for name in reversed(gate.edges) for point in edges[name].shape]
            sumo.polygon.add(
                f"sumogate.gate.{gate.id}", line, _CLEAR, layer=-10, lineWidth=size / 90
            )
            # Near the tail of the queue, unless that is far from the stop line.
            queue = shapely.LineString([*line[::-1], line[0]])
            anchor = shapely.get_coordinates(queue.interpolate(0.2 * size))[0]
            wishes.append((anchor, layout.label_size([_title(gate.id), "100%", "open"])))
        places = zip(city.scenario.gates, wishes, layout.free_places(wishes), strict=True)
        for gate, (anchor, extent), centre in places:
            if centre is None:
                continue
            self._labelled.add(gate.id)
            end = np.clip(anchor, centre - extent / 2, centre + extent / 2)
            pointer, width = [tuple(anchor), tuple(end)], layout.pixel_m / 2
            sumo.polygon.add(
                f"sumogate.pointer.{gate.id}", pointer, _POINTER, layer=-9, lineWidth=width
            )
            # SUMO centres a label only if it has one line.
            for row in range(3):
                x, y = layout.anchor(centre + np.array([0, (1 - row) * LINE_PX * layout.pixel_m]))
                sumo.poi.add(f"sumogate.gate.{gate.id}.{row}", x, y, _CLEAR, layer=300)
        for name in self._loop.junctions:
            ends = [edges[link.source].end for link in city.network.links_of_signal[name]]
            centre = np.mean([city.network.junctions[end] for end in ends], axis=0)
            disc = list(shapely.Point(centre).buffer(size / 45, quad_segs=5).exterior.coords)
            sumo.polygon.add(f"sumogate.junction.{name}", disc, _CLEAR, fill=True, layer=-5)
        sumo.poi.add("sumogate.readout", *layout.place(16, _READOUT_PX), _CLEAR, layer=300)
        sumo.gui.setBoundary(_VIEW, *layout.boundary)
        self._plots = LivePlots(sumo, layout, self._setup)

    def _show(self, sumo: Sumo, observation: Observation, greens_s: dict[str, float]) -> None:
        """At the start of a period: the latest estimates, and the greens just ordered."""
        if not self._readout:
            self._draw(sumo)
        self._plots.show(observation)
        setup, self._readout = self._setup, []
        for index, (seen, ink) in enumerate(zip(observation.regions, cycle(REGION_INKS))):
            (city, calibration), n = setup.regions[index], seen.accumulation
            critical = calibration.n_critical if calibration else None
            set_point = setup.gating.model.regions[index].set_point if setup.gating else None
            load = n / (critical or set_point or city.jam_accumulation / 4)
            colour = _colour(load, (0, 0.5, 1, 1.4), 90)
            sumo.polygon.setColor(_of_region("sumogate.region", index), colour)
            marks = {"vehicles n": n, "set point": set_point, "critical": critical}
            if city.region_name:
                marks = {f"n in {city.region_name[:14]} ({ink})": n} if index < _MAX_READ else {}
            self._readout += [
                f"{name}: {'unknown' if math.isnan(value) else f'{value:.0f}'}"
                for name, value in marks.items()
                if value is not None
            ]
        gates = zip(setup.city.scenario.gates, self._loop.plans, observation.queues, strict=True)
        for gate, plan, queue in gates:
            name, share = f"sumogate.gate.{gate.id}", queue / gate.storage_veh
            green = "open"
            if plan and meters(setup.city, gate, plan, greens_s.get(gate.id, math.inf)):
                green = f"{greens_s[gate.id]:.0f} s"
            sumo.polygon.setColor(name, _colour(share, (0, 0.1, 0.5, 0.85), 110))
            texts = (_title(gate.id), f"{100 * share:.0f}%", green) * (gate.id in self._labelled)
            for row, text in enumerate(texts):
                sumo.poi.setParameter(f"{name}.{row}", "label", text)

    def _show_junctions(self, sumo: Sumo) -> list[str]:
        """Colour each adapted signal by its latest stage, and return the lines of the key."""
        stages = {name: own.sequencer for name, own in self._loop.junctions.items()}
        for name, own in stages.items():
            colour = _SHORTER if own.stage_ms < own.planned_ms else _LONGER
            same = own.following_plan or own.stage_ms == own.planned_ms
            sumo.polygon.setColor(f"sumogate.junction.{name}", _AS_PLANNED if same else colour)
        if not stages:
            return []
        shown_s, planned_s = (
            np.mean([(s.stage_ms, s.planned_ms) for s in stages.values()], 0) / 1000
        )
        return [
            *(" ", f"signals: {self._setup.city.scenario.control.mode}"),
            f"stages: {shown_s:.0f} s (plan {planned_s:.0f} s)",
            *("blue disc: shorter", "pink disc: longer"),
        ]

    def _tick(self, sumo: Sumo, elapsed_s: float) -> None:
        title = [
            f"controller: {self._controller.partition('@signals')[0]}",
            f"time: {elapsed_s // 60:.0f} min",
        ]
        lines = [*title, " ", *self._readout, " ", *_KEY, *self._show_junctions(sumo)]
        sumo.poi.setParameter("sumogate.readout", "label", "\n".join(lines))
        if self._film and elapsed_s >= (self._shots + 1) * self._frame_s:
            self._shots += 1
            sumo.gui.screenshot(_VIEW, f"{self._frames.name}/{self._shots:06d}.png")

    def save(self) -> None:
        """Join the frames into the animation."""
        if self._film is None:
            return
        paths = sorted(self._frames.glob("*.png"))
        frames = _readable(paths[:: 1 + len(paths) // (_MAX_FRAMES + 1)])
        if (first := next(frames, None)) is not None:
            self._film.parent.mkdir(parents=True, exist_ok=True)
            first.save(self._film, save_all=True, append_images=frames, duration=_FRAME_MS, loop=0)
        shutil.rmtree(self._frames)


def _readable(paths: list[Path]) -> Iterator[Image.Image]:
    size = None
    for path in paths:
        try:
            with Image.open(path) as image:
                size = size or image.size  # the window may have been resized
                yield image.convert("RGB").resize(size).quantize(128, Image.Quantize.FASTOCTREE)
        except OSError:
            continue  # the window was closed while this one was written


def _write_view(path: Path, size_m: float) -> None:
    root = ET.Element("viewsettings")
    scheme = add(root, "scheme", {"name": "sumogate"})
    add(scheme, "background", {"backgroundColor": "white"})
    roads = add(
        scheme,
        "edges",
        {
            "showLinkDecals": 0,
            "showLinkRules": 1,
            "showRails": 0,
            "widthExaggeration": max(1.0, size_m / 600),
        },
    )
    junctions = add(scheme, "junctions", {"junctionMode": 0})
    for parent in (roads, junctions):
        colours = add(parent, "colorScheme", {"name": "uniform"})
        add(colours, "entry", {"color": "175,178,182", "name": "road" if parent is roads else ""})
    looks: dict[str, object] = {"vehicleMode": 8, "vehicleQuality": 1, "showBlinker": 0}
    vehicles = add(
        scheme,
        "vehicles",
        looks | {"vehicle_minSize": 0, "vehicle_exaggeration": max(1.0, size_m / 350)},
    )
    speeds = add(vehicles, "colorScheme", {"name": "by speed", "interpolated": 1})
    for speed, colour in _SPEED_COLOURS.items():
        add(speeds, "entry", {"color": colour, "threshold": speed})
    add(scheme, "additionals", {"add_minSize": 100, "add_exaggeration": 0})
    text = {
        "show": 1,
        "size": 64,
        "color": "black",
        "bgColor": "255,255,255,0",
        "constantSize": 1,
    }
    add(
        scheme,
        "pois",
        {"poiTextParam": "label", "poi_minSize": 0, **{f"poiText_{k}": v for k, v in text.items()}},
    )
    add(scheme, "legend", {"showSizeLegend": 0})
    write_xml(root, path)
