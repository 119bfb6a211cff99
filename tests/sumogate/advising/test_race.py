import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scripted_trials import Scripted

from sumogate.advising.race import FIRST_SEED, Race
from sumogate.advising.trials import Outcome


def raced(table, budget=20):
    trials, (first, *others) = Scripted(table, FIRST_SEED), table
    race = Race(trials, 2, budget)
    race.start(first, "")
    race.challenge(others, "")
    return race, trials


def test_a_loser_is_ended_early_and_meets_no_further_seed():
    race, trials = raced({"a": [100, 100], "far": [900, 900], "good": [90, 95]})
    assert race.leader == "good"
    assert trials.outcomes("far") == {FIRST_SEED: Outcome(105, "tts_limit")}


def test_a_run_that_finishes_beyond_its_limit_is_dropped_too():
    trials = Scripted({"a": [100, 100], "late": [0, 0], "far": [900, 900]}, FIRST_SEED)
    race = Race(trials, 2, 20)
    race.start("a", "")
    trials.made["late", FIRST_SEED] = Outcome(107)
    race.challenge(["late", "far"], "")
    assert race.leader == "a" and list(trials.outcomes("late")) == [FIRST_SEED]


@pytest.mark.parametrize(
    ("table", "leader"),
    [
        ({"a": [100, 100], "b": [99, 99]}, "a"),
        ({"a": [100, 100], "none": [99, 99]}, "none"),
        ({"lucky": [100, 300], "steady": [140, 140], "far": [900, 900]}, "steady"),
        ({"jams": [Outcome(100, "gridlock"), 90], "b": [120, 120]}, "b"),
        ({"a": [100, 100], "jams": [Outcome(50, "gridlock"), 50]}, "a"),
        ({"a": [100, 100], "unsafe": [Outcome(50, unsafe=True), 50]}, "a"),
        ({"loses trips": [Outcome(50, lost=9)] * 2, "b": [100, 100]}, "b"),
    ],
)
def test_who_leads(table, leader):
    assert raced(table)[0].leader == leader


@given(st.lists(st.tuples(*[st.floats(50, 200)] * 2), min_size=2, max_size=7), st.integers(2, 12))
def test_a_race_keeps_its_budget_and_its_leader_is_never_a_bound_or_worse(rows, budget):
    table = {str(number): row for number, row in enumerate(rows)}
    race, trials = raced(table, budget)
    runs = trials.outcomes(race.leader)
    assert len(trials) <= budget and [run.tts for run in runs.values()] == [*table[race.leader]]
    assert math.prod(table[race.leader]) <= math.prod(table["0"])
    assert {*race.untried} == {label for label in table if not trials.outcomes(label)}
