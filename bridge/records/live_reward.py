"""The total time spent, while SUMO runs. It is ground truth, for a learner's reward."""

from bridge.sumo.connection import Sumo
from bridge.sumo.stop_condition import idle_taxis, statistic
from sumogate_base.units import hours

_EVERY_MS = 1000


class LiveReward:
    """An actor of the clock that sums TTS = Σ (vehicles running + waiting to be inserted) · Δt.

    Δt is a second, or a longer step. Taxis that stand idle are left out, as in the stored TTS.
    """

    def __init__(self, sumo: Sumo, now_ms: int) -> None:
        self._sumo, self._last_ms = sumo, now_ms
        self.wake_ms: float = now_ms
        self.tts_veh_h = 0.0

    def act(self, now_ms: int) -> None:
        sumo = self._sumo
        count = statistic(sumo, "vehicles.running") + statistic(sumo, "vehicles.waiting")
        standing = sum(map(sumo.vehicle.isStopped, idle_taxis(sumo)))
        self.tts_veh_h += (count - standing) * hours((now_ms - self._last_ms) / 1000)
        self._last_ms, self.wake_ms = now_ms, now_ms + _EVERY_MS
