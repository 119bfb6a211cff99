"""The command line, made from the public functions. It loads nothing heavy, so --help is quick."""

import argparse
import inspect
import os
import re
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any, NoReturn

from sumogate import redraw
from sumogate.advising import advise
from sumogate.calibrating import calibrate
from sumogate.demonstration import demo
from sumogate.experiments import compare
from sumogate.field import fit
from sumogate.mapping import import_map
from sumogate.options import Flag, marks
from sumogate.runs import run
from sumogate.scenarios import build, import_scenario
from sumogate.study import paper
from sumogate.surveying import survey
from sumogate.version import __version__
from sumogate_base.errors import InputError, RunError
from sumogate_base.shell import printable

# By name: the function that declares the options, and the one that calls it and tells the outcome.
COMMANDS: dict[str, tuple[Callable[..., object], Callable[..., None]]] = {
    "demo": (demo.demo, demo.command),
    "build": (build.build, build.command),
    "map": (import_map.import_map, import_map.command),
    "survey": (survey.survey, survey.command),
    "import": (import_scenario.import_scenario, import_scenario.command),
    "advise": (advise.advise, advise.command),
    "calibrate": (calibrate.calibrate, calibrate.command),
    "fit": (fit.fit, fit.command),
    "run": (run.run, run.command),
    "compare": (compare.compare, compare.command),
    "paper": (paper.paper, paper.command),
    "report": (redraw.report, redraw.command),
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(allow_abbrev=False, argument_default=argparse.SUPPRESS, **options)
        # So that --bbox -50,-50,900,900 is a value and not an option.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _parameters(function: Callable[..., object]) -> list[inspect.Parameter]:
    return list(inspect.signature(inspect.unwrap(function)).parameters.values())


def _reader(flag: Flag) -> Callable[[str], object]:
    def read(text: str) -> object:
        try:
            return flag.parse(text)
        except ValueError as error:
            cause = error if isinstance(error, InputError) else f"{text!r}: give a number"
            raise argparse.ArgumentTypeError(cause) from None

    return read


def _add(parser: argparse.ArgumentParser, parameter: inspect.Parameter, doc: str) -> None:
    name, required = parameter.name, parameter.default is parameter.empty
    entry = re.search(rf"^    {name}: (.+(?:\n {{8}}.+)*)", doc, re.MULTILINE)
    # What an entry says from "In Python" on is not for the command line.
    text = " ".join(entry[1].split()).partition(" In Python")[0] if entry else ""
    if isinstance(parameter.default, str | float):
        text += f" Default: {parameter.default}."
    for flag in marks(parameter, Flag):
        options: dict[str, Any] = {"help": (flag.help or text).replace("%", "%%")}
        if flag.metavar:
            options |= {"metavar": flag.metavar, "type": _reader(flag)}
        if flag.positional:
            parser.add_argument(name, **options, nargs=None if required else "?", default=None)
            continue
        if flag.words:
            options["nargs"] = "+"
        elif flag.gather or not flag.metavar:
            options["action"] = "append" if flag.gather else "store_true"
        names = flag.names or (f"--{name.replace('_', '-')}",)
        parser.add_argument(*names, dest=name, required=required, **options)
    for table in marks(parameter, type):
        for field in fields(table):
            choices, text = field.metadata["choices"] or None, field.metadata["doc"]
            kind: dict[str, Any] = (
                {"action": "store_true"} if field.type is bool else {"choices": choices}
            )
            parser.add_argument(f"--{field.name.replace('_', '-')}", **kind, help=text)


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="sumogate",
        description="Perimeter control (gating) for SUMO. Start with `sumogate demo`.",
    )
    parser.add_argument("--version", action="version", version=f"sumogate {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, (function, _) in COMMANDS.items():
        doc = inspect.getdoc(function) or ""
        summary = doc.partition("\n")[0]
        own = commands.add_parser(name, help=summary, description=summary)
        for parameter in _parameters(function):
            _add(own, parameter, doc)
    return parser


def _dispatch(given: dict[str, Any]) -> None:
    function, command = COMMANDS[given.pop("command")]
    arguments = {name: value for name, value in given.items() if value is not None}
    for parameter in _parameters(function):
        for flag in marks(parameter, Flag)[:1]:
            if flag.gather and parameter.name in arguments:
                arguments[parameter.name] = flag.gather(arguments[parameter.name])
    command(**arguments)


def _notice_printer() -> Callable[..., None]:
    """Shows each distinct warning once, as a plain line."""
    seen, lock = set(), threading.Lock()

    def show(message: object, *_: object) -> None:
        with lock:
            if str(message) not in seen:
                seen.add(str(message))
                print(f"note: {printable(str(message))}", file=sys.stderr)

    return show


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command in `arguments`, by default the program's own, and return its exit code."""
    # The matrices are small; a pool of BLAS threads would only take a core from SUMO.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # legacy consoles lack some characters
    try:
        options = make_parser().parse_args(arguments)
        with warnings.catch_warnings():
            warnings.showwarning = _notice_printer()
            previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
            try:
                _dispatch(vars(options))
            finally:
                signal.signal(signal.SIGTERM, previous)
    except InputError as error:
        return _fail(str(error), 2)
    except RunError as error:
        return _fail(str(error), 1)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        bad_path = isinstance(
            error, FileNotFoundError | NotADirectoryError | IsADirectoryError | PermissionError
        )
        cure = (
            "Check the path and its permissions."
            if bad_path
            else "Mend that, and run the command again."
        )
        return _fail(f"{where}{error.strerror or error}. {cure}", 2 if bad_path else 1)
    except (MemoryError, ImportError) as error:
        # A library that finds no room to load says so in the loader's words.
        if isinstance(error, ImportError) and not re.search("map segment|allocate", str(error)):
            raise
        return _fail("memory ran out. Free some, or give a smaller input.", 1)
    except KeyboardInterrupt:
        return _fail("interrupted. What was finished is kept.", 130)
    return 0


def _fail(message: str, code: int) -> int:
    print(f"sumogate: {printable(message)}", file=sys.stderr)
    return code
