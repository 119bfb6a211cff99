"""The built-in rules without a cycle. Each signal has its own object."""

from collections.abc import Callable
from itertools import chain

from controllers.junctions.approach import Approach, Bus, Junction, Rule, Stage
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


FAR = 0
COMING_M = 80.0
RIVALS = 1
BOOST = 2.0
MOST = 0
TURNS = 1.0
BUS_EXTENDS_S = 20.0
BUS_CALLS_S = 20.0
BUS_W = 1.0


class Adaptive:
    """Green goes on while it moves vehicles, unless another stage would be worth far more."""

    def __init__(self, switch_ratio: float) -> None:
        self._switch_ratio = switch_ratio * BOOST

    def keep(self, junction: Junction) -> bool:
        if junction.overdue:
            return False
        if junction.buses and (verdict := _for_buses(junction)) is not None:
            return verdict
        stages = junction.stages
        first = next((stage for stage in stages if stage.called), None)
        if first is None:
            if not FAR or any(lane.vehicles for lane in junction.green):
                return True
            return not any(_worth(lane) for stage in stages for lane in stage.lanes)
        flowing = [lane for lane in first.losing if lane.moving > 0]
        if flowing and junction.green_s < FLOWING_S:
            return True
        best = max(map(_stage_worth, stages))
        if flowing:
            return not best or best <= self._switch_ratio * sum(map(_worth, flowing))
        if best or any(stage.walkers for stage in stages):
            coming = sum(
                lane.queue.within(COMING_M)
                for lane in first.losing
                if lane.vehicles and not lane.halted
            )
            if not coming:
                return False
            rivals = dict.fromkeys(lane for stage in stages for lane in stage.lanes)
            if RIVALS:
                return coming >= sum(lane.near for lane in rivals)
            return coming > sum(lane.halted for lane in rivals)
        # Nobody could use a change. In a jam, quick changes would only spend the time on amber.
        return junction.green_s < junction.planned_s

    def choose(self, junction: Junction) -> int:
        stages = junction.stages
        if bus := max(_calling(junction), key=lambda bus: bus.passengers, default=None):
            return min(bus.stages)
        called = [at for at, stage in enumerate(stages) if stage.called]
        if MOST and called:
            return max(called, key=lambda at: _stage_worth(stages[at]))
        useful = (at for at in called if _stage_worth(stages[at]))
        coming = (at for at, stage in enumerate(stages) if any(k.vehicles for k in stage.lanes))
        widest = max(range(len(stages)), key=lambda at: len(stages[at].lanes))
        return next(chain(useful, called, coming), widest)


def _calling(junction: Junction) -> list[Bus]:
    return [
        bus
        for bus in junction.buses
        if not bus.green and bus.stages and bus.arrives_s <= BUS_CALLS_S and _worth(bus.lane)
    ]


def _for_buses(junction: Junction) -> bool | None:
    """Whether to keep the stage for its buses, or None if they do not outnumber the others."""
    coming = sum(
        bus.passengers
        for bus in junction.buses
        if bus.green and bus.arrives_s <= BUS_EXTENDS_S and _worth(bus.lane)
        if junction.green_s < FLOWING_S or not bus.lane.blocked
    )
    calling = sum(bus.passengers for bus in _calling(junction))
    if coming >= calling:
        lanes = dict.fromkeys(lane for stage in junction.stages for lane in stage.lanes)
        return True if coming and coming > sum(lane.near for lane in lanes) else None
    moving = sum(lane.vehicles for lane in junction.green if lane.moving)
    return False if calling > coming + BUS_W * moving else None


def _stage_worth(stage: Stage) -> float:
    turns = sum(_worth(lane) for lane in stage.turns if lane.blocked)
    return sum(map(_worth, stage.lanes)) + TURNS * turns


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
