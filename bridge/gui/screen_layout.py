"""Where things go in sumo-gui: a column for text and plots, and labels that cover no road."""

from collections.abc import Sequence

import numpy as np
import shapely

from networks.city import City
from sumogate_base.units import Array

WINDOW_PX = (1280, 960)
CANVAS_PX = np.array([1276.0, 776.0])  # what the menus and bars leave of it
COLUMN_PX, LINE_PX, LETTER_PX = 320.0, 14.0, 8.0
_MARGIN_PX = 56.0  # around the network, so that there is always room for labels
_CLEARANCE_PX, _GRID_PX = 5.0, 6.0


class WindowLayout:
    """Places the text, the plots and the labels around the roads of `city`."""

    def __init__(self, city: City) -> None:
        self._city = city
        self._roads = [
            shapely.LineString([*e.shape, e.shape[-1]]) for e in city.network.edges.values()
        ]
        low, high = np.reshape(shapely.total_bounds(self._roads), (2, 2))
        room_px = CANVAS_PX - [COLUMN_PX, 0] - 2 * _MARGIN_PX
        self.size_m = float(max(high - low))
        self.pixel_m = float(max((high - low + 1) / room_px))
        self._corner = (low + high) / 2 - self.pixel_m * (CANVAS_PX + np.array([COLUMN_PX, 0])) / 2

    def place(self, x_px: float, y_px: float) -> tuple[float, float]:
        """In the network's metres. Pixels count from the lower left."""
        x, y = (self._corner + self.pixel_m * np.array([x_px, y_px])).tolist()
        return x, y

    def anchor(self, centre: Sequence[float] | Array) -> tuple[float, float]:
        """Of a line of text around `centre`. SUMO writes it a line above its anchor."""
        return float(centre[0]), float(centre[1]) - LINE_PX * self.pixel_m

    @property
    def boundary(self) -> tuple[float, ...]:
        return (*self.place(0, 0), *self.place(*CANVAS_PX))

    def label_size(self, texts: Sequence[str]) -> Array:
        """The metres that these lines take."""
        pixels = LETTER_PX * max(map(len, texts)), LINE_PX * len(texts)
        return np.array([self.pixel_m * own for own in pixels])

    def free_places(self, wishes: Sequence[tuple[Array, Array]]) -> list[Array | None]:
        """For each wished centre and size, the nearest centre that is clear of roads and labels."""
        axes = np.arange(COLUMN_PX, CANVAS_PX[0], _GRID_PX), np.arange(0, CANVAS_PX[1], _GRID_PX)
        centres = self._corner + self.pixel_m * np.stack(np.meshgrid(*axes), -1).reshape(-1, 2)
        low, high = np.array(self.place(COLUMN_PX, 0)), np.array(self.place(*CANVAS_PX))
        roads, taken = shapely.STRtree(self._roads), list[tuple[Array, Array]]()
        lanes = max(len(edge.lanes) for edge in self._city.network.edges.values())
        clearance = _CLEARANCE_PX * self.pixel_m + 1.6 * lanes * max(1.0, self.size_m / 600)
        clear: dict[tuple[float, ...], Array] = {}
        places: list[Array | None] = []
        for wish, size in wishes:
            if tuple(size) not in clear:
                inside = centres[
                    ((centres >= low + size / 2) & (centres <= high - size / 2)).all(1)
                ]
                reach = size / 2 + clearance
                boxes = shapely.box(*(inside - reach).T, *(inside + reach).T)
                clear[tuple(size)] = np.delete(inside, roads.query(boxes, "intersects")[0], axis=0)
            free = clear[tuple(size)]
            for centre, other in taken:
                gap = (size + other) / 2 + 4 * self.pixel_m
                free = free[(np.abs(free - centre) >= gap).any(axis=1)]
            best = free[np.linalg.norm(free - wish, axis=1).argmin()] if len(free) else None
            places.append(best)
            taken += [] if best is None else [(best, size)]
        return places
