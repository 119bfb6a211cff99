"""Junction control on real SUMO, judged from its record of the lights."""

import tempfile
import xml.etree.ElementTree as ET
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from helpers import journeys
from hypothesis import given, settings
from hypothesis import strategies as st
from programs import EXAMPLES, designed, nema, phased
from towns import EASTWARD, EW, NORTHWARD, NS, RED, amber, program, town, traffic

from bridge.loop import Loop
from bridge.run_setup import RunSetup
from bridge.sensing.presence import LiveZone
from sumogate_base.errors import RunError

PLAN = [(30, NS), (3, amber(NS)), (2, RED), (30, EW), (3, amber(EW)), (2, RED)]
ONE_WAY = traffic(1080, 6, ways=[EASTWARD]) + traffic(1080, 45, ways=["bottom0A0 A0A1"], name="n")
WALKED = ("--sidewalks.guess", "--crossings.guess")
WEST, EAST = "rrrrrrrrrGGG", "rrrGGGrrrrrr"
THREE = [p for s in (NS, EAST, WEST) for p in ((25, s), (3, amber(s)), (2, RED))]


def walkers(end, gap, way='from="bottom0A0" to="A0A1"'):
    """Who cross one arm of A0."""
    walk = f'<walk {way} departPos="130" arrivalPos="15"/>'
    return f'<personFlow id="w" begin="0" end="{end}" period="{gap}">{walk}</personFlow>'


class Whim:
    """A user's rule at its worst."""

    def __init__(self, keeps):
        self.keeps, self.random = keeps, np.random.default_rng(0)

    def keep(self, junction):
        return self.random.random() < self.keeps


class Skipper(Whim):
    def choose(self, junction):
        return self.random.integers(len(junction.stages))


def drive(city, folder, changes, greens=(), rule=None, seconds=1080):
    """`greens` gives each period's, for every gate."""
    city = replace(city, scenario=city.scenario.with_settings(changes))
    loop = Loop(RunSetup(city, None, None, 1, seconds, rule=rule), folder)
    try:
        greens = list(greens)
        while not loop.finished:
            green_s = greens.pop(0) if greens else None
            loop.advance_with({g.id: green_s for g in city.scenario.gates if green_s is not None})
    finally:
        record = loop.close()
    return record


def phases(folder, signal="A0"):
    """(start, seconds, state) of each state that was shown whole."""
    entries = [e for e in ET.parse(folder / "signals.xml").getroot() if e.get("id") == signal]
    shown = [(float(e.get("time")), e.get("state")) for e in entries]
    return [(a[0], b[0] - a[0], a[1]) for a, b in pairwise(shown)][1:]


def lengths(folder, state, after=0):
    return [seconds for start, seconds, own in phases(folder) if own == state and start >= after]


@pytest.fixture(scope="module")
def uneven(tmp_path_factory):
    logic = program("own", "static", PLAN, offset=13)
    return town(tmp_path_factory.mktemp("uneven"), ONE_WAY, logic, {"end": 1080})


@pytest.mark.parametrize("mode", ["split", "adaptive", "whim"])
@settings(max_examples=EXAMPLES)
@given(data=st.data())
def test_no_rule_or_order_makes_any_program_unsafe(mode, data):
    kinds = ["static"] if mode == "split" else ["static", "actuated", "delay_based"]
    logic = data.draw(st.sampled_from(kinds).flatmap(lambda kind: phased("own", kind)))
    options = {"step-length": data.draw(st.sampled_from([1, 1, 0.4])), "end": 540}
    greens = data.draw(st.lists(st.sampled_from([None, 5, 5, 12, 25]), min_size=3, max_size=3))
    keeps = data.draw(st.sampled_from([0, 0.9, 1]))
    changes = {"signals": mode.replace("whim", "adaptive"), "max_wait_s": 60}
    changes["stuck_share"] = data.draw(st.sampled_from([0, 0, 0.3]))
    rule = (lambda: Skipper(keeps)) if mode == "whim" else None
    with tempfile.TemporaryDirectory() as scratch:
        city = town(Path(scratch), traffic(540, data.draw(st.integers(8, 25))), logic, options)
        record = drive(city, Path(scratch, "run"), changes, greens, rule, 540)
    assert record.violations == [] and "A0" in record.blind_s


