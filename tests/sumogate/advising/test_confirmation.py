import numpy as np
import pytest
from scipy.stats import binom
from scripted_trials import Scripted

from sumogate.advising.answer import recommendation, rejection
from sumogate.advising.confirmation import FIRST_SEED, confirm, first_seeds, judge, search_budget
from sumogate.advising.trials import Outcome


def test_with_normal_scatter_a_choice_that_gains_nothing_is_rarely_confirmed():
    random = np.random.default_rng(0)
    passed = 0
    for own, baseline in random.lognormal(6, 0.2, (1000, 2, 10)).tolist():
        looks = (judge("c", [], own[:count], baseline[:count]) for count in (4, 10))
        passed += any(not found.objection for found in looks)
    assert 10 < passed <= 55


@pytest.mark.parametrize(("seeds", "bad"), [(4, 0), (12, 0), (12, 2), (30, 0)])
def test_the_limit_on_jams_is_the_share_at_which_so_few_have_a_chance_of_5_percent(seeds, bad):
    found = judge("none", [*range(seeds)], [130] * bad + [70] * (seeds - bad), [100] * seeds)
    assert found.bad_seeds == bad
    assert binom.cdf(bad, seeds, found.bad_percent_at_most / 100) == pytest.approx(0.05)


def test_a_choice_that_seldom_jams_passes_and_the_answer_leaves_room_for_that():
    found = judge("none@signals=split", [1, 2, 3, 4], [97, 97.2, 96.9, 97.1], [100] * 4)
    assert not found.objection
    said = recommendation(found, None)[-1]
    assert "up to 53 % of days" in said and "--runs 300 tests 30 seeds" in said
    assert first_seeds(300) == 30


@pytest.mark.parametrize(
    ("own", "flaw", "objection"),
    [
        ([80, 81, 79], "", ""),
        ([80, 81, 79], "its signals were unsafe", "unsafe"),
        ([99.5, 99.6, 99.4], "", "less than 1 %"),
        ([50, 60, 130], "", "chance"),
    ],
)
def test_what_the_confirmation_objects_to(own, flaw, objection):
    found = judge("c", [1, 2, 3], own, [100, 100, 100], flaw).objection
    assert objection in found and bool(found) == bool(objection)


def test_a_baseline_that_was_ended_early_gives_a_least_saving_and_no_interval():
    bounds = [(False, True), (False, False), (False, False)]
    found = judge("mgc", [1, 2, 3], [40, 40, 40], [100, 90, 110], bounds=bounds)
    said = recommendation(found, None)[1]
    assert not found.objection and found.interval_percent[1] == 100
    assert "at least 60.0 %" in said and "interval" not in said


def test_a_choice_that_gridlocked_has_no_saving_however_low_its_bound():
    bounds = [(True, False), (False, False), (False, False)]
    found = judge("mgc", [1, 2, 3], [40, 40, 40], [100, 90, 110], bounds=bounds)
    assert "gridlocked on 1" in rejection(found) and "%" not in rejection(found)


ALONE, BOTH = "none@signals=adaptive", "mgc-nl@signals=adaptive"


@pytest.mark.parametrize(
    ("alone", "both", "advised", "said"),
    [
        ([90, 91, 92, 93], [60, 61, 62, 63], BOTH, "gating saved 32.8 % on 4 fresh seeds"),
        ([60, 61, 62, 900], [60, 61, 62, 63], BOTH, "at least 20.4 %"),
        ([60, 61, 62, 63], [61, 62, 63, 64], ALONE, "gating saved nothing"),
        ([60, 61, 62, 63], [50, 50, 50, Outcome(55, "gridlock")], ALONE, "gridlocked on 1"),
    ],
)
def test_gating_on_other_junctions_is_advised_only_if_it_adds_to_them(alone, both, advised, said):
    trials = Scripted({"none": [100] * 4, ALONE: alone, BOTH: both}, FIRST_SEED)
    found, added = confirm(trials, BOTH, 4, 12)
    assert found.controller == advised and not found.objection and len(trials) == 12
    assert said in recommendation(found, added)[2]


def test_every_budget_leaves_runs_for_the_search_and_for_a_first_look():
    for runs in range(6, 1001):
        baselines = 2 if runs >= 18 else 1
        assert 2 <= search_budget(runs) <= runs - (1 + baselines) * first_seeds(runs)
