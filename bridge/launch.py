"""From a run's setup to a SUMO that waits at the begin."""

from collections.abc import Sequence
from pathlib import Path

from bridge.monitor import shown_greens
from bridge.records import emissions, total_time_spent
from bridge.run_setup import RunSetup
from bridge.sumo.backends import choose_backend
from bridge.sumo.connection import Connection
from networks.demand.persons import stop_persons
from networks.detectors.region_loops import Layout
from networks.run_folder import CONFIG, stage


def launch(setup: RunSetup, layout: Layout, folder: Path, gui: Sequence[str]) -> Connection:
    """Stage `setup` and the detectors of `layout` in `folder`, and start SUMO there.

    With `gui`, which holds its own arguments, the program is sumo-gui.
    """
    city = setup.city
    folder.mkdir(parents=True, exist_ok=True)
    options = stage(city, layout, setup.seed, setup.scale, setup.duration_s, folder)
    if setup.drain:  # vehicles are stopped while SUMO runs, but travellers cannot be
        stop_persons(options, folder, city.begin_s + setup.duration_s)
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
        *gui,
    ]
    return Connection(arguments, folder, choose_backend(setup, layout), bool(gui))
