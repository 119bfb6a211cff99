"""What a run leaves: the loop's own notes, joined with what SUMO wrote."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from bridge import readback
from bridge.estimation import Estimate
from bridge.journeys import Journeys, read_journeys
from bridge.monitor import Violation, check_record
from bridge.monitor_card import read_cards
from bridge.roll_call import RollCall
from bridge.signals import SignalDriver
from controllers.units import Array
from networks.plans import Plan
from networks.site import Site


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
    greens: readback.Greens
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
    site: Site,
    folder: Path,
    end_s: float,
    periods: list[Period],
    drivers: Iterable[SignalDriver],
    roll_call: RollCall,
) -> Outputs:
    """From SUMO's files in `folder`, for a run of `site` that ended at `end_s`."""
    cycles = {gate: own for driver in drivers for gate, own in driver.cycles.items()}
    orders = [(period.greens_s, period.plans) for period in periods]
    journeys = read_journeys(site, folder, end_s, roll_call)
    cards = read_cards(
        site.files("net-file", "additional-files"),
        {name: site.signals[name].programs_used() for name in readback.recorded_signals(site)},
        site.scenario.gates,
    )
    violations = check_record(folder / readback.RECORD, cards, site.step_s, end_s, journeys.waits)
    return Outputs(readback.read_greens(site, folder, cycles, orders, end_s), journeys, violations)
