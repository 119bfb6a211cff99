"""The San Francisco case of Mat Jusoh and Ampountolas (arXiv 2403.06312).

The constants are printed in the paper. Its gate table was not available, so
`reconstructed_gates` is our own assumption, and is not fitted to any of the paper's results.
"""

from collections.abc import Callable

import numpy as np

from controllers.perimeter.model import Gates, Model
from controllers.perimeter.nfd import Nfd, peak_of
from controllers.settings import ControlSettings
from sumogate_base.units import Array

CUBIC = (4.128e-7, -0.0136, 113.264)
N_MAX = 13000.0
NFD = Nfd(CUBIC, peak_of(CUBIC), N_MAX, outflow_ratio=0.25 / 1.75)
SET_POINT = 4000.0
SLOPE = 4.94  # as in the paper's matrix A; the cubic's own slope there is 3.47
REGION_WEIGHT, FLOW_WEIGHT = 2000.0, 1e-5
STORAGE_SHARES = (6.2, 5.3, 8.0, 4.8, 4.6, 5.3, 5.3, 5.3, 14.4, 13.1, 5.3, 5.0, 4.1, 4.1, 9.1)
INITIAL_STATES = (3000, 7000, 10000, 12000)
INITIAL_QUEUE_SHARE = 0.7
HORIZONS = (1, 2, 3, 5, 8, 9, 10, 12, 15, 20, 25)
PERIODS = 40
DISTURBANCE = 5000.0
GATE_TTS = {
    "none": (317, 415, 480, 520),
    "mgc": (23, 35, 46, 53),
    "cap": (203, 291, 350, 378),
    "oap": (203, 291, 351, 378),
}

# Reconstructed. The paper gives the peaks as 25 % and 40 % of the saturation flow; with a nominal
# green of 40 % of the cycle, that is 0.625 and 1 times the nominal flow.
TOTAL_STORAGE = 2000.0
FLOW_BOUNDS = (0.3, 1.2)
DEMAND_PEAKS = {"medium": 0.625, "high": 1.0}
DEMANDS = ("nominal", "medium", "high", "zero")


def reconstructed_gates(count: int = 15) -> Gates:
    shares = np.resize(STORAGE_SHARES, count)
    nominal = NFD.outflow(SET_POINT) * np.sqrt(shares) / np.sqrt(shares).sum()
    return Gates(
        names=tuple(str(number + 1) for number in range(count)),
        storage=TOTAL_STORAGE * shares / shares.sum(),
        min_flow=FLOW_BOUNDS[0] * nominal,
        nominal_flow=nominal,
        max_flow=FLOW_BOUNDS[1] * nominal,
        delay_s=np.zeros(count),
    )


def demand_profile(level: str, gates: Gates) -> Callable[[float], Array]:
    """`nominal` is q̂ throughout. The trapezoids rise for 30 min, stay for 60 and fall for 30."""
    shape = {"nominal": [1.0] * 4, "zero": [0.0] * 4}.get(level)
    levels = shape or [DEMAND_PEAKS[level] * part for part in (0.2, 1, 1, 0.2)]
    return lambda time_s: np.interp(time_s, (0, 1800, 5400, 7200), levels) * gates.nominal_flow


def paper_model(
    gates: Gates, horizon: int = 15, forecast: Callable[[float], Array] | None = None
) -> Model:
    assert NFD.n_critical is not None
    return Model(
        nfd=NFD,
        gates=gates,
        n_max=N_MAX,
        set_point=SET_POINT,
        ceiling=0.95 * NFD.n_critical,
        slope=SLOPE,
        region_weight=REGION_WEIGHT,
        flow_weight=FLOW_WEIGHT,
        settings=ControlSettings(horizon=horizon),
        forecast=forecast,
    )
