import json
import shutil
import xml.etree.ElementTree as ET
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from helpers import edit, journeys, plain_sumo, tripinfo_tts, trips

import sumogate
from bridge.connection import Connection
from bridge.detectors import read_loop
from bridge.faults import equipped_loops
from bridge.truth import TrueState
from controllers.registry import make_controller
from networks.layout import place_detectors
from networks.programs import call
from networks.scenario import DetectorSettings
from sumogate.calibration_file import load_calibration
from sumogate.preparing import load_site


@pytest.fixture(scope="module")
def uncontrolled(tiny, tmp_path_factory):
    return sumogate.run(
        tiny, "none", out=tmp_path_factory.mktemp("none"), seed=2, scale=1.5, until=1500
    )


@pytest.fixture(scope="module")
def gated(tiny, tmp_path_factory):
    return sumogate.run(tiny, "mgc", out=tmp_path_factory.mktemp("mgc"), seed=2, backend="libsumo")


def test_none_is_plain_sumo_which_leaves_the_runs_records_alone(uncontrolled, tmp_path):
    folder = shutil.copytree(uncontrolled.folder / "sumo", tmp_path / "moved")
    (folder / "tripinfo.xml").write_text("kept")
    call("sumo", ["-c", str(folder / "run.sumocfg")])
    assert journeys(folder / "tripinfo-plain.xml") == journeys(
        uncontrolled.folder / "sumo/tripinfo.xml"
    )
    assert (folder / "tripinfo.xml").read_text() == "kept"


def test_tts_counts_every_vehicle_from_its_wished_departure(uncontrolled, gated):
    cut = uncontrolled.summary
    assert cut["trips_unfinished"] and cut["teleports"] and cut["tts_waiting_veh_h"] > 1
    for run in (uncontrolled, gated):
        summary = run.summary
        assert summary["tts_veh_h"] == pytest.approx(tripinfo_tts(run.folder), rel=1e-6)
        demand = ET.parse(run.folder / "sumo/demand.rou.xml").iter("trip")
        due = sum(float(trip.get("depart")) < summary["simulated_s"] for trip in demand)
        assert summary["trips_completed"] + summary["trips_unfinished"] == due
        log = (run.folder / "sumo/sumo.log").read_text()
        assert summary["teleports"] == log.count("Teleporting vehicle")


def test_every_vehicle_of_a_gate_has_a_delay(uncontrolled):
    demand = [
        t.get("from") for t in ET.parse(uncontrolled.folder / "sumo/demand.rou.xml").iter("trip")
    ]
    for gate in uncontrolled.summary["gates"]:
        assert gate["vehicles"] == sum(
            edge.partition(".")[0] == f"gate{gate['gate']}" for edge in demand
        )
    waits = [
        float(trip["departDelay"]) for trip in trips(uncontrolled.folder / "sumo/tripinfo.xml")
    ]
    assert uncontrolled.summary["gate_delay_worst_s"] >= np.percentile(waits, 90)


def test_loops_and_ground_truth_equal_sumos_own(tiny, uncontrolled, tmp_path):
    """The same run again, a step at a time, with the loops writing their XML."""
    folder = shutil.copytree(uncontrolled.folder / "sumo", tmp_path / "again")
    detectors = ET.parse(folder / "detectors.add.xml")
    for loop in detectors.iter("inductionLoop"):
        loop.set("file", "loops.xml")
    detectors.write(folder / "detectors.add.xml")
    connection = Connection(["-c", "run.sumocfg"], folder, "libsumo", gui=False)
    sumo, read, counted = connection.sumo, {}, []
    truth = TrueState(sumo, load_site(tiny))
    for time in range(1, 1441):
        sumo.simulationStep()
        counted.append(truth._count(truth._region) + len(sumo.vehicle.getTeleportingIDList()))
        if time % 180 == 0:
            read |= {
                (loop, time): read_loop(sumo, loop, time, 180, 1)
                for loop in sumo.inductionloop.getIDList()
            }
    connection.close()
    written = {
        (i.get("id"), float(i.get("end"))): i
        for i in ET.parse(folder / "loops.xml").iter("interval")
    }
    assert max(occupancy for _, occupancy in read.values()) == 1
    errors = np.array(
        [
            (
                count - int(written[key].get("nVehContrib")),
                100 * occupancy - float(written[key].get("occupancy")),
            )
            for key, (count, occupancy) in read.items()
        ]
    )
    assert not errors[:, 0].any()
    assert np.percentile(np.abs(errors[:, 1]), 97) < 0.6
    table = uncontrolled.region
    assert table["n_true"].to_numpy() == pytest.approx(
        np.reshape(counted, (8, 180)).mean(axis=1), rel=0.02
    )
    assert table["n_end_true"].tolist()[:4] == counted[179::180][:4]


