"""The report of a single run."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from networks.provenance import provenance
from networks.run_folder import CONFIG
from networks.sumo_files.sumocfg import read_options
from sumogate.reports.page import Page
from sumogate.runs.cautions import CUT_OFF, cautions
from sumogate.runs.impacts import Summary, impact_tables
from sumogate.runs.replay import add_replay
from sumogate.runs.result_files import SUMO_FOLDER, RunResult
from sumogate.runs.run_charts import add_run_charts


def write_run_page(run: RunResult) -> Path:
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
        [name, f"{value:,.6g}"]
        for name, value in summary.items()
        if isinstance(value, int | float) and name != "format"
    ]
    add_replay(page, {label: run})
    add_run_charts(page, {label: run}, {}, "", "")
    add_impacts(page, {label: [summary]})
    page.heading("Figures")
    page.table([["figure", "value"], *figures])
    return page.write()


def add_impacts(page: Page, arms: Mapping[str, Sequence[Summary]]) -> None:
    """To a `page`, the tables by class, of people and of emissions, as means of the `arms`."""
    for title, rows, note in impact_tables(arms):
        page.heading(title, 3)
        page.table(rows)
        page.note(note)
