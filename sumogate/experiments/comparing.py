"""Running a comparison."""

import contextlib
import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product

from controllers.errors import InputError, RunError
from sumogate.experiments.cluster import connect, run_on_cluster
from sumogate.experiments.comparison import Comparison, write_tables
from sumogate.experiments.execution import execute
from sumogate.experiments.plan import MAX_RUNS, make_plan
from sumogate.experiments.store import Store
from sumogate.files import Location
from sumogate.plugins import parse_choice
from sumogate.preparing import load_site, run_options
from sumogate.processes import job_count, run_jobs
from sumogate.progress import Progress


def compare(
    scenario: Location,
    controllers: Sequence[str],
    seeds: Iterable[int],
    *,
    out: Location,
    scales: Sequence[float] = (1.0,),
    sweep: Mapping[str, Sequence[object]] | None = None,
    settings: Mapping[str, object] | None = None,
    until: float | None = None,
    state: str = "detectors",
    backend: str = "auto",
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    drain: bool = False,
) -> Comparison:
    """Run controllers × seeds × scales × swept settings, and write the tables and the report.

    Runs that `out` holds already, from the same inputs, are not repeated. A run that fails has the
    status `failed` in `runs`, and does not stop the others.
    """
    from sumogate.reports.comparison_page import write_comparison_page

    names = controllers.split(",") if isinstance(controllers, str) else list(controllers)
    if not all(isinstance(name, str) for name in names):
        raise InputError(
            "compare runs in other processes, so give each controller as a name or FILE.py:Class."
        )
    choices = list({choice.label: choice for choice in map(parse_choice, names)}.values())
    if any(
        isinstance(v, str) or not isinstance(v, Iterable)
        for v in (seeds, scales, *(sweep or {}).values())
    ):
        raise InputError(
            "give seeds, scales and each sweep's values as lists, such as range(1, 11)."
        )
    seeds = list(dict.fromkeys(islice(seeds, MAX_RUNS + 1)))
    runs = [
        run_options(seed=seed, scale=scale, until=until, state=state, backend=backend, drain=drain)
        for scale, seed in product(scales, seeds)
    ]
    workers = job_count(jobs)
    plan = make_plan(load_site(scenario, settings), choices, runs, settings or {}, sweep or {})
    with contextlib.ExitStack() as stack:
        client = stack.enter_context(connect(scheduler)) if scheduler else None
        store = Store(out, plan)
        stack.callback(store.tidy)
        todo = list({task.name: task for task in plan.tasks if not store.has(task)}.values())
        # Uncontrolled runs take longest, and should not be left for the end.
        todo.sort(key=lambda task: not task.choice.uncontrolled)
        folders = [store.scratch() for _ in todo]
        if client and todo and not client.nthreads():
            warnings.warn(
                "The scheduler has no worker yet. Waiting for `dask worker`.", stacklevel=2
            )
        bar = stack.enter_context(Progress("comparing", len(todo), progress))
        if client:
            results = run_on_cluster(client, todo, store.scenario, folders, bar)
        else:
            work = [
                (execute, (task, store.scenario, to))
                for task, to in zip(todo, folders, strict=True)
            ]
            results = run_jobs(work, workers, bar)
        for index, result in stack.enter_context(contextlib.closing(results)):
            if isinstance(result, RunError):
                store.fail(todo[index], folders[index], str(result))
            else:
                store.commit(todo[index], folders[index])
    comparison = Comparison.load(out)
    write_tables(comparison)
    write_comparison_page(comparison)
    return comparison
