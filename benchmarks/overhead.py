"""What sumogate costs over bare SUMO: whole processes, in turn, on a calibrated scenario.

A gated run has other traffic than bare SUMO, so their times cannot be compared. What control adds
is therefore the time that a gated run spends outside SUMO's steps, less that of `none`.
"""

import argparse
import sys
import tempfile
from pathlib import Path
from statistics import median

from measuring import SUMOGATE, seconds

from networks.sumo_tools import program

TIMED_STEPS = """
import pathlib, sys, time
import libsumo
from sumogate.cli import main

step, spent = libsumo.simulationStep, 0.0

def timed(until):
    global spent
    start = time.perf_counter()
    step(until)
    spent += time.perf_counter() - start

libsumo.simulationStep = timed
code = main(sys.argv[2:])
pathlib.Path(sys.argv[1]).write_text(str(spent))
sys.exit(code)
"""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario")
    parser.add_argument("--until")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--controllers", nargs="*", default=["mgc", "mgc-nl"])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        out, clock = Path(scratch, "run"), Path(scratch, "clock")
        run = ["run", options.scenario, "--out", out, "--force"]
        run += ["--until", options.until] if options.until else []

        def stepped(controller):
            whole = seconds(
                sys.executable, "-c", TIMED_STEPS, clock, *run, "--controller", controller
            )
            return whole, whole - float(clock.read_text())

        rounds = []
        for _ in range(options.repeats):
            libsumo, outside = stepped("none")
            bare = seconds(program("sumo"), "-c", out / "sumo" / "run.sumocfg")
            traci = seconds(*SUMOGATE, *run, "--controller", "none", "--backend", "traci")
            rounds.append((bare, libsumo / bare, traci / bare, outside))
            print(f"bare {bare:.1f} s, libsumo {libsumo:.1f} s, TraCI {traci:.1f} s", flush=True)
        bare, libsumo, traci, outside = map(median, zip(*rounds, strict=True))
        print(f"median: libsumo {libsumo:.3f} and TraCI {traci:.3f} times bare SUMO")
        print(f"none spends {outside:.2f} s outside SUMO's steps: {100 * outside / bare:.1f} %")
        for controller in options.controllers:
            whole, own = stepped(controller)
            added = own - outside
            print(
                f"{controller} adds {added:.2f} s: {100 * added / bare:.1f} % of bare SUMO, "
                f"{100 * added / whole:.1f} % of its own run"
            )
    print(f"--help: {min(seconds(*SUMOGATE, '--help') for _ in range(5)):.2f} s")


if __name__ == "__main__":
    main()
