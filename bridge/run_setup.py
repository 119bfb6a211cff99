"""Everything that decides a run, but for its controller."""

from dataclasses import dataclass

from bridge.gating import Gating
from calibration.result import Calibration
from networks.site import Site


@dataclass(frozen=True)
class RunSetup:
    site: Site
    calibration: Calibration | None
    gating: Gating | None
    seed: int
    duration_s: float
    scale: float = 1.0
    state: str = "detectors"
    backend: str = "auto"
    drain: bool = False
