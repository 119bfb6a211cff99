import json
import shutil
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import sumolib
from helpers import ROOT, plain_sumo
from street_maps import AVENUES, LONDON, STREETS, box, degrees, node, town_xml, write_town

import sumogate
from networks.city import open_city
from networks.provenance import provenance
from networks.scenario_file import read_scenario
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network
from networks.sumo_files.sumocfg import read_options
from sumogate.mapping.streets import first_draft

SAID = ("plans are generated", "demand is invented", "© OpenStreetMap contributors")


def summary(folder):
    return json.loads((folder / "map.json").read_text("utf-8"))


def test_names_and_turn_restrictions_are_kept(mapped):
    net = sumolib.net.readNet(str(mapped.with_name("city.net.xml")))
    assert {edge.getName() for edge in net.getEdges()} == {*STREETS, *AVENUES}
    assert len(net.getTrafficLights()) == 9
    turns = {
        edge.getFromNode().getID(): {onward.getToNode().getID() for onward in edge.getOutgoing()}
        for edge in net.getNode(str(node(1, 1))).getIncoming()
    }
    assert turns[str(node(0, 1))] == {str(node(2, 1)), str(node(1, 0))}
    assert len(turns[str(node(2, 1))]) == 3


def test_plain_sumo_runs_a_peak_that_overloads_the_town(mapped, tmp_path):
    config = shutil.copytree(mapped.parent, tmp_path / "copy") / mapped.name
    found, trips = summary(mapped.parent), plain_sumo(config, tmp_path / "trips.xml")
    assert len(trips) == found["trips"] == pytest.approx(found["peak_veh_h"] / 2, abs=2)
    wanted_s = np.array([float(own["depart"]) - float(own["departDelay"]) for own in trips])
    took_s = np.array([float(own["duration"]) + float(own["departDelay"]) for own in trips])
    early, late = took_s[wanted_s < 400], took_s[(wanted_s > 1500) & (wanted_s < 1800)]
    assert late.mean() > 1.5 * early.mean()  # only a part of each trip is in the centre
    assert all(float(own["arrival"]) > 0 for own in trips)
    (chosen,) = (own for own in found["trials"] if own["veh_h"] == found["peak_veh_h"])
    assert 0 <= chosen["empty_at_s"] - max(float(own["arrival"]) for own in trips) < 60
    assert "just overloads" in found["answer"][1]
    assert any(int(own["rerouteNo"]) > 1 for own in trips)
    assert found["locks"] == [] and found["light_trips_left"] == 0


def test_a_box_an_outline_and_the_side(tmp_path, cli):
    path, corners = write_town(tmp_path), (-30, -30, 150, 30)
    ring = [degrees(corners[i], corners[j]) for i, j in ((0, 1), (2, 1), (2, 3), (0, 3), (0, 1))]
    (tmp_path / "area.json").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
    areas = {
        "box": ["--bbox", box(*corners), "--side", "Left"],
        "outline": ["--outline", tmp_path / "area.json"],
    }
    for name, area in areas.items():
        code, said, _ = cli("map", path, *area, "--demand", 600, "--out", tmp_path / name)
        assert code == 0 and "2 signals" in said and "300 trips" in said
        assert read_network(tmp_path / name / "city.net.xml").left_hand == (name == "box")
    london = sumogate.import_map(write_town(tmp_path, origin=LONDON), demand=60, out=tmp_path / "l")
    assert read_network(london.with_name("city.net.xml")).left_hand


def test_a_network_keeps_its_plans_and_a_junction_that_locks_is_named(mapped, tmp_path):
    tree = ET.parse(mapped.with_name("city.net.xml"))
    del tree.getroot().attrib["provenance"]
    for phase in tree.find(f"tlLogic[@id='{node(0, 1)}']"):
        phase.set("state", "rrr" + phase.get("state")[3:])
    tree.write(tmp_path / "own.net.xml", "utf-16")
    area = list(map(float, box(-30, -30, 150, 150).split(",")))
    out = sumogate.import_map(tmp_path / "own.net.xml", bbox=area, demand=60, out=tmp_path / "out")
    found = summary(out.parent)
    (lock,) = found["locks"]
    assert (lock["junction"], lock["name"]) == (str(node(0, 1)), "1st Avenue at Königstraße")
    assert lock["lon_lat"] == pytest.approx(degrees(0, 120), abs=1e-4)
    assert found["edges"] == 24 and "plans" not in found["provenance"]
    assert "1st Avenue at Königstraße" in out.with_name("report.html").read_text("utf-8")


