import pytest
from helpers import edit

from networks.scenario_file import read_scenario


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
