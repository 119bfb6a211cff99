"""The options that every way of making a run shares."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from sumogate.options import Flag, assignment
from sumogate_base.errors import InputError
from sumogate_base.files import Location
from sumogate_base.settings import Limits


@dataclass(frozen=True)
class RunOptions:
    """Checked already."""

    seed: int | None
    until: float | None
    scale: float
    state: str
    backend: str
    drain: bool
    emissions: bool = False
    tts_limit: float | None = None  # in veh·h; only the advice's trials have one


def _settings(given: list[tuple[str, str]]) -> dict[str, str]:
    if len(dict(given)) < len(given):
        raise InputError("a setting is given twice, by --set or --set-point. Keep one.")
    return dict(given)


State = Annotated[str, Limits(str, choices=("detectors", "truth")), Flag("detectors|truth")]
Backend = Annotated[
    str, Limits(str, choices=("auto", "libsumo", "traci")), Flag("auto|libsumo|traci")
]
Drain = Annotated[bool, Limits(bool), Flag()]
Emissions = Annotated[bool, Limits(bool), Flag()]
Gui = Annotated[bool, Flag()]
Film = Annotated[Location | None, Flag("FILE.gif", Path)]
Assignments = Annotated[
    Mapping[str, object] | None, Flag("NAME=VALUE", assignment, ("--set",), gather=_settings)
]
Settings = Annotated[
    Assignments,
    Flag(
        "N",
        lambda value: ("set_point", value),
        ("--set-point",),
        gather=_settings,
        help="Accumulation to hold, in place of the calibrated one.",
    ),
]
