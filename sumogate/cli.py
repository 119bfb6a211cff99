"""The command line. It imports nothing heavy, so that --help answers at once."""

import argparse
import os
import re
import signal
import sys
import warnings
from collections.abc import Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any, NoReturn

from controllers.errors import InputError, RunError
from sumogate.field.options import FitOptions
from sumogate.version import __version__

MAX_SEEDS = 100_000
_CONTROLLER = (
    "none, mgc, mgc-nl, cap, oap, pi, pi-queue, bang-bang, fixed, REGULATOR+POLICY or "
    "FILE.py:Class, optionally with @SETTING=VALUE"
)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(allow_abbrev=False, **options)
        # So that --bbox -50,-50,900,900 is a value and not an option.
        self._negative_number_matcher = re.compile(r"-\.?\d")

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


def _seeds(text: str) -> list[int]:
    seeds: list[int] = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{1,10})\s*(?:[-–]\s*(\d{1,10})\s*)?", part)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
        if not 0 < len(span) <= MAX_SEEDS - len(seeds):
            raise argparse.ArgumentTypeError(
                f"{text!r}: give seeds like 1-10 or 1,4,7, at most {MAX_SEEDS:,}"
            )
        seeds += span
    return seeds


def _numbers(text: str) -> list[float]:
    try:
        return [float(part) for part in text.replace(",", " ").split()]
    except ValueError:
        raise argparse.ArgumentTypeError(
            f"{text!r}: give numbers with commas between them"
        ) from None


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals):
        raise argparse.ArgumentTypeError(f"{text!r}: write NAME=VALUE")
    return name, value


def _output(parser: argparse.ArgumentParser, force: bool = True, required: bool = True) -> None:
    parser.add_argument(
        "--out", type=Path, required=required, metavar="DIR", help="folder to write"
    )
    if force:
        parser.add_argument("--force", action="store_true", help="replace what is there")


def _scenario(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "scenario", type=Path, metavar="SCENARIO", help="scenario.toml or its folder"
    )
    parser.add_argument(
        "--until", type=float, metavar="S", help="stop this many seconds after the begin"
    )


def _simulation(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--state",
        type=str.lower,
        choices=("detectors", "truth"),
        default="detectors",
        help="what controllers see",
    )
    add(
        "--backend",
        type=str.lower,
        choices=("auto", "libsumo", "traci"),
        default="auto",
        help="same results on both; auto (default) takes the faster",
    )
    add(
        "--drain",
        action="store_true",
        help="stop the demand at the end, and go on until every trip has ended",
    )
    add("--set-point", metavar="N", help="accumulation to hold, in place of the calibrated one")
    add(
        "--set",
        type=_assignment,
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="replace a setting of [control] or [detectors]; repeatable",
    )


def _window(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--gui", action="store_true", help="watch in sumo-gui")
    parser.add_argument(
        "--record", type=Path, metavar="FILE.gif", help="save sumo-gui's view as an animation"
    )


def _jobs(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--jobs", type=int, metavar="N", help="runs at a time (default: one a core)"
    )


def make_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="sumogate",
        description="Perimeter control (gating) for SUMO. Start with `sumogate demo`.",
    )
    parser.add_argument("--version", action="version", version=f"sumogate {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary)

    demo = command("demo", "build and calibrate a grid, and compare none, mgc, cap and oap on it")
    _output(demo, required=False)
    demo.add_argument("--grid", default="small", help="small (default), downtown or GRID.toml")
    demo.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    _window(demo)

    build = command("build", "generate a grid scenario")
    build.add_argument(
        "grid", nargs="?", default="small", help="small (default), downtown or GRID.toml"
    )
    _output(build)

    city = command("import", "make a scenario of your own SUMO configuration and a region")
    city.add_argument("config", type=Path, metavar="X.sumocfg")
    area = city.add_mutually_exclusive_group(required=True)
    area.add_argument(
        "--region",
        type=Path,
        metavar="FILE",
        help="GeoJSON, SUMO polygon or TAZ, netedit selection, or edge IDs",
    )
    area.add_argument(
        "--bbox", type=_numbers, nargs="+", metavar="XMIN,YMIN,XMAX,YMAX", help="in network metres"
    )
    _output(city)

    calibrate = command("calibrate", "find the NFD, the estimator, saturation flows and tuning")
    _scenario(calibrate)
    calibrate.add_argument("--seeds", type=_seeds, help="three or more (default: 1001-1006)")
    _jobs(calibrate)
    calibrate.add_argument("--force", action="store_true", help="replace an up-to-date calibration")

    fit = command("fit", "fit the NFD to your own table, or to SUMO's E1 or edgeData output")
    fit.add_argument("table", type=Path, metavar="TABLE")
    _output(fit)
    fit.add_argument(
        "--lengths", type=Path, metavar="TABLE", help="each loop's link length and lanes"
    )
    for field in fields(FitOptions):
        choices = field.metadata["choices"] or None
        fit.add_argument(
            f"--{field.name.replace('_', '-')}", choices=choices, help=field.metadata["doc"]
        )

    run = command("run", "run one controller on one seed")
    _scenario(run)
    run.add_argument("--controller", required=True, metavar="NAME", help=_CONTROLLER)
    run.add_argument("--seed", type=int, metavar="N", help="default: the scenario's")
    run.add_argument("--scale", type=float, default=1.0, metavar="X", help="factor on the demand")
    _output(run)
    _simulation(run)
    _window(run)

    compare = command("compare", "run controllers on many seeds and report; run again to resume")
    _scenario(compare)
    compare.add_argument("--controllers", required=True, metavar="A,B,C", help=_CONTROLLER)
    compare.add_argument("--seeds", type=_seeds, required=True, help="such as 1-10 or 1,4,7")
    compare.add_argument(
        "--scales",
        "--scale",
        type=_numbers,
        default=[1.0],
        metavar="X,Y",
        help="factors on the demand",
    )
    compare.add_argument(
        "--sweep",
        type=_assignment,
        action="append",
        default=[],
        metavar="NAME=A,B",
        help="try each value of a setting; repeatable",
    )
    _output(compare, force=False)
    _simulation(compare)
    _jobs(compare)
    compare.add_argument(
        "--scheduler", metavar="ADDRESS", help="send the runs to this Dask scheduler"
    )

    paper = command("paper", "run the paper's study on the macroscopic plant")
    _output(paper)
    paper.add_argument("--gates", type=Path, metavar="TABLE", help="your own gate table")

    command("report", "redraw report.html from stored results").add_argument(
        "folder", type=Path, metavar="DIR"
    )
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    # The matrices are small; a pool of BLAS threads would only take a core from SUMO.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # legacy consoles lack some characters
    try:
        options = make_parser().parse_args(arguments)
        from sumogate import commands

        with warnings.catch_warnings():
            warnings.showwarning = commands.notice_printer()
            previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
            try:
                commands.COMMANDS[options.command](options)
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
    except KeyboardInterrupt:
        return _fail("interrupted. What was finished is kept.", 130)
    return 0


def _fail(message: str, code: int) -> int:
    print(f"sumogate: {' '.join(message.splitlines())}", file=sys.stderr)
    return code