@settings(max_examples=EXAMPLES)
@given(design=designed(16, {12, 13, 14, 15}), data=st.data())
def test_nor_one_with_crossings_and_uneven_clearances(design, data):
    greens = data.draw(st.lists(st.sampled_from([None, 5, 12]), min_size=3, max_size=3))
    rule = data.draw(st.sampled_from([None, lambda: Skipper(0)]))
    with tempfile.TemporaryDirectory() as scratch:
        city = town(Path(scratch), traffic(540, 15) + walkers(540, 70), design.logic, net=WALKED)
        record = drive(city, Path(scratch, "run"), {"signals": "adaptive"}, greens, rule, 540)
    assert record.violations == []


@pytest.mark.parametrize("keeps", [0, 1])
def test_a_stage_keeps_its_stated_limits_and_transitions_keep_their_time(tmp_path, keeps):
    stated = [(*PLAN[0], {"minDur": 12, "maxDur": 41}), *PLAN[1:]]
    city = town(tmp_path, traffic(), program("own", "static", stated))
    drive(city, tmp_path / "run", {"signals": "pressure"}, rule=lambda: Whim(keeps), seconds=540)
    shown = [(seconds, state) for start, seconds, state in phases(tmp_path / "run") if start > 70]
    stages = {(41, NS), (60, EW)} if keeps else {(12, NS), (5, EW)}
    assert set(shown) == stages | {phase for phase in PLAN if phase[0] < 30}
    order = [state for _, state in PLAN]
    assert set(pairwise(state for _, state in shown)) == set(pairwise(order + order))


def test_no_link_waits_longer_than_stated(uneven, tmp_path):
    changes = {"signals": "pressure", "max_stage_s": 600, "max_wait_s": 100}
    record = drive(uneven, tmp_path, changes, rule=lambda: Whim(1))
    assert record.longest_red_s == 100 and max(lengths(tmp_path, EW)) == 90


def test_pedestrians_keep_their_times(tmp_path):
    city = town(tmp_path, traffic(), net=WALKED)
    drive(city, tmp_path / "run", {"signals": "pressure"}, rule=lambda: Whim(0), seconds=540)
    planned = {
        phase.state: phase.duration_ms / 1000 for phase in city.signals["A0"].plans["0"].phases
    }
    assert len(city.network.crossings["A0"]) == 4
    assert {state: seconds for _, seconds, state in phases(tmp_path / "run")} == planned


def test_split_keeps_cycle_and_offset_and_moves_green_by_steps(uneven, tmp_path):
    drive(uneven, tmp_path, {"signals": "split"})
    starts = [start for start, _, state in phases(tmp_path) if state == NS]
    assert {start % 70 for start in starts} == {13} and set(np.diff(starts)) == {70}
    greens = lengths(tmp_path, EW)
    assert np.abs(np.diff(greens)).max() == 5 and np.mean(greens[-6:]) > 42


@pytest.mark.parametrize("mode", ["split", "pressure", "adaptive"])
def test_each_mode_beats_an_even_plan_on_uneven_traffic(uneven, tmp_path, mode):
    plan, own = (drive(uneven, tmp_path / m, {"signals": m}).time_spent for m in ("plan", mode))
    assert own.lost_s < 0.8 * plan.lost_s


