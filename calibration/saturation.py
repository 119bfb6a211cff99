"""Saturation flows, from what the gates served while a queue stood."""

from dataclasses import dataclass

import numpy as np

from controllers.units import Array

ASSUMED_PER_LANE = 1500.0
MIN_PERIODS = 3


@dataclass(frozen=True)
class SaturationFlow:
    veh_h: float
    periods: int  # that it was measured on; 0 if it is taken from the other gates


def saturation_flows(
    served: Array, green_share: Array, standing: Array, lanes: Array
) -> list[SaturationFlow]:
    """S = served · C / g, over the rows (periods) that `standing` marks with 1 for each gate."""
    standing = standing * (np.nan_to_num(green_share) > 0)
    flow, green = (
        (standing * served).sum(axis=0),
        (standing * np.nan_to_num(green_share)).sum(axis=0),
    )
    periods = standing.sum(axis=0)
    own = flow / np.maximum(green, 1e-9)
    # Where next to nothing passed, the queue was that of another turn.
    measured = (periods >= MIN_PERIODS) & (own > 0.05 * ASSUMED_PER_LANE * lanes)
    per_lane = np.median((own / lanes)[measured]) if measured.any() else ASSUMED_PER_LANE
    return [
        SaturationFlow(float(own[gate]), int(periods[gate]))
        if measured[gate]
        else SaturationFlow(float(per_lane * lanes[gate]), 0)
        for gate in range(len(lanes))
    ]
