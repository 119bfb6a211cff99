"""Figures of merit shared by SUMO runs and the macroscopic plant."""

import numpy as np

from sumogate_base.units import Array


def relative_queue_balance(n: Array, queues: Array, n_max: float | Array, storage: Array) -> float:
    """The paper's RQB, in vehicles, from states with a row for each period.

    Several regions each have a column of `n`, and their own `n_max`.
    """
    return float((queues**2 / storage).sum() + ((n**2).sum(axis=0) / n_max).sum())


def gini(values: Array) -> float:
    """0 when all values are equal, and near 1 when one has everything."""
    if values.sum() <= 0:
        return 0.0
    return float(np.abs(values[:, None] - values).mean() / (2 * values.mean()))


def evenness(values: Array, weights: Array) -> float:
    """1 where the `values` are all equal, and the share of `weights` where one part has it all."""
    spread = float(weights.sum() * (weights @ values**2))
    return float(weights @ values) ** 2 / spread if spread else 1.0
