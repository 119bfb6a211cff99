"""Everything that decides a run, but for its controller."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest

from bridge.flow_to_green import Gating
from calibration.result import Calibration
from controllers.junctions.approach import Rule
from networks.city import City
from networks.demand.peak_trips import last_departure_s

_DAY_S, _WITH_THE_LAST_TRIPS = 86400, 1.4


@dataclass(frozen=True)
class RunSetup:
    city: City
    calibrations: tuple[Calibration, ...] | None  # by region
    gating: Gating | None
    seed: int
    duration_s: float
    scale: float = 1.0
    state: str = "detectors"
    backend: str = "auto"
    drain: bool = False
    rule: Callable[[], Rule] | None = None  # makes a user's own, for each adapted signal
    emissions: bool = False
    tts_limit: float | None = None  # in veh·h; the run is ended once it has spent more

    @property
    def regions(self) -> list[tuple[City, Calibration | None]]:
        """Each region as a city of its own, with its calibration."""
        return list(zip_longest(self.city.parts, self.calibrations or ()))

    @cached_property
    def _expected_s(self) -> float:
        city = self.city
        if city.scenario.demand or self.duration_s < _DAY_S:
            return self.duration_s
        span_s = last_departure_s(city.files("route-files")) - city.begin_s
        return (
            min(self.duration_s, _WITH_THE_LAST_TRIPS * span_s) if span_s > 0 else self.duration_s
        )

    def share_done(self, elapsed_s: float) -> float:
        """For a progress bar. A configuration without an end seldom runs to its time limit."""
        return min(1.0, elapsed_s / self._expected_s)
