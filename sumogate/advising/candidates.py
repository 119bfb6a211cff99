"""The scenarios among which the advice chooses: the user's own, or one for each likely region."""

import contextlib
import shutil
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path

from networks.city import City
from networks.importer import copy_city
from networks.scenario import Region
from networks.scenario_file import FILE_NAME, write_scenario
from sumogate.advising.trials import Conditions
from sumogate.scenarios.import_scenario import import_scenario
from sumogate.scenarios.loading import load_city
from sumogate.surveying.findings import examine
from sumogate.surveying.observing import own_scenario, visit
from sumogate.surveying.survey_page import store_survey
from sumogate_base.digests import digest_files, digest_of
from sumogate_base.errors import InputError
from sumogate_base.files import read_json, unused, write_json

FORMAT = 1
REGIONS, SCENARIO, SOURCE = "regions", "scenario", "source.json"


def bare_configuration(given: Path) -> Path | None:
    """The SUMO configuration that is `given`, or is alone in that folder. None for a scenario."""
    if given.is_dir():
        found = [path for path in given.iterdir() if path.suffix.lower() == ".sumocfg"]
        return found[0] if len(found) == 1 and not (given / FILE_NAME).exists() else None
    if given.suffix.lower() == ".toml" or (not given.suffix and not given.exists()):
        return None
    return None if own_scenario(given) else given


def surveyed_cities(config: Path, conditions: Conditions, out: Path) -> list[City]:
    """A city for each region that a survey of `config` proposes, kept under `out`.

    Without any region there is one city, which has no gate. The survey is made again only if the
    files or the `conditions` have changed.
    """
    folder, digest = out / REGIONS, _digest(config, conditions)
    if not (folder / SOURCE).exists() or _source(folder)["digest"] != digest:
        with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
            made = Path(scratch, REGIONS)
            names = _survey_and_import(config, conditions, made)
            write_json(made / SOURCE, {"format": FORMAT, "digest": digest, "scenarios": names})
            out.mkdir(parents=True, exist_ok=True)
            _replace(folder, made)
    return [load_city(folder / name) for name in _source(folder)["scenarios"]]


def hand_over(city: City, out: Path) -> Path:
    """Copy the scenario of `city` to its place under `out`, unless it is there already."""
    source, target = city.scenario.folder, out / SCENARIO
    files = [path for path in sorted(source.rglob("*")) if path.is_file()]
    copies = [target / path.relative_to(source) for path in files]
    if not (all(map(Path.is_file, copies)) and digest_files(copies) == digest_files(files)):
        _replace(target, source)
    return target


def _replace(target: Path, source: Path) -> None:
    """By a copy of `source`, whole or not at all. The user may have edited it, so it is kept."""
    partial = target.with_name(f".{target.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    shutil.copytree(source, partial)
    if target.exists():
        target.rename(unused(target.with_name(f"earlier-{target.name}")))
    partial.rename(target)


def _source(folder: Path) -> dict[str, list[str] | str]:
    cure = f"Delete {folder}, and run the command again."
    source = read_json(folder / SOURCE, FORMAT, cure)
    if not (source.get("digest") and source.get("scenarios")):
        raise InputError(f"{folder / SOURCE}: damaged. {cure}")
    return source


def _digest(config: Path, conditions: Conditions) -> str:
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        simulation = copy_city(config, Path(scratch)).scenario.simulation
        files = sorted(filter(Path.is_file, Path(scratch).rglob("*")), key=Path.as_posix)
        return digest_of([digest_files(files), simulation.seed, conditions.scale, conditions.until])


def _survey_and_import(config: Path, conditions: Conditions, folder: Path) -> list[str]:
    findings = examine(visit(config, conditions.scale, None, conditions.until, conditions.progress))
    store_survey(findings, folder, "")
    names = []
    for region in findings.data["regions"]:
        outline = folder / region["file"]
        # Runs judge these regions, so the import's doubts about them would only distract. It
        # routes the trips itself, and may then find no gate.
        with warnings.catch_warnings(action="ignore"), contextlib.suppress(InputError):
            import_scenario(config, region=outline, out=folder / outline.stem)
            names.append(outline.stem)
    if not names:
        everything = Region(tuple(findings.visit.city.network.edges))
        write_scenario(replace(copy_city(config, folder / "whole").scenario, regions=(everything,)))
    return names or ["whole"]
