"""When mgc-nl holds a gate, and when it lets go because holding would not pay."""

from collections import deque

import numpy as np

from controllers.perimeter.model import Model, Observation
from sumogate_base.units import Array, Flags

NO_GAIN, LOCAL_JAM = "no_gain", "local_jam"
LOCAL_EVENNESS = 0.5  # of the usual one. On `small` and `ring`, a full region stays above 0.7.
_FEEDING = 0.5  # of the worst gate's jam ahead
_JUDGED_PERIODS = 4  # a single period's flow scatters by a tenth
_LIFT, _MAX_LIFT = 1.15, 3.0  # of the ceiling, each period that holding fails, and in all
_REACHES = 0.85  # of the clear room; a queue that creeps never packs closer


class Restraint:
    """Call `update` each period, before its answers are read."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._stakes = model.stakes if model.settings.restraint == "on" else None
        self._held_flows: deque[float] = deque(maxlen=_JUDGED_PERIODS)
        self._lift = 1.0
        self.reason = ""  # why some gates or all are let go
        self.spared: Flags = np.zeros(len(model.gates), dtype=bool)
        self.blocking: Array = np.zeros(len(model.gates))  # others held up now, for each vehicle

    @property
    def ceiling(self) -> float:
        return self._lift * self._model.ceiling

    def update(self, observation: Observation, was_holding: bool) -> None:
        """Take in an `observation` of a period in which some gate `was_holding`, or none."""
        stakes = self._stakes
        if stakes is None:
            return
        self.reason = NO_GAIN if stakes.doubt else ""
        self.spared[:] = bool(stakes.doubt)
        reaches = observation.full | (observation.queues >= _REACHES * stakes.clear_veh)
        self.blocking = stakes.blocked * reaches
        self._judge(observation, was_holding, stakes.open_flow)
        crowded, ahead = observation.accumulation > self.ceiling, observation.jam_ahead
        local = observation.evenness < LOCAL_EVENNESS * stakes.usual_evenness
        if crowded and local and ahead is not None and not self.reason:
            # The rest of the region has room, so only the traffic that feeds the jam is held.
            self.spared = ahead < _FEEDING * ahead.max()
            self.reason = LOCAL_JAM if self.spared.any() else ""

    def _judge(self, observation: Observation, was_holding: bool, open_flow: float) -> None:
        """Lift the ceiling while the held region does no better than it did with open gates."""
        flows = self._held_flows
        if not was_holding:
            flows.clear()
            if observation.accumulation < self._model.ceiling:  # this peak is over
                self._lift = max(1.0, self._lift / _LIFT)
            return
        flows.append(observation.circulating_flow)
        # Far above the ceiling a low flow is the jam's doing, and holding is its cure.
        near = observation.accumulation < _LIFT * self.ceiling
        low = max(sum(flows) / len(flows), flows[-1]) < open_flow
        if near and low and len(flows) == _JUDGED_PERIODS:
            self._lift = min(_MAX_LIFT, self._lift * _LIFT)
