"""`sumogate advise`"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

from controllers.settings import MODES
from sumogate.options import Flag, Jobs, Out, Scale, Until, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location, anchored
from sumogate_base.settings import Limits
from sumogate_base.shell import printable


@checked
def advise(
    scenario: Annotated[Location, Flag("X.sumocfg|SCENARIO", Path, positional=True)],
    *,
    out: Out,
    scale: Scale = 1.0,
    runs: Annotated[int, Limits(int, 6, 1000), Flag("N", int)] = 40,
    until: Until = None,
    jobs: Jobs = None,
    scheduler: Annotated[str | None, Flag("ADDRESS")] = None,
    progress: bool = False,
    signals: Annotated[str | Sequence[str] | None, Flag("MODES")] = None,
) -> dict[str, Any]:
    """Find the control that gains most, and confirm it; run again to resume.

    It searches the signals' mode, the region, the gating controller and their settings, and
    calibrates where gating could gain. It advises only what then beats `none` on fresh seeds.

    Args:
        scenario: A configuration that `sumo -c` runs, for which it chooses the region and writes
            a scenario. Or scenario.toml or its folder, whose region stays.
        out: The folder to write.
        scale: Factor on the demand, which spares timetabled vehicles.
        runs: The most runs to make, besides a survey, pilots and calibrations; 40 unless given.
        until: Stop the demand this many seconds after the begin. Every run is drained.
        jobs: Runs at a time; one a core unless given.
        scheduler: Send the runs to this Dask scheduler. Those besides stay on this machine.
        progress: Show progress bars.
        signals: The junction modes that may be tried, with commas between: plan, split, pressure,
            adaptive. All unless given. With plan alone, the city keeps its own signal plans.

    Returns:
        The contents of `advice.json`. Its `controller` is a string that `run` takes, and "none" if
        nothing gains. Its `scenario` is the folder on which that runs, relative to `out`.

    Raises:
        InputError: A file or an option cannot be used, or `out` holds something else.
        RunError: A run failed. The finished ones are kept.

    Example:
        advice = sumogate.advise("town", out="advice")
        sumogate.run("town", advice["controller"], drain=True, out="advised")
    """
    from sumogate.advising.procedure import give_advice
    from sumogate.advising.trials import Conditions
    from sumogate_base.processes import job_count

    modes = None if signals is None else _modes(signals)
    conditions = Conditions(scale, until, jobs, scheduler, progress)
    job_count(jobs)  # a wrong one is refused before the survey
    return give_advice(anchored(scenario), conditions, modes, runs, anchored(out))


def _modes(signals: str | Sequence[str]) -> list[str]:
    text = signals if isinstance(signals, str) else ",".join(map(str, signals))
    names = text.lower().replace(",", " ").split()
    if not names or not set(names) <= set(MODES):
        raise InputError(
            f"--signals is {text!r}. Give one or more of {', '.join(MODES)}, with commas between."
        )
    return [mode for mode in MODES if mode in names]


def command(**arguments: Any) -> None:
    from sumogate.runs.cautions import CUT_OFF

    advice = advise(**arguments, progress=True)
    # The footnote belongs to the report's tables. The answer says "at least" in its place.
    notes = [own for own in advice["notes"] if own not in advice["answer"] and CUT_OFF not in own]
    notes += filter(None, [advice["provenance"]])
    print(*map(printable, [*advice["answer"], f"  {advice['command']}", *notes]), sep="\n")
    print(f"Wrote {Path(arguments['out'], 'report.html')}")