def test_later_reports_say_what_is_invented(mapped, tmp_path, in_process):
    sumogate.survey(mapped, until=60, out=tmp_path / "survey")
    city = sumogate.import_scenario(mapped, bbox=(100, 100, 380, 380), out=tmp_path / "city").parent
    sumogate.report(sumogate.run(city, "none", until=60, scale=0.5, out=tmp_path / "run").folder)
    sumogate.compare(city, ["none"], [1], until=60, out=tmp_path / "compare")
    reports = [tmp_path / name / "report.html" for name in ("survey", "run", "compare")]
    for page in (mapped.with_name("report.html"), city / "map.html", *reports):
        assert [words for words in SAID if words not in page.read_text("utf-8")] == [], page
    (city / "inputs/city.rou.xml").write_text("<routes/>")
    said = open_city(read_scenario(city)).provenance
    assert [words in said for words in SAID] == [True, False, True]


def test_a_stored_city_keeps_its_provenance_when_its_network_is_edited(tmp_path):
    folder = shutil.copytree(ROOT / "tests/stored/format-1/from-map", tmp_path / "map")
    call("netconvert", ["-s", "city.net.xml", "-o", "city.net.xml"], folder)
    said = provenance(read_options(folder / "city.sumocfg"), folder)
    assert said == summary(folder)["provenance"] and all(words in said for words in SAID)


def test_a_large_area_gets_a_warning_and_a_smaller_box(tmp_path):
    path = write_town(tmp_path, extra=[([(0, 0), (1.5e5, 0)], {})])
    with pytest.warns(UserWarning, match=r"153 km of streets.*--bbox=-122\.6"):
        first_draft(path, None, "auto", tmp_path)


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("", [], "is empty"),
        ("<html>Not found</html>", [], "no OpenStreetMap extract"),
        (town_xml()[:-300], [], "damaged or cut short"),
        ('<osm version="0.6"/>', [], "no street for cars"),
        ('<net version="1.20"><edge', [], "not valid XML"),
        (town_xml(signals=False), [], "no junction with traffic signals"),
        (
            town_xml(),
            ["--bbox=8.5,47.3,8.6,47.4"],
            "outside the map, which spans -122.6815,45.5189",
        ),
        (town_xml(), ["--bbox", box(20, 20, 100, 100)], "no street for cars in that area"),
        (town_xml(), ["--bbox", box(200, 0, 0, 200)], "wrong order"),
        (town_xml(), ["--bbox", "45.51,-122.69,45.53,-122.67"], "longitude first"),
        (town_xml(LONDON), ["--bbox", "51.5,-0.13,51.52,-0.11"], "longitude first"),
        (town_xml(), ["--bbox", "1,2,3"], "Give four"),
        (town_xml(), ["--demand", "-5"], "demand is -5"),
        (town_xml(), ["--demand", "500", "--counts", "c.csv"], "Keep one"),
        (town_xml(extra=[([(0, 0), (3e5, 0)], {})]), [], "too large to simulate, with 303 km"),
    ],
    ids=lambda own: own[:30] if isinstance(own, str) else "",
)
def test_bad_input_leaves_nothing(tmp_path, refused, text, options, said):
    (tmp_path / "town.osm").write_text(text, "utf-8")
    assert said in refused("map", tmp_path / "town.osm", *options, "--out", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_nothing_of_the_users_is_replaced(mapped, tmp_path, refused):
    own = shutil.copy(mapped.with_name("city.net.xml"), tmp_path)
    assert "your own city.net.xml" in refused("map", own, "--out", tmp_path, "--force")
    assert "--force" in refused("map", write_town(tmp_path), "--out", tmp_path)
    assert (tmp_path / "city.net.xml").read_bytes() == mapped.with_name("city.net.xml").read_bytes()
