"""`sumogate fit`"""

import os
from pathlib import Path
from typing import Annotated, Any

from sumogate.field.fit_options import FitOptions
from sumogate.options import Flag, Force, Out, checked
from sumogate_base.errors import InputError
from sumogate_base.files import Location
from sumogate_base.settings import parse
from sumogate_base.shell import printable


@checked
def fit(
    table: Annotated[Location, Flag("TABLE", Path, positional=True)],
    *,
    out: Out,
    lengths: Annotated[Location | None, Flag("TABLE", Path)] = None,
    force: Force = False,
    progress: bool = False,
    **options: Annotated[str | float | None, FitOptions],
) -> dict[str, Any]:
    """Fit the NFD to your own table, or to SUMO's E1 or edgeData output.

    Args:
        table: Points of accumulation and flow, or the readings of loops, as text, a workbook,
            Parquet or SUMO's XML.
        out: The folder to write.
        lengths: A table of each loop's link length and its lanes.
        force: Replace the results that are there.
        progress: Show a progress bar for a large table.
        options: Those of `sumogate fit --help`, such as `flow="Q"` or `occupancy_unit="percent"`.

    Returns:
        The contents of `nfd.json`, whose `n_unit` and `flow_unit` give the units. Where
        regions or runs are fitted apart, the figures are in `groups`, and None at the top.

    Raises:
        InputError: The table cannot be read, or could be read in two ways.

    Example:
        print(sumogate.fit("loops.csv", lengths="links.csv", out="nfd")["n_critical"])
    """
    from sumogate.field.pipeline import fit_table

    if not isinstance(table, str | os.PathLike):
        raise InputError("fit takes a file's path. Save the table with to_csv first.")
    chosen = parse(FitOptions, options, "option")
    return fit_table(Path(table), out, lengths, force, chosen, progress)


def command(**arguments: Any) -> None:
    found = fit(**arguments, progress=True)
    from sumogate.field.fit_page import accounts, remarks

    lines = [*accounts(found["read"]), *found["notes"]]
    lines += [f"Left out: {count:,} {reason}." for reason, count in found["left_out"].items()]
    for own in found.get("groups", []):
        lines.append(" ".join([f"{own['group']}:", own["message"], *remarks(own)]))
    if found["coefficients"]:
        lines.append("flow = {:.6g} n^3 {:+.6g} n^2 {:+.6g} n".format(*found["coefficients"]))
    print(*map(printable, [*lines, found["message"], *remarks(found)]), sep="\n")
    print(f"Wrote nfd.json, nfd.png and report.html in {arguments['out']}")
