"""`sumogate import`"""

import csv
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple
from pathlib import Path
from typing import Annotated, Any

from sumogate.options import Flag, Force, Out, Scale, box_flag, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location, write_csv
from sumogate_base.shell import printable

UNGATED, AUTO = "ungated.csv", "auto"
_UNGATED_COLUMNS = ("from_edge", "into_edge", "reason", "inflow_share", "street")
_MAX_LISTED = 3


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
    from networks.sumo_files.street_names import road_name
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
        network = draw_map(scratch, ungated).network
        rows = ([*astuple(entry), road_name(network, entry.source)] for entry in ungated)
        write_csv(scratch / UNGATED, _UNGATED_COLUMNS, rows)

    return make_whole(out, force, make)


def _surveyed(config: Path, scale: float, progress: bool) -> set[str]:
    from sumogate.surveying.findings import examine
    from sumogate.surveying.observing import visit
    from sumogate.surveying.wording import answer, no_region

    findings = examine(visit(config, scale, None, None, progress))
    if not findings.proposals:
        raise InputError(f"{config}: {no_region(findings.data)}")
    for line in answer(findings.data):
        warnings.warn(line, stacklevel=2)
    return set(findings.proposals[0].edges)


def command(**arguments: Any) -> None:
    from networks.importer import GATE_STORAGE
    from networks.scenario_file import read_scenario
    from sumogate.scenarios.scenario_folder import tell_next_step

    path = import_scenario(**arguments, progress=True)
    scenario = read_scenario(path)
    with path.with_name(UNGATED).open(encoding="utf-8") as file:
        ungated = list(csv.DictReader(file))
    gates, edges = len(scenario.gates), len(scenario.region.edges)
    print(f"Found {gates} gates around {edges:,} edges, listed in {path.with_name(GATE_STORAGE)}.")
    shares, reasons = Counter[str](), dict[str, str]()  # by the road that traffic comes from
    for entry in ungated:
        shares[entry["street"]] += round(1000 * float(entry["inflow_share"]))
        reasons.setdefault(entry["street"], entry["reason"])
    percent = 100 * sum(float(entry["inflow_share"]) for entry in ungated)
    listed = f" All are in {path.with_name(UNGATED)}." * bool(ungated)
    print(f"{len(ungated)} entries are not gated, with {percent:.1f} % of the inflow.{listed}")
    for street, per_mille in (+shares).most_common(_MAX_LISTED):
        place = street.removeprefix("'")
        print(printable(f"  {per_mille / 10:4.1f} %  {place}: {reasons[street]}"))
    tell_next_step(path, arguments.get("scale") or 1.0)
