"""Stepping SUMO in strides as long as those who act on it allow."""

import math
from typing import Protocol

from bridge.sumo.connection import Sumo
from networks.city import City
from networks.signals.plans import milliseconds
from sumogate_base import interrupts

_MAX_STRIDE_MS = 60_000  # Ctrl-C waits for the end of a stride


class Actor(Protocol):
    """Whatever acts between periods. It keeps `wake_ms` at the next time that it needs."""

    wake_ms: float

    def act(self, now_ms: int) -> None:
        """Called once the clock has reached `wake_ms`, before SUMO computes that step."""


class Clock:
    """SUMO's time in milliseconds. A call takes SUMO to the earliest `wake_ms` of the `actors`."""

    def __init__(self, sumo: Sumo, city: City) -> None:
        self._sumo, self._step_ms = sumo, milliseconds(city.step_s)
        self.begin_ms = self.now_ms = milliseconds(city.begin_s)
        self.actors: list[Actor] = []

    @property
    def elapsed_s(self) -> float:
        return (self.now_ms - self.begin_ms) / 1000

    def on_step(self, time_ms: float) -> int:
        """The first step at or after `time_ms`."""
        return self.begin_ms + self._step_ms * math.ceil((time_ms - self.begin_ms) / self._step_ms)

    def advance(self, until_ms: int) -> None:
        """Simulate up to `until_ms`, and wake each actor on the way."""
        while self.now_ms < until_ms:
            stride_end_ms = min(until_ms, self.on_step(self.now_ms + _MAX_STRIDE_MS))
            with interrupts.deferred():  # a call that is broken off leaves SUMO out of reach
                while self.now_ms < stride_end_ms:
                    self._step(stride_end_ms)

    def _step(self, latest_ms: int) -> None:
        wake_ms: float = latest_ms
        for actor in self.actors:
            if actor.wake_ms <= self.now_ms:
                actor.act(self.now_ms)
            wake_ms = min(wake_ms, actor.wake_ms)
        stop_ms = max(self.now_ms + self._step_ms, self.on_step(wake_ms))
        self._sumo.simulationStep(stop_ms / 1000)
        self.now_ms = stop_ms
