from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sumogate.reports.gate_labels import label_centres

POINTS = st.tuples(st.integers(-9, 9), st.integers(-9, 9)).map(np.array)


@given(st.lists(st.tuples(POINTS, POINTS, st.just(2.0)), min_size=2, max_size=20))
def test_no_label_covers_another(places):
    centres = label_centres(places, 3, 5)
    assert len(centres) == len(places)
    assert np.linalg.norm(centres[0] - places[0][0]) == pytest.approx(2)
    assert all(abs(a[0] - b[0]) >= 3 or abs(a[1] - b[1]) >= 5 for a, b in combinations(centres, 2))
