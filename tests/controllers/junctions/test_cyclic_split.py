import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from controllers.junctions.cyclic_split import next_greens

STAGES = st.lists(st.tuples(st.floats(-1, 3), st.integers(5, 60)), min_size=2, max_size=5)


@given(STAGES, st.integers(1, 10))
def test_greens_keep_their_sum_bounds_and_limit_on_change(stages, step_s):
    pressures, last = np.array(stages, dtype=float).T
    new = next_greens(pressures, last, np.full(len(last), 5.0), np.full(len(last), 60.0), step_s)
    assert new.sum() == last.sum() and (new == new.round()).all()
    assert new.min() >= 5 and new.max() <= 60 and np.abs(new - last).max() <= step_s


def test_greens_settle_in_proportion_to_pressure():
    greens, pressures = np.array([20.0, 20.0, 20.0]), np.array([3.0, 2.0, 1.0])
    for _ in range(4):
        greens = next_greens(pressures, greens, np.full(3, 5.0), np.full(3, 60.0), 5)
    assert greens.tolist() == [30, 20, 10]
