"""Making a scenario's folder, whole or not at all."""

import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from networks.city import open_city
from networks.scenario_file import FILE_NAME, read_scenario
from sumogate.output_folder import check_free
from sumogate_base.files import Location, clear

if TYPE_CHECKING:
    from networks.gate_finder import Ungated

MAP = "map.png"


def make_whole(out: Location, force: bool, make: Callable[[Path], None]) -> Path:
    """Work in a scratch folder, so that a failure leaves nothing behind and replaces nothing."""
    folder = check_free(out, [FILE_NAME], force)
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        make(Path(scratch))
        names = sorted(path.name for path in Path(scratch).iterdir())
        clear(check_free(folder, names, force), names)
        for name in names:
            shutil.move(Path(scratch, name), folder / name)
    return folder / FILE_NAME


def draw_map(folder: Path, ungated: "list[Ungated]") -> None:
    from sumogate.reports.canvas import save
    from sumogate.reports.map_chart import map_chart

    city = open_city(read_scenario(folder))
    save(map_chart(city, [entry.source for entry in ungated]), folder / MAP)


def tell_next_step(scenario: Path) -> None:
    print(f"Wrote {scenario}. Check {scenario.with_name(MAP)}, then:")
    print(f'  sumogate calibrate "{scenario.parent}"')
