import json
from dataclasses import replace

import pytest
from helpers import ROOT

from networks.scenario_file import read_scenario, write_scenario
from sumogate.calibrating.procedure import _plot
from sumogate.scenarios.loading import load_city


def test_the_calibration_is_physically_plausible(tiny):
    found = json.loads((tiny / "calibration.json").read_text("utf-8"))
    a, b, c = found["coefficients"]
    low, high = found["n_critical_interval"]
    assert 3 * a * found["n_critical"] ** 2 + 2 * b * found["n_critical"] + c == pytest.approx(
        0, abs=1e-6
    )
    assert found["set_point"] < low < found["n_critical"] < high < found["n_max"]
    assert found["n_max"] < 1.1 * load_city(tiny).jam_accumulation
    assert 150 < found["mean_trip_length_m"] < 450  # two to five blocks
    assert all(400 < flow["veh_h"] < 4000 for flow in found["saturation_flows"].values())
    assert (tiny / "calibration.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.usefixtures("in_process")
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


@pytest.mark.pictures
def test_the_picture_bears_the_citys_provenance(tmp_path):
    city = load_city(ROOT / "tests/stored/format-2/twin")
    _plot(replace(city, provenance="The demand is invented."), tmp_path / "nfd.svg")
    assert "The demand is invented." in (tmp_path / "nfd.svg").read_text("utf-8")
