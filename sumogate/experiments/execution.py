"""What a worker does with a task, on this machine or another."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from sumogate.experiments.tasks import Task
from sumogate.runs.run import make_run
from sumogate_base.digests import digest_files
from sumogate_base.errors import RunError
from sumogate_base.python_files import source_files


def execute(task: Task, scenario: Path, out: Path, progress: Callable[[float], None]) -> None:
    """Run `task` on `scenario` into the folder `out`, telling `progress` the share done."""
    file = task.choice.file
    if file is not None and digest_files(source_files(file)) != task.sources:
        raise RunError(f"{file} changed during the comparison. Run the command again.")
    make_run(scenario, task.choice, task.options, task.settings, out, progress)


def relocated(task: Task, folder: Path) -> Task:
    """The task, with its controller's file looked for in `folder`."""
    file = task.choice.file
    return (
        task
        if file is None
        else replace(task, choice=replace(task.choice, file=folder / file.name))
    )
