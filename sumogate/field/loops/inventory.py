"""A first look at the readings: which names are loops, their interval, and a sample of them."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sumogate.field.columns.vocabulary import sums_up
from sumogate.field.loops.readings import Batch, Readings
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Index, Label
from sumogate_base.units import Array

_SAMPLED = 20_000  # of each batch


@dataclass(frozen=True)
class Inventory:
    """Arrays are by loop."""

    same_as: Index  # itself, or the loop of whose name it is a stray spelling
    readings: Index
    mean_flow: Array
    totals: list[int]  # loops that stand for all the others together
    step_s: float
    origin_s: float  # of an interval
    sample: Batch

    def slots(self, time_s: Array) -> Index:
        """The number of each time's interval. Stamps such as 23:54:59 go to the nearest one."""
        since = np.nan_to_num((time_s - self.origin_s) / self.step_s, posinf=0, neginf=0)
        return np.asarray(np.round(since.clip(-1e15, 1e15)), dtype=np.intp)


def take_inventory(readings: Readings, groups: Sequence[int], merging: bool) -> Inventory:
    """Of the `readings` of these `groups`. With `merging`, stray spellings join their loop."""
    same_as, counts = np.arange(len(readings.family)), np.zeros(len(readings.family), dtype=np.intp)
    gaps: Counter[float] = Counter()
    samples, flows = [], np.zeros(len(counts))
    for whole in readings.batches(groups):
        batch = whole[np.isfinite(whole.time_s)]
        for stray, main in _strays(batch, readings.family) if merging else ():
            same_as[stray] = main
        counts += np.bincount(same_as[batch.loop], minlength=len(counts))
        flows += np.bincount(same_as[batch.loop], np.nan_to_num(batch.flow, posinf=0), len(counts))
        own = np.diff(batch.time_s)[np.diff(batch.loop) == 0].round(3)
        lengths, times = np.unique(own[own > 0], return_counts=True)
        gaps.update(dict(zip(lengths.tolist(), times.tolist(), strict=True)))
        share = _SAMPLED / max(1, len(batch.loop))
        samples.append(batch[np.random.default_rng(0).random(len(batch.loop)) < share])
    if not counts.any():
        columns = " with ".join(
            repr(readings.table.names[at]) for at in readings.roles.times.values()
        )
        raise InputError(
            f"no cell of {columns} reads as a time. Spell them like 2031-02-03 06:00, or name "
            "other columns with --time and --date."
        )
    if not gaps:
        raise InputError(
            "no loop has readings at two times. Check --detector and --time. For SUMO's loops, "
            'set period="180".'
        )
    sample = np.concatenate(samples).view(np.recarray)
    step_s, first_s = _usual_gap(gaps), float(sample.time_s.min())
    phase = np.angle(np.exp(2j * np.pi * (sample.time_s - first_s) / step_s).mean()) / (2 * np.pi)
    present = np.flatnonzero(counts).tolist()
    flows /= np.maximum(counts, 1)
    totals = _totals({readings.label(own): (own, flows[own]) for own in present})
    totals = totals if len({*totals}) < len(present) else []
    return Inventory(
        same_as, counts, flows, totals, step_s, first_s + step_s * float(phase), sample
    )


def _totals(loops: dict[Label, tuple[int, float]]) -> list[int]:
    """Of `loops` with their numbers and mean flows, those that are the total of their siblings."""
    siblings = defaultdict(list)
    for label, (_, flow) in loops.items():
        for at in range(len(label)):
            siblings[at, *label[:at], *label[at + 1 :]].append(flow)

    return [
        loop
        for label, (loop, flow) in loops.items()
        for at, cell in enumerate(label)
        if sums_up(cell, flow, siblings[at, *label[:at], *label[at + 1 :]])
    ]


def _usual_gap(gaps: Counter[float]) -> float:
    """The interval of the readings, from how often each of the `gaps` between them occurs."""
    lengths = sorted(gaps)
    so_far = np.cumsum([gaps[length] for length in lengths])
    step_s = lengths[int(np.searchsorted(so_far, so_far[-1] / 2))]
    near = {gap: count for gap, count in gaps.items() if 0.65 < gap / step_s < 1.45}
    if gaps[step_s] < 0.7 * sum(near.values()):  # the stamps are rounded, or jitter
        step_s = max(1.0, round(np.average([*near], weights=[*near.values()]), 0))
    whole_minutes = abs(step_s / 60 - round(step_s / 60)) < 0.05 < step_s / 1000
    return 60.0 * round(step_s / 60) if whole_minutes else step_s


def _strays(batch: Batch, family: list[int]) -> list[tuple[int, int]]:
    """Names that look alike are one loop's, unless both have readings at the same times."""
    loops, starts = np.unique(batch.loop, return_index=True)
    times = dict(zip(loops.tolist(), np.split(batch.time_s, starts[1:]), strict=False))
    families, pairs = defaultdict(list), []
    for loop in sorted(times, key=lambda loop: -len(times[loop])):
        families[family[loop]].append(loop)
    for first, *others in families.values():
        mains = [first]
        for loop in others:
            free = [main for main in mains if np.isin(times[loop], times[main]).mean() < 0.5]
            if free:
                pairs.append((loop, free[0]))
            else:
                mains.append(loop)
    return pairs
