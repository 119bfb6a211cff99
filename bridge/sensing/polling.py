"""Reading the detectors at the end of a period."""

from dataclasses import dataclass
from itertools import chain

import numpy as np

from bridge.sumo.connection import Sumo
from networks.detectors.region_loops import Layout
from sumogate_base.units import Array


@dataclass(frozen=True)
class Readings:
    """Counts are vehicles in the period. A loop that did not report is NaN."""

    occupancy: Array  # from 0 to 1, by loop of the region
    counts: Array
    entered: float  # the region, by any way
    left: float
    served: Array  # by gate
    present: Array  # vehicles now on each lane-area detector, gate after gate


def read_loop(
    sumo: Sumo, loop: str, now_s: float, period_s: float, step_s: float
) -> tuple[int, float]:
    """Count and occupancy of the interval that has just ended.

    SUMO's live figures stop one step short. They leave out a vehicle that is still on the loop,
    unless it arrived in the step before that, when they count it although it has not passed. With
    both mended, counts equal those of its output file, and occupied time does within a step.
    """
    count = sumo.inductionloop.getLastIntervalVehicleNumber(loop)
    occupied_s = sumo.inductionloop.getLastIntervalOccupancy(loop) / 100 * period_s
    closed_s = now_s - step_s
    for entry_s, leave_s in map(_times, sumo.inductionloop.getVehicleData(loop)):
        if leave_s >= 0:
            occupied_s += max(0.0, leave_s - closed_s)
        elif 0 < closed_s - entry_s < step_s:
            count -= 1
        elif entry_s < closed_s:
            occupied_s += closed_s - entry_s
    return count, min(1.0, max(0.0, occupied_s / period_s))


def _times(vehicle: Sumo) -> tuple[float, float]:
    if isinstance(vehicle, tuple | list):
        return vehicle[2], vehicle[3]
    return vehicle.entryTime, vehicle.leaveTime


def read_detectors(sumo: Sumo, layout: Layout, period_s: float, step_s: float) -> Readings:
    """What the detectors of `layout` saw in the `period_s` that has just ended, without faults."""
    clock = (sumo.simulation.getTime(), period_s, step_s)
    counts, occupancy = np.array([read_loop(sumo, loop.id, *clock) for loop in layout.loops]).T
    needed = dict.fromkeys(chain(layout.entering, layout.leaving, *layout.stop_lines))
    passed = {name: read_loop(sumo, name, *clock)[0] for name in needed}
    present = [sumo.lanearea.getLastStepVehicleNumber(a.id) for gate in layout.areas for a in gate]
    return Readings(
        occupancy=occupancy,
        counts=counts,
        entered=sum(passed[name] for name in layout.entering),
        left=sum(passed[name] for name in layout.leaving),
        served=np.array([sum(passed[name] for name in gate) for gate in layout.stop_lines], float),
        present=np.array(present, dtype=float),
    )
