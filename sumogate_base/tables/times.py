"""Dates and times of day, in their usual spellings, as seconds."""

import re
import warnings
from collections.abc import Sequence

import numpy as np
import pandas as pd

from sumogate_base.units import Array

DAY_S = 86400.0
_CLOCK = re.compile(
    r"(?:^|[\sT,_]+)(\d{1,3}):(\d{2})(?::(\d{2}(?:[.,]\d+)?))?\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:z|utc|gmt|([+-]\d{2}):?(\d{2})?)?$",
    re.IGNORECASE,
)
_YEAR_FIRST = re.compile(r"\d{4}")
_SPREADSHEET_DAYS = (20_000, 80_000)


def parse_times(texts: Sequence[str], dates: bool = False) -> Array:
    """NaN for what is no time. Numbers are seconds, unless `dates` or their size says days."""
    numbers = np.asarray(
        pd.to_numeric(pd.Series([t.replace(",", ".") for t in texts]), errors="coerce"), dtype=float
    )
    found = numbers[np.isfinite(numbers)]
    if len(found) > len(texts) / 2 and not (dates and found.min() > 1e7):  # 20240131 is a date
        serial = _SPREADSHEET_DAYS[0] < found.min() and found.max() < _SPREADSHEET_DAYS[1]
        days = (
            (serial or found.max() <= 1)
            and len(found) > 1
            and np.median(np.diff(np.sort(found))) < 0.1
        )
        unit_s = DAY_S if dates or days else 1e-3 if found.min() > 1e11 else 1.0
        return np.asarray(numbers * unit_s)
    parts = [_split(text) for text in texts]
    codes, days_given = pd.factorize(pd.Series([day for day, _ in parts]))
    return np.asarray(_days(list(days_given))[codes] + [clock for _, clock in parts])


def _split(text: str) -> tuple[str, float]:
    match = _CLOCK.search(text)
    if not match:
        return text, 0.0 if text else np.nan
    hour, minute, second, half, zone_hours, zone_minutes = match.groups()
    hours = int(hour) % 12 + 12 * (half.lower() == "p") if half else int(hour)
    clock = 3600 * hours + 60 * int(minute) + float((second or "0").replace(",", "."))
    if zone_hours:
        clock -= 3600 * int(zone_hours) + 60 * int(zone_hours[0] + (zone_minutes or "0"))
    return text[: match.start()], clock


def _days(texts: list[str]) -> Array:
    """01/02/2024 is read in the way that makes every date valid and keeps them closest together.

    Rows are only grouped and ordered by their times, so either reading gives the same NFD.
    """
    readings = [np.array([_day(text, day_first) for text in texts]) for day_first in (True, False)]
    return min(
        readings, key=lambda days: np.ptp(days[np.isfinite(days)]) if np.isfinite(days).any() else 0
    )


def _day(text: str, day_first: bool) -> float:
    if not text:
        return 0.0
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # pandas remarks on each date that cannot be day-first
            day = pd.to_datetime(text, dayfirst=day_first and not _YEAR_FIRST.match(text))
        return day.timestamp()
    except (ValueError, OverflowError):
        return np.nan