@pytest.mark.parametrize("mode", ["split", "pressure", "adaptive"])
@pytest.mark.parametrize(("green_s", "flow"), [(7, 150), (16, 343)])
def test_an_ordered_flow_is_served_without_a_cycle(tmp_path, mode, green_s, flow):
    demand = traffic(1440, 4, ways=[EASTWARD]) + traffic(1440, 9, ways=["A1A0 A0bottom0"], name="n")
    city = town(tmp_path, demand, program("own", "static", PLAN), {"end": 1440})
    record = drive(city, tmp_path / "run", {"signals": mode}, [green_s] * 8, seconds=1440)
    served = [period.seen.served.sum() for period in record.periods[2:]]
    assert np.mean(served) == pytest.approx(flow, rel=0.08)  # 1,500 veh/h × g / 70 s
    others = sum(seconds for _, seconds, state in phases(tmp_path / "run") if state[1] == "G")
    assert others > 1.1 * 1440 * 30 / 70


def test_an_open_gate_can_get_more_green_than_its_plan_gave(uneven, tmp_path):
    city = replace(uneven, scenario=uneven.scenario.with_settings({"signals": "adaptive"}))
    (west,) = [gate for gate in city.scenario.gates if gate.edges == ("left0A0",)]
    assert city.green_bounds_s(west, city.gate_plan(west)) == (5, 70 * 60 / 75)
    shares = drive(uneven, tmp_path, {"signals": "adaptive"}).greens.shown_share
    assert shares[1:, city.scenario.gates.index(west)].mean() > 1.3 * 30 / 70


@pytest.mark.parametrize("mode", ["split", "adaptive"])
def test_with_dead_detectors_a_junction_is_its_plan(uneven, tmp_path, mode):
    drive(uneven, tmp_path / "plan", {})
    drive(uneven, tmp_path / "dead", {"signals": mode, "dead_share": 1})
    assert journeys(tmp_path / "dead/tripinfo.xml") == journeys(tmp_path / "plan/tripinfo.xml")


@pytest.mark.parametrize("fault", ["stuck_share", "dropout_share"])
def test_a_junction_whose_detectors_fail_returns_to_its_plan_and_offset(tmp_path, fault):
    logic = program("own", "static", PLAN, offset=13)
    city = town(tmp_path, traffic(2000, 9), logic, {"end": 720})
    drive(city, tmp_path / "run", {"signals": "adaptive", fault: 1}, seconds=1980)
    late = [(start % 70, s) for start, s, state in phases(tmp_path / "run") if state == NS]
    assert set(late[-5:]) == {(13, 30)} and len(set(late)) > 1


@settings(max_examples=1)
@given(logic=nema())
def test_a_signal_that_cannot_be_adapted_keeps_its_program_and_is_listed(logic):
    with tempfile.TemporaryDirectory() as scratch:
        city = town(Path(scratch), traffic(), logic)
    chosen = {"signals": "adaptive", "adapted_signals": "A0, B1"}
    city = replace(city, scenario=city.scenario.with_settings(chosen))
    assert list(city.adapted) == ["B1"] and "NEMA" in city.unadapted["A0"]


@pytest.mark.parametrize("mode", ["split", "adaptive"])
def test_a_held_gate_serves_its_protected_turn_and_keeps_red_amber(tmp_path, mode):
    through, left = "rrrGGrrrrGGr", "rrrrrGrrrrrG"
    plan = []
    for seconds, state in ((30, NS), (30, through), (10, left)):
        plan += [
            (1, state.replace("G", "u").replace("g", "u")),
            (seconds, state),
            (3, amber(state)),
        ]
    city = town(tmp_path, traffic(1080, 5), program("own", "static", plan), {"end": 1080})
    record = drive(city, tmp_path / "run", {"signals": mode}, [5] * 6)
    assert record.violations == []
    for link in (10, 11):
        lights = [state[link] for _, _, state in phases(tmp_path / "run")]
        assert {a + b for a, b in pairwise(lights) if a != b} == {"ru", "uG", "Gy", "yr"}


def test_an_exit_zone_that_sticks_sends_its_junction_back_to_the_plan(
    uneven, tmp_path, monkeypatch
):
    sound = LiveZone.vehicles.fget

    def exit_of_a0(zone):
        return zone.zone.stretches[-1].lane.id == "A0B0_0"

    stuck = property(lambda zone: 99 if exit_of_a0(zone) else sound(zone))
    monkeypatch.setattr(LiveZone, "vehicles", stuck)
    record = drive(uneven, tmp_path, {"signals": "adaptive", "adapted_signals": "A0"})
    assert record.blind_s["A0"] > 600


