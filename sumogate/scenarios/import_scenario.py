"""`sumogate import`"""

import csv
import os
import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import astuple
from pathlib import Path
from typing import Annotated, Any

from controllers.settings import OUTSIDE
from sumogate.options import Flag, Force, Out, Scale, box_flag, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location, write_csv
from sumogate_base.shell import printable

UNGATED, AUTO = "ungated.csv", "auto"
_UNGATED_COLUMNS = ("from_edge", "into_edge", "reason", "inflow_share", "street")
_MAX_LISTED = 3
Regions = Location | Sequence[Location] | Mapping[str, Location]


@checked
def import_scenario(
    config: Annotated[Location, Flag("X.sumocfg", Path, positional=True)],
    *,
    out: Out,
    region: Annotated[Regions | None, Flag("[NAME=]FILE|auto", gather=list)] = None,
    bbox: Annotated[Sequence[float] | None, box_flag("XMIN,YMIN,XMAX,YMAX")] = None,
    force: Force = False,
    scale: Scale = 1.0,
    progress: bool = False,
    separate: Annotated[bool, Flag()] = False,
) -> Path:
    """Make a scenario of your own SUMO configuration and one region or several.

    Your files are only read. The entries left ungated are listed in `ungated.csv`.

    Args:
        config: A configuration that `sumo -c` runs.
        out: The folder to write.
        region: The region, as GeoJSON, a SUMO polygon or TAZ, a netedit selection, or edge IDs.
            With auto, the city is surveyed, and the survey's first choice is taken. Give it
            again for each further region, which is called NAME or after its file. In Python,
            several are a list of files, or a mapping from names to files.
        bbox: Or the region as a rectangle, in network metres.
        force: Replace the scenario that is there.
        scale: With auto: the factor on the demand in the survey. The scenario keeps its own demand.
        progress: Show the survey's progress bar.
        separate: Make a region of each named outline in a file, and not one of them all.

    Returns:
        The path of `scenario.toml`.

    Raises:
        InputError: A file cannot be used, a region has no gate, two overlap, or `out` is taken.

    Example:
        sumogate.import_scenario("town.sumocfg", region="centre.geojson", out="town")
    """
    from networks.importer import import_city
    from networks.sumo_files.street_names import road_name
    from sumogate.scenarios.scenario_folder import draw_map, make_whole

    if (not region) == (bbox is None):
        raise InputError(
            "import needs the region. Give one of --region auto, --region FILE and --bbox."
        )
    files = _named_files(region)
    automatic = any(isinstance(own, str) and own.lower() == AUTO for own in files.values())
    if automatic and len(files) > 1:
        raise InputError("--region auto chooses by itself. Give it alone, or give only files.")
    if scale != 1 and not automatic:
        raise InputError("--scale is for --region auto. Give it to run, compare or advise instead.")

    if Path(config).is_dir():
        raise InputError(f"{config}: is a folder. Give the .sumocfg file in it.")

    def make(scratch: Path) -> None:
        areas = {name: Path(file) for name, file in files.items()} or tuple(bbox or ())
        edges = _surveyed(Path(config), scale, progress) if automatic else None
        ungated = import_city(Path(config), edges or areas, scratch, Path(out), separate)
        network = draw_map(scratch, ungated).network
        rows = ([*astuple(entry), road_name(network, entry.source)] for entry in ungated)
        write_csv(scratch / UNGATED, _UNGATED_COLUMNS, rows)

    return make_whole(out, force, make)


def _named_files(region: Regions | None) -> dict[str, Location]:
    from networks.regions.outline_file import file_stem

    if isinstance(region, Mapping):
        return dict(region)
    files: dict[str, Location] = {}
    for given in [region] if isinstance(region, str | os.PathLike) else region or ():
        name, file = file_stem(Path(given)), given
        if isinstance(given, str) and "=" in given and not Path(given).exists():
            name, _, file = given.partition("=")
        if name in files:
            raise InputError(f"--region: two regions are called {name!r}. Give each as NAME=FILE.")
        files[name] = file
    return files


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
    for index, region in enumerate(scenario.regions if len(scenario.regions) > 1 else ()):
        joins = zip(scenario.gates_from, scenario.gates_into, strict=True)
        sources = [source for source, into in joins if into == index]
        print(
            f"  {region.name}: {len(region.edges)} edges, {sources.count(OUTSIDE)} gates from "
            f"outside and {len(sources) - sources.count(OUTSIDE)} from its neighbours."
        )
    shares, reasons = Counter[str](), dict[str, str]()  # by the road that traffic comes from
    for entry in ungated:
        shares[entry["street"]] += round(1000 * float(entry["inflow_share"]))
        reasons.setdefault(entry["street"], entry["reason"])
    percent = 100 * sum(float(entry["inflow_share"]) for entry in ungated)
    print(
        f"Entries that are not gated: {len(ungated)}, with {percent:.1f} % of the inflow. "
        f"All are in {path.with_name(UNGATED)}."
        if ungated
        else "Every entry is gated."
    )
    for street, per_mille in (+shares).most_common(_MAX_LISTED):
        place = street.removeprefix("'")
        print(printable(f"  {per_mille / 10:4.1f} %  {place}: {reasons[street]}"))
    tell_next_step(path, arguments.get("scale") or 1.0)
