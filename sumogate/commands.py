"""Each command: call the public function, and tell the user what came of it."""

import csv
import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import sumogate
from controllers.errors import InputError, RunError
from sumogate.field.options import FitOptions

if TYPE_CHECKING:
    from sumogate.experiments.comparison import Comparison

_MAX_LISTED = 12


def notice_printer() -> Callable[..., None]:
    """Shows each distinct warning once, as a plain line."""
    seen, lock = set(), threading.Lock()

    def show(message: object, *_: object) -> None:
        with lock:
            if str(message) not in seen:
                seen.add(str(message))
                print(f"note: {message}", file=sys.stderr)

    return show


def _print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *rest in rows:
        print("  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]))


def _settings(options: Namespace) -> dict[str, object]:
    given = [*options.set, *([("set_point", options.set_point)] if options.set_point else [])]
    if len(dict(given)) < len(given):
        raise InputError("a setting is given twice, by --set or --set-point. Keep one.")
    return dict(given)


def _next_step(scenario: Path) -> None:
    print(f"Wrote {scenario}. Check {scenario.with_name('map.png')}, then:")
    print(f'  sumogate calibrate "{scenario.parent}"')


def _build(options: Namespace) -> None:
    _next_step(sumogate.build(options.grid, out=options.out, force=options.force))


def _import(options: Namespace) -> None:
    from networks.scenario_file import read_scenario
    from sumogate.building import UNGATED

    bbox = [number for part in options.bbox for number in part] if options.bbox else None
    path = sumogate.import_scenario(
        options.config, region=options.region, bbox=bbox, out=options.out, force=options.force
    )
    scenario = read_scenario(path)
    with path.with_name(UNGATED).open(encoding="utf-8") as file:
        ungated = list(csv.DictReader(file))
    print(f"Found {len(scenario.gates)} gates around {len(scenario.region.edges)} edges.")
    share = sum(float(entry["inflow_share"]) for entry in ungated)
    print(f"{len(ungated)} entries are not gated, with {100 * share:.1f} % of the inflow.")
    for entry in ungated[:_MAX_LISTED]:
        source, target = (entry[key].removeprefix("'") for key in ("from_edge", "into_edge"))
        print(
            f"  {100 * float(entry['inflow_share']):5.1f} %  {source} -> {target}: "
            f"{entry['reason']}"
        )
    if len(ungated) > _MAX_LISTED:
        print(f"  The other {len(ungated) - _MAX_LISTED} are in {path.with_name(UNGATED)}.")
    _next_step(path)


def _calibrate(options: Namespace) -> None:
    seeds: dict[str, Any] = {"seeds": options.seeds} if options.seeds else {}
    found = sumogate.calibrate(
        options.scenario,
        until=options.until,
        jobs=options.jobs,
        force=options.force,
        progress=True,
        **seeds,
    )
    print(found["message"])
    if found["set_point"] is None:
        print(
            f"Demand was scaled up to {max(run['scale'] for run in found['runs']):g} times. "
            "To gate all the same, give --set-point N."
        )
    else:
        limit = f", n_max {found['n_max']:,.0f}" if found["n_max"] else ""
        print(f"Set point {found['set_point']:,.0f}{limit}.", end=" ")
    print(
        f"Mean trip {found['mean_trip_length_m']:,.0f} m. Error of n on runs left out: "
        f"{100 * found['estimator_error']:.1f} %."
    )
    if unmeasured := [
        gate for gate, flow in found["saturation_flows"].items() if not flow["periods"]
    ]:
        print(
            f"No queue stood at gates {', '.join(unmeasured)}, so their saturation flows are "
            "assumed."
        )
    print("Wrote calibration.json and calibration.png beside the scenario.")


def _fit(options: Namespace) -> None:
    chosen = {
        f.name: value for f in fields(FitOptions) if (value := getattr(options, f.name)) is not None
    }
    found = sumogate.fit(
        options.table, out=options.out, lengths=options.lengths, force=options.force, **chosen
    )
    print(*found["notes"], sep="\n")
    for reason, count in found["left_out"].items():
        print(f"Left out: {count:,} {reason}.")
    print("flow = {:.6g} n^3 {:+.6g} n^2 {:+.6g} n".format(*found["coefficients"]))
    print(found["message"])
    print(f"Wrote nfd.json and nfd.png in {options.out}")


def _run(options: Namespace) -> None:
    from sumogate.cautions import cautions

    def progress(share: float) -> None:
        print(f"\r{100 * share:3.0f} % of the longest duration", end="\r", file=sys.stderr)

    passed = (
        "out",
        "seed",
        "until",
        "scale",
        "state",
        "backend",
        "gui",
        "record",
        "force",
        "drain",
    )
    summary = sumogate.run(
        options.scenario,
        options.controller,
        settings=_settings(options),
        progress=progress if sys.stderr.isatty() else None,
        **{name: getattr(options, name) for name in passed},
    ).summary
    if summary["status"] == "stopped":
        print(
            f"The window was closed after {summary['simulated_s']:g} s. The records so far "
            "are kept."
        )
    parts = ", ".join(
        f"{part} {summary[f'tts_{part}_veh_h']:,.1f}"
        for part in ("region", "gates", "waiting", "elsewhere")
    )
    print(
        f"{summary['controller']}, seed {summary['seed']}: TTS {summary['tts_veh_h']:,.1f} "
        f"veh·h ({parts})"
    )
    print(f"{summary['trips_completed']:,} trips completed, {summary['teleports']:,} teleports.")
    for line in cautions(summary):
        print(line)
    print(f"Wrote {options.out}")


def _print_comparison(comparison: "Comparison") -> None:
    from sumogate.experiments.verdict import answer, arms_by_scale, comparison_cautions, overview

    for scale, arms in arms_by_scale(comparison).items():
        print(f"\nDemand × {scale:g}")
        _print_table(overview(arms))
        print(*answer(arms), sep="\n")
    for line in comparison_cautions(comparison):
        print(line)
    print(f"\nWrote {comparison.folder / 'report.html'}")
    failed = comparison.runs[comparison.runs["status"] != "complete"]
    for run in failed.head(_MAX_LISTED).to_dict("records"):
        print(f"failed: {run['controller']}, seed {run['seed']}: {run['error']}", file=sys.stderr)
    if len(failed):
        raise RunError(
            f"{len(failed)} of {len(comparison.runs)} runs failed. The same command tries "
            "those again."
        )


def _compare(options: Namespace) -> None:
    passed = ("out", "scales", "until", "state", "backend", "jobs", "scheduler", "drain")
    comparison = sumogate.compare(
        options.scenario,
        [name for name in options.controllers.split(",") if name.strip()],
        options.seeds,
        sweep={name: values.split(",") for name, values in options.sweep},
        settings=_settings(options),
        progress=True,
        **{name: getattr(options, name) for name in passed},
    )
    _print_comparison(comparison)


def _demo(options: Namespace) -> None:
    from sumogate.demonstration import demo

    passed = ("out", "grid", "seed", "gui", "record", "force")
    _print_comparison(demo(**{name: getattr(options, name) for name in passed}, say=print))


def _paper(options: Namespace) -> None:
    from sumogate.study.claims import claim_rows
    from sumogate.study.tables import load_study

    sumogate.paper(out=options.out, gates=options.gates, force=options.force)
    for claim, linear, cubic in claim_rows(load_study(options.out))[1:]:
        print(f"{claim}\n  linear plant  {linear}\n  cubic plant   {cubic}")
    if options.gates is None:
        print("The gate table and the demand profiles are reconstructed; the report says how.")
    print(f"Wrote {options.out / 'report.html'}")


COMMANDS: dict[str, Callable[[Namespace], None]] = {
    "build": _build,
    "calibrate": _calibrate,
    "compare": _compare,
    "demo": _demo,
    "fit": _fit,
    "import": _import,
    "paper": _paper,
    "report": lambda options: print(f"Wrote {sumogate.report(options.folder)}"),
    "run": _run,
}
