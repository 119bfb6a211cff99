"""A comparison's answer in words. Its first line names a winner only if the seeds show one."""

from collections.abc import Sequence
from dataclasses import replace

from controllers.perimeter.registry import NONE
from sumogate.experiments.statistics import MOST_SEEDS, Difference, paired, seeds_needed
from sumogate.experiments.verdict import Arm, tts_form

_TTS = "tts_veh_h"
_MAX_NAMED = 4


def answer(arms: list[Arm]) -> list[str]:
    """Which of the `arms` has the lowest TTS, by how much, and how sure that is."""
    common = set.intersection(*(set(arm.runs["seed"]) for arm in arms))
    if not common:
        return ["No seed was finished by every controller, so they cannot be ranked."]
    uneven = any(len(arm.runs) > len(common) for arm in arms)
    arms = [replace(a, runs=a.runs[a.runs["seed"].isin(common)].sort_values("seed")) for a in arms]
    best, *others = sorted(arms, key=lambda arm: arm.mean(_TTS))
    seeds = f"{len(common)} seeds" if len(common) > 1 else "one seed"
    tts = f"{best.mean(_TTS):{tts_form(best.mean(_TTS))}} veh·h"
    if not others:
        return [f"{best.label} has a total time spent of {tts} over {seeds}."]
    baseline = next((arm for arm in arms if arm.baseline is None), None)
    if best.mean(_TTS) == others[0].mean(_TTS):
        tied = [arm for arm in arms if arm.mean(_TTS) == best.mean(_TTS)]
        return [f"{_names(tied)} tie for the lowest total time spent: {tts}."]

    lines = [f"{best.label} has the lowest total time spent: {tts} over {seeds}."]
    if uneven:
        lines[0] += " Seeds that some controller did not finish are left out."
    if baseline and baseline is not best and baseline is not others[0]:
        lines.append(f"That is {_margin(best, baseline)}")
    margin = _margin(best, others[0], "the runner-up, " * (len(others) > 1))
    lines.append(f"{'It' if len(lines) > 1 else 'That'} is {margin}")
    if len(common) == 1:
        doubt = "One seed cannot rank them, since seeds can differ more than controllers do."
        return [_on_one_seed(arms, baseline), " ".join(lines), f"{doubt} Compare on ten."]
    if rivals := [arm for arm in others if not _beats(best, arm)]:
        return [_undecided([best, *rivals], baseline, seeds), *lines]
    return lines


def _against(arm: Arm, other: Arm) -> Difference:
    found = paired(arm.runs, other.runs, _TTS)
    assert found is not None
    return found


def _beats(arm: Arm, other: Arm) -> bool:
    return _against(arm, other).percent_high < 0


def _at_least(arms: Sequence[Arm], other: Arm) -> str:
    """A saving against a run that was cut off is a lower bound, unless its own was cut off too."""
    return "at least " * (other.cut_off and not any(arm.cut_off for arm in arms))


def _names(arms: Sequence[Arm]) -> str:
    names = [arm.label for arm in arms]
    if len(names) > _MAX_NAMED:
        names[_MAX_NAMED - 1 :] = [f"{len(names) - _MAX_NAMED + 1} others"]
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def _span(percents: Sequence[float]) -> str:
    form = ".0f" if min(percents) >= 10 else ".1f"
    return " to ".join(dict.fromkeys(f"{end(percents):{form}}" for end in (min, max))) + " %"


def _margin(best: Arm, other: Arm, role: str = "") -> str:
    found = _against(best, other)
    line = f"{_at_least([best], other)}{-found.percent:.1f} % below {role}{other.label}"
    if found.seeds == 1:
        return f"{line}."
    low, high = found.percent_low, found.percent_high
    if high < 0:
        return f"{line} (paired 95 % interval: {-high:.1f} to {-low:.1f} %), a clear difference."
    needed = seeds_needed(*(arm.runs[_TTS].to_numpy(float) for arm in (best, other)))
    would = f"About {float(f'{needed:.2g}'):,.0f}" if needed else f"Not even {MOST_SEEDS:,}"
    return (
        f"{line} (paired 95 % interval: {-low:.1f} % below to {high:,.1f} % above), which may be "
        f"chance. {would} seeds would tell a difference of this size."
    )


def _undecided(leaders: list[Arm], baseline: Arm | None, seeds: str) -> str:
    if baseline and all(_beats(arm, baseline) for arm in leaders):
        saved = _span([-_against(arm, baseline).percent for arm in leaders])
        return (
            f"{_names(leaders)} save {_at_least(leaders, baseline)}{saved} of the total time spent "
            f"against {baseline.label}, but these {seeds} cannot tell them apart."
        )
    return f"These {seeds} cannot tell {_names(leaders)} apart."


def _on_one_seed(arms: list[Arm], baseline: Arm | None) -> str:
    """How the `arms` did as a group against their `baseline`."""
    baseline = baseline or arms[0]
    others = [arm for arm in arms if arm is not baseline]
    changes = [_against(arm, baseline).percent for arm in others]
    if max(changes) < 0:
        change = f"{_at_least(others, baseline)}{_span([-own for own in changes])} lower"
    elif min(changes) >= 0:
        change = f"{_span(changes)} higher"
    else:
        change = f"from {_span([-min(changes)])} lower to {_span([max(changes)])} higher"
    than = "with control than without" if baseline.name == NONE else f"than with {baseline.label}"
    return f"On one seed, the total time spent is {change} {than}."
