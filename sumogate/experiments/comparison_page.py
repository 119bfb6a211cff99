"""The report of a comparison."""

import math
from pathlib import Path
from typing import Any

from controllers.settings import PLAN
from networks.city import City, open_city
from networks.scenario_file import read_scenario
from networks.sumo_files.street_names import gate_name
from sumogate.experiments.arm_charts import equity_chart, tts_chart
from sumogate.experiments.comparison_tables import Comparison
from sumogate.experiments.ranking import answer
from sumogate.experiments.run_store import read_index
from sumogate.experiments.verdict import (
    Arm,
    arms_by_scale,
    comparison_cautions,
    overview,
    with_interval,
)
from sumogate.reports.glossary import EQUITY, GATING, controller_terms
from sumogate.reports.map_chart import map_chart
from sumogate.reports.nfd_charts import calibration_chart, modes_chart
from sumogate.reports.page import Page
from sumogate.runs.cautions import CUT_OFF, UNSAFE
from sumogate.runs.replay import add_replay
from sumogate.runs.result_files import RunResult
from sumogate.runs.run_charts import add_run_charts
from sumogate.runs.run_page import add_impacts
from sumogate.scenarios.calibration_file import stored_calibrations

_MAX_PANELS = 12
_DETAILS = (
    ("RQB (veh)", "rqb_veh", ",.0f"),
    ("throughput (veh/h)", "throughput_veh_h", ",.0f"),
    ("mean gate delay (s)", "gate_delay_mean_s", ",.0f"),
    ("worst gate delay (s)", "gate_delay_worst_s", ",.0f"),
    ("gates full, summed (s)", "gate_overflow_s", ",.0f"),
)
_ERRORS = (("error of n", "n_error"), ("error of queues", "queue_error"))


def write_comparison_page(comparison: Comparison) -> Path:
    folder, by_scale = comparison.folder, arms_by_scale(comparison)
    city = open_city(read_scenario(folder / read_index(folder)["scenario"]))
    calibrations = stored_calibrations(city)
    fits = {mode: [own.fit for own in regions.values()] for mode, regions in calibrations.items()}
    page = Page(folder, f"Perimeter control on {city.scenario.name}", city.provenance)
    doubts = comparison_cautions(comparison)
    # Only unsafe signals come before the answer, because they void it.
    if unsafe := [line for line in doubts if line.startswith(UNSAFE)]:
        page.lead(unsafe)
    for scale, arms in by_scale.items():
        if list(by_scale) != [1.0]:
            page.heading(f"Demand × {scale:g}")
        page.lead(answer(arms))
        page.table(overview(arms))
    for line in doubts[len(unsafe) :]:
        page.text(line)
    if comparison.runs["seed"].nunique() > 1:
        page.note(
            "TTS is the total time spent. Figures are means over the seeds, with 95 % intervals. "
            "Those of changes are paired by seed, and not adjusted for multiple comparisons."
        )
    page.terms(controller_terms(comparison.runs["controller"].unique()) | GATING | EQUITY)
    named = comparison.runs["controller"].str.contains("@signals=")
    others = comparison.runs.loc[~named & (comparison.runs["status"] == "complete"), "folder"]
    for name in others.tolist()[:1] if "signals" not in comparison.swept else ():
        signals = RunResult.load(folder / name).summary["settings"].get("signals", PLAN)
        if signals != PLAN:
            page.note(f"Unless a controller's name says otherwise, the signals ran {signals}.")
    if (comparison.runs["state"] == "truth").any():
        page.note("Controllers saw the true accumulation and queues, not detector estimates.")
    seeds = {seed for own in calibrations.values() for one in own.values() for seed in one.seeds}
    if reused := sorted(seeds & set(comparison.runs["seed"])):
        page.note(f"Seeds {', '.join(map(str, reused))} were also used to calibrate.")
    lost = comparison.runs[comparison.runs["status"] != "complete"]
    if len(lost):
        page.heading(f"Runs without a result: {len(lost)} of {len(comparison.runs)}")
        rows = lost[["controller", "seed", "scale", "error"]].astype(str).to_numpy().tolist()
        page.table([["controller", "seed", "scale", "cause"], *rows], words=True)

    for scale, arms in by_scale.items():
        suffix, at = (f"-x{scale:g}", f" at demand × {scale:g}") if len(by_scale) > 1 else ("", "")
        if scale == max(by_scale):
            page.heading(f"Replay{at}")
            add_replay(page, _replayed(arms, folder))
        page.heading(f"Where the time goes, and who waits{at}")
        page.figure(f"tts{suffix}", tts_chart(arms), "Total time spent, by where it was spent.")
        if city.scenario.gates:
            page.figure(
                f"equity{suffix}",
                equity_chart(arms),
                "Efficiency against equity: lower left is better. Spread is the standard "
                "deviation across gates.",
            )
        page.table(_details(arms))
        summaries = {
            arm.label: [RunResult.load(folder / name).summary for name in arm.runs["folder"]]
            for arm in arms
        }
        add_impacts(page, summaries)
        if junctions := _junctions(arms, folder):
            page.heading("At the junctions", 3)
            page.table(junctions)
        if city.scenario.gates:
            page.heading("Each gate's mean and worst delay (s)", 3)
            page.table(_gate_delays(arms, folder, city))
        page.heading(f"Inside the runs{at}")
        runs = {
            _first_label(arm): RunResult.load(folder / arm.runs["folder"].iloc[0])
            for arm in arms[:_MAX_PANELS]
        }
        which = "Each controller's first seed" + (
            f", for the first {_MAX_PANELS}." if len(arms) > _MAX_PANELS else "."
        )
        add_run_charts(page, runs, fits, suffix, which)

    page.heading("The network and its calibration")
    whose = "regions and their" if len(city.parts) > 1 else "region and its"
    page.figure("map", map_chart(city), f"The protected {whose} {len(city.scenario.gates)} gates.")
    if len(calibrations) > 1:
        caption = "The NFD under each way of running the junctions. Dashes mark the set points."
        page.figure("nfd-modes", modes_chart(calibrations), caption)
    for index, (mode, regions) in enumerate(calibrations.items()):
        caption = f"Signals: {mode}. " * (list(calibrations) != [PLAN]) + " ".join(
            f"{name}: " * bool(name) + own.fit.describe() for name, own in regions.items()
        )
        page.figure(f"nfd-{mode}" if index else "nfd", calibration_chart(regions), caption)
    return page.write()


