"""CPU time and peak memory, at the usual size and ten times that. Name jobs to run only those."""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import SUMOGATE, seconds_and_megabytes

import sumogate
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network


def import_network(folder, edges):
    side = round((edges / 4) ** 0.5) + 1
    grid = f"--grid --grid.number {side} --grid.length 100 --default-junction-type traffic_light"
    call("netgenerate", [*grid.split(), "--no-turnarounds", "-o", "net.xml"], folder)
    (folder / "city.sumocfg").write_text(
        '<configuration><net-file value="net.xml"/></configuration>'
    )
    box = f"250,250,{100 * side - 350},{100 * side - 350}"
    return ["import", folder / "city.sumocfg", "--bbox", box]


def fit_table(folder, megabytes):
    """Days of 500 loops, each with a reading every five minutes."""
    path, random, day = folder / "loops.csv", np.random.default_rng(0), np.datetime64("2024-01-01")
    step, loop = np.divmod(np.arange(288 * 500), 500)
    while not path.exists() or path.stat().st_size < megabytes * 1e6:
        density = (5 + 95 * np.sin(step * np.pi / 288) ** 2) * random.normal(1, 0.03, len(step))
        flow, occupancy = (30 * density * (1 - density / 120)).round(), (density / 200).round(4)
        table = {"day": day, "interval": 300 * step, "detid": loop, "flow": flow, "occ": occupancy}
        pd.DataFrame(table).to_csv(path, index=False, mode="a", header=not path.exists())
        day += 1
    return ["fit", path]


def survey_network(folder, edges):
    """As many short trips as edges. SUMO runs in a process of its own."""
    import_network(folder, edges)
    names = list(read_network(folder / "net.xml").edges)
    random, trips = np.random.default_rng(0), []
    side = round((edges / 4) ** 0.5) + 1
    for number in range(edges):
        start = int(random.integers(len(names)))
        end = (
            start + int(random.integers(-20, 20)) + 4 * side * int(random.integers(-4, 5))
        ) % len(names)
        way = f'from="{names[start]}" to="{names[end]}"'
        trips.append(f'<trip id="{number}" depart="{600 * number / edges:.0f}" {way}/>')
    (folder / "trips.xml").write_text(f"<routes>{''.join(trips)}</routes>")
    (folder / "city.sumocfg").write_text(
        '<configuration><net-file value="net.xml"/><route-files value="trips.xml"/>'
        '<end value="900"/></configuration>'
    )
    return ["survey", folder / "city.sumocfg"]


def long_run(folder, duration_s):
    """On TraCI, so that the memory is Python's alone."""
    (folder / "grid.toml").write_text(
        f"gate_veh_h = 100\ninside_veh_h = 200\npeak_s = {duration_s}\nduration_s = {duration_s}"
    )
    scenario = sumogate.build(folder / "grid.toml", out=folder / "grid")
    return ["run", scenario, "--controller", "none", "--backend", "traci"]


def main():
    jobs = {import_network: 2000, survey_network: 2000, fit_table: 100, long_run: 5400}
    for prepare, usual in jobs.items():
        if sys.argv[1:] and prepare.__name__ not in sys.argv:
            continue
        for size in (usual, 10 * usual):
            with tempfile.TemporaryDirectory() as scratch:
                arguments = [*prepare(Path(scratch), size), "--out", Path(scratch, "out")]
                spent, peak = seconds_and_megabytes(*SUMOGATE, *arguments)
            print(f"{prepare.__name__} {size:,}: {spent:.1f} s, {peak:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
