import numpy as np
import pytest

from controllers.perimeter.tuning import PI_POLE, pi_gains


def test_pi_gains_place_both_poles():
    kp, ki = (0.05 * gain for gain in pi_gains(3.0, 0.05))
    # States: the error now, the error before, the last order.
    loop = [[1 - 0.15 - kp - ki, kp, 1], [1, 0, 0], [-kp - ki, kp, 1]]
    assert sorted(np.abs(np.linalg.eigvals(loop))) == pytest.approx([0, PI_POLE, PI_POLE], abs=1e-6)
