"""overhead.py's ratios for a machine whose speed drifts, and how much of them is libsumo's own."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from measuring import SUMOGATE, cpu_seconds_side_by_side, seconds

from networks.sumo_tools import program

LIBSUMO_ALONE = """
import os, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import libsumo

libsumo.start(["sumo", "-c", sys.argv[1]])
while (now := libsumo.simulation.getTime()) < libsumo.simulation.getEndTime():
    libsumo.simulationStep(min(now + 180, libsumo.simulation.getEndTime()))
libsumo.close()
"""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario")
    parser.add_argument("--until")
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    run = [*SUMOGATE, "run", options.scenario, "--controller", "none", "--force"]
    run += ["--until", options.until] if options.until else []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        seconds(*run, "--out", folder / "libsumo")
        bare, alone = (shutil.copytree(folder / "libsumo/sumo", folder / name) for name in "ab")
        for _ in range(options.repeats):
            base, *others = cpu_seconds_side_by_side(
                [program("sumo"), "-c", bare / "run.sumocfg"],
                [sys.executable, "-c", LIBSUMO_ALONE, alone / "run.sumocfg"],
                *([*run, "--out", folder / way, "--backend", way] for way in ("libsumo", "traci")),
            )
            print(
                "bare {:.1f} s; libsumo alone {:.3f}, sumogate on libsumo {:.3f}, on TraCI {:.3f} "
                "times that".format(base, *(spent / base for spent in others)),
                flush=True,
            )


if __name__ == "__main__":
    main()
