import shlex

import pytest
from helpers import picture, trips
from towns import EASTWARD, EW, NORTHWARD, NS, amber, configure, imported, program, traffic

import sumogate
from networks.provenance import OPENSTREETMAP, set_marks
from networks.scenario_file import read_scenario
from networks.sumo_files.binaries import call

pytestmark = pytest.mark.usefixtures("in_process")


def test_advice_is_confirmed_on_fresh_seeds_runs_as_given_and_resumes(
    tmp_path, cli, visit, monkeypatch
):
    # The plans share green equally, and nearly all traffic goes one way.
    demand = traffic(360, 4, ways=[EASTWARD]) + traffic(360, 40, ways=[NORTHWARD], name="n")
    city = configure(tmp_path / "own", demand, options={"end": 360})
    monkeypatch.chdir(tmp_path)
    advice = sumogate.advise(city, out="advice", runs=9, signals="Plan, adaptive")
    found = advice["confirmation"]
    assert advice["controller"].startswith("none@signals=") and advice["runs"] <= 9
    assert not {*found["seeds"]} & {seed for own in advice["search"] for seed in own["seeds"]}
    seed = ["--seed", found["seeds"][0]]
    assert cli(*shlex.split(advice["command"])[1:], *seed)[0] == 0
    assert sumogate.RunResult.load("advised").summary["tts_veh_h"] == found["tts_veh_h"][0]
    written = {
        path: path.stat().st_mtime_ns for path in tmp_path.glob("advice/*/runs/*/summary.json")
    }
    assert sumogate.advise(city, out="advice", runs=9, signals="Plan, adaptive") == advice
    assert {path: path.stat().st_mtime_ns for path in written} == written
    assert read_scenario(tmp_path / "advice" / advice["scenario"]).gates
    assert not [own for own in advice["search"] if "split" in own["controller"]]
    waits = [
        float(trip["departDelay"])
        for path in tmp_path.glob("advice/confirmation/runs/none_*/sumo/tripinfo.xml")
        for trip in trips(path)
    ]
    assert advice["off_map"]["longest_wait_s"] == max(waits)
    assert not list(tmp_path.glob("advice/earlier*"))
    page = visit(tmp_path / "advice/report.html")
    assert page.locator(".lead p").all_inner_texts() == advice["answer"] and picture(page)


def test_without_demand_the_advice_is_none(tmp_path):
    advice = sumogate.advise(imported(configure(tmp_path / "own", "")), out=tmp_path / "advice")
    assert advice["controller"] == "none" and "No vehicle drives" in advice["answer"][1]
    assert advice["scenario"] == "../scenario"


def test_gating_is_found_where_the_plans_must_stay(scenario, tmp_path):
    options = {"signals": "plan", "runs": 6, "until": 900, "scale": 1.6}
    advice = sumogate.advise(scenario, out=tmp_path / "advice", jobs=1, **options)
    assert advice["pilots"][0]["tts_veh_h"] < advice["pilots"][0]["ungated_tts_veh_h"]
    assert not any("signals" in own["controller"] for own in advice["search"])
    assert advice["confirmation"]["controller"].startswith("mgc-nl")
    assert advice["confirmation"]["saving_percent"] > 0


def test_a_town_that_cannot_be_gated_gets_a_scenario_without_gates(tmp_path, refused):
    """A stage without maxDur cannot be metered, but its junction can be adapted."""
    stages = [(40, NS, {"minDur": 5}), (3, amber(NS)), (9, EW, {"minDur": 5}), (3, amber(EW))]
    logics = "".join(program("x", "actuated", stages, name) for name in ("A0", "A1", "B0", "B1"))
    config = configure(tmp_path / "own", traffic(180, 9), logics, {"end": 180})
    advice = sumogate.advise(config, out=tmp_path / "advice", runs=6)
    assert "Gating is not possible" in advice["answer"][-1] and advice["confirmation"]
    folder = tmp_path / "advice" / advice["scenario"]
    assert not read_scenario(folder).gates
    assert "no [[gate]]" in refused("calibrate", folder)
    assert "no [[gate]]" in refused("run", folder, "--controller", "pi", "--out", tmp_path / "pi")


def test_a_town_without_signals_is_told_so_and_its_map_is_credited(tmp_path, cli):
    config = configure(tmp_path / "own", traffic(60), options={"end": 180})
    unset = ["-s", "net.xml", "-o", "net.xml", "--tls.unset", "A0,A1,B0,B1"]
    call("netconvert", unset, config.parent)
    set_marks(config.parent / "net.xml", [OPENSTREETMAP])
    code, said, _ = cli("advise", config.parent, "--out", tmp_path / "advice", "--runs", 6)
    assert code == 0 and "--controller none " in said and "None of the city's signals" in said
    files = ("advice.json", "report.html", "regions/survey.json", "regions/report.html")
    for text in (said, *((tmp_path / "advice" / name).read_text("utf-8") for name in files)):
        assert "OpenStreetMap contributors" in text


@pytest.mark.parametrize(
    ("more", "said"), [(("--signals", "plan,fast"), "plan, split"), ((), "not sumogate's")]
)
def test_bad_input_is_refused_before_any_run(tmp_path, refused, more, said):
    config = configure(tmp_path / "own", traffic(60))
    (tmp_path / "out/scenario").mkdir(parents=True)
    assert said in refused("advise", config, "--out", tmp_path / "out", *more)
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["scenario"]
