"""mgc-nl: prediction with the nonlinear NFD, then sharing among the gates.

A vehicle costs the same in a queue as in the region, so total time is least when outflow is
greatest: the best plan takes n to the top of the NFD as fast as it can and keeps it there. That
leaves one number to find each period, the largest inflow whose predicted path stays under the
ceiling. Which gates get it is a separate question, and the equity setting answers it.
Whether a gate is held at all is for `restraint.py` to say, and `neighbours.py` joins the plans of
several regions.
"""

from collections import deque

import numpy as np

from controllers.perimeter.allocation import fill
from controllers.perimeter.borders import Borders
from controllers.perimeter.hidden_demand import HiddenDemand
from controllers.perimeter.model import Model, Observation
from controllers.perimeter.restraint import Restraint
from sumogate_base.units import Array

OFFSET_GAIN = 0.4  # of each surprise: it settles in five periods, and passes little noise
# The next five share the inflow. They are the best of 18 combinations on `small`, seeds 101 to 104.
CROWDING_GAIN = 4.0  # ten points more occupancy behind a gate cost it a third of its weight
# Shortest trips first is best for total time. Gates differ by a few per cent, so only a high power
# ranks them: 3.5 % shorter trips double the weight.
SHORT_TRIP_POWER = 20.0
URGENCY = 4.0  # a gate is hurried once it alone needs a quarter of the time that all need
URGENCY_POWER = 4  # steep enough to outweigh the trip lengths
MAX_URGENCY = 3.0  # beyond it, one gate would take everything
# On real streets trips differ by a third, and unbounded weights would starve the busiest gates.
MAX_TRIP_WEIGHT = 20.0  # as far as the weights go on `small`
_SUBSTEPS = 3  # a small region empties within a period
_BISECTIONS = 16  # to well under a vehicle an hour