def test_a_start_up_phase_or_stages_that_cannot_give_way_are_reasons(tmp_path):
    phases = [(5, RED), *PLAN[:-1], (2, RED, {"next": 1})]
    past_it = program("own", "static", phases, offset=-10)
    city = town(tmp_path / "a", traffic(), past_it + program("own", "static", phases, signal="B0"))
    record = drive(city, tmp_path / "run", {"signals": "adaptive"}, seconds=180)
    assert "A0" in record.blind_s and record.violations == []
    walked = town(tmp_path / "b", traffic(), net=WALKED)
    for own, signal, reason in (
        (city, "B0", "outside its cycle"),
        (walked, "A0", "too few stages"),
    ):
        split = replace(own, scenario=own.scenario.with_settings({"signals": "split"}))
        assert reason in split.unadapted[signal]


def time_lost(folder, prefix, tag="tripinfo"):
    trips = [t for t in ET.parse(folder / "tripinfo.xml").iter(tag) if t.get("id")[0] == prefix]
    parts = [part for trip in trips for part in (trip.findall("walk") or [trip])]
    return np.mean([float(part.get("timeLoss")) for part in parts])


def test_a_stage_that_nobody_waits_for_is_skipped_until_its_longest_wait(tmp_path):
    demand = traffic(gap=7, ways=[EASTWARD, NORTHWARD])
    city = town(tmp_path, demand, program("own", "static", THREE))
    for order in ("demand", "plan"):
        changes = {"signals": "adaptive", "stage_order": order}
        assert drive(city, tmp_path / order, changes, seconds=720).violations == []
    starts = [start for start, _, state in phases(tmp_path / "demand") if state == EAST]
    assert 110 < min(np.diff(starts[1:])) <= max(np.diff(starts)) <= 155
    states = [state for _, state in THREE]
    assert set(pairwise(s for _, _, s in phases(tmp_path / "plan"))) == set(pairwise(states * 2))
    assert time_lost(tmp_path / "demand", "f") < 0.9 * time_lost(tmp_path / "plan", "f")


def test_a_program_that_never_runs_does_not_lengthen_a_skip_s_clearance(tmp_path):
    both, lagging = "GGgrrrGGgrrr", "GGGrrrrrrrrr"
    own = [(30, both), (3, "GGgrrryyyrrr"), (10, lagging), (3, amber(lagging)), *PLAN[2:]]
    unused = program("old", "static", [(30, "GGGrrrGGGrrr"), *PLAN[1:]])
    demand = traffic(gap=9, ways=[EASTWARD, NORTHWARD])
    city = town(tmp_path, demand, unused + program("own", "static", own))
    record = drive(city, tmp_path / "run", {"signals": "adaptive"}, seconds=360)
    assert lengths(tmp_path / "run", amber(both)) and record.violations == []


def test_a_rule_chooses_the_next_stage_and_one_that_cannot_keeps_the_order(tmp_path):
    class Backwards(Whim):
        def choose(self, junction):
            return 1

    class Lost(Whim):
        def choose(self, junction):
            return "north"

    city = town(tmp_path, traffic(), program("own", "static", THREE))
    changes = {"signals": "adaptive", "adapted_signals": "A0"}
    for rule, order in ((Whim, [NS, EAST, WEST]), (Backwards, [NS, WEST, EAST])):
        drive(city, tmp_path / rule.__name__, changes, rule=lambda r=rule: r(0), seconds=360)
        shown = [s for start, _, s in phases(tmp_path / rule.__name__) if s in order and start > 60]
        assert set(pairwise(shown)) == set(pairwise(order * 2))
    with pytest.raises(RunError, match=r"signal A0, rule Lost chose 'north'.* from 0 to 2"):
        drive(city, tmp_path / "lost", changes, rule=lambda: Lost(0), seconds=180)


