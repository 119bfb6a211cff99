"""What detectors do not show of the gates: demand behind a full one, and green that goes unused."""

import numpy as np

from controllers.perimeter.model import Model, Observation
from sumogate_base.units import Array

_DEMAND_GAIN = 0.4  # a period's arrivals scatter by a quarter, so about four are averaged
_YIELD_GAIN = 0.3  # slower, since one blocked green says little
_BACKED_UP = 0.5  # of its storage, down to which a gate that was full still is
_STANDING_VEH = 3.0  # a shorter queue may be cars that are only passing


class HiddenDemand:
    def __init__(self, model: Model) -> None:
        count = len(model.gates)
        self._model = model
        self._seen = 0
        self._was_full = np.zeros(count, dtype=bool)
        self._last_queues: Array = np.zeros(count)
        self.demands: Array = np.zeros(count)  # smoothed, and held while a gate is full
        self.hidden: Array = np.zeros(count)  # vehicles that wait beyond the detectors
        self.yields: Array = np.ones(count)  # flow served over flow ordered
        self._excess: Array = np.zeros(count)  # flow served less flow ordered

    def served_at(self, order: Array) -> Array:
        """The flow that each gate serves from a standing queue under an `order`, in veh/h."""
        return np.asarray(np.minimum(self.yields, 1.0) * order + self._surplus)

    def order_for(self, flow: Array) -> Array:
        """The order under which each gate serves that `flow`."""
        return np.asarray((flow - self._surplus) / np.minimum(self.yields, 1.0))

    @property
    def _surplus(self) -> Array:
        """What passes on amber does not grow with the green, so a yield above 1 is a fixed flow."""
        return np.maximum(self._excess, 0.0) * (self.yields > 1)

    def update(self, observation: Observation, ordered: Array | None) -> None:
        model, period_h = self._model, self._model.period_h
        gain = max(_DEMAND_GAIN, 1 / (self._seen + 1))
        self._seen += 1
        smoothed = self.demands + gain * (observation.demands - self.demands)
        # Each green opens a gap in a long queue, which does not mean that the backlog has gone.
        long = observation.queues > _BACKED_UP * model.gates.storage
        full = observation.full | (self._was_full & long)
        # Arrivals at a full gate show only the room that it made. Just after, they are a backlog.
        blind = np.where(full, np.maximum(self.demands, smoothed), self.demands)
        self.demands = np.where(full | self._was_full, blind, smoothed)
        if model.forecast is not None:
            self.demands = model.forecast(observation.time_s - model.settings.period_s / 2)
        missing = self.hidden + period_h * (self.demands - observation.demands)
        self.hidden = np.where(full, np.maximum(missing, 0.0), 0.0)
        self._was_full = full

        if ordered is not None:
            asked = np.maximum(ordered, 1.0)
            standing = np.minimum(self._last_queues, observation.queues) > np.maximum(
                _STANDING_VEH, 0.5 * period_h * asked
            )
            measured = np.where(standing, np.clip(observation.served / asked, 0.3, 1.5), 1.0)
            self._excess = self._excess + _YIELD_GAIN * ((measured - 1) * asked - self._excess)
            self.yields = self.yields + _YIELD_GAIN * (measured - self.yields)
        self._last_queues = observation.queues
