import numpy as np

from calibration.overload import overloaded, teaches_no_more


def test_a_run_is_stopped_once_its_flow_has_long_been_level():
    n = np.linspace(20, 800, 40)
    assert not overloaded(n, 50 * n) and not teaches_no_more(n, 50 * n, 0)
    level = 50 * np.minimum(n, 150)
    stops = [k for k in range(1, 41) if teaches_no_more(n[:k], level[:k], 0)]
    assert 300 < n[stops[0] - 1] < 450 and overloaded(n[: stops[0]], level[: stops[0]])


def test_a_large_region_is_stopped_a_period_after_its_overload_shows():
    n = np.arange(1, 21) / 20
    flow = n * (1.1 - n) ** 2 + 0.02

    def periods(vehicles):
        return next(k for k in range(1, 21) if teaches_no_more(vehicles * n[:k], flow[:k], 0))

    shows = next(k for k in range(4, 21) if overloaded(4000 * n[:k], flow[:k]))
    assert periods(4000) == shows + 1 < periods(400)
