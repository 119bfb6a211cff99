"""A stored comparison, as pandas tables."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from sumogate.experiments.run_store import INDEX, finished, read_index
from sumogate.experiments.statistics import LATER_METRICS, METRICS, baseline_of, differences
from sumogate.runs.result_files import RunResult
from sumogate_base.errors import InputError
from sumogate_base.files import Location, anchored, write_csv

_FIGURES = (
    *METRICS,
    *("trips_completed", "n_highest", "n_error", "queue_error", "solver_failures"),
    *("overflow_periods", "no_data_periods", "simulated_s", "state", "wall_s"),
)
# Tables stored without these keep their columns when they are redrawn.
_LATER_FIGURES = (
    "drain",
    "signal_violations",
    "trips_removed",
    "longest_red_s",
    "bus_delay_s",
    "walk_delay_s",
    *LATER_METRICS,
)
_GATE_FIGURES = ("gate", "vehicles", "delay_mean_s", "delay_worst_s", "overflow_s")


@dataclass(frozen=True)
class Comparison:
    """A stored comparison. docs/outputs.md gives each column with its unit.

    Attributes:
        folder: Where it is stored.
        runs: A row a run, with its TTS in veh·h and its other figures.
        gates: A row a run and gate, with delays in seconds.
        swept: The names of the columns that a sweep added.

    Example:
        study = sumogate.Comparison.load("study")
        print(study.runs.groupby("controller")["tts_veh_h"].mean())
    """

    folder: Path
    runs: pd.DataFrame
    gates: pd.DataFrame
    swept: tuple[str, ...]

    @classmethod
    def load(cls, folder: Location) -> "Comparison":
        """Open the comparison in `folder`. Raises `InputError` if it is missing or damaged."""
        folder, runs, gates = anchored(folder), [], []
        try:
            entries = read_index(folder)["runs"]
            swept = tuple(entries[0]["swept"])
            for entry in entries:
                keys = {name: entry[name] for name in ("controller", "seed", "scale")} | entry[
                    "swept"
                ]
                outcome, summary = _outcome(folder, entry["folder"])
                later = {name: summary[name] for name in _LATER_FIGURES if name in summary}
                runs.append(keys | outcome | {name: summary.get(name) for name in _FIGURES} | later)
                gates += [
                    keys | {"cut_off": outcome["cut_off"]} | gate
                    for gate in summary.get("gates", [])
                ]
        except (KeyError, IndexError, TypeError) as error:
            raise InputError(
                f"{folder / INDEX}: damaged ({error!r}). Delete it and compare again."
            ) from None
        columns = ["controller", "seed", "scale", *swept]
        added = [name for name in _LATER_FIGURES if any(name in run for run in runs)]
        return cls(
            folder,
            pd.DataFrame(
                runs, columns=[*columns, "status", "cut_off", *_FIGURES, "folder", "error", *added]
            ),
            pd.DataFrame(gates, columns=[*columns, "cut_off", *_GATE_FIGURES]),
            swept,
        )

    def differences(self, baseline: str | None = None) -> pd.DataFrame:
        """Differences paired by seed, with 95 % intervals.

        Args:
            baseline: The controller to compare with; `none`, or else the first, unless given.

        Returns:
            A row for each controller and figure, in the figure's own unit.

        Raises:
            InputError: The baseline was not run.
        """
        controllers = list(self.runs["controller"].unique())
        if baseline is not None and baseline not in controllers:
            raise InputError(
                f"baseline {baseline!r} was not run. Use one of: {', '.join(controllers)}."
            )
        return differences(self.runs, self.swept, baseline or baseline_of(controllers))


def _outcome(root: Path, name: str) -> tuple[dict[str, Any], dict[str, Any]]:
    if finished(root / name):
        summary = RunResult.load(root / name).summary
        return {
            "status": "complete",
            "cut_off": summary["trips_unfinished"] > 0,
            "folder": name,
            "error": "",
        }, summary
    failed = f"failed/{Path(name).name}"
    if (root / failed / "error.txt").is_file():
        error = (root / failed / "error.txt").read_text("utf-8")
        return {"status": "failed", "cut_off": False, "folder": failed, "error": error}, {}
    return {"status": "missing", "cut_off": False, "folder": "", "error": "not run yet"}, {}


def write_tables(comparison: Comparison, redrawn: bool = False) -> None:
    """Those of a `comparison` that is only `redrawn` keep the columns that they have."""
    changes, stored = comparison.differences(), comparison.folder / "differences.csv"
    if redrawn and stored.is_file() and b"percent_low" not in stored.read_bytes():
        changes = changes.drop(columns=["percent_low", "percent_high"])
    tables = {"runs.csv": comparison.runs, "gate_delays.csv": comparison.gates}
    tables[stored.name] = changes
    for name, table in tables.items():
        write_csv(comparison.folder / name, list(table.columns), table.itertuples(index=False))
