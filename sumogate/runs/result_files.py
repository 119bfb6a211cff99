"""A run's stored results: `summary.json`, `region.csv` and `gates.csv`.

With several regions, `region.csv` and the summary's figures are of all together. `regions.csv` and
the summary's `regions` then have each one's own.
"""

import math
import platform
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from bridge.records.run_record import Record
from bridge.records.time_by_place import ELSEWHERE, FIRST_GATE, REGION
from bridge.run_setup import RunSetup
from calibration.result import Calibration
from controllers.macroscopic.metrics import gini, relative_queue_balance
from controllers.perimeter.model import join_observations
from controllers.perimeter.restraint import LOCAL_JAM, NO_GAIN
from controllers.settings import OUTSIDE
from networks.scenario import Region, Scenario
from networks.sumo_files.sumocfg import file_names
from sumogate.runs.impacts import impact_figures
from sumogate.version import __version__
from sumogate_base.files import anchored, read_json, write_csv, write_json
from sumogate_base.units import Array, hours

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
_LISTED_VIOLATIONS = 20
_SETTLED = ("set_point", "region_weight", "flow_weight")  # by the model
SUMMARY, REGION_TABLE, GATE_TABLE, SUMO_FOLDER = "summary.json", "region.csv", "gates.csv", "sumo"
REGIONS_TABLE, STREETS, LAYOUT = "regions.csv", "streets.npz", "layout.json"
RUN_FILES = (SUMMARY, REGION_TABLE, REGIONS_TABLE, GATE_TABLE, STREETS, LAYOUT, SUMO_FOLDER)
REGION_COLUMNS = (
    *("time_s", "n_estimated", "n_true", "n_end_estimated", "n_end_true"),
    *("circulating_flow", "outflow_true", "loops_working", "event"),
)
REGIONS_COLUMNS = ("region", *REGION_COLUMNS[:-1])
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
        """`region.csv`, with a row a period. Several regions are summed."""
        return self._table(REGION_TABLE, "event")

    @property
    def regions(self) -> "pd.DataFrame":
        """`regions.csv`, with a row a region and period. A single region is called "region"."""
        if "regions" in self.summary:
            return self._table(REGIONS_TABLE, "region")
        return self.region.assign(region=Region.name)[list(REGIONS_COLUMNS)]

    @property
    def gates(self) -> "pd.DataFrame":
        """`gates.csv`, with a row a period and gate."""
        return self._table(GATE_TABLE, "gate")

    def _table(self, name: str, text_column: str) -> "pd.DataFrame":
        import pandas as pd  # slow to load, and a run has no need of it

        return pd.read_csv(self.folder / name, converters={text_column: str})


def by_region(run: RunResult) -> list[tuple[dict[str, Any], "pd.DataFrame"]]:
    """Each region of a `run`: its `region`, `set_point` and `n_critical`, and its rows.

    A single region has no name here, and a run without control has no set point.
    """
    summary, table = run.summary, run.regions
    alone = {"region": "", "set_point": summary["settings"]["set_point"]}
    regions = summary.get("regions", [alone | {"n_critical": summary["n_critical"]}])
    unheld = {"set_point": None} if summary["controller"].partition("@")[0] == "none" else {}
    rows = len(table) // len(regions)
    return [(own | unheld, table[at * rows : (at + 1) * rows]) for at, own in enumerate(regions)]


def store_run(folder: Path, setup: RunSetup, record: Record, facts: dict[str, Any]) -> RunResult:
    """`facts` are the controller, the status and the wall time. The summary is written last."""
    names = [region.name for region in setup.city.scenario.regions]
    together = zip(_region_rows(setup, record, range(len(names))), record.periods, strict=True)
    write_csv(folder / REGION_TABLE, REGION_COLUMNS, ([*row, own.event] for row, own in together))
    if len(names) > 1:
        rows = ([n, *row] for i, n in enumerate(names) for row in _region_rows(setup, record, [i]))
        write_csv(folder / REGIONS_TABLE, REGIONS_COLUMNS, rows)
    write_csv(folder / GATE_TABLE, GATE_COLUMNS, _gate_rows(setup, record))
    record.time_spent.streets.save(folder / STREETS)
    write_json(folder / LAYOUT, _layout(setup))
    summary = {"format": FORMAT, **facts, **_figures(setup, record), **_settings(setup, record)}
    write_json(folder / SUMMARY, summary)
    return RunResult(folder, summary)


def _layout(setup: RunSetup) -> dict[str, Any]:
    """What a replay needs of the scenario, which may have changed or gone by then."""
    city, curves = setup.city, [_curve(calibration) for _, calibration in setup.regions]
    regions = [
        {"name": own.name, "edges": own.edges, "nfd": curve}
        for own, curve in zip(city.scenario.regions, curves, strict=True)
    ]
    return {
        "format": FORMAT,
        "network": f"{SUMO_FOLDER}/{file_names(city.options, 'net-file')[0]}",
        "region": city.scenario.region.edges,
        "gates": [
            {name: value for name, value in asdict(gate).items() if value is not None}
            for gate in city.scenario.gates
        ],
    } | ({"regions": regions} if len(regions) > 1 else {"nfd": curves[0]})


def _curve(calibration: Calibration | None) -> list[list[float]]:
    return [[round(n, 1), round(flow, 1)] for n, flow in calibration.curve] if calibration else []


def _rounded(*values: float) -> Iterator[float]:
    return (round(float(value), 3) for value in values)


