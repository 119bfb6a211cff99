"""`sumogate import`"""

import csv
from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from typing import Annotated, Any

from sumogate.options import Flag, Force, Out, checked, numbers
from sumogate_base.errors import InputError
from sumogate_base.files import Location, write_csv

UNGATED = "ungated.csv"
_MAX_LISTED = 12
_BOX = Flag("XMIN,YMIN,XMAX,YMAX", numbers, words=True, gather=lambda parts: list(chain(*parts)))


@checked
def import_scenario(
    config: Annotated[Location, Flag("X.sumocfg", Path, positional=True)],
    *,
    out: Out,
    region: Annotated[Location | None, Flag("FILE", Path)] = None,
    bbox: Annotated[Sequence[float] | None, _BOX] = None,
    force: Force = False,
) -> Path:
    """Make a scenario of your own SUMO configuration and a region.

    Your files are only read. The entries left ungated are listed in `ungated.csv`.

    Args:
        config: A configuration that `sumo -c` runs.
        out: The folder to write.
        region: The region, as GeoJSON, a SUMO polygon or TAZ, a netedit selection, or edge IDs.
        bbox: Or the region as a rectangle, in network metres.
        force: Replace the scenario that is there.

    Returns:
        The path of `scenario.toml`.

    Raises:
        InputError: A file cannot be used, the region has no gate, or `out` is taken.

    Example:
        sumogate.import_scenario("town.sumocfg", region="centre.geojson", out="town")
    """
    from networks.importer import import_city
    from sumogate.scenarios.scenario_folder import draw_map, make_whole

    if (region is None) == (bbox is None):
        raise InputError("import needs the region. Give either --region FILE or --bbox.")
    area = Path(region) if region is not None else tuple(bbox or ())

    def make(scratch: Path) -> None:
        ungated = import_city(Path(config), area, scratch, Path(out))
        rows = ([entry.source, entry.target, entry.reason, entry.inflow_share] for entry in ungated)
        write_csv(scratch / UNGATED, ("from_edge", "into_edge", "reason", "inflow_share"), rows)
        draw_map(scratch, ungated)

    return make_whole(out, force, make)


def command(**arguments: Any) -> None:
    from networks.scenario_file import read_scenario
    from sumogate.scenarios.scenario_folder import tell_next_step

    path = import_scenario(**arguments)
    scenario = read_scenario(path)
    with path.with_name(UNGATED).open(encoding="utf-8") as file:
        ungated = list(csv.DictReader(file))
    print(f"Found {len(scenario.gates)} gates around {len(scenario.region.edges)} edges.")
    share = sum(float(entry["inflow_share"]) for entry in ungated)
    print(f"{len(ungated)} entries are not gated, with {100 * share:.1f} % of the inflow.")
    for entry in ungated[:_MAX_LISTED]:
        source, target = (entry[key].removeprefix("'") for key in ("from_edge", "into_edge"))
        percent = 100 * float(entry["inflow_share"])
        print(f"  {percent:5.1f} %  {source} -> {target}: {entry['reason']}")
    if len(ungated) > _MAX_LISTED:
        print(f"  The other {len(ungated) - _MAX_LISTED} are in {path.with_name(UNGATED)}.")
    tell_next_step(path)
