"""What a run leaves: the loop's own notes, joined with what SUMO wrote."""

from dataclasses import dataclass
from pathlib import Path

from bridge.monitor import shown_greens
from bridge.monitor.program_card import Leeway, read_cards
from bridge.monitor.safety_checks import Violation, check_record
from bridge.records.total_time_spent import TimeSpent, read_time_spent
from bridge.records.vehicle_tracker import VehicleTracker
from bridge.sensing.state_estimator import Estimate
from bridge.signals.metering import Cycle
from controllers.perimeter.model import Observation, join_observations
from networks.city import City
from networks.signals.plans import Plan
from sumogate_base.units import Array


@dataclass(frozen=True, slots=True)
class Period:
    """What was ordered for a period, and what was estimated at its end."""

    ordered: Array
    event: str
    estimates: tuple[Estimate, ...]  # by region
    greens_s: dict[str, float]
    plans: list[Plan | None]  # at each gate, when the period began

    @property
    def seen(self) -> Observation:
        """What the detectors of all regions showed."""
        return join_observations([own.observation for own in self.estimates])


@dataclass(frozen=True)
class Outputs:
    """What is read from SUMO's files after a run."""

    greens: shown_greens.Greens
    time_spent: TimeSpent
    violations: list[Violation]
    longest_red_s: float


@dataclass(frozen=True)
class Record(Outputs):
    """All that is known of a run once it has ended."""

    periods: list[Period]
    simulated_s: float
    ended_by: str
    waiting_for: str  # what kept a drained run from its end, if anything
    blind_s: dict[str, float]  # by adapted signal: on its plan, for want of detectors
    teleports: int
    ignored: int  # entries of an unsorted route file
    backend: str
    sumo_version: str
    emitted_kg: Array | None  # by substance and zone


def _leeway(city: City, signal: str) -> Leeway:
    control, network = city.scenario.control, city.network
    motor = {link.index for link in network.links_of_signal[signal]}
    return Leeway(
        control.min_stage_s,
        control.max_wait_s,
        control.may_skip,
        frozenset(network.crossings.get(signal, ())),
        frozenset(link.index for link in network.reserved_of_signal[signal]) - motor,
    )


def read_outputs(
    city: City,
    folder: Path,
    end_s: float,
    periods: list[Period],
    cycles: dict[str, list[Cycle]],
    tracker: VehicleTracker,
) -> Outputs:
    """From SUMO's files in `folder`, for a run of `city` that ended at `end_s`."""
    orders = [(period.greens_s, period.plans) for period in periods]
    time_spent = read_time_spent(city, folder, end_s, tracker)
    cards = read_cards(
        city.files("net-file", "additional-files"),
        {name: city.signals[name].programs_used() for name in shown_greens.recorded_signals(city)},
        city.scenario.gates,
        {name: _leeway(city, name) for name in city.adapted},
        city.step_s,
    )
    record = folder / shown_greens.RECORD
    violations, longest_red_s = check_record(record, cards, city.step_s, end_s, time_spent.waits)
    greens = shown_greens.read_greens(city, folder, cycles, orders, end_s)
    return Outputs(greens, time_spent, violations, longest_red_s)
