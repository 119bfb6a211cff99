"""`sumogate run`"""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from sumogate.options import (
    Flag,
    Force,
    Out,
    Scale,
    ScenarioFile,
    Seed,
    Signals,
    Until,
    checked,
    with_signals,
)
from sumogate.runs.run_options import (
    Backend,
    Drain,
    Emissions,
    Film,
    Gui,
    RunOptions,
    Settings,
    State,
)
from sumogate_base.files import Location, anchored
from sumogate_base.shell import command_line

if TYPE_CHECKING:
    from controllers.perimeter.model import Controller
    from sumogate.runs.plugins import Choice
    from sumogate.runs.result_files import RunResult


@checked
def run(
    scenario: ScenarioFile,
    controller: Annotated["str | Choice | Controller | type", Flag("NAME")],
    *,
    out: Out,
    seed: Seed = None,
    until: Until = None,
    scale: Scale = 1.0,
    state: State = "detectors",
    backend: Backend = "auto",
    settings: Settings = None,
    gui: Gui = False,
    record: Film = None,
    force: Force = False,
    progress: Callable[[float], None] | None = None,
    drain: Drain = False,
    signals: Signals = None,
    emissions: Emissions = False,
) -> "RunResult":
    """Run one controller on one seed.

    Args:
        scenario: scenario.toml or its folder.
        controller: none, mgc, mgc-nl, cap, oap, pi, pi-queue, bang-bang, fixed, REGULATOR+POLICY or
            FILE.py:Class, optionally with @SETTING=VALUE. In Python, also a class or an object.
        out: The folder to write.
        seed: Of the demand and of SUMO; the scenario's unless given.
        until: Stop this many seconds after the begin.
        scale: Factor on the demand, which spares timetabled vehicles.
        state: What controllers see.
        backend: How SUMO is driven. Results are the same, and auto takes the faster.
        settings: Replace settings of the scenario's [control] or [detectors].
        gui: Watch in sumo-gui.
        record: Save sumo-gui's view as this animation.
        force: Replace the results that are there.
        progress: Called after each period with the share of the time simulated, from 0 to 1.
        drain: Stop the demand at the end, and go on until every trip has ended.
        signals: How junctions run: plan, split, pressure, adaptive or FILE.py:Class. The scenario's
            unless given.
        emissions: Record CO₂, NOx and fuel, in the region, at the gates and elsewhere.

    Returns:
        The stored run.

    Raises:
        InputError: A file or an option cannot be used, or gating lacks its calibration.
        RunError: SUMO or the controller failed. The records so far are kept.

    Example:
        result = sumogate.run("grid", "mgc-nl", seed=2, drain=True, out="one")
        print(result.summary["tts_veh_h"])
    """
    options = RunOptions(seed, until, scale, state, backend, drain, emissions)
    given = with_signals(settings, signals)
    return make_run(scenario, controller, options, given, out, progress, gui, record, force)


def make_run(
    scenario: Location,
    controller: "str | Choice | Controller | type",
    options: RunOptions,
    settings: dict[str, object],
    out: Location,
    progress: Callable[[float], None] | None,
    gui: bool = False,
    record: Location | None = None,
    force: bool = False,
) -> "RunResult":
    """What `run` does, with its checked `options` in one piece. The rest is as for `run`."""
    from bridge.sumo.connection import check_display
    from sumogate.output_folder import check_free
    from sumogate.runs.lifecycle import RunLifecycle, check_film, open_window
    from sumogate.runs.plugins import resolve_controller
    from sumogate.runs.preparation import optional_calibrations, prepare
    from sumogate.runs.result_files import RUN_FILES
    from sumogate.scenarios.calibration_file import load_calibrations
    from sumogate.scenarios.loading import folder_of, load_city

    # From here on, a user's controller or callback may change the working folder.
    scenario, out, film = anchored(scenario), anchored(out), check_film(record, force)
    label, factory, own_settings = resolve_controller(controller, folder_of(scenario))
    if gui or record:
        check_display()
    city = load_city(scenario, settings | own_settings)
    calibrations = load_calibrations(city) if factory else optional_calibrations(city)
    setup = prepare(city, options, calibrations, gated=factory is not None)
    folder = check_free(out, RUN_FILES, force)
    window = open_window(setup, label, film) if gui or record else None
    instance = factory(setup.gating.model) if factory and setup.gating else None
    lifecycle = RunLifecycle(setup, folder, label, window)
    with lifecycle as loop:
        loop.run(instance, progress or (lambda _: None))
    return lifecycle.result


def command(**arguments: Any) -> None:
    from sumogate.runs.cautions import cautions
    from sumogate_base.progress import Progress

    with Progress("running", 1, shown=True, unit="") as bar:
        summary = run(**arguments, progress=lambda share: bar.set(0, share)).summary
    if summary["status"] == "stopped":
        stopped_s = summary["simulated_s"]
        print(f"The window was closed after {stopped_s:g} s. The records so far are kept.")
    parts = ", ".join(
        f"{part} {summary[f'tts_{part}_veh_h']:,.1f}"
        for part in ("region", "gates", "waiting", "elsewhere")
    )
    signals = summary["settings"]["signals"]
    mode = f" with signals {signals}" * bool(
        summary["signals_adapted"] and "signals=" not in summary["controller"]
    )
    print(
        f"{summary['controller']}{mode}, seed {summary['seed']}: TTS {summary['tts_veh_h']:,.1f} "
        f"veh·h ({parts})"
    )
    print(f"{summary['trips_completed']:,} trips completed, {summary['teleports']:,} teleports.")
    if "co2_kg" in summary:
        print(
            "CO₂ {co2_kg:,.1f} kg, NOx {nox_kg:,.3f} kg, fuel {fuel_kg:,.1f} kg.".format(**summary)
        )
    out = Path(arguments["out"])
    page = f"Wrote {out}. For a page with the replay: {command_line('report', out)}"
    print(*cautions(summary), page, sep="\n")
