"""SUMO's edgeData or laneData, as XML, CSV or Parquet.

n is the time spent a second. Circulating flow is the distance an hour over the mean link's length.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from calibration.nfd_fit import MIN_SAMPLES
from sumogate.field.accounting import Account
from sumogate.field.columns.publishers import sumo_column
from sumogate.field.columns.roles import listed_columns
from sumogate.field.columns.vocabulary import GROUPS, columns_called
from sumogate.field.fit_options import FitOptions
from sumogate.field.grouping import Groups
from sumogate.field.scatter import Points, rising
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Labels
from sumogate_base.tables.table import Table, Telling
from sumogate_base.tables.times import parse_times
from sumogate_base.units import hours

_TAGS = ("lane", "edge")


def is_edge_data(table: Table) -> bool:
    """Lane-area detectors also have sampledSeconds, but under the interval itself."""
    own = sumo_column(table, "sampledSeconds", *_TAGS) is not None
    return own and sumo_column(table, "nVehSeen") is None


def edge_groups(table: Table, options: FitOptions) -> Groups:
    """Each edgeData that writes to the file is a region, unless its id only names the interval."""
    if options.by:
        return Groups(table, listed_columns(table, options.by), options)
    columns, name = columns_called(table, GROUPS), table.find(["interval_id"])
    begin = _column(table, "begin", "interval")
    if name is not None and (piece := next(table.pieces([], [name, begin]), None)):
        pairs = pd.DataFrame(piece.texts).drop_duplicates()
        if pairs[begin].duplicated().any() or pairs[name].duplicated().any():
            columns.append(name)
    return Groups(table, columns, options)


def _column(table: Table, attribute: str, *tags: str) -> int:
    if (column := sumo_column(table, attribute, *tags)) is None:
        raise InputError(
            f"{table.path}: its edgeData lacks {attribute}. Write it with traffic and with all "
            'attributes. xml2csv may drop some, so give the XML, or set excludeEmpty="true".'
        )
    return column


def read_edge_data(
    table: Table, groups: Groups, telling: Telling
) -> dict[int, Callable[[], Points]]:
    """For each group, what gives its points."""
    numbers = [_column(table, name, *_TAGS) for name in ("sampledSeconds", "density", "speed")]
    numbers.append(sumo_column(table, "overlapDensity", *_TAGS) or numbers[1])
    # With aggregate="true", one row stands for many edges.
    numbers += filter(None, [sumo_column(table, "numEdges", *_TAGS)])
    begin, end = (_column(table, name, "interval") for name in ("begin", "end"))
    edges = Labels([_column(table, "id", *_TAGS)])
    by_lane = sumo_column(table, "lane_id") is not None or len(columns_called(table, ["id"])) > 2
    intervals, streets = [], pd.DataFrame()
    for piece in table.pieces(numbers, [begin, end, *edges.columns, *groups.columns], telling):
        begin_s, end_s = (parse_times(piece.texts[at]) for at in (begin, end))
        timed = end_s > begin_s
        sampled_s, density, speed, overlap, *many = np.nan_to_num(piece.values[timed]).T
        vehicles = sampled_s / (end_s - begin_s)[timed]
        # sampledSeconds counts a vehicle on two edges at once; density counts its front.
        n = vehicles * np.divide(density, overlap, out=np.ones(len(overlap)), where=overlap > 0)
        rows = pd.DataFrame(
            {"group": groups.of(piece, timed), "edge": edges.of(piece, timed), "t": begin_s[timed]}
        ).assign(n=n, metres_s=n * speed, vehicles=vehicles, rows=1)
        rows["density"] = overlap * (many[0] if many else 1)
        intervals.append(rows.groupby(["group", "t"])[["n", "metres_s"]].sum())
        used = rows.groupby(["group", "edge"])[["vehicles", "density", "rows"]].sum()
        streets = used if streets.empty else streets.add(used, fill_value=0)
    wanted, sums = groups.numbers(), pd.concat(intervals).groupby(level=[0, 1]).sum()

    def points(group: int) -> Points:
        own, used = sums.xs(group), streets.xs(group)
        if len(own) < MIN_SAMPLES:
            raise InputError(
                f"holds {'one interval' if len(own) == 1 else f'{len(own)} intervals'}; set "
                f'period="180" on edgeData, so that it writes {MIN_SAMPLES} or more.'
            )
        if used["rows"].max() > len(own):
            raise InputError(
                "rows repeat an edge and a time. Remove the copies, or name the column of the "
                "runs with --by."
            )
        account = Account(seen=int(used["rows"].sum()), used=int(used["rows"].sum()))
        names = pd.Series([edges.labels[edge][0] for edge in used.index], index=used.index)
        used = used.groupby(names.str.rpartition("_")[0] if by_lane else names).sum()
        used = used[~used.index.str.startswith(":") & (used["density"] > 0)]
        link_m = float(1000 * (used["vehicles"] / used["density"]).mean()) if len(used) else 1.0
        whose = "aggregated" if len(numbers) > 4 else f"{len(used)} used"
        account.notes.append(f"edgeData of {whose} edges, {link_m:.0f} m long on average.")
        n, flow = own["n"].to_numpy(), own["metres_s"].to_numpy() / hours(1.0) / link_m
        return Points(n, flow, "veh", "veh/h", account, rising(n))

    return {group: partial(points, group) for group in wanted}
