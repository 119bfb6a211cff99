"""Gates over drawn programs, judged by the monitor and against the same town without gating."""

import tempfile
from pathlib import Path

import numpy as np
import pytest
from helpers import journeys, recorded_states, state_recorder
from hypothesis import given, settings
from hypothesis import strategies as st
from programs import EXAMPLES, programs
from towns import EASTWARD, EW, NS, amber, program, town, traffic

from bridge.loop import Loop
from bridge.run_setup import RunSetup

KINDS = ("static", "actuated", "delay_based", "NEMA", "scheduled")
PERIODS = 5


def drive(city, folder, shares):
    """`shares` gives each period's green, from 0 for the least to 1 for the most, or None."""
    loop = Loop(RunSetup(city, None, None, 1, 180 * len(shares), backend="libsumo"), folder)
    try:
        for share in shares:
            gates = zip(city.scenario.gates, loop.plans, strict=True)
            loop.advance_with(
                {
                    gate.id: np.interp(share, (0, 1), city.green_bounds_s(gate, plan))
                    for gate, plan in gates
                    if plan and share is not None
                }
            )
    finally:
        record = loop.close()
    return record


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=EXAMPLES)
@given(data=st.data())
def test_no_order_makes_any_program_unsafe(kind, data):
    logic, step = data.draw(programs(kind)), data.draw(st.sampled_from([1, 1, 0.5, 0.4]))
    shares = st.sampled_from([0, 0, 0.2, 0.5, 0.9, 1, None])
    orders = [0, *data.draw(st.lists(shares, min_size=PERIODS - 1, max_size=PERIODS - 1))]
    options = {"step-length": step, "end": 900}
    with tempfile.TemporaryDirectory() as scratch:
        city = town(Path(scratch), traffic(900, data.draw(st.integers(15, 40))), logic, options)
        record = drive(city, Path(scratch, "run"), orders)
    assert "A0" in {gate.signal for gate in city.scenario.gates}
    assert record.violations == []


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=2)
@given(data=st.data())
def test_open_gates_give_the_trips_of_no_control(kind, data):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        city = town(folder, traffic(gap=20), data.draw(programs(kind)))
        for name, share in (("open", 1), ("none", None)):
            drive(city, folder / name, [share] * 4)
        assert journeys(folder / "open/tripinfo.xml") == journeys(folder / "none/tripinfo.xml")


@pytest.mark.parametrize("kind", ["static", "scheduled"])
@settings(max_examples=EXAMPLES)
@given(data=st.data())
def test_other_links_show_what_the_plan_alone_would_show(kind, data):
    logic = data.draw(programs(kind).filter(lambda text: "actuated" not in text))
    recorder = state_recorder(["A0"]).removeprefix("<additional>").removesuffix("</additional>")
    with tempfile.TemporaryDirectory() as scratch:
        folder, shown = Path(scratch), []
        city = town(folder, traffic(900, 90), logic + recorder, {"end": 900})
        for name, share in (("held", 0.3), ("none", None)):
            drive(city, folder / name, [share] * PERIODS)
            shown.append([state for state, _ in recorded_states(folder / name)["A0"]])
    assert [state[:6] for state in shown[0]] == [state[:6] for state in shown[1]]
    for held, own in zip(*shown, strict=True):
        assert all(a == b or a in "yr" for a, b in zip(held, own, strict=True))


@pytest.mark.parametrize("kind", ["actuated", "delay_based"])
def test_a_held_signal_stays_actuated_and_serves_the_ordered_share(tmp_path, kind):
    limits = {"minDur": 6, "maxDur": 40}
    phases = [(30, NS, limits), (3, amber(NS)), (30, EW, limits), (3, amber(EW))]
    demand = traffic(1440, 4, ways=[EASTWARD]) + traffic(
        1440, 60, ways=["A1A0 A0bottom0"], name="n"
    )
    city = town(tmp_path, demand, program("own", kind, phases), {"end": 1440})
    greens = drive(city, tmp_path / "run", [0.4] * 8).greens
    (west,) = [i for i, gate in enumerate(city.scenario.gates) if gate.edges == ("left0A0",)]
    assert greens.ordered_s[2:, west] == pytest.approx([15] * 6)
    assert greens.shown_s[2:, west].mean() == pytest.approx(15, rel=0.1)
    lights = (tmp_path / "run/signals.xml").read_text().count('id="A0" programID')
    assert lights > 6 * 1440 / 66  # a fixed cycle would change less often


def test_a_turn_on_red_is_held(tmp_path):
    turning = [(30, "GGgrrrGGgrrs"), (3, "yyyrrryyyrrs"), (30, EW), (3, amber(EW))]
    demand = traffic(gap=5, ways=["left0A0 A0A1"])
    city = town(tmp_path, demand, program("own", "static", turning))
    served = [
        sum(period.seen.served.sum() for period in record.periods[1:]) / 3
        for record in (drive(city, tmp_path / str(share), [share] * 4) for share in (0, 1))
    ]
    assert served[0] < 200 < 500 < served[1]


def test_a_link_that_is_always_green_takes_its_amber_from_the_other_plans(tmp_path):
    day = [(30, NS), (3, "yyyrrrGyyrrr"), (30, "rrrGGgGrrGGg"), (3, "rrryyyGrryyy")]
    evening = [(30, NS), (4, amber(NS)), (30, EW), (4, amber(EW))]
    schedule = '<WAUT id="w" startProg="day"><wautSwitch time="420" to="eve"/></WAUT>'
    schedule += '<wautJunction wautID="w" junctionID="A0"/>'
    logic = program("day", "static", day) + program("eve", "static", evening) + schedule
    assert drive(town(tmp_path, traffic(), logic), tmp_path / "run", [0.2] * 4).violations == []


def staged(greens_s, amber_s, red_s, *limits):
    states = (NS, "rrrGGGrrrrrr", "rrrrrrrrrGGG")
    return [
        phase
        for seconds, state in zip(greens_s, states, strict=True)
        for phase in ((seconds, state, *limits), (amber_s, amber(state)), (red_s, "r" * 12))
    ]


def test_half_seconds_of_an_actuated_program_are_no_violation(tmp_path):
    logic = program("own", "delay_based", staged((22, 20, 31), 3, 2.5, {"minDur": 5, "maxDur": 30}))
    assert drive(town(tmp_path, traffic(), logic), tmp_path / "run", [0, 0]).violations == []


def test_a_plan_that_misses_its_switching_point_is_still_followed_to_the_step(tmp_path):
    phases = staged((23.5, 30.5, 15), 3, 1)
    logic = program("a", "static", phases[1:] + phases[:1], offset=8, GSP=59)
    logic += program("b", "static", staged((34, 25, 12), 3, 1), GSP=48)
    logic += '<WAUT id="w" startProg="a"><wautSwitch time="201" to="b"/>'
    logic += '<wautSwitch time="468" to="a"/></WAUT>'
    logic += '<wautJunction wautID="w" junctionID="A0" procedure="GSP"/>'
    recorder = state_recorder(["A0"]).removeprefix("<additional>").removesuffix("</additional>")
    city, shown = town(tmp_path, traffic(540, 90), logic + recorder), []
    for name, share in (("held", 0.3), ("none", None)):
        drive(city, tmp_path / name, [share] * 3)
        shown.append([state[:6] for state, _ in recorded_states(tmp_path / name)["A0"]])
    assert shown[0] == shown[1]
