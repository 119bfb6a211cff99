"""A sheet of an Excel or OpenDocument workbook, as the text table that it would be saved as."""

import csv
import io
import re
from collections.abc import Collection
from datetime import datetime, time, timedelta
from decimal import Decimal
from functools import partial
from pathlib import Path

import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook

from sumogate_base.errors import InputError
from sumogate_base.tables.table import as_text, simple_name
from sumogate_base.tables.text_table import TextTable


class _Sheet(TextTable):
    """A numeric cell is spelt 125e-2, so that a decimal mark applies to the cells of text alone."""

    def _as_shown(self, cells: "pd.Categorical") -> "pd.Categorical":
        shown = [
            f"{float(text):.15g}" if re.fullmatch(r"-?\d+e-\d+", text) else text
            for text in cells.categories.tolist()
        ]
        return as_text(pd.Series(shown, dtype=object))[cells.codes]


def open_sheet(
    path: Path, known: Collection[str], decimal: str | None, sheet: str | None, option: str
) -> TextTable:
    """The `sheet` of the workbook at `path`, or else the only one with `known` columns.

    `option` is what a user chooses the sheet with, if anything.
    """
    try:
        with path.open("rb") as file, CalamineWorkbook.from_filelike(file) as book:
            names = [own.name for own in book.sheets_metadata if "Work" in str(own.typ)]
            wanted = names if sheet is None else [_named(sheet, names, path, option)]
            texts = {name: _as_csv(book, name) for name in wanted}
    except CalamineError as error:
        if "limit exceeded" in str(error):
            raise InputError(
                f"{path}: has a stray cell far from its table. Find it with Ctrl+End and delete "
                "it, or save the table as CSV."
            ) from None
        raise InputError(
            f"{path}: is a damaged or protected workbook, or another Office file ({error}). Save "
            "the table as CSV."
        ) from None
    tables = {}
    for name, text in texts.items():
        try:
            tables[name] = _Sheet(path, known, decimal, partial(io.BytesIO, text))
        except InputError:
            continue  # empty, or a page of notes
        tables[name].form = f"sheet {name!r} of a workbook"

    def likeness(name: str) -> int:
        words = [simple_name(column) for column in tables[name].names]
        return min(2, sum(any(own in known for own in (word, *word.split("_"))) for word in words))

    best = [name for name in tables if likeness(name) == max(map(likeness, tables))]
    if not best:
        raise InputError(
            f"{path}: no table of two or more columns is on {', '.join(texts)}. Check it."
        )
    if len(best) > 1:
        cure = f"Choose one with {option}." if option else "Save the one that is meant as CSV."
        raise InputError(f"{path}: has tables on the sheets {', '.join(best)}. {cure}")
    return tables[best[0]]


def _named(sheet: str, names: list[str], path: Path, option: str) -> str:
    for name in sorted(names, key=lambda name: name != sheet):
        if name.strip().casefold() == sheet.strip().casefold():
            return name
    if sheet.isdecimal() and 0 < int(sheet) <= len(names):
        return names[int(sheet) - 1]
    raise InputError(f"{path}: has no sheet {sheet!r}. Give {option} one of {', '.join(names)}.")


def _as_csv(book: CalamineWorkbook, name: str) -> bytes:
    text, sheet = io.StringIO(), book.get_sheet_by_name(name)
    if sheet.height:
        rows = (list(map(_cell, row)) for row in sheet.iter_rows())
        csv.writer(text).writerows(row for row in rows if any(row))
    return text.getvalue().encode()


def _cell(value: object) -> str:
    if isinstance(value, float):
        number = Decimal(f"{value:.15g}")
        places = -int(number.as_tuple().exponent) if number.is_finite() else 0
        return f"{number.scaleb(places):f}e-{places}" if places > 0 else f"{number:f}"
    if isinstance(value, time):
        value = datetime.combine(datetime.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime):  # a serial number is a little off the second
        return f"{value + timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}"
    return " ".join(str(value).splitlines())
