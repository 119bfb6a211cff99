"""From a run's setup to a SUMO that waits at the begin."""

from collections.abc import Sequence
from pathlib import Path

from bridge import journeys, readback
from bridge.backends import choose_backend
from bridge.connection import Connection
from bridge.run_setup import RunSetup
from networks.layout import Layout
from networks.staging import CONFIG, stage


def launch(setup: RunSetup, layout: Layout, folder: Path, gui: Sequence[str]) -> Connection:
    """Stage `setup` and the detectors of `layout` in `folder`, and start SUMO there.

    With `gui`, which holds its own arguments, the program is sumo-gui.
    """
    site = setup.site
    folder.mkdir(parents=True, exist_ok=True)
    options = stage(site, layout, setup.seed, setup.scale, setup.duration_s, folder)
    readback.request_record(site, folder)
    arguments = [
        # -a replaces the configuration's list, so it has to repeat it.
        *("-c", CONFIG, "-a", f"{options['additional-files']},{readback.REQUEST}"),
        # A flow without an end spreads up to SUMO's, so the loop stops the run instead.
        *("--end", site.options.get("end", "-1")),
        *journeys.output_arguments(site),
        *gui,
    ]
    return Connection(arguments, folder, choose_backend(setup, layout), bool(gui))
