"""The winner against `none`, on seeds that the search has not seen.

The saving. Each seed gives r = log(TTS of the choice / TTS of `none`), since one gridlocked seed
would swamp plain differences. The typical saving is 1 - exp(mean r), with Student's 95 % interval
for the mean. The choice passes if that interval excludes zero, at a first look or, with more seeds,
at a second. The interval is right as far as r scatters like a normal variable. A jam that is too
rare to occur on these seeds is not in it, and can outweigh the saving.

The risk of such a jam. A seed is bad if the choice gridlocked on it or gained nothing. With k bad
seeds among n, the share of bad seeds is at most the 95 % quantile of Beta(k + 1, n - k), which is
Clopper and Pearson's one-sided limit. For k = 0 that is 1 - 0.05^(1/n): 53 % for four seeds, and
under 10 % for thirty. The limit is for one look, and so is somewhat low after a second.

Bounds. A run of `none` is ended once it has spent several times what the choice did. Its r is then
too near to zero, so each saving is a lower bound, and the interval has no upper end.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import betaincinv

from controllers.perimeter.registry import NONE
from sumogate.advising.choices import junctions_of
from sumogate.advising.trials import Trials, flaw
from sumogate.experiments.statistics import half_width

FIRST_SEED = 3001
RUNS_A_SEED = 10  # of a large budget
_SECOND_LOOK = 12  # seeds
_WORTH_PERCENT = 1.0
# Times the choice's TTS, at which a baseline is ended. Where gating wins, the runs are slow
# already, and gating on top of other junctions has two baselines.
_FAR_BEHIND, _BEHIND_GATING, _BEHIND_BOTH = 5.0, 2.5, 2.0


@dataclass(frozen=True)
class Confirmation:
    """Savings are in per cent of the baseline's TTS, which is that of `none`. Lists are by seed."""

    controller: str
    seeds: list[int]
    tts_veh_h: list[float]
    none_tts_veh_h: list[float]
    saving_percent: float  # of the mean
    typical_saving_percent: float  # the geometric mean over the seeds
    interval_percent: tuple[float, float]  # of that
    objection: str  # empty if the saving is confirmed
    is_bound: list[bool]  # the run was ended early, and its true TTS is higher
    none_is_bound: list[bool]
    bad_seeds: int  # on which the choice gridlocked or gained nothing
    bad_percent_at_most: float  # of all seeds that could be run, with 95 % confidence


def first_seeds(runs: int) -> int:
    """How many seeds the first look takes, of a budget of `runs`."""
    return max(min(4, runs // 3), runs // RUNS_A_SEED)


def search_budget(runs: int) -> int:
    """How many of the `runs` the search may take.

    It leaves a first look at the winner and `none`. If it then still has six runs, it also leaves
    one at the winner's junctions alone.
    """
    first = first_seeds(runs)
    return min(runs * 3 // 5, runs - 2 * first, max(6, runs - 3 * first))


def confirm(
    trials: Trials, controller: str, first: int, runs: int
) -> tuple[Confirmation, Confirmation | None]:
    """Run `controller` and `none` on `first` seeds, and on more if that leaves a doubt.

    Args:
        trials: Takes the runs.
        controller: The search's winner.
        first: The number of seeds at the first look.
        runs: The most runs to make.

    Returns:
        The verdict against `none`. If the winner gates on top of other junctions, also the one
        against those junctions alone, as far as the runs suffice. Where that gating fails or adds
        nothing, and the junctions alone pass, the first verdict is theirs.
    """
    alone = junctions_of(controller)
    behind = {NONE: _BEHIND_GATING, controller: _FAR_BEHIND}.get(alone, _BEHIND_BOTH)
    for count in (first, max(first, min(_SECOND_LOOK, runs // 2))):
        found = _compare(trials, controller, NONE, count, behind)
        if not found.objection or found.typical_saving_percent < _WORTH_PERCENT:
            break
        if any(found.is_bound):  # more seeds cannot mend that
            break
    count = min(first, runs - len(trials))
    if alone in (controller, NONE) or count < 2:
        return found, None
    added = _compare(trials, controller, alone, count, behind)
    if found.objection or added.saving_percent < _WORTH_PERCENT:
        simpler = _compare(trials, alone, NONE, count, behind)
        found = found if simpler.objection else simpler
    return found, added


def _compare(
    trials: Trials, controller: str, baseline: str, count: int, behind: float
) -> Confirmation:
    seeds = list(range(FIRST_SEED, FIRST_SEED + count))
    trials.run({(controller, seed): math.inf for seed in seeds}, "confirming")
    own = {seed: trials.outcomes(controller)[seed] for seed in seeds}
    limits = {seed: behind * run.tts if run.is_sound else math.inf for seed, run in own.items()}
    trials.run({(baseline, seed): limit for seed, limit in limits.items()}, "baseline")
    other = trials.outcomes(baseline)
    return judge(
        controller,
        seeds,
        [own[seed].tts for seed in seeds],
        [other[seed].tts for seed in seeds],
        flaw(own, other),
        [(own[seed].is_bound, other[seed].is_bound) for seed in seeds],
    )


def judge(
    controller: str,
    seeds: list[int],
    own: list[float],
    baseline: list[float],
    flaw: str = "",
    bounds: Sequence[tuple[bool, bool]] = (),
) -> Confirmation:
    """Whether a choice spends less time than the baseline.

    Args:
        controller: The choice.
        seeds: Those that both have run on.
        own: The choice's TTS on each.
        baseline: The baseline's.
        flaw: What makes them no fair match, if anything.
        bounds: For each seed, whether the one and the other TTS is only a lower bound.
    """
    jammed, ended = np.reshape(bounds or [(False, False)] * len(own), (-1, 2)).T
    logs = np.log(np.maximum(own, 1e-9) / np.maximum(baseline, 1e-9))
    width = half_width(logs)
    # Two seeds that differ widely give a width that no float can raise e to.
    typical, low, high = (100 * (1 - math.exp(min(9, logs.mean() + w))) for w in (0, width, -width))
    saving = 100 * (1 - sum(own) / max(sum(baseline), 1e-9))
    objection = flaw
    if jammed.any():
        objection = flaw or f"it gridlocked on {jammed.sum()} of them"
    elif min(saving, typical) < _WORTH_PERCENT:
        objection = flaw or f"it saves less than {_WORTH_PERCENT:g} %"
    elif low <= 0:
        objection = flaw or "these seeds do not tell that from chance"
    bad = int((jammed | (logs >= 0)).sum())
    return Confirmation(
        controller,
        seeds,
        own,
        baseline,
        saving,
        typical,
        (low, 100.0 if ended.any() else high),
        objection,
        jammed.tolist(),
        ended.tolist(),
        bad,
        100 * float(betaincinv(bad + 1, len(own) - bad, 0.95)) if bad < len(own) else 100.0,
    )
