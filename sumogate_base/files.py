"""Writing results so that none is lost, half written or overwritten unasked."""

import json
import math
import os
import re
import shutil
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, TypeAlias

from sumogate_base.errors import InputError
from sumogate_base.text import read_text

Location: TypeAlias = str | os.PathLike[str]
_FORMULA = re.compile(r"^(?=[-=+@\t\r])|[;\t\r\n](?= *[-=+@](?![\w +*/.-]*\Z))")


def anchored(location: Location) -> Path:
    """The absolute path of a user's `location`, which no later change of folder can move."""
    path = Path(location).absolute()
    # A link may lead anywhere, so only the system knows what `..` after it means.
    last = max((at + 1 for at, part in enumerate(path.parts) if part == ".."), default=0)
    return Path(Path(*path.parts[:last]).resolve(), *path.parts[last:]) if last else path


def shown(path: Path) -> Path:
    """An absolute `path` as a user would type it: from the working folder, if it lies there."""
    try:
        return path.relative_to(Path.cwd())
    except (ValueError, OSError):  # it lies elsewhere, or the working folder is gone
        return path


def clear(folder: Path, names: Iterable[str]) -> None:
    """Make the folder, without these entries. Whatever else it holds stays."""
    folder.mkdir(parents=True, exist_ok=True)
    for path in (folder / name for name in names):
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def unused(path: Path) -> Path:
    """The path itself, or the first of name-2, name-3, ... that is free."""
    candidate, number = path, 1
    while candidate.exists():
        number += 1
        candidate = path.with_stem(f"{path.stem}-{number}")
    return candidate


def write_text(path: Path, text: str) -> None:
    """All or nothing, also on a full disk."""
    partial = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        # A path in the text may hold bytes that are no UTF-8. JSON reads their escapes back.
        with partial.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def write_json(path: Path, data: dict[str, Any]) -> None:
    """A line for each top-level entry: readable, without a line for every number."""
    lines = (
        f"  {json.dumps(key)}: {json.dumps(value, ensure_ascii=False, allow_nan=False)}"
        for key, value in data.items()
    )
    write_text(path, "{\n" + ",\n".join(lines) + "\n}\n")


def read_json(path: Path, newest_format: int, cure: str) -> dict[str, Any]:
    """A file that sumogate stored, in a format up to `newest_format`. `cure` ends an error."""
    try:
        data = json.loads(read_text(path, limit=2**31))
        version = data["format"]
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError):
        raise InputError(f"{path}: damaged, or not written by sumogate. {cure}") from None
    if version not in range(1, newest_format + 1):
        raise InputError(
            f"{path}: format {version!r} is not known to this release. Upgrade sumogate."
        )
    return dict(data)


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Write `rows` under a `header`, so that no spreadsheet takes a text for a formula."""
    write_text(path, "".join(",".join(map(_cell, row)) + "\n" for row in chain([header], rows)))


def _cell(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.10g}"
    if not isinstance(value, str):
        return "" if value is None else str(value)
    # Much of Europe splits at semicolons, and then overlooks a quote that opens mid-line. A plain
    # formula at the text's end is spoilt by the closing quote; any other gets an apostrophe.
    text = _FORMULA.sub(r"\g<0>'", value)
    return '"{}"'.format(text.replace('"', '""')) if re.search(r'[,;\t"\r\n]', text) else text
