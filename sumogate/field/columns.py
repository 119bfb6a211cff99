"""Telling a table's form from its columns, and reading it."""

import re
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np

from sumogate.field.fit_options import FitOptions
from sumogate.field.loop_data import LoopData, Points, clean_points
from sumogate_base.errors import InputError
from sumogate_base.tables.table import Table, open_table, simple_name
from sumogate_base.tables.times import parse_times
from sumogate_base.units import Array, Flags

_COUNTS = ("count", "counts", "volume", "vol", "nvehcontrib", "vehicle_count", "anzahl", "zahlung")
_RATES = (
    "flow",
    "q",
    "flow_veh_h",
    "flow_vph",
    "flow_rate",
    "vph",
    "intensidad",
    "debit",
    "debit_horaire",
)
_OCCUPANCIES = (
    "occupancy",
    "occ",
    "occupancy_pct",
    "occ_pct",
    "occupancy_percent",
    "ocupacion",
    "taux_d_occupation",
    "belegung",
)
NAMES = {
    "accumulation": (
        *("accumulation", "accumulation_veh", "n", "n_veh", "n_estimated", "n_true", "acc"),
        *("vehicles", "veh", "density"),
    ),
    "flow": (
        "circulating_flow",
        "circulating_flow_veh_h",
        *_RATES,
        "outflow",
        "production",
        *_COUNTS,
    ),
    "occupancy": _OCCUPANCIES,
    "detector": (
        *(
            "detid",
            "detector",
            "detector_id",
            "det_id",
            "det",
            "loop",
            "loop_id",
            "sensor",
            "sensor_id",
        ),
        *(
            "station",
            "station_id",
            "iu_ac",
            "bezeichnung",
            "id",
            "link_id",
            "linkid",
            "link",
            "edge",
        ),
    ),
    "time": (
        *(
            "timestamp",
            "datetime",
            "date_time",
            "time",
            "time_s",
            "uhrzeit",
            "zeit",
            "begin",
            "start",
        ),
        *("start_time", "interval_start", "t_1h", "fecha", "interval", "t", "end"),
    ),
    "date": ("day", "date", "datum", "tag"),
    "length": ("length", "length_m", "length_km", "link_length", "link_length_m", "len", "lange"),
    "lanes": ("lanes", "n_lanes", "num_lanes", "lane_count"),
    "error": ("error", "faulty", "invalid"),
    "city": ("city", "citycode"),
}
_KNOWN = {name for names in NAMES.values() for name in names}
_FLOW_WORD = "|".join(sorted((*_RATES, *_COUNTS), key=len, reverse=True))
_OCCUPANCY_WORD = "|".join(sorted(_OCCUPANCIES, key=len, reverse=True))


def open_with(path: Path, options: FitOptions) -> Table:
    named = {simple_name(str(value)) for role in NAMES if (value := getattr(options, role, None))}
    return open_table(
        path, _KNOWN | named, {"point": ".", "comma": ",", None: None}[options.decimal]
    )


def column_for(table: Table, role: str, options: FitOptions) -> int | None:
    named = getattr(options, role, None) if role != "city" else None
    return table.column(named) if named else table.find(NAMES[role])


def read_table(path: Path, options: FitOptions) -> Points | LoopData:
    table = open_with(path, options)
    n, flow, occupancy, detector = (
        column_for(table, role, options)
        for role in ("accumulation", "flow", "occupancy", "detector")
    )
    if not table.has_header and len(table.names) == 2 and n is flow is None:
        points = clean_points(*table.numbers([0, 1]).T)
        return replace(
            points, notes=["Without a header, the columns are read as accumulation, then flow."]
        )
    as_loops = occupancy is not None and detector is not None and not options.accumulation
    if n is not None and flow is not None and not as_loops:
        if detector is not None and not options.accumulation:
            ids = table.text(detector)
            if 1 < len(ids.categories) < len(ids) / 2:
                raise InputError(
                    f"{path}: has rows for each {table.names[detector]}, and an NFD is of a whole "
                    "network. Give occupancy, or sum by time; --accumulation fits the rows "
                    "as they are."
                )
        points = clean_points(*table.numbers([n, flow])[rows_of_city(table, options)].T)
        return replace(points, notes=[f"Fitted {table.names[flow]!r} against {table.names[n]!r}."])
    pairs = (
        {"": (flow, occupancy)}
        if flow is not None and occupancy is not None
        else _wide_pairs(table)
    )
    if not pairs:
        raise InputError(
            f"{path}: found neither accumulation and flow, nor flow and occupancy. "
            f"{table.listing()} Name them with --accumulation, --flow and --occupancy."
        )
    return _loops(table, pairs, detector, options)


