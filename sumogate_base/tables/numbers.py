"""Numbers in any locale's spelling. Where a mark could mean two things, nothing is guessed."""

import re
from pathlib import Path
from typing import Any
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
_EMPTY = {"", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "-inf", "?"}


def parse_columns(
    columns: list[tuple[str, "pd.Series[Any]"]],
    decimal: str | None,
    dot_by_default: bool,
    path: Path,
) -> list[Array]:
    """The decimal mark is one for the whole file. Each distinct spelling is parsed once."""
    factored = [pd.factorize(cells, use_na_sentinel=False) for _, cells in columns]
    spellings = [
        [normalize("NFKC", str(cell)).translate(_DECORATION) for cell in distinct]
        for _, distinct in factored
    ]
    decimal = decimal or _decimal_mark(
        [name for name, _ in columns], spellings, dot_by_default, path
    )
    result = []
    for (name, _), (codes, _), texts in zip(columns, factored, spellings, strict=True):
        values = np.array([_number(text, decimal) for text in texts], dtype=float)
        strange = np.isnan(values) & np.array(
            [text.lower() not in _EMPTY for text in texts], dtype=bool
        )
        if strange[codes].sum() > max(2, len(codes) / 2):
            example = texts[int(np.argmax(strange))][:40]
            raise InputError(
                f"{path}: column {name!r} holds {example!r}, which is no number. Name another "
                "column."
            )
        result.append(values[codes])
    return result


def _decimal_mark(
    names: list[str], spellings: list[list[str]], dot_by_default: bool, path: Path
) -> str:
    proven: dict[str, str] = {}
    doubtful: dict[str, tuple[str, str]] = {}
    for name, texts in zip(names, spellings, strict=True):
        for text in texts:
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
    if dot_by_default:
        doubtful.pop(".", None)
    for name, text in doubtful.values():
        raise InputError(
            f"{path}: {text!r} in column {name!r} may be thousands or decimals. {cure}"
        )
    return "."


def _number(text: str, decimal: str) -> float:
    if _OTHER[decimal] in text:
        if not _GROUPED[decimal].fullmatch(text):
            return np.nan
        text = text.replace(_OTHER[decimal], "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return np.nan
