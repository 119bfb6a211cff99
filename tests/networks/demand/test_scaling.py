"""--scale multiplies cars and people, keeps each with the other, and spares timetables."""

import xml.etree.ElementTree as ET
from collections import Counter

import pytest
from helpers import trips
from towns import EASTWARD, WAYS, configure, imported, traffic

import sumogate
from networks.demand.scaling import scale_demand
from networks.sumo_files.binaries import call

HALT = '<busStop id="s" lane="A0B0_0" startPos="40" endPos="60"/>'


def scaled(folder, demand, scale):
    """SUMO's trip output for the edited files."""
    config = configure(folder, demand, HALT)
    options = {"route-files": "demand.xml", "additional-files": "more.xml"}
    scale_demand(options, folder, scale)
    arguments = ["--scale", options["scale"], "--end", "2000", "--tripinfo-output", "t.xml"]
    call("sumo", ["-c", config.name, *arguments, "--tripinfo-output.write-unfinished"], folder)
    return folder / "t.xml"


LINE = '<flow id="L" begin="0" end="600" period="120" {}>'
LINE += f'<route edges="{EASTWARD}">{{}}</route></flow>'
TIMETABLES = {
    "a class": '<vType id="b" vClass="bus"/>' + LINE.format('type="b"', ""),
    "a line of the default type": LINE.format('line="7"', ""),
    "stops, with a shared type": LINE.format('type="car"', '<stop busStop="s" duration="5"/>'),
    "a shared distribution": LINE.format('type="mix" line="7"', ""),
}


@pytest.mark.parametrize("scale", [0.5, 2.8])
@pytest.mark.parametrize("form", TIMETABLES)
def test_timetables_are_spared(tmp_path, form, scale):
    types = '<vTypeDistribution id="mix"><vType id="car"/><vType id="van"/></vTypeDistribution>'
    cars = traffic(600, 60, ways=WAYS[1:2], more='type="mix"')
    cars += traffic(600, 60, ways=WAYS[2:3], name="g")
    listed = trips(scaled(tmp_path, types + TIMETABLES[form] + cars, scale))
    due = [float(t["depart"]) - float(t["departDelay"]) for t in listed if t["id"][0] == "L"]
    assert sorted(due) == [0, 120, 240, 360, 480]
    assert len(listed) - 5 == pytest.approx(20 * scale, abs=2)


def each(pattern):
    """Twenty of them, on the four ways in turn."""
    ways = [way.split() for way in WAYS * 5]
    return "".join(
        pattern.format(i=i, t=30 * i, way=" ".join(way), ends=f'from="{way[0]}" to="{way[-1]}"')
        for i, way in enumerate(ways)
    )


def car(depart, name="c{i}", more="", stop=""):
    return f'<vehicle id="{name}" depart="{depart}" {more}><route edges="{{way}}"/>{stop}</vehicle>'


def rider(lines, depart="{t}", tag="person", stage="ride"):
    return f'<{tag} id="p{{i}}" depart="{depart}"><{stage} {{ends}} lines="{lines}"/></{tag}>'


PARTIES = {
    "own cars": car("triggered") + rider("c{i}"),
    "cars by line": car("triggered", more='line="l{i}"') + rider("l{i}"),
    "a pool of cars": car("triggered", more='line="pool"') + rider("pool"),
    "a person trip's given car": car("triggered", "p{i}_0")
    + '<person id="p{i}" depart="{t}"><personTrip {ends} modes="car"/></person>',
    "a person trip": '<person id="p{i}" depart="{t}"><personTrip {ends} modes="car"/></person>',
    "triggered persons": car("{t}") + rider("c{i}", "triggered"),
    "a triggered flow of one": car("{t}")
    + '<personFlow id="p{i}" begin="triggered" number="1"><ride {ends} lines="c{i}"/></personFlow>',
    "containers": '<vType id="t{i}" containerCapacity="1"/>'
    + car("containerTriggered", more='type="t{i}"')
    + rider("c{i}", tag="container", stage="transport"),
}


@pytest.mark.parametrize("scale", [0.5, 2.25])
@pytest.mark.parametrize("form", PARTIES)
def test_each_traveller_keeps_a_vehicle_of_their_own(tmp_path, form, scale):
    log = scaled(tmp_path, each(PARTIES[form]) + traffic(900, 30, 600, WAYS[:2]), scale)
    stages = [stage for stage in ET.parse(log).iter() if stage.tag in ("ride", "transport")]
    assert len({s.get("vehicle") for s in stages if s.get("arrival") != "-1"}) == len(stages)
    assert len(stages) == 20 * scale
    ways = Counter(t["departLane"] for t in trips(log) if t["id"][0] != "f")
    assert ways.total() == len(stages) and (len(ways) == 4 or form == "a person trip")
    assert sum(t["id"][0] == "f" for t in trips(log)) == pytest.approx(20 * scale, abs=1)


def test_a_stop_waits_for_the_copy_of_its_passenger_and_a_bus_keeps_its_own(tmp_path):
    stop = '<stop edge="left0A0" triggered="person" parking="true" expected="p{i}"/>'
    pair = car("{t}", more="{more}", stop=stop) + rider("c{i}").replace(">", ' departPos="140">', 1)
    demand = "".join(
        pair.format(i=i, t=40 * i, way=EASTWARD, ends='from="left0A0" to="B0right0"', more=more)
        for i, more in enumerate(["", 'line="7"'] * 4)
    )
    for scale in (0.25, 2):
        listed = trips(scaled(tmp_path / str(scale), demand, scale))
        assert [t["vaporized"] for t in listed] == [""] * int(4 + 4 * scale)


def test_cars_that_alternate_with_buses_or_have_the_ids_of_copies_get_their_scale(tmp_path):
    way, lines = 'from="left0A0" to="B0right0"', ("", 'line="7"')
    demand = "".join(f'<trip id="{t}" depart="{9 * t}" {way} {lines[t % 2]}/>' for t in range(40))
    odd = Counter(int(t["id"]) % 2 for t in trips(scaled(tmp_path / "a", demand, 0.5)))
    assert odd == {0: 10, 1: 20}
    demand = "".join(f'<trip id="{name}" depart="0" {way}/>' for name in ("a", "a.1"))
    assert len(trips(scaled(tmp_path / "b", demand, 2))) == 4


def test_flows_of_a_saved_state_cannot_be_thinned(tmp_path):
    config = configure(tmp_path / "own", traffic())
    saving = ["--save-state.times", "99", "--save-state.files", "s.xml", "--end", "100"]
    call("sumo", ["-c", config.name, *saving], config.parent)
    scenario = imported(configure(tmp_path / "own", traffic(), options={"load-state": "s.xml"}))
    with pytest.raises(sumogate.InputError, match="load-state holds flows"):
        sumogate.run(scenario, "none", out=tmp_path / "run", scale=0.5)
