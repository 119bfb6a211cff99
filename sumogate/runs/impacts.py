"""What a run means for each class of vehicle, for people and for the air: figures and tables."""

from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Any

from bridge.records.emissions import PLACES, SUBSTANCES
from bridge.records.run_record import Record
from bridge.sumo.stop_condition import EMPTY
from sumogate_base.units import hours

Summary = Mapping[str, Any]
_PEOPLE = {"person_h": "in all", "person_driving_h": "drivers"}
_PEOPLE |= {"person_riding_h": "passengers", "person_walking_h": "pedestrians"}
_GASES = {"co2": "CO₂", "nox": "NOx", "fuel": "fuel"}


def impact_figures(record: Record, tts: Mapping[str, float]) -> dict[str, Any]:
    """For the summary of a run with this `record` and these parts of its `tts`."""
    users = record.time_spent.users
    # Once no vehicle is left, a wait for one only measures how long the run went on.
    stranded = record.ended_by == EMPTY
    people = {
        "person_driving_h": sum(tts.values()) - hours(users.parked_s),
        "person_riding_h": hours(users.riding_s + (0.0 if stranded else users.unserved_s)),
        "person_walking_h": hours(users.walking_s),
    }
    classes = [
        {
            "class": name,
            "trips": own.trips,
            "tts_veh_h": hours(own.spent_s),
            "delay_per_trip_s": own.lost_s / max(1, own.trips),
        }
        for name, own in sorted(users.classes.items())
    ]
    figures: dict[str, Any] = {"classes": classes, "person_h": sum(people.values()), **people}
    figures["persons_stranded"] = users.unserved * stranded
    if record.emitted_kg is not None:
        for gas, masses in zip(SUBSTANCES, record.emitted_kg.tolist(), strict=True):
            figures[f"{gas}_kg"] = sum(masses)
            figures |= {f"{gas}_{place}_kg": masses[zone] for place, zone in PLACES.items()}
        # Those that wait to be inserted are a queue's tail, so a queue's rate suits them best.
        queues = tts["tts_gates_veh_h"] > 0
        mass, spent = (
            ("co2_gates_kg", tts["tts_gates_veh_h"]) if queues else ("co2_kg", sum(tts.values()))
        )
        figures["co2_uncounted_kg"] = tts["tts_waiting_veh_h"] * figures[mass] / max(spent, 1e-9)
    return figures


def impact_tables(arms: Mapping[str, Sequence[Summary]]) -> list[tuple[str, list[list[str]], str]]:
    """A title, rows and a note for each table on which these `arms`' summaries have a say.

    One class of vehicle, or drivers alone, would only repeat the TTS.
    """

    def means(columns: Mapping[str, str]) -> list[list[str]]:
        return [["controller", *columns.values()]] + [
            [label, *(_figure(fmean(own[key] for own in seeds)) for key in columns)]
            for label, seeds in arms.items()
        ]

    def have(key: str) -> bool:
        return all(key in own for seeds in arms.values() for own in seeds)

    tables = []
    runs = [own for seeds in arms.values() for own in seeds]
    if have("classes") and len({own["class"] for run in runs for own in run["classes"]}) > 1:
        tables.append(
            ("By vehicle class", _by_class(arms), "The classes' times add up to the TTS.")
        )
    people = {key: name for key, name in _PEOPLE.items() if any(own.get(key) for own in runs)}
    if have("person_h") and people.keys() & {"person_riding_h", "person_walking_h"}:
        note = (
            "Each vehicle has a driver, unless it is parked. Passengers and pedestrians are "
            "those of the demand; bus_passengers in scenario.toml fills buses that have none."
        )
        tables.append(("Person-hours", means(people), note))
    if have("co2_kg"):
        columns: dict[str, str] = {}
        for gas, name in _GASES.items():
            columns |= {f"{gas}_kg": name} | {f"{gas}_{place}_kg": place for place in PLACES}
        note = (
            "From SUMO's model. Vehicles that wait to be inserted emit nothing in it, which "
            "flatters long queues. The last column is their CO₂ at the rate of those at the gates."
        )
        tables.append(
            ("Emissions (kg)", means(columns | {"co2_uncounted_kg": "CO₂ left out"}), note)
        )
    return tables


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 or not value else f"{value:#.3g}"


def _by_class(arms: Mapping[str, Sequence[Summary]]) -> list[list[str]]:
    rows = [["controller", "class", "trips", "time spent (veh·h)", "delay a trip (s)"]]
    for label, seeds in arms.items():
        found = [own for summary in seeds for own in summary["classes"]]
        for name in sorted({own["class"] for own in found}):
            same = [own for own in found if own["class"] == name]
            trips = sum(own["trips"] for own in same)
            delay_s = sum(own["trips"] * own["delay_per_trip_s"] for own in same) / max(1, trips)
            spent = sum(own["tts_veh_h"] for own in same) / len(seeds)
            rows.append(
                [label, name, f"{trips / len(seeds):,.0f}", _figure(spent), f"{delay_s:,.0f}"]
            )
    return rows
