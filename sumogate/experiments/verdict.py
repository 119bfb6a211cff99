"""A comparison's arms, their table and its cautions. The terminal and the report say the same."""

import math
from dataclasses import dataclass

import pandas as pd

from sumogate.experiments.comparison_tables import Comparison
from sumogate.experiments.statistics import Difference, baseline_of, half_width, paired
from sumogate.runs.cautions import CUT_OFF, UNSAFE

_COLUMNS = (
    ("delay a trip (s)", "delay_per_trip_s", ",.0f"),
    ("highest n", "n_highest", ",.0f"),
    ("Gini", "gate_delay_gini", ".2f"),
    ("teleports", "teleports", ",.1f"),
    ("unfinished", "trips_unfinished", ",.0f"),
    ("CO₂ (kg)", "co2_kg", ",.0f"),
)


@dataclass(frozen=True)
class Arm:
    """One controller at one setting and demand scale, over the seeds."""

    name: str
    runs: pd.DataFrame
    baseline: pd.DataFrame | None  # at the same setting; None for the baseline itself

    @property
    def cut_off(self) -> bool:
        return bool(self.runs["cut_off"].any())

    @property
    def label(self) -> str:
        return self.name + f" {CUT_OFF}" * self.cut_off

    def mean(self, metric: str) -> float:
        return float(self.runs[metric].astype(float).mean())

    def width(self, metric: str) -> float:
        return half_width(self.runs[metric].to_numpy(float))

    def against_baseline(self, metric: str) -> Difference | None:
        return None if self.baseline is None else paired(self.runs, self.baseline, metric)


def arms_by_scale(comparison: Comparison) -> dict[float, list[Arm]]:
    """The complete runs of `comparison`, grouped into arms, by demand scale."""
    runs, swept = comparison.runs, list(comparison.swept)
    baseline = baseline_of(list(runs["controller"].unique()))
    result: dict[float, list[Arm]] = {}
    for _, group in runs[runs["status"] == "complete"].groupby(
        ["scale", *swept], sort=False, dropna=False
    ):
        first = group.iloc[0]
        arms = result.setdefault(float(first["scale"]), [])
        setting = "".join(f" {key}={_plain(first[key])}" for key in swept)
        reference = group[group["controller"] == baseline]
        for controller, own in group.groupby("controller", sort=False):
            # An uncontrolled run that a sweep shares is one arm, without a setting.
            shared = runs["folder"].isin(own["folder"]).sum() > len(own)
            name = f"{controller}{'' if shared else setting}"
            if all(arm.name != name for arm in arms):
                arms.append(Arm(name, own, None if controller == baseline else reference))
    return result


def comparison_cautions(comparison: Comparison) -> list[str]:
    """Sentences on whatever makes the figures of a `comparison` less than they seem."""
    runs, lines = comparison.runs, []

    def total(name: str) -> int:
        return int(runs[name].fillna(0).sum()) if name in runs else 0

    if count := total("signal_violations"):
        lines.append(f"{UNSAFE}: {count:,} violations. See signal_violations in runs.csv.")
    if runs["cut_off"].any():
        lines.append(
            f"{CUT_OFF} Ended early on at least one seed, in a standstill or a gridlock, or far "
            "behind another: the TTS is a lower bound."
            if total("drain")
            else f"{CUT_OFF} Cut off with trips unfinished on at least one seed: the true TTS is "
            "higher. That flatters whichever leaves more behind, so compare with --drain."
        )
    if count := total("trips_removed"):
        lines.append(
            f"SUMO removed {count:,} vehicles before their trips ended, which flatters whichever "
            "lost more. See trips_removed in runs.csv."
        )
    if total("co2_uncounted_kg") > 0.01 * total("co2_kg"):
        lines.append(
            "Vehicles that wait to be inserted emit nothing in SUMO, which flatters long queues. "
            "See co2_uncounted_kg in runs.csv."
        )
    return lines


def _plain(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def tts_form(tts: float) -> str:
    return ",.0f" if tts >= 100 else ".2f"


def with_interval(value: float, width: float, form: str = ",.0f") -> str:
    """A mean `value` ± the half `width` of its interval, in this `form`, if it has one.

    No time or count is negative, so an interval that would pass zero is called unsure instead.
    One that would round to "± 0" gets a decimal.
    """
    if math.isnan(width):
        return f"{value:{form}}"
    if width and f"{width:{form}}" == "0":
        form = ",.1f"
    return f"{value:{form}}" + (" (unsure)" if width > value else f" ± {width:{form}}")


def relative_change(found: Difference | None) -> str:
    """The difference `found` in percent of the baseline, with its interval, as text."""
    if found is None or not found.baseline_mean:
        return ""
    ends = found.percent_low, found.percent_high
    coarse = ends[1] - ends[0] >= 10 and ends[0] > -99 and min(map(abs, ends)) >= 1
    form = "+,.0f" if coarse else "+,.1f"
    interval = "" if math.isnan(ends[0]) else f" ({ends[0]:{form}} to {ends[1]:{form}})"
    return f"{found.percent:+.1f} %{interval}" + f" {CUT_OFF}" * found.cut_off


def overview(arms: list[Arm]) -> list[list[str]]:
    """A header, then a row an arm."""
    references = [
        arm.baseline["controller"].iloc[0]
        for arm in arms
        if arm.baseline is not None and len(arm.baseline)
    ]
    against = f"against {references[0]}" if references else ""
    columns = [own for own in _COLUMNS if all(own[1] in arm.runs for arm in arms)]
    columns = [own for own in columns if any(arm.mean(own[1]) for arm in arms)]
    rows = [["controller", "seeds", "TTS (veh·h)", against, *(title for title, _, _ in columns)]]
    for arm in arms:
        tts = with_interval(
            arm.mean("tts_veh_h"), arm.width("tts_veh_h"), tts_form(arm.mean("tts_veh_h"))
        )
        figures = (f"{arm.mean(metric):{form}}" for _, metric, form in columns)
        rows.append(
            [
                arm.label,
                str(len(arm.runs)),
                tts,
                relative_change(arm.against_baseline("tts_veh_h")),
                *figures,
            ]
        )
    return rows
