"""The survey's one run of a city, as it is."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from bridge.records.total_time_spent import TimeSpent
from bridge.run_setup import RunSetup
from bridge.uncontrolled_run import run_bare
from networks.city import City, open_city
from networks.importer import copy_city
from networks.scenario import Region, Scenario
from networks.scenario_file import FILE_NAME, read_scenario
from sumogate_base.errors import InputError
from sumogate_base.processes import run_jobs
from sumogate_base.progress import Progress


@dataclass(frozen=True)
class Visit:
    city: City  # without region or gates; its files are gone
    time_spent: TimeSpent
    teleports: int
    scale: float
    seed: int


def visit(config: Path, scale: float, seed: int | None, until: float | None, shown: bool) -> Visit:
    """Run `config` at `scale` on `seed`, at most `until` seconds, with a bar if that is `shown`."""
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        own = own_scenario(config) or copy_city(config, Path(scratch, "city")).scenario
        control = replace(own.control, signals="plan")
        city = open_city(replace(own, regions=(Region(()),), gates=(), control=control))
        seed = own.simulation.seed if seed is None else seed
        # A grid's demand is drawn for its own region.
        driven = replace(city.scenario, regions=(own.region,))
        job = (driven, seed, until or own.simulation.duration_s, scale, Path(scratch, "run"))
        with Progress("surveying", 1, shown) as bar:
            ((_, result),) = run_jobs([(_run, job)], 1, bar)
    if isinstance(result, Exception):
        raise InputError(f"{config}: {str(result).partition(' (see ')[0]} Check it with `sumo -c`.")
    time_spent, teleports = result
    return Visit(city, time_spent, teleports, scale, seed)


def own_scenario(config: Path) -> Scenario | None:
    """A grid's demand is in its scenario, and not in its SUMO configuration."""
    if config.is_dir() or config.name == FILE_NAME:
        return read_scenario(config)
    try:
        scenario = read_scenario(config.parent)
    except InputError:
        return None
    same = scenario.config_path.resolve() == config.resolve()
    return scenario if same and scenario.demand else None


def _run(
    scenario: Scenario,
    seed: int,
    duration_s: float,
    scale: float,
    folder: Path,
    progress: Callable[[float], None],
) -> tuple[TimeSpent, int]:
    setup = RunSetup(open_city(scenario), None, None, seed, duration_s, scale, backend="traci")
    return run_bare(setup, folder, progress)
