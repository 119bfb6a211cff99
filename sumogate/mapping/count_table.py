"""A user's table of vehicle counts, as one count for each place and interval of a day."""

import re
import unicodedata
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from sumogate_base.errors import InputError
from sumogate_base.tables.opening import open_table
from sumogate_base.tables.table import Table, simple_name
from sumogate_base.tables.times import DAY_S, parse_times
from sumogate_base.units import Array

MIN_SPAN_S, MAX_SPAN_S = 60, 3 * 3600
MAX_ROWS = 2_000_000
# By role, the usual names of its column, the likeliest first. A place is read from the first three.
_NAMES = {
    "edge": "edge edge_id edgeid lane_id link link_id",
    "x": "lon lng long longitude x",
    "y": "lat latitude y",
    "street": "street street_name road road_name strasse place location coordinates site where "
    "name id",
    "cross": "cross_street crossing cross at near",
    "direction": "direction dir heading bearing richtung",
    "begin": "begin start from start_time begin_time time_from interval_begin time timestamp "
    "datetime date_time interval period hour minute zeit uhrzeit begin_s start_s time_s",
    "end": "end to until end_time time_to interval_end end_s",
    "date": "date day datum",
    # Rows that differ only in these are parts of one count.
    "lane": "lane lane_no lane_number spur",
    "class": "class vehicle_class vehicle_type",
    "turn": "movement turn",
}
_PARTS = ["lane", "class", "turn"]
_COUNTS = "count counts vehicles volume veh entered edge_entered anzahl vehicle_count total n"
_COUNTS += " total_volume traffic_volume traffic_count all_motor_vehicles vol kfz cars"
_RATES = "flow veh_h flow_veh_h vph q"
_DEPARTED = ("departed", "edge_departed")  # SUMO leaves these out of "entered"
_HOURLY = re.compile(r"/\s*(h|hr|hour)\b|per hour|vph|veh_h", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9]([.,])\d{3}")
_CLOCK = re.compile(r"\d\d?:\d\d")


@dataclass(frozen=True, order=True)
class Place:
    """As the table gives it. What it does not give is empty."""

    edge: str
    point: str  # two numbers
    street: str
    cross: str
    direction: str

    def __str__(self) -> str:
        name = self.edge or self.street or self.point
        return name + f" at {self.cross}" * bool(self.cross) + f" {self.direction}".rstrip()


@dataclass(frozen=True)
class Count:
    place: Place
    begin_s: float
    end_s: float
    vehicles: float


@dataclass(frozen=True)
class Counts:
    path: Path
    rows: list[Count]


def read_counts(path: Path) -> Counts:
    """Lanes and vehicle classes are added up, and days are averaged. Times are those of the day."""
    names = {role: text.split() for role, text in _NAMES.items()}
    known = {*_COUNTS.split(), *_RATES.split(), *(name for own in names.values() for name in own)}
    table = open_table(path, known)
    columns = {role: at for role, own in names.items() if (at := table.find(own)) is not None}
    if not ({"edge", "street"} & columns.keys() or {"x", "y"} <= columns.keys()):
        raise InputError(
            f"{path}: has no column for the place. Call one edge or street, or two lon and lat. "
            f"{table.listing()}"
        )
    rows, hourly = _rows(table, columns)
    if rows.empty or not rows["vehicles"].any():
        raise InputError(f"{path}: holds no count above zero. Give a row for each place and time.")
    if (rows["vehicles"] < 0).any():
        warnings.warn(f"{path}: counts below zero are taken as missing.", stacklevel=2)
        rows = rows[rows["vehicles"] >= 0]
    rows = _with_intervals(rows, table, columns)
    if hourly:
        rows["vehicles"] *= (rows["end_s"] - rows["begin_s"]) / 3600
    rows["point"] = (rows["x"] + " " + rows["y"]).str.strip()
    key = ["edge", "point", "street", "cross", "direction", "begin_s", "end_s"]
    if repeats := int(rows.duplicated([*key, *_PARTS, "date", "begin"]).sum()):
        warnings.warn(
            f"{path}: {repeats:,} of its rows repeat a place and time, and are averaged. If they "
            "should add up, tell them apart in a column called lane, class or direction.",
            stacklevel=2,
        )
    by_part = rows.groupby([*key, *_PARTS])["vehicles"].mean()
    merged = _busiest(by_part.groupby(key).sum().reset_index(), path)
    counts = [Count(Place(*own[:5]), *own[5:]) for own in merged.itertuples(index=False)]
    return Counts(path, counts)


def _rows(table: Table, columns: dict[str, int]) -> tuple[pd.DataFrame, bool]:
    """A text for each role, and the vehicles; and whether those are hourly rates."""
    clocks = [at for at, name in enumerate(table.names) if _CLOCK.match(name)]
    value = table.find([*_COUNTS.split(), *_RATES.split()])
    if clocks and "begin" not in columns:  # a column for each interval
        numbers, hourly = clocks, False
    elif value is None:
        raise InputError(
            f"{table.path}: has no column of counts. Call it count, or flow if it is in veh/h. "
            f"{table.listing()}"
        )
    else:
        name, clocks = simple_name(table.names[value]), []
        departed = table.find(_DEPARTED) if name.endswith("entered") else None
        numbers = [value] if departed is None else [value, departed]
        unit = table.label(value).partition("(")[2]
        hourly = bool(_HOURLY.search(table.label(value))) or (name in _RATES.split() and not unit)
    table.headings = [at for role, at in columns.items() if role in ("edge", "street", "date")]
    table.decimal = _decimal_mark(table, numbers) or table.decimal
    frames = []
    for piece in table.pieces(numbers, list(columns.values())):
        texts = {role: _tidy(piece.texts[at]) for role, at in columns.items()}
        frame = pd.DataFrame(texts).reindex(columns=list(_NAMES), fill_value="")
        frames += [
            frame.assign(begin=table.names[at], vehicles=own)
            for at, own in zip(clocks, piece.values.T, strict=False)
        ] or [frame.assign(vehicles=piece.values.sum(axis=1))]
        if table.rows > MAX_ROWS:
            raise InputError(f"{table.path}: over {MAX_ROWS:,} rows. Keep the days that you need.")
    rows = pd.concat(frames) if frames else pd.DataFrame({"vehicles": []})
    return rows[np.isfinite(rows["vehicles"])].reset_index(drop=True), hourly


