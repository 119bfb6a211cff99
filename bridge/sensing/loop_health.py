"""Telling working loops from broken ones, by their readings alone."""

import numpy as np

from bridge.sensing.polling import Readings
from networks.detectors.region_loops import LOOP_PLACES
from networks.scenario import VEHICLE_SPACING_M
from sumogate_base.units import Array, Flags

_MISSED_VEH = 12.0  # chance alone keeps this many from a sound loop once in 160,000
_PAIRED = 0.7  # of the partner's usual count; below it, drivers change lanes between the two
_CHANGE = 1.5  # of the flow across the boundary, which few streets escape


class LoopHealth:
    """Sets a loop aside while it gives no reading, or while it fails one of three tests.

    In a jam a sound loop can read nothing for many minutes, and in regular traffic it repeats its
    reading. Each test therefore needs evidence that vehicles did pass. A loop's partner is the
    other loop on its lane, and the room R is the number of queued vehicles that fit between the
    two.

    - Dead: it has never counted, although u · (vehicles across the boundary so far) exceeds 12.
      u is its usual count for each such vehicle. A Poisson count of mean 12 is zero with
      probability e⁻¹².
    - Bypassed: it has stayed silent while its partner counted more than R + 6 vehicles.
    - Stuck: it repeats a reading exactly, while its partner's count has drifted from its own by
      more than R + 6, or while the flow across the boundary has changed by a factor of 1.5.

    Args:
        lengths: Of each loop's lane, in metres. Partners stand next to each other.
        counts_per_crossing: u for each loop, from the calibration. Without it no loop is dead.
    """

    def __init__(self, lengths: Array, counts_per_crossing: Array | None) -> None:
        size = len(lengths)
        self._usual = np.zeros(size) if counts_per_crossing is None else counts_per_crossing
        self._partner = np.arange(size) ^ 1
        self._paired = self._usual >= _PAIRED * self._usual[self._partner]
        self._room = (LOOP_PLACES[1] - LOOP_PLACES[0]) * lengths / VEHICLE_SPACING_M
        self._last: Array = np.full((2, size), np.nan)
        self._past_partner: Array = np.zeros(size)
        self._expected: Array = np.zeros(size)
        self._drift: Array = np.zeros(size)  # from its partner's count, since it first repeated
        self._crossings_then: Array = np.zeros(size)
        self._stuck = np.zeros(size, dtype=bool)
        self._ever_counted = np.zeros(size, dtype=bool)

    def working(self, readings: Readings) -> Flags:
        """Which loops can be believed, given this period's `readings` and all earlier ones."""
        now = np.array([readings.occupancy, readings.counts])
        counts = np.nan_to_num(readings.counts)
        frozen = self._frozen((now == self._last).all(axis=0) & (counts > 0), counts, readings)
        self._last = now
        silent = counts == 0
        passed = np.where(frozen, 0, counts)[self._partner]
        self._past_partner = np.where(silent, self._past_partner + passed, 0.0)
        bypassed = self._paired & (self._past_partner > self._room + _MISSED_VEH / 2)
        self._ever_counted |= ~silent
        self._expected = self._expected + self._usual * (readings.entered + readings.left)
        dead = ~self._ever_counted & (self._expected > _MISSED_VEH)
        return np.asarray(~(np.isnan(readings.counts) | frozen | bypassed | dead))

    def _frozen(self, repeats: Flags, counts: Array, readings: Readings) -> Flags:
        crossings, partner = readings.entered + readings.left, self._partner
        compared = repeats & self._paired & self._paired[partner]
        self._drift = np.where(compared, self._drift + counts[partner] - counts, 0.0)
        unconserved = np.abs(self._drift) > self._room + _MISSED_VEH / 2
        self._crossings_then = then = np.where(repeats, self._crossings_then, crossings)
        changed = np.maximum(then, crossings) > _CHANGE * np.minimum(then, crossings) + _MISSED_VEH
        # A street can stay regular while the rest changes, but then both of its loops repeat.
        alone = ~repeats[partner] | (crossings == 0)
        self._stuck = repeats & (self._stuck | unconserved | (changed & alone))
        return np.asarray(self._stuck)
