"""`sumogate demo`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from sumogate.calibrating.calibrate import SEEDS, calibrate
from sumogate.experiments.compare import compare, tell_comparison
from sumogate.options import SEED, Flag, Force, checked
from sumogate.output_folder import check_free
from sumogate.runs.run import run
from sumogate.runs.run_options import Drain, Film, Gui
from sumogate.scenarios.build import build
from sumogate_base.files import clear, unused

if TYPE_CHECKING:
    from sumogate.experiments.comparison_tables import Comparison

CONTROLLERS = ("none", "mgc", "cap", "oap", "mgc-nl@signals=adaptive")
SHOWN = CONTROLLERS[-1]
_SEEDS = SEEDS[:4]  # two calibrations have to fit in three minutes


@checked
def demo(
    *,
    out: Annotated[Path | None, Flag("DIR", Path)] = None,
    grid: Annotated[str, Flag("GRID")] = "small",
    seed: Annotated[int, SEED, Flag("N", int)] = 1,
    gui: Gui = False,
    record: Film = None,
    force: Force = False,
    drain: Drain = False,
) -> "Comparison":
    """Show gating and adaptive junctions on our grid, in about three minutes.

    Args:
        out: The folder to write; the first free one of demo, demo-2 and so on unless given.
        grid: A preset (small, downtown, ring), or a TOML file.
        seed: Of the demand and of SUMO; 1 unless given.
        gui: Watch a run in sumo-gui.
        record: Save sumo-gui's view as this animation.
        force: Replace the results that are there.
        drain: Let `none` clear its gridlock too, which takes about a minute more.
    """
    from bridge.sumo.connection import check_display
    from sumogate.experiments.run_store import COMPARISON_FILES
    from sumogate.runs.lifecycle import check_film

    names = ("scenario", "gui", *COMPARISON_FILES)
    folder = check_free(out or unused(Path("demo")), names, force)
    check_film(record, force)
    if gui or record:
        check_display()
    scenario = build(grid, out=folder / "scenario", force=force)
    clear(folder, names[1:])
    print(f"Built {scenario}")
    for signals in ("plan", "adaptive"):
        found = calibrate(scenario, seeds=_SEEDS, signals=signals, force=force, progress=True)
        print(f"Signals {signals}: {found['message']}")
    if gui or record:
        run(scenario, SHOWN, seed=seed, out=folder / "gui", gui=True, record=record, force=force)
    return compare(scenario, CONTROLLERS, [seed], out=folder, progress=True, drain=drain)


def command(**arguments: Any) -> None:
    tell_comparison(demo(**arguments))
