"""A run's stored results: `summary.json`, `region.csv` and `gates.csv`."""

import math
import platform
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from bridge.records.run_record import Record
from bridge.records.time_by_place import ELSEWHERE, FIRST_GATE, REGION
from bridge.run_setup import RunSetup
from controllers.macroscopic.metrics import gini, relative_queue_balance
from controllers.perimeter.restraint import LOCAL_JAM, NO_GAIN
from networks.sumo_files.sumocfg import file_names
from sumogate.runs.impacts import impact_figures
from sumogate.version import __version__
from sumogate_base.files import anchored, read_json, write_csv, write_json
from sumogate_base.units import hours

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
_LISTED_VIOLATIONS = 20
SUMMARY, REGION_TABLE, GATE_TABLE, SUMO_FOLDER = "summary.json", "region.csv", "gates.csv", "sumo"
STREETS, LAYOUT = "streets.npz", "layout.json"
RUN_FILES = (SUMMARY, REGION_TABLE, GATE_TABLE, STREETS, LAYOUT, SUMO_FOLDER)
REGION_COLUMNS = (
    *("time_s", "n_estimated", "n_true", "n_end_estimated", "n_end_true"),
    *("circulating_flow", "outflow_true", "loops_working", "event"),
)
GATE_COLUMNS = (
    *("time_s", "gate", "storage_veh", "queue_estimated", "queue_true", "demand_estimated"),
    *("flow_ordered", "flow_served", "green_ordered_s", "green_shown_s", "full"),
)


@dataclass(frozen=True)
class RunResult:
    """A stored run. docs/outputs.md gives each field and column with its unit.

    Attributes:
        folder: Where it is stored.
        summary: The contents of `summary.json`.

    Example:
        result = sumogate.RunResult.load("one")
        print(result.summary["tts_veh_h"], result.region["n_true"].max())
    """

    folder: Path
    summary: dict[str, Any]

    @classmethod
    def load(cls, folder: str | Path) -> "RunResult":
        """Open the run in `folder`. Raises `InputError` if there is none."""
        return cls(anchored(folder), read_json(Path(folder, SUMMARY), FORMAT, "Run it again."))

    @property
    def region(self) -> "pd.DataFrame":
        """`region.csv`, with a row a period."""
        return self._table(REGION_TABLE, "event")

    @property
    def gates(self) -> "pd.DataFrame":
        """`gates.csv`, with a row a period and gate."""
        return self._table(GATE_TABLE, "gate")

    def _table(self, name: str, text_column: str) -> "pd.DataFrame":
        import pandas as pd  # slow to load, and a run has no need of it

        return pd.read_csv(self.folder / name, converters={text_column: str})


def store_run(folder: Path, setup: RunSetup, record: Record, facts: dict[str, Any]) -> RunResult:
    """`facts` are the controller, the status and the wall time. The summary is written last."""
    write_csv(folder / REGION_TABLE, REGION_COLUMNS, _region_rows(setup, record))
    write_csv(folder / GATE_TABLE, GATE_COLUMNS, _gate_rows(setup, record))
    record.time_spent.streets.save(folder / STREETS)
    write_json(folder / LAYOUT, _layout(setup))
    summary = {"format": FORMAT, **facts, **_figures(setup, record), **_settings(setup, record)}
    write_json(folder / SUMMARY, summary)
    return RunResult(folder, summary)


def _layout(setup: RunSetup) -> dict[str, Any]:
    """What a replay needs of the scenario, which may have changed or gone by then."""
    city, calibration = setup.city, setup.calibration
    top = calibration.fit.cubic().n_limit if calibration else 0.0
    curve = [
        [round(n, 1), round(calibration.nfd.circulating_flow(n), 1)]
        for n in np.linspace(0, top, 40).tolist()
        if calibration
    ]
    return {
        "format": FORMAT,
        "network": f"{SUMO_FOLDER}/{file_names(city.options, 'net-file')[0]}",
        "region": city.scenario.region.edges,
        "gates": [asdict(gate) for gate in city.scenario.gates],
        "nfd": curve,
    }


def _rounded(*values: float) -> Iterator[float]:
    return (round(float(value), 3) for value in values)


def _region_rows(setup: RunSetup, record: Record) -> Iterator[list[object]]:
    truth, period_h = record.time_spent, hours(float(setup.city.scenario.control.period_s))
    for row, period in enumerate(record.periods):
        seen = period.estimate.observation
        figures = _rounded(
            *(seen.time_s, period.estimate.mean_accumulation, truth.mean[row, REGION]),
            *(seen.accumulation, truth.at_end[row, REGION]),
            *(seen.circulating_flow, truth.region_exits[row] / period_h),
        )
        yield [*figures, period.estimate.loops_working, period.event]


def _gate_rows(setup: RunSetup, record: Record) -> Iterator[list[object]]:
    for row, period in enumerate(record.periods):
        seen, true_queues = period.estimate.observation, record.time_spent.at_end[row, FIRST_GATE:]
        for index, gate in enumerate(setup.city.scenario.gates):
            figures = _rounded(
                *(gate.storage_veh, seen.queues[index], true_queues[index], seen.demands[index]),
                *(period.ordered[index], seen.served[index]),
                *(record.greens.ordered_s[row, index], record.greens.shown_s[row, index]),
            )
            yield [seen.time_s, gate.id, *figures, int(seen.full[index])]


