"""What SUMO's output files leave out about vehicles, asked of it while it runs."""

import math

from bridge.sumo.connection import Sumo
from bridge.sumo.stop_condition import idle_taxis, statistic
from networks.city import City
from networks.signals.plans import milliseconds
from networks.sumo_files.sumocfg import time_option


class VehicleTracker:
    """For the records alone. As an actor of the clock, it sees those that SUMO may discard."""

    def __init__(self, sumo: Sumo, city: City) -> None:
        self._sumo, self._city = sumo, city
        self.patience_s = time_option(
            city.options, "max-depart-delay", -1, city.scenario.config_path
        )
        self.wake_ms: float = 0 if self.patience_s >= 0 else math.inf
        self.ever_pending: set[str] = set()
        self.outside: dict[str, str] = {}  # at the end: who waits to be inserted, on which edge
        self.share_driven: dict[str, float] = {}  # at the end, of the gate's edge that each is on
        self.idle: set[str] = set()
        self.pending: set[str] | None = None  # at the end, if SUMO could still be asked
        self.teleports = self.inserted = 0
        # Of a saved state's vehicles: how many edges of the route lie behind each.
        vehicle = sumo.vehicle
        self.under_way: dict[str, int] = {
            name: vehicle.getRouteIndex(name) + vehicle.getRoadID(name).startswith(":")
            for name in (vehicle.getLoadedIDList() if "load-state" in city.options else ())
            if vehicle.getDeparture(name) >= 0
        }
        self._before = statistic(sumo, "teleports.total"), statistic(sumo, "vehicles.inserted")

    def act(self, now_ms: int) -> None:
        self.ever_pending.update(self._sumo.simulation.getPendingVehicles())
        self.wake_ms = now_ms + milliseconds(self.patience_s) // 2

    def count(self) -> None:
        """Note the teleports and insertions so far, in case SUMO cannot be asked again."""
        self.teleports = statistic(self._sumo, "teleports.total") - self._before[0]
        self.inserted = statistic(self._sumo, "vehicles.inserted") - self._before[1]

    def finish(self) -> None:
        """Note where each vehicle of an unfinished trip stands. Call it before SUMO closes."""
        self.count()
        self.idle = idle_taxis(self._sumo)
        self.pending = set(self._sumo.simulation.getPendingVehicles())
        for edge in (edge for gate in self._city.scenario.gates for edge in gate.edges):
            length = self._city.network.edges[edge].length
            for name in self._sumo.edge.getLastStepVehicleIDs(edge):
                self.share_driven[name] = min(1, self._sumo.vehicle.getLanePosition(name) / length)
        vehicle, left = self._sumo.vehicle, set(self.pending)
        while left:  # a call for each edge that has a backlog, and not for each vehicle
            name = left.pop()
            edge = vehicle.getRoute(name)[max(0, vehicle.getRouteIndex(name))]
            waiting = self._sumo.edge.getPendingVehicles(edge)
            self.outside |= dict.fromkeys(waiting, edge)
            left.difference_update(waiting)
