"""From a run's setup to a SUMO that waits at the begin."""

import math
from collections.abc import Sequence
from pathlib import Path

from bridge.monitor import shown_greens
from bridge.records import emissions, total_time_spent
from bridge.run_setup import RunSetup
from bridge.sumo.backends import choose_backend
from bridge.sumo.connection import Connection
from bridge.sumo.drain import STATE_ARGUMENT
from networks.demand.persons import drop_late_passengers
from networks.detectors.region_loops import Layout
from networks.run_folder import CONFIG, fill_run_folder
from networks.sumo_files.sumocfg import option_files
from networks.sumo_files.vehicle_types import DEMAND_OPTIONS


def launch(setup: RunSetup, layout: Layout, folder: Path, gui: Sequence[str]) -> Connection:
    """Write `setup` and the detectors of `layout` into `folder`, and start SUMO there.

    With `gui`, which holds its own arguments, the program is sumo-gui.
    """
    city = setup.city
    folder.mkdir(parents=True, exist_ok=True)
    options = fill_run_folder(city, layout, setup.seed, setup.scale, setup.duration_s, folder)
    if setup.drain:
        steps = math.ceil(round(setup.duration_s / city.step_s, 6))
        last_step_s = round(city.begin_s + (steps - 1) * city.step_s, 3)
        drop_late_passengers(option_files(options, folder, *DEMAND_OPTIONS), last_step_s)
    shown_greens.request_record(city, folder)
    requests = [shown_greens.REQUEST]
    if setup.emissions:
        emissions.request_emissions(folder)
        requests.append(emissions.REQUEST)
    arguments = [
        # -a replaces the configuration's list, so it has to repeat it.
        *("-c", CONFIG, "-a", ",".join([options["additional-files"], *requests])),
        *("--emissions.volumetric-fuel", "false") * setup.emissions,
        # A flow without an end spreads up to SUMO's, so the loop stops the run instead.
        *("--end", city.options.get("end", "-1")),
        *total_time_spent.output_arguments(city),
        *[STATE_ARGUMENT] * setup.drain,
        *gui,
    ]
    return Connection(arguments, folder.absolute(), choose_backend(setup, layout), bool(gui))
