"""An NFD that rises, levels off and scatters without falling.

The curve is C·(1 - (1 - n/k)²) up to its knee k, and C from there on.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from controllers.perimeter.tuning import SET_POINT_FLOW
from sumogate_base.units import Array

LEVEL = 1 - math.sqrt(1 - SET_POINT_FLOW)  # of the knee, where the curve has that share of C
_KNEES = 240  # tried, 1.8 % apart
_MIN_BEYOND = 5  # points past the knee
_MIN_REACH = 1.3  # the data must go on to this many knees
# Past the knee, flow may grow by this share for each e-fold of n. A square root has 0.5.
_LEVEL_ELASTICITY, _MAX_ELASTICITY = 0.1, 0.25


@dataclass(frozen=True)
class Plateau:
    """Flow is nearly level from `n_level` on, which has a 95 % `interval`. `flow` is that level."""

    n_level: float
    interval: tuple[float, float]
    flow: float


def fit_plateau(n: Array, flow: Array, draws: Array) -> Plateau | None:
    """Least squares of `flow` on `n`, or None if flow has not stopped rising.

    Each row of `draws` says how often one bootstrap resample holds each block of neighbours.
    """
    top = float(n.max())
    knees = np.geomspace(top / 50, 1.5 * top, _KNEES)
    starts = np.cumsum([0, *map(len, np.array_split(n, draws.shape[1]))])[:-1]
    squares, products = np.zeros((2, draws.shape[1], _KNEES))
    for column, knee in enumerate(knees):
        shape = 1 - (1 - np.minimum(n / knee, 1)) ** 2
        squares[:, column] = np.add.reduceat(shape * shape, starts)
        products[:, column] = np.add.reduceat(shape * flow, starts)
    counts = np.vstack([np.ones(draws.shape[1]), draws])
    squares, products = np.maximum(counts @ squares, 1e-300), counts @ products
    best, *resampled = np.argmax(products**2 / squares, axis=1)
    knee, level = float(knees[best]), float(products[0, best] / squares[0, best])
    low, high = np.percentile(knees[resampled], [2.5, 97.5]).tolist()
    beyond = n > knee
    seen = beyond.sum() >= _MIN_BEYOND and top >= max(_MIN_REACH * knee, high)
    # Without the rise, the knee could lie anywhere below the data.
    if not seen or n.min() >= LEVEL * knee or _still_rises(n[beyond], flow[beyond] / level):
        return None
    step = float(knees[1] / knees[0])  # the interval is no finer than the search
    return Plateau(
        LEVEL * knee, (LEVEL * min(low, knee / step), LEVEL * max(high, knee * step)), level
    )


def _still_rises(n: Array, relative_flow: Array) -> bool:
    x, y = np.log(n) - np.log(n).mean(), relative_flow - relative_flow.mean()
    spread = max(float(x @ x), 1e-12)
    slope = float(x @ y) / spread
    error = math.sqrt(float(((y - slope * x) ** 2).sum()) / (len(x) - 2) / spread)
    return slope + error > _MAX_ELASTICITY or slope - error > _LEVEL_ELASTICITY


def plateau_end(n: Array, flow: Array, start: float, level: float) -> float:
    """The highest `n` past `start` around which `flow` still keeps its `level`, on the mean."""
    order = np.argsort(n)[np.count_nonzero(n <= start) :]
    width = max(_MIN_BEYOND, len(order) // 6)
    if len(order) < width:
        return start
    around = sliding_window_view(order, width)
    held_up = np.median(n[around], axis=1)[flow[around].mean(axis=1) >= level]
    return float(held_up.max(initial=start))
