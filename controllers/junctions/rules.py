"""The built-in rules without a cycle. Each signal has its own object.

Both weigh a lane by its pressure, p = x / c - Σ r_j x_j / c_j and at least 0, where x and c are its
vehicles and its storage, and r_j is the share that turns into the exit lane j. This is max pressure
weighted by storage, as in Tsitsokas, Kouvelas and Geroliminis (arXiv 2210.10453).
"""

from collections.abc import Callable
from itertools import chain

from controllers.junctions.approach import Approach, Junction, Rule, Stage
from controllers.junctions.bus_priority import choose_for_buses, keep_for_buses
from controllers.junctions.worth import FLOWING_S, worth
from controllers.settings import ControlSettings

# Max pressure ignores lost time. These keep it from switching at every chance.
PRESSURE_AFTER_S = 10.0
PRESSURE_RATIO, PRESSURE_MARGIN = 1.3, 0.1

MOVING_WEIGHT = 2.0  # a queue that is stopped loses its start-up time again
WEIGH_EVERY_S = 3  # queues change slowly, and weighing them reads every lane of the junction


class Pressure:
    """Max pressure, weighted by storage, with the stages in the program's order."""

    def keep(self, junction: Junction) -> bool:
        if junction.green_s < PRESSURE_AFTER_S:
            return True
        own = sum(approach.pressure for approach in junction.green)
        best = max((sum(a.pressure for a in stage) for stage in junction.others), default=0.0)
        return best <= PRESSURE_RATIO * own + PRESSURE_MARGIN


class Adaptive:
    """Vehicle actuation that knows of full exits, and skips the stages that nobody calls.

    A stage rests while no other is called. Otherwise it goes on while it moves vehicles, unless
    another stage is worth more than `switch_ratio` times `MOVING_WEIGHT` times the `worth` of its
    moving lanes. Next comes the first stage in turn that is called and could move.
    """

    def __init__(self, switch_ratio: float) -> None:
        self._switch_ratio = switch_ratio * MOVING_WEIGHT

    def keep(self, junction: Junction) -> bool:
        if junction.overdue:
            return False
        if junction.buses and (verdict := keep_for_buses(junction)) is not None:
            return verdict
        for following in junction.stages:  # plain loops, because this runs every second
            if following.called:
                break
        else:
            return True
        past_s = junction.green_s - FLOWING_S
        if past_s < 0 or round(past_s) % WEIGH_EVERY_S:
            for lane in following.losing:
                if lane.flows:
                    return True
        elif flowing := [lane for lane in following.losing if lane.flows]:
            best = max(map(_stage_worth, junction.stages))
            return not best or best <= self._switch_ratio * sum(map(worth, flowing))
        return _keep_idle(junction, following.losing)

    def choose(self, junction: Junction) -> int:
        if junction.buses and (chosen := choose_for_buses(junction)) is not None:
            return chosen
        stages = junction.stages
        places = range(len(stages))
        useful = (at for at in places if stages[at].called and _could_move(stages[at]))
        called = (at for at in places if stages[at].called)
        coming = (at for at in places if any(lane.vehicles for lane in stages[at].lanes))
        for chosen in chain(useful, called, coming):
            return chosen
        return max(places, key=lambda at: len(stages[at].lanes))  # most likely to be called next


def _keep_idle(junction: Junction, losing: list[Approach]) -> bool:
    """Whether to keep a stage in which none of the lanes that would be `losing` green moves."""
    if not any(_could_move(stage) or stage.pedestrians for stage in junction.stages):
        # In a jam, quick changes would only spend the time on amber.
        return junction.green_s < junction.planned_s
    platoon = sum(near for lane in losing if (near := lane.near) and not lane.halted)
    return platoon > 0 and platoon >= sum(lane.near for lane in junction.rivals)


def _could_move(stage: Stage) -> bool:
    return any(map(worth, stage.lanes)) or any(lane.blocked and worth(lane) for lane in stage.turns)


def _stage_worth(stage: Stage) -> float:
    return sum(map(worth, stage.lanes)) + sum(worth(lane) for lane in stage.turns if lane.blocked)


RULES: dict[str, Callable[[ControlSettings], Rule]] = {
    "pressure": lambda _: Pressure(),
    "adaptive": lambda settings: Adaptive(settings.switch_ratio),
}