def _mean(values: Any) -> float | None:
    return float(np.mean(values)) if np.size(values) else None


def _figures(setup: RunSetup, record: Record) -> dict[str, Any]:
    """The summary's figures. docs/outputs.md defines each."""
    truth, scenario, calibration = record.time_spent, setup.city.scenario, setup.calibration
    periods = len(record.periods)
    seen = [period.estimate.observation for period in record.periods]
    storage = np.array([gate.storage_veh for gate in scenario.gates])
    n, queues = truth.mean[:periods, REGION], truth.at_end[:periods, FIRST_GATE:]
    n_estimated = np.array([period.estimate.mean_accumulation for period in record.periods])
    n_critical = calibration.n_critical if calibration else None
    top = n_critical or (calibration and calibration.fit.n_level) or n.max(initial=0)
    loaded = (n > top / 4) & np.isfinite(n_estimated)
    n_max = (calibration.n_max if calibration else None) or setup.city.jam_accumulation
    queue_errors = np.abs(np.reshape([s.queues for s in seen], queues.shape) - queues) / storage
    overflow_s = scenario.control.period_s * np.reshape([s.full for s in seen], queues.shape).sum(
        axis=0
    )
    delays = truth.gate_delay_s / np.maximum(truth.gate_vehicles, 1)
    used = delays[truth.gate_vehicles > 0]
    parts = {
        "tts_region_veh_h": float(hours(truth.zone_s[REGION])),
        "tts_gates_veh_h": float(hours(truth.zone_s[FIRST_GATE:].sum())),
        "tts_waiting_veh_h": hours(truth.waiting_s),
        "tts_elsewhere_veh_h": float(hours(truth.zone_s[ELSEWHERE])),
    }
    trips = sum(own.trips for own in truth.users.classes.values())
    events = [period.event for period in record.periods]
    return {
        "tts_veh_h": math.fsum(parts.values()),
        **parts,
        **impact_figures(record, parts),
        "rqb_veh": relative_queue_balance(n, queues, n_max, storage),
        "trips_completed": truth.completed,
        "trips_unfinished": truth.unfinished,
        "trips_removed": truth.removed,
        "trips_absorbed": truth.absorbed,
        "teleports": record.teleports,
        "signal_violations": len(record.violations),
        "first_violations": [asdict(found) for found in record.violations[:_LISTED_VIOLATIONS]],
        "signals_adapted": len(record.blind_s),
        "signals_unadapted": setup.city.unadapted,
        "signals_on_plan_share": _mean(
            np.array([*record.blind_s.values()]) / max(1, record.simulated_s)
        ),
        "longest_red_s": record.longest_red_s,
        "bus_delay_s": truth.bus_delay_s,
        "walk_delay_s": truth.walk_delay_s,
        "throughput_veh_h": truth.completed / max(hours(record.simulated_s), 1e-9),
        "delay_per_trip_s": truth.lost_s / max(1, trips),
        "gate_delay_mean_s": float(truth.gate_delay_s.sum() / max(1, truth.gate_vehicles.sum())),
        "gate_delay_worst_s": float(truth.gate_worst_delay_s.max(initial=0)),
        "gate_delay_spread_s": float(used.std()) if len(used) else 0.0,
        "gate_delay_gini": gini(used),
        "gate_overflow_s": float(overflow_s.sum()),
        "n_highest": float(n.max(initial=0)),
        "n_error": _mean(np.abs(n_estimated[loaded] / n[loaded] - 1)),
        "queue_error": _mean(queue_errors),
        "solver_failures": events.count("solver_failure"),
        "overflow_periods": events.count("overflow"),
        "let_go_periods": events.count(NO_GAIN) + events.count(LOCAL_JAM),
        "no_data_periods": events.count("no_data"),
        "simulated_s": record.simulated_s,
        "ended_by": record.ended_by or None,
        "waiting_for": record.waiting_for or None,
        "n_critical": n_critical,
        "n_max": n_max,
        "gates": [
            {
                "gate": gate.id,
                "vehicles": int(truth.gate_vehicles[index]),
                "delay_mean_s": float(delays[index]),
                "delay_worst_s": float(truth.gate_worst_delay_s[index]),
                "overflow_s": float(overflow_s[index]),
            }
            for index, gate in enumerate(scenario.gates)
        ],
    }


def _settings(setup: RunSetup, record: Record) -> dict[str, Any]:
    scenario, model = setup.city.scenario, setup.gating.model if setup.gating else None
    settled = {
        name: getattr(model, name)
        for name in ("set_point", "region_weight", "flow_weight")
        if model
    }
    return {
        "scenario": scenario.name,
        "seed": setup.seed,
        "scale": setup.scale,
        "state": setup.state,
        "backend": record.backend,
        "begin_s": setup.city.begin_s,
        "until_s": setup.duration_s,
        "drain": setup.drain,
        "estimator": "calibrated" if setup.calibration else "occupancy",
        "settings": asdict(scenario.control) | settled | asdict(scenario.detectors),
        "versions": {
            "sumogate": __version__,
            "sumo": record.sumo_version.removeprefix("SUMO "),
            "python": platform.python_version(),
            "numpy": np.__version__,
        },
    }
