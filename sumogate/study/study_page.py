"""The report of the paper's study."""

from itertools import product
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from controllers.macroscopic import paper_case as paper
from sumogate.reports.canvas import GREEN, GREY, RED, chart, colour, legend, log_scale, panels
from sumogate.reports.page import Page
from sumogate.study.claims import claim_rows
from sumogate.study.study_tables import HORIZON, Study, select

PLANTS = {"linear": "linear plant", "nfd": "cubic plant"}
_SHOWN = ("mgc", "cap", "mgc-nl")


def write_study_page(study: Study) -> Path:
    """Write the report into the folder of `study`, and return its path."""
    page = Page(study.folder, "The paper's study, on the macroscopic plant")
    claims = claim_rows(study)
    linear, cubic = (
        sum(row[column].startswith("Holds") for row in claims[1:]) for column in (1, 2)
    )
    page.lead(
        [
            f"Of {len(claims) - 1} claims tested, {linear} hold on the linear plant and "
            f"{cubic} on the cubic plant.",
            "The linear plant is the controller's own model, whose outflow grows with n for "
            "ever. The "
            "cubic plant is the paper's NFD, which gridlocks.",
        ]
    )
    page.note(
        "Mat Jusoh and Ampountolas, Multi-gated perimeter flow control for monocentric "
        "cities: Efficiency and equity, arXiv 2403.06312."
    )
    page.table(claims, words=True)
    page.heading("Gate TTS, beside the paper's table")
    page.text(
        "Mean TTS of a gate over 2 h, in veh·h. The paper's “no external demand” is read as "
        "nominal demand, "
        "d = q̂: with none at all, its queues could not last. The rows for zero demand take "
        "it literally."
    )
    page.table(_beside_paper(study))
    page.heading("Total TTS on the cubic plant (veh·h)")
    page.table(_totals(study))
    page.heading("Trajectories")
    for demand in ("nominal", "high"):
        page.figure(
            f"accumulation-{demand}",
            _accumulations(study, demand),
            f"Accumulation from each initial state, {demand} demand.",
        )
    page.figure(
        "gates",
        _gate_paths(study),
        "Relative queues and flows under MGC, a line a gate, from n = 7,000 with nominal demand.",
    )
    page.heading("TTS by gate")
    page.figure("gate-tts", _by_gate(study), "Each gate's TTS, from n = 7,000.")
    page.heading("The horizon")
    page.text(
        "The paper's cost also penalises n below the set point and flows below nominal. When it "
        "sees demand fall, MGC therefore keeps vehicles queued for later, and more so the further "
        "it looks ahead."
    )
    page.figure(
        "horizons",
        _horizons(study),
        "TTS and RQB of MGC against its horizon. Lines: solid nominal, dashed medium, "
        "dash-dotted high, dotted zero demand.",
    )
    page.heading("Inputs")
    page.table(_inputs(study), words=True)
    gates = study.gate_table.astype(float).map("{:,.0f}".format)
    page.table([list(gates.columns), *gates.to_numpy().tolist()])
    return page.write()


def _row(study: Study, column: str, **case: object) -> list[str]:
    return [f"{value:,.0f}" for value in select(study.results, horizon=HORIZON, **case)[column]]


def _beside_paper(study: Study) -> list[list[str]]:
    rows = [["controller and source", *(f"n0 = {n0:,}" for n0 in paper.INITIAL_STATES)]]
    for controller in study.results["controller"].unique():
        if controller in paper.GATE_TTS:
            rows.append([f"{controller}: the paper", *map(str, paper.GATE_TTS[controller])])
        for plant, demand in (("linear", "nominal"), ("nfd", "nominal"), ("nfd", "zero")):
            figures = _row(
                study, "tts_per_gate_veh_h", plant=plant, controller=controller, demand=demand
            )
            rows.append([f"{controller}: {PLANTS[plant]}, {demand} demand", *figures])
    return rows


def _totals(study: Study) -> list[list[str]]:
    rows = [["demand and controller", *(f"n0 = {n0:,}" for n0 in paper.INITIAL_STATES)]]
    for demand, controller in product(paper.DEMANDS, study.results["controller"].unique()):
        rows.append(
            [
                f"{demand}: {controller}",
                *_row(study, "tts_veh_h", plant="nfd", controller=controller, demand=demand),
            ]
        )
    return rows


