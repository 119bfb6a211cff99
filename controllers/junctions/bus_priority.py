"""Conditional priority for buses and trams: they extend or call a stage for their passengers.

An extension costs the others a few seconds and saves the bus a whole red, so the passengers need
only outnumber the vehicles that wait. A call stops a moving queue for a whole red, so each of its
vehicles weighs more. A saturated lane would not catch up, and is neither stopped nor passed over.
"""

from controllers.junctions.approach import Approach, Bus, Junction
from controllers.junctions.worth import FLOWING_S, PLATOON_VEH, worth

HORIZON_S = 20.0  # about a change of stage and a shortest green
STOPPED_WEIGHT = 3.0  # a red lasts about this many times what a call saves
SATURATED = 0.5  # of a lane's storage


def keep_for_buses(junction: Junction) -> bool | None:
    """Whether the `junction` keeps its stage for its buses, or None if they do not decide it."""
    served = sum(
        bus.passengers
        for bus in junction.buses
        if bus.green and _due(bus) and (junction.green_s < FLOWING_S or not bus.lane.blocked)
    )
    calling = sum(bus.passengers for bus in _calling(junction))
    if served >= calling:
        return True if served and served > sum(lane.near for lane in junction.rivals) else None
    if any(_saturated(lane) and not lane.blocked for lane in junction.green):
        return None
    stopped = sum(lane.vehicles for lane in junction.green if lane.flows)
    return False if calling > served + STOPPED_WEIGHT * stopped else None


def choose_for_buses(junction: Junction) -> int | None:
    """The place of the stage for the fullest bus that calls at the `junction`, if one does."""
    bus = max(_calling(junction), key=lambda bus: bus.passengers, default=None)
    if bus is None:
        return None
    own, stages = min(bus.stages), junction.stages
    return next((at for at in range(own) if any(map(_saturated, stages[at].lanes))), own)


def _due(bus: Bus) -> bool:
    return bus.arrives_s <= HORIZON_S and worth(bus.lane) > 0


def _calling(junction: Junction) -> list[Bus]:
    return [bus for bus in junction.buses if not bus.green and bus.stages and _due(bus)]


def _saturated(lane: Approach) -> bool:
    return lane.vehicles > max(2 * PLATOON_VEH, SATURATED * lane.storage) and worth(lane) > 0
