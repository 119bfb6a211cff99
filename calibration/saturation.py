"""Saturation flows, from what the gates served while a queue stood."""

from dataclasses import dataclass, field

import numpy as np

from sumogate_base.units import Array

ASSUMED_PER_LANE = 1500.0  # veh/h of green, for SUMO's default car with some turning
MIN_PERIODS = 3  # fewer hold only a handful of greens


@dataclass(frozen=True)
class SaturationFlow:
    """S, the flow that one gate serves from a standing queue, in veh/h of green."""

    veh_h: float
    periods: int  # that it was measured on; 0 if it is taken from the other gates
    by_plan: dict[str, float] = field(default_factory=dict)  # where a schedule runs several

    def under(self, program: str) -> float:
        return self.by_plan.get(program, self.veh_h)


def saturation_flows(
    served: Array, green_share: Array, standing: Array, lanes: Array, programs: Array
) -> list[SaturationFlow]:
    """Of each gate, which has `lanes`, and under each of the `programs` that ran there.

    The other arrays have a row a period and a column a gate: the flow `served`, the `green_share`
    of the time, and 1 where a queue was `standing`.
    """
    flows = _over_periods(served, green_share, standing, lanes)
    for program in np.unique(programs).tolist():
        own = _over_periods(served, green_share, standing * (programs == program), lanes)
        for flow, part in zip(flows, own, strict=True):
            if 0 < part.periods < flow.periods:
                flow.by_plan[program] = part.veh_h
    return flows


def _over_periods(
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
