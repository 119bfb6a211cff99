"""The report of a single run."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from networks.provenance import provenance
from networks.run_folder import CONFIG
from networks.sumo_files.sumocfg import read_options
from sumogate.reports.glossary import GATING, controller_terms
from sumogate.reports.page import Page
from sumogate.runs.cautions import CUT_OFF, cautions
from sumogate.runs.impacts import Summary, impact_tables
from sumogate.runs.replay import add_replay
from sumogate.runs.result_files import SUMO_FOLDER, RunResult
from sumogate.runs.run_charts import add_run_charts

_FIGURES = (
    ("trips_completed", "trips completed", "{:,}"),
    ("delay_per_trip_s", "delay a trip", "{:,.0f} s"),
    ("bus_delay_s", "delay of a bus", "{:,.0f} s"),
    ("walk_delay_s", "delay of a pedestrian", "{:,.0f} s"),
    ("gate_delay_mean_s", "mean delay at the gates", "{:,.0f} s"),
    ("gate_delay_worst_s", "worst delay at a gate", "{:,.0f} s"),
    ("n_highest", "most vehicles in the region", "{:,.0f}"),
    ("teleports", "teleports", "{:,}"),
)


def write_run_page(run: RunResult) -> Path:
    """Write the report into the folder of `run`, and return its path."""
    summary, cut_off = run.summary, run.summary["trips_unfinished"] > 0
    label = summary["controller"] + (f" {CUT_OFF}" if cut_off else "")
    config = run.folder / SUMO_FOLDER / CONFIG
    page = Page(
        run.folder,
        f"{summary['controller']} on {summary['scenario']}, seed {summary['seed']}",
        provenance(read_options(config), config.parent) if config.is_file() else "",
    )
    lines = [
        f"Total time spent: {summary['tts_veh_h']:,.1f} veh·h{f' {CUT_OFF}' if cut_off else ''}."
    ]
    lines += [f"The run {summary['status']} early. {summary['error']}"] * (
        summary["status"] != "complete"
    )
    page.lead([*lines, *cautions(summary)])
    figures = [
        [title, form.format(summary[key])] for key, title, form in _FIGURES if summary.get(key)
    ]
    page.table([["", "this run"], *figures])
    page.note("summary.json has these figures and the rest.")
    page.terms(controller_terms([summary["controller"]]) | GATING)
    add_replay(page, {label: run})
    add_run_charts(page, {label: run}, {}, "", "")
    add_impacts(page, {label: [summary]})
    return page.write()


def add_impacts(page: Page, arms: Mapping[str, Sequence[Summary]]) -> None:
    """To a `page`, the tables by class, of people and of emissions, as means of the `arms`."""
    for title, rows, note in impact_tables(arms):
        page.heading(title, 3)
        page.table(rows)
        page.note(note)
