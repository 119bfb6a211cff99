"""Estimating the accumulation n, the circulating flow and the gates' queues from detectors.

In period k of length T, loop i reports its occupancy oᵢ and its count cᵢ. Its lane is Lᵢ long, and
each lane has two loops. Sums run over the loops that work, and the factor f makes up for the rest.

    n(k)    = f · Σ oᵢ Lᵢ / (2 · vehicle length)          without a calibration
    Q(k)    = f · Σ cᵢ Lᵢ / (2 · mean link length · T)    the circulating flow
    d_g(k)  = max(0, s_g + ℓ_g(k) − ℓ_g(k−1)) / T         the demand at gate g
    b(k)    = (n(k) − n(k−1) − Σ s_g) / T + α Q(k)        the inflow that passes no gate

The queue ℓ_g is the number of vehicles on the gate's lane-area detectors, s_g is the count at its
stop line, and α is the calibrated ratio of outflow to circulating flow. The last two lines conserve
vehicles. b is smoothed exponentially before controllers see it as `other_inflow`.

With a calibration, n and f come from the ridge regression of `calibration.estimator_fit`, which is
fitted again whenever the set of working loops changes.
"""

import math
from dataclasses import dataclass

import numpy as np

from bridge.sensing.loop_health import LoopHealth
from bridge.sensing.polling import Readings
from calibration.estimator_fit import EstimatorFit, Signals, Trainer, next_signals
from calibration.result import Calibration
from controllers.macroscopic.metrics import evenness
from controllers.perimeter.model import Observation
from networks.city import City
from networks.detectors.region_loops import LOOP_PLACES, Layout
from networks.scenario import VEHICLE_LENGTH_M, VEHICLE_SPACING_M
from sumogate_base.units import Array, Flags, hours

FULL_SHARE = 0.85  # a queue that creeps never packs closer
MIN_WORKING_SHARE = 0.1  # of the equipped loops; below it there is no estimate
NEIGHBOURHOOD_M = 150.0  # about a block
_EVEN_SHARE = 0.5  # of all loops; fewer cannot tell a local jam
_INFLOW_GAIN = 0.4  # the balance carries the noise of two estimates of n


@dataclass(frozen=True)
class Estimate:
    """One period's estimate. Its accumulations are NaN when too few loops work."""

    observation: Observation
    mean_accumulation: float  # over the period; the observation has the value at its end
    boundary: Array  # vehicles that entered the region, left it, and arrived at it or at a gate
    loops_working: int


def loop_lengths(layout: Layout) -> Array:
    """For each of the region's loops in `layout`, the length of its lane in metres."""
    return np.array([loop.lane.length for loop in layout.loops])


