"""`sumogate report`"""

from pathlib import Path
from typing import Annotated

from sumogate.options import Flag, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location


@checked
def report(folder: Annotated[Location, Flag("DIR", Path, positional=True)]) -> Path:
    """Redraw report.html from stored results, without running anything.

    Args:
        folder: The output of compare, demo, run or paper.

    Returns:
        The path of the page.

    Raises:
        InputError: The folder holds no results, or damaged ones.

    Example:
        print(sumogate.report("study"))
    """
    from sumogate.experiments.comparison_page import write_comparison_page
    from sumogate.experiments.comparison_tables import Comparison, write_tables
    from sumogate.experiments.run_store import INDEX
    from sumogate.runs.result_files import SUMMARY, RunResult
    from sumogate.runs.run_page import write_run_page
    from sumogate.study.study_page import write_study_page
    from sumogate.study.study_tables import STUDY, load_study

    folder = Path(folder)
    try:
        if (folder / INDEX).is_file():
            comparison = Comparison.load(folder)
            if (comparison.runs["status"] == "missing").any() and (folder / "runs.csv").exists():
                raise InputError(
                    f"{folder}: runs are missing, and redrawing would drop them from its tables. "
                    "Restore runs/, or finish the `sumogate compare`."
                )
            write_tables(comparison, redrawn=True)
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
    if (folder / "report.html").is_file():
        raise InputError(
            f"{folder}: only the command that wrote its report.html can draw that again. Open it, "
            "or give the --out of compare, demo, run or paper."
        )
    raise InputError(f"{folder}: holds no results. Give the --out of compare, demo, run or paper.")


def command(folder: Path) -> None:
    print(f"Wrote {report(folder)}")