def _region_rows(setup: RunSetup, record: Record, which: Sequence[int]) -> Iterator[list[object]]:
    """Of the regions with the indices `which`, together. What passes between them is no outflow."""
    truth, period_h = record.time_spent, hours(float(setup.city.scenario.control.period_s))
    at = list(which)
    for row, period in enumerate(record.periods):
        estimates = [period.estimates[index] for index in at]
        seen = join_observations([own.observation for own in estimates])
        exits = truth.region_exits[row, at].sum() - truth.transfers[row][np.ix_(at, at)].sum()
        figures = _rounded(
            *(seen.time_s, sum(own.mean_accumulation for own in estimates)),
            *(truth.mean_n[row, at].sum(), seen.accumulation, truth.end_n[row, at].sum()),
            *(seen.circulating_flow, exits / period_h),
        )
        yield [*figures, sum(own.loops_working for own in estimates)]


def _gate_rows(setup: RunSetup, record: Record) -> Iterator[list[object]]:
    for row, period in enumerate(record.periods):
        seen, true_queues = period.seen, record.time_spent.queues[row]
        for index, gate in enumerate(setup.city.scenario.gates):
            figures = _rounded(
                *(gate.storage_veh, seen.queues[index], true_queues[index], seen.demands[index]),
                *(period.ordered[index], seen.served[index]),
                *(record.greens.ordered_s[row, index], record.greens.shown_s[row, index]),
            )
            yield [seen.time_s, gate.id, *figures, int(seen.full[index])]


def _mean(values: Any) -> float | None:
    return float(np.mean(values)) if np.size(values) else None


def _n_errors(record: Record, index: int, calibration: Calibration | None) -> Array:
    """Relative errors of a region's estimate, in the periods in which it was loaded."""
    n = record.time_spent.mean_n[: len(record.periods), index]
    estimated = np.array([period.estimates[index].mean_accumulation for period in record.periods])
    top = (calibration and (calibration.n_critical or calibration.fit.n_level)) or n.max(initial=0)
    loaded = (n > top / 4) & np.isfinite(estimated)
    return np.asarray(np.abs(estimated[loaded] / n[loaded] - 1))


def _region_figures(setup: RunSetup, record: Record, index: int, errors: Array) -> dict[str, Any]:
    (city, calibration), truth = setup.regions[index], record.time_spent
    model = setup.gating.model.regions[index] if setup.gating else None
    return {
        "region": city.scenario.regions[0].name,
        "tts_veh_h": float(hours(truth.region_s[index])),
        "n_highest": float(truth.mean_n[: len(record.periods), index].max(initial=0)),
        "n_error": _mean(errors),
        "n_critical": calibration.n_critical if calibration else None,
        "n_max": (calibration.n_max if calibration else None) or city.jam_accumulation,
    } | {name: getattr(model, name, None) for name in _SETTLED}


def _joins(scenario: Scenario, gate: int) -> dict[str, str | None]:
    source = scenario.gates_from[gate]
    name = None if source == OUTSIDE else scenario.regions[source].name
    return {"from": name, "into": scenario.gates[gate].into}


def _figures(setup: RunSetup, record: Record) -> dict[str, Any]:
    """The summary's figures. docs/outputs.md defines each."""
    truth, scenario = record.time_spent, setup.city.scenario
    periods = len(record.periods)
    seen = [period.seen for period in record.periods]
    storage = np.array([gate.storage_veh for gate in scenario.gates])
    n, queues, several = truth.mean_n[:periods], truth.queues[:periods], len(scenario.regions) > 1
    errors = [_n_errors(record, index, own) for index, (_, own) in enumerate(setup.regions)]
    regions = [_region_figures(setup, record, index, own) for index, own in enumerate(errors)]
    n_max = np.array([own["n_max"] for own in regions])
    queue_errors = np.abs(np.reshape([s.queues for s in seen], queues.shape) - queues) / storage
    overflow_s = scenario.control.period_s * np.reshape([s.full for s in seen], queues.shape).sum(
        axis=0
    )
    delays = truth.gate_delay_s / np.maximum(truth.gate_vehicles, 1)
    used = delays[truth.gate_vehicles > 0]
    parts = {
        "tts_region_veh_h": float(hours(truth.zone_s[REGION])),
        "tts_gates_veh_h": float(hours(truth.zone_s[FIRST_GATE])),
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
        "n_highest": float(n.sum(axis=1).max(initial=0)),
        "n_error": _mean(np.concatenate(errors)),
        "queue_error": _mean(queue_errors),
        "solver_failures": events.count("solver_failure"),
        "overflow_periods": events.count("overflow"),
        "let_go_periods": events.count(NO_GAIN) + events.count(LOCAL_JAM),
        "no_data_periods": events.count("no_data"),
        "simulated_s": record.simulated_s,
        "ended_by": record.ended_by or None,
        "waiting_for": record.waiting_for or None,
        "n_critical": None if several else regions[0]["n_critical"],
        "n_max": float(n_max.sum()),
        **({"regions": regions} if several else {}),
        "gates": [
            {
                "gate": gate.id,
                **(_joins(scenario, index) if several else {}),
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
    settled = {name: getattr(model, name) for name in _SETTLED if model and not model.parts}
    return {
        "scenario": scenario.name,
        "seed": setup.seed,
        "scale": setup.scale,
        "state": setup.state,
        "backend": record.backend,
        "begin_s": setup.city.begin_s,
        "until_s": setup.duration_s,
        "drain": setup.drain,
        "estimator": "calibrated" if setup.calibrations else "occupancy",
        "settings": asdict(scenario.control) | settled | asdict(scenario.detectors),
        "versions": {
            "sumogate": __version__,
            "sumo": record.sumo_version.removeprefix("SUMO "),
            "python": platform.python_version(),
            "numpy": np.__version__,
        },
    }
