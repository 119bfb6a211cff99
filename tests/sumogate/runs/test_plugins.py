"""A user's own junction rule, and the calibration that each mode keeps."""

import json
import os
import sys

import pytest

import sumogate
from sumogate.options import split_outside_paths
from sumogate.runs.plugins import parse_choice
from sumogate.scenarios.calibration_file import calibration_path, load_calibration, rule_marks
from sumogate.scenarios.loading import load_city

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


@pytest.mark.usefixtures("in_process")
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


@pytest.mark.usefixtures("in_process")
def test_each_mode_has_its_calibration_and_the_report_overlays_them(tiny_adaptive, tmp_path):
    names = ["pi", "pi@signals=adaptive@set_point=50"]
    sumogate.compare(tiny_adaptive, names, [1], until=360, out=tmp_path / "out", jobs=1)
    assert (tmp_path / "out/figures/nfd-modes.svg").exists()
    with pytest.raises(sumogate.InputError, match="a setting of the junctions changed"):
        sumogate.run(tiny_adaptive, names[1] + "@max_wait_s=99", out=tmp_path / "run")


FOLDERS = ["me@work", "try@gain=2", "mgc@horizon=3", "a,b", "50% #1 [é]", "x=y:z", "none,pi"]


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_path_is_never_split(tmp_path, monkeypatch, folder):
    monkeypatch.chdir(tmp_path)
    for name in (f"{folder}/own.py", f"city/{folder}/rule.py", f"city/{folder}/demand.csv"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    settings = {
        "signals": f"{folder}/rule.py:Rule",
        "horizon": "4",
        "demand_profile": f"{folder}/demand.csv",
    }
    text = f"{folder}/own.py:Own" + "".join(f"@{key}={value}" for key, value in settings.items())
    choice = parse_choice(text, tmp_path / "city")
    assert (choice.file, choice.name) == (tmp_path / folder / "own.py", "Own")
    assert choice.settings == settings and choice.label == text
    listed = ["none", text, "pi@horizon=2", text]
    assert split_outside_paths(",".join(listed), ",", tmp_path / "city") == listed


def test_editing_a_rule_or_its_data_outdates_its_calibration(stored_scenario):
    rule, helper, data, log = (stored_scenario / n for n in ("r.py", "h.py", "gain.txt", "log.txt"))
    rule.write_bytes(f"import h\nFILES = 'gain.txt', 'log.txt'\n{RULE}".encode())
    for path in (helper, data, log):
        path.write_text("1")
    os.utime(data, (0, 0))
    city = load_city(stored_scenario, {"signals": "r.py:Longest"})
    stored = json.loads((stored_scenario / "calibration.json").read_text())

    def store(marks):
        calibration_path(city).write_text(json.dumps(stored | {"fingerprint": marks}))

    store(city.fingerprint() | rule_marks(city.scenario, unchanged_since=1))
    log.write_text("written by the rule")
    rule.write_bytes(rule.read_bytes().replace(b"\n", b"\r\n"))
    assert load_calibration(city).n_critical == stored["n_critical"]
    for path, part in ((data, "rule's file gain.txt"), (helper, "rule")):
        path.write_text("2")
        with pytest.raises(sumogate.InputError, match=f"the junction {part} changed"):
            load_calibration(city)
    store(city.fingerprint())  # as the first release wrote it
    assert load_calibration(city).n_critical == stored["n_critical"]


def test_each_file_imports_the_modules_beside_it_as_they_are_now(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    code = "import own_gain\nclass Own:\n    def flows(self, _):\n"
    code += "        from own_kit import late\n        return own_gain.VALUE, late.VALUE\n"

    def flows(folder, value=None):
        (tmp_path / folder / "own_kit").mkdir(parents=True, exist_ok=True)
        (tmp_path / folder / "own.py").write_text(code)
        for name in ("own_gain.py", "own_kit/late.py") if value else ():
            (tmp_path / folder / name).write_text(f"VALUE = {value}")
        return parse_choice(f"{tmp_path / folder}/own.py:Own").factory()(None).flows(None)

    assert [flows("a", 1), flows("b", 2), flows("a"), flows("a", 30)] == [
        (value, value) for value in (1, 2, 1, 30)
    ]
    sys.modules["own_gain"].VALUE = 4  # as a user's script may tune it
    assert flows("a") == (4, 30)
