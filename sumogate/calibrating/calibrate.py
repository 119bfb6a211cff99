"""`sumogate calibrate`"""

from collections.abc import Sequence
from typing import Annotated, Any

from sumogate.options import (
    SEED,
    Flag,
    Force,
    Jobs,
    ScenarioFile,
    Signals,
    Until,
    checked,
    seed_list,
    with_signals,
)
from sumogate.runs.run_options import Assignments

SEEDS = (1001, 1002, 1003, 1004, 1005, 1006)
QUICK_SEEDS = SEEDS[:4]  # two rounds on two cores


@checked
def calibrate(
    scenario: ScenarioFile,
    *,
    seeds: Annotated[Sequence[int], Flag("SEEDS", seed_list)] = SEEDS,
    until: Until = None,
    jobs: Jobs = None,
    force: Force = False,
    progress: bool = False,
    signals: Signals = None,
    settings: Assignments = None,
) -> dict[str, Any]:
    """Find the NFD, the estimator, saturation flows and tuning.

    It writes `calibration.json` and its plot beside the scenario. After an interruption it goes on
    from its finished runs.

    Args:
        scenario: scenario.toml or its folder.
        seeds: Three or more; 1001-1006 unless given. Two load the network with the gates open, and
            the others hold it near the top of its NFD.
        until: Stop each run this many seconds after the begin.
        jobs: Runs at a time; one a core unless given.
        force: Replace a calibration that is up to date.
        progress: Show a progress bar.
        signals: How junctions run: plan, split, pressure, adaptive or FILE.py:Class. The scenario's
            unless given. Each keeps its own calibration.
        settings: Replace settings of the scenario's [control], such as those of the junctions.

    Returns:
        The contents of `calibration.json`. Its `set_point`, in vehicles, is None if the NFD
        still rises. With several regions, `regions` has such contents for each, by name.

    Raises:
        InputError: The scenario cannot be used, has too little traffic, or is calibrated already.
        RunError: SUMO failed.

    Example:
        print(sumogate.calibrate("grid")["set_point"])
    """
    from sumogate.calibrating.procedure import calibrate_city
    from sumogate.scenarios.calibration_file import require_gates
    from sumogate.scenarios.loading import load_city

    city = load_city(scenario, with_signals(settings, signals))
    require_gates(city)
    seeds = [SEED.check(seed, "option: seed") for seed in dict.fromkeys(seeds)]
    return calibrate_city(city, seeds, until, jobs, force, progress)


def command(**arguments: Any) -> None:
    found = calibrate(**arguments, progress=True)
    for name, region in found.get("regions", {"": found}).items():
        _tell(name, region)
    print("Wrote the calibration and its plot beside the scenario.")


def _tell(name: str, found: dict[str, Any]) -> None:
    print(f"Region {name}: " * bool(name) + found["message"])
    if found["set_point"] is None:
        option = f"--set {name}.set_point=N" if name else "--set-point N"
        print(
            f"Demand was scaled up to {max(run['scale'] for run in found['runs']):g} times. "
            f"To gate all the same, give {option}."
        )
    else:
        limit = f", n_max {found['n_max']:,.0f}" if found["n_max"] else ""
        print(f"Set point {found['set_point']:,.0f}{limit}.", end=" ")
    print(
        f"Mean trip {found['mean_trip_length_m']:,.0f} m. Error of n on runs left out: "
        f"{100 * found['estimator_error']:.1f} %."
    )
    if assumed := [gate for gate, flow in found["saturation_flows"].items() if not flow["periods"]]:
        print(
            f"No queue stood at gates {', '.join(assumed)}, so their saturation flows are assumed."
        )
