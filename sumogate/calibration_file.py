"""`calibration.json`, and whether it still belongs to its scenario."""

from pathlib import Path

from calibration.result import FORMAT, Calibration
from controllers.errors import InputError
from networks.layout import LOOP_PLACES
from networks.site import Site
from sumogate.files import read_json

FILE_NAME = "calibration.json"


def calibration_path(site: Site) -> Path:
    return site.scenario.folder / FILE_NAME


def load_calibration(site: Site) -> Calibration:
    path = calibration_path(site)
    cure = f'Run `sumogate calibrate "{site.scenario.path}"`.'
    if not path.is_file():
        raise InputError(f"{path} is missing, and gating needs it. {cure}")
    data = read_json(path, FORMAT, cure)
    try:
        calibration = Calibration.from_dict(data)
        changed = [
            part
            for part, mark in site.fingerprint().items()
            if calibration.fingerprint.get(part, "") != mark
        ]
        if not changed:
            lanes = sum(len(site.network.edges[edge].motor_lanes) for edge in site.region)
            calibration.check_shape(
                lanes * len(LOOP_PLACES), [gate.id for gate in site.scenario.gates]
            )
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"{path}: damaged ({type(error).__name__}: {error}). {cure}") from None
    if changed:
        raise InputError(f"{path} no longer matches the scenario: {changed[0]} changed. {cure}")
    return calibration
