"""A run without detectors or control, for a look at a city that has no region yet."""

from collections.abc import Callable
from pathlib import Path

from bridge.launch import launch
from bridge.records.total_time_spent import TimeSpent, read_time_spent
from bridge.records.vehicle_tracker import VehicleTracker
from bridge.run_setup import RunSetup
from bridge.sumo.clock import Clock
from bridge.sumo.stop_condition import StopCondition
from networks.detectors.region_loops import NO_DETECTORS
from sumogate_base import interrupts


def run_bare(
    setup: RunSetup, folder: Path, progress: Callable[[float], None]
) -> tuple[TimeSpent, int]:
    """Time spent and teleports of `setup`, run in `folder`. `progress` gets the share done."""
    city, connection = setup.city, launch(setup, NO_DETECTORS, folder, ())
    try:
        sumo = connection.sumo
        clock = Clock(sumo, city)
        ending = StopCondition(sumo, setup, clock, folder)
        with connection.faults():
            with interrupts.deferred():
                tracker = VehicleTracker(sumo, city)
            clock.actors.append(tracker)
            ended_by = ""
            while not ended_by:
                period_ms = 1000 * city.scenario.control.period_s
                clock.advance(int(min(clock.now_ms + period_ms, ending.latest_ms)))
                progress(setup.share_done(clock.elapsed_s))
                with interrupts.deferred():
                    ended_by = ending.reason()
            with interrupts.deferred():
                tracker.finish()
    finally:
        connection.close()
    return read_time_spent(city, folder, clock.now_ms / 1000, tracker), tracker.teleports
