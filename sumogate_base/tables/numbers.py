"""Numbers in any locale's spelling. Where a mark could mean two things, nothing is guessed."""

import re
from pathlib import Path
from unicodedata import normalize

import numpy as np
import pandas as pd

from sumogate_base.errors import InputError
from sumogate_base.units import Array

_DECORATION = str.maketrans({"−": "-", **dict.fromkeys(" '\u2019%\x1a")})
_NUMBER = re.compile(r"[-+]?[\d.,]*\d[.,]?(?:[eE][-+]?\d+)?")
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    ".": re.compile(r"[-+]?\d{1,3}(,\d{2,3})*,\d{3}(\.\d*)?"),
    ",": re.compile(r"[-+]?\d{1,3}(\.\d{3})+(,\d*)?"),
}
_OTHER = {".": ",", ",": "."}
_FEW_GARBLED = 0.05  # of the cells
_EMPTY = {"", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "-inf", "?"}


def _spellings(cells: "pd.Categorical") -> list[str]:
    return [normalize("NFKC", text).translate(_DECORATION) for text in cells.categories.tolist()]


def parse_numbers(cells: "pd.Categorical", decimal: str, name: str, path: Path) -> Array:
    """The `cells` of the column `name` of the file at `path`, whose mark is `decimal`."""
    texts = _spellings(cells)
    values = np.array([_number(text, decimal) for text in texts], dtype=float)
    strange = np.isnan(values) & np.array([own.lower() not in _EMPTY for own in texts], dtype=bool)
    # A word may mean that a value is missing. A cell such as "12 veh" or ">100" has one.
    valued = strange & np.array([bool(re.search(r"\d", own)) for own in texts], dtype=bool)
    valued &= cells.categories != name  # a repeated header
    garbled = valued[cells.codes].sum() > max(2, _FEW_GARBLED * len(cells))
    if garbled or strange[cells.codes].sum() > max(2, len(cells) / 2):
        strange = valued if garbled else strange
        example = cells.categories[int(np.argmax(strange))][:40]
        cure = "Name another column, or remove what is not the number."
        if _NUMBER.fullmatch(texts[int(np.argmax(strange))]):
            cure = f"Its decimal mark is not {decimal!r}: correct --decimal, or use one throughout."
        raise InputError(f"{path}: column {name!r} holds {example!r}, which is no number. {cure}")
    if _thousands_among_hundreds(values):
        example = cells.categories[
            int(np.argmax(np.isfinite(values) & (np.floor(values) != values)))
        ]
        raise InputError(
            f"{path}: column {name!r} holds {example!r} among whole hundreds, so that mark seems "
            "to part thousands and not decimals. Correct --decimal, or remove the mark."
        )
    return np.asarray(values[cells.codes])


def _thousands_among_hundreds(values: Array) -> bool:
    """Whether distinct `values` run like 372, 936, 1.284: only those from 1 to 10 have decimals."""
    values = values[np.isfinite(values)]
    broken, whole = values[values % 1 > 0], values[values % 1 == 0]
    if min(len(broken), len(whole)) < 3 or broken.min() < 1 or broken.max() > 10:
        return False
    return bool(np.median(whole) >= 100 and whole.max() < 1000)


def decimal_mark(
    columns: dict[str, "pd.Categorical"], dot_by_default: bool, path: Path
) -> str | None:
    """The one mark of these `columns` of the file at `path`. None while they hold whole numbers."""
    proven: dict[str, str] = {}
    doubtful: dict[str, tuple[str, str]] = {}
    for name, cells in columns.items():
        for text in _spellings(cells):
            mark = text[max(text.rfind("."), text.rfind(","))] if "." in text or "," in text else ""
            if not mark or not _NUMBER.fullmatch(text):
                continue
            if _EITHER.fullmatch(text):
                doubtful.setdefault(mark, (name, text))
            elif text.count(mark) == 1:
                proven.setdefault(mark, text)
            elif _GROUPED[_OTHER[mark]].fullmatch(text):
                proven.setdefault(_OTHER[mark], text)
    cure = "Say which is the decimal mark with --decimal point or --decimal comma."
    if len(proven) == 2:
        raise InputError(f"{path}: has both {proven['.']!r} and {proven[',']!r}. {cure}")
    if proven:
        return next(iter(proven))
    mark = "." if dot_by_default and doubtful.pop(".", None) is not None else ""
    for name, text in doubtful.values():
        raise InputError(
            f"{path}: {text!r} in column {name!r} may be thousands or decimals. {cure}"
        )
    return mark or None


def _number(text: str, decimal: str) -> float:
    if _OTHER[decimal] in text:
        if not _GROUPED[decimal].fullmatch(text):
            return np.nan
        text = text.replace(_OTHER[decimal], "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return np.nan
