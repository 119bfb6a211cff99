"""`sumogate report`: a folder's page again, from what is stored in it."""

from pathlib import Path

from controllers.errors import InputError
from sumogate.experiments.comparison import Comparison, write_tables
from sumogate.experiments.store import INDEX
from sumogate.files import Location
from sumogate.records import SUMMARY, RunResult
from sumogate.reports.comparison_page import write_comparison_page, write_run_page
from sumogate.reports.study_page import write_study_page
from sumogate.study.tables import STUDY, load_study


def report(folder: Location) -> Path:
    """Redraw `report.html` for a comparison, a demo, a run or the paper's study. Runs nothing."""
    folder = Path(folder)
    try:
        if (folder / INDEX).is_file():
            comparison = Comparison.load(folder)
            if (comparison.runs["status"] == "missing").any() and (folder / "runs.csv").exists():
                raise InputError(
                    f"{folder}: runs are missing, and redrawing would drop them from its tables. "
                    "Restore runs/, or finish the `sumogate compare`."
                )
            write_tables(comparison)
            return write_comparison_page(comparison)
        if (folder / STUDY).is_file():
            return write_study_page(load_study(folder))
        if (folder / SUMMARY).is_file():
            return write_run_page(RunResult.load(folder))
    except InputError:
        raise
    except (KeyError, ValueError, TypeError) as error:
        raise InputError(
            f"{folder}: a stored table is damaged ({error!r}). Run it again."
        ) from None
    raise InputError(f"{folder}: holds no results. Give the --out of compare, demo, run or paper.")
