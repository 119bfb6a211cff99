"""`sumogate map`"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

from sumogate.options import Flag, Force, Out, box_flag, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location, anchored
from sumogate_base.settings import Limits
from sumogate_base.shell import command_line

_SIDE = Limits(str, choices=("auto", "left", "right"))


@checked
def import_map(
    file: Annotated[Location, Flag("FILE", Path, positional=True)],
    *,
    out: Out,
    bbox: Annotated[Sequence[float] | None, box_flag("W,S,E,N")] = None,
    outline: Annotated[Location | None, Flag("FILE", Path)] = None,
    counts: Annotated[Location | None, Flag("TABLE", Path)] = None,
    demand: Annotated[float | None, Limits(float, 10, 200_000), Flag("VEH_H", float)] = None,
    side: Annotated[str, _SIDE, Flag("SIDE")] = "auto",
    force: Force = False,
    progress: bool = False,
) -> Path:
    """Make a city that SUMO runs from an OpenStreetMap extract.

    The signal plans are generated. Without counts, the demand is an invented morning peak, sized
    so that the centre just overloads. `report.html` and `map.json` say what was made and checked.

    Args:
        file: A .osm.pbf, a .osm (compressed or not), or a SUMO network, which keeps its plans.
        out: The folder to write.
        bbox: The area to keep: west, south, east and north, in degrees.
        outline: Or the area as polygons in GeoJSON.
        counts: A table of vehicle counts by place and time, to which the demand is fitted.
        demand: Or the peak's rate, in vehicles an hour.
        side: Of the road that traffic keeps to: left, right, or auto to tell it from the map.
        force: Replace the city that is there.
        progress: Show a progress bar.

    Returns:
        The path of `city.sumocfg`.

    Raises:
        InputError: A file cannot be used, the area is empty, too large or without signals, or `out`
            is taken.

    Example:
        config = sumogate.import_map("town.osm.pbf", bbox=(8.52, 47.36, 8.55, 47.38), out="town")
    """
    from networks.importer import CONFIG
    from sumogate.mapping.procedure import make_city
    from sumogate.mapping.streets import read_area

    if counts is not None and demand is not None:
        raise InputError("--counts and --demand both give the demand. Keep one.")
    area = read_area(bbox, None if outline is None else Path(outline))
    table = None if counts is None else Path(counts)
    make_city(Path(file), area, side, table, demand, anchored(out), force, progress)
    return Path(out, CONFIG)


def command(**arguments: Any) -> None:
    from sumogate.mapping.procedure import FORMAT, SUMMARY
    from sumogate_base.files import read_json
    from sumogate_base.shell import printable

    config = import_map(**arguments, progress=True)
    found = read_json(config.with_name(SUMMARY), FORMAT, "Run it again.")
    print(*map(printable, [*found["answer"], found["provenance"]]), sep="\n")
    print(f"Wrote {config}. Check {config.with_name('report.html')}, then:")
    print(f"  {command_line('advise', config, '--out', 'advice')}")
