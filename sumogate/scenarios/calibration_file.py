"""`calibration.json`, and whether it still belongs to its scenario."""

import math
from dataclasses import replace
from pathlib import Path

from calibration.result import FORMAT, Calibration, read_stored
from controllers.settings import PLAN
from networks.city import REGION_MARK, City
from networks.detectors.region_loops import LOOP_PLACES
from networks.scenario import Scenario
from sumogate_base.digests import digest_files, digest_of
from sumogate_base.errors import InputError
from sumogate_base.files import read_json, shown
from sumogate_base.python_files import data_files, source_files
from sumogate_base.shell import command_line
from sumogate_base.text import read_text

FILE_NAME = "calibration.json"


def calibration_path(city: City) -> Path:
    """The NFD changes with the junctions, so each way of running them has its own file."""
    control = city.scenario.control
    name = f"{'own-' * bool(control.rule_file)}{control.variant}"
    return city.scenario.folder / (FILE_NAME if name == PLAN else f"calibration-{name}.json")


def rule_marks(scenario: Scenario, unchanged_since: float = math.inf) -> dict[str, str]:
    """Digests of the `scenario`'s own junction rule, and of each data file that its code names.

    A data file that is newer than the time `unchanged_since` is the rule's output, and has none.
    """
    rule = scenario.rule_path
    if rule is None or not rule.is_file():
        return {}
    # As text, so that the line ends which git or an editor chose do not count.
    marks = {"the junction rule": digest_of([read_text(path) for path in source_files(rule)])}
    return marks | {
        f"the junction rule's file {path.name}": digest_files([path])
        for path in data_files(rule)
        if path.stat().st_mtime < unchanged_since
    }


def require_gates(city: City) -> None:
    """Refuse a `city` without gates, on which only the junctions can be controlled."""
    if not city.scenario.gates:
        raise InputError(
            f"{shown(city.scenario.path)}: has no [[gate]] table, so it can run only the "
            "controller none. Add gates, or import the city with a region."
        )


def load_calibration(city: City) -> Calibration:
    """That of a `city` with one region, as `load_calibrations` gives it."""
    (calibration,) = load_calibrations(city)
    return calibration


def load_calibrations(city: City) -> tuple[Calibration, ...]:
    """Each region's calibration for the way in which the `city`'s junctions run.

    Raises:
        InputError: It is missing or damaged, or something that it depends on has changed since.
    """
    require_gates(city)
    path = calibration_path(city)
    control = city.scenario.control
    words = [] if control.runs(PLAN) else ["--signals", control.signals]
    for name, value in control.changed_for_junctions.items() if words else ():
        words += ["--set", f"{name}={value}"]
    cure = f"Run `{command_line('calibrate', shown(city.scenario.path), *words)}`."
    if not path.is_file():
        raise InputError(f"{path} is missing, and gating needs it. {cure}")
    data = read_json(path, FORMAT, cure)
    try:
        calibrations, changed = _matched(city, read_stored(data))
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{path}: damaged ({type(error).__name__}: {error}). {cure}") from None
    if changed:
        raise InputError(f"{path} no longer matches the scenario: {changed} changed. {cure}")
    return calibrations


def _matched(city: City, stored: dict[str, Calibration]) -> tuple[tuple[Calibration, ...], str]:
    """Under the names that regions and gates have now, or else the first thing that has changed."""
    if len(stored) != len(city.parts):
        return (), "the number of regions"
    by_edges = {own.fingerprint.get(REGION_MARK): name for name, own in stored.items()}
    marks, calibrations, names = rule_marks(city.scenario), [], {}
    for part, same_place in zip(city.parts, stored, strict=True):
        fingerprint = part.fingerprint()
        name = by_edges.get(fingerprint[REGION_MARK], same_place)
        own, names[name] = stored[name].with_gate_names(fingerprint), part.region_name
        changed = [key for key, mark in fingerprint.items() if own.fingerprint.get(key, "") != mark]
        # A calibration holds no mark of a file that the rule writes, and an early one none at all.
        changed += [key for key, mark in marks.items() if own.fingerprint.get(key, mark) != mark]
        if changed:
            return (), f"{changed[0]} {part.region_name * (changed[0] == REGION_MARK)}".strip()
        lanes = sum(len(city.network.edges[edge].motor_lanes) for edge in part.region)
        own.check_shape(lanes * len(LOOP_PLACES), [gate.id for gate in part.scenario.gates])
        calibrations.append(own)
    for index, own in enumerate(calibrations):
        if own.ungated_shares:
            shares = {names[name]: share for name, share in own.ungated_shares.items()}
            calibrations[index] = replace(own, ungated_shares=shares)
    return tuple(calibrations), ""


def stored_calibrations(city: City) -> dict[str, dict[str, Calibration]]:
    """Those in a comparison's copy of a `city`, by the way the junctions run and by region."""
    places = [part.fingerprint()[REGION_MARK] for part in city.parts if part.region_name]
    found = {}
    for path in sorted(city.scenario.folder.glob("calibration*.json"), key=lambda own: own.stem):
        stored = read_stored(read_json(path, FORMAT, "Run the same `sumogate compare` again."))
        if places:  # the regions may have had other names or another order then
            by_edges = {own.fingerprint[REGION_MARK]: own for own in stored.values()}
            stored = {p.region_name: by_edges[at] for p, at in zip(city.parts, places, strict=True)}
        found[path.stem.partition("-")[2].removeprefix("own-") or PLAN] = stored
    return found
