"""One closed-loop run, whole or a period at a time."""

import contextlib
import math
import time
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING, Self

from numpy.typing import ArrayLike

from bridge.connection import WindowClosedError, check_display
from bridge.loop import Loop
from bridge.run_setup import RunSetup
from controllers import interrupts
from controllers.errors import InputError, RunError
from controllers.guard import checked_flows, limit
from controllers.model import Controller, Model, Observation
from sumogate.calibration_file import load_calibration
from sumogate.cautions import warn_of_violations
from sumogate.files import Location, check_free, clear
from sumogate.plugins import Choice, Factory, class_factory, parse_choice
from sumogate.preparing import load_site, optional_calibration, prepare, run_options
from sumogate.records import RUN_FILES, SUMMARY, SUMO_FOLDER, RunResult, store_run

if TYPE_CHECKING:
    from bridge.gui import Display


def run(
    scenario: Location,
    controller: str | Choice | Controller | type,
    *,
    out: Location,
    seed: int | None = None,
    until: float | None = None,
    scale: float = 1.0,
    state: str = "detectors",
    backend: str = "auto",
    settings: Mapping[str, object] | None = None,
    gui: bool = False,
    record: Location | None = None,
    force: bool = False,
    progress: Callable[[float], None] | None = None,
    drain: bool = False,
) -> RunResult:
    """Run a scenario under a controller: a name, `FILE.py:Class`, a class or an object.

    `settings` replace those of the scenario's [control] and [detectors]. `record` names a GIF to
    make from the window. `progress` is called each period with the share of the time simulated.
    """
    options = run_options(
        seed=seed, until=until, scale=scale, state=state, backend=backend, drain=drain
    )
    label, factory, own_settings = _resolve(controller)
    if gui or record:
        check_display()
    site = load_site(scenario, {**(settings or {}), **own_settings})
    calibration = load_calibration(site) if factory else optional_calibration(site)
    setup = prepare(site, options, calibration, gated=factory is not None)
    folder = check_free(out, RUN_FILES, force)
    display = _display(setup, label, check_film(record, force)) if gui or record else None
    instance = factory(setup.gating.model) if factory and setup.gating else None
    recording = Recording(setup, folder, label, display)
    with recording as loop:
        loop.run(
            instance,
            lambda: (
                progress(min(1.0, loop.clock.elapsed_s / setup.duration_s)) if progress else None
            ),
        )
    return recording.result


def _resolve(
    controller: str | Choice | Controller | type,
) -> tuple[str, Factory | None, dict[str, str]]:
    if isinstance(controller, str | Choice):
        choice = parse_choice(controller) if isinstance(controller, str) else controller
        return choice.label, None if choice.uncontrolled else choice.factory(), choice.settings
    if isinstance(controller, type):
        return controller.__name__, class_factory(controller), {}
    if isinstance(controller, Controller):
        return type(controller).__name__, lambda _: controller, {}
    raise InputError(f"controller {controller!r} needs a method flows(observation). Add it.")


def check_film(record: Location | None, force: bool) -> Path | None:
    film = Path(record).absolute() if record else None
    if film and film.suffix.lower() != ".gif":
        raise InputError(f"--record {film}: only GIF is written. End the name with .gif.")
    if film and film.exists() and not force:
        raise InputError(f"{film} exists. Choose another name, or add --force to replace it.")
    return film


def _display(setup: RunSetup, label: str, film: Path | None) -> "Display":
    from bridge.gui import Display

    return Display(setup, label, film)


def _warn_of_open_spells(setup: RunSetup) -> None:
    for gate in setup.site.scenario.gates:
        signal = setup.site.signals[gate.signal]
        for program in signal.programs_used(setup.duration_s):
            if not (program in signal.plans and signal.plans[program].can_meter(gate.links)):
                warnings.warn(
                    f"Gate {gate.id} is open while signal {gate.signal} runs {program!r}, which is "
                    "off, gives it no green, or has no maxDur.",
                    stacklevel=2,
                )