def test_estimates_follow_the_truth(uncontrolled, gated):
    for run in (uncontrolled, gated):
        assert run.summary["n_error"] < 0.12  # the tiny grid holds few cars
        assert run.summary["queue_error"] < 0.02
    routes = ET.parse(gated.folder / "sumo/vehroutes.xml").iter("route")
    left = (zip(r.get("edges").split(), r.get("exitTimes").split(), strict=False) for r in routes)
    passed = sum(edge[4:].isdigit() and time[0] != "-" for own in left for edge, time in own)
    assert gated.gates["flow_served"].sum() / 20 == pytest.approx(passed, abs=2)


def test_gating_keeps_the_region_out_of_gridlock(tiny, gated, tmp_path):
    plain = sumogate.run(tiny, "none", out=tmp_path, seed=2).summary
    assert gated.summary["n_highest"] < 0.8 * plain["n_highest"]
    assert gated.summary["tts_region_veh_h"] < plain["tts_region_veh_h"]


def test_one_seed_gives_one_result_on_both_backends(tiny, gated, tmp_path):
    again = sumogate.run(tiny, "mgc", out=tmp_path, seed=2, backend="traci")
    assert (gated.summary["backend"], again.summary["backend"]) == ("libsumo", "traci")
    for name in ("region.csv", "gates.csv"):
        assert (again.folder / name).read_bytes() == (gated.folder / name).read_bytes()
    assert again.summary["tts_veh_h"] == gated.summary["tts_veh_h"]


def test_the_config_of_a_gated_run_is_the_uncontrolled_case(tiny, tmp_path):
    for name in ("none", "fixed"):
        sumogate.run(tiny, name, out=tmp_path / name, until=400)
    plain = plain_sumo(tmp_path / "fixed/sumo/run.sumocfg", tmp_path / "trips.xml")
    assert plain == journeys(tmp_path / "none/sumo/tripinfo.xml")
    assert plain != journeys(tmp_path / "fixed/sumo/tripinfo.xml")


@pytest.mark.parametrize(
    ("state", "column"), [("detectors", "n_end_estimated"), ("truth", "n_end_true")]
)
def test_controllers_see_estimates_unless_asked_otherwise(tiny, tmp_path, state, column):
    class Spy:
        def __init__(self):
            self.seen = []

        def flows(self, observation):
            self.seen.append(observation.accumulation)
            observation.queues[:] = 1e6  # must not reach the records
            return [1e6] * 5

    spy = Spy()
    run = sumogate.run(tiny, spy, out=tmp_path, until=540, state=state)
    assert spy.seen[1:] == pytest.approx(run.region[column][:2].tolist(), abs=1e-3)
    assert run.gates["queue_estimated"].max() < 100


def test_stepping_the_loop_equals_a_run(tiny, tmp_path):
    with sumogate.ClosedLoop(tiny, out=tmp_path / "stepped", until=720, backend="libsumo") as loop:
        controller = make_controller("pi", loop.model)
        # libsumo is taken, so this one must not replace it.
        whole = sumogate.run(tiny, "pi", out=tmp_path / "whole", until=720, backend="libsumo")
        while not loop.finished:
            loop.apply(controller.flows(loop.observe()))
    pd.testing.assert_frame_equal(loop.result.gates, whole.gates)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("[float('nan')] * 5", "nan for gate number 1"),
        ("[1, 2]", "2 values for 5 gates"),
        ("1 / 0", "ZeroDivisionError"),
        ("None", "None for 5 gates"),
    ],
)
def test_a_bad_controller_stops_the_run_and_keeps_the_records(tiny, tmp_path, cli, fault, cause):
    (tmp_path / "controllers.py").write_text(
        f"class Mine:\n    def flows(self, seen):\n        return {fault} if seen.time_s > "
        "200 else [300] * 5\n"
    )
    out = tmp_path / "out"
    code, _, error = cli(
        "run", tiny, "--controller", f"{tmp_path}/controllers.py:Mine", "--out", out
    )
    assert code == 1 and cause in error and "360 s" in error and "Traceback" not in error
    run = sumogate.RunResult.load(out)
    assert run.summary["status"] == "failed" and run.region["time_s"].tolist() == [180, 360]


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
@pytest.mark.parametrize("depart", [0, 700])
def test_a_failure_of_sumo_comes_in_its_words(scenario, tmp_path, cli, backend, depart):
    (scenario / "bad.rou.xml").write_text(
        f'<routes><trip id="a" depart="{depart}" from="gate1" to="gate1"/>'
        f'<trip id="b" depart="{depart}" from="gate1" to="nowhere"/></routes>'
    )
    edit(scenario / "grid.sumocfg", "<net-file", '<route-files value="bad.rou.xml"/><net-file')
    code, _, error = cli(
        "run", scenario, "--controller", "none", "--backend", backend, "--out", tmp_path / "o"
    )
    assert code == 1 and "nowhere" in error and len(error.splitlines()) == 1


