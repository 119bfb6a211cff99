"""Time and peak memory at the usual size and at ten times that: import, fit, and a long run."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import SUMOGATE, seconds_and_megabytes

import sumogate
from networks.sumo_tools import call


def import_network(folder, edges):
    side = round((edges / 4) ** 0.5) + 1
    grid = f"--grid --grid.number {side} --grid.length 100 --default-junction-type traffic_light"
    call("netgenerate", [*grid.split(), "--no-turnarounds", "-o", "net.xml"], folder)
    (folder / "city.sumocfg").write_text(
        '<configuration><net-file value="net.xml"/></configuration>'
    )
    box = f"250,250,{100 * side - 350},{100 * side - 350}"
    return ["import", folder / "city.sumocfg", "--bbox", box]


def fit_table(folder, rows):
    row = np.arange(rows)
    step = row // 500
    density = (5 + 95 * np.sin(step * np.pi / 288) ** 2) * np.random.default_rng(0).normal(
        1, 0.03, rows
    )
    table = {
        "day": (np.datetime64("2024-01-01") + step // 288).astype(str),
        "interval": 300 * (step % 288),
        "detid": row % 500,
        "flow": (30 * density * (1 - density / 120)).round(),
        "occ": (density / 200).round(4),
    }
    pd.DataFrame(table).to_csv(folder / "loops.csv", index=False)
    return ["fit", folder / "loops.csv"]


def long_run(folder, duration_s):
    """On TraCI, so that the memory is Python's alone."""
    (folder / "grid.toml").write_text(
        f"gate_veh_h = 100\ninside_veh_h = 200\npeak_s = {duration_s}\nduration_s = {duration_s}"
    )
    scenario = sumogate.build(folder / "grid.toml", out=folder / "grid")
    return ["run", scenario, "--controller", "none", "--backend", "traci"]


def main():
    for prepare, usual in ((import_network, 2000), (fit_table, 500_000), (long_run, 5400)):
        for size in (usual, 10 * usual):
            with tempfile.TemporaryDirectory() as scratch:
                arguments = [*prepare(Path(scratch), size), "--out", Path(scratch, "out")]
                spent, peak = seconds_and_megabytes(*SUMOGATE, *arguments)
            print(f"{prepare.__name__} {size:,}: {spent:.1f} s, {peak:.0f} MB", flush=True)


if __name__ == "__main__":
    main()
