"""`sumogate build`"""

from pathlib import Path
from typing import Annotated, Any

from sumogate.options import Flag, Force, Out, checked
from sumogate_base.files import Location


@checked
def build(
    grid: Annotated[Location, Flag("GRID", positional=True)] = "small",
    *,
    out: Out,
    force: Force = False,
    one_region: Annotated[bool, Flag()] = False,
) -> Path:
    """Generate a grid scenario.

    Args:
        grid: A preset (small, downtown, ring, twin), or a TOML file with the size and demand.
        out: The folder to write.
        force: Replace the scenario that is there.
        one_region: Put one region around all centres, on the same streets and demand.

    Returns:
        The path of `scenario.toml`.

    Raises:
        InputError: The grid cannot be built as given, or `out` is taken.

    Example:
        scenario = sumogate.build("small", out="grid")
    """
    from networks.generators.centres import build_centres
    from networks.generators.grid import build_grid
    from networks.generators.grid_spec import read_grid_spec
    from networks.generators.ring import build_ring
    from sumogate.scenarios.scenario_folder import draw_map, make_whole

    spec = read_grid_spec(Path(grid))

    def make(scratch: Path) -> None:
        if spec.centres > 1:
            build_centres(spec, Path(grid).stem, scratch, one_region)
        else:
            (build_ring if spec.surround else build_grid)(spec, Path(grid).stem, scratch)
        draw_map(scratch, [])

    return make_whole(out, force, make)


def command(**arguments: Any) -> None:
    from sumogate.scenarios.scenario_folder import tell_next_step

    tell_next_step(build(**arguments))