class Estimator:
    """Turns each period's readings into an `Estimate`. `equipped` marks the loops that exist."""

    def __init__(
        self, city: City, layout: Layout, calibration: Calibration | None, equipped: Flags
    ) -> None:
        gates = city.scenario.gates
        self._layout, self._lengths = layout, loop_lengths(layout)
        self._period_h = hours(float(city.scenario.control.period_s))
        self._outflow_ratio = calibration.nfd.outflow_ratio if calibration else 0.0
        self._trainer = Trainer(calibration.samples, self._lengths) if calibration else None
        usual = self._trainer.counts_per_crossing if self._trainer else None
        self._health = LoopHealth(self._lengths, usual)
        self._needed = MIN_WORKING_SHARE * equipped.sum()
        self._signals: Signals | None = None
        self._fit: tuple[bytes, EstimatorFit] | None = None

        areas = [area for gate in layout.areas for area in gate]
        self._gate_of_area = np.repeat(
            np.arange(len(gates)), np.array([*map(len, layout.areas)], int)
        )
        room = np.array([area.lane.length / VEHICLE_SPACING_M for area in areas])
        # One lane queued back to the gate's far end blocks arrivals, whatever the others hold.
        telling = np.array([area.last for area in areas], bool) & (room >= 4)
        self._full_lane = np.where(telling, FULL_SHARE * room, np.inf)
        self._full_gate = FULL_SHARE * np.array([gate.storage_veh for gate in gates])

        stop_lines = np.reshape([city.network.edges[g.edges[0]].shape[-1] for g in gates], (-1, 2))
        offsets = stop_lines[:, None] - np.array([loop.point for loop in layout.loops])
        self._nearness = np.exp(-np.linalg.norm(offsets, axis=2) / NEIGHBOURHOOD_M) * self._lengths

        effects = (calibration and calibration.gate_effects) or {}
        self._ways: Array | None = None
        if gates and all(gate.id in effects for gate in gates):
            ways = [
                [effects[g.id].ways.get(loop.edge, 0.0) for loop in layout.loops] for g in gates
            ]
            self._ways = np.array(ways) * self._lengths

        zeros = np.zeros(len(gates))
        empty = Observation(0.0, 0.0, 0.0, 0.0, zeros, zeros, zeros, zeros > 0, zeros)
        self.latest = Estimate(empty, 0.0, np.zeros(3), int(equipped.sum()))

    def update(self, readings: Readings, time_s: float) -> Estimate:
        """The estimate from the `readings` of the period that ends `time_s` after the begin.

        Besides the module's equations, it gives two means of occupancy for each gate, weighted by
        lane length. `crowding` weighs a loop by exp(−its distance from the stop line / 150 m).
        `jam_ahead` weighs it by how much of the gate's traffic took its edge in the calibration.
        """
        last, period_h = self.latest.observation, self._period_h
        queues = np.bincount(self._gate_of_area, readings.present).astype(float)
        blocked = np.bincount(self._gate_of_area, readings.present >= self._full_lane) > 0
        arrived = readings.entered + (queues - last.queues).sum()
        boundary = np.array([readings.entered, readings.left, arrived])
        working = self._health.working(readings)
        self._signals = next_signals(self._signals, readings.occupancy, readings.counts, boundary)
        mean_n, n, flow = self._region(self._signals, working)

        other = last.other_inflow
        balance = (
            n - last.accumulation - readings.served.sum()
        ) / period_h + self._outflow_ratio * flow
        if self._trainer and math.isfinite(balance):
            other = max(0.0, other + _INFLOW_GAIN * (float(balance) - other))
        occupancy, all_seen = np.nan_to_num(readings.occupancy), working.mean() >= _EVEN_SHARE

        def mean_over(weights: Array) -> Array:
            own = weights * working
            return np.asarray(own @ occupancy / np.maximum(own.sum(axis=1), 1e-300))

        observation = Observation(
            time_s=time_s,
            accumulation=n,
            circulating_flow=flow,
            other_inflow=other,
            queues=queues,
            demands=np.maximum(0.0, readings.served + queues - last.queues) / period_h,
            served=readings.served / period_h,
            full=blocked | (queues >= self._full_gate),
            crowding=mean_over(self._nearness),
            jam_ahead=None if self._ways is None else mean_over(self._ways),
            evenness=evenness(occupancy, self._lengths * working) if all_seen else math.nan,
        )
        self.latest = Estimate(observation, mean_n, boundary, int(working.sum()))
        return self.latest

    def _region(self, signals: Signals, working: Flags) -> tuple[float, float, float]:
        """The mean n over the period, n at its end, and the circulating flow in veh/h."""
        if working.sum() < self._needed:
            return math.nan, math.nan, math.nan
        occupied_m, travelled_m, _ = signals.loops @ (self._lengths * working) / len(LOOP_PLACES)
        if self._trainer is None:
            factor = self._lengths.sum() / self._lengths[working].sum()
            mean_n = n = float(factor * occupied_m / VEHICLE_LENGTH_M)
        else:
            if self._fit is None or self._fit[0] != working.tobytes():
                self._fit = working.tobytes(), self._trainer.fit(working)
            factor = self._fit[1].flow_factor
            mean_n, n = self._fit[1].estimate(signals)
        return mean_n, n, float(factor * travelled_m / self._layout.mean_link_m / self._period_h)
