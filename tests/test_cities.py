"""Bologna, Hamburg and Cologne, where a copy lies beside us."""

import shutil

import numpy as np
import pytest
from helpers import (
    ROOT,
    check_signals,
    journeys,
    plain_sumo,
    recorded_states,
    state_recorder,
    tripinfo_tts,
)

import sumogate
from bridge.loop import Loop
from bridge.run_setup import RunSetup
from networks.sumo_files.sumocfg import file_names, read_options, write_options
from sumogate.scenarios.loading import load_city

CITIES = ROOT.parent / "shared" / "scenarios"
pytestmark = pytest.mark.skipif(not CITIES.is_dir(), reason="the cities are not here")


@pytest.mark.parametrize(
    ("config", "region"),
    [
        ("bologna_joined/run.sumocfg", {"bbox": (400, 200, 1700, 1400)}),
        ("hamburg_tavf/run_simulation.sumocfg", {"region": ROOT / "docs/results/hamburg.geojson"}),
        ("cologne8/cologne8.sumocfg", {"region": CITIES / "cologne8/region.poly.xml"}),
    ],
)
def test_a_city_runs_as_it_was_and_is_gated_safely(tmp_path, config, region):
    path = sumogate.import_scenario(CITIES / config, out=tmp_path / "city", **region)
    gates = load_city(path).scenario.gates
    (path.parent / "states.add.xml").write_text(state_recorder({gate.signal for gate in gates}))
    options = read_options(path.parent / "city.sumocfg")
    extra = ",".join(["states.add.xml", *file_names(options, "additional-files")])
    write_options(options | {"additional-files": extra}, path.parent / "city.sumocfg")
    run = sumogate.run(path, "none", out=tmp_path / "none", until=180)
    copy = tmp_path / "copy"
    copy.mkdir()
    for file in (CITIES / config).parent.iterdir():
        shutil.copyfile(file, copy / file.name)
    plain = plain_sumo(
        copy / (CITIES / config).name,
        tmp_path / "trips.xml",
        "--end",
        str(load_city(path).begin_s + 180),
    )
    assert journeys(run.folder / "sumo/tripinfo.xml") == plain
    assert run.summary["tts_veh_h"] == pytest.approx(tripinfo_tts(run.folder))

    city, random = load_city(path), np.random.default_rng(0)
    loop = Loop(RunSetup(city, None, None, 1, 180), tmp_path / "gated")
    while not loop.finished:
        loop.advance_with({g.id: random.uniform(g.min_green_s, g.max_green_s) for g in gates})
    record = loop.close()
    greens, fixed = record.greens, [city.gate_plan(gate).fixed_time for gate in gates]
    assert record.violations == []
    check_signals(city, recorded_states(tmp_path / "gated"), recorded_states(run.folder))
    assert np.nanmax(np.abs(greens.shown_s - greens.ordered_s)[:, fixed]) <= 1
