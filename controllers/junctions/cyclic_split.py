"""Cyclic max pressure (Tsitsokas, Kouvelas and Geroliminis, arXiv 2210.10453).

A lane's pressure is p = (x/c − Σ β x'/c') S, from means over the last cycle. A stage's is the sum
over its lanes, and not below zero. Green goes to the stages in proportion, and then to the nearest
whole seconds that keep the cycle, the bounds and the limit on change.
"""

import numpy as np

from controllers.perimeter.allocation import fill
from sumogate_base.units import Array


def next_greens(
    pressures: Array, last_s: Array, low_s: Array, high_s: Array, step_s: float
) -> Array:
    """The stages' greens for their `pressures`, within `step_s` of `last_s` and with the same sum.

    They move towards the bounds `low_s` and `high_s` where the last ones lie outside.
    """
    pressures = np.maximum(pressures, 0.0)
    wanted = last_s.sum() * pressures / pressures.sum() if pressures.any() else last_s
    low, high = (np.clip(bound - last_s, -step_s, step_s) for bound in (low_s, high_s))
    low, high = np.ceil(low - 1e-9), np.floor(high + 1e-9)
    if low.sum() > 0:  # the others cannot give up that much at once
        low = np.minimum(low, 0.0)
    exact = fill(0.0, wanted - last_s, np.ones(len(last_s)), low, np.maximum(low, high))
    change = np.floor(exact + 1e-9)
    change[np.argsort(change - exact, kind="stable")[: round(-change.sum())]] += 1
    return np.asarray(last_s + change)
