import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sumogate.experiments.statistics import paired, percent_interval, seeds_needed


def test_paired_intervals_equal_scipys():
    own, other = np.random.default_rng(0).normal(100, 10, (2, 8))
    tables = [pd.DataFrame({"seed": range(8), "x": x, "cut_off": False}) for x in (own, other)]
    found = paired(tables[0], tables[1][::-1], "x")
    assert (found.low, found.high) == pytest.approx(
        tuple(stats.ttest_rel(own, other).confidence_interval())
    )


def test_a_change_in_per_cent_stays_above_minus_100_and_covers_the_truth_on_skewed_seeds():
    random = np.random.default_rng(0)
    gated, jammed = np.exp(random.normal(0, [[[0.05]], [[0.8]]], (2, 1000, 5)))
    truth = 100 * (np.exp(0.05**2 / 2) / (4 * np.exp(0.8**2 / 2)) - 1)
    low, high = np.array([*map(percent_interval, gated, 4 * jammed)]).T
    assert low.min() > -100 and 0.9 < np.mean((low < truth) & (truth < high)) < 0.97


@pytest.mark.parametrize(("own", "other"), [([5], [4]), ([0, 3], [1, 2]), ([1, 2], [0, 0])])
def test_a_ratio_has_no_interval_from_one_seed_or_from_zeros(own, other):
    assert np.isnan(percent_interval(np.array(own), np.array(other))).all()


def test_the_seeds_needed_are_those_of_cohens_table():
    """A paired t-test of an effect of half a standard deviation has 80 % power from 34 pairs."""
    scatter = 2 * stats.zscore(np.random.default_rng(0).normal(size=6), ddof=1)
    level = np.full(6, 1000.0)
    assert seeds_needed(level + 1 + scatter, level) == 34
    assert seeds_needed(level + 0.01 + scatter, level) is None
    assert seeds_needed(level, level) is None
