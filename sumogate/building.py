"""`sumogate build` and `sumogate import`: the two ways to a scenario."""

import shutil
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from controllers.errors import InputError
from networks.grid import build_grid
from networks.grid_spec import read_grid_spec
from networks.scenario_file import FILE_NAME, read_scenario
from networks.site import open_site
from sumogate.files import Location, check_free, clear, write_csv

if TYPE_CHECKING:
    from networks.gate_finder import Ungated

MAP, UNGATED = "map.png", "ungated.csv"


def build(grid: Location = "small", *, out: Location, force: bool = False) -> Path:
    """Generate a grid from a preset (`small`, `downtown`) or a TOML file. Returns scenario.toml."""
    spec = read_grid_spec(Path(grid))

    def make(scratch: Path) -> None:
        build_grid(spec, Path(grid).stem, scratch)
        _draw_map(scratch, [])

    _make_whole(out, force, make)
    return Path(out, FILE_NAME)


def import_scenario(
    config: Location,
    *,
    out: Location,
    region: Location | None = None,
    bbox: Sequence[float] | None = None,
    force: bool = False,
) -> Path:
    """Make a scenario of your own SUMO configuration and a region. Returns scenario.toml.

    Give `region` (GeoJSON, SUMO polygon or TAZ, netedit selection, or edge IDs), or `bbox` as
    xmin, ymin, xmax, ymax in network metres. The entries left ungated are in `ungated.csv`.
    """
    from networks.importer import import_city  # loads shapely

    if (region is None) == (bbox is None):
        raise InputError("import needs the region. Give either --region FILE or --bbox.")
    area = Path(region) if region is not None else tuple(bbox or ())

    def make(scratch: Path) -> None:
        ungated = import_city(Path(config), area, scratch, Path(out))
        rows = ([entry.source, entry.target, entry.reason, entry.inflow_share] for entry in ungated)
        write_csv(scratch / UNGATED, ("from_edge", "into_edge", "reason", "inflow_share"), rows)
        _draw_map(scratch, ungated)

    _make_whole(out, force, make)
    return Path(out, FILE_NAME)


def _make_whole(out: Location, force: bool, make: Callable[[Path], None]) -> None:
    """Work in a scratch folder, so that a failure leaves nothing behind and replaces nothing."""
    folder = check_free(out, [FILE_NAME], force)
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        make(Path(scratch))
        names = sorted(path.name for path in Path(scratch).iterdir())
        clear(check_free(folder, names, force), names)
        for name in names:
            shutil.move(Path(scratch, name), folder / name)


def _draw_map(folder: Path, ungated: "list[Ungated]") -> None:
    from sumogate.reports.canvas import save
    from sumogate.reports.map_chart import map_chart

    site = open_site(read_scenario(folder))
    save(map_chart(site, [entry.source for entry in ungated]), folder / MAP)
