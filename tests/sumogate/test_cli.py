import pytest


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
