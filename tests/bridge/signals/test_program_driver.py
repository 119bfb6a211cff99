"""Signal states, step by step, from SUMO's own record."""

import xml.etree.ElementTree as ET

import numpy as np
import pytest
from helpers import check_signals, edit, recorded_states, state_recorder

import sumogate
from bridge.loop import Loop
from bridge.run_setup import RunSetup
from sumogate.scenarios.loading import load_city


def reprogram(scenario, kind, shape):
    """Give every gate's signal another program, in an additional file."""
    signals = {gate.signal for gate in load_city(scenario).scenario.gates}
    root = ET.fromstring(state_recorder(signals))
    for logic in ET.parse(scenario / "grid.net.xml").iter("tlLogic"):
        if logic.get("id") in signals:
            own = ET.Element("tlLogic", logic.attrib | {"programID": "own", "type": kind})
            for values in shape([phase.attrib for phase in logic]):
                ET.SubElement(own, "phase", values)
            root.insert(0, own)
    ET.ElementTree(root).write(scenario / "own.add.xml")
    edit(scenario / "grid.sumocfg", "<net-file", '<additional-files value="own.add.xml"/><net-file')


def lasting(phase, seconds, **more):
    return phase | {"duration": str(seconds)} | more


PROGRAMS = {
    "plain": ("static", lambda p: p),
    "green wraps round a 107 s cycle": (
        "static",
        lambda p: [lasting(p[0], 30), *p[1:3], lasting(p[3], 47), *p[4:], lasting(p[0], 20)],
    ),
    "two greens in a 280 s cycle": (
        "static",
        lambda p: [lasting(x, 65) if i % 3 == 0 else x for i, x in enumerate(p + p)],
    ),
    "no amber": ("static", lambda p: [lasting(p[0], 43), lasting(p[3], 44)]),
    "actuated, with next": (
        "actuated",
        lambda p: [
            *(
                lasting(x, 40, minDur="5", maxDur="50") if i % 3 == 0 else x
                for i, x in enumerate(p[:5])
            ),
            p[5] | {"next": "0"},
            p[0],
        ],
    ),
}


def drive(city, folder, greens):
    loop = Loop(RunSetup(city, None, None, 1, 180 * len(greens), scale=0.3), folder)
    for order in greens:
        loop.advance_with(order)
    return loop.close(), recorded_states(folder)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, "") for name in PROGRAMS),
        ("plain", '<begin value="57611"/><step-length value="0.5"/>'),
    ],
)
def test_gating_is_safe_and_shows_what_was_ordered(scenario, tmp_path, name, options):
    reprogram(scenario, *PROGRAMS[name])
    edit(scenario / "grid.sumocfg", "<net-file", options + "<net-file")
    if "two" in name:
        edit(scenario / "scenario.toml", "min_green_s = 5", "min_green_s = 10", -1)
    city, random = load_city(scenario), np.random.default_rng(0)
    gates = city.scenario.gates
    orders = [
        {g.id: random.uniform(g.min_green_s, g.max_green_s - 1) for g in gates} for _ in range(8)
    ]
    orders[3] = orders[4] = {}
    _, planned = drive(city, tmp_path / "plain", [{}] * 8)
    record, states = drive(city, tmp_path / "gated", orders)
    check_signals(city, states, planned)
    assert record.violations == []
    errors = record.greens.shown_s - record.greens.ordered_s
    assert abs(np.nanmean(errors)) < 2 if "actuated" in name else np.nanmax(np.abs(errors)) <= 1
    if city.cycle_s(gates[0]) < 180:
        assert record.greens.ordered_s[5] == pytest.approx(list(orders[5].values()))
    for gate in gates:
        shown = states[gate.signal]
        assert shown != planned[gate.signal]
        if city.cycle_s(gate) < 180:  # open gates are back on their own program
            assert shown[round(899 / city.step_s)][1] == "own"


def test_rounding_is_carried_to_the_next_cycle(scenario, tmp_path):
    reprogram(scenario, *PROGRAMS["plain"])
    city = load_city(scenario)
    record, states = drive(city, tmp_path / "run", [{"1": 10.4}] * 7)
    gate = city.scenario.gates[0]
    lights = [state[gate.links[0]] in "Gg" for state, _ in states[gate.signal]]
    assert sum(lights[180:1080]) == pytest.approx(10 * 10.4, abs=1)
    assert record.greens.shown_s[1:6, 0].mean() == pytest.approx(10.4, abs=0.11)


def test_a_users_own_schedule_of_programs_stays_in_force(scenario, tmp_path):
    reprogram(scenario, *PROGRAMS["green wraps round a 107 s cycle"])
    signal = load_city(scenario).scenario.gates[0].signal
    schedule = (
        '<WAUT id="day" refTime="0" startProg="0"><wautSwitch time="400" to="own"/></WAUT>'
        f'<wautJunction wautID="day" junctionID="{signal}"/></additional>'
    )
    edit(scenario / "own.add.xml", "</additional>", schedule)
    city = load_city(scenario)
    _, planned = drive(city, tmp_path / "plain", [{}] * 6)
    record, states = drive(city, tmp_path / "gated", [{"1": 12}] * 6)
    check_signals(city, states, planned)
    assert record.greens.shown_s[4, 0] == 12


def test_flows_become_greens_by_the_saturation_flow(tiny, tmp_path):
    with sumogate.ClosedLoop(tiny, out=tmp_path, until=540) as loop:
        gates = loop.model.gates
        while not loop.finished:
            loop.apply(gates.max_flow / 2)
    rows = loop.result.gates.query("time_s == 360")
    half = [gate.max_green_s / 2 for gate in load_city(tiny).scenario.gates]
    assert rows["green_ordered_s"].tolist() == pytest.approx(half)
    assert rows["green_shown_s"].tolist() == pytest.approx(half, abs=0.5)
