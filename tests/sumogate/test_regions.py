"""Two regions from end to end, on the stored sample of format 2."""

import json
import shutil
import xml.etree.ElementTree as ET
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from helpers import ROOT, edit, journeys, picture, tripinfo_tts

import sumogate
from bridge.records.total_time_spent import read_time_spent
from networks.scenario_file import read_scenario
from sumogate.scenarios.calibration_file import load_calibrations
from sumogate.scenarios.loading import load_city

TWIN, SPEC = ROOT / "tests/stored/format-2/twin", ROOT / "tests/tiny-twin.toml"
pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.fixture(scope="module")
def held(tmp_path_factory):
    return sumogate.run(TWIN, "mgc", out=tmp_path_factory.mktemp("twin"), seed=2, until=1080)


def stays(folder):
    """Each vehicle's (edge, from, until), by SUMO's own output."""
    for vehicle in ET.parse(folder / "vehroutes.xml").iter("vehicle"):
        route = vehicle.findall(".//route")[-1]
        times = [float(t) for t in (vehicle.get("depart"), *route.get("exitTimes").split())]
        spans = pairwise([t if t >= 0 else np.inf for t in (*times, -1)])
        yield [(e, *span) for e, span in zip(route.get("edges").split(), spans, strict=False)]


def test_each_regions_records_equal_sumos_own(held):
    home = {edge: own.name for own in read_scenario(TWIN).regions for edge in own.edges}
    present, seconds, exits, out = Counter(), Counter(), Counter(), 0
    for way in stays(held.folder / "sumo"):
        for (edge, start, end), following in zip(way, [*way[1:], [None]], strict=True):
            present[home.get(edge)] += start < 720 <= end
            seconds[home.get(edge)] += min(end, 1080) - min(start, 1080)
            leaves = edge in home and end < 1080
            exits[home.get(edge)] += leaves and home.get(following[0]) != home[edge]
            out += leaves and following[0] not in home
    summary = held.summary
    for figures in summary["regions"]:
        rows = held.regions.query(f"region == '{figures['region']}'").set_index("time_s")
        assert rows["n_end_true"][720] == present[figures["region"]] > 20
        assert rows["outflow_true"].sum() / 20 == exits[figures["region"]]
        assert figures["tts_veh_h"] == pytest.approx(seconds[figures["region"]] / 3600)
        assert figures["n_error"] < 0.12
    assert held.region["outflow_true"].sum() / 20 == out
    sums = held.regions.groupby("time_s")["n_true"].sum().to_numpy()
    assert held.region["n_true"].to_numpy() == pytest.approx(sums, abs=0.01)
    assert summary["tts_veh_h"] == pytest.approx(tripinfo_tts(held.folder))
    assert summary["tts_region_veh_h"] == pytest.approx(
        sum(r["tts_veh_h"] for r in summary["regions"])
    )
    assert not summary["signal_violations"] and summary["n_critical"] is None
    assert Counter((g["from"], g["into"]) for g in summary["gates"])["west", "east"] == 3


def test_one_region_has_the_same_traffic_and_the_same_totals(tmp_path):
    runs = []
    for one in (False, True):
        scenario = sumogate.build(SPEC, out=tmp_path / f"city-{one}", one_region=one)
        runs.append(sumogate.run(scenario, "none", out=tmp_path / f"run-{one}", until=540))
    two, one = runs
    assert journeys(two.folder / "sumo/tripinfo.xml") == journeys(one.folder / "sumo/tripinfo.xml")
    for name in ("tts_region_veh_h", "tts_gates_veh_h", "n_highest"):
        assert two.summary[name] == pytest.approx(one.summary[name])
    true = ["n_true", "n_end_true", "outflow_true", "loops_working"]
    assert two.region[true].to_numpy() == pytest.approx(one.region[true].to_numpy())
    assert set(one.regions["region"]) == {"region"} and not (one.folder / "regions.csv").exists()


def test_the_calibrated_shares_are_those_of_the_routes(tmp_path, in_process, monkeypatch):
    moves = []

    def reading(city, folder, end_s, tracker):
        ways = (pairwise([*way, [""]]) for way in stays(folder))
        moves.extend((a[0], b[0]) for way in ways for a, b in way if a[2] < end_s)
        return read_time_spent(city, folder, end_s, tracker)

    monkeypatch.setattr("bridge.records.run_record.read_time_spent", reading)
    scenario = sumogate.build(SPEC, out=tmp_path / "city")
    found = sumogate.calibrate(scenario, seeds=[7, 8, 9], until=900)
    assert found["format"] == 2 and list(found["regions"]) == ["west", "east"]
    west = set(read_scenario(TWIN).regions[0].edges)
    exits = [b for a, b in moves if a in west and b not in west]
    east = found["regions"]["east"]
    passing = sum(east["gate_shares"].values()) + east["ungated_shares"].get("west", 0)
    assert passing == pytest.approx(sum(b.startswith("J") for b in exits) / len(exits), abs=0.005)


def test_a_calibration_follows_renamed_regions_and_not_changed_ones(tmp_path):
    folder = shutil.copytree(TWIN, tmp_path / "city")
    edit(folder / "scenario.toml", '"west"', '"Old Town"', -1)
    stored = json.loads((TWIN / "calibration.json").read_text("utf-8"))["regions"]
    found = load_calibrations(load_city(folder))
    assert [own.set_point for own in found] == [own["set_point"] for own in stored.values()]
    edit(folder / "scenario.toml", '"J3.0-J3.1",', "")
    with pytest.raises(sumogate.InputError, match="the region east changed"):
        load_calibrations(load_city(folder))


