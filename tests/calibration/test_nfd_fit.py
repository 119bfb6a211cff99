import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calibration.nfd_fit import fit_nfd
from controllers.macroscopic.paper_case import CUBIC


def samples(seed=0, top=12000, count=300):
    random = np.random.default_rng(seed)
    n = random.uniform(0, top, count)
    return n, np.polyval([*CUBIC, 0], n) * random.normal(1, 0.08, count)


def test_the_papers_cubic_is_recovered_and_its_interval_is_honest():
    fits = [fit_nfd(*samples(seed)) for seed in range(30)]
    assert all(found.n_critical == pytest.approx(5584, rel=0.03) for found in fits)
    assert sum(f.n_critical_interval[0] < 5583.5 < f.n_critical_interval[1] for f in fits) >= 25


@given(seed=st.integers(0, 1000), top=st.floats(500, 5500))
def test_data_short_of_the_peak_give_none(seed, top):
    assert fit_nfd(*samples(seed, top)).n_critical is None


@pytest.mark.parametrize("seed", range(5))
def test_data_that_only_level_off_give_no_peak(seed):
    n, _ = samples(seed)
    assert (
        fit_nfd(
            n, np.minimum(n, 4000) * np.random.default_rng(seed + 9).normal(1, 0.05, 300)
        ).n_critical
        is None
    )
