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
    r"\s*(?:z|utc|gmt|[a-z]{1,2}[sd]?t|([+-]\d{2}):?(\d{2})?)?$",
    re.IGNORECASE,
)
_YEAR_FIRST = re.compile(r"\d{4}")
_PLAIN = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_COMPACT = re.compile(r"((?:19|20)\d\d[01]\d[0-3]\d)(?:[T _]?([0-2]\d)([0-5]\d)([0-5]\d)?Z?)?")
_SPAN = re.compile(
    r"(?<=:\d\d)(?: [-–] |–| to )\d\d?:\d\d(?::\d\d)?$|(?<=^\d\d:\d\d)-\d\d:\d\d$"
    r"|(?<=:\d\d)-\d\d:\d\d:\d\d$"
)
_FROM_TO = re.compile(r"(0|[1-9]\d*) ?[-–] ?([1-9]\d*)")
_DURATION = re.compile(r"(\d+)(?: days?,? |:(?=\d\d:\d\d:\d\d))(\d+:\d\d.*)")  # also SUMO's d:h:m:s
_WEEK = "monday tuesday wednesday thursday friday saturday sunday".split()
_NUMBER = 0  # stands for the day of a time that is a number
_REMEMBERED = 300_000  # spellings; a year of five minutes has a third of that
_SPREADSHEET_DAYS = (20_000, 80_000)


class Times:
    """A column of times, taken piece by piece. Only all of it shows how its dates are spelt.

    Numbers are in `unit_s`, where the header gives one. Otherwise they are seconds, unless they are
    `dates` or their size says days, or a time since 1970 in a finer unit, or they spell a clock
    such as 0615. That is likelier where they are `dated` by another column.
    """

    def __init__(
        self, dates: bool = False, unit_s: float | None = None, dated: bool = False
    ) -> None:
        self._dated, self._padded = dated, False
        self._dates, self._unit_s = dates, unit_s
        self._days: dict[str | None, int] = {None: _NUMBER}
        self._known: dict[str, tuple[int, float]] = {}
        self._numbers: set[float] = set()
        self._settled: tuple[Array, float] | None = None
        self._digits = 0  # of a clock without colons

    @property
    def numeric(self) -> bool:
        """Whether the times are bare numbers, which may count anything."""
        return (
            len(self._numbers) >= len(self._days)
            and self._settle()[1] == 1
            and not (self._unit_s or self._digits)
        )

    def add(self, cells: "pd.Categorical") -> tuple[Array, Array]:
        """Each of the `cells` as a day's number and a clock, which `seconds` takes later."""
        if len(self._known) > _REMEMBERED:
            self._known.clear()
        known = self._known
        parts = [known.get(text) or self._read(text) for text in cells.categories.tolist()]
        days, clocks = np.reshape(parts, (-1, 2)).T
        return days[cells.codes], clocks[cells.codes]

    def _read(self, text: str) -> tuple[int, float]:
        day: str | None
        compact = _COMPACT.fullmatch(text)
        if compact and (compact[2] or self._dates):  # 20240131, 202401310600
            hour, minute, second = (int(part or 0) for part in compact.groups()[1:])
            day, clock = compact[1], 3600.0 * hour + 60 * minute + second
        elif lapse := _DURATION.fullmatch(text):
            day, clock = "", DAY_S * int(lapse[1]) + _split(lapse[2])[1]
        elif _PLAIN.fullmatch(start := self._start(text)):
            day, clock = None, float(start.replace(",", "."))
            self._padded |= len(text) in (4, 6) and text[0] == "0" and text.isdigit()
            if len(self._numbers) < _REMEMBERED:
                self._numbers.add(clock)
        else:
            day, clock = _split(_SPAN.sub("", text))
        self._known[text] = self._days.setdefault(day, len(self._days)), clock
        return self._known[text]

    def _start(self, text: str) -> str:
        """Of a span of numbers, such as Vissim's 0-300."""
        span = None if self._dates else _FROM_TO.fullmatch(text)
        return span[1] if span and int(span[1]) < int(span[2]) else text

    def _settle(self) -> tuple[Array, float]:
        if self._settled is None:
            texts, found = [day or "" for day in self._days], np.array(sorted(self._numbers) or [0])
            serial = _SPREADSHEET_DAYS[0] < found[0] and found[-1] < _SPREADSHEET_DAYS[1]
            days = (serial or found[-1] <= 1) and len(found) > 1 and np.median(np.diff(found)) < 0.1
            finer = 1000.0 ** -int((np.median(found) > [1e11, 1e14, 1e17]).sum())
            self._settled = _days(texts), self._unit_s or (DAY_S if self._dates or days else finer)
            plain = self._settled[1] == 1 and not self._unit_s
            self._digits = self._clock_digits(found) if plain else 0
        return self._settled

    def _clock_digits(self, found: Array) -> int:
        digits = 4 if found[-1] <= 2400 else 6
        minutes = found // 10 ** (digits - 4) % 100
        valid = (found % 1 == 0) & (found >= 0) & (found % 100 < 60) & (minutes < 60)
        if len(found) < 4 or found[-1] > 240_000 or not valid.all():
            return 0
        as_number, as_clock = (np.diff(own) for own in (found, _clock(found, digits)))
        even_as_number, even_as_clock = ((own == own.min()).mean() for own in (as_number, as_clock))
        hourly = self._dated and as_clock.min() == 3600
        return digits * bool(self._padded or hourly or even_as_clock > even_as_number)

    def seconds(self, day: Array, clock: Array) -> Array:
        """Of what `add` gave. Ask once all is added. NaN for what is no time."""
        days_s, unit_s = self._settle()
        numbers = _clock(clock, self._digits) if self._digits else clock * unit_s
        return np.asarray(np.where(day == _NUMBER, numbers, days_s[day.astype(int)] + clock))


def _clock(numbers: Array, digits: int) -> Array:
    """The seconds of `numbers` such as 615, or with six `digits` 61500."""
    full = numbers * 10 ** (6 - digits)
    return np.asarray(full // 10_000 * 3600 + full // 100 % 100 * 60 + full % 100)


def parse_times(texts: "Sequence[str] | pd.Categorical", dates: bool = False) -> Array:
    """Seconds for a whole column of `texts`, which may be `dates`."""
    times = Times(dates)
    cells = texts if isinstance(texts, pd.Categorical) else np.array(texts, dtype=object)
    return times.seconds(*times.add(pd.Categorical(cells)))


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

    Rows are only grouped and ordered by their times, so either reading gives the same curve.
    """
    readings = [np.array([_day(text, day_first) for text in texts]) for day_first in (True, False)]
    dated = np.array([bool(text) for text in texts])

    def spread(days: Array) -> float:
        known = days[dated & np.isfinite(days)]
        return float(np.ptp(known)) if len(known) else 0.0

    return min(readings, key=spread)


def _day(text: str, day_first: bool) -> float:
    if not text:
        return 0.0
    if weekday := [
        at for at, name in enumerate(_WEEK) if len(text) > 2 and name.startswith(text.lower())
    ]:
        return DAY_S * weekday[0]
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # pandas remarks on each date that cannot be day-first
            day = pd.to_datetime(text, dayfirst=day_first and not _YEAR_FIRST.match(text))
        return day.timestamp()
    except (ValueError, OverflowError):
        return np.nan
