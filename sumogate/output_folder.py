"""Refusing to overwrite results, or a user's own files, unasked."""

import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

from sumogate_base.errors import InputError
from sumogate_base.files import Location, clear

RESULTS = (
    *("summary.json", "experiment.json", "runs.csv", "results.csv", "nfd.json", "report.html"),
    *("survey.json", "advice.json"),
)


# Even --force removes a folder only where one of these shows that sumogate made it.
_INDEX = "experiment.json"
_OURS = {
    "sumo": ("sumo/signals.add.xml",),
    "gui": ("gui/sumo/signals.add.xml",),
    "scenario": ("scenario/grid.sumocfg",),
    "figures": (_INDEX, "survey.json", "nfd.json", "advice.json", "summary.json", "map.json"),
    "inputs": ("city.sumocfg", _INDEX),
}


def check_free(out: Location, names: Iterable[str], force: bool) -> Path:
    """Refuse a folder that holds results, or a file that the command would replace."""
    folder = Path(out)
    existing = next(path for path in (folder, *folder.resolve().parents) if path.exists())
    if not existing.is_dir():
        raise InputError(f"{existing} is a file. Give a folder for the results.")
    taken = [name for name in dict.fromkeys((*names, *RESULTS)) if (folder / name).exists()]
    for name in filter(lambda name: (folder / name).is_dir(), taken):
        if not any((folder / mark).exists() for mark in _OURS.get(name, (_INDEX,))):
            raise InputError(f"{folder / name} is not sumogate's to replace. Choose another --out.")
    if taken and not force:
        raise InputError(
            f"{folder} already holds {', '.join(taken)}. Choose another --out, or add --force to "
            "replace that."
        )
    return folder


def write_whole(folder: Path, force: bool, make: Callable[[Path], None]) -> Path:
    """Let `make` fill a scratch folder, so that a failure leaves and replaces nothing."""
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        make(Path(scratch))
        names = sorted(path.name for path in Path(scratch).iterdir())
        clear(check_free(folder, names, force), names)
        for name in names:
            shutil.move(Path(scratch, name), folder / name)
    return folder
