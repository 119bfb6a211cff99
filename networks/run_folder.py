"""A run's own SUMO folder. It holds a copy of every input, so it runs anywhere and later on."""

import shutil
from pathlib import Path

from networks.city import City
from networks.demand.calibrators import stop_calibrators
from networks.demand.peak_trips import write_trips
from networks.demand.persons import expand_triggered_flows
from networks.demand.scaling import scale_demand
from networks.detectors.region_loops import Layout, write_detectors
from networks.sumo_files.sumocfg import (
    INPUT_OPTIONS,
    OVERRULED,
    Options,
    file_names,
    option_files,
    write_options,
)
from networks.sumo_files.vehicle_types import DEMAND_OPTIONS
from sumogate_base.digests import in_order
from sumogate_base.errors import InputError
from sumogate_base.xml_files import mentions

CONFIG = "run.sumocfg"
# These change no vehicle's path.
_SPEED_OPTIONS = {
    "no-step-log": "true",
    "duration-log.disable": "true",
    "xml-validation": "never",
    "xml-validation.routes": "never",
}


def input_files(city: City) -> list[Path]:
    """Relative to the configuration. An import keeps whatever else SUMO reads in `inputs`."""
    base = city.scenario.config_path.parent
    named = {Path(name) for option in INPUT_OPTIONS for name in file_names(city.options, option)}
    others = {path.relative_to(base) for path in base.glob("inputs/*") if path.is_file()}
    return in_order(named | others)


def fill_run_folder(
    city: City, layout: Layout, seed: int, scale: float, duration_s: float, folder: Path
) -> Options:
    """Fill `folder` for a run of `city` with the detectors of `layout`, and return its options.

    The demand is that of `seed`, times `scale`, for `duration_s` from the begin.
    """
    scenario = city.scenario
    options = {name: value for name, value in city.options.items() if not OVERRULED.fullmatch(name)}
    for name in input_files(city):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(scenario.config_path.parent / name, folder / name)

    stop_calibrators(options, folder, city.begin_s + duration_s)
    expand_triggered_flows(option_files(options, folder, *DEMAND_OPTIONS))

    def append(option: str, name: str) -> None:
        options[option] = ",".join(filter(None, (options.get(option), name)))

    write_detectors(layout, scenario.control.period_s, folder / "detectors.add.xml")
    append("additional-files", "detectors.add.xml")
    if scenario.demand is not None:
        write_trips(scenario, city.network, seed, scale, city.begin_s, folder / "demand.rou.xml")
        append("route-files", "demand.rou.xml")
    elif scale != 1:
        if scale < 1 and any(mentions(path, rb"<flowState") for path in city.files("load-state")):
            raise InputError(
                f"{scenario.config_path}: load-state holds flows, which SUMO ends at once under a "
                "scale below 1. Save the state with that demand, or keep the scale at 1 or more."
            )
        scale_demand(options, folder, scale)
    options.setdefault("time-to-teleport", "300")
    options |= _SPEED_OPTIONS | {
        "seed": str(seed),
        "end": f"{city.begin_s + duration_s:.3f}",
        # The run itself names tripinfo.xml, so that plain `sumo -c` cannot overwrite it.
        "tripinfo-output": "tripinfo-plain.xml",
        "tripinfo-output.write-unfinished": "true",
        "tripinfo-output.write-undeparted": "true",
    }
    write_options(options, folder / CONFIG)
    return options
