"""Between TOML tables and dataclasses of `setting` fields: checking, and writing with comments."""

import difflib
import json
import math
import textwrap
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, Field, fields
from numbers import Real
from typing import Any, TypeVar, get_args, get_origin

from controllers.errors import InputError

T = TypeVar("T")


def canonical(name: str) -> str:
    return name.strip().lower().replace("-", "_")


def known_keys(table: object, names: Iterable[str], where: str) -> dict[str, Any]:
    """The table with its keys in canonical spelling; an unknown or repeated key is refused."""
    if not isinstance(table, Mapping):
        raise InputError(f"{where}: must be a table of name = value lines.")
    allowed = list(names)
    result: dict[str, Any] = {}
    for key, value in table.items():
        name = canonical(key)
        if name not in allowed:
            near = difflib.get_close_matches(name, allowed, 1)
            cure = f"Did you mean {near[0]}?" if near else f"Use one of: {', '.join(allowed)}."
            raise InputError(f"{where}: unknown name {key!r}. {cure}")
        if name in result:
            raise InputError(f"{where}: {name} is given twice. Keep one.")
        result[name] = value
    return result


def parse(kind: type[T], table: object, where: str) -> T:
    """Build the dataclass from a table. Values may be text, as they are on a command line."""
    spec = {field.name: field for field in fields(kind)}  # type: ignore[arg-type]
    given = known_keys(table, spec, where)
    for name, field in spec.items():
        if name not in given and field.default is MISSING:
            raise InputError(f"{where}: {name} is missing. Add it: {field.metadata['doc']}")
    return kind(**{name: _value(spec[name], given[name], f"{where}: {name}") for name in given})


def _value(field: Field[Any], value: object, where: str) -> Any:
    kinds = get_args(field.type) or (field.type,)
    if value is None and type(None) in kinds:
        return None
    if get_origin(field.type) is tuple:
        if not isinstance(value, list | tuple):
            raise InputError(f"{where} must be a list. Put it in [ ].")
        return tuple(_scalar(field, kinds[0], item, where) for item in value)
    return _scalar(field, kinds[0], value, where)


def _scalar(field: Field[Any], kind: object, value: object, where: str) -> object:
    shown = repr(value)[:60]
    if kind is bool:
        if not isinstance(value, bool):
            raise InputError(f"{where} is {shown}. Give True or False.")
        return value
    if isinstance(value, bool) or not isinstance(value, str | Real):
        raise InputError(f"{where} is {shown}. Give {'text' if kind is str else 'a number'}.")
    if kind is str:
        choices = field.metadata["choices"]
        if choices and str(value).strip().lower() not in choices:
            raise InputError(f"{where} is {shown}. Use one of: {', '.join(choices)}.")
        return str(value).strip().lower() if choices else str(value)
    low, high = field.metadata["low"], field.metadata["high"]
    try:
        number = float(value)
    except (ValueError, OverflowError):
        number = math.nan
    if not low <= number <= high or (kind is int and not number.is_integer()):
        what = "a whole number" if kind is int else "a number (with a decimal point)"
        raise InputError(f"{where} is {shown}. Give {what} from {low:.12g} to {high:.12g}.")
    return int(number) if kind is int else number


def toml_value(value: object) -> str:
    if isinstance(value, tuple):
        lines = [""]
        for item in map(toml_value, value):
            if len(lines[-1]) + len(item) > 90:
                lines.append("")
            lines[-1] += item + ", "
        if len(lines) == 1:
            return f"[{lines[0][:-2]}]"
        return "[\n" + "".join(f"    {line.rstrip()}\n" for line in lines) + "]"
    # JSON's escapes are TOML's too.
    return json.dumps(value, ensure_ascii=False)


def toml_lines(values: Any, *, comments: bool = True) -> list[str]:
    lines = []
    for field in fields(values):
        value = getattr(values, field.name)
        if comments:
            lines += [f"# {line}" for line in textwrap.wrap(field.metadata["doc"], 96)]
        if value is not None:
            lines.append(f"{field.name} = {toml_value(value)}")
        elif comments:
            lines.append(f"# {field.name} = ...")
    return lines
