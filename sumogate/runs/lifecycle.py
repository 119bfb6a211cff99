"""Starting a run's loop, and storing what it recorded however it ends."""

import contextlib
import time
import warnings
from pathlib import Path
from types import TracebackType
from typing import TYPE_CHECKING

from bridge.loop import Loop
from bridge.run_setup import RunSetup
from bridge.sumo.connection import WindowClosedError
from sumogate.runs.cautions import warn_of_violations
from sumogate.runs.result_files import RUN_FILES, SUMMARY, SUMO_FOLDER, RunResult, store_run
from sumogate_base import interrupts
from sumogate_base.errors import InputError, RunError
from sumogate_base.files import Location, anchored, clear

if TYPE_CHECKING:
    from bridge.gui.window import Window


def check_film(record: Location | None, force: bool) -> Path | None:
    """The absolute path of the GIF that `record` names. Only with `force` may it exist."""
    film = anchored(record) if record else None
    if film and film.suffix.lower() != ".gif":
        raise InputError(f"--record {film}: only GIF is written. End the name with .gif.")
    if film and film.exists() and not force:
        raise InputError(f"{film} exists. Choose another name, or add --force to replace it.")
    return film


def open_window(setup: RunSetup, label: str, film: Path | None) -> "Window":
    """The window for `setup`, titled `label` and saved to `film`. Its code loads only here."""
    from bridge.gui.window import Window

    return Window(setup, label, film)


def _warn_of_open_spells(setup: RunSetup) -> None:
    for gate in setup.city.scenario.gates:
        signal = setup.city.signals[gate.signal]
        for program in signal.programs_used(setup.duration_s):
            if not (program in signal.plans and signal.plans[program].can_meter(gate.links)):
                warnings.warn(
                    f"Gate {gate.id} is open while signal {gate.signal} runs {program!r}, which is "
                    "off, gives it no green, or has no maxDur.",
                    stacklevel=2,
                )


class RunLifecycle:
    """Starts the loop, and stores what it recorded however it ends."""

    result: RunResult

    def __init__(
        self, setup: RunSetup, folder: Path, label: str, window: "Window | None" = None
    ) -> None:
        self._setup, self._folder, self._label, self._window = setup, folder, label, window

    def __enter__(self) -> Loop:
        self._started = time.perf_counter()
        city = self._setup.city
        if city.scenario.path.resolve().is_relative_to((self._folder / SUMO_FOLDER).resolve()):
            raise InputError(
                f"{self._folder / SUMO_FOLDER} holds the scenario. Choose another --out."
            )
        if self._setup.gating:
            _warn_of_open_spells(self._setup)
        # A page of the run that is being replaced would no longer be true.
        replacing = (self._folder / SUMMARY).exists() and (self._folder / "report.html").exists()
        clear(self._folder, (*RUN_FILES, *("report.html", "figures") * replacing))
        folder = self._folder / SUMO_FOLDER
        gui = self._window.arguments(folder) if self._window else ()
        self._loop = Loop(self._setup, folder, gui)
        if self._window:
            self._window.watch(self._loop)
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
        if status == "complete" and not record.time_spent.completed + record.time_spent.unfinished:
            warnings.warn(
                "No vehicle was due during the run. Check begin, --until and the demand.",
                stacklevel=2,
            )
        if self._window:
            self._window.save()