def _replayed(arms: list[Arm], folder: Path) -> dict[str, RunResult]:
    """Each arm's first seed: the baseline, and then from the best on."""
    ranked = sorted(arms, key=lambda arm: (arm.baseline is not None, arm.mean("tts_veh_h")))
    return {
        _first_label(arm): RunResult.load(folder / arm.runs["folder"].iloc[0])
        for arm in ranked[:_MAX_PANELS]
    }


def _first_label(arm: Arm) -> str:
    first = arm.runs.iloc[0]
    return f"{arm.name}, seed {first['seed']}" + (f" {CUT_OFF}" if first["cut_off"] else "")


def _percent(share: float | None) -> str:
    return "" if share is None or math.isnan(share) else f"{100 * share:.1f} %"


def _details(arms: list[Arm]) -> list[list[str]]:
    rows = [["controller", *(column[0] for column in (*_DETAILS, *_ERRORS))]]
    for arm in arms:
        figures = (
            with_interval(arm.mean(name), arm.width(name), form) for _, name, form in _DETAILS
        )
        rows.append([arm.label, *figures, *(_percent(arm.mean(name)) for _, name in _ERRORS)])
    return rows


def _junctions(arms: list[Arm], folder: Path) -> list[list[str]]:
    """A header and a row an arm, or nothing if no signal was adapted."""
    rows = []
    for arm in arms:
        seeds = [RunResult.load(folder / name).summary for name in arm.runs["folder"]]

        def mean(key: str, seeds: list[dict[str, Any]] = seeds) -> str:
            values = [own[key] for own in seeds if own.get(key) is not None]
            return f"{sum(values) / len(values):,.0f}" if values else ""

        adapted = seeds[0].get("signals_adapted", 0)
        red = f"{max(own['longest_red_s'] for own in seeds):.0f}" if adapted else ""
        rows.append([arm.label, str(adapted), red, mean("bus_delay_s"), mean("walk_delay_s")])
    header = [
        "controller",
        "signals adapted",
        "longest red (s)",
        "bus delay (s)",
        "walkers' delay (s)",
    ]
    return [header, *rows] if any(row[2] for row in rows) else []


def _gate_delays(arms: list[Arm], folder: Path, city: City) -> list[list[str]]:
    columns = []
    for arm in arms:
        seeds = [RunResult.load(folder / name).summary["gates"] for name in arm.runs["folder"]]
        names = [gate["gate"] for gate in seeds[0]]
        cells = [
            f"{sum(g['delay_mean_s'] for g in own) / len(own):,.0f} / "
            f"{max(g['delay_worst_s'] for g in own):,.0f}"
            for own in zip(*seeds, strict=True)
        ]
        columns.append([arm.label, *cells])
    roads = {gate.id: gate.edges[0] for gate in city.scenario.gates}
    names = [gate_name(city.network, name, roads.get(name)) for name in names]
    return [list(row) for row in zip(["gate", *names], *columns, strict=True)]
