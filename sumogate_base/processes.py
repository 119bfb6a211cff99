"""Running jobs in child processes, a few at a time, with a progress bar."""

import contextlib
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path
from typing import Any

from sumogate_base.errors import InputError, RunError
from sumogate_base.progress import Progress

# A function at the top of a module, and its arguments. A progress callback is added as the last.
Job = tuple[Callable[..., Any], tuple[Any, ...]]
_POLL_S = 0.2


def job_count(jobs: int | None) -> int:
    """How many runs go at a time: `jobs`, or else one for each core that may be used."""
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs is {jobs}. Give 1 or more.")
    allowed = getattr(os, "sched_getaffinity", None)
    return jobs or (len(allowed(0)) if allowed else os.cpu_count() or 1)


def run_in_child(job: Job, progress: Callable[[float], None], cancelled: Callable[[], bool]) -> Any:
    """Do the `job` in a new process, which ends once `cancelled` says so, and give its result.

    Unlike multiprocessing, this asks for no `__main__` guard in the user's script.
    """
    start = "import sys; sys.path.append(sys.argv[1]); from sumogate_base.child import main; main()"
    # -P keeps a controllers.py in the working folder from hiding ours.
    command = [sys.executable, "-P", "-c", start, str(Path(__file__).parents[1])]
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
    with (
        tempfile.TemporaryFile() as console,
        subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=console, env=environment
        ) as child,
    ):
        assert child.stdin is not None and child.stdout is not None
        lifeline, over = child.stdin, threading.Event()

        def watch() -> None:
            while not over.wait(_POLL_S):
                if cancelled():
                    lifeline.close()

        try:
            with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
                lifeline.write(pickle.dumps(job))
                lifeline.flush()
                threading.Thread(target=watch, daemon=True).start()
                while True:
                    kind, value = pickle.load(child.stdout)
                    if kind == "progress":
                        progress(value)
                    elif kind == "notice":
                        warnings.warn(value, stacklevel=1)
                    else:
                        child.wait()
                        break
                if kind == "error":
                    raise RunError(value)
                return value
        finally:
            over.set()
        code = child.wait()
        console.seek(0)
        last = console.read().decode(errors="replace").strip().splitlines()[-1:]
        raise RunError(f"The run's process ended with code {code}. {' '.join(last)}".strip())


def run_jobs(
    jobs: Sequence[Job], workers: int, progress: Progress
) -> Generator[tuple[int, Any], None, None]:
    """Yield (index, result or RunError) as jobs end. Closing the iterator stops the rest."""
    stop = threading.Event()

    def work(index: int) -> Any:
        try:
            return run_in_child(jobs[index], lambda share: progress.set(index, share), stop.is_set)
        except (RunError, OSError) as error:
            return RunError(str(error))
        finally:
            progress.set(index, 1.0)

    pool = ThreadPoolExecutor(workers)
    try:
        futures = {pool.submit(work, index): index for index in range(len(jobs))}
        for future in as_completed(futures):
            yield futures[future], future.result()
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
