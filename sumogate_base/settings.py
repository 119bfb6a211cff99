"""Checked settings: dataclass fields that carry their help and limits."""

import difflib
import math
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, Field, dataclass, field, fields
from numbers import Real
from typing import Any, TypeVar, get_args, get_origin

from sumogate_base.errors import InputError

T = TypeVar("T")


def setting(
    default: Any,
    doc: str,
    low: float | None = None,
    high: float | None = None,
    choices: tuple[str, ...] = (),
) -> Any:
    """A dataclass field with help and limits. `dataclasses.MISSING` makes it required."""
    return field(
        default=default, metadata={"doc": doc, "low": low, "high": high, "choices": choices}
    )


def canonical(name: str) -> str:
    """A setting's `name` in lower case, with underscores for hyphens."""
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
    spec = {own.name: own for own in fields(kind)}  # type: ignore[arg-type]
    given = known_keys(table, spec, where)
    for name, own in spec.items():
        if name not in given and own.default is MISSING:
            raise InputError(f"{where}: {name} is missing. Add it: {own.metadata['doc']}")
    return kind(**{name: _value(spec[name], given[name], f"{where}: {name}") for name in given})


def _value(spec: Field[Any], value: object, where: str) -> Any:
    kinds = get_args(spec.type) or (spec.type,)
    limits = Limits(kinds[0], *(spec.metadata[key] for key in ("low", "high", "choices")))
    if value is None and type(None) in kinds:
        return None
    if get_origin(spec.type) is tuple:
        if not isinstance(value, list | tuple):
            raise InputError(f"{where} must be a list. Put it in [ ].")
        return tuple(limits.check(item, where) for item in value)
    return limits.check(value, where)


@dataclass(frozen=True)
class Limits:
    """What one value may be: a bool, text among `choices`, or a number from `low` to `high`."""

    kind: object
    low: float = -math.inf
    high: float = math.inf
    choices: tuple[str, ...] = ()

    def check(self, value: object, where: str) -> Any:
        """The `value` as its kind, also if it came as text. `where` opens the error's message."""
        kind, shown = self.kind, repr(value)[:60]
        if kind is bool:
            if not isinstance(value, bool):
                raise InputError(f"{where} is {shown}. Give True or False.")
            return value
        if isinstance(value, bool) or not isinstance(value, str | Real):
            raise InputError(f"{where} is {shown}. Give {'text' if kind is str else 'a number'}.")
        if kind is str:
            if self.choices and str(value).strip().lower() not in self.choices:
                raise InputError(f"{where} is {shown}. Use one of: {', '.join(self.choices)}.")
            return str(value).strip().lower() if self.choices else str(value)
        try:
            number = float(value)
        except (ValueError, OverflowError):
            number = math.nan
        if not self.low <= number <= self.high or (kind is int and not number.is_integer()):
            what = "a whole number" if kind is int else "a number (with a decimal point)"
            span = f"from {self.low:.12g} to {self.high:.12g}"
            raise InputError(f"{where} is {shown}. Give {what} {span}.")
        return int(number) if kind is int else number
