"""Charts of single runs, with a panel a run."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from calibration.nfd_fit import NfdFit
from controllers.settings import ControlSettings
from sumogate.reports.canvas import BLUE, GREEN, GREY, INK, RED, chart, legend, panels
from sumogate.reports.nfd_charts import draw_cubic
from sumogate.reports.page import Page
from sumogate.runs.result_files import RunResult, by_region

Runs = Mapping[str, RunResult]
Fits = Mapping[str, Sequence[NfdFit]]  # by the junctions' mode, and by region
_MAX_GATE_LABELS = 16


def _columns(runs: Runs) -> int:
    return 2 if len(runs) in (2, 4) else 3


def _title(label: str, region: str) -> str:
    return f"{region}: {label}" if region else label


@chart
def accumulation_chart(runs: Runs, region: int = 0) -> Figure:
    """The true and the estimated n of `runs` over time."""
    figure, grid = panels(len(runs), _columns(runs), 2.4)
    for axes, (label, run) in zip(grid, runs.items(), strict=True):
        figures, table = by_region(run)[region]
        axes.plot(table["time_s"] / 60, table["n_true"], color=INK, label="true")
        axes.plot(
            table["time_s"] / 60,
            table["n_estimated"],
            "o",
            color=BLUE,
            markersize=3,
            label="estimated",
        )
        if figures["set_point"]:
            axes.axhline(figures["set_point"], color=GREEN, linestyle="--", label="set point")
        if figures["n_critical"]:
            axes.axhline(figures["n_critical"], color=RED, linewidth=0.8, label="critical")
        axes.set_title(_title(label, figures["region"]))
    grid[0].set_ylim(bottom=0)
    figure.supxlabel("time (min)", fontsize=9)
    figure.supylabel("accumulation n (veh)", fontsize=9)
    legend(figure)
    return figure


def signals_variant(run: RunResult) -> str:
    """The name of the calibration that belongs to a `run`."""
    stored = run.summary["settings"]
    return ControlSettings(
        **{n: stored[n] for n in ("signals", "switch_ratio") if n in stored}
    ).variant


@chart
def nfd_path_chart(runs: Runs, fits: Fits, region: int = 0) -> Figure:
    """The path of each of the `runs` over the NFD. `fits` holds a curve for each junction mode."""
    figure, grid = panels(len(runs), _columns(runs), 2.4)
    for axes, (label, run) in zip(grid, runs.items(), strict=True):
        figures, table = by_region(run)[region]
        if own := fits.get(signals_variant(run)):
            draw_cubic(axes, own[region], GREY)
        n, flow = table["n_estimated"], table["circulating_flow"]
        axes.plot(n, flow, color=BLUE, linewidth=0.6)
        dots = axes.scatter(
            n, flow, c=table["time_s"] / 60, s=14, zorder=3, vmin=0, vmax=_last_minute(runs)
        )
        axes.set_title(_title(label, figures["region"]))
    figure.colorbar(dots, ax=grid, label="time (min)", aspect=35)
    figure.supxlabel("accumulation n, from detectors (veh)", fontsize=9)
    figure.supylabel("circulating flow (veh/h)", fontsize=9)
    return figure


def _last_minute(runs: Runs) -> float:
    return float(max(run.summary["simulated_s"] for run in runs.values())) / 60


def _by_gate_and_time(
    runs: Runs, tables: list[pd.DataFrame], top: float, colours: str, unit: str
) -> Figure:
    figure, grid = panels(len(runs), _columns(runs), 2.6)
    for axes, (label, run), table in zip(grid, runs.items(), tables, strict=True):
        gates = [gate["gate"] for gate in run.summary["gates"]]
        values = table["value"].to_numpy(float).reshape(-1, len(gates)).T
        extent = (0, table["time_s"].max() / 60, len(gates) - 0.5, -0.5)
        image = axes.imshow(
            values, colours, aspect="auto", interpolation="none", vmin=0, vmax=top, extent=extent
        )
        shown = range(0, len(gates), 1 + (len(gates) - 1) // _MAX_GATE_LABELS)
        axes.set_yticks(shown, [gates[index] for index in shown], fontsize=7)
        axes.set(title=label, xlim=(0, _last_minute(runs)))
    figure.colorbar(image, ax=grid, label=unit, aspect=35)
    figure.supxlabel("time (min)", fontsize=9)
    figure.supylabel("gate", fontsize=9)
    return figure


@chart
def queue_chart(runs: Runs) -> Figure:
    """The queues of `runs` as shares of their storage, by gate and time."""
    tables = [
        run.gates.assign(value=lambda t: t["queue_true"] / t["storage_veh"])
        for run in runs.values()
    ]
    return _by_gate_and_time(runs, tables, 1.0, "YlOrRd", "queue over storage")


@chart
def green_chart(runs: Runs) -> Figure:
    """The greens that `runs` showed, by gate and time."""
    tables = [run.gates.assign(value=lambda t: t["green_shown_s"]) for run in runs.values()]
    top = max(np.nan_to_num(table["value"].to_numpy(float)).max() for table in tables)
    return _by_gate_and_time(runs, tables, max(top, 1.0), "YlGn", "green shown (s a cycle)")


def add_run_charts(page: Page, runs: Runs, fits: Fits, suffix: str, which: str) -> None:
    runs = {label: run for label, run in runs.items() if len(run.region)}
    if not runs:
        page.text("No run lasted a whole control period, so there is nothing to draw over time.")
        return
    charts = []
    for index, (figures, _) in enumerate(by_region(next(iter(runs.values())))):
        tag, where = (
            (f"-{index + 1}", f" of {figures['region']}") if figures["region"] else ("", "")
        )
        charts += [
            (
                f"nfd-paths{tag}",
                nfd_path_chart(runs, fits, index),
                f"The path on the NFD{where}, a point a period"
                + (", over the calibrated curve" if fits else ""),
            ),
            (
                f"accumulation{tag}",
                accumulation_chart(runs, index),
                f"Accumulation{where}, estimated and true, as means over each period",
            ),
        ]
    if all(run.summary["gates"] for run in runs.values()):
        charts += [
            (
                "queues",
                queue_chart(runs),
                "Relative queues by gate and time. Vehicles that wait behind a full gate are not "
                "in them",
            ),
            ("greens", green_chart(runs), "Green times by gate and time, read back from SUMO"),
        ]
    for name, figure, caption in charts:
        page.figure(name + suffix, figure, f"{caption}. {which}")
