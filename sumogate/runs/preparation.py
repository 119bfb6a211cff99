"""From what a user asks for to a checked run setup. Nothing is written or started here."""

import warnings
from dataclasses import replace

from bridge.flow_to_green import Gating
from bridge.run_setup import RunSetup
from calibration.result import Calibration
from networks.city import City
from sumogate.runs.cautions import warn_of_unadapted
from sumogate.runs.plugins import rule_factory
from sumogate.runs.run_options import RunOptions
from sumogate.scenarios.calibration_file import calibration_path, load_calibrations
from sumogate_base.errors import InputError


def optional_calibrations(city: City) -> tuple[Calibration, ...] | None:
    """Those of the `city`'s regions, for a run that can do without. Outdated ones get a notice."""
    try:
        return load_calibrations(city) if calibration_path(city).exists() else None
    except InputError as error:
        warnings.warn(f"{error} Meanwhile n is the plain occupancy estimate.", stacklevel=2)
        return None


def prepare(
    city: City, options: RunOptions, calibrations: tuple[Calibration, ...] | None, gated: bool
) -> RunSetup:
    """The setup of a run of `city` with these `options`. A `gated` one needs `calibrations`."""
    simulation = city.scenario.simulation
    setup = RunSetup(
        city=city,
        calibrations=calibrations,
        gating=None,
        seed=simulation.seed if options.seed is None else options.seed,
        duration_s=options.until or simulation.duration_s,
        scale=options.scale,
        state=options.state,
        backend=options.backend,
        drain=options.drain,
        emissions=options.emissions,
        tts_limit=options.tts_limit,
        rule=rule_factory(city.scenario),
    )
    warn_of_unadapted(city)
    if calibrations is None:
        return setup
    if setup.seed in calibrations[0].seeds:
        warnings.warn(
            f"Seed {setup.seed} was used to calibrate; report on other seeds.", stacklevel=2
        )
    return replace(setup, gating=Gating(city, calibrations)) if gated else setup
