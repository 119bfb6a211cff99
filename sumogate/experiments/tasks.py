"""The runs of a comparison, each named by a digest of everything that its result depends on."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import product
from math import prod
from pathlib import Path

from controllers.settings import PLAN
from networks.city import City
from networks.run_folder import input_files
from networks.scenario import Scenario
from sumogate.runs.code_digest import code_digest
from sumogate.runs.plugins import Choice
from sumogate.runs.preparation import optional_calibrations, prepare
from sumogate.runs.run_options import RunOptions
from sumogate.scenarios.calibration_file import calibration_path, load_calibrations
from sumogate_base.digests import digest_files, digest_of
from sumogate_base.errors import InputError
from sumogate_base.python_files import data_files, files_beside, source_files
from sumogate_base.settings import canonical

MAX_RUNS = 100_000


@dataclass(frozen=True)
class Task:
    """One run, with all that a worker needs besides the scenario's folder."""

    choice: Choice
    options: RunOptions
    settings: dict[str, object]
    swept: dict[str, object]
    sources: str  # digest of a user's controller files
    name: str  # of its folder


@dataclass(frozen=True)
class Plan:
    tasks: list[Task]
    files: dict[Path, Path]  # the scenario's files: name in the snapshot, source
    digest: str


def make_plan(
    city: City,
    choices: Sequence[Choice],
    runs: Sequence[RunOptions],
    settings: Mapping[str, object],
    sweep: Mapping[str, Sequence[object]],
    estimates: bool = True,
) -> Plan:
    """Every combination is checked here, so that a typo costs no simulation.

    Without `estimates`, uncontrolled runs do without the calibration, and so outlast a new one.
    """
    sweep = {canonical(key).rpartition(".")[2]: list(values) for key, values in sweep.items()}
    size = len(choices) * len(runs) * prod(map(len, sweep.values()))
    if not 0 < size <= MAX_RUNS:
        raise InputError(
            f"that makes {size:,} runs. Give controllers, seeds and values for 1 to {MAX_RUNS:,}."
        )
    for choice in choices:
        choice.factory()
    sources = {c.label: digest_files(source_files(c.file)) if c.file else "" for c in choices}
    # Apart from the sources, because a controller may also write to a file that it names.
    data = {c.label: digest_files(data_files(c.file)) if c.file else "" for c in choices}

    files, variants = _scenario_files(city), []
    inputs = digest_files(source for name, source in files.items() if name.name != "scenario.toml")
    for values, choice in product(product(*sweep.values()), choices):
        swept = dict(zip(sweep, values, strict=True))
        if clash := swept.keys() & {canonical(key).rpartition(".")[2] for key in choice.settings}:
            raise InputError(f"{clash.pop()} is both swept and set in {choice.label}. Keep one.")
        changes = {**settings, **swept, **choice.settings}
        scenario = city.scenario.with_settings(changes)
        own, renamed = _variant_files(city, scenario, choice, runs[0], estimates)
        files |= own
        settled = asdict(scenario.control) | asdict(scenario.detectors)
        facts = [
            code_digest(),
            inputs + digest_files(own.values()),
            sources[choice.label] + data[choice.label],
            choice.label,
            _facts(scenario, choice),
        ]
        variants.append((choice, changes | renamed, {key: settled[key] for key in swept}, facts))

    tasks = {}
    for options, (choice, changes, swept, facts) in product(runs, variants):
        label = re.sub(r"[^\w.=+-]+", "_", choice.name + choice.suffix, flags=re.ASCII)[:40]
        name = f"{label}-seed{options.seed}-{digest_of([facts, asdict(options)])}"
        tasks[name, json.dumps(swept)] = Task(
            choice, options, changes, swept, sources[choice.label], name
        )
    return Plan(list(tasks.values()), files, digest_files(files.values()))


def _facts(scenario: Scenario, choice: Choice) -> object:
    facts = asdict(scenario) | {"path": None}
    # Only the junctions' settings touch a run without gating, so a sweep of others can share one.
    control = scenario.control
    junctions = [] if control.runs(PLAN) else [control.signals, *control.of_junctions]
    kept = {"control": [control.period_s, *junctions]}
    return facts | kept if choice.uncontrolled else facts


def _variant_files(
    city: City, scenario: Scenario, choice: Choice, options: RunOptions, estimates: bool
) -> tuple[dict[Path, Path], dict[str, object]]:
    """Check one combination. Gives the files that it alone needs, and settings that name copies."""
    varied = replace(city, scenario=scenario)
    calibrated = not choice.uncontrolled or (estimates and calibration_path(varied).exists())
    if calibrated and scenario.control.period_s != city.scenario.control.period_s:
        raise InputError("period_s cannot vary: each needs its own calibration. Copy the scenario.")
    load = optional_calibrations if choice.uncontrolled else load_calibrations
    calibrations = load(varied) if calibrated else None
    prepare(varied, replace(options, seed=None), calibrations, not choice.uncontrolled)
    names = [scenario.control.demand_profile, calibrations and calibration_path(varied).name]
    files = _inside(scenario, [Path(name) for name in names if isinstance(name, str)])
    if (rule := scenario.rule_path) is None:
        return files, {}
    own = files_beside(rule)
    folder = Path("rules", digest_files(own))
    files |= {folder / path.relative_to(rule.parent): path for path in own}
    return files, {"signals": f"{(folder / rule.name).as_posix()}:{scenario.control.mode}"}


def _inside(scenario: Scenario, names: list[Path]) -> dict[Path, Path]:
    for name in names:
        if name.is_absolute() or ".." in name.parts:
            raise InputError(
                f"{scenario.path}: {name} lies outside the scenario's folder. Move it there."
            )
    return {name: scenario.folder / name for name in names}


def _scenario_files(city: City) -> dict[Path, Path]:
    config = Path(city.scenario.simulation.config)
    names = [config, *(config.parent / name for name in input_files(city))]
    return {Path("scenario.toml"): city.scenario.path} | _inside(city.scenario, names)
