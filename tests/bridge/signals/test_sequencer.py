"""No timing makes a signal unsafe. Judged by each program's design, and by the monitor."""

import math
import random
import tempfile
from itertools import groupby, pairwise
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from programs import EXAMPLES, designed
from towns import program

from bridge.monitor.program_card import Leeway, read_cards
from bridge.monitor.safety_checks import check_record
from bridge.signals.sequencer import Sequencer
from controllers.settings import ControlSettings
from networks.signals.schedules import read_signals
from networks.signals.stages import adapt

CROSSINGS, CYCLES = frozenset({6, 7}), frozenset({5})


class Whim:
    following_plan = False

    def __init__(self, seed, keeps):
        self.random, self.keeps = random.Random(seed), keeps

    def begin(self, place, started_ms):
        return None

    def ends_ms(self, place, started_ms, now_ms):
        return math.inf if self.random.random() < self.keeps else now_ms

    def skipped(self, place, now_ms):
        return self.random.randrange(5)


def adapted(folder, logic, count, crossings=frozenset(), cycles=frozenset(), **changes):
    (folder / "own.xml").write_text(f"<additional>{logic}</additional>")
    signal = read_signals({"additional-files": "own.xml"}, folder, 0)["A0"]
    motor = set(range(count)) - crossings - cycles
    network = SimpleNamespace(
        links_of_signal={"A0": [SimpleNamespace(index=k) for k in motor]},
        reserved_of_signal={"A0": [SimpleNamespace(index=k) for k in cycles]},
        crossings={"A0": crossings},
    )
    return adapt("A0", signal, network, ControlSettings(signals="adaptive", **changes))


def shown(sequence, timing, seconds=1500):
    sequencer, states = Sequencer(sequence, timing, 0, 0, 0, 1000), []
    for second in range(seconds):
        sequencer.advance(1000 * second, [])
        states.append(sequencer.state)
    return states


def violations(folder, states, leeway):
    changes = [(t, s) for t, s in enumerate(states) if not t or s != states[t - 1]]
    entries = (f'<tlsState time="{t}" id="A0" programID="online" state="{s}"/>' for t, s in changes)
    (folder / "record.xml").write_text(f"<tlsStates>{''.join(entries)}</tlsStates>")
    cards = read_cards([folder / "own.xml"], {"A0": ["own"]}, [], {"A0": leeway}, 1.0)
    return check_record(folder / "record.xml", cards, 1.0, len(states), {})[0]


def spans(states, link):
    """(light, start, seconds) of each that was shown whole."""
    found, time = [], 0
    for light, run in groupby(state[link].replace("g", "G") for state in states):
        found.append((light, time, length := len(list(run))))
        time += length
    return found[1:-1]


@settings(max_examples=16 * EXAMPLES)
@given(designed(8, CROSSINGS, CYCLES), st.integers(0, 99), st.sampled_from([0, 0, 0.9, 1]))
def test_every_link_gets_its_own_times_whatever_is_skipped(design, seed, keeps):
    with tempfile.TemporaryDirectory() as scratch:
        sequence = adapted(Path(scratch), design.logic, 8, CROSSINGS, CYCLES)
        if isinstance(sequence, str):
            assert "too few stages" in sequence
            return
        states = shown(sequence, Whim(seed, keeps))
        leeway = Leeway(5, 150, True, CROSSINGS, CYCLES)
        assert violations(Path(scratch), states, leeway) == []
    planned = [state for seconds, state in design.phases for _ in range(seconds)]
    lights = [spans(states, link) for link in range(8)]
    for link, own in enumerate(lights):
        ends = [start + length for light, start, length in own if light == "G"]
        for (light, _, length), (after, _, _) in pairwise(own):
            assert light != "y" or length == design.amber[link]
            assert light != "u" or (length, after) == (design.red_amber[link], "G")
            assert light != "G" or after == ("y" if design.amber[link] else "r")
            assert after != "G" or light == "u" or not design.red_amber[link]
        if link in CROSSINGS and ends:
            walks = [n for light, _, n in spans(planned * 3, link) if light == "G"]
            assert all(n >= min(walks) for light, _, n in own if light == "G")
        assert all(n <= max(150, len(planned)) for light, _, n in own if light == "r")
        for foe in (foe for foe in range(8) if design.foes(link, foe)):
            starts = [start for light, start, _ in lights[foe] if light == "G"]
            waits = (start - end for end in ends for start in starts if start >= end)
            assert min(waits, default=99) >= design.clearance[link]
            assert not any(state[link] in "Gg" and state[foe] in "Gg" for state in states)


