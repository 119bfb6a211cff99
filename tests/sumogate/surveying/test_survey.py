import json

import numpy as np
import pytest
from helpers import picture
from towns import EASTWARD, configure, traffic, with_streets

import sumogate
from networks.scenario_file import read_scenario
from networks.sumo_files.binaries import call
from sumogate.scenarios.loading import load_city
from sumogate.surveying.congestion import Congestion

pytestmark = pytest.mark.usefixtures("in_process")
NAME = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def surveyed(tiny, tmp_path_factory):
    out = tmp_path_factory.mktemp("survey")
    return sumogate.survey(tiny, out=out, scale=1.5, until=1260), out


def test_the_jammed_centre_is_the_first_region_and_its_figures_are_the_runs(
    tiny, surveyed, tmp_path
):
    found, out = surveyed
    region = set((out / "region-1.txt").read_text().replace("edge:", "").split())
    centre = set(read_scenario(tiny).region.edges)
    assert found["congested"] and len(region & centre) / len(region | centre) >= 0.8
    assert found["regions"][0]["jam"] == "full region"
    run = sumogate.run(tiny, "none", out=tmp_path, scale=1.5, until=1260)
    assert found["tts_veh_h"] == pytest.approx(run.summary["tts_veh_h"])


def test_a_quiet_town_is_told_so_and_still_gets_a_region(tmp_path):
    config = configure(tmp_path / "own", traffic(gap=20))
    found = sumogate.survey(config, out=tmp_path / "survey")
    assert not found["congested"] and "does not congest" in found["answer"][0]
    busy = sumogate.survey(config, out=tmp_path / "busy", scale=1.5 * found["congests_at_scale"])
    assert busy["congested"]
    assert f".sumocfg --scale {busy['scale']:g} " in (tmp_path / "busy/report.html").read_text(
        "utf-8"
    )
    city = load_city(sumogate.import_scenario(config, region="auto", out=tmp_path / "city"))
    assert len(city.scenario.gates) == len(found["regions"][0]["gates"]) > 0


@pytest.mark.parametrize(
    ("demand", "unset", "said"),
    [("", False, "No vehicle drives"), (traffic(), True, "no traffic signals")],
)
def test_no_demand_or_no_signals_gets_a_plain_answer(tmp_path, cli, demand, unset, said):
    config = configure(tmp_path / "own", demand)
    if unset:
        arguments = ["-s", "net.xml", "-o", "net.xml", "--tls.unset", "A0,A1,B0,B1"]
        call("netconvert", arguments, config.parent)
    code, out, _ = cli("survey", config, "--out", tmp_path / "survey")
    assert code == 0 and said in out
    assert json.loads((tmp_path / "survey/survey.json").read_text("utf-8"))["regions"] == []
    code, _, error = cli("import", config, "--region", "auto", "--out", tmp_path / "city")
    assert code == 2 and said in error


def test_the_map_pans_zooms_tells_and_moves_in_time(surveyed, visit):
    page = visit(surveyed[1] / "report.html")
    seen = [picture(page)]
    page.locator("input[type=range]").fill("0")
    seen.append(picture(page))
    x, y = page.evaluate(_PIXEL, 3)
    page.mouse.move(x, y)
    assert "% full" in page.locator(".tip").inner_text()
    page.mouse.wheel(0, -300)
    seen.append(picture(page))
    page.mouse.down()
    page.mouse.move(x + 80, y + 30)
    page.mouse.up()
    assert len({*seen, picture(page)}) == 4


_PIXEL = """(road) => {
    const map = document.querySelector(".map").streetMap, [a, b, c, d] = map.roads.boxes[road];
    const box = map.panels[0].canvas.getBoundingClientRect();
    const [x, y] = map.view.pixel((a + c) / 2, (b + d) / 2);
    return [box.left + x, box.top + y];
}"""
_PLACE = """([x, y]) => {
    const map = document.querySelector(".map").streetMap, [x0, y0] = map.roads.origin;
    const box = map.panels[0].canvas.getBoundingClientRect();
    const [left, top] = map.view.pixel(x - x0, y - y0);
    return [box.left + left, box.top + top];
}"""


def test_a_drawn_outline_is_imported_and_names_stay_text(tmp_path, visit):
    config = configure(tmp_path / NAME, traffic(gap=4, ways=[EASTWARD]))
    with_streets(config, {"left0A0": NAME, "A0A1": "Quay"})
    found = sumogate.survey(config, out=tmp_path / "survey")
    assert found["bottlenecks"][0]["junction"] == "A0" and " at Quay" in found["answer"][1]
    page = visit(tmp_path / "survey/report.html")
    assert f"{NAME} at Quay (A0)" in page.locator("table").first.inner_text()
    assert NAME in page.locator("h1").inner_text() and not page.locator("img[src=x]").count()
    page.click("button[name=all]")
    page.click("button[name=draw]")
    for corner in ((130, 130), (320, 130), (320, 320), (130, 320)):
        page.mouse.click(*page.evaluate(_PLACE, corner))
    with page.expect_download() as download:
        page.click("button[name=save]")
    download.value.save_as(outline := tmp_path / "drawn.xml")
    scenario = sumogate.import_scenario(config, region=outline, out=tmp_path / "city")
    assert len(read_scenario(scenario).region.edges) == 8
    page = visit(tmp_path / "city/map.html")
    page.mouse.move(*page.evaluate(_PLACE, (143, 148.4)))
    assert "stores" in page.locator(".tip").inner_text()


def test_two_peaks_are_two_spells_and_a_lull_parts_none():
    congested = np.isin(np.arange(20), [1, 2, 4, 15, 16])
    found = Congestion(None, None, None, None, congested, None).spells(np.full(20, 180.0))
    assert found == [[180, 900], [2700, 3060]]
