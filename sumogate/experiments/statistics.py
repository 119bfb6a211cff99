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
MOST_SEEDS = 1000  # that anyone would run to tell two controllers apart
_MOST_LOG = 9.0  # two seeds that differ widely give a width that no float can raise e to


def half_width(values: Array) -> float:
    """Of Student's 95 % interval for the mean; NaN from a single value."""
    count = len(values)
    if count < 2:
        return math.nan
    return float(stdtrit(count - 1, 0.975) * values.std(ddof=1) / math.sqrt(count))


def _log_ratio(own: Array, other: Array) -> tuple[float, float]:
    """log(mean of `own` / mean of `other`), and its standard error by the jackknife over seeds.

    With r_i the logarithm without seed i, the error is (n - 1) / sqrt(n) times their standard
    deviation. Both are NaN from one seed, or if a mean without some seed is not positive.
    """
    count, rest = len(own), [values.sum() - values for values in (own, other)]
    if count < 2 or not (np.array(rest) > 0).all():
        return math.nan, math.nan
    spread = float(np.log(rest[0] / rest[1]).std(ddof=1))
    return math.log(own.sum() / other.sum()), spread * (count - 1) / math.sqrt(count)


def percent_interval(own: Array, other: Array) -> tuple[float, float]:
    """The 95 % interval of the change from the mean of `other` to that of `own`, in per cent.

    It is Student's interval on the logarithm of their ratio, so it stays above -100 % however
    skewed the seeds are. The two are paired by position.
    """
    centre, error = _log_ratio(own, other)
    if math.isnan(error):
        return math.nan, math.nan
    width = float(stdtrit(len(own) - 1, 0.975)) * error
    low, high = (100 * math.expm1(min(_MOST_LOG, centre + side)) for side in (-width, width))
    return low, high


def seeds_needed(own: Array, other: Array) -> int | None:
    """How many seeds would tell `own` from `other` four times in five; None if over MOST_SEEDS.

    It takes their difference d and its scatter s a seed to be the true ones, and gives the least n
    with (t(0.975) + t(0.8)) s / sqrt(n) <= |d|, at n - 1 degrees of freedom.
    """
    centre, error = _log_ratio(own, other)
    counts = np.arange(2, MOST_SEEDS + 1)
    quantiles = stdtrit(counts - 1, 0.975) + stdtrit(counts - 1, 0.8)
    enough = counts[quantiles * error * np.sqrt(len(own) / counts) < abs(centre)]
    return int(enough[0]) if len(enough) else None


@dataclass(frozen=True)
class Difference:
    """`percent` is of the baseline's mean. `cut_off` says that some run left trips unfinished.

    `low` and `high` bound the `difference`, and `percent_low` and `percent_high` the `percent`.
    """

    seeds: int
    mean: float
    baseline_mean: float
    difference: float
    low: float
    high: float
    percent: float
    cut_off: bool
    percent_low: float
    percent_high: float


def paired(runs: pd.DataFrame, baseline: pd.DataFrame, metric: str) -> Difference | None:
    """Over the seeds that both have; None if there is none."""
    pairs = runs.merge(baseline, on="seed", suffixes=("", "_baseline"))
    if pairs.empty:
        return None
    own, other = (pairs[name].to_numpy(float) for name in (metric, f"{metric}_baseline"))
    change, width = float(np.mean(own - other)), half_width(own - other)
    percent_low, percent_high = percent_interval(own, other)
    return Difference(
        seeds=len(pairs),
        mean=float(own.mean()),
        baseline_mean=float(other.mean()),
        difference=change,
        low=change - width,
        high=change + width,
        percent=100 * change / float(other.mean()) if other.mean() else math.nan,
        cut_off=bool((pairs["cut_off"] | pairs["cut_off_baseline"]).any()),
        percent_low=percent_low,
        percent_high=percent_high,
    )


def baseline_of(controllers: Sequence[str]) -> str:
    """Of `controllers`, the one against which the others are held: `none`, or else the first."""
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