class Recording:
    """Starts the loop, and stores what it recorded however it ends."""

    result: RunResult

    def __init__(
        self, setup: RunSetup, folder: Path, label: str, display: "Display | None" = None
    ) -> None:
        self._setup, self._folder, self._label, self._display = setup, folder, label, display

    def __enter__(self) -> Loop:
        self._started = time.perf_counter()
        site = self._setup.site
        if site.scenario.path.resolve().is_relative_to((self._folder / SUMO_FOLDER).resolve()):
            raise InputError(
                f"{self._folder / SUMO_FOLDER} holds the scenario. Choose another --out."
            )
        if self._setup.gating:
            _warn_of_open_spells(self._setup)
        # A page of the run that is being replaced would no longer be true.
        replacing = (self._folder / SUMMARY).exists() and (self._folder / "report.html").exists()
        clear(self._folder, (*RUN_FILES, *("report.html", "figures") * replacing))
        folder = self._folder / SUMO_FOLDER
        gui = self._display.arguments(folder) if self._display else ()
        self._loop = Loop(self._setup, folder, gui)
        if self._display:
            self._display.watch(self._loop)
        return self._loop

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> bool:
        closed = isinstance(error, WindowClosedError)
        if error is None or closed:
            self._store("complete" if self._loop.finished else "stopped", "")
        else:
            # The first failure is the one to report.
            with contextlib.suppress(RunError, OSError):
                self._store("failed" if isinstance(error, Exception) else "stopped", str(error))
        return closed

    @interrupts.deferred()
    def _store(self, status: str, error: str) -> None:
        try:
            record = self._loop.close()
        except InputError as fault:
            raise RunError(f"SUMO's output is incomplete; is the disk full? {fault}") from None
        wall_s = round(time.perf_counter() - self._started, 3)
        facts = {"controller": self._label, "status": status, "error": error, "wall_s": wall_s}
        self.result = store_run(self._folder, self._setup, record, facts)
        warn_of_violations(record.violations)
        if record.ignored:
            warnings.warn(
                f"SUMO ignored {record.ignored:,} vehicles or flows, because a route file is not "
                "sorted by departure. They are missing from every figure. Sort the file.",
                stacklevel=2,
            )
        if status == "complete" and not record.journeys.completed + record.journeys.unfinished:
            warnings.warn(
                "No vehicle was due during the run. Check begin, --until and the demand.",
                stacklevel=2,
            )
        if self._display:
            self._display.save()


class ClosedLoop:
    """A run that you step yourself, in a `with` block: `observe`, then `apply`.

    The arguments are those of `run`. Leaving the block stores the same files, as `result`.
    """

    def __init__(
        self,
        scenario: Location,
        *,
        out: Location,
        seed: int | None = None,
        until: float | None = None,
        scale: float = 1.0,
        state: str = "detectors",
        backend: str = "auto",
        settings: Mapping[str, object] | None = None,
        force: bool = False,
        drain: bool = False,
    ) -> None:
        options = run_options(
            seed=seed, until=until, scale=scale, state=state, backend=backend, drain=drain
        )
        site = load_site(scenario, settings)
        setup = prepare(site, options, load_calibration(site), gated=True)
        assert setup.gating is not None
        self.model: Model = setup.gating.model
        self._recording = Recording(setup, check_free(out, RUN_FILES, force), "stepped")
        self._loop: Loop | None = None

    def __enter__(self) -> Self:
        if hasattr(self._recording, "result"):
            raise RunError("This loop has run. Make a new ClosedLoop.")
        self._loop = self._recording.__enter__()
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> None:
        self._loop = None
        self._recording.__exit__(kind, error, trace)

    def _running(self) -> Loop:
        if self._loop is None:
            raise RunError(
                "The loop is not running. Use it inside `with ClosedLoop(...) as loop:`."
            )
        return self._loop

    @property
    def finished(self) -> bool:
        return self._running().finished

    @property
    def result(self) -> RunResult:
        if not hasattr(self._recording, "result"):
            raise RunError("There is no result yet. Read it after the `with` block.")
        return self._recording.result

    def observe(self) -> Observation:
        """The latest estimate. Its accumulation is NaN when too few loops work."""
        return self._running().observation.copy()

    def apply(self, flows: ArrayLike | None) -> None:
        """Run one period with these gate flows in veh/h, or with None on the signals' own plans."""
        loop = self._running()
        if loop.finished:
            raise RunError("The run is over. Check `finished` before `apply`.")
        decision = None
        if flows is not None and math.isfinite(loop.observation.accumulation):
            checked = checked_flows(flows, len(self.model.gates), "apply()")
            decision = limit(checked, loop.observation, self.model)
        loop.advance(decision)
