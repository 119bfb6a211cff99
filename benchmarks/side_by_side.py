"""CPU time of a run over bare SUMO's, for as many vehicle-steps, both at once on one core."""

import argparse
import json
import tempfile
from pathlib import Path

from measuring import SUMOGATE, cpu_seconds_side_by_side, seconds

from networks.sumo_files.binaries import program
from sumogate_base.xml_files import xml_elements


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenario")
    parser.add_argument(
        "--until", required=True, help="seconds; the network must not be empty then"
    )
    parser.add_argument("--controllers", default="none")
    parser.add_argument("--backend", default="auto")
    options = parser.parse_args()
    run = [*SUMOGATE, "run", options.scenario, "--backend", options.backend, "--controller"]
    with tempfile.TemporaryDirectory() as scratch:
        bare, names = Path(scratch, "bare"), options.controllers.split(",")
        outs = [Path(scratch, str(index)) for index in range(len(names))]
        seconds(*run, "none", "--until", 1, "--out", bare)  # only to stage the files
        end_s = json.loads((bare / "summary.json").read_text())["begin_s"] + float(options.until)
        base, *spent = cpu_seconds_side_by_side(
            [program("sumo"), "-c", bare / "sumo/run.sumocfg", "--end", end_s],
            *(
                [*run, n, "--until", options.until, "--out", o]
                for n, o in zip(names, outs, strict=True)
            ),
        )

        def driven_s(path):
            return sum(
                float(trip.get("duration", 0))
                for trip in xml_elements(path)
                if trip.tag == "tripinfo"
            )

        for name, out, own in zip(names, outs, spent, strict=True):
            work = driven_s(out / "sumo/tripinfo.xml") / driven_s(bare / "sumo/tripinfo-plain.xml")
            backend = json.loads((out / "summary.json").read_text())["backend"]
            print(f"{name} on {backend}: {own / base / work:.3f} × bare SUMO's {base * work:.1f} s")


if __name__ == "__main__":
    main()
