"""`sumogate demo`: build, calibrate, and compare the paper's controllers."""

from collections.abc import Callable
from pathlib import Path

from bridge.connection import check_display
from controllers.errors import InputError
from sumogate.building import build
from sumogate.calibrating import calibrate
from sumogate.experiments.comparing import compare
from sumogate.experiments.comparison import Comparison
from sumogate.experiments.store import COMPARISON_FILES
from sumogate.files import check_free, clear, unused
from sumogate.running import check_film, run

CONTROLLERS = ("none", "mgc", "cap", "oap")
SHOWN = "mgc"


def demo(
    out: Path | None,
    grid: str,
    seed: int,
    gui: bool,
    record: Path | None,
    force: bool,
    say: Callable[[str], None],
) -> Comparison:
    names = ("scenario", "gui", *COMPARISON_FILES)
    folder = check_free(out or unused(Path("demo")), names, force)
    if seed < 0:
        raise InputError(f"--seed is {seed}. Give 0 or more.")
    check_film(record, force)
    if gui or record:
        check_display()
    scenario = build(grid, out=folder / "scenario", force=force)
    clear(folder, names[1:])
    say(f"Built {scenario}")
    say(calibrate(scenario, force=force, progress=True)["message"])
    if gui or record:
        run(scenario, SHOWN, seed=seed, out=folder / "gui", gui=True, record=record, force=force)
    return compare(scenario, CONTROLLERS, [seed], out=folder, progress=True)
