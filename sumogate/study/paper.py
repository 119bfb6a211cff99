"""`sumogate paper`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from sumogate.options import Flag, Force, Out, checked
from sumogate_base.files import Location

if TYPE_CHECKING:
    import pandas as pd


@checked
def paper(
    *, out: Out, gates: Annotated[Location | None, Flag("TABLE", Path)] = None, force: Force = False
) -> "pd.DataFrame":
    """Run the paper's study on the macroscopic plant.

    Args:
        out: The folder to write.
        gates: Your own table of gates, with storage in vehicles and flows in veh/h.
        force: Replace the results that are there.

    Returns:
        `results.csv`, with a row a case and its TTS in veh·h.

    Raises:
        InputError: The table of gates cannot be used, or `out` is taken.

    Example:
        print(sumogate.paper(out="study").groupby("controller")["tts_veh_h"].mean())
    """
    from sumogate.study.cases import run_study

    return run_study(out, gates, force)


def command(out: Path, **arguments: Any) -> None:
    from sumogate.study.claims import claim_rows
    from sumogate.study.study_tables import load_study

    paper(out=out, **arguments)
    for claim, linear, cubic in claim_rows(load_study(out))[1:]:
        print(f"{claim}\n  linear plant  {linear}\n  cubic plant   {cubic}")
    if "gates" not in arguments:
        print("The gate table and the demand profiles are reconstructed; the report says how.")
    print(f"Wrote {out / 'report.html'}")
