"""Charts that set controllers side by side, as means over the seeds."""

import numpy as np
from matplotlib.figure import Figure

from sumogate.experiments.verdict import Arm
from sumogate.reports.canvas import (
    BLUE,
    GREY,
    INK,
    ORANGE,
    RED,
    chart,
    colour,
    legend,
    log_scale,
    panels,
)

_PARTS = (
    ("tts_region_veh_h", "in the region", BLUE),
    ("tts_gates_veh_h", "at the gates", ORANGE),
    ("tts_waiting_veh_h", "waiting to enter the network", RED),
    ("tts_elsewhere_veh_h", "elsewhere", GREY),
)
_MARKERS = "osD^v"


@chart
def tts_chart(arms: list[Arm]) -> Figure:
    """A bar of total time spent for each of the `arms`, split by where it was spent."""
    figure, (axes,) = panels(height_in=0.8 + 0.3 * len(arms))
    rows, left = np.arange(len(arms)), np.zeros(len(arms))
    for metric, label, shade in _PARTS:
        widths = np.array([arm.mean(metric) for arm in arms])
        axes.barh(rows, widths, left=left, color=shade, label=label)
        left += widths
    axes.errorbar(
        left, rows, xerr=[arm.width("tts_veh_h") for arm in arms], fmt="none", color=INK, capsize=3
    )
    axes.set_yticks(rows, [arm.label for arm in arms])
    axes.invert_yaxis()
    axes.set(xlabel="total time spent (veh·h)", xlim=(0, None))
    legend(figure)
    return figure


@chart
def equity_chart(arms: list[Arm]) -> Figure:
    """How unevenly each of the `arms` shares the delay among the gates."""
    figure, grid = panels(2, 2, 3.8, share=False)
    measures = {
        "gate_delay_spread_s": "spread of the gates' mean delays (s)",
        "gate_delay_gini": "Gini index of the gates' mean delays",
    }
    for axes, (metric, title) in zip(grid, measures.items(), strict=True):
        for index, arm in enumerate(arms):
            axes.errorbar(
                arm.mean(metric),
                arm.mean("tts_veh_h"),
                xerr=arm.width(metric),
                yerr=arm.width("tts_veh_h"),
                fmt=_MARKERS[index % len(_MARKERS)],
                color=colour(index),
                elinewidth=0.7,
                label=arm.label,
            )
        axes.set(xlabel=title, ylabel="total time spent (veh·h)", xlim=(0, None))
        axes.locator_params(axis="x", nbins=5)  # a Gini's long labels would touch
        totals = [arm.mean("tts_veh_h") for arm in arms]
        if max(totals) > 2 * min(totals) > 0:  # or a gridlocked run squeezes the rest together
            log_scale(axes)
    legend(figure, 4)
    return figure