def test_a_crossing_s_own_stage_comes_when_its_button_is_pressed(tmp_path):
    stages = [NS + "rrrr", RED + "GGGG", EW + "rrrr"]
    plan = [(25, stages[0]), (3, amber(stages[0])), (10, stages[1]), (8, RED + "rrrr")]
    logic = program("own", "static", [*plan, (25, stages[2]), (3, amber(stages[2]))])
    shown = {}
    for name, more in (("empty", ""), ("walked", walkers(720, 20))):
        city = town(tmp_path / name, traffic(gap=6) + more, logic, net=WALKED)
        for mode in ("adaptive", "plan"):
            drive(city, tmp_path / name / mode, {"signals": mode}, seconds=720)
            shown[name, mode] = lengths(tmp_path / name / mode, stages[1])
    assert set(shown["walked", "adaptive"]) == {10}
    assert len(shown["empty", "adaptive"]) < 0.7 * len(shown["empty", "plan"])
    own, plan = (
        time_lost(tmp_path / "walked" / m, "w", "personinfo") for m in ("adaptive", "plan")
    )
    assert own <= plan


def test_a_busy_cycle_lane_draws_green(tmp_path):
    bikes = traffic(gap=5, ways=[NORTHWARD], name="b", more='type="b" departLane="best"')
    demand = '<vType id="b" vClass="bicycle"/>' + bikes + traffic(gap=6, ways=[EASTWARD])
    city = town(tmp_path, demand, net=("--bikelanes.guess",))
    for mode in ("adaptive", "plan"):
        assert drive(city, tmp_path / mode, {"signals": mode}, seconds=720).violations == []
    assert time_lost(tmp_path / "adaptive", "b") < time_lost(tmp_path / "plan", "b")


BUS = '<vType id="bus" vClass="bus"/>'


def buses(way, stop=""):
    route = f'<route edges="{way}"/>{stop}'
    return f'<flow id="b" type="bus" begin="30" end="720" period="97">{route}</flow>'


def test_a_bus_counts_for_its_passengers(tmp_path):
    city = town(tmp_path, BUS + traffic(gap=3, ways=[EASTWARD]) + buses("bottom0A0 A0A1"))
    for priority in ("on", "off"):
        changes = {"signals": "adaptive", "bus_priority": priority}
        assert drive(city, tmp_path / priority, changes, seconds=720).violations == []
    assert time_lost(tmp_path / "on", "b") < 0.5 * time_lost(tmp_path / "off", "b")


def test_a_bus_at_a_stop_calls_nothing(tmp_path):
    stop = '<stop lane="bottom0A0_0" endPos="120" duration="900"/>'
    parked = (
        f'<vehicle id="b" type="bus" depart="0"><route edges="bottom0A0 A0A1"/>{stop}</vehicle>'
    )
    changes = {"signals": "adaptive", "bus_priority": "on"}
    city = town(tmp_path, BUS + parked + traffic(gap=9, ways=[EASTWARD]))
    drive(city, tmp_path / "run", changes, seconds=540)
    assert set(lengths(tmp_path / "run", EW, 100)) == {60}
    assert set(lengths(tmp_path / "run", NS, 100)) == {5}


def test_a_gate_lets_a_bus_through_and_owes_for_those_ahead_of_it(tmp_path):
    demand = BUS + traffic(1440, 15, ways=[EASTWARD]) + buses(EASTWARD).replace("97", "230")
    city, served = town(tmp_path, demand, program("own", "static", PLAN), {"end": 1440}), {}
    for priority in ("on", "off"):
        changes = {"signals": "adaptive", "bus_priority": priority}
        record = drive(city, tmp_path / priority, changes, [8] * 8, seconds=1440)
        served[priority] = sum(p.seen.served.sum() for p in record.periods)
        assert record.violations == []
    assert time_lost(tmp_path / "on", "b") < 0.6 * time_lost(tmp_path / "off", "b")
    assert served["on"] == pytest.approx(served["off"], rel=0.1)
