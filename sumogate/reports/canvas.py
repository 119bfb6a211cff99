"""The look shared by all charts. Figures are made without pyplot, so no window can open."""

import functools
import textwrap
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

WIDTH_IN = 9.0
INK, GREY, BLUE, ORANGE, GREEN, RED = (
    "#222222",
    "#a8adb3",
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#d55e00",
)
COLOURS = (INK, BLUE, ORANGE, GREEN, RED, "#cc79a7", "#56b4e9", "#8c6d31", "#7b61c9", "#888888")
_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "text.parse_math": False,  # a $ in a user's name stays a $
    "pdf.fonttype": 42,
    "svg.hashsalt": "sumogate",
}
P = ParamSpec("P")


def chart(draw: Callable[P, Figure]) -> Callable[P, Figure]:
    """Apply the style while drawing, and leave the user's own matplotlib settings alone."""

    @functools.wraps(draw)
    def styled(*args: P.args, **kwargs: P.kwargs) -> Figure:
        with mpl.rc_context(_STYLE):
            return draw(*args, **kwargs)

    return styled


def panels(
    count: int = 1, columns: int = 1, height_in: float = 4.0, share: bool = True
) -> tuple[Figure, list[Axes]]:
    """A figure of `count` panels in `columns`, each `height_in` high, which may `share` axes."""
    columns = min(columns, count)
    rows = -(-count // columns)
    figure = Figure(figsize=(WIDTH_IN, height_in * rows + 0.5), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, sharex=share, sharey=share).flat)
    for spare in range(count, len(axes)):
        axes[spare].remove()
        axes[spare - columns].tick_params(labelbottom=True)
    return figure, axes[:count]


def legend(figure: Figure, columns: int = 5) -> None:
    """One legend above all the panels."""
    entries = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(entries.values(), entries, loc="outside upper center", ncols=columns)


def log_scale(axes: Axes) -> None:
    """A logarithmic y axis with plain numbers on it."""
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    steps = (
        (1,) if high > 100 * low else (1, 2, 5) if high > 5 * low else (1, 1.5, 2, 3, 4, 5, 6, 7, 8)
    )
    axes.yaxis.set_major_locator(LogLocator(subs=steps))
    axes.yaxis.set_major_formatter("{x:,.0f}")
    axes.yaxis.set_minor_locator(NullLocator())


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def save(figure: Figure, path: Path, provenance: str = "") -> None:
    """To `path`. A picture that stands on no page bears its city's `provenance` at its foot."""
    undated = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(path.suffix)
    with mpl.rc_context(_STYLE):
        if provenance:
            figure.supxlabel(textwrap.fill(provenance, 120), fontsize=7)
        figure.savefig(path, dpi=150, metadata=undated)
