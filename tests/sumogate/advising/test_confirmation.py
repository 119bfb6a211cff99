import numpy as np
import pytest
from scipy.stats import binom

from sumogate.advising.answer import recommendation, rejection
from sumogate.advising.confirmation import first_seeds, judge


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