THREE = [
    *((30, "Grr"), (4, "yrr"), (3, "rrr"), (1, "rur")),
    *((30, "rGr"), (3, "ryr"), (2, "rru")),
    *((30, "rrG"), (5, "rry"), (1, "urr")),
]


def test_a_skip_has_the_amber_of_what_ends_and_the_red_amber_of_what_starts(tmp_path):
    skips = adapted(tmp_path, program("own", "static", THREE), 3).skips
    built = {key: [(s.min_ms / 1000, s.state) for s in skip.steps] for key, skip in skips.items()}
    merged = {
        key: [(sum(s for s, _ in run), state) for state, run in groupby(own, lambda p: p[1])]
        for key, own in built.items()
    }
    assert merged == {
        (0, 2): [(4, "yrr"), (2, "rrr"), (2, "rru")],  # link 0 always gets 8 s
        (1, 0): [(3, "ryr"), (2, "rrr"), (1, "urr")],  # link 0 never starts within 6 s of a foe
        (2, 1): [(5, "rry"), (2, "rrr"), (1, "rur")],
    }
    assert adapted(tmp_path, program("own", "static", THREE), 3, stage_order="plan").skips == {}


def test_no_driver_who_turns_sees_amber_while_the_oncoming_traffic_keeps_green(tmp_path):
    # Link 1 yields to link 0, which has green in the third stage too.
    phases = [(30, "Ggr"), (3, "ygr"), (9, "rGr"), (3, "ryr"), (30, "GrG"), (3, "yry")]
    skip = adapted(tmp_path, program("own", "static", phases), 3).skips[0, 2]
    assert {step.state for step in skip.steps} == {"yyr"}


@pytest.mark.parametrize(
    ("phases", "reason"),
    [
        ([(s, state.replace("Grr", "Orr")) for s, state in THREE], "go dark or flash"),
        ([(s, state + "rG"[state == "yrr"]) for s, state in THREE], "only between its stages"),
    ],
)
def test_the_order_is_kept_where_no_change_can_be_derived(tmp_path, phases, reason):
    sequence = adapted(tmp_path, program("own", "static", phases), len(phases[0][1]))
    assert sequence.skips == {} and reason in sequence.order_kept


# Link 2 is the slow one. A turn, link 3, starts within its 15 s of clearance.
CLEARED = [(20, "GrGr"), (12, "Grrg"), (3, "yrry"), (20, "rGrr"), (3, "ryrr")]


@pytest.mark.parametrize("kind", ["crossings", "cycles"])
def test_a_clearance_in_which_a_turn_starts_is_kept_and_its_cut_is_found(tmp_path, kind):
    slow = {kind: frozenset({2})}
    sequence = adapted(tmp_path, program("own", "static", CLEARED), 4, **slow)
    assert [step.min_ms for step in sequence.steps[1:3]] == [12_000, 3_000]
    leeway = Leeway(5, 150, True, slow.get("crossings", frozenset()), frozenset({2}))
    cut = [state for s, state in CLEARED for _ in range(11 if s == 12 else s)] * 2
    assert {v.detail for v in violations(tmp_path, cut, leeway)} == {
        "green 14 s after link 2's, under 15 s"
    }


@pytest.mark.parametrize(
    ("change", "kind"),
    [
        ([(4, "yrr"), (2, "rrr"), (2, "rru")], None),
        ([(4, "yrr"), (1, "rrr"), (2, "rru")], "clearance"),
        ([(3, "yrr"), (3, "rrr"), (2, "rru")], "amber"),
        ([(4, "yrr"), (3, "rrr"), (1, "rru")], "amber"),
        ([(4, "yrr"), (4, "rrr")], "amber"),
    ],
)
def test_the_monitor_finds_a_second_that_a_skip_lacks(tmp_path, change, kind):
    adapted(tmp_path, program("own", "static", THREE), 3)
    states = [state for s, state in (*THREE, THREE[0], *change, *THREE[7:]) for _ in range(s)]
    found = violations(tmp_path, states, Leeway(5, 150, True))
    assert [violation.kind for violation in found] == [kind] * bool(kind)
    assert violations(tmp_path, states, Leeway(5, 150, False))


@pytest.mark.parametrize("light", "sOo")
def test_a_stage_that_serves_by_any_light_can_be_lengthened(tmp_path, light):
    phases = [(30, "Gr"), (3, "yr"), (30, "r" + light), (3, "rr")]
    sequence = adapted(tmp_path, program("own", "static", phases), 2)
    assert sequence.stage_greens == [{0}, {1}] and sequence.steps[2].max_ms == 60_000
    assert violations(tmp_path, shown(sequence, Whim(0, 0)), Leeway(5, 150, True)) == []
