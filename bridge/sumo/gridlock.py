"""Telling that a drained run has gridlocked, so that it would take hours to reach its end.

SUMO teleports a vehicle that has stood for long, so a gridlock still trickles, and never comes to a
standstill. It is taken for one when all of this holds:

- at the rate at which trips ended in the last half hour, the rest would take over two hours;
- that rate is under a third of the best half hour's, or teleports were half as many as arrivals,
  whereas a mere bottleneck keeps working at its capacity;
- most vehicles on the road stand, and not at a planned stop;
- the run is costly: 500 trips are left, and 5,000 veh·h have been spent. Computing time goes with
  vehicle-hours, and a smaller jam is waited for, to give an exact figure.
"""

from collections import Counter, deque
from typing import NamedTuple

from bridge.sumo.connection import Sumo
from networks.sumo_files.road_network import Network
from networks.sumo_files.street_names import road_name

WINDOW_S = 1800
_CLEARING_S = 2 * 3600
_COLLAPSED, _BY_TELEPORT = 1 / 3, 0.5
_MANY_TRIPS, _COSTLY_VEH_H = 500, 5000.0
_STANDING_M_S = 0.1
_NAMED_ROADS = 3


class Counts(NamedTuple):
    """Of a run at one time. Arrivals and teleports are totals since its begin."""

    time_s: float
    arrived: int
    teleports: int
    on_road: int
    waiting: int  # to be inserted


class GridlockWatch:
    """Give it the counts at the end of each period."""

    def __init__(self, first: Counts) -> None:
        self._window, self._best_rate = deque([first]), 0.0
        self.is_slow = False  # the first two conditions hold, and many trips are left

    def add(self, now: Counts) -> None:
        window = self._window
        window.append(now)
        while now.time_s - window[1].time_s >= WINDOW_S:
            window.popleft()
        span_s, arrived = now.time_s - window[0].time_s, now.arrived - window[0].arrived
        if span_s >= WINDOW_S:
            rate, left = arrived / span_s, now.on_road + now.waiting
            self._best_rate = max(self._best_rate, rate)
            teleported = now.teleports - window[0].teleports >= _BY_TELEPORT * arrived
            broken = rate < _COLLAPSED * self._best_rate or teleported
            self.is_slow = broken and left >= _MANY_TRIPS and left > rate * _CLEARING_S

    def is_gridlocked(self, sumo: Sumo, tts_veh_h: float) -> bool:
        """Whether all conditions hold in `sumo`, after a run of `tts_veh_h` so far."""
        if not self.is_slow or tts_veh_h < _COSTLY_VEH_H:
            return False
        return 2 * standing(sumo).total() > self._window[-1].on_road


def standing(sumo: Sumo) -> Counter[str]:
    """The vehicles that stand in `sumo` other than at a planned stop, by road."""
    vehicle = sumo.vehicle
    return Counter(
        vehicle.getRoadID(name)
        for name in vehicle.getIDList()
        if vehicle.getSpeed(name) < _STANDING_M_S and not vehicle.isStopped(name)
    )


def waiting_for(sumo: Sumo, now: Counts, network: Network) -> str:
    """What keeps a run in `sumo` on `network` from ending `now`, as a part of a sentence."""
    roads = [road for road, _ in standing(sumo).most_common() if road in network.edges]
    listed = "; ".join(road_name(network, road) for road in roads[:_NAMED_ROADS])
    where = f", with the longest queues on {listed}" * bool(roads)
    return f"{now.on_road:,} vehicles on the road and {now.waiting:,} that wait to enter{where}"
