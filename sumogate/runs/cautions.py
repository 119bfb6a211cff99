"""What a reader of a run's figures must be told. The terminal and the reports say the same."""

import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from bridge.monitor.safety_checks import Violation
from bridge.sumo.stop_condition import GRIDLOCK, STANDSTILL, STANDSTILL_S, TTS_LIMIT
from networks.city import City
from networks.sumo_files.street_names import signal_name
from sumogate_base.enumerations import first_few

CUT_OFF, UNSAFE = "†", "UNSAFE SIGNALS"
_ENDED_EARLY = {
    STANDSTILL: f"Traffic stood still for {STANDSTILL_S // 60} minutes, or went in circles,",
    GRIDLOCK: "Traffic gridlocked and would have taken hours to clear, so the run was ended",
    TTS_LIMIT: "The run was far behind another, and so was ended",
}


def warn_of_violations(violations: Sequence[Violation]) -> None:
    """Warn if the monitor found `violations`, and name the first."""
    if violations:
        first = violations[0]
        warnings.warn(
            f"{UNSAFE}: the monitor counted {len(violations):,} violations. The first is at "
            f"{first.time_s:g} s, signal {first.signal}, link {first.link}: {first.detail}. "
            "Do not use this run's figures.",
            stacklevel=2,
        )


def warn_of_unadapted(city: City) -> None:
    """Say where the junctions of a `city` do less than its settings ask for."""
    by_reason = defaultdict(list)
    for name, reason in city.unadapted.items():
        by_reason[f"Not adapted, because {reason}"].append(name)
    for name, sequence in city.adapted.items():
        if sequence.order_kept:
            by_reason[f"No stage is skipped, because {sequence.order_kept}"].append(name)
    for reason, names in by_reason.items():
        listed = first_few([signal_name(city.network, name) for name in names])
        warnings.warn(f"{reason}: {listed}.", stacklevel=2)
    control = city.scenario.control
    if control.bus_priority == "on" and not control.favours_buses:
        warnings.warn(
            f"bus_priority does nothing with signals={control.mode}. Add --signals adaptive.",
            stacklevel=2,
        )


def cautions(summary: Mapping[str, Any]) -> list[str]:
    """Sentences on whatever makes the figures in a run's `summary` less than they seem."""
    lines = []
    if count := summary.get("signal_violations"):
        lines.append(f"{UNSAFE}: {count:,} violations. summary.json lists the first of them.")
    if left := summary["trips_unfinished"]:
        cause = _ENDED_EARLY.get(summary.get("ended_by") or "")
        line = f"{cause or 'Cut off'} with {left:,} trips unfinished: the true TTS is higher."
        if waited := summary.get("waiting_for"):
            line += f" The run was waiting for {waited}."
        lines.append(line + " Add --drain before you compare it." * (cause is None))
    if removed := summary.get("trips_removed"):
        lines.append(
            f"SUMO removed {removed:,} vehicles before their trips ended (by max-depart-delay, a "
            "teleport or a collision). TTS lacks the rest of those trips."
        )
    if absorbed := summary.get("trips_absorbed"):
        lines.append(
            f"{absorbed:,} of the completed trips ended early, at a calibrator or vaporizer. That "
            "raises the throughput and lowers TTS."
        )
    if stranded := summary.get("persons_stranded"):
        lines.append(
            f"Persons who waited for a ride that never came: {stranded:,}. The person-hours lack "
            "that wait, and the rest of their journeys."
        )
    if summary.get("co2_uncounted_kg", 0) > 0.01 * summary.get("co2_kg", 0):
        lines.append(
            "Vehicles that wait to be inserted emit nothing in SUMO. In a queue, they would add "
            f"about {summary['co2_uncounted_kg']:,.1f} kg of CO₂."
        )
    for key, what in (
        ("solver_failures", "the solver failed and a safe plan ran"),
        ("no_data_periods", "too few loops worked and the gates kept their own plans"),
    ):
        if summary[key]:
            lines.append(f"In {summary[key]} periods {what}.")
    return lines
