"""The two live plots in sumo-gui: n against the set point, and the point on the NFD.

Several regions share them, each in its own colour.
"""

import math
from collections.abc import Sequence
from itertools import chain, cycle

import numpy as np

from bridge.gui.screen_layout import LINE_PX, WindowLayout
from bridge.run_setup import RunSetup
from bridge.sumo.connection import Sumo
from controllers.perimeter.model import Observation

Colour = tuple[int, int, int, int]
Points = Sequence[Sequence[float]]
_INK, _GREY, _BLUE = (40, 40, 40, 255), (168, 173, 179, 255), (0, 114, 178, 255)
_GREEN, _RED = (0, 158, 115, 255), (213, 94, 0, 255)
REGION_INKS = {  # last come those that a region's fill has too, for its load
    "blue": _BLUE,
    "pink": (204, 121, 167, 255),
    "black": _INK,
    "brown": (140, 109, 49, 255),
    "orange": (230, 159, 0, 255),
    "green": _GREEN,
}
_LEFT_PX, _WIDTH_PX, _HEIGHT_PX = 64.0, 226.0, 170.0


class _Plot:
    def __init__(self, sumo: Sumo, layout: WindowLayout, name: str, bottom_px: float) -> None:
        self._sumo, self._layout, self._name, self._bottom_px = sumo, layout, name, bottom_px
        self._drawn: set[str] = set()
        self._limits = np.ones(2)

    def _place(self, x_px: float, y_px: float) -> tuple[float, float]:
        return self._layout.place(_LEFT_PX + x_px, self._bottom_px + y_px)

    def frame(self, title: str, x_title: str, x_top: float, y_top: float) -> None:
        self._limits = np.array([x_top, y_top])
        self.line("axes", [(0, y_top), (0, 0), (x_top, 0)], _INK, 1.2)
        texts = [
            (title, _WIDTH_PX / 2, _HEIGHT_PX + 1.3 * LINE_PX),
            (x_title, _WIDTH_PX / 2, -LINE_PX),
            ("0", -8, -LINE_PX),
            (f"{x_top:,.0f}", _WIDTH_PX, -LINE_PX),
            (f"{y_top:,.0f}", -28, _HEIGHT_PX),
        ]
        for number, (text, *pixel) in enumerate(texts):
            name = f"sumogate.{self._name}.{number}"
            if name not in self._drawn:
                anchor = self._layout.anchor(self._place(*pixel))
                self._sumo.poi.add(name, *anchor, (0, 0, 0, 0), layer=300)
                self._drawn.add(name)
            self._sumo.poi.setParameter(name, "label", text)

    def line(self, name: str, points: Points, colour: Colour, width_px: float = 2.0) -> None:
        pixels = np.reshape(points, (-1, 2)) / self._limits * [_WIDTH_PX, _HEIGHT_PX]
        self._shape(name, pixels.tolist(), colour, width_px)

    def dot(self, name: str, point: Sequence[float], colour: Colour) -> None:
        x, y = (point / self._limits * [_WIDTH_PX, _HEIGHT_PX]).tolist()
        turns = np.linspace(0, 2 * math.pi, 13).tolist()
        self._shape(name, [(x + 5 * math.cos(t), y + 5 * math.sin(t)) for t in turns], colour, 0)

    def _shape(self, name: str, pixels: Points, colour: Colour, width_px: float) -> None:
        """Filled, if it has no width."""
        if len(pixels) < 2:
            return
        name, shape = f"sumogate.{self._name}.{name}", [self._place(*own) for own in pixels]
        if name in self._drawn:
            self._sumo.polygon.setShape(name, shape)
            return
        width = max(width_px, 1) * self._layout.pixel_m / 2
        self._sumo.polygon.add(
            name, shape, colour, not width_px, layer=200 + len(self._drawn), lineWidth=width
        )
        self._drawn.add(name)


class LivePlots:
    """Draws n over time and the NFD into the running `sumo`, where `layout` leaves room."""

    def __init__(self, sumo: Sumo, layout: WindowLayout, setup: RunSetup) -> None:
        self._time, self._nfd = _Plot(sumo, layout, "time", 275), _Plot(sumo, layout, "nfd", 35)
        self._minutes = min(setup.duration_s, 7200) / 60
        models = setup.gating.model.regions if setup.gating else ()
        self._marks = [own.set_point for own in models]
        self._curves = [own.curve if own else [] for _, own in setup.regions]
        self._seen: list[list[tuple[float, float, float]]] = [[] for _ in setup.regions]

    def show(self, observation: Observation) -> None:
        for seen, own in zip(self._seen, observation.regions, strict=True):
            if math.isfinite(own.accumulation + own.circulating_flow):
                seen.append((own.time_s / 60, own.accumulation, own.circulating_flow))
        paths, several = [[own[1:] for own in seen] for seen in self._seen], len(self._seen) > 1
        points = chain([(max(self._marks, default=10), 10)], *self._curves, *paths)
        most_n, most_flow = (float(f"{1.15 * top:.2g}") for top in np.max(list(points), axis=0))
        minutes = max(self._minutes, 30 * math.ceil(observation.time_s / 1800))
        marked = ", and the set points (level)" if several else ", and the set point in green"
        self._time.frame("n" + marked * bool(self._marks), "minutes", minutes, most_n)
        self._nfd.frame("flow (veh/h) on the NFD", "n", most_n, most_flow)
        for index, ink in zip(range(len(paths)), cycle(REGION_INKS.values())):
            tag = f".{index}" * bool(index)
            faint = (*ink[:3], 110)
            curve_ink, mark_ink, dot_ink = (faint, ink, ink) if several else (_GREY, _GREEN, _RED)
            self._nfd.line(f"curve{tag}", self._curves[index], curve_ink)
            for mark in self._marks[index : index + 1]:
                self._time.line(f"mark{tag}", [(0, mark), (minutes, mark)], mark_ink)
                self._nfd.line(f"mark{tag}", [(mark, 0), (mark, most_flow)], mark_ink)
            series = [own[:2] for own in self._seen[index]]
            for plot, path in ((self._time, series), (self._nfd, paths[index])):
                plot.line(f"path{tag}", path, ink)
                if path:
                    plot.dot(f"dot{tag}", path[-1], dot_ink)
