"""What a run leaves: the loop's own notes, joined with what SUMO wrote."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from bridge import shown_greens
from bridge.journeys import Journeys, read_journeys
from bridge.monitor import Violation, check_record
from bridge.monitor_card import read_cards
from bridge.observation import Estimate
from bridge.roll_call import RollCall
from bridge.signals import SignalDriver
from networks.city import City
from networks.plans import Plan
from sumogate_base.units import Array


@dataclass(frozen=True, slots=True)
class Period:
    """What was ordered for a period, and what was estimated at its end."""

    ordered: Array
    event: str
    estimate: Estimate
    greens_s: dict[str, float]
    plans: list[Plan | None]  # at each gate, when the period began


@dataclass(frozen=True)
class Outputs:
    greens: shown_greens.Greens
    journeys: Journeys
    violations: list[Violation]


@dataclass(frozen=True)
class Record(Outputs):
    periods: list[Period]
    simulated_s: float
    ended_by: str
    teleports: int
    ignored: int  # entries of an unsorted route file
    backend: str
    sumo_version: str


def read_outputs(
    city: City,
    folder: Path,
    end_s: float,
    periods: list[Period],
    drivers: Iterable[SignalDriver],
    roll_call: RollCall,
) -> Outputs:
    """From SUMO's files in `folder`, for a run of `city` that ended at `end_s`."""
    cycles = {gate: own for driver in drivers for gate, own in driver.cycles.items()}
    orders = [(period.greens_s, period.plans) for period in periods]
    journeys = read_journeys(city, folder, end_s, roll_call)
    cards = read_cards(
        city.files("net-file", "additional-files"),
        {name: city.signals[name].programs_used() for name in shown_greens.recorded_signals(city)},
        city.scenario.gates,
    )
    violations = check_record(
        folder / shown_greens.RECORD, cards, city.step_s, end_s, journeys.waits
    )
    return Outputs(
        shown_greens.read_greens(city, folder, cycles, orders, end_s), journeys, violations
    )
