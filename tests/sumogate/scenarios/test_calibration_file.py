import json
import shlex
from dataclasses import replace

import pytest
from helpers import edit

import sumogate
from networks.scenario_file import read_scenario, write_scenario
from sumogate.scenarios.calibration_file import calibration_path, load_calibration
from sumogate.scenarios.loading import load_city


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
    assert load_calibration(load_city(scenario)).n_critical
    edit(scenario / "own.xml", "<trip", '<vType id="DEFAULT_VEHTYPE" tau="2"/><trip')
    with pytest.raises(sumogate.InputError, match="a vehicle type changed"):
        load_calibration(load_city(scenario))


def test_renamed_gates_keep_their_calibration_even_if_they_swap_names(scenario):
    before = load_calibration(load_city(scenario)).saturation_flows
    for old, new in (("1", "North"), ("2", "1")):
        edit(scenario / "scenario.toml", f'id = "{old}"', f'id = "{new}"')
    after = load_calibration(load_city(scenario)).saturation_flows
    assert (after["North"], after["1"]) == (before["1"], before["2"]) and "2" not in after


def test_another_switch_ratio_has_its_own_calibration_and_a_cure_that_makes_it(
    scenario, cli, monkeypatch
):
    wanted = load_city(scenario, {"signals": "adaptive", "switch_ratio": 4, "max_stage_s": 40})
    assert calibration_path(wanted).name == "calibration-adaptive-4.json"
    with pytest.raises(sumogate.InputError) as error:
        load_calibration(wanted)
    calibrated = []

    def note(city, *_):
        calibrated.append(city.fingerprint())
        return json.loads((scenario / "calibration.json").read_text("utf-8"))

    monkeypatch.setattr("sumogate.calibrating.procedure.calibrate_city", note)
    assert cli(*shlex.split(str(error.value).split("`")[1])[1:])[0] == 0
    assert calibrated == [wanted.fingerprint()]
