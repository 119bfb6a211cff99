"""What a green light is worth to a lane."""

from controllers.junctions.approach import Approach

FLOWING_S = 10.0  # a queue that moves gets this long, or the change of stage would cost more
FULL = 0.85  # of a lane's storage; a queue that creeps never packs closer
FLOW_WORTH = 0.3  # of a lane that can discharge at all, beside its pressure, which goes up to 1
PLATOON_VEH = 4.0  # fewer do not use a shortest green, and count in proportion


def worth(lane: Approach) -> float:
    """Of green for a `lane` with x vehicles, whose exits are filled to the share f.

    That is its pressure plus 0.3 min(1, x / 4) (1 - f), and nothing if f is above 0.85. Pressure
    alone would leave a few vehicles on a long lane waiting behind any short one.
    """
    vehicles = lane.vehicles
    if not vehicles or (fill := lane.exit_fill) > FULL:
        return 0.0
    flow = FLOW_WORTH * min(1.0, vehicles / PLATOON_VEH) * (1 - fill)
    return flow + max(0.0, vehicles / lane.storage - fill)
