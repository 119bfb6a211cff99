"""Imperfect detectors: links without loops, noise, and loops that fail."""

import numpy as np

from bridge.sensing.polling import Readings
from calibration.result import Calibration
from networks.detectors.region_loops import Layout
from networks.scenario import DetectorSettings
from sumogate_base.units import Array, Flags

FAILURES_WITHIN_S = 3600.0  # so that they fall in the peak of a long run too


def equipped_loops(
    layout: Layout, settings: DetectorSettings, calibration: Calibration | None
) -> Flags:
    """Which loops of `layout` exist: those on the best `equipped_share` of the region's edges.

    `settings.placement` ranks the edges by their counts in the `calibration`, or by the standard
    deviation of occupancy times length. Without a calibration the order is random. A smaller
    share is always a subset of a larger one.
    """
    edges, edge_of = np.unique([loop.edge for loop in layout.loops], return_inverse=True)
    order = np.random.default_rng(settings.placement_seed).permutation(len(edges))
    if calibration and settings.placement != "random":
        if settings.placement == "busiest":
            worth = np.vstack([run.counts for run in calibration.samples]).sum(axis=0)
        else:
            # Counts at the boundary already tell the flow. What n still needs is the queues.
            spread = np.vstack([run.occupancy for run in calibration.samples]).std(axis=0)
            worth = spread * [loop.lane.length for loop in layout.loops]
        order = np.argsort(-np.bincount(edge_of, worth), kind="stable")
    return np.isin(edge_of, order[: max(1, round(settings.equipped_share * len(edges)))])


class Faults:
    """Spoils perfect readings as `settings` ask. The `seed` and the `region` decide how.

    Noise multiplies each reading by max(0, N(1, σ²)). A dead loop reads zero throughout. From a
    uniformly random time on, a stuck loop repeats its last reading and a dropout reports NaN.
    """

    def __init__(
        self,
        equipped: Flags,
        settings: DetectorSettings,
        seed: int,
        duration_s: float,
        region: int = 0,
    ) -> None:
        self._noise = settings.noise
        self._random = np.random.default_rng([seed, 2**20 + region])
        order = self._random.permutation(np.flatnonzero(equipped))
        shares = np.cumsum([settings.dead_share, settings.stuck_share, settings.dropout_share])
        # Rounded up, so that no fewer loops fail than were asked for.
        dead, stuck, dropping, _ = np.split(order, np.ceil(shares * len(order) - 1e-9).astype(int))
        onset = self._random.uniform(0, min(duration_s, FAILURES_WITHIN_S), len(equipped))
        self._dead = dead
        self._stuck_at, self._silent_at = np.full((2, len(equipped)), np.inf)
        self._stuck_at[stuck], self._silent_at[dropping] = onset[stuck], onset[dropping]
        self._silent_at[~equipped] = -np.inf
        self._last: Array = np.zeros((2, len(equipped)))

    def _noisy(self, values: Array) -> Array:
        if not self._noise:
            return values
        return np.asarray(values * np.maximum(0, self._random.normal(1, self._noise, values.shape)))

    def apply(self, readings: Readings, time_s: float) -> Readings:
        """The `readings` as the faulty detectors give them, `time_s` after the begin."""
        loops = self._noisy(np.array([readings.occupancy, readings.counts]))
        loops[0] = np.minimum(loops[0], 1.0)
        loops[:, self._dead] = 0
        self._last = np.where(time_s >= self._stuck_at, self._last, loops)
        occupancy, counts = np.where(time_s >= self._silent_at, np.nan, self._last)
        entered, left = self._noisy(np.array([readings.entered, readings.left])).tolist()
        served, present = self._noisy(readings.served), self._noisy(readings.present)
        return Readings(occupancy, counts, entered, left, served, present)
