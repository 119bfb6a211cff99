"""The table of link lengths that goes with loop data."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from sumogate.field.columns import column_for, open_with, rows_of_city
from sumogate.field.fit_options import FitOptions
from sumogate_base.errors import InputError
from sumogate_base.tables.table import simple_name
from sumogate_base.units import Array

_LONGEST_LINK_KM = 10.0


def read_lengths(path: Path, loops: list[str], options: FitOptions) -> tuple[Array, float, str]:
    """Lane-metres for each loop (NaN where it has none), the mean link length, and a note."""
    table = open_with(path, options)
    named = options.detector is not None and simple_name(options.detector) in map(
        simple_name, table.names
    )
    options = options if named else replace(options, detector=None)
    detector, length, lanes = (
        column_for(table, role, options) for role in ("detector", "length", "lanes")
    )
    if detector is None or length is None:
        raise InputError(
            f"{path}: needs the columns detector and length. {table.listing()} Rename them."
        )
    rows = rows_of_city(table, options) if options.city else slice(None)
    ids = [str(name) for name in table.text(detector)[rows]]
    values = table.numbers([length] if lanes is None else [length, lanes])[rows]
    exact = dict(zip(ids, values, strict=True))
    wanted = set(loops)
    for name, row in zip(ids, values, strict=True):
        if name in wanted and not np.array_equal(row, exact[name], equal_nan=True):
            raise InputError(
                f"{path}: gives {name!r} two lengths. Keep one, or choose with --city."
            )
    loose = {simple_name(name): row for name, row in exact.items()}
    missing = np.full(values.shape[1], np.nan)
    own = np.array([exact.get(name, loose.get(simple_name(name), missing)) for name in loops])
    known = np.isfinite(own[:, 0]) & (own[:, 0] > 0)
    if not known.any():
        raise InputError(
            f"{path}: has a length for none of the loops, such as {loops[0]!r}. Use the same IDs."
        )
    in_km = "km" in table.names[length].lower() or own[known, 0].max() < _LONGEST_LINK_KM
    unit = options.length_unit or ("km" if in_km else "m")
    metres = np.where(known, own[:, 0], np.nan) * (1000 if unit == "km" else 1)
    width = 1 if lanes is None else np.nan_to_num(own[:, 1], nan=1.0)
    return metres * width, float(metres[known].mean()), f"Link lengths are read in {unit}."
