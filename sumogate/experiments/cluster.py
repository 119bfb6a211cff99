"""The same runs on Dask workers. Inputs go out and results come back as zip archives."""

import io
import logging
import tempfile
import zipfile
from collections.abc import Generator, Sequence
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any, cast

from sumogate.experiments.execution import execute, relocated
from sumogate.experiments.tasks import Task
from sumogate.runs.code_digest import code_digest
from sumogate_base.errors import InputError, RunError
from sumogate_base.processes import run_in_child
from sumogate_base.progress import Progress
from sumogate_base.python_files import files_beside

if TYPE_CHECKING:
    from distributed import Client

_CONNECT_S = 10


def connect(address: str) -> "Client":
    """A client of the Dask scheduler at `address`."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. Run `pip install "dask[distributed]"`.') from None
    logging.getLogger("distributed").setLevel(logging.ERROR)
    try:
        return Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"--scheduler {address}: no Dask scheduler answers there. Start one with "
            "`dask scheduler`, and give the address that it prints."
        ) from None


def _pack(files: dict[str, Path]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(
        buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1, strict_timestamps=False
    ) as archive:
        for name, path in files.items():
            archive.write(path, name)
    return buffer.getvalue()


def _pack_folder(folder: Path) -> bytes:
    files = filter(Path.is_file, folder.rglob("*"))
    return _pack({path.relative_to(folder).as_posix(): path for path in files})


def _pack_controller(file: Path | None) -> bytes:
    if file is None:
        return _pack({})
    return _pack({path.relative_to(file.parent).as_posix(): path for path in files_beside(file)})


def _unpack(data: bytes, folder: Path) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        archive.extractall(folder)


def _on_worker(task: Task, scenario: bytes, sources: bytes, code: str) -> tuple[bytes, str]:
    from distributed import get_worker

    if code != code_digest():
        raise RunError("a worker has another version of sumogate or SUMO. Install the same on all.")
    worker = get_worker()
    key = worker.get_current_task()

    def cancelled() -> bool:
        # Dask cannot stop a thread, but it marks a task that its client no longer wants.
        state = worker.state.tasks.get(key)
        return state is None or state.state == "cancelled" or worker.status.name.startswith("clos")

    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        root, message = Path(scratch), ""
        _unpack(scenario, root / "scenario")
        _unpack(sources, root / "code")
        try:
            job = (execute, (relocated(task, root / "code"), root / "scenario", root / "run"))
            run_in_child(job, lambda _: None, cancelled)
        except RunError as error:
            if cancelled():
                from distributed import Reschedule

                raise Reschedule from None
            message = str(error)
        return _pack_folder(root / "run"), message


def run_on_cluster(
    client: "Client",
    tasks: Sequence[Task],
    scenario: Path,
    folders: Sequence[Path],
    progress: Progress,
) -> Generator[tuple[int, Any], None, None]:
    """Yield (index, None or RunError) as runs arrive in their folders."""
    from distributed import as_completed

    # A task, unlike scattered data, is made again when the worker that held it dies.
    inputs = client.submit(bytes, _pack_folder(scenario), pure=False)
    sources = {
        file: client.submit(bytes, _pack_controller(file), pure=False)
        for file in {task.choice.file for task in tasks}
    }
    futures = {}
    for index, task in enumerate(tasks):
        # A Windows path cannot be unpickled on Linux.
        portable = relocated(task, cast(Path, PurePosixPath()))
        arguments = portable, inputs, sources[task.choice.file], code_digest()
        futures[client.submit(_on_worker, *arguments, pure=False)] = index
    for future in as_completed(list(futures), loop=client.loop):
        index = futures.pop(future)
        try:
            data, message = future.result()
            _unpack(data, folders[index])
        except Exception as error:  # whatever a worker or the scheduler raised ends this run alone
            message = f"{type(error).__name__}: {' '.join(str(error).split())}"
        future.release()
        progress.set(index, 1.0)
        yield index, RunError(message) if message else None
