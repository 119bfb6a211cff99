import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sumogate.experiments.statistics import paired


def test_paired_intervals_equal_scipys():
    own, other = np.random.default_rng(0).normal(100, 10, (2, 8))
    tables = [pd.DataFrame({"seed": range(8), "x": x, "cut_off": False}) for x in (own, other)]
    found = paired(tables[0], tables[1][::-1], "x")
    assert (found.low, found.high) == pytest.approx(
        tuple(stats.ttest_rel(own, other).confidence_interval())
    )
