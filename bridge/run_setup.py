"""Everything that decides a run, but for its controller."""

from dataclasses import dataclass

from bridge.gating import Gating
from calibration.calibration import Calibration
from networks.city import City


@dataclass(frozen=True)
class RunSetup:
    city: City
    calibration: Calibration | None
    gating: Gating | None
    seed: int
    duration_s: float
    scale: float = 1.0
    state: str = "detectors"
    backend: str = "auto"
    drain: bool = False
