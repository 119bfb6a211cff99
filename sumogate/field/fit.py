"""`sumogate fit`"""

import os
from pathlib import Path
from typing import Annotated, Any

from sumogate.field.fit_options import FitOptions
from sumogate.options import Flag, Force, Out, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location
from sumogate_base.settings import parse


@checked
def fit(
    table: Annotated[Location, Flag("TABLE", Path, positional=True)],
    *,
    out: Out,
    lengths: Annotated[Location | None, Flag("TABLE", Path)] = None,
    force: Force = False,
    **options: Annotated[str | float | None, FitOptions],
) -> dict[str, Any]:
    """Fit the NFD to your own table, or to SUMO's E1 or edgeData output.

    Args:
        table: Points of accumulation and flow, or the readings of loops.
        out: The folder to write.
        lengths: A table of each loop's link length, in m or km, and its lanes.
        force: Replace the results that are there.
        options: Those of `sumogate fit --help`, such as `flow="Q"` or `occupancy_unit="percent"`.

    Returns:
        The contents of `nfd.json`, whose `n_unit` and `flow_unit` give the units.

    Raises:
        InputError: The table cannot be read, or could be read in two ways.

    Example:
        print(sumogate.fit("loops.csv", lengths="links.csv", out="nfd")["n_critical"])
    """
    from sumogate.field.table_fit import fit_table

    if not isinstance(table, str | os.PathLike):
        raise InputError("fit takes a file's path. Save the table with to_csv first.")
    return fit_table(Path(table), out, lengths, force, parse(FitOptions, options, "option"))


def command(**arguments: Any) -> None:
    found = fit(**arguments)
    print(*found["notes"], sep="\n")
    for reason, count in found["left_out"].items():
        print(f"Left out: {count:,} {reason}.")
    print("flow = {:.6g} n^3 {:+.6g} n^2 {:+.6g} n".format(*found["coefficients"]))
    print(found["message"])
    print(f"Wrote nfd.json and nfd.png in {arguments['out']}")
