import warnings
from collections import Counter
from itertools import pairwise

import pandas as pd
import pytest
from towns import EW, NS, RED, WAYS, amber, configure, imported, program, traffic

import sumogate
from networks.demand.turn_flows import START
from networks.regions.gate_finder import find_gates
from networks.regions.gate_storage import better_outline
from networks.scenario_file import read_scenario
from networks.signals.schedules import read_signals
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network


def test_short_gates_are_named_with_an_outline_that_does_better(tmp_path):
    """Signals 60 m apart around the centre, and long roads outside those."""
    shape = "--grid --grid.number 4 --grid.length 60 --grid.attach-length 400 --no-turnarounds"
    call("netgenerate", [*shape.split(), "-j", "traffic_light", "-o", "net.xml"], tmp_path)
    ends = [(f"left{i}A{i}", f"D{i}right{i}") for i in range(4)]
    ends += [(f"bottom{i}{c}0", f"{c}3top{i}") for i, c in enumerate("ABCD")]
    flows = "".join(f'<flow id="{a}" from="{a}" to="{b}" end="99" number="9"/>' for a, b in ends)
    (tmp_path / "cars.xml").write_text(f"<routes>{flows}</routes>")
    config = tmp_path / "c.sumocfg"
    config.write_text('<configuration><n value="net.xml"/><r value="cars.xml"/></configuration>')
    with pytest.warns(UserWarning) as notes:
        sumogate.import_scenario(config, bbox=(450, 450, 530, 530), out=tmp_path / "tight")
    said = " ".join(str(note.message) for note in notes)
    assert "Too little storage" in said and "blocks A1 from 6" in said and "further out" in said
    assert max(len(str(note.message).replace(str(tmp_path), "")) for note in notes) < 200
    listed = pd.read_csv(tmp_path / "tight/gate-storage.csv")
    assert len(listed) == 8 and listed["storage_veh"].max() < 10
    with warnings.catch_warnings(action="error", category=UserWarning):
        region = tmp_path / "tight/better-region.txt"
        better = sumogate.import_scenario(config, region=region, out=tmp_path / "wide")
    assert min(gate.storage_veh for gate in read_scenario(better).gates) > 40


def test_no_outline_is_better_for_taking_in_the_roads_on_which_trips_start(tmp_path):
    """Just one road is long enough to enter a wider outline, and it has room for a queue."""
    shape = "--grid --grid.number 2 --grid.length 90 --grid.attach-length 50 --no-turnarounds"
    call("netgenerate", [*shape.split(), "-j", "traffic_light", "-o", "short.xml"], tmp_path)
    (tmp_path / "far.xml").write_text('<nodes><node id="left0" x="-900" y="50"/></nodes>')
    call("netconvert", ["-s", "short.xml", "-n", "far.xml", "-o", "net.xml"], tmp_path)
    network = read_network(tmp_path / "net.xml")
    signals = read_signals({"net-file": "net.xml"}, tmp_path, 0)
    turns = Counter(way for roads in WAYS for way in pairwise([START, *roads.split()]))
    turns.update({(edge, "A1B1"): 9 for edge in ("bottom1B0", "right1B1")})
    square = {name for name in network.edges if name.isupper()}
    perimeter = find_gates(network, signals, square, turns)
    assert better_outline(network, signals, turns, perimeter) is None


@pytest.mark.parametrize(
    ("logic", "reason"),
    [
        ('<tlLogic id="A0" programID="off" type="static"/>', "program is off"),
        (program("x", "sotl_request", [(30, NS), (3, amber(NS))]), "sotl_request"),
        (program("x", "actuated", [(30, NS, {"minDur": 5}), (3, amber(NS))]), "no maxDur"),
        (program("x", "delay_based", [(30, NS, {"minDur": 30}), (3, amber(NS))]), "no maxDur"),
        (program("x", "static", [(30, "s" * 12), (3, RED)]), "turns on red"),
    ],
    ids=lambda value: value[-12:],
)
def test_a_program_that_cannot_be_metered_leaves_its_entries_ungated(tmp_path, logic, reason):
    config = configure(tmp_path / "own", traffic(), logic)
    sumogate.import_scenario(config, bbox=(140, 140, 310, 310), out=tmp_path / "city")
    assert reason in (tmp_path / "city/ungated.csv").read_text("utf-8")
    assert "A0" not in {gate.signal for gate in read_scenario(imported(config)).gates}


@pytest.mark.parametrize(
    ("limits", "reason"),
    [({"minDur": 5}, "no maxDur"), ({"minDur": 5, "maxDur": 5}, "more than 5 s of green")],
)
def test_a_region_without_a_gate_blames_the_programs_and_not_its_outline(tmp_path, limits, reason):
    phases = [(5, NS, limits), (3, amber(NS)), (5, EW, limits), (3, amber(EW))]
    logics = "".join(program("x", "actuated", phases, own) for own in ("A0", "A1", "B0", "B1"))
    with pytest.raises(sumogate.InputError, match=rf"{reason}.* Change those signals' programs"):
        imported(configure(tmp_path / "own", traffic(), logics))


def test_sumo_extends_a_stage_without_max_dur_although_its_duration_is_its_minimum(tmp_path):
    phases = [(20, NS, {"minDur": 20}), (3, amber(NS)), (20, EW, {"minDur": 20}), (3, amber(EW))]
    record = '<timedEvent type="SaveTLSSwitchStates" source="A0" dest="lights.xml"/>'
    more = program("x", "actuated", phases) + record
    config = configure(tmp_path / "own", traffic(gap=2), more, {"end": 120})
    call("sumo", ["-c", config.name], config.parent)
    switches_s = pd.read_xml(config.with_name("lights.xml"), parser="etree")["time"]
    assert [*switches_s, 120][1] > 40
    assert "A0" not in {gate.signal for gate in read_scenario(imported(config)).gates}
