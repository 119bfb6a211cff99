"""How mgc-nl treats the gates that come from a neighbouring region.

A vehicle that waits outside blocks nobody, while one that waits at a border stands in the
neighbour. So these gates are served first, and are never held beyond their storage.
"""

from dataclasses import dataclass

import numpy as np

from controllers.perimeter.allocation import fill
from sumogate_base.units import Array, Flags


@dataclass(frozen=True)
class Borders:
    """What one region's plan must know of its neighbours. Flows are in veh/h."""

    gates: Flags  # which of its gates come from one
    room: Array  # by gate: the queue that it may hold, over the period
    inflows: Array  # by coming period: what the neighbours' plans add to its n

    def unblocking(self, low: Array, high: Array, available: Array) -> Array:
        """The least flows, raised from `low` up to `high` until what is `available` fits."""
        return np.where(self.gates, np.clip(available - self.room, low, high), low)

    def served_first(
        self, total: float, low: Array, high: Array, spared: Flags
    ) -> tuple[Array, Flags]:
        """The least flows once these gates have their part of a `total`, and which gates are open.

        `low` and `high` bound each gate's flow, and the `spared` ones are open already.
        """
        own, least = self.gates, low.copy()
        if own.any():
            left = total - float(low[~own].sum())
            least[own] = fill(left, low[own], (high - low)[own], low[own], high[own])
        return least, spared | (own & np.isclose(least, high))
