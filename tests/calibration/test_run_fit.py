import numpy as np
import pytest

from calibration.estimator_fit import Samples
from calibration.result import Calibration
from calibration.run_fit import Geometry, RunTables, fit_calibration
from controllers.settings import ControlSettings

GEOMETRY = Geometry(np.ones(2), ["a", "a"], 100.0, {"1": 1}, np.array([20.0]), {})


def loading_run(seed, outflow):
    """The circulating flow levels off at 600 vehicles, whatever the outflow does."""
    n = np.linspace(50, 1500, 30) + seed
    twice, gate = np.column_stack([n, n]), np.ones((30, 1))
    scatter = np.random.default_rng(seed).normal(1, 0.01, 30)
    flow = 9e4 * (1 - (1 - np.minimum(n / 600, 1)) ** 2) * scatter
    return RunTables(
        label={"seed": seed, "scale": 1.0, "held_at": None},
        samples=Samples(twice / 3000, twice / 10, np.zeros((30, 3)), twice),
        circulating_flow=flow,
        outflow=outflow(n, flow),
        served=500 * gate,
        queues=0 * gate,
        green_share=gate / 2,
        programs=np.full((30, 1), "0"),
        trips=np.array([100.0]),
        trips_m=np.array([9e4]),
        arrivals=outflow(n, flow),
        ways=np.ones((1, 2)),
        blocked=np.array([[100.0, 0.0, 20.0]]),
        from_regions=np.zeros(1),
    )


def calibrated(outflow):
    runs = [loading_run(seed, outflow) for seed in range(3)]
    return Calibration.from_dict(fit_calibration(runs, GEOMETRY, ControlSettings()).to_dict())


def test_a_plateau_is_no_reason_to_hold_while_as_many_trips_end():
    found = calibrated(lambda n, flow: flow / 15)
    assert found.fit.shape == "plateau" and found.doubt and found.ceiling > 2 * found.set_point


def test_where_detours_keep_the_flow_level_the_trips_that_end_decide():
    found = calibrated(lambda n, flow: 30 * n * (1 - n / 1800) ** 2)  # most at 600
    assert found.fit.shape == "plateau" and not found.doubt
    assert found.n_outflow_peak == pytest.approx(600, rel=0.03)
    assert found.ceiling == found.set_point < 500
