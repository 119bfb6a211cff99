"""What a comparison shows, in a table and in words. The terminal and the report say the same."""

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
    def label(self) -> str:
        return self.name + (f" {CUT_OFF}" if self.runs["cut_off"].any() else "")

    def mean(self, metric: str) -> float:
        return float(self.runs[metric].astype(float).mean())

    def width(self, metric: str) -> float:
        return half_width(self.runs[metric].to_numpy(float))

    def against_baseline(self, metric: str) -> Difference | None:
        return None if self.baseline is None else paired(self.runs, self.baseline, metric)


def arms_by_scale(comparison: Comparison) -> dict[float, list[Arm]]:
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


def _form(tts: float) -> str:
    return ",.0f" if tts >= 100 else ".2f"


def with_interval(value: float, width: float, form: str = ",.0f") -> str:
    return f"{value:{form}}" + ("" if math.isnan(width) else f" ± {width:{form}}")


def relative_change(found: Difference | None) -> str:
    if found is None or not found.baseline_mean:
        return ""
    width = 100 * (found.high - found.difference) / found.baseline_mean
    interval = "" if math.isnan(width) else f" ± {width:.1f}"
    return f"{found.percent:+.1f}{interval} %" + (f" {CUT_OFF}" if found.cut_off else "")


def overview(arms: list[Arm]) -> list[list[str]]:
    """A header, then a row an arm."""
    references = [
        arm.baseline["controller"].iloc[0]
        for arm in arms
        if arm.baseline is not None and len(arm.baseline)
    ]
    against = f"against {references[0]}" if references else ""
    columns = [own for own in _COLUMNS if all(own[1] in arm.runs for arm in arms)]
    rows = [["controller", "seeds", "TTS (veh·h)", against, *(title for title, _, _ in columns)]]
    for arm in arms:
        tts = with_interval(
            arm.mean("tts_veh_h"), arm.width("tts_veh_h"), _form(arm.mean("tts_veh_h"))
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


def answer(arms: list[Arm]) -> list[str]:
    """Which has the lowest TTS, by how much, and how sure that is."""
    common = set.intersection(*(set(arm.runs["seed"]) for arm in arms))
    if not common:
        return ["No seed was finished by every controller, so they cannot be ranked."]

    def tts(arm: Arm) -> float:
        return float(arm.runs.loc[arm.runs["seed"].isin(common), "tts_veh_h"].mean())

    best, *others = sorted(arms, key=tts)
    if others and tts(best) == tts(others[0]):
        tied = ", ".join(arm.label for arm in arms if tts(arm) == tts(best))
        return [
            f"{tied} tie for the lowest total time spent: {tts(best):{_form(tts(best))}} veh·h."
        ]
    form = _form(tts(best))
    count = f"{len(common)} seeds" if len(common) > 1 else "one seed"
    lines = [
        f"{best.label} has the lowest total time spent: {tts(best):{form}} veh·h over {count}."
    ]
    reference = next((arm for arm in others if arm.baseline is None), None)
    for other in [
        *([reference] if reference else []),
        *(arm for arm in others[:1] if arm is not reference),
    ]:
        found = paired(best.runs[best.runs["seed"].isin(common)], other.runs, "tts_veh_h")
        assert found is not None
        role = "the runner-up, " if other is others[0] and len(others) > 1 else ""
        line = f"That is {abs(found.percent):.1f} % below {role}{other.label}"
        if found.seeds > 1:
            sure = "a clear difference" if found.high < 0 else "these seeds do not tell them apart"
            line += (
                f" (saving {0 - found.difference:{form}} veh·h, paired 95 % interval "
                f"{0 - found.high:{form}} to {0 - found.low:{form}}): {sure}"
            )
        lines.append(f"{line}.")
    if len(common) == 1 and others:
        lines.append("One seed gives no interval, and seeds can differ more than controllers do.")
    return lines
