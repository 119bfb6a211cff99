"""The runs of a comparison, each named by a digest of everything that its result depends on."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import product
from math import prod
from pathlib import Path

from networks.city import City
from networks.scenario import Scenario
from networks.staging import input_files
from sumogate.runs.code_digest import code_digest
from sumogate.runs.plugins import Choice, data_files, source_files
from sumogate.runs.run_options import RunOptions
from sumogate.runs.setup import optional_calibration, prepare
from sumogate.scenarios.calibration_file import load_calibration
from sumogate_base.digests import digest_files, digest_of
from sumogate_base.errors import InputError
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
) -> Plan:
    """Every combination is checked here, so that a typo costs no simulation."""
    sweep = {canonical(key).rpartition(".")[2]: list(values) for key, values in sweep.items()}
    size = len(choices) * len(runs) * prod(map(len, sweep.values()))
    if not 0 < size <= MAX_RUNS:
        raise InputError(
            f"that makes {size:,} runs. Give controllers, seeds and values for 1 to {MAX_RUNS:,}."
        )
    gated = any(not choice.uncontrolled for choice in choices)
    calibration = load_calibration(city) if gated else optional_calibration(city)
    for choice in choices:
        choice.factory()
    sources = {c.label: digest_files(source_files(c.file)) if c.file else "" for c in choices}
    # Apart from the sources, because a controller may also write to a file that it names.
    data = {c.label: digest_files(data_files(c.file)) if c.file else "" for c in choices}

    variants, profiles = [], set()
    for values, choice in product(product(*sweep.values()), choices):
        swept = dict(zip(sweep, values, strict=True))
        if clash := swept.keys() & {canonical(key).rpartition(".")[2] for key in choice.settings}:
            raise InputError(f"{clash.pop()} is both swept and set in {choice.label}. Keep one.")
        changes = {**settings, **swept, **choice.settings}
        scenario = city.scenario.with_settings(changes)
        if calibration and scenario.control.period_s != city.scenario.control.period_s:
            raise InputError(
                "period_s cannot vary: each needs its own calibration. Copy the scenario."
            )
        prepare(
            replace(city, scenario=scenario),
            replace(runs[0], seed=None),
            calibration,
            not choice.uncontrolled,
        )
        profiles |= {scenario.control.demand_profile}
        settled = asdict(scenario.control) | asdict(scenario.detectors)
        variants.append((choice, changes, {key: settled[key] for key in swept}, scenario))

    files = _scenario_files(city, sorted(filter(None, profiles)), calibration is not None)
    inputs = digest_files(source for name, source in files.items() if name.name != "scenario.toml")
    tasks = {}
    for options, (choice, changes, swept, scenario) in product(runs, variants):
        facts = [
            code_digest(),
            inputs,
            sources[choice.label] + data[choice.label],
            choice.label,
            _facts(scenario, choice),
            asdict(options),
        ]
        label = re.sub(r"[^\w.=+-]+", "_", choice.name + choice.suffix, flags=re.ASCII)[:40]
        name = f"{label}-seed{options.seed}-{digest_of(facts)}"
        tasks[name, json.dumps(swept)] = Task(
            choice, options, changes, swept, sources[choice.label], name
        )
    return Plan(list(tasks.values()), files, digest_files(files.values()))


def _facts(scenario: Scenario, choice: Choice) -> object:
    facts = asdict(scenario) | {"path": None}
    # No control setting touches an uncontrolled run, so a sweep can share one.
    return facts | {"control": scenario.control.period_s} if choice.uncontrolled else facts


def _scenario_files(city: City, profiles: list[str], calibrated: bool) -> dict[Path, Path]:
    scenario = city.scenario
    config = Path(scenario.simulation.config)
    names = [config, *(config.parent / name for name in input_files(city)), *map(Path, profiles)]
    for name in names:
        if name.is_absolute() or ".." in name.parts:
            raise InputError(
                f"{scenario.path}: {name} lies outside the scenario's folder. Move it there."
            )
    names += [Path("calibration.json")] if calibrated else []
    return {Path("scenario.toml"): scenario.path} | {name: scenario.folder / name for name in names}
