"""Read, clean, fit and store."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from calibration.nfd_fit import fit_nfd
from sumogate.field.columns import read_table
from sumogate.field.fit_options import FitOptions
from sumogate.field.lengths import read_lengths
from sumogate.field.loop_data import LoopData, Points, loop_points
from sumogate.field.sumo_output import read_sumo_output
from sumogate.output_folder import check_free
from sumogate.reports.canvas import save
from sumogate.reports.nfd_charts import fit_chart
from sumogate_base.errors import InputError
from sumogate_base.files import Location, write_json
from sumogate_base.text import READ_FAULTS, encoding_of, open_binary

FORMAT = 1
RESULT, PLOT = "nfd.json", "nfd.png"


def fit_table(
    path: Path, out: Location, lengths: Location | None, force: bool, chosen: FitOptions
) -> dict[str, Any]:
    """Fit the table at `path`, with the checked arguments of `sumogate.fit`."""
    folder = check_free(out, (RESULT, PLOT), force)
    if _is_xml(path):
        data = read_sumo_output(path)
        chosen = replace(chosen, occupancy_unit="percent")
    else:
        data = read_table(path, chosen)
    if lengths is not None and isinstance(data, Points):
        raise InputError(f"{path}: holds no loop data, so --lengths has no use. Leave it out.")
    metres, mean_link_m, note = None, 1.0, None
    if lengths is not None and isinstance(data, LoopData):
        metres, mean_link_m, note = read_lengths(Path(lengths), data.names, chosen)
    try:
        if isinstance(data, LoopData):
            units = chosen.vehicle_length, chosen.occupancy_unit, chosen.interval
            data = loop_points(data, metres, mean_link_m, *units)
        result = fit_nfd(data.n, data.flow)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    stored = {
        "format": FORMAT,
        **asdict(result),
        "n_unit": data.n_unit,
        "flow_unit": data.flow_unit,
        "message": result.describe(),
        "left_out": data.left_out,
        "notes": [*data.notes, *filter(None, [note])],
    }
    folder.mkdir(parents=True, exist_ok=True)
    save(
        fit_chart(result, data.n, data.flow, f"n ({data.n_unit})", f"flow ({data.flow_unit})"),
        folder / PLOT,
    )
    write_json(folder / RESULT, stored)
    return stored


def _is_xml(path: Path) -> bool:
    try:
        with open_binary(path) as file:
            head = file.read(400)
    except READ_FAULTS as error:
        raise InputError(f"{path}: cannot be read ({error}). Save it again.") from None
    return head.decode(encoding_of(head), errors="ignore").lstrip().startswith("<")
