"""`sumogate compare`"""

import sys
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product
from typing import TYPE_CHECKING, Annotated, Any

from sumogate.options import (
    SCALE,
    SEED,
    Flag,
    Jobs,
    Out,
    ScenarioFile,
    Signals,
    Until,
    assignment,
    checked,
    numbers,
    seed_list,
    split_outside_paths,
    with_signals,
)
from sumogate.runs.run_options import Backend, Drain, Emissions, RunOptions, Settings, State
from sumogate_base.errors import InputError, RunError
from sumogate_base.files import anchored, shown

if TYPE_CHECKING:
    from sumogate.experiments.comparison_tables import Comparison

_MAX_LISTED = 12
_NAMES = Flag("A,B,C")
_SWEEP = Flag(
    "NAME=A,B", assignment, gather=lambda given: {k: split_outside_paths(v, ",") for k, v in given}
)


@checked
def compare(
    scenario: ScenarioFile,
    controllers: Annotated[Sequence[str], _NAMES],
    seeds: Annotated[Iterable[int], Flag("SEEDS", seed_list)],
    *,
    out: Out,
    scales: Annotated[Sequence[float], Flag("X,Y", numbers, ("--scales", "--scale"))] = (1.0,),
    sweep: Annotated[Mapping[str, Sequence[object]] | None, _SWEEP] = None,
    settings: Settings = None,
    until: Until = None,
    state: State = "detectors",
    backend: Backend = "auto",
    jobs: Jobs = None,
    scheduler: Annotated[str | None, Flag("ADDRESS")] = None,
    progress: bool = False,
    drain: Drain = False,
    signals: Signals = None,
    emissions: Emissions = False,
) -> "Comparison":
    """Run controllers on many seeds and report; run again to resume.

    Runs that `out` holds already, from the same inputs, are not repeated. A run that fails has the
    status `failed` in `runs`, and does not stop the others.

    Args:
        scenario: scenario.toml or its folder.
        controllers: Names as for run, or FILE.py:Class, each optionally with @SETTING=VALUE.
        seeds: Such as 1-10 or 1,4,7. In Python, a list or a range.
        out: The folder to write.
        scales: Factors on the demand.
        sweep: Try each of these values of a setting; several sweeps multiply.
        settings: Replace settings of the scenario's [control] or [detectors].
        until: Stop this many seconds after the begin.
        state: What controllers see.
        backend: How SUMO is driven. Results are the same, and auto takes the faster.
        jobs: Runs at a time; one a core unless given.
        scheduler: Send the runs to this Dask scheduler.
        progress: Show a progress bar.
        drain: Stop the demand at the end, and go on until every trip has ended.
        signals: How junctions run: plan, split, pressure, adaptive or FILE.py:Class. The scenario's
            unless given.
        emissions: Record CO₂, NOx and fuel, in the region, at the gates and elsewhere.

    Returns:
        The stored comparison. Its report is `report.html` in `out`.

    Raises:
        InputError: A file, a name or an option cannot be used. Nothing has run then.

    Example:
        study = sumogate.compare("grid", ["none", "mgc-nl"], range(1, 11), drain=True, out="study")
        print(study.differences())
    """
    from sumogate.experiments.comparison_page import write_comparison_page
    from sumogate.experiments.dispatch import run_plan
    from sumogate.experiments.tasks import MAX_RUNS, make_plan
    from sumogate.runs.plugins import parse_choice
    from sumogate.scenarios.loading import folder_of, load_city

    folder, out = folder_of(scenario), anchored(out)  # a user's file may change the working folder
    names = list(controllers)
    if isinstance(controllers, str):
        names = [name for name in split_outside_paths(controllers, ",", folder) if name.strip()]
    if not all(isinstance(name, str) for name in names):
        raise InputError(
            "compare runs in other processes, so give each controller as a name or FILE.py:Class."
        )
    choices = list({c.label: c for c in (parse_choice(name, folder) for name in names)}.values())
    lists = (seeds, scales, *(sweep or {}).values())
    if any(isinstance(values, str) or not isinstance(values, Iterable) for values in lists):
        raise InputError(
            "give seeds, scales and each sweep's values as lists, such as range(1, 11)."
        )
    seeds = [SEED.check(s, "option: seed") for s in dict.fromkeys(islice(seeds, MAX_RUNS + 1))]
    scales = [SCALE.check(scale, "option: scale") for scale in scales]
    runs = [
        RunOptions(s, until, x, state, backend, drain, emissions) for x, s in product(scales, seeds)
    ]
    settings = with_signals(settings, signals)
    plan = make_plan(load_city(scenario, settings), choices, runs, settings, sweep or {})
    comparison = run_plan(plan, out, jobs, scheduler, progress)
    write_comparison_page(comparison)
    return comparison


def command(**arguments: Any) -> None:
    tell_comparison(compare(**arguments, progress=True))


def tell_comparison(comparison: "Comparison") -> None:
    """Print the table of a `comparison` for each demand scale, and what it shows."""
    from sumogate.experiments.ranking import answer
    from sumogate.experiments.verdict import arms_by_scale, comparison_cautions, overview

    by_scale = arms_by_scale(comparison)
    for scale, arms in by_scale.items():
        print(f"\nDemand × {scale:g}" * (list(by_scale) != [1.0]), *answer(arms), "", sep="\n")
        rows = overview(arms)
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for first, *rest in rows:
            print("  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]))
    report = shown(comparison.folder / "report.html")
    print(*comparison_cautions(comparison), f"\nWrote {report}", sep="\n")
    failed = comparison.runs[comparison.runs["status"] != "complete"]
    for run in failed.head(_MAX_LISTED).to_dict("records"):
        print(f"failed: {run['controller']}, seed {run['seed']}: {run['error']}", file=sys.stderr)
    if len(failed):
        raise RunError(
            f"{len(failed)} of {len(comparison.runs)} runs failed. The same command tries "
            "those again."
        )
