"""Starting and stopping SUMO, in this process (libsumo) or beside it (TraCI)."""

import contextlib
import io
import os
import socket
import subprocess
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

from bridge.sumo.absolute_paths import AbsolutePaths
from networks.sumo_files.binaries import environment, explain, program
from sumogate_base import interrupts
from sumogate_base.errors import InputError, RunError

Sumo: TypeAlias = Any  # the libsumo module or a TraCI connection; neither is typed
LOG = "sumo.log"
_CONSOLE = "console.log"
_HEADLESS = (
    "For the same results, repeat `sumogate run` or `sumogate demo` without --gui or --record."
)


class WindowClosedError(RunError):
    """The user closed sumo-gui."""


def check_display() -> None:
    """Refuse to open sumo-gui where there is no screen."""
    if sys.platform != "win32" and not os.environ.get("DISPLAY"):
        raise InputError(f"sumo-gui needs a display, and DISPLAY is not set. {_HEADLESS}")


def _libsumo() -> Sumo | None:
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            import libsumo
    except (ImportError, OSError) as error:
        warnings.warn(
            f"libsumo is not usable, so TraCI runs instead: {explain(str(error))}", stacklevel=2
        )
        return None
    return libsumo


def _is_utf8(folder: Path) -> bool:
    """Whether the `sumo` program can start in `folder`. Its XML parser decodes the name."""
    return not any("\ud800" <= letter <= "\udfff" for letter in os.path.realpath(folder))


@contextlib.contextmanager
def reserved_port() -> Iterator[int]:
    """A port for SUMO to listen on, which no other run is given meanwhile.

    Two runs that start together could otherwise get one port, and drive each other's SUMO. Linux
    picks ports at random, and lets SUMO bind beside this idle socket. Other systems count upwards.
    """
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        port: int = holder.getsockname()[1]
        if sys.platform == "linux":
            holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        else:
            holder.close()
        yield port


class Connection:
    """A running SUMO. The files in its `arguments` are named relative to the absolute `folder`.

    libsumo holds one simulation a process, so a second one at the same time uses TraCI.
    """

    _libsumo_lock = threading.RLock()
    _libsumo_spoilt = False  # after a failed start it keeps writing to that run's files

    def __init__(self, arguments: list[str], folder: Path, backend: str, gui: bool) -> None:
        self._folder, self._gui = folder, gui
        self._process: subprocess.Popen[bytes] | None = None
        self._paths: AbsolutePaths | None = None  # of libsumo
        self.is_open = False
        # Warnings still reach the error log; this only keeps them off the console.
        arguments = [*arguments, "--no-warnings", "--message-log", LOG, "--error-log", LOG]
        with self.faults():
            if (backend == "libsumo" or not _is_utf8(folder)) and not gui:
                with self._libsumo_lock:
                    self._load(arguments)
            if not self.is_open:
                with reserved_port() as port:
                    self._launch(arguments, port)
            self.backend = "libsumo" if self._paths else "traci"
            self.version = str(self.sumo.getVersion()[1])

    def _load(self, arguments: list[str]) -> None:
        library = None if self._libsumo_spoilt else _libsumo()
        # A second start would silently replace the simulation that libsumo already holds.
        if library is None or library.simulation.isLoaded():
            return
        try:
            self._paths = AbsolutePaths(self._folder)
        except OSError:
            warnings.warn(
                f"libsumo would misread the path {self._folder}, so TraCI runs instead, with the "
                "same results. For libsumo, choose a path of plain letters and digits.",
                stacklevel=2,
            )
            return
        with self._paths.arguments(arguments) as absolute:
            self.sumo: Sumo = library
            self.is_open = Connection._libsumo_spoilt = True
            library.start(["sumo", *absolute])
            Connection._libsumo_spoilt = False

    def _launch(self, arguments: list[str], port: int) -> None:
        import traci

        if not _is_utf8(self._folder):
            raise InputError(
                f"{self._folder}: SUMO cannot start in a folder whose name is not UTF-8. "
                "Choose another --out."
            )
        command = [
            program("sumo-gui" if self._gui else "sumo"),
            *arguments,
            "--remote-port",
            str(port),
        ]
        with (self._folder / _CONSOLE).open("wb") as console, interrupts.blocked():
            self._process = subprocess.Popen(
                command,
                cwd=self._folder,
                stdin=subprocess.DEVNULL,
                stdout=console,
                stderr=console,
                env=environment(),
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        while not self.is_open:
            if self._process.poll() is not None:
                complaint = self._complaint("no message")
                if self._gui and "display" in complaint.lower():
                    raise InputError(f"sumo-gui cannot open the display ({complaint}). {_HEADLESS}")
                raise RunError(f"SUMO did not start: {complaint}")
            try:
                self.sumo = traci.connection.Connection("127.0.0.1", port, None, None, True)
                self.is_open = True
            except OSError:
                time.sleep(0.01)  # traci.start would wait a whole second

    @contextlib.contextmanager
    def faults(self) -> Iterator[None]:
        """Talk to SUMO in here. Whatever it raises becomes a RunError in its own words."""
        try:
            yield
        except BaseException as error:
            from_sumo = "TraCI" in type(error).__name__ or isinstance(error, ConnectionError)
            if from_sumo or not self.is_open:
                self.close()
            if not from_sumo:
                raise
            complaint = self._complaint("")
            if self._gui and not complaint:
                raise WindowClosedError("The window was closed.") from None
            cause = complaint or " ".join(str(error).split())
            cause = self._paths.shortened(cause) if self._paths else cause
            raise RunError(f"SUMO failed: {cause} (see {self._folder / LOG})") from None

    def _complaint(self, otherwise: str) -> str:
        files = [self._folder / name for name in (LOG, _CONSOLE)]
        text = "".join(f.read_text("utf-8", errors="replace") for f in files if f.exists())
        return explain(text) if "Error: " in text or (otherwise and text) else otherwise

    def logged(self, warning: str) -> int:
        """How many lines of SUMO's log hold this `warning`."""
        with (self._folder / LOG).open(encoding="utf-8", errors="replace") as log:
            return sum(warning in line for line in log)

    def close(self) -> None:
        """Let SUMO write its outputs and end."""
        connected, self.is_open = self.is_open, False
        if connected:
            # A SUMO that has failed cannot be closed in order, and need not be.
            lock = self._libsumo_lock if self._paths else contextlib.nullcontext()
            with lock, contextlib.suppress(Exception):
                self.sumo.close()
        if self._paths:
            self._paths.close()
        if self._process is not None:
            try:
                self._process.wait(60 if connected else 0)
            except subprocess.TimeoutExpired:
                self._process.kill()
                self._process.wait()
