"""The built-in rules without a cycle. Each signal has its own object."""

from collections.abc import Callable

from controllers.junctions.approach import Approach, Junction, Rule
from controllers.settings import ControlSettings

# Max pressure ignores lost time. These keep it from switching at every chance.
PRESSURE_AFTER_S = 10.0
PRESSURE_RATIO, PRESSURE_MARGIN = 1.3, 0.1

FLOWING_S = 10.0  # a queue that moves gets this long, or the change of stage would cost more
FULL = 0.85  # of a lane's storage; a queue that creeps never packs closer
FLOW_WORTH = 0.3  # of a lane that can discharge at all, beside its pressure, which goes up to 1
PLATOON_VEH = 4.0  # fewer do not use a shortest green, and count in proportion


class Pressure:
    """Max pressure, weighted by storage, with the stages in the program's order."""

    def keep(self, junction: Junction) -> bool:
        if junction.green_s < PRESSURE_AFTER_S:
            return True
        own = sum(approach.pressure for approach in junction.green)
        best = max((sum(a.pressure for a in stage) for stage in junction.others), default=0.0)
        return best <= PRESSURE_RATIO * own + PRESSURE_MARGIN


class Adaptive:
    """Green goes on while it moves vehicles, unless another stage would be worth far more."""

    def __init__(self, switch_ratio: float) -> None:
        self._switch_ratio = switch_ratio

    def keep(self, junction: Junction) -> bool:
        flowing = [approach for approach in junction.green if approach.moving > 0]
        if flowing and junction.green_s < FLOWING_S:
            return True
        best = max((sum(map(_worth, stage)) for stage in junction.others), default=0.0)
        if flowing:
            return not best or best <= self._switch_ratio * sum(map(_worth, flowing))
        rivals = dict.fromkeys(approach for stage in junction.others for approach in stage)
        if best:  # only a platoon that is about to arrive is worth a wait
            coming = sum(approach.vehicles for approach in junction.green if not approach.halted)
            return coming > sum(approach.halted for approach in rivals)
        # Nobody could use a change. In a jam, quick changes would only spend the time on amber.
        waiting = junction.unseen_waiting or any(approach.vehicles for approach in rivals)
        return not waiting or junction.green_s < junction.planned_s


def _worth(approach: Approach) -> float:
    """Of green for a lane: nothing if it is empty or feeds a full one."""
    vehicles = approach.vehicles
    if not vehicles or (fill := approach.exit_fill) > FULL:
        return 0.0
    flow = FLOW_WORTH * min(1.0, vehicles / PLATOON_VEH) * (1 - fill)
    return flow + max(0.0, vehicles / approach.storage - fill)


RULES: dict[str, Callable[[ControlSettings], Rule]] = {
    "pressure": lambda _: Pressure(),
    "adaptive": lambda settings: Adaptive(settings.switch_ratio),
}