def _wide_pairs(table: Table) -> dict[str, tuple[int, int]]:
    """Columns such as flow_A and A_occ, or Darmstadt's D11Z and D11B."""
    found: tuple[dict[str, int], dict[str, int]] = ({}, {})
    for index, name in enumerate(map(simple_name, table.names)):
        for kind, (word, letter) in enumerate(((_FLOW_WORD, "z"), (_OCCUPANCY_WORD, "b"))):
            match = re.fullmatch(
                rf"(?:{word})(?:_|(?=\d))(.+)|(.+?)(?:_|(?<=\d))(?:{word})|(.*\d.*){letter}", name
            )
            if match:
                found[kind][next(filter(None, match.groups()))] = index
    return {name: (index, found[1][name]) for name, index in found[0].items() if name in found[1]}


def rows_of_city(table: Table, options: FitOptions) -> Flags | slice:
    column = column_for(table, "city", options)
    if column is None:
        if options.city:
            warnings.warn(
                f"{table.path} has no city column, so all its rows are used.", stacklevel=2
            )
        return slice(None)
    cities = table.text(column)
    names = np.array([simple_name(name) for name in cities.categories])
    present = sorted(set(names.tolist()) - {"", *NAMES["city"]})
    if options.city is None and len(present) <= 1:
        return slice(None)
    if simple_name(options.city or "") not in present:
        raise InputError(f"{table.path}: holds {', '.join(present[:45])}. Choose one with --city.")
    return np.asarray((names == simple_name(options.city or ""))[cities.codes])


def _times(table: Table, options: FitOptions) -> Array:
    time, date = column_for(table, "time", options), column_for(table, "date", options)
    if time is None and date is None:
        raise InputError(
            f"{table.path}: has no time column. {table.listing()} Name it with --time."
        )
    parts = []
    for column in (time, date):
        if column is not None:
            cells = table.text(column)
            parts.append(parse_times(list(cells.categories), dates=column == date)[cells.codes])
    # A full time stamp has its date already.
    stamped = np.nanmax(parts[0], initial=0) > 1e8
    return parts[0] if stamped else np.asarray(np.sum(parts, axis=0))


def _loops(
    table: Table, pairs: dict[str, tuple[int, int]], detector: int | None, options: FitOptions
) -> LoopData:
    rows, time_s = rows_of_city(table, options), _times(table, options)
    values = table.numbers([column for pair in pairs.values() for column in pair])[rows]
    sites, city = [""], np.zeros(len(values), dtype=np.intp)
    if detector is not None:
        cells = table.text(detector)[rows].remove_unused_categories()
        sites, city = list(cells.categories), cells.codes.astype(np.intp)
    time_s = time_s[rows]
    if detector is None and len(np.unique(time_s)) < 0.6 * len(time_s):
        raise InputError(
            f"{table.path}: times repeat, and no column names the loop. {table.listing()} "
            "Give --detector."
        )
    flagged = None
    if (error := column_for(table, "error", options)) is not None:
        marks = table.text(error)
        sound = ("", "0", "0.0", "0,0", "na", "nan", "null", "none", "false", "n", "no", "ok")
        flagged = np.repeat(
            ~np.asarray(marks.categories.str.lower().isin(sound))[marks.codes][rows], len(pairs)
        )
    header = table.names[next(iter(pairs.values()))[0]].lower()
    words = set(re.findall(r"[a-z]+", simple_name(header)))
    hourly = re.search(r"/ ?h|vph|per hour|veh_h", header) or not (
        words & {*_COUNTS} or re.search(r"\d.*z$|(/|per) ?\d* ?(min|interval)", header)
    )
    # With one city, a wide table's loops go by their columns' names alone.
    prefix = len(sites) > 1 or "" in pairs
    return LoopData(
        names=[f"{name if prefix else ''} {own}".strip() for name in sites for own in pairs],
        loop=(city[:, None] * len(pairs) + np.arange(len(pairs))).ravel(),
        time_s=np.repeat(time_s, len(pairs)),
        flow=values[:, 0::2].ravel(),
        occupancy=values[:, 1::2].ravel(),
        counted=options.flow_unit == "count" if options.flow_unit else not hourly,
        flagged=flagged,
    )
