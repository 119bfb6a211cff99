import xml.etree.ElementTree as ET

import numpy as np
import pytest
from helpers import edit, picture, trips
from towns import EASTWARD, EW, NORTHWARD, RED, amber, configure, imported, program, traffic

import sumogate
from bridge.records.edge_counts import Streets
from networks.sumo_files.binaries import call


def test_emissions_are_sumos_own_and_change_nothing(tiny, tmp_path):
    run, plain = (
        sumogate.run(tiny, "none", out=tmp_path / str(on), until=360, scale=2, emissions=on)
        for on in (True, False)
    )
    found, out = run.summary, tmp_path / "steps.xml"
    call("sumo", ["-c", str(run.folder / "sumo/run.sumocfg"), "--emission-output", str(out)])
    steps = [own.attrib for own in ET.parse(out).iter("vehicle")]
    region = {lane for own in steps if (lane := own["lane"])[0] == "J" and "-J" in lane}
    for gas, name in (("co2", "CO2"), ("nox", "NOx"), ("fuel", "fuel")):
        assert found[f"{gas}_kg"] == pytest.approx(
            sum(float(s[name]) for s in steps) / 1e6, rel=0.005
        )
    inside = sum(float(own["CO2"]) for own in steps if own["lane"] in region) / 1e6
    assert inside < found["co2_region_kg"] < 1.35 * inside  # with its junctions
    assert found["tts_veh_h"] == plain.summary["tts_veh_h"] and "co2_kg" not in plain.summary
    assert not list(plain.folder.rglob("emissions*")) and found["co2_uncounted_kg"] > 0
    assert "Emissions (kg)" in sumogate.report(run.folder).read_text("utf-8")


def test_classes_add_up_and_people_are_counted(tmp_path):
    stop = '<stop busStop="{}" duration="20"/>'
    demand = (
        '<vType id="b" vClass="bus"/>'
        + traffic(300)
        + f'<vehicle id="line" type="b" depart="5" line="9"><route edges="{EASTWARD}"/>'
        + stop.format("west")
        + stop.format("east")
        + '</vehicle><person id="rider" depart="5" departPos="50">'
        '<ride from="left0A0" busStop="east" lines="9"/></person>'
        '<person id="missed" depart="5" departPos="50">'
        '<ride from="left0A0" busStop="east" lines="7"/></person>'
        '<person id="walker" depart="6"><walk edges="left0A0 A0B0"/>'
        '<stop edge="A0B0" duration="99"/></person>'
        f'<vehicle id="full" type="b" depart="7" personNumber="30">'
        f'<route edges="{NORTHWARD}"/></vehicle>'
        f'<vehicle id="empty" type="b" depart="30"><route edges="{NORTHWARD}"/></vehicle>'
    )
    stops = "".join(
        f'<busStop id="{name}" lane="{edge}_0" startPos="40" endPos="60"/>'
        for name, edge in (("west", "left0A0"), ("east", "B0right0"))
    )
    city = imported(configure(tmp_path / "own", demand, stops))
    edit(city / "scenario.toml", "bus_passengers = 0.0", "bus_passengers = 12")
    found = sumogate.run(city, "none", out=tmp_path / "run").summary
    log = tmp_path / "run/sumo/tripinfo.xml"
    took = {own["id"]: float(own["duration"]) + float(own["departDelay"]) for own in trips(log)}
    buses = [
        float(own["duration"]) + float(own["departDelay"])
        for own in trips(log)
        if own["vType"] == "b"
    ]
    bus, cars = found["classes"]
    assert (bus["class"], bus["trips"]) == ("bus", 3) and bus["tts_veh_h"] == pytest.approx(
        sum(buses) / 3600
    )
    assert bus["tts_veh_h"] + cars["tts_veh_h"] == pytest.approx(found["tts_veh_h"])
    ride, walk = (
        ET.parse(log).find(f".//{tag}").attrib for tag in ("ride[@vehicle='line']", "walk")
    )
    assert found["persons_stranded"] == 1
    riding = (
        float(ride["duration"])
        + float(ride["waitingTime"])
        + 30 * took["full"]
        + 12 * took["empty"]
    )
    assert found["person_riding_h"] == pytest.approx(riding / 3600)
    assert found["person_h"] == pytest.approx(
        found["tts_veh_h"] + (riding + float(walk["duration"])) / 3600
    )


