"""`sumogate import`"""

import csv
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

from sumogate.options import Flag, Force, Out, Scale, box_flag, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location, write_csv

UNGATED, AUTO = "ungated.csv", "auto"
_MAX_LISTED = 12


@checked
def import_scenario(
    config: Annotated[Location, Flag("X.sumocfg", Path, positional=True)],
    *,
    out: Out,
    region: Annotated[Location | None, Flag("FILE|auto")] = None,
    bbox: Annotated[Sequence[float] | None, box_flag("XMIN,YMIN,XMAX,YMAX")] = None,
    force: Force = False,
    scale: Scale = 1.0,
    progress: bool = False,
) -> Path:
    """Make a scenario of your own SUMO configuration and a region.

    Your files are only read. The entries left ungated are listed in `ungated.csv`.

    Args:
        config: A configuration that `sumo -c` runs.
        out: The folder to write.
        region: The region, as GeoJSON, a SUMO polygon or TAZ, a netedit selection, or edge IDs.
            With auto, the city is surveyed, and the survey's first choice is taken.
        bbox: Or the region as a rectangle, in network metres.
        force: Replace the scenario that is there.
        scale: With auto: the factor on the demand in the survey. The scenario keeps its own demand.
        progress: Show the survey's progress bar.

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
        raise InputError(
            "import needs the region. Give one of --region auto, --region FILE and --bbox."
        )
    automatic = isinstance(region, str) and region.lower() == AUTO
    if scale != 1 and not automatic:
        raise InputError("--scale is for --region auto. Give it to run, compare or advise instead.")

    if Path(config).is_dir():
        raise InputError(f"{config}: is a folder. Give the .sumocfg file in it.")

    def make(scratch: Path) -> None:
        area = Path(region) if region is not None else tuple(bbox or ())
        edges = _surveyed(Path(config), scale, progress) if automatic else None
        ungated = import_city(Path(config), edges or area, scratch, Path(out))
        rows = ([entry.source, entry.target, entry.reason, entry.inflow_share] for entry in ungated)
        write_csv(scratch / UNGATED, ("from_edge", "into_edge", "reason", "inflow_share"), rows)
        draw_map(scratch, ungated)

    return make_whole(out, force, make)


def _surveyed(config: Path, scale: float, progress: bool) -> set[str]:
    from sumogate.surveying.findings import examine
    from sumogate.surveying.observing import visit
    from sumogate.surveying.wording import answer, no_region

    findings = examine(visit(config, scale, None, None, progress))
    if not findings.proposals:
        raise InputError(f"{config}: {no_region(findings.data)}")
    warnings.warn(" ".join(answer(findings.data)), stacklevel=2)
    return set(findings.proposals[0].edges)


def command(**arguments: Any) -> None:
    from networks.scenario_file import read_scenario
    from sumogate.scenarios.scenario_folder import tell_next_step

    path = import_scenario(**arguments, progress=True)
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
    tell_next_step(path, arguments.get("scale") or 1.0)
