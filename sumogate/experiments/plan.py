"""The runs of a comparison, each named by a digest of everything that its result depends on."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cache
from importlib.metadata import version
from itertools import product
from math import prod
from pathlib import Path

from controllers.errors import InputError
from networks.fields import canonical
from networks.scenario import Scenario
from networks.site import Site
from networks.staging import input_files
from sumogate.calibration_file import load_calibration
from sumogate.plugins import Choice, data_files, source_files
from sumogate.preparing import RunOptions, optional_calibration, prepare, run_options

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


def digest_files(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in paths:
        with path.open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()[:12]


@cache
def code_digest() -> str:
    """Of the code that decides a run's figures. A version number can stay while that changes."""
    root = Path(__file__).parents[2]
    files = [
        path
        for name in ("bridge", "calibration", "controllers", "networks")
        for path in (root / name).glob("*.py")
    ]
    files += [
        root / "sumogate" / name
        for name in ("records.py", "running.py", "preparing.py", "probes.py")
    ]
    texts = [path.read_text("utf-8") for path in sorted(files, key=Path.as_posix)]
    return digest_of([texts, version("eclipse-sumo")])


def digest_of(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]


def make_plan(
    site: Site,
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
    calibration = load_calibration(site) if gated else optional_calibration(site)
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
        scenario = site.scenario.with_settings(changes)
        if calibration and scenario.control.period_s != site.scenario.control.period_s:
            raise InputError(
                "period_s cannot vary: each needs its own calibration. Copy the scenario."
            )
        prepare(
            replace(site, scenario=scenario), run_options(), calibration, not choice.uncontrolled
        )
        profiles |= {scenario.control.demand_profile}
        settled = asdict(scenario.control) | asdict(scenario.detectors)
        variants.append((choice, changes, {key: settled[key] for key in swept}, scenario))

    files = _scenario_files(site, sorted(filter(None, profiles)), calibration is not None)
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


def _scenario_files(site: Site, profiles: list[str], calibrated: bool) -> dict[Path, Path]:
    scenario = site.scenario
    config = Path(scenario.simulation.config)
    names = [config, *(config.parent / name for name in input_files(site)), *map(Path, profiles)]
    for name in names:
        if name.is_absolute() or ".." in name.parts:
            raise InputError(
                f"{scenario.path}: {name} lies outside the scenario's folder. Move it there."
            )
    names += [Path("calibration.json")] if calibrated else []
    return {Path("scenario.toml"): scenario.path} | {name: scenario.folder / name for name in names}
