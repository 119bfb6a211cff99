"""Files stored by each format version. They are never regenerated: later releases must open
them.
"""

import shutil

import pytest
from helpers import ROOT

import sumogate


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(ROOT / "tests/stored/format-1", tmp_path / "stored")


def test_a_scenario_and_its_calibration_run(stored, tmp_path):
    (scenario,) = stored.glob("comparison/inputs/*")
    summary = sumogate.run(scenario, "mgc", out=tmp_path / "run", until=360).summary
    assert summary["estimator"] == "calibrated" and len(summary["gates"]) == 5
    assert summary["n_critical"] == pytest.approx(69.68992)


def test_a_comparison_and_its_runs_open_and_are_redrawn(stored):
    folder = stored / "comparison"
    tables = {name: (folder / name).read_text("utf-8") for name in ("runs.csv", "differences.csv")}
    comparison = sumogate.Comparison.load(folder)
    run = sumogate.RunResult.load(folder / comparison.runs["folder"][1])
    assert run.summary["tts_veh_h"] == pytest.approx(11.18556) and run.gates.shape == (15, 11)
    assert "lowest total time spent" in sumogate.report(folder).read_text("utf-8")
    assert {name: (folder / name).read_text("utf-8") for name in tables} == tables


def test_a_calibration_with_its_payoff_and_a_run_with_its_replay_open(stored, tmp_path):
    (scenario,) = stored.glob("comparison/inputs/*")
    shutil.copy(stored / "with-payoff/calibration.json", scenario)
    assert sumogate.ClosedLoop(scenario, out=tmp_path / "o").model.stakes.open_flow > 0
    shutil.copytree(scenario, stored / "with-replay/sumo")
    page = sumogate.report(stored / "with-replay").read_text("utf-8")
    assert '"nfd_limits"' in page and "Emissions (kg)" in page


def test_a_calibration_for_adaptive_signals_still_gates(stored, tmp_path):
    (scenario,) = stored.glob("comparison/inputs/*")
    shutil.copy(stored / "adaptive/calibration-adaptive.json", scenario)
    options = {"signals": "adaptive", "until": 540, "settings": {"set_point": 15}}
    run = sumogate.run(scenario, "pi", out=tmp_path / "run", **options)
    assert run.summary["estimator"] == "calibrated" and run.summary["signal_violations"] == 0
    ordered = run.gates.dropna(subset="flow_ordered").groupby("time_s")["flow_ordered"]
    assert ordered.sum().iloc[-1] < 0.8 * ordered.sum().iloc[0]
