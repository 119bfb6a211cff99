"""Fitting the estimator of the accumulation n: a ridge regression on what detectors measure.

The estimate is n = β·x. The features x of a period are

- the loops' occupancy, its square root and their count, each averaged by lane length, once over the
  upstream and once over the downstream loops;
- the vehicles that entered the region and that left it;
- fading memories of these and of the arrivals, m(k) = μ m(k-1) + (1 - μ) x(k).

The memories let the regression act as a filter: vehicles that entered and have not been seen to
leave still count, which matters most when few links have loops. Over the calibration's periods,
where the true n is known, β minimises

    Σ [(β·x - n) / n]² + λ Σ (s_j β_j)²,

where s_j² is the sum of squares of feature j, so that no feature's unit matters. λ is chosen by
leaving out one run at a time. The calibration keeps its raw readings, so β can be fitted afresh for
whichever loops work at the time.
"""

from dataclasses import dataclass

import numpy as np

from sumogate_base.units import Array, Flags

MEMORY = 0.8  # what is left of it after a period
# About 2, 5 and 14 periods: a free trip, a slow one and a jam.
BOUNDARY_MEMORIES = (0.5, 0.8, 0.93)
FEATURES = (
    *(
        f"{name}_{row}"
        for name in ("occupancy", "count", "root_occupancy")
        for row in ("up", "down")
    ),
    *(f"{name}_memory" for name in ("occupancy", "count", "root_occupancy")),
    "entered",
    "left",
    *(
        f"{name}_memory_{kept}"
        for kept in BOUNDARY_MEMORIES
        for name in ("entered", "left", "arrived")
    ),
)
_RIDGES = (3e-4, 1e-3, 3e-3, 1e-2)  # the one with the least error on runs left out is taken


@dataclass(frozen=True)
class Samples:
    """One run, with a row a period. Loops come in pairs: a lane's upstream one, then its other."""

    occupancy: Array  # from 0 to 1, by loop
    counts: Array  # by loop
    boundary: Array  # vehicles that entered the region, left it, and arrived at it or at a gate
    n_true: Array  # the mean over the period, and the value at its end


@dataclass(frozen=True)
class Signals:
    """One period's inputs with their memories."""

    loops: Array
    boundary: Array
    loop_memory: Array
    boundary_memory: Array

    def features(self, weights: Array) -> Array:
        memory = self.loop_memory @ weights.mean(axis=1)
        return np.concatenate(
            [
                (self.loops @ weights).ravel(),
                memory,
                self.boundary[:2],
                self.boundary_memory.ravel(),
            ]
        )


def next_signals(last: Signals | None, occupancy: Array, counts: Array, boundary: Array) -> Signals:
    """A period's `occupancy`, `counts` and `boundary` counts, with the `last` memories."""
    loops = np.nan_to_num(np.array([occupancy, counts, np.sqrt(occupancy)]))
    kept = np.array(BOUNDARY_MEMORIES)[:, None]
    return Signals(
        loops,
        boundary,
        (1 - MEMORY) * loops + (MEMORY * last.loop_memory if last else 0),
        (1 - kept) * boundary + (kept * last.boundary_memory if last else 0),
    )


@dataclass(frozen=True)
class EstimatorFit:
    weights: Array  # of each loop in the upstream and in the downstream mean
    coefficients: Array  # by feature: for the mean n, and for n at the period's end
    flow_factor: float  # from the working loops' vehicle-metres to those of all loops
    error: float  # mean relative error on runs left out of the fit

    def estimate(self, signals: Signals) -> tuple[float, float]:
        """n as the mean over the period of these `signals`, and n at its end."""
        mean, end = np.maximum(signals.features(self.weights) @ self.coefficients, 0.0).tolist()
        return mean, end


class Trainer:
    """Fits the estimator for any set of working loops."""

    def __init__(self, runs: tuple[Samples, ...], lengths: Array) -> None:
        self._lengths = lengths
        self.signals: list[Signals] = []
        for run in runs:
            last = None
            for row in zip(run.occupancy, run.counts, run.boundary, strict=True):
                last = next_signals(last, *row)
                self.signals.append(last)
        self._truth = np.vstack([run.n_true for run in runs])
        self._run = np.repeat(np.arange(len(runs)), [len(run.n_true) for run in runs])
        self._floor = max(1.0, float(np.median(self._truth[:, 0])) / 4)
        self._totals = np.sum([run.counts.sum(axis=0) for run in runs], axis=0)
        crossings = sum(float(run.boundary[:, :2].sum()) for run in runs)
        self.counts_per_crossing: Array = self._totals / max(crossings, 1.0)

    def fit(self, working: Flags) -> EstimatorFit:
        """The estimator that reads only the loops which `working` marks."""
        rows = np.arange(len(working))[:, None] % 2 == np.arange(2)
        weights = rows * (working * self._lengths)[:, None]
        weights = weights / np.maximum(weights.sum(axis=0), 1e-9)
        # Relative errors count, except in a nearly empty region.
        scale = np.maximum(self._truth[:, :1], self._floor)
        design = np.array([signals.features(weights) for signals in self.signals]) / scale
        target = self._truth / scale
        error, ridge = min((self._held_out(design, target, ridge), ridge) for ridge in _RIDGES)
        metres = self._totals * self._lengths
        factor = float(metres.sum() / max(metres[working].sum(), 1e-9))
        return EstimatorFit(weights, _ridge(design, target, ridge), factor, error)

    def _held_out(self, design: Array, target: Array, ridge: float) -> float:
        errors = np.zeros(len(design))
        for run in range(self._run.max() + 1):
            out = self._run == run
            fitted = _ridge(design[~out], target[~out], ridge)
            errors[out] = np.abs(design[out] @ fitted - target[out])[:, 0]
        loaded = self._truth[:, 0] >= self._floor
        return float(errors[loaded].mean() if loaded.any() else errors.mean())


def _ridge(design: Array, target: Array, ridge: float) -> Array:
    gram = design.T @ design
    return np.asarray(
        np.linalg.solve(gram + np.diag(ridge * np.diag(gram) + 1e-15), design.T @ target)
    )
