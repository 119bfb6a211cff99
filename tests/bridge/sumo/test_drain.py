"""--drain with persons and containers: the vehicles of a run that is cut off, and no others."""

import xml.etree.ElementTree as ET

import pytest
from helpers import trips
from towns import EASTWARD, configure, imported, traffic

import sumogate

ROUTE = f'<route edges="{EASTWARD}"/>'
CAR_TRIP = '<personTrip from="left0A0" to="B0right0" modes="car"/>'
WALK = '<walk edges="left0A0" arrivalPos="1"/>'
CARRY = '<tranship edges="left0A0" departPos="40" arrivalPos="1"/>'
ERRAND = '<stop edge="left0A0" endPos="140" duration="2500"/>'
UNTIL = 290


def ride(line, tag="ride"):
    return f'<{tag} from="left0A0" to="B0right0" lines="{line}"/>'


def each(pattern):
    """Twenty of them, one every 30 s."""
    return "".join(pattern.format(i=i, t=30 * i) for i in range(20))


def car(depart, more="", inside=""):
    return f'<vehicle id="c{{i}}" depart="{depart}" {more}>{ROUTE}{inside}</vehicle>'


def person(*stages, depart="{t}", tag="person", at=40):
    return f'<{tag} id="p{{i}}" depart="{depart}" departPos="{at}">{"".join(stages)}</{tag}>'


def flow(times, name="p"):
    return f'<personFlow id="{name}" {times}>{CAR_TRIP}</personFlow>'


LOAD = ride("c{i}", "transport")
ROOMY = '<vType id="DEFAULT_VEHTYPE" containerCapacity="2"/>'
# The demand, and how many vehicles it starts within 290 s. Nine walkers reach their cars by then.
DEMANDS = {
    "period": (flow('begin="0" end="720" period="30"'), 10),
    "number": (flow('number="24"'), 10),
    "period and number": (flow('begin="0" period="30" number="24"'), 10),
    "an interval": ('<interval begin="0" end="720">' + flow('number="24"') + "</interval>", 10),
    "random flows": (
        flow('end="720" probability="0.03"') + flow('end="720" period="exp(0.03)"', "q"),
        None,
    ),
    "own cars": (each(car("triggered") + person(WALK, ride("c{i}"))), 9),
    "cars by line": (each(car("triggered", 'line="l{i}"') + person(WALK, ride("l{i}"))), 9),
    "a walk, then a car trip": (each(person(WALK, '<personTrip to="B0right0" modes="car"/>')), 9),
    "a triggered flow": (
        f'<flow id="c" begin="triggered" number="20">{ROUTE}</flow>' + each(person(ride("c.{i}"))),
        10,
    ),
    "triggered persons": (each(car("{t}") + person(ride("c{i}"), depart="triggered")), 10),
    "a triggered person flow": (
        each(
            car("{t}")
            + f'<personFlow id="p{{i}}" begin="triggered" number="2">{ride("c{i}")}</personFlow>'
        ),
        10,
    ),
    "triggered containers": (
        ROOMY + each(car("{t}") + person(LOAD, depart="triggered", tag="container")),
        10,
    ),
    "called by containers": (
        ROOMY + each(car("containerTriggered") + person(CARRY, LOAD, tag="container")),
        9,
    ),
    "a stop for a late person": (
        car(0, inside='<stop edge="left0A0" triggered="person"/>').format(i=0)
        + person(ride("c0"), depart=400).format(i=0),
        1,
    ),
    "a stop for a long errand": (
        car(0, inside='<stop edge="left0A0" triggered="person" parking="true"/>').format(i=0)
        + person(ERRAND, ride("c0"), at=140).format(i=0, t=0),
        1,
    ),
    "a late split": (
        '<vehicle id="rear" depart="split"><route edges="A0B0 B0right0"/></vehicle>'
        + car(280, inside='<stop edge="A0B0" duration="9" split="rear"/>').format(i=0),
        1,
    ),
    "taxis": (
        '<vType id="taxi" vClass="taxi"><param key="has.taxi.device" value="true"/></vType>'
        '<trip id="t" type="taxi" depart="0" from="A0B0" to="A0B0"/>'
        + each(person('<ride from="A0B0" to="B1A1" lines="taxi"/>')),
        1,
    ),
}


def started(run):
    rows = trips(run.folder / "sumo/tripinfo.xml")
    return {
        (t["id"], t["depart"]) for t in rows if t["depart"] != "-1" and t["vaporized"] != "traci"
    }


@pytest.mark.parametrize("form", DEMANDS)
def test_a_drained_run_starts_exactly_the_vehicles_of_a_cut_one(tmp_path, form):
    demand, expected = DEMANDS[form]
    scenario = imported(configure(tmp_path / "own", demand))
    backend = "traci" if form == "own cars" else "libsumo"
    cut, drained = (
        sumogate.run(scenario, "none", out=tmp_path / str(d), until=UNTIL, drain=d, backend=backend)
        for d in (False, True)
    )
    assert started(drained) == started(cut)
    assert len(started(cut)) == expected if expected else len(started(cut)) > 10
    assert cut.summary["tts_waiting_veh_h"] < 40 / 3600  # a car that is not called does not wait
    summary = drained.summary
    assert summary["trips_completed"] == len(started(cut)) - (form == "taxis")
    assert (summary["ended_by"], summary["trips_unfinished"]) == ("empty", 0)
    assert summary["persons_stranded"] == 0
    if form == "a stop for a long errand":
        assert summary["person_riding_h"] == 0 and summary["tts_veh_h"] > 2500 / 3600


def test_walkers_who_set_out_before_the_limit_arrive_and_no_others_do(tmp_path):
    walk = '<walk from="left0A0" to="A0B0"/>'
    walkers = f'<personFlow id="p" end="720" period="30">{walk}</personFlow>'
    config = configure(tmp_path / "own", traffic(100, 50) + walkers)
    run = sumogate.run(imported(config), "none", out=tmp_path / "run", until=UNTIL, drain=True)
    walks = ET.parse(run.folder / "sumo/tripinfo.xml").iter("walk")
    ended = [float(walk.get("depart")) for walk in walks if walk.get("arrival") != "-1"]
    assert sorted(ended) == [*range(0, UNTIL, 30)]
