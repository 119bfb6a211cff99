"""The two live plots in sumo-gui: n against the set point, and the point on the NFD."""

import math
from collections.abc import Sequence

import numpy as np

from bridge.gui.screen_layout import LINE_PX, WindowLayout
from bridge.run_setup import RunSetup
from bridge.sumo.connection import Sumo
from controllers.perimeter.model import Observation

Colour = tuple[int, int, int, int]
Points = Sequence[Sequence[float]]
_INK, _GREY, _BLUE = (40, 40, 40, 255), (168, 173, 179, 255), (0, 114, 178, 255)
_GREEN, _RED = (0, 158, 115, 255), (213, 94, 0, 255)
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

    def dot(self, point: Sequence[float]) -> None:
        x, y = (point / self._limits * [_WIDTH_PX, _HEIGHT_PX]).tolist()
        turns = np.linspace(0, 2 * math.pi, 13).tolist()
        self._shape("dot", [(x + 5 * math.cos(t), y + 5 * math.sin(t)) for t in turns], _RED, 0)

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
        self._set_point = setup.gating.model.set_point if setup.gating else None
        self._curve: list[tuple[float, float]] = []
        if calibration := setup.calibration:
            path = np.linspace(0, calibration.fit.cubic().n_limit, 40).tolist()
            self._curve = [(n, calibration.nfd.circulating_flow(n)) for n in path]
        self._seen: list[tuple[float, float, float]] = []

    def show(self, observation: Observation) -> None:
        if math.isfinite(observation.accumulation + observation.circulating_flow):
            seen = observation.time_s / 60, observation.accumulation, observation.circulating_flow
            self._seen.append(seen)
        path, mark = [own[1:] for own in self._seen], self._set_point
        tops = np.max([(mark or 10, 10), *self._curve, *path], axis=0)
        most_n, most_flow = (float(f"{1.15 * top:.2g}") for top in tops)
        minutes = max(self._minutes, 30 * math.ceil(observation.time_s / 1800))
        self._time.frame(
            "n" + ", and the set point in green" * bool(mark), "minutes", minutes, most_n
        )
        self._nfd.frame("flow (veh/h) on the NFD", "n", most_n, most_flow)
        self._nfd.line("curve", self._curve, _GREY)
        if mark:
            self._time.line("mark", [(0, mark), (minutes, mark)], _GREEN)
            self._nfd.line("mark", [(mark, 0), (mark, most_flow)], _GREEN)
        for plot, points in ((self._time, [own[:2] for own in self._seen]), (self._nfd, path)):
            plot.line("path", points, _BLUE)
            if points:
                plot.dot(points[-1])
