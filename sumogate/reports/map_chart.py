"""The network with its region and gates."""

from collections.abc import Iterable
from itertools import cycle

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from networks.city import City
from sumogate.reports.canvas import BLUE, GREEN, GREY, ORANGE, RED, chart, legend, panels
from sumogate.reports.gate_labels import label_centres

_REGION_INKS = (BLUE, GREEN, "#cc79a7", "#7b61c9", "#8c6d31", "#56b4e9")


@chart
def map_chart(city: City, ungated: Iterable[str] = ()) -> Figure:
    """The region and gates of `city`, with the entries that are `ungated`."""
    edges, gates = city.network.edges, city.scenario.gates
    storage = [edge for gate in gates for edge in gate.edges]
    corners = np.array([point for name in (*city.region, *storage) for point in edges[name].shape])
    size = np.ptp(corners, axis=0) + 100
    low, high = corners.min(axis=0) - 0.08 * size, corners.max(axis=0) + 0.08 * size
    figure, (axes,) = panels(height_in=float(np.clip(8 * size[1] / size[0], 4, 7.5)))
    for names, colour, width, label in (
        (list(edges), GREY, 0.7, "other roads"),
        *(
            (sorted(part.region), ink, 1.3, part.region_name or "protected region")
            for part, ink in zip(city.parts, cycle(_REGION_INKS))
        ),
        (storage, ORANGE, 2.5, "gate and its storage"),
    ):
        shapes = [edges[name].shape for name in names]
        axes.add_collection(LineCollection(shapes, colors=colour, linewidths=width, label=label))
    if open_ends := [edges[name].shape[-1] for name in ungated]:
        axes.scatter(*np.array(open_ends).T, marker="x", color=RED, zorder=3, label="ungated entry")
    axes_pt = 72 * 5 / 6 * figure.get_size_inches()  # about five sixths of the figure
    point_m = float(((high - low) / axes_pt).max())
    lines = [np.array(edges[gate.edges[0]].shape) for gate in gates]
    centres = label_centres(
        ((line[-1], line[0], 20 * point_m) for line in lines),
        (6 + 5 * max((len(gate.id) for gate in gates), default=0)) * point_m,
        14 * point_m,
    )
    low, high = np.min([low, *centres], axis=0), np.max([high, *centres], axis=0)
    for gate, line, centre in zip(gates, lines, centres, strict=True):
        axes.plot(*line[-1], "o", color=ORANGE, markersize=4)
        axes.annotate(
            gate.id,
            line[-1],
            xytext=tuple(centre),
            arrowprops={"arrowstyle": "-", "linewidth": 0.5, "shrinkA": 0},
            ha="center",
            va="center",
            fontsize=8,
            bbox={"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": ORANGE},
        )
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), xlabel="x (m)", ylabel="y (m)")
    axes.set_aspect("equal")
    legend(figure)
    return figure
