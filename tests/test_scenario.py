import json
import xml.etree.ElementTree as ET
from dataclasses import replace

import numpy as np
import pytest
import sumolib
from helpers import edit

import sumogate
from controllers.paper import STORAGE_SHARES
from networks.demand import departures
from networks.scenario import Demand
from networks.scenario_file import read_scenario, write_scenario
from sumogate.calibration_file import load_calibration
from sumogate.preparing import load_site


@pytest.mark.parametrize(
    ("preset", "junctions", "links"), [("small", 16, 48), ("downtown", 110, 398)]
)
def test_presets(tmp_path, preset, junctions, links):
    site = load_site(sumogate.build(preset, out=tmp_path))
    net, gates = sumolib.net.readNet(str(tmp_path / "grid.net.xml")), site.scenario.gates
    assert (len(net.getTrafficLights()), len(site.region)) == (junctions, links)
    assert [site.cycle_s(gate) for gate in gates] == [90] * 11 + [60] * 4
    storage = np.array([gate.storage_veh for gate in gates])
    assert 100 * storage / storage.sum() == pytest.approx(STORAGE_SHARES, abs=0.05)
    roads = [net.getEdge(gate.edges[0]) for gate in gates]
    assert {road.getLaneNumber() for road in roads} == {1, 2, 3}
    assert all(lane.getOutgoing() for road in roads for lane in road.getLanes())
    for gate, road in zip(gates, roads, strict=True):
        ways = [way for ways in road.getOutgoing().values() for way in ways]
        assert sorted(way.getTLLinkIndex() for way in ways) == list(gate.links)
        assert all(way.getTo().getID() in site.region for way in ways)


@pytest.mark.parametrize("lanes", [1, 2, 3])
def test_no_two_priority_greens_conflict(tmp_path, lanes):
    (tmp_path / "g.toml").write_text(f"Rows = 3\ncolumns = 3\ngates = 12\nlanes = {lanes}")
    site = load_site(sumogate.build(tmp_path / "g.toml", out=tmp_path / "g"))
    net = sumolib.net.readNet(str(tmp_path / "g/grid.net.xml"))
    for signal, own in site.signals.items():
        node, plan = net.getNode(signal), own.plans["0"]
        for phase in plan.phases:
            green = [
                w.getJunctionIndex()
                for w in node.getConnections()
                if phase.state[w.getTLLinkIndex()] == "G"
            ]
            assert not any(node.areFoes(a, b) for a in green for b in green)


def test_departures_follow_the_trapezoid():
    times = departures(Demand(ramp_s=900, peak_s=1800), 80000, np.random.default_rng(0))
    counts = np.histogram(times, np.arange(0, 3601, 450))[0]
    assert counts / 10000 == pytest.approx([0.25, 0.75, 1, 1, 1, 1, 0.75, 0.25], abs=0.03)


def test_seeds_and_scale_change_the_demand(tiny, tmp_path):
    def demand(**options):
        run = sumogate.run(tiny, "none", out=tmp_path, until=1, force=True, **options)
        return [trip.attrib for trip in ET.parse(run.folder / "sumo/demand.rou.xml").iter("trip")]

    assert demand(seed=1) == demand(seed=1) != demand(seed=2)
    assert len(demand(scale=3)) == pytest.approx(3 * (5 * 620 + 300) * 960 / 3600, rel=0.06)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_scenario_saved_another_way_is_the_same(scenario, encoding):
    path = scenario / "scenario.toml"
    edit(path, 'name = "tiny"', 'name = "Málaga"')
    clean = read_scenario(path)
    text = (
        path.read_text("utf-8")
        .replace("[control]", "[Control]")
        .replace("min_green_s", "MIN_GREEN_S")
    )
    path.write_bytes(text.replace("\n", "\r\n\r\n").encode(encoding))
    assert read_scenario(path) == clean


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("min_green_s = 5", "min_green_s = 50", "min_green_s (50) is above max_green_s"),
        ("max_green_s = 40", "max_green_s = 41", "more than the 40 s"),
        ("horizon = 15", "horizn = 15", "Did you mean horizon?"),
        ("horizon = 15", "horizon = 1.5", "whole number"),
        ("horizon = 15", "horizon = nan", "from 1 to 200"),
        ("horizon = 15", "horizon = true", "a number"),
        ("equity = 0.0", "equity = 0,5", "decimal point"),
        ("format = 1", "format = 9", "upgrade"),
        ("[region]", "[region", "not valid TOML"),
        ("horizon = 15", "horizon = " + "[" * 5000, "nested"),
        ('edges = ["gate1",', 'edges = ["gate9",', "no road 'gate9'"),
        ('signal = "J0.0"', 'signal = "X"', "signal 'X'"),
        ('id = "1"', 'id = "=1+1"', "start with a letter or a digit"),
        ('id = "1"', 'id = "2"', "unique"),
        ('edges = ["gate1",', 'edges = ["gate1", "exit0.0W",', "gate 1 changed"),
        ("period_s = 180", "period_s = 90", "period_s changed"),
    ],
    ids=lambda value: value[:25],
)
def test_a_bad_scenario_gets_its_cause_and_cure(scenario, tmp_path, refused, old, new, said):
    edit(scenario / "scenario.toml", old, new)
    line = refused("run", scenario, "--controller", "mgc", "--out", tmp_path / "out")
    assert said in line and "scenario.toml" in line
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--controller", "mpc"], "Use one of none, mgc"),
        (["--controller", "absent.py:X"], "absent.py"),
        (["--controller", "pi@gain=1"], "unknown name 'gain'"),
        (["--controller", "pi", "--scale", "0"], "scale"),
        (["--controller", "pi", "--seed", "-1"], "seed"),
        (["--controller", "pi", "--until", "soon"], "--until"),
        (["--controller", "pi", "--set", "dead_share=2"], "from 0 to 1"),
    ],
)
def test_bad_options(tiny, tmp_path, refused, arguments, said):
    assert said in refused("run", tiny, *arguments, "--out", tmp_path / "out")