def _decimal_mark(table: Table, numbers: list[int]) -> str | None:
    """The other mark, if counts are spelt 1,382 or 1.382. Vehicles come whole, so that is 1382."""
    cells = table.first_rows.filter(numbers).astype(str).to_numpy().ravel()
    marked = [_THOUSANDS.fullmatch(cell) for cell in cells if re.search(r"\d[.,]\d", cell)]
    marks = {found[1] if found else "" for found in marked}
    return {",": ".", ".": ","}.get(marks.pop()) if len(marks) == 1 else None


def _tidy(cells: "pd.Categorical") -> Array:
    """Text that was pasted has odd spaces, digits and minus signs."""
    plain = (unicodedata.normalize("NFKC", own).replace("−", "-") for own in cells.categories)
    texts = [" ".join(own.replace("\0", "").split()) for own in plain]
    return np.asarray(np.array(texts, object)[cells.codes])


def _seconds(texts: list[str], label: str, path: Path) -> Array:
    """Since midnight, for the `texts` of the column with this `label`."""
    # A zone would move the clock, and the counts are wanted in local time.
    local = [re.sub(r"(?<=\d\d:\d\d:\d\d)(\.\d+)?[+-]\d\d:?\d\d$", "", own) for own in texts]
    seconds = parse_times(local)
    for at in np.flatnonzero(~np.isfinite(seconds))[:1]:
        raise InputError(
            f"{path}: column {label!r} holds {texts[at][:40]!r}, which is no time. "
            "Write it like 07:15, or in seconds."
        )
    if all(own.replace(".", "").isdigit() for own in texts) and seconds.max() <= 1440:
        words = set(re.findall("[a-z]+", label.lower()))
        hours = words & {"h", "hour", "hours"} or (seconds.max() <= 24 and "s" not in words)
        seconds *= 60 if words & {"min", "minute", "minutes"} else 3600 if hours else 1
    return np.asarray(seconds.round() % DAY_S)


def _with_intervals(rows: pd.DataFrame, table: Table, columns: dict[str, int]) -> pd.DataFrame:
    """Without an end, an interval lasts until the place's next one, or else for an hour."""
    label = table.label(columns["begin"]) if "begin" in columns else "time"
    if "begin" not in columns and rows["date"].str.contains(":").all():
        rows = rows.assign(begin=rows["date"])
    spans = rows["begin"].str.extract(r"^(\d\d?:\d\d) ?(?:-|–|to) ?(\d\d?:\d\d)$")
    if spans.notna().all(axis=None):
        rows = rows.assign(begin=spans[0], end=spans[1])
    if not rows["begin"].any():
        warnings.warn(
            f"{table.path} has no column of times: each count is of one hour.", stacklevel=3
        )
        return rows.assign(begin_s=0.0, end_s=3600.0)
    texts = [*rows["begin"], *(rows["end"] if rows["end"].any() else ())]
    begin_s, end_s = np.split(_seconds(texts, label, table.path), [len(rows)])
    rows = rows.assign(begin_s=begin_s)

    def step_s(begins: "pd.Series[float]") -> float:
        return float(min(np.diff(np.unique(begins)), default=np.nan))

    if len(end_s):
        span_s = (end_s - begin_s - 1) % DAY_S + 1
    else:
        steps = rows.groupby(["edge", "x", "y", "street", "cross"])["begin_s"].transform(step_s)
        # A place's missing interval makes no interval longer, so the usual step is the longest.
        usual_s = steps.median() if steps.notna().any() else 3600.0
        span_s = np.fmin(steps.to_numpy(), usual_s)
    if span_s.max() > MAX_SPAN_S:
        raise InputError(
            f"{table.path}: has counts over {span_s.max() / 3600:g} hours, which show no peak. "
            "Give counts by the hour or finer, with columns begin and end."
        )
    if span_s.min() < MIN_SPAN_S:
        raise InputError(
            f"{table.path}: has counts over only {span_s.min():g} s. Write times like 07:15 or "
            "25200, and add the counts up to a minute or longer."
        )
    return rows.assign(end_s=begin_s + span_s)


def _busiest(rows: pd.DataFrame, path: Path) -> pd.DataFrame:
    def within(begin_s: float) -> pd.DataFrame:
        return rows[(rows["begin_s"] >= begin_s) & (rows["end_s"] <= begin_s + MAX_SPAN_S)]

    kept = within(max(sorted(set(rows["begin_s"])), key=lambda own: within(own)["vehicles"].sum()))
    if len(kept) < len(rows):
        begin, end = clock(kept["begin_s"].min()), clock(kept["end_s"].max())
        warnings.warn(f"{path}: only its busiest hours are used, {begin} to {end}.", stacklevel=3)
    return kept


def clock(time_s: float) -> str:
    return f"{int(time_s // 3600):02}:{int(time_s % 3600 // 60):02}"
