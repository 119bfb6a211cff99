"""The NFD: its points, its fit and its peak."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from calibration.nfd_fit import NfdFit, readable
from calibration.result import Calibration
from sumogate.reports.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    RED,
    chart,
    colour,
    legend,
    panels,
)
from sumogate_base.units import Array, Flags

_MAX_POINTS = 5000
_AXES = {"xlabel": "accumulation n, from detectors (veh)", "ylabel": "circulating flow (veh/h)"}


def draw_cubic(axes: Axes, fit: NfdFit, ink: str = INK) -> None:
    """Draw the curve of `fit` on `axes` in the colour `ink`, with its plateau if it has one."""
    cubic, level = fit.cubic(), fit.nfd()
    n = np.linspace(0, cubic.n_limit, 200)
    style = ":" if fit.n_level else "-"
    axes.plot(n, list(map(cubic.circulating_flow, n)), style, color=ink, label="fitted cubic")
    if fit.n_level:
        axes.plot(n, list(map(level.circulating_flow, n)), color=ink, label="fitted plateau")


def draw_fit(
    axes: Axes,
    fit: NfdFit,
    n: Array,
    flow: Array,
    unit: str = "veh/h",
    loading: Flags | None = None,
) -> None:
    """On `axes`, the `fit` of `n` and `flow`, in `unit`, with the `loading` points apart."""
    shown = np.random.default_rng(0).random(len(n)) < _MAX_POINTS / len(n)
    parts = [("fitted points", BLUE, shown)]
    if loading is not None:
        parts = [("loading", BLUE, shown & loading), ("unloading", ORANGE, shown & ~loading)]
    for label, ink, rows in (part for part in parts if part[2].any()):
        axes.scatter(n[rows], flow[rows], s=12, color=ink, alpha=0.6, linewidths=0, label=label)
    draw_cubic(axes, fit)
    title = "still rising, with no peak within the data"
    if fit.n_level is not None and fit.n_level_interval is not None:
        interval = "where it levels off, 95 % interval"
        axes.axvspan(*fit.n_level_interval, color=GREEN, alpha=0.15, linewidth=0, label=interval)
        level = f"{readable(fit.level_flow or 0)} {unit}".strip()
        title = f"a plateau of {level} from n = {readable(fit.n_level)}"
    if fit.n_critical is not None and fit.n_critical_interval is not None:
        axes.axvspan(*fit.n_critical_interval, color=RED, alpha=0.15, linewidth=0)
        axes.axvline(fit.n_critical, color=RED, label="critical, with 95 % interval")
        capacity = f"{readable(fit.capacity or 0)} {unit}".strip()
        title = f"critical accumulation {readable(fit.n_critical)}, capacity {capacity}"
    axes.set(title=f"R² {fit.r_squared:.3f}, {title}")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)


@chart
def calibration_chart(regions: Mapping[str, Calibration]) -> Figure:
    """A panel for each of the `regions`, which are given by name. A single one has none."""
    figure, grid = _region_panels(len(regions))
    for axes, (name, calibration) in zip(grid, regions.items(), strict=True):
        n, flow, fitted = (np.array(calibration.points[own]) for own in ("n", "flow", "fitted"))
        out, label = fitted == 0, "unloading or gridlock"
        axes.scatter(n[out], flow[out], s=12, color=GREY, linewidths=0, label=label)
        draw_fit(axes, calibration.fit, n[~out], flow[~out])
        if calibration.set_point is not None:
            axes.axvline(calibration.set_point, color=GREEN, linestyle="--", label="set point")
        if name:  # a panel is too narrow for one line
            axes.set_title(f"{name}: " + axes.get_title().replace(", ", "\n", 1), fontsize="small")
        axes.set(**_AXES)
    legend(figure)
    return figure


@chart
def modes_chart(modes: Mapping[str, Mapping[str, Calibration]]) -> Figure:
    """Each region's NFDs under these `modes` of the junctions, over each other."""
    names = list(dict.fromkeys(name for regions in modes.values() for name in regions))
    figure, grid = _region_panels(len(names))
    for index, (mode, regions) in enumerate(modes.items()):
        for name, calibration in regions.items():
            axes, ink, nfd = grid[names.index(name)], colour(index), calibration.nfd
            n, flow, fitted = (np.array(calibration.points[own]) for own in ("n", "flow", "fitted"))
            axes.scatter(n[fitted == 1], flow[fitted == 1], 10, color=ink, alpha=0.4, linewidths=0)
            path = np.linspace(0, calibration.fit.cubic().n_limit, 200)
            axes.plot(path, list(map(nfd.circulating_flow, path)), color=ink, label=mode)
            if calibration.set_point is not None:
                axes.axvline(calibration.set_point, color=ink, linestyle="--", linewidth=0.8)
    for axes, name in zip(grid, names, strict=True):
        axes.set(title=name, xlim=(0, None), ylim=(0, None), **_AXES)
    legend(figure)
    return figure


def _region_panels(count: int) -> tuple[Figure, list[Axes]]:
    return panels(count, 2, 4.0 if count == 1 else 3.2, share=False)
