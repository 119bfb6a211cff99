"""`calibration.json`, and whether it still belongs to its scenario."""

import math
from pathlib import Path

from calibration.result import FORMAT, Calibration
from controllers.settings import PLAN
from networks.city import City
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
    """The calibration for the way in which the `city`'s junctions run.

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
    data, fingerprint = read_json(path, FORMAT, cure), city.fingerprint()
    try:
        calibration = Calibration.from_dict(data).with_gate_names(fingerprint)
        changed = [
            part
            for part, mark in fingerprint.items()
            if calibration.fingerprint.get(part, "") != mark
        ]
        # A calibration holds no mark of a file that the rule writes, and an early one none at all.
        changed += [
            part
            for part, mark in rule_marks(city.scenario).items()
            if calibration.fingerprint.get(part, mark) != mark
        ]
        if not changed:
            lanes = sum(len(city.network.edges[edge].motor_lanes) for edge in city.region)
            calibration.check_shape(
                lanes * len(LOOP_PLACES), [gate.id for gate in city.scenario.gates]
            )
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{path}: damaged ({type(error).__name__}: {error}). {cure}") from None
    if changed:
        raise InputError(f"{path} no longer matches the scenario: {changed[0]} changed. {cure}")
    return calibration


def stored_calibrations(folder: Path) -> dict[str, Calibration]:
    """Those in a comparison's copy of its scenario, `folder`, by the way the junctions run."""
    paths = sorted(folder.glob("calibration*.json"), key=lambda path: path.stem)
    return {
        path.stem.partition("-")[2].removeprefix("own-") or PLAN: Calibration.from_dict(
            read_json(path, FORMAT, "Run the same `sumogate compare` again.")
        )
        for path in paths
    }