@pytest.mark.usefixtures("in_process")
def test_the_replay_moves_two_controllers_side_by_side_with_no_network(tiny, tmp_path, visit):
    study = sumogate.compare(tiny, ["mgc-nl", "none"], [1], until=720, out=tmp_path, emissions=True)
    assert {"co2_gates_kg", "person_h"} <= {*study.differences()["metric"]}
    page = visit(tmp_path / "report.html")
    assert [own[:4] for own in page.locator(".panel > b").all_inner_texts()] == ["none", "mgc-"]
    seen = set()
    for time_s in ("0", "540"):
        page.locator("input[type=range]").fill(time_s)
        seen |= {
            picture(page, f"canvas.{kind}", side) for kind in ("streets", "nfd") for side in (0, 1)
        }
    n = sumogate.RunResult.load(tmp_path / study.runs["folder"][0]).region["n_estimated"][3]
    assert len(seen) >= 7 and page.locator(".panel output").nth(1).inner_text().startswith(
        f"{n:.0f} veh"
    )


def test_a_drained_run_counts_exhaust_and_walkers_past_the_configurations_end(tmp_path):
    walk = '<person id="p" depart="100"><walk edges="left0A0 A0B0 B0right0"/></person>'
    found = []
    for end in (120, None):
        city = imported(
            configure(tmp_path / str(end) / "own", traffic(120, 3) + walk, options={"end": end})
        )
        run = sumogate.run(city, "none", out=tmp_path / f"run{end}", drain=True, emissions=True)
        found.append([run.summary[name] for name in ("co2_kg", "person_walking_h", "tts_veh_h")])
    assert found[0] == pytest.approx(found[1])


def test_the_streets_hold_all_the_time_spent_even_in_a_short_last_frame(uncontrolled):
    streets = Streets.load(uncontrolled.folder / "streets.npz")
    present = (streets.vehicles + streets.waiting).sum(axis=1)
    assert streets.spans_s @ present / 3600 == pytest.approx(
        uncontrolled.summary["tts_veh_h"], rel=1e-4
    )
    assert streets.spans_s[-1] == 60 and present[-1] > 0.8 * present[-2]


def test_means_count_what_unfinished_trips_have_lost_and_no_more(tmp_path):
    shut = program("shut", "static", [(300, RED), (30, EW), (3, amber(EW))], signal="B0")
    walk = '<walk edges="left0A0" arrivalPos="120"/>'
    drivers = '<personTrip from="right0B0" to="B0A0" modes="car"/>'
    demand = (
        '<vType id="DEFAULT_VEHTYPE" speedDev="0"/><vType id="b" vClass="bus"/>'
        f'<vehicle id="bus" type="b" depart="0"><route edges="{EASTWARD}"/></vehicle>'
        f'<personFlow id="w" begin="0" end="200" period="20">{walk}</personFlow>'
        f'<personFlow id="d" begin="0" end="200" period="5">{drivers}</personFlow>'
    )
    city = imported(configure(tmp_path / "own", demand, shut))
    found = sumogate.run(city, "none", out=tmp_path / "run", until=200).summary
    log = tmp_path / "run/sumo/tripinfo.xml"
    ended = [
        float(w.get("timeLoss")) for w in ET.parse(log).iter("walk") if w.get("arrival") != "-1"
    ]
    assert 0 < len(ended) < 10 and found["walk_delay_s"] == pytest.approx(np.mean(ended))
    lost = {t["id"]: float(t["timeLoss"]) + float(t["departDelay"]) for t in trips(log)}
    assert found["trips_unfinished"] == len(lost) == 41
    assert found["delay_per_trip_s"] == pytest.approx(np.mean([*lost.values()]))
    assert found["bus_delay_s"] == lost.pop("bus") > 100
    (gate,) = [gate for gate in found["gates"] if gate["vehicles"] == 40]
    assert gate["delay_mean_s"] == pytest.approx(np.mean([*lost.values()]), abs=0.5)
    assert found["person_riding_h"] == 0  # a driver who waits to be inserted is counted once
