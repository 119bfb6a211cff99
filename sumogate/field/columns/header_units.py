"""The units that a column's header states."""

import re

from sumogate.field.columns.vocabulary import COUNTS
from sumogate_base.tables.table import Table, simple_name

METRES = {"m": 1.0, "km": 1000.0, "mi": 1609.344, "ft": 0.3048}
KM_H = {"km/h": 1.0, "mph": 1.609344, "m/s": 3.6, "ft/s": 1.09728}
RATE_S = {"veh/h": 3600.0, "veh/min": 60.0, "veh/s": 1.0}
_SPANS = {
    1.0: "s|sec|secs|seconds?|sekunden?",
    60.0: "min|mn|mins|minutes?|minuten|minutos?",
    3600.0: "h|hr|hrs|hours?|std|stunden?|heures?|horas?",
    86400.0: "d|days?|tag|jour",
}
_PER = r"(?:/ ?|(?<![a-z])(?:per|pro|par|por|je|veh|véh|vehs|kfz|fz|pcu)[ _-])"
_COUNTED = r"\d.*z$|(/|per)[ _]?interval|carriageway.flow"
_LENGTHS = {
    "km": "km|kms|kilomet(?:er|re)s?",
    "mi": "mi|miles?",
    "ft": "ft|feet|foot",
    "m": "m|met(?:er|re)s?",
}
_SHARES = {
    "permille": r"‰|per.?mil|promil|tenths|(0[.,]1|1/10) ?%",
    "percent": r"%|pct|percent|prozent",
    "fraction": r"frac|ratio|0 ?[-–] ?1(?!\d)",
}
_ABBREVIATED = {
    "vph|vphpl|hourly|horaire|_hr|intensidad|intensiteit": 3600.0,
    "vpm": 60.0,
    "vps": 1.0,
}


def flow_span_s(header: str) -> float | None:
    """The seconds over which the flows under this `header` are counted, if it says so."""
    text = header.lower()
    for span_s, word in _SPANS.items():
        # A bare number before s or d may be a loop's name.
        number = rf"{_PER}(\d*)" + r"|(?<![a-z\d])(\d+)" * (span_s in (60, 3600))
        if match := re.search(rf"(?:{number})[ _-]?(?:{word})(?![a-z\d])", text):
            rate = re.search(rf"{_PER}(?:{_SPANS[3600]})(?![a-z])|vph", text)
            return 3600.0 if rate else span_s * (int(match[match.lastindex or 1] or 1) or 1)
    if match := re.search(r"(?<![a-z\d])([1-9]\d+) ?(?:sec|s(?=[)\]]))|(?<=[a-z]_)([23]0)s$", text):
        return float(match[1] or match[2])
    found = (s for word, s in _ABBREVIATED.items() if re.search(rf"(?:{word})(?![a-z])", text))
    return next(found, None)


def names_only_a_span(header: str) -> bool:
    """Whether a `header` has a span under an hour, without saying that it counts vehicles in it."""
    short = (flow_span_s(header) or 3600) < 3600
    return short and not (says_count(header) or re.search(_PER + "|vp[ms]", header.lower()))


def says_count(header: str) -> bool:
    """Whether a `header` without a unit suggests vehicles an interval rather than a rate."""
    words = set(re.findall(r"[a-z]+", simple_name(header)))
    return bool(words & {*COUNTS} or re.search(_COUNTED, header.lower()))


def written_unit(header: str) -> str:
    """The unit in a `header`'s brackets, if any."""
    match = re.search(r"[(\[]\s*([^()\[\]]{1,24}?)\s*[)\]]\s*$", header)
    # Vissim has a class of vehicles there, as in VOLUME(ALL).
    return match[1] if match and not re.fullmatch(r"(?i)all|\d+|-", match[1]) else ""


def rate_name(span_s: float) -> str:
    rate = next((name for name, own in RATE_S.items() if own == span_s), "")
    return rate or (f"veh/{span_s:g} s" if span_s % 60 else f"veh/{span_s / 60:g} min")


def flow_label(header: str) -> str:
    """The unit of the flows under this `header`, or "" if it states none."""
    span_s, written = flow_span_s(header), written_unit(header)
    if span_s is None or flow_span_s(written):
        return written
    label = rate_name(span_s)
    distance = re.search(r"veh_?(km|m|mi)_", header.lower())
    return label.replace("veh", f"veh·{distance[1]}") if distance else label


def occupancy_unit(header: str) -> str | None:
    return next((unit for unit, own in _SHARES.items() if re.search(own, header.lower())), None)


def occupied_unit_s(header: str) -> float | None:
    """The seconds that 1 stands for, if the `header` gives occupancy as a time."""
    unit = written_unit(header).lower() or header.lower().rpartition("_")[2]
    return 0.001 if unit == "ms" else 1.0 if re.fullmatch(_SPANS[1], unit) else None


def _has(header: str, words: str) -> bool:
    return bool(re.search(rf"(?<![a-z])(?:{words})(?![a-z])", header.lower()))


def speed_unit(header: str) -> str | None:
    def rate(length: str, span_s: int) -> str:
        return rf"(?:{_LENGTHS[length]})(?: ?/ ?|[ _](?:per[ _])?)(?:{_SPANS[span_s]})"

    spellings = {
        "km/h": rf"[a-z]*(?:kmh|kph|kmph)|v_kfz|{rate('km', 3600)}",
        "mph": rf"[a-z]*mph|{rate('mi', 3600)}",
        "m/s": rf"mps|(?<=_)ms$|ms(?=-1)|{rate('m', 1)}",
        "ft/s": rf"fps|{rate('ft', 1)}",
    }
    return next((unit for unit, own in spellings.items() if _has(header, own)), None)


def remarked_speed_unit(table: Table) -> str | None:
    """The unit of speed that a `table` gives in its title, or in a column of units."""
    names = table.names[: table.first_rows.shape[1]]
    columns = [at for at, name in enumerate(names) if _has(name, "units?|einheit")]
    cells = [cell for at in columns for cell in table.first_rows[at].cat.categories[:9]]
    # "Speed limit 30 mph" says nothing of the column.
    return speed_unit(re.sub(r"\d ?[a-zA-Z/]+", "", " ".join([table.title, *cells])))


def length_unit(header: str) -> str | None:
    if "km" in header.lower():
        return "km"
    return next((unit for unit, own in _LENGTHS.items() if _has(header, own)), None)


def veh_km(header: str) -> float | None:
    """What a density of 1 under this `header` is in veh/km, if it says."""
    unit = length_unit(header) or ("mi" if _has(header, "vpm|vpmpl") else None)
    many = re.search(r"(?:/|per)[ _]?([1-9]\d*)[ _]?[a-z]", header.lower())
    return None if unit is None else 1000 / METRES[unit] / (int(many[1]) if many else 1)


def flow_of(header: str) -> str | None:
    """Whether the flows under this `header` are those of a lane or of a station, if it says."""
    if _has(header, r"vphpl|(?:per|pro|par|a)[ _]lane|(?<=/)(?:ln|lane)"):
        return "lane"
    return "station" if _has(header, "carriageway|all[ _]lanes|station") else None


def time_unit_s(header: str) -> float | None:
    """Of the numbers under a time's `header`, if it says."""
    words = re.findall(r"[a-z]+", re.sub(r"\W?of.day", "", header.lower()))
    if len(words) > 1 and words[-1] == "ms":
        return 0.001
    spans = (s for s, word in _SPANS.items() if words and re.fullmatch(word, words[-1]))
    return next(spans, None)
