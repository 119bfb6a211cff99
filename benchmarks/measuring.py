"""Timing a whole process."""

import contextlib
import os
import subprocess
import sys
import threading
import time

import psutil

from networks.sumo_files.binaries import environment

SUMOGATE = [sys.executable, "-m", "sumogate"]


def seconds(*command) -> float:
    start = time.perf_counter()
    subprocess.run(list(map(str, command)), check=True, capture_output=True, env=environment())
    return time.perf_counter() - start


def cpu_seconds_side_by_side(*commands) -> list[float]:
    """All at once on one core, so that the machine's changes of speed hit all alike. Linux only."""
    pinned = ["taskset", "-c", str(max(os.sched_getaffinity(0)))]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "env": environment()}
    processes = [subprocess.Popen([*pinned, *map(str, command)], **quiet) for command in commands]
    ends = [os.wait4(process.pid, 0) for process in processes]
    if any(status for _, status, _ in ends):
        sys.exit("A process failed. Run the commands in turn to see why.")
    return [usage.ru_utime + usage.ru_stime for _, _, usage in ends]


def seconds_and_megabytes(*command) -> tuple[float, float]:
    """CPU time and peak memory of a command's Python processes together, without SUMO's."""
    spent, peak = {}, [0]
    process = psutil.Popen(
        list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )

    def watch():
        while process.returncode is None:
            with contextlib.suppress(psutil.Error):
                children = process.children(recursive=True)
                own = [process, *(child for child in children if child.name() != "sumo")]
                spent.update({each.pid: sum(each.cpu_times()[:2]) for each in own})
                peak[0] = max(peak[0], sum(each.memory_info().rss for each in own))
            time.sleep(0.05)

    threading.Thread(target=watch, daemon=True).start()
    complaint = process.communicate()[1]
    if process.returncode:
        sys.exit(complaint.decode())
    return sum(spent.values()), peak[0] / 2**20