def test_a_users_controller_sees_each_region(tmp_path):
    class ShutTheEast:
        def __init__(self, model):
            self.gates, names = model.gates, [own.name for own in model.regions]
            self.shut = (self.gates.into == names.index("east")) & (self.gates.source == 0)

        def flows(self, observation):
            assert observation.accumulations.sum() == observation.accumulation
            assert [len(own.queues) for own in observation.regions] == [7, 7]
            return np.where(self.shut, self.gates.min_flow, self.gates.max_flow)

    run = sumogate.run(TWIN, ShutTheEast, out=tmp_path, until=360, state="truth")
    greens = run.gates.groupby("gate")["green_shown_s"].last()
    borders = {own["gate"] for own in run.summary["gates"] if own["from"] == "west"}
    assert set(greens[greens < 10].index) == borders


@pytest.mark.parametrize("plant", ["sumo", "nfd"])
def test_the_environment_has_each_regions_n_and_an_action_for_each(plant):
    with sumogate.GatingEnv(TWIN, plant, allocation="cap", until=540) as env:
        env.reset(seed=1)
        for _ in range(2):
            vector, _, _, _, info = env.step([1.0, 0.0])
        gates, set_points = env.model.gates, [own.set_point for own in env.model.regions]
    assert env.observation_space.contains(vector) and len(vector) == 5 + 2 * 14
    assert (
        vector[:2] == pytest.approx(info["accumulations"] / set_points)
        and vector[0] > vector[1] > 0
    )
    assert info["flows"] == pytest.approx(np.where(gates.into, gates.min_flow, gates.max_flow))


def test_the_nfd_plant_conserves_vehicles_between_regions():
    def others(seen, _):
        return [[own.other_inflow, own.circulating_flow] for own in seen.regions]

    env = sumogate.GatingEnv(TWIN, "nfd", drain=True, observe=others)
    model, ended, balance = env.model, False, np.zeros(2)
    env.reset(seed=1)
    ratios, leaving = [own.nfd.outflow_ratio for own in model.regions], model.gates.leaving
    while not ended:
        vector, _, ended, _, info = env.step(np.full(14, 0.6))
        finished = vector[:, 1] * ratios * (1 - leaving @ model.shares.gates)
        moved = np.bincount(model.gates.into, info["served"]) - leaving @ info["served"]
        balance += model.period_h * (moved + vector[:, 0] - finished)
        assert balance == pytest.approx(info["accumulations"], abs=0.01)


def test_the_reports_show_each_region(tmp_path, in_process, visit):
    sumogate.compare(TWIN, ["mgc-nl"], seeds=[1], until=540, out=tmp_path)
    figures = {path.stem for path in (tmp_path / "figures").iterdir()}
    assert {"nfd-paths-1", "nfd-paths-2", "accumulation-1", "accumulation-2"} <= figures
    page = visit(tmp_path / "report.html")
    assert picture(page, "canvas.nfd", 0) != picture(page, "canvas.nfd", 1)
    assert "vehicles in west, " in page.locator(".panel output").first.inner_text()


def test_the_map_edits_and_saves_several_outlines(tmp_path, visit):
    folder = sumogate.build(SPEC, out=tmp_path / "city").parent
    page = visit(folder / "map.html")
    page.click("[name=adjust]")
    page.fill("[name=called]", "east")
    assert page.is_disabled("[name=save]")
    page.fill("[name=called]", 'A<"&b')
    with page.expect_download() as download:
        page.click("[name=save]")
    download.value.save_as(file := tmp_path / "drawn.xml")
    path = sumogate.import_scenario(
        folder / "grid.sumocfg", region=file, separate=True, out=tmp_path / "o"
    )
    found, built = read_scenario(path).regions, read_scenario(folder).regions
    assert [own.name for own in found] == ['A<"&b', "east"]
    assert [set(own.edges) for own in found] == [set(own.edges) for own in built]


def test_sumo_gui_draws_each_region_and_changes_nothing(tmp_path, screen):
    runs = [sumogate.run(TWIN, "pi", out=tmp_path / "plain", until=200)]
    runs.append(
        sumogate.run(TWIN, "pi", out=tmp_path / "gui", until=200, record=tmp_path / "a.gif")
    )
    assert runs[0].regions.equals(runs[1].regions) and (tmp_path / "a.gif").exists()


def test_advise_refuses_several_regions(tmp_path, refused):
    assert "has several regions" in refused("advise", TWIN, "--out", tmp_path / "advice")


def test_the_manuals_controller_holds_only_the_gates_from_outside(tmp_path):
    page = (ROOT / "docs/regions.md").read_text("utf-8")
    (tmp_path / "outer.py").write_text(page.split("```python\n")[1].partition("```")[0], "utf-8")
    name, low = f"{tmp_path / 'outer.py'}:Outer", {"west.set_point": 2, "east.set_point": 2}
    run = sumogate.run(TWIN, name, out=tmp_path / "run", until=360, settings=low)
    greens = run.gates.groupby("gate")["green_shown_s"].last()
    outer = {own["gate"] for own in run.summary["gates"] if own["from"] is None}
    assert set(greens[greens < 10].index) == outer
