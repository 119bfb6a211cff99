"""A comparison's folder. A run appears in it by one rename, whole or not at all."""

import os
import shutil
import uuid
from pathlib import Path
from typing import Any

from sumogate.experiments.tasks import Plan, Task
from sumogate.output_folder import check_free
from sumogate.runs.result_files import GATE_TABLE, REGION_TABLE, RunResult
from sumogate_base.digests import digest_files
from sumogate_base.errors import InputError
from sumogate_base.files import Location, anchored, read_json, unused, write_json

FORMAT = 1
INDEX = "experiment.json"
_DERIVED = (INDEX, "runs.csv", "gate_delays.csv", "differences.csv", "report.html", "figures")
COMPARISON_FILES = (*_DERIVED, "runs", "failed", "inputs")
_PARTIAL = ".partial"


def read_index(folder: Path) -> dict[str, Any]:
    """The index of the comparison in `folder`, which lists its scenario and its runs."""
    return read_json(folder / INDEX, FORMAT, "Run the same `sumogate compare` again.")


def finished(folder: Path) -> bool:
    """Whether `folder` holds a complete run, with its tables."""
    try:
        complete = RunResult.load(folder).summary.get("status") == "complete"
    except InputError:
        return False
    return complete and all((folder / name).is_file() for name in (REGION_TABLE, GATE_TABLE))


class Store:
    def __init__(self, out: Location, plan: Plan, growing: bool = False) -> None:
        """A `growing` plan is one round of several, whose tables replace each other."""
        self.folder = anchored(out)
        if not (self.folder / INDEX).exists():
            try:
                check_free(out, COMPARISON_FILES, force=False)
            except InputError as error:
                raise InputError(
                    str(error).replace(", or add --force to replace that", "")
                ) from None
        self.scenario = self.folder / "inputs" / plan.digest
        runs = [
            {
                "controller": task.choice.label,
                "seed": task.options.seed,
                "scale": task.options.scale,
                "swept": task.swept,
                "folder": f"runs/{task.name}",
            }
            for task in plan.tasks
        ]
        if not growing:
            self._keep_earlier({run["folder"] for run in runs})
        self.tidy()
        self.folder.mkdir(parents=True, exist_ok=True)
        write_json(
            self.folder / INDEX,
            {"format": FORMAT, "scenario": f"inputs/{plan.digest}", "runs": runs},
        )
        self._snapshot(plan)

    def _keep_earlier(self, wanted: set[object]) -> None:
        """Tables that list runs which this comparison lacks are set aside, not replaced."""
        if not ((self.folder / INDEX).exists() and (self.folder / "runs.csv").exists()):
            return
        if not {run["folder"] for run in read_index(self.folder)["runs"]} <= wanted:
            earlier = unused(self.folder / "earlier")
            earlier.mkdir()
            shutil.copyfile(self.folder / INDEX, earlier / INDEX)
            for name in _DERIVED[1:]:
                if (self.folder / name).exists():
                    (self.folder / name).replace(earlier / name)

    def _snapshot(self, plan: Plan) -> None:
        """Runs read a copy, so that editing the scenario meanwhile cannot reach them."""
        copies = [self.scenario / name for name in plan.files]
        if all(copy.is_file() for copy in copies) and digest_files(copies) == plan.digest:
            return
        scratch = self.scratch()
        for name, source in plan.files.items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, scratch / name)
        self._move(scratch, self.scenario)

    def scratch(self) -> Path:
        return self.folder / _PARTIAL / uuid.uuid4().hex[:8]

    def has(self, task: Task) -> bool:
        return finished(self.folder / "runs" / task.name)

    def commit(self, task: Task, scratch: Path) -> None:
        for path in filter(Path.is_file, scratch.rglob("*")):
            with path.open("rb+") as file:
                os.fsync(file.fileno())
        self._move(scratch, self.folder / "runs" / task.name)
        shutil.rmtree(self.folder / "failed" / task.name, ignore_errors=True)

    def fail(self, task: Task, scratch: Path, message: str) -> None:
        """Keep what the run recorded, and its log, apart from the finished runs."""
        target = self.folder / "failed" / task.name
        scratch.mkdir(parents=True, exist_ok=True)
        (scratch / "error.txt").write_text(message.replace(str(scratch), str(target)), "utf-8")
        self._move(scratch, target)

    def tidy(self) -> None:
        shutil.rmtree(self.folder / _PARTIAL, ignore_errors=True)

    @staticmethod
    def _move(source: Path, target: Path) -> None:
        shutil.rmtree(target, ignore_errors=True)
        target.parent.mkdir(exist_ok=True)
        source.rename(target)
