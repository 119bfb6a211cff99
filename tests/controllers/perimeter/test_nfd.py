import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from controllers.perimeter.nfd import peak_of


@given(a=st.floats(-1, 1), b=st.floats(-10, 10), c=st.floats(0.1, 10))
def test_a_peak_is_a_local_maximum(a, b, c):
    a, b = round(a, 3), round(b, 3)
    roots = [
        r.real
        for r in np.roots([3 * a, 2 * b, c])
        if not r.imag and r.real > 0 and 3 * a * r.real + b < 0
    ]
    assert peak_of((a, b, c)) == (pytest.approx(roots[0]) if roots else None)
