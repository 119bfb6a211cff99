"""Whether a city empties after light traffic, and mending the junctions at which it does not."""

import math
from collections import Counter
from contextlib import closing
from dataclasses import dataclass

import numpy as np

from networks.generators.map_network import rebuild_junctions
from networks.generators.morning_peak import write_trips
from networks.sumo_files.road_network import Point
from networks.sumo_files.street_names import junction_name
from sumogate.mapping.draft import SEED, Draft, Minute
from sumogate_base.errors import InputError, RunError

_DEMAND_S, _LONGEST_S = 1200, 3000
# Light traffic is well within what the streets, and the roads into them, can carry.
_PER_LANE_KM, _PER_ENTRY_LANE, _LEAST_VEH_H = 35.0, 70.0, 240.0
_SAME_JUNCTION_M, _SAME_QUEUE_M = 50.0, 300.0
_MAX_ROUNDS = 3


@dataclass(frozen=True)
class Lock:
    """A junction at which vehicles stood until SUMO moved them on."""

    junction: str
    name: str
    place: Point
    vehicles: int


@dataclass(frozen=True)
class LightRun:
    veh_h: float
    minutes: list[Minute]
    locks: list[Lock]

    @property
    def left(self) -> int:
        """The vehicles that never arrived."""
        return self.minutes[-1].left

    @property
    def faults(self) -> int:
        return self.left + sum(len(minute.stuck) for minute in self.minutes)


def check_drain(draft: Draft, mend: bool) -> tuple[Draft, LightRun, list[Lock]]:
    """The best network found from `draft`, its light run, and the locks that it no longer has.

    With `mend`, the junctions that lock are built anew, and that is kept if fewer vehicles stick.
    """
    run = _light_run(draft)
    rebuilt: list[Lock] = []
    for number in range(_MAX_ROUNDS * mend):
        if not run.locks:
            break
        target = draft.path.with_name(f"mended-{number}.net.xml")
        try:
            junctions = [lock.junction for lock in run.locks]
            rebuild_junctions(junctions, draft.network, draft.path, target)
            again = _light_run(mended := Draft(target))
        except (RunError, InputError):  # netconvert cannot join every tangle
            break
        if again.faults >= run.faults:
            break
        rebuilt += [lock for lock in run.locks if not _near(lock.place, rebuilt, _SAME_JUNCTION_M)]
        draft, run = mended, again
    return draft, run, [own for own in rebuilt if not _near(own.place, run.locks, _SAME_JUNCTION_M)]


def _near(place: Point, locks: list[Lock], within_m: float) -> bool:
    return any(math.dist(place, lock.place) < within_m for lock in locks)


def _light_run(draft: Draft) -> LightRun:
    ends, random = draft.trip_ends, np.random.default_rng(SEED)
    veh_h = max(
        _LEAST_VEH_H, min(_PER_LANE_KM * ends.lane_km, _PER_ENTRY_LANE * ends.entries.sum())
    )
    times_s = random.uniform(0, _DEMAND_S, round(veh_h * _DEMAND_S / 3600))
    write_trips(ends.errands(times_s, random), draft.demand_path)
    minutes = []
    with closing(draft.minutes(_LONGEST_S)) as run:
        for minute in run:
            minutes.append(minute)
            if 60 * len(minutes) >= _DEMAND_S and not minute.left:
                break
    return LightRun(veh_h, minutes, _locks(draft, minutes))


def _locks(draft: Draft, minutes: list[Minute]) -> list[Lock]:
    """In the order in which they locked. A queue that backs up from one is no lock of its own."""
    network, counts = draft.network, Counter[str]()
    for reason, edge in (own for minute in minutes for own in minute.stuck):
        # An edge inside a junction is called :JUNCTION_NUMBER.
        junction = edge[1:].rpartition("_")[0] if edge[0] == ":" else network.edges[edge].end
        reach_m = _SAME_QUEUE_M if reason == "jam" else _SAME_JUNCTION_M
        distances = {
            own: math.dist(*map(network.junctions.__getitem__, (own, junction))) for own in counts
        }
        nearest = min(distances, key=distances.__getitem__, default=junction)
        counts[nearest if distances.get(nearest, 0) < reach_m else junction] += 1
    return [
        Lock(junction, junction_name(network, junction), network.junctions[junction], count)
        for junction, count in counts.items()
    ]
