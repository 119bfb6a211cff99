"""From what a user asks for to a checked run setup. Nothing is written or started here."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from bridge.connection import BACKENDS
from bridge.gating import make_gating
from bridge.run_setup import RunSetup
from calibration.result import Calibration
from controllers.errors import InputError
from controllers.settings import setting
from networks.fields import parse
from networks.scenario import MAX_DURATION_S, MAX_SEED
from networks.scenario_file import read_scenario
from networks.site import Site, open_site
from sumogate.calibration_file import calibration_path, load_calibration
from sumogate.files import Location


@dataclass(frozen=True)
class RunOptions:
    seed: int | None = setting(None, "Seed of the demand and of SUMO.", 0, MAX_SEED)
    until: float | None = setting(None, "Simulated seconds from the begin.", 1, MAX_DURATION_S)
    scale: float = setting(1.0, "Factor on the demand.", 0.001, 100)
    state: str = setting("detectors", "What controllers see.", choices=("detectors", "truth"))
    backend: str = setting("auto", "How SUMO is driven.", choices=BACKENDS)
    drain: bool = setting(
        False, "Stop the demand at the end, and go on until every trip has ended."
    )


def run_options(**values: object) -> RunOptions:
    return parse(RunOptions, values, "option")


def load_site(scenario: Location, settings: Mapping[str, object] | None = None) -> Site:
    return open_site(read_scenario(Path(scenario)).with_settings(settings or {}))


def optional_calibration(site: Site) -> Calibration | None:
    try:
        return load_calibration(site) if calibration_path(site).exists() else None
    except InputError as error:
        warnings.warn(f"{error} Meanwhile n is the plain occupancy estimate.", stacklevel=2)
        return None


def prepare(
    site: Site, options: RunOptions, calibration: Calibration | None, gated: bool
) -> RunSetup:
    simulation = site.scenario.simulation
    setup = RunSetup(
        site=site,
        calibration=calibration,
        gating=None,
        seed=simulation.seed if options.seed is None else options.seed,
        duration_s=options.until or simulation.duration_s,
        scale=options.scale,
        state=options.state,
        backend=options.backend,
        drain=options.drain,
    )
    if calibration is None:
        return setup
    if setup.seed in calibration.seeds:
        warnings.warn(
            f"Seed {setup.seed} was used to calibrate; report on other seeds.", stacklevel=2
        )
    return replace(setup, gating=make_gating(site, calibration)) if gated else setup
