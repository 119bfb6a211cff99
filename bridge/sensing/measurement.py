"""One period's measurement: read the detectors, add their faults, and estimate the state."""

from bridge.run_setup import RunSetup
from bridge.sensing.ground_truth import TrueState
from bridge.sensing.injected_faults import Faults, equipped_loops
from bridge.sensing.polling import Readings, read_detectors
from bridge.sensing.state_estimator import Estimate, Estimator
from bridge.sumo.connection import Sumo
from controllers.perimeter.model import join_observations
from networks.detectors.region_loops import Layout


class RegionSensors:
    """The loops of the region with this `index`, and the detectors of the gates into it.

    It holds their latest `readings`, and the `observation` that a controller gets from them.
    """

    def __init__(self, sumo: Sumo, setup: RunSetup, layout: Layout, index: int) -> None:
        city, calibration = setup.regions[index]
        self._sumo, self._city, self._layout = sumo, city, layout
        settings, duration_s = city.scenario.detectors, city.scenario.simulation.duration_s
        equipped = equipped_loops(layout, settings, calibration)
        self._faults = Faults(equipped, settings, setup.seed, duration_s, index)
        self._estimator = Estimator(city, layout, calibration, equipped)
        self._truth = TrueState(sumo, city) if setup.state == "truth" else None
        self.observation = self._estimator.latest.observation
        self.readings: Readings | None = None

    def read(self, elapsed_s: float) -> Estimate:
        period_s = self._city.scenario.control.period_s
        perfect = read_detectors(self._sumo, self._layout, period_s, self._city.step_s)
        self.readings = self._faults.apply(perfect, elapsed_s)
        estimate = self._estimator.update(self.readings, elapsed_s)
        seen = estimate.observation
        self.observation = self._truth.correct(seen) if self._truth else seen
        return estimate


class Sensors:
    """Those of all `regions`, and the `observation` that they give together."""

    def __init__(self, sumo: Sumo, setup: RunSetup, layout: Layout) -> None:
        self.regions = [RegionSensors(sumo, setup, own, i) for i, own in enumerate(layout.regions)]
        self.observation = join_observations([own.observation for own in self.regions])

    def read(self, elapsed_s: float) -> tuple[Estimate, ...]:
        """An estimate for each region. Call at the end of a period, `elapsed_s` after the begin."""
        estimates = tuple(own.read(elapsed_s) for own in self.regions)
        self.observation = join_observations([own.observation for own in self.regions])
        return estimates
