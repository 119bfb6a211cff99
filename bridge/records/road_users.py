"""Time by vehicle class, and the time of people rather than vehicles."""

import xml.etree.ElementTree as ET
from collections import defaultdict
from dataclasses import dataclass

DISCARDED = "discarded"  # before insertion, so SUMO's output does not say what they were
_TIMETABLED = {"bus", "coach", "tram", "rail_urban", "subway"}
_DRIVEN = {*_TIMETABLED, "taxi", "rail", "rail_electric", "rail_fast", "ship", "cable_car"}


@dataclass
class ClassTime:
    trips: int = 0
    spent_s: float = 0.0
    lost_s: float = 0.0


class RoadUsers:
    """Sums the time of each vehicle class, and the time of passengers and pedestrians.

        person time = (TTS − time parked) + riding + walking

    The first term is the drivers', one to a vehicle. Of the persons who ride in a private vehicle,
    the one who rides longest is taken for its driver. A bus or tram for which the demand states
    nobody carries `bus_passengers`.
    """

    def __init__(self, bus_passengers: float) -> None:
        self.classes: dict[str, ClassTime] = defaultdict(ClassTime)
        self.walking_s = self.parked_s = 0.0
        self.unserved, self.unserved_s = 0, 0.0  # persons who still wait for a ride at the end
        self._assumed, self._counted_s = bus_passengers, 0.0
        self._public: set[str] = set()
        self._uncounted_s: dict[str, float] = {}  # of the buses whose load the files do not state
        self._rides_s: dict[str, list[float]] = defaultdict(list)  # by vehicle

    def trips(self, kind: str, waited_s: float, lost_s: float, count: int = 1) -> None:
        """`count` trips of the class `kind`, each with its wait to be inserted and its delay."""
        own = self.classes[kind]
        own.trips += count
        own.spent_s += count * waited_s
        own.lost_s += count * lost_s

    def drive(self, kind: str, vehicle: ET.Element, road_s: float, waited_s: float) -> None:
        """A `vehicle` of SUMO's route output, with its times on the road and before that."""
        self.classes[kind].spent_s += road_s
        name, passengers = vehicle.attrib["id"], int(vehicle.get("personNumber", 0))
        spent_s = road_s + waited_s
        self._counted_s += passengers * spent_s
        if kind in _DRIVEN:
            self._public.add(name)
        if kind in _TIMETABLED and not passengers:
            self._uncounted_s[name] = spent_s

    def person(self, stages: ET.Element) -> None:
        """The `stages` of one person. A planned stop is no travel."""
        for stage in stages:
            spent_s = max(0.0, float(stage.get("duration", 0)))
            if stage.tag in ("walk", "access"):
                self.walking_s += spent_s
            elif stage.tag == "ride":
                waited_s = max(0.0, float(stage.get("waitingTime", 0)))
                if (vehicle := stage.get("vehicle", "NULL")) != "NULL":
                    self._rides_s[vehicle].append(spent_s + waited_s)
                elif waited_s:
                    self.unserved, self.unserved_s = self.unserved + 1, self.unserved_s + waited_s

    @property
    def riding_s(self) -> float:
        """Of passengers who got a ride, with their wait at the stop."""
        rides = (
            sum(own) - (0.0 if name in self._public else max(own))
            for name, own in self._rides_s.items()
        )
        empty = (own for name, own in self._uncounted_s.items() if name not in self._rides_s)
        return self._counted_s + sum(rides) + self._assumed * sum(empty)
