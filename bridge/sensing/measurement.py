"""One period's measurement: read the detectors, add their faults, and estimate the state."""

from bridge.run_setup import RunSetup
from bridge.sensing.ground_truth import TrueState
from bridge.sensing.injected_faults import Faults, equipped_loops
from bridge.sensing.polling import Readings, read_detectors
from bridge.sensing.state_estimator import Estimate, Estimator
from bridge.sumo.connection import Sumo
from networks.detectors.region_loops import Layout


class Sensors:
    """Holds the latest `readings`, and the `observation` that the controller gets from them."""

    def __init__(self, sumo: Sumo, setup: RunSetup, layout: Layout) -> None:
        self._sumo, self._city, self._layout = sumo, setup.city, layout
        scenario = setup.city.scenario
        equipped = equipped_loops(layout, scenario.detectors, setup.calibration)
        duration_s = scenario.simulation.duration_s
        self._faults = Faults(equipped, scenario.detectors, setup.seed, duration_s)
        self._estimator = Estimator(setup.city, layout, setup.calibration, equipped)
        self._truth = TrueState(sumo, setup.city) if setup.state == "truth" else None
        self.observation = self._estimator.latest.observation
        self.readings: Readings | None = None

    def read(self, elapsed_s: float) -> Estimate:
        """Call at the end of each period, `elapsed_s` after the begin."""
        period_s = self._city.scenario.control.period_s
        perfect = read_detectors(self._sumo, self._layout, period_s, self._city.step_s)
        self.readings = self._faults.apply(perfect, elapsed_s)
        estimate = self._estimator.update(self.readings, elapsed_s)
        seen = estimate.observation
        self.observation = self._truth.correct(seen) if self._truth else seen
        return estimate
