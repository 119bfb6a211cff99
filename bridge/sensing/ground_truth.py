"""Ground truth while SUMO runs. Only `--state truth` and the calibration's own runs ask for it."""

from dataclasses import replace

import numpy as np

from bridge.sumo.connection import Sumo
from controllers.perimeter.model import Observation
from networks.city import City
from sumogate_base.units import hours


class TrueState:
    """Counts the vehicles on the region's and the gates' lanes, as no detector could."""

    def __init__(self, sumo: Sumo, city: City) -> None:
        self._sumo, self._city = sumo, city
        self._period_h = hours(float(city.scenario.control.period_s))
        self._region = self._lanes(city.scenario.region.edges)
        self._gates = [self._lanes(gate.edges) for gate in city.scenario.gates]
        self._last_queues = np.zeros(len(self._gates))

    def _lanes(self, edges: tuple[str, ...]) -> set[str]:
        """A vehicle on a junction belongs to the edge that it is about to enter."""
        network = self._city.network
        lanes = {lane.id for edge in edges for lane in network.edges[edge].motor_lanes}
        return lanes | {via.id for edge in edges for k in network.links_into[edge] for via in k.via}

    def _count(self, lanes: set[str]) -> float:
        return float(sum(map(self._sumo.lane.getLastStepVehicleNumber, lanes)))

    def correct(self, estimated: Observation) -> Observation:
        """The `estimated` observation with the true n, and the true queues on the gates' edges."""
        queues = np.array([self._count(lanes) for lanes in self._gates])
        demands = np.maximum(0.0, estimated.served + (queues - self._last_queues) / self._period_h)
        self._last_queues = queues
        return replace(
            estimated, accumulation=self._count(self._region), queues=queues, demands=demands
        )
