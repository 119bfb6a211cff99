"""`calibration.json`, and whether it still belongs to its scenario."""

from pathlib import Path

from calibration.calibration import FORMAT, Calibration
from networks.city import City
from networks.detector_layout import LOOP_PLACES
from sumogate_base.errors import InputError
from sumogate_base.files import read_json

FILE_NAME = "calibration.json"


def calibration_path(city: City) -> Path:
    return city.scenario.folder / FILE_NAME


def load_calibration(city: City) -> Calibration:
    path = calibration_path(city)
    cure = f'Run `sumogate calibrate "{city.scenario.path}"`.'
    if not path.is_file():
        raise InputError(f"{path} is missing, and gating needs it. {cure}")
    data = read_json(path, FORMAT, cure)
    try:
        calibration = Calibration.from_dict(data)
        changed = [
            part
            for part, mark in city.fingerprint().items()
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