def test_missing_things(scenario, tmp_path, refused):
    run = ("--controller", "mgc", "--out", tmp_path / "out")
    assert "sumogate build" in refused("run", tmp_path / "nowhere", *run)
    assert "holds no results" in refused("report", tmp_path)
    assert "--force" in refused("build", "small", "--out", scenario)
    assert "--force" in refused("calibrate", scenario)
    (scenario / "calibration.json").write_text('{"format": 1}')
    assert "damaged" in refused("run", scenario, *run)
    (scenario / "calibration.json").unlink()
    assert "sumogate calibrate" in refused("run", scenario, *run)


def test_a_calibration_notices_its_network_but_not_bounds_or_dropped_gates(
    scenario, tmp_path, refused
):
    loaded = read_scenario(scenario)
    write_scenario(
        replace(loaded, gates=(replace(loaded.gates[0], min_green_s=9), *loaded.gates[2:]))
    )
    net = scenario / "grid.net.xml"
    net.write_bytes(net.read_bytes().replace(b"\n", b"\r\n"))
    assert len(sumogate.run(scenario, "mgc", out=tmp_path / "a", until=180).gates) == 4
    assert 'from="gate2.queue"' in (tmp_path / "a/sumo/demand.rou.xml").read_text()
    edit(net, 'speed="13.89"', 'speed="8.00"')
    assert "no longer matches" in refused(
        "run", scenario, "--controller", "mgc", "--out", tmp_path / "b"
    )


def test_a_calibration_notices_vehicle_types_but_not_trips(scenario):
    edit(scenario / "grid.sumocfg", "<net-file", '<route-files value="own.xml"/><net-file')
    (scenario / "own.xml").write_text('<routes><trip id="a" depart="0" from="gate1"/></routes>')
    assert load_calibration(load_site(scenario)).n_critical
    edit(scenario / "own.xml", "<trip", '<vType id="DEFAULT_VEHTYPE" tau="2"/><trip')
    with pytest.raises(sumogate.InputError, match="a vehicle type changed"):
        load_calibration(load_site(scenario))


def test_the_calibration_is_physically_plausible(tiny):
    found = json.loads((tiny / "calibration.json").read_text("utf-8"))
    a, b, c = found["coefficients"]
    low, high = found["n_critical_interval"]
    assert 3 * a * found["n_critical"] ** 2 + 2 * b * found["n_critical"] + c == pytest.approx(
        0, abs=1e-6
    )
    assert found["set_point"] < low < found["n_critical"] < high < found["n_max"]
    assert found["n_max"] < 1.1 * load_site(tiny).jam_accumulation
    assert 150 < found["mean_trip_length_m"] < 450  # two to five blocks
    assert all(400 < flow["veh_h"] < 4000 for flow in found["saturation_flows"].values())
    assert (tiny / "calibration.png").read_bytes().startswith(b"\x89PNG")


def test_a_region_that_never_fills_has_no_peak_and_takes_a_users_set_point(
    scenario, tmp_path, cli, refused
):
    loaded = read_scenario(scenario)
    write_scenario(
        replace(loaded, demand=replace(loaded.demand, entry_veh_h=(25,) * 5, inside_veh_h=10))
    )
    code, said, _ = cli("calibrate", scenario, "--force", "--seeds", "7-9")
    assert code == 0 and "never pass the peak" in said and "--set-point" in said
    run = ("run", scenario, "--controller", "mgc-nl", "--until", 360, "--out", tmp_path / "out")
    assert "--set-point" in refused(*run)
    assert cli(*run, "--set-point", 30)[0] == 0
