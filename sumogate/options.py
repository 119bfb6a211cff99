"""How a command's options are declared, once, for Python and for the command line.

A public function's signature gives each option's name and default, and its docstring the help. The
annotation may add `Limits`, which `checked` enforces, and a `Flag` for the command line.
"""

import functools
import inspect
import os
import re
from bisect import bisect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import chain, product
from pathlib import Path
from typing import Annotated, Any, ParamSpec, TypeVar

from networks.scenario import MAX_DURATION_S, MAX_SEED
from sumogate_base.errors import InputError
from sumogate_base.files import Location
from sumogate_base.settings import Limits, canonical

MAX_SEEDS = 100_000
_MOST_MARKS = 16  # separators on either side that one path may hold
P = ParamSpec("P")
T = TypeVar("T")


@dataclass(frozen=True)
class Flag:
    """Without a `metavar` it is a switch. Without `names` it is named after its parameter."""

    metavar: str = ""
    parse: Callable[[str], Any] = str
    names: tuple[str, ...] = ()
    positional: bool = False
    words: bool = False  # it takes several
    gather: Callable[[list[Any]], Any] | None = None  # from its repeats or words to the argument
    help: str = ""  # in place of the docstring's


def marks(parameter: inspect.Parameter, kind: type[T]) -> list[T]:
    """Those of this `kind` in the annotation of a `parameter`."""
    return [m for m in getattr(parameter.annotation, "__metadata__", ()) if isinstance(m, kind)]


def checked(function: Callable[P, T]) -> Callable[P, T]:
    """Hold the arguments of `function` to the `Limits` in its annotations."""
    signature = inspect.signature(function)

    @functools.wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        bound = signature.bind(*args, **kwargs)
        for name, value in bound.arguments.items():
            parameter = signature.parameters[name]
            for limits in marks(parameter, Limits) if value is not parameter.default else ():
                bound.arguments[name] = limits.check(value, f"option: {name}")
        return function(*bound.args, **bound.kwargs)

    # help() would print every Flag.
    plain = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    vars(call)["__signature__"] = inspect.Signature(plain)
    return call


def seed_list(text: str) -> list[int]:
    """The seeds in a `text` such as `1-10` or `1,4,7`."""
    seeds: list[int] = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{1,10})\s*(?:[-–]\s*(\d{1,10})\s*)?", part)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not 0 < len(span) <= MAX_SEEDS - len(seeds):
            raise InputError(f"{text!r}: give seeds like 1-10 or 1,4,7, at most {MAX_SEEDS:,}")
        seeds += span
    return seeds


def numbers(text: str) -> list[float]:
    """The numbers in `text`, which has commas or spaces between them."""
    try:
        return [float(part) for part in text.replace(",", " ").split()]
    except ValueError:
        raise InputError(f"{text!r}: give numbers with commas between them") from None


def split_outside_paths(text: str, separator: str, folder: Path | None = None) -> list[str]:
    """Split `text` at the pattern `separator`, but not within the path of a file that exists.

    A path stands at the start, or after `=` or a comma. It may be relative to the working folder
    or to a scenario's `folder`.
    """
    starts = [match.end() for match in re.finditer(r"(?:^|[=,])\s*", text)]
    ends = [match.start() for match in re.finditer(r"[:@,]|$", text)]

    def in_path(at: int) -> bool:
        before, after = starts[: bisect(starts, at)], ends[bisect(ends, at) :]
        # Unlike Path.is_file, this takes a text that is too long for a name.
        return any(
            os.path.isfile(base / text[start:end])  # noqa: PTH113
            for start, end in product(before[-_MOST_MARKS:], after[:_MOST_MARKS])
            for base in {Path(), folder or Path()}
        )

    parts, start = [], 0
    for cut in re.finditer(separator, text):
        if not in_path(cut.start()):
            parts.append(text[start : cut.start()])
            start = cut.end()
    return [*parts, text[start:]]


def box_flag(metavar: str) -> Flag:
    """Four numbers, with commas or spaces between them."""
    return Flag(metavar, numbers, words=True, gather=lambda parts: list(chain(*parts)))


def assignment(text: str) -> tuple[str, str]:
    """The name and the value in a `text` of the form NAME=VALUE."""
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise InputError(f"{text!r}: write NAME=VALUE")
    return name, value


SEED, SCALE = Limits(int, 0, MAX_SEED), Limits(float, 0.001, 100)
ScenarioFile = Annotated[Location, Flag("SCENARIO", Path, positional=True)]
Out = Annotated[Location, Flag("DIR", Path)]
Force = Annotated[bool, Flag()]
Seed = Annotated[int | None, SEED, Flag("N", int)]
Scale = Annotated[float, SCALE, Flag("X", float)]
Until = Annotated[float | None, Limits(float, 1, MAX_DURATION_S), Flag("S", float)]
Jobs = Annotated[int | None, Flag("N", int)]
Signals = Annotated[str | None, Flag("MODE")]


def with_signals(settings: Mapping[str, object] | None, signals: str | None) -> dict[str, object]:
    """The `settings`, with the option `signals` as one of them."""
    given = dict(settings or {})
    if signals is not None and "signals" in (canonical(key).rpartition(".")[2] for key in given):
        raise InputError("signals is given twice, as an option and as a setting. Keep one.")
    return given | ({} if signals is None else {"signals": signals})


def scale_option(scale: float) -> list[str]:
    """The words that give a command this `scale`."""
    return ["--scale", f"{scale:g}"] * (scale != 1)
