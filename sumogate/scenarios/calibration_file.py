"""`calibration.json`, and whether it still belongs to its scenario."""

from pathlib import Path

from calibration.result import FORMAT, Calibration
from controllers.settings import PLAN
from networks.city import City
from networks.detectors.region_loops import LOOP_PLACES
from sumogate_base.errors import InputError
from sumogate_base.files import read_json

FILE_NAME = "calibration.json"


def calibration_path(city: City) -> Path:
    """The NFD changes with the junctions, so each way of running them has its own file."""
    control = city.scenario.control
    name = f"{'own-' * bool(control.rule_file)}{control.variant}"
    return city.scenario.folder / (FILE_NAME if name == PLAN else f"calibration-{name}.json")


def load_calibration(city: City) -> Calibration:
    path = calibration_path(city)
    control = city.scenario.control
    mode = "" if control.runs(PLAN) else f" --signals {control.signals}"
    changed_settings = control.changed_for_junctions if mode else {}
    mode += "".join(f' --set "{name}={value}"' for name, value in changed_settings.items())
    cure = f'Run `sumogate calibrate "{city.scenario.path}"{mode}`.'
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
