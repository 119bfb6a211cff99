import pytest

import sumogate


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


def test_none_runs_without_a_calibration_in_any_folder(scenario, tmp_path):
    (scenario / "calibration.json").unlink()
    run = sumogate.run(scenario, "none", out=tmp_path / "50% a,b é", until=400)
    assert run.summary["estimator"] == "occupancy" and run.summary["simulated_s"] == 400
    assert (run.region["n_estimated"] / run.region["n_true"]).between(0.3, 1.5).all()
