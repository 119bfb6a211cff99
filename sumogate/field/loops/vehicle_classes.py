"""Rows for each class of vehicles, added up to one reading for each loop and time."""

from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from sumogate.field.columns.vocabulary import names_no_vehicle, sums_up
from sumogate.field.scatter import codes_in


def add_classes(readings: NDArray[np.void], classes: list[str], measure: str) -> NDArray[np.void]:
    """The `readings`, whose field `kind` numbers the `classes`, with one for all classes.

    Where a class stands for all vehicles, it alone counts. Otherwise flows add up, and so do
    occupancies and densities, unless every class repeats the loop's. Speed is the space mean,
    Σ q / Σ (q / v). A class without a sound flow spoils the reading.
    """
    rows = pd.DataFrame(readings)
    rows = rows[~np.array(list(map(names_no_vehicle, classes)))[readings["kind"]]]
    sums = np.bincount(rows["kind"], rows["flow"].fillna(0), len(classes))
    totals = map(partial(sums_up, flows=sums[sums > 0].tolist()), classes, sums)
    rows["total"] = np.array(list(totals))[rows["kind"]]
    # A second row of one class starts a second reading, which is then found as a repeat.
    rows["copy"] = rows.groupby(["loop", "time_s", "kind"], dropna=False).cumcount()
    rows["reading"] = rows.groupby(["loop", "time_s", "copy"], dropna=False).ngroup()
    rows = rows[rows["total"] | ~rows.groupby("reading")["total"].transform("any")]
    flow, reading = rows["flow"], rows["reading"]
    each = rows.groupby(reading)
    merged = each.first().assign(flagged=each["flagged"].any(), flow=each["flow"].sum())
    low, high = each["measure"].min(), each["measure"].max()
    repeated = (low == high)[(each["measure"].count() > 1) & (high > 0)].mean() > 0.9
    merged["measure"] = (high if repeated else each["measure"].sum(min_count=1)).mask(low < 0, low)
    for name in ("speed", "measure")[: 1 + (measure == "speed")]:
        speed = rows[name].where((rows[name] > 0) & ~rows[name].isin(codes_in(readings[name])))
        timed = flow.where(speed.notna()).groupby(reading).sum()
        merged[name] = (timed / (flow / speed).groupby(reading).sum()).mask(merged["flow"] == 0, 0)
    spoilt = ~(flow >= 0) | flow.isin(codes_in(readings["flow"]))
    merged["flow"] = merged["flow"].mask(spoilt.groupby(reading).any())
    return np.asarray(merged[list(readings.dtype.names or ())].to_records(index=False))
