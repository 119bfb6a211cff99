import numpy as np
import pytest

from sumogate_base.tables.times import parse_times


def test_times():
    assert parse_times(["00:05", "23:54:59", "24:00:00", "12:30 AM"]).tolist() == [
        300,
        86099,
        86400,
        1800,
    ]
    assert np.diff(parse_times(["45323.5", "45323.503472222"])) == pytest.approx(300)
    assert np.diff(parse_times(["20240131", "20240201"], dates=True)) == 86400