class NonlinearMgc:
    def __init__(self, model: Model) -> None:
        self._model, self._watch = model, HiddenDemand(model)
        self.restraint, self._holding = Restraint(model), False
        self._delays = np.array(model.delay_periods)
        self._lag = int(self._delays.max())
        self._served = deque([np.zeros(len(model.gates))] * (self._lag + 1), maxlen=self._lag + 1)
        self._last: Observation | None = None
        self._ordered: Array | None = None
        self.offset = 0.0  # uncontrolled inflow and the NFD's error together, in veh/h
        self.passing: Array = np.zeros(len(model.gates))  # what its latest plan expects to serve

    @property
    def let_go(self) -> list[str]:
        """Why the region's gates are let go, if they are."""
        return [self.restraint.reason]

    def flows(self, observation: Observation) -> Array:
        self.learn(observation)
        return self.plan(observation)

    def plan(self, observation: Observation, borders: Borders | None = None) -> Array:
        """The flows for the `observation` that it has just learnt, and for a region's `borders`."""
        model, gates, watch = self._model, self._model.gates, self._watch
        demands = watch.demands
        if model.forecast is not None:
            demands = model.expected_demands(observation, 1)[0]
        waiting = observation.queues + watch.hidden
        available = demands + waiting / model.period_h
        low = np.minimum(available, watch.served_at(gates.min_flow))
        high = np.minimum(available, watch.served_at(gates.max_flow))
        spared = self.restraint.spared
        low = np.where(spared, high, low)
        if borders:
            low = borders.unblocking(low, high, available)
        n, others = observation.accumulation, borders.inflows if borders else None
        total = None if spared.all() else self._admissible(n, low, high, others)
        self._holding = total is not None
        if total is None:
            self._ordered, self.passing = gates.max_flow, high
        else:
            if borders:
                low, spared = borders.served_first(total, low, high, spared)
            equity = model.settings.equity
            fast = self._efficient(total, observation, waiting, low, high)
            fair = self._equitable(total, available, demands, low, high)
            self.passing = (1 - equity) * fast + equity * fair
            self._ordered = gates.clip(watch.order_for(self.passing))
            self._ordered = np.where(spared, gates.max_flow, self._ordered)
        return self._ordered

    def learn(self, observation: Observation, exchanged: float = 0.0) -> None:
        """Take in a period's `observation`, in which neighbours added `exchanged` veh/h to n."""
        self._served.appendleft(observation.served)
        overruled = self._last is not None and self._model.overflows(self._last.accumulation)
        overruled &= not self.restraint.reason
        self._watch.update(observation, None if overruled else self._ordered)
        self.restraint.update(observation, self._holding)
        if self._last is None:
            self.offset = observation.other_inflow - exchanged
        else:
            expected = self.advance(self._last.accumulation, self._arriving(-1) + exchanged)
            surprise = (observation.accumulation - expected) / self._model.period_h
            self.offset += OFFSET_GAIN * surprise
        self._last = observation

    def _arriving(self, period: int) -> float:
        """The flow, already released, that reaches the region in a period (0 is the next one)."""
        return sum(
            float(served[self._delays == period + 1 + age].sum())
            for age, served in enumerate(self._served)
        )

    def advance(self, n: float, inflow: float) -> float:
        """The accumulation a period after `n`, under a known `inflow` in veh/h."""
        step_h = self._model.period_h / _SUBSTEPS
        for _ in range(_SUBSTEPS):
            n = max(0.0, n + step_h * (inflow + self.offset - self._model.nfd.outflow(n)))
        return n

    def _admissible(self, n: float, low: Array, high: Array, others: Array | None) -> float | None:
        """The most that may enter, if the gates can shut afterwards. None if all may."""
        model, lag = self._model, self._lag
        least, most = float(low.sum()), float(high.sum())
        periods = range(lag + model.settings.horizon)
        released = [self._arriving(period) for period in periods]
        if others is not None:
            released = [own + others[min(at, len(others) - 1)] for at, own in enumerate(released)]
        shares = high / max(most, 1e-9)
        started = [float(shares[self._delays <= period].sum()) for period in periods]
        ended = [float(shares[self._delays < period - lag].sum()) for period in periods]

        def safe(total: float) -> bool:
            state = n
            for period in periods:
                inflow = total * (started[period] - ended[period]) + least * ended[period]
                state = self.advance(state, released[period] + inflow)
                if period >= lag and state > self.restraint.ceiling:
                    return False
            return True

        if safe(most):
            return None
        below, above = least, most
        for _ in range(_BISECTIONS):
            middle = (below + above) / 2
            below, above = (middle, above) if safe(middle) else (below, middle)
        return below

    def _efficient(
        self, total: float, observation: Observation, waiting: Array, low: Array, high: Array
    ) -> Array:
        """Short trips first, away from the jam, nobody blocked, and no gate left to drain alone."""
        crowding = observation.crowding
        max_flow, lengths = self._model.gates.max_flow, self._model.trip_lengths_m
        weights = max_flow * np.exp(-CROWDING_GAIN * (crowding - crowding.mean()))
        # Opening a blocking gate outright let the centre of `ring` gridlock, on seeds 101 to 103.
        weights *= 1 + self.restraint.blocking
        if lengths is not None:
            widest = MAX_TRIP_WEIGHT ** (1 / SHORT_TRIP_POWER)
            weights *= np.clip(lengths.mean() / lengths, 1 / widest, widest) ** SHORT_TRIP_POWER
        # The time that a gate needs to clear when wide open, over the time that all will take.
        # They will clear after the peak, when unmetered traffic no longer takes the region's room.
        rate = max(total, self._model.nfd.outflow(self.restraint.ceiling))
        lateness = waiting / np.maximum(max_flow, 1.0) * rate / max(float(waiting.sum()), 1.0)
        weights *= np.clip(URGENCY * lateness, 1.0, MAX_URGENCY) ** URGENCY_POWER
        return fill(total, np.zeros_like(low), weights, low, high)

    def _equitable(
        self, total: float, available: Array, demands: Array, low: Array, high: Array
    ) -> Array:
        """Leave queues in proportion to storage, or to demand, which makes the waits equal."""
        by_queue = self._model.settings.equity_measure == "queue"
        return fill(total, available, self._model.gates.storage if by_queue else demands, low, high)
