"""The winner against `none`, on seeds that the search has not seen.

The test is on the logarithm of each seed's ratio, because one gridlocked seed would swamp plain
differences. It looks at most twice, each time at a 95 % interval, so a choice that gains nothing
passes with a chance of at most 5 %.
"""

import math
from dataclasses import dataclass

import numpy as np

from controllers.perimeter.registry import NONE
from sumogate.advising.trials import Trials
from sumogate.experiments.statistics import half_width

FIRST_SEED = 3001
MAX_SEEDS = 12
_WORTH_PERCENT = 1.0


@dataclass(frozen=True)
class Confirmation:
    """Savings are in per cent of the TTS of `none`. Lists are by seed."""

    controller: str
    seeds: list[int]
    tts_veh_h: list[float]
    none_tts_veh_h: list[float]
    saving_percent: float  # of the mean
    typical_saving_percent: float  # the geometric mean over the seeds
    interval_percent: tuple[float, float]  # of that
    objection: str  # empty if the saving is confirmed


def first_seeds(runs: int) -> int:
    """How many seeds the first look takes, of a budget of `runs`."""
    return min(4, runs // 3)


def confirm(trials: Trials, controller: str, first: int, runs: int) -> Confirmation:
    """Run `controller` on `first` seeds, and on more if that leaves a doubt, within `runs`."""
    for count in (first, min(MAX_SEEDS, runs // 2)):
        seeds = range(FIRST_SEED, FIRST_SEED + max(first, count))
        trials.run([(label, seed) for seed in seeds for label in (NONE, controller)], "confirming")
        own, baseline = (trials.rows(name)["tts_veh_h"].tolist() for name in (controller, NONE))
        found = judge(controller, list(seeds), own, baseline, trials.flaw(controller, NONE))
        if not found.objection or found.typical_saving_percent < _WORTH_PERCENT:
            break
    return found


def judge(
    controller: str, seeds: list[int], own: list[float], baseline: list[float], flaw: str = ""
) -> Confirmation:
    """Whether the TTS that are `own` to `controller` are below the `baseline`'s on `seeds`."""
    logs = np.log(np.maximum(own, 1e-9) / np.maximum(baseline, 1e-9))
    width = half_width(logs)
    # Two seeds that differ widely give a width that no float can raise e to.
    typical, low, high = (100 * (1 - math.exp(min(9, logs.mean() + w))) for w in (0, width, -width))
    saving = 100 * (1 - sum(own) / max(sum(baseline), 1e-9))
    objection = flaw
    if min(saving, typical) < _WORTH_PERCENT:
        objection = flaw or f"it saves less than {_WORTH_PERCENT:g} %"
    elif low <= 0:
        objection = flaw or "these seeds do not tell that from chance"
    return Confirmation(controller, seeds, own, baseline, saving, typical, (low, high), objection)
