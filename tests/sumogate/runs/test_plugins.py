"""A user's own junction rule, and the calibration that each mode keeps."""

import json

import pytest

import sumogate

RULE = """
class Longest:
    def keep(self, junction):
        own = sum(approach.vehicles for approach in junction.green)
        return all(sum(a.vehicles for a in stage) <= own for stage in junction.others)

class Broken:
    def keep(self, junction):
        return 1 / 0
"""


@pytest.fixture
def rule(tmp_path):
    (tmp_path / "rule.py").write_text(RULE)
    return tmp_path / "rule.py"


def test_a_users_rule_enters_a_comparison_and_an_edit_reruns_it_alone(tiny, tmp_path, rule):
    names, out = ["none", f"none@signals={rule}:Longest"], tmp_path / "out"
    first = sumogate.compare(tiny, names, [1], until=360, out=out, jobs=1).runs
    assert first["tts_veh_h"].nunique() == 2 and first["signal_violations"].tolist() == [0, 0]
    rule.write_text(RULE.replace("<=", "<"))
    second = sumogate.compare(tiny, names, [1], until=360, out=out, jobs=1).runs
    assert (first["folder"] == second["folder"]).tolist() == [True, False]


def test_a_rule_that_raises_stops_the_run_with_the_cause(tiny, tmp_path, rule, cli):
    arguments = ("--controller", "none", "--signals", f"{rule}:Broken", "--out", tmp_path / "o")
    code, _, error = cli("run", tiny, *arguments)
    assert code == 1 and "rule Broken raised ZeroDivisionError" in error


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("--signals", "fast"), "Use one of plan, split, pressure, adaptive"),
        (("--signals", "missing.py:Rule"), "missing.py"),
        (("--signals", "split", "--set", "adapted_signals=X9"), "no signal 'X9'"),
        (("--signals", "split", "--controller", "pi"), "--signals split`"),
    ],
)
def test_bad_choices(tiny, tmp_path, refused, arguments, said):
    assert said in refused("run", tiny, "--controller", "none", *arguments, "--out", tmp_path / "o")


def test_each_mode_keeps_its_calibration_and_the_report_overlays_them(scenario, tmp_path):
    before = (scenario / "calibration.json").read_bytes()
    found = sumogate.calibrate(scenario, signals="Adaptive", seeds=[7, 8, 9], jobs=1)
    assert (scenario / "calibration.json").read_bytes() == before
    assert json.loads((scenario / "calibration-adaptive.json").read_text())["runs"] == found["runs"]
    names = ["pi", "pi@signals=adaptive@set_point=50"]
    sumogate.compare(scenario, names, [1], until=360, out=tmp_path / "out", jobs=1)
    assert (tmp_path / "out/figures/nfd-modes.svg").exists()
    with pytest.raises(sumogate.InputError, match="a setting of the junctions changed"):
        sumogate.run(scenario, names[1] + "@max_wait_s=99", out=tmp_path / "run")