def _inputs(study: Study) -> list[list[str]]:
    low, high = paper.FLOW_BOUNDS
    reconstructed = (
        f"Reconstructed, and not fitted to any result: {paper.TOTAL_STORAGE:,.0f} vehicles of "
        "storage in the paper's shares; "
        "nominal flows in proportion to the shares' square roots, adding up to the outflow "
        f"at the set point; bounds at {low:g} and {high:g} times nominal."
    )
    return [
        ["input", "origin"],
        [
            "Cubic, n_max, set point, slope 4.94 /h, w, r, c, T, initial states and queues, "
            "horizons, disturbance",
            "The paper.",
        ],
        [
            "Gate table (below; flows in veh/h)",
            reconstructed if study.reconstructed else "Your own.",
        ],
        [
            "Medium and high demand",
            f"Reconstructed: trapezoids over 2 h that peak at {paper.DEMAND_PEAKS['medium']:g} and "
            f"{paper.DEMAND_PEAKS['high']:g} times nominal. That is the paper's 25 % and 40 % "
            "of saturation flow if the "
            "nominal green is 40 % of the cycle. Controllers know the profile.",
        ],
        [
            "Disturbance",
            "Assumed uniform, on the cubic plant alone, with one draw shared by all controllers.",
        ],
        ["No control", "Assumed: nominal flows throughout, without the overflow rule."],
        [
            "mgc-nl",
            "Not in the paper. It fills the region up to 95 % of the critical accumulation.",
        ],
    ]


@chart
def _accumulations(study: Study, demand: str) -> Figure:
    figure, grid = panels(6, 3, 2.3)
    for axes, (plant, controller) in zip(grid, product(PLANTS, _SHOWN), strict=True):
        for index, n0 in enumerate(paper.INITIAL_STATES):
            path = select(
                study.trajectories, plant=plant, controller=controller, demand=demand, n0=n0
            )
            axes.plot(path["time_s"] / 60, path["n"], color=colour(index), label=f"n0 = {n0:,}")
        axes.axhline(paper.SET_POINT, color=GREEN, linestyle="--", linewidth=0.8, label="set point")
        axes.axhline(paper.NFD.n_critical or 0, color=RED, linewidth=0.8, label="critical")
        axes.set_title(f"{controller}, {PLANTS[plant]}")
    figure.supxlabel("time (min)", fontsize=9)
    figure.supylabel("accumulation n (veh)", fontsize=9)
    legend(figure, 6)
    return figure


@chart
def _gate_paths(study: Study) -> Figure:
    figure, grid = panels(4, 2, 2.3, share=False)
    kinds = {"relative_queue_": "queue over storage", "flow_": "flow (veh/h)"}
    for axes, (prefix, plant) in zip(grid, product(kinds, PLANTS), strict=True):
        path = select(study.trajectories, plant=plant, controller="mgc", demand="nominal", n0=7000)
        axes.plot(path["time_s"] / 60, path.filter(regex=f"^{prefix}"), linewidth=0.9)
        axes.set(title=PLANTS[plant], ylabel=kinds[prefix], xlabel="time (min)")
    return figure


@chart
def _by_gate(study: Study) -> Figure:
    figure, grid = panels(6, 3, 2.3, share=False)
    places = np.arange(1, len(study.gate_table) + 1)
    for axes, (plant, demand) in zip(
        grid, product(PLANTS, ("nominal", "medium", "high")), strict=True
    ):
        for index, controller in enumerate(_SHOWN):
            rows = select(
                study.gate_tts, plant=plant, controller=controller, demand=demand, n0=7000
            )
            axes.bar(
                places + 0.28 * (index - 1),
                rows["tts_veh_h"],
                0.28,
                color=colour(index + 1),
                label=controller,
            )
        axes.set_title(f"{PLANTS[plant]}, {demand} demand")
        axes.locator_params(axis="x", integer=True)
    figure.supxlabel("gate", fontsize=9)
    figure.supylabel("TTS (veh·h)", fontsize=9)
    legend(figure)
    return figure


@chart
def _horizons(study: Study) -> Figure:
    figure, grid = panels(4, 2, 2.6, share=False)
    kinds = {"tts_veh_h": "TTS (veh·h)", "rqb_veh": "RQB (veh)"}
    styles = dict(zip(paper.DEMANDS, ("-", "--", "-.", ":"), strict=True))
    for axes, (column, plant) in zip(grid, product(kinds, PLANTS), strict=True):
        for (index, n0), demand in product(enumerate(paper.INITIAL_STATES), styles):
            rows = select(study.results, plant=plant, controller="mgc", demand=demand, n0=n0)
            label = f"n0 = {n0:,}" if demand == "nominal" else None
            axes.plot(
                rows["horizon"],
                rows[column],
                styles[demand],
                color=colour(index),
                linewidth=1,
                label=label,
            )
        axes.axvline(HORIZON, color=GREY, linewidth=0.6)
        axes.set(title=PLANTS[plant], ylabel=kinds[column], xlabel="horizon (periods)")
        log_scale(axes)
    legend(figure)
    return figure
