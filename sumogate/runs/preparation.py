"""From what a user asks for to a checked run setup. Nothing is written or started here."""

import warnings
from dataclasses import replace

from bridge.flow_to_green import make_gating
from bridge.run_setup import RunSetup
from calibration.result import Calibration
from networks.city import City
from sumogate.runs.cautions import warn_of_unadapted
from sumogate.runs.plugins import rule_factory
from sumogate.runs.run_options import RunOptions
from sumogate.scenarios.calibration_file import calibration_path, load_calibration
from sumogate_base.errors import InputError


def optional_calibration(city: City) -> Calibration | None:
    """The `city`'s calibration, for a run that can do without. An outdated one gets a notice."""
    try:
        return load_calibration(city) if calibration_path(city).exists() else None
    except InputError as error:
        warnings.warn(f"{error} Meanwhile n is the plain occupancy estimate.", stacklevel=2)
        return None


def prepare(
    city: City, options: RunOptions, calibration: Calibration | None, gated: bool
) -> RunSetup:
    """The setup of a run of `city` with these `options`. A `gated` one needs the `calibration`."""
    simulation = city.scenario.simulation
    setup = RunSetup(
        city=city,
        calibration=calibration,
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
    if calibration is None:
        return setup
    if setup.seed in calibration.seeds:
        warnings.warn(
            f"Seed {setup.seed} was used to calibrate; report on other seeds.", stacklevel=2
        )
    return replace(setup, gating=make_gating(city, calibration)) if gated else setup
