"""Paired differences. Controllers share each seed's demand, so seeds are the unit of evidence."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from bridge.records.emissions import PLACES, SUBSTANCES
from sumogate_base.units import Array

METRICS = (
    *(
        "tts_veh_h",
        "tts_region_veh_h",
        "tts_gates_veh_h",
        "tts_waiting_veh_h",
        "tts_elsewhere_veh_h",
    ),
    *("rqb_veh", "throughput_veh_h", "delay_per_trip_s", "gate_delay_mean_s", "gate_delay_worst_s"),
    *("gate_delay_spread_s", "gate_delay_gini", "gate_overflow_s", "teleports", "trips_unfinished"),
)
LATER_METRICS = (  # that only some runs have
    "person_h",
    *(f"{gas}{part}_kg" for gas in SUBSTANCES for part in ("", *(f"_{own}" for own in PLACES))),
    "co2_uncounted_kg",
)


def half_width(values: Array) -> float:
    """Of Student's 95 % interval for the mean; NaN from a single value."""
    count = len(values)
    if count < 2:
        return math.nan
    return float(stdtrit(count - 1, 0.975) * values.std(ddof=1) / math.sqrt(count))


@dataclass(frozen=True)
class Difference:
    """`percent` is of the baseline's mean. `cut_off` says that some run left trips unfinished."""

    seeds: int
    mean: float
    baseline_mean: float
    difference: float
    low: float
    high: float
    percent: float
    cut_off: bool


def paired(runs: pd.DataFrame, baseline: pd.DataFrame, metric: str) -> Difference | None:
    """Over the seeds that both have; None if there is none."""
    pairs = runs.merge(baseline, on="seed", suffixes=("", "_baseline"))
    if pairs.empty:
        return None
    own, other = (pairs[name].to_numpy(float) for name in (metric, f"{metric}_baseline"))
    change, width = float(np.mean(own - other)), half_width(own - other)
    return Difference(
        seeds=len(pairs),
        mean=float(own.mean()),
        baseline_mean=float(other.mean()),
        difference=change,
        low=change - width,
        high=change + width,
        percent=100 * change / float(other.mean()) if other.mean() else math.nan,
        cut_off=bool((pairs["cut_off"] | pairs["cut_off_baseline"]).any()),
    )


def baseline_of(controllers: Sequence[str]) -> str:
    return "none" if "none" in controllers else controllers[0]


def differences(runs: pd.DataFrame, swept: Sequence[str], baseline: str) -> pd.DataFrame:
    """Every controller against the baseline, at each scale and swept value, on every metric."""
    keys, rows = ["scale", *swept], []
    for values, group in runs[runs["status"] == "complete"].groupby(keys, sort=False, dropna=False):
        reference = group[group["controller"] == baseline]
        for controller, own in group[group["controller"] != baseline].groupby(
            "controller", sort=False
        ):
            for metric in (*METRICS, *(name for name in LATER_METRICS if name in runs)):
                if found := paired(own, reference, metric):
                    rows.append([controller, baseline, *values, metric, *asdict(found).values()])
    return pd.DataFrame(
        rows, columns=["controller", "baseline", *keys, "metric", *Difference.__dataclass_fields__]
    )
