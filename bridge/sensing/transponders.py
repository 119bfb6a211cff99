"""The buses and trams that approach a signal, as their transponders report them."""

from collections.abc import Iterable
from dataclasses import dataclass

from bridge.sensing.presence import LiveZone
from bridge.sumo.connection import Sumo

_PUBLIC = ("bus", "coach", "tram")
USUAL_PASSENGERS = 30.0  # where neither the demand nor the scenario puts any on board


@dataclass(frozen=True, slots=True)
class Report:
    row: int  # of the zone that it is in
    link: int  # that it will take
    distance_m: float
    speed: float
    passengers: float
    ahead: int  # vehicles between it and the stop line
    at_stop: bool  # or has one before the signal


class Transponders:
    """Heard in the queue `zones` of a `signal`. A bus with nobody on board has `passengers`."""

    def __init__(
        self, sumo: Sumo, signal: str, zones: Iterable[LiveZone], passengers: float
    ) -> None:
        self._vehicles, self._lanes, self._signal = sumo.vehicle, sumo.lane, signal
        self._zones, self._passengers = list(zones), passengers or USUAL_PASSENGERS
        self._public: dict[str, bool] = {}

    def listen(self) -> list[Report]:
        known, self._public, reports = self._public, {}, dict[str, Report]()
        for row, zone in enumerate(self._zones):
            for ahead, name in enumerate(reversed(zone.names)):
                public = known.get(name)
                if public is None:
                    public = self._vehicles.getVehicleClass(name) in _PUBLIC
                self._public[name] = public
                if public and (report := self._report(name, row, ahead)):
                    reports.setdefault(name, report)
        return list(reports.values())

    def _report(self, name: str, row: int, ahead: int) -> Report | None:
        vehicles = self._vehicles
        lights = (own for own in vehicles.getNextTLS(name)[:3] if own[0] == self._signal)
        if (light := next(lights, None)) is None:
            return None  # it turns off before the signal
        _, link, distance_m, _ = light
        at_stop = vehicles.isStopped(name)
        for stop in () if at_stop else vehicles.getStops(name, 1):
            edge = self._lanes.getEdgeID(stop.lane)
            at_stop = 0 <= vehicles.getDrivingDistance(name, edge, stop.endPos) <= distance_m
        passengers = vehicles.getPersonNumber(name) or self._passengers
        return Report(row, link, distance_m, vehicles.getSpeed(name), passengers, ahead, at_stop)
