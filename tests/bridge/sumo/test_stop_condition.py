"""--drain: the same demand as a run that is cut off, and every trip to its end."""

import pytest
from helpers import tripinfo_tts, trips
from towns import EASTWARD, NORTHWARD, RED, configure, imported, program, traffic

import sumogate

DEMANDS = {
    "flows": (traffic(720, 3), ""),
    "random flows": (traffic(720, "exp(0.3)"), ""),
    "trips": (
        "".join(
            f'<trip id="{t}" depart="{t}" from="left0A0" to="B0right0"/>' for t in range(0, 720, 2)
        ),
        "",
    ),
    "a calibrator": (
        traffic(720, 3, ways=[EASTWARD]),
        f'<route id="c" edges="{NORTHWARD}"/><calibrator id="c" edge="bottom0A0" pos="9">'
        '<flow begin="0" end="400" route="c" vehsPerHour="200"/>'
        '<flow begin="400" end="700" route="c" vehsPerHour="200"/></calibrator>',
    ),
}


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
@pytest.mark.parametrize("form", DEMANDS)
def test_a_drained_run_finishes_the_trips_of_a_cut_one(tmp_path, form, backend):
    scenario = imported(configure(tmp_path / "own", *DEMANDS[form]))
    cut, drained = (
        sumogate.run(scenario, "none", out=tmp_path / str(d), until=301, drain=d, backend=backend)
        for d in (False, True)
    )
    names = [{t["id"] for t in trips(run.folder / "sumo/tripinfo.xml")} for run in (cut, drained)]
    assert cut.summary["trips_unfinished"] > 50 and cut.summary["ended_by"] == "time_limit"
    assert drained.summary["trips_unfinished"] == 0 and drained.summary["ended_by"] == "empty"
    assert names[0] == names[1] and drained.summary["trips_completed"] == len(names[0])
    assert drained.summary["tts_veh_h"] == pytest.approx(tripinfo_tts(drained.folder))
    assert drained.summary["tts_veh_h"] > cut.summary["tts_veh_h"]


def test_a_standstill_ends_the_run_and_is_told(tmp_path, cli):
    shut = program("shut", "static", [(99, RED)], signal="B0")
    config = configure(tmp_path / "own", traffic(60), shut, {"time-to-teleport": -1})
    arguments = ("--controller", "none", "--drain", "--until", 180, "--out", tmp_path / "run")
    _, said, _ = cli("run", imported(config), *arguments)
    summary = sumogate.RunResult.load(tmp_path / "run").summary
    assert summary["ended_by"] == "standstill" and summary["trips_unfinished"] == 14
    assert 1800 < summary["simulated_s"] < 2700 and "stood still for 30 minutes" in said


@pytest.mark.usefixtures("in_process")
def test_a_comparison_says_when_it_needs_draining(tiny, tmp_path, cli):
    arguments = ("compare", tiny, "--controllers", "none", "--seeds", 1, "--until", 180)
    for name, more in (("cut", ()), ("drained", ("--drain",))):
        _, said, _ = cli(*arguments, *more, "--out", tmp_path / name)
        page = (tmp_path / name / "report.html").read_text("utf-8")
        assert ("--drain" in said, "--drain" in page) == (name == "cut",) * 2


def test_a_planned_stop_is_no_standstill(tmp_path):
    stop = '<stop edge="A0B0" endPos="50" duration="5000" parking="true"/>'
    config = configure(
        tmp_path / "own", f'<trip id="a" depart="0" from="left0A0" to="B0right0">{stop}</trip>'
    )
    summary = sumogate.run(imported(config), "none", out=tmp_path / "run", drain=True).summary
    assert summary["ended_by"] == "empty" and summary["trips_completed"] == 1