def test_none_runs_without_a_calibration_in_any_folder(scenario, tmp_path):
    (scenario / "calibration.json").unlink()
    run = sumogate.run(scenario, "none", out=tmp_path / "50% a,b é", until=400)
    assert run.summary["estimator"] == "occupancy" and run.summary["simulated_s"] == 400
    assert (run.region["n_estimated"] / run.region["n_true"]).between(0.3, 1.5).all()


def test_a_demand_profile_reaches_the_model(scenario, tmp_path):
    (scenario / "expected.csv").write_text("Time_s;5;4;3;2;1\n0;0;0;0;0;100,5\n600;0;0;0;0;300,5\n")
    loop = sumogate.ClosedLoop(
        scenario, out=tmp_path / "o", settings={"demand_profile": "expected.csv"}
    )
    assert loop.model.forecast(300).tolist() == [200.5, 0, 0, 0, 0]


def test_results_are_replaced_only_when_asked(tiny, tmp_path, cli, refused):
    arguments = ("run", tiny, "--controller", "none", "--until", 180, "--out", tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    assert cli(*arguments)[0] == 0
    assert "--force" in refused(*arguments, "--seed", 5)
    assert json.loads((tmp_path / "summary.json").read_text())["seed"] == 1
    assert cli("report", tmp_path)[0] == 0
    assert cli(*arguments, "--seed", 5, "--force")[0] == 0
    assert not (tmp_path / "report.html").exists()
    assert json.loads((tmp_path / "summary.json").read_text())["seed"] == 5
    assert (tmp_path / "notes.txt").read_text() == "mine"
    assert cli("report", tmp_path)[0] == 0 and "seed 5" in (tmp_path / "report.html").read_text(
        "utf-8"
    )


@pytest.mark.parametrize("fault", ["dead_share", "stuck_share", "dropout_share"])
def test_failing_loops_are_noticed(tiny, tmp_path, fault):
    run = sumogate.run(tiny, "mgc-nl", out=tmp_path, settings={fault: 0.25, "noise": 0.05})
    assert run.region["loops_working"].iloc[-2] <= 48 - 8  # of 12 that fail
    assert run.summary["n_error"] < 0.2


def test_a_share_of_the_links_is_equipped_where_the_placement_says(tiny, tmp_path):
    site = load_site(tiny)
    layout, calibration = place_detectors(site), load_calibration(site)
    counts, occupancy = np.ones((2, 4, 48))
    counts[:, :12] = 50
    occupancy[::2, 36:] = 0
    made_up = replace(
        calibration, samples=(replace(calibration.samples[0], counts=counts, occupancy=occupancy),)
    )
    for placement, loops in (("busiest", range(12)), ("queues", range(36, 48))):
        settings = DetectorSettings(equipped_share=0.25, placement=placement)
        assert np.flatnonzero(equipped_loops(layout, settings, made_up)).tolist() == list(loops)
    run = sumogate.run(tiny, "mgc-nl", out=tmp_path, settings={"equipped_share": 0.25})
    assert run.region["loops_working"].max() == 12 and run.summary["n_error"] < 0.25


def test_sound_loops_in_a_jam_are_kept(uncontrolled):
    assert uncontrolled.region["loops_working"].min() >= 46


def test_without_usable_data_gates_return_to_their_own_plans(tiny, tmp_path):
    run = sumogate.run(
        tiny, "fixed", out=tmp_path, until=1260, settings={"dead_share": 1, "fixed_flow": 0}
    )
    assert run.region["event"].iloc[-1] == "no_data" and run.summary["no_data_periods"]
    greens = run.gates.query("gate == '1'")["green_ordered_s"]
    assert (greens.iloc[0], greens.iloc[-1]) == (5, 40)


def test_force_removes_no_folder_of_the_users(tiny, tmp_path, refused):
    (tmp_path / "sumo").mkdir()
    (tmp_path / "sumo/my.net.xml").touch()
    assert "not sumogate's" in refused(
        "run", tiny, "--controller", "none", "--out", tmp_path, "--force"
    )
    assert (tmp_path / "sumo/my.net.xml").exists()
