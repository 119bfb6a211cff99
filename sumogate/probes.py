"""The simulations of a calibration. They may use ground truth; the runs that follow do not."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bridge.journeys import REGION
from bridge.loop import Loop, RunSetup
from calibration.estimator import Samples
from calibration.fitting import RunTables
from controllers.units import Array, hours
from networks.scenario import DetectorSettings, Scenario
from networks.site import Site, open_site

_GRIDLOCK_FLOW = 0.3  # share of the best flow
_STALLED_PERIODS = 5
_HELD_PERIODS = 20
_DITHER = 0.3


@dataclass(frozen=True)
class Probe:
    """Without a target the gates stay open. With one, they hold n there."""

    seed: int
    scale: float
    duration_s: float
    target: float | None = None


def run_probe(scenario: Scenario, probe: Probe, progress: Callable[[float], None]) -> RunTables:
    site = open_site(replace(scenario, detectors=DetectorSettings()))
    setup = RunSetup(site, None, None, probe.seed, probe.duration_s, probe.scale, state="truth")
    holder = _Holder(site, probe.target, probe.seed) if probe.target else None
    readings = []
    n: list[float] = []
    flow: list[float] = []
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        loop = Loop(setup, Path(scratch))
        try:
            while not loop.finished and not (
                holder.has_held(n) if holder else _jammed(n, flow, loop)
            ):
                loop.advance_with(holder.greens(loop.observation.accumulation) if holder else {})
                if len(loop.periods) > len(n) and loop.readings:
                    readings.append(loop.readings)
                    n.append(loop.observation.accumulation)
                    flow.append(loop.observation.circulating_flow)
                progress(loop.elapsed_s / probe.duration_s)
        finally:
            record = loop.close()
    seen, truth = [period.estimate for period in record.periods], record.journeys
    return RunTables(
        label={"seed": probe.seed, "scale": probe.scale, "held_at": probe.target},
        samples=Samples(
            occupancy=np.array([reading.occupancy for reading in readings]),
            counts=np.array([reading.counts for reading in readings]),
            boundary=np.array([estimate.boundary for estimate in seen]),
            n_true=np.column_stack([truth.mean[:, REGION], truth.at_end[:, REGION]]),
        ),
        circulating_flow=np.array(flow),
        outflow=truth.region_exits / hours(float(scenario.control.period_s)),
        served=np.array([estimate.observation.served for estimate in seen]),
        queues=np.array([estimate.observation.queues for estimate in seen]),
        trips=truth.gate_trips,
        trips_m=truth.gate_trips_m,
        green_share=record.greens.shown_s / [site.cycle_s(gate) for gate in scenario.gates],
    )


def _jammed(n: list[float], flow: list[float], loop: Loop) -> bool:
    """More time would teach nothing: flow has collapsed, or n has stalled under a backlog."""
    if len(n) <= _STALLED_PERIODS:
        return False
    best = int(np.argmax(flow))
    collapsed = n[-1] > n[best] and max(flow[-2:]) < _GRIDLOCK_FLOW * flow[best]
    stalled = max(n[-_STALLED_PERIODS:]) < 1.03 * max(n[:-_STALLED_PERIODS])
    return collapsed or (stalled and loop.waiting_outside() > max(n) / 4)


class _Holder:
    """A PI law on the share of green, which needs no saturation flow. Gates are dithered, so that
    each is seen with a standing queue and the region is seen unevenly loaded."""

    def __init__(self, site: Site, target: float, seed: int) -> None:
        self._gates, self._target = site.scenario.gates, target
        self._random = np.random.default_rng(seed)
        self._share, self._last_n = 1.0, 0.0
        self._tilt: Array = np.zeros(len(self._gates))

    def has_held(self, n: list[float]) -> bool:
        return sum(value > 0.5 * self._target for value in n) >= _HELD_PERIODS

    def greens(self, n: float) -> dict[str, float]:
        rise = (n - self._last_n) / self._target if n > 0.5 * self._target else 0.0
        error = 1 - n / self._target
        self._share = float(np.clip(self._share - 0.8 * rise + 0.3 * error, 0.1, 1.0))
        self._last_n = n
        self._tilt = 0.8 * self._tilt + 0.6 * self._random.normal(0, _DITHER, len(self._gates))
        shares = self._share * np.exp(self._tilt) if self._share < 1 else np.ones(len(self._gates))
        return {
            gate.id: float(np.clip(share * gate.max_green_s, gate.min_green_s, gate.max_green_s))
            for gate, share in zip(self._gates, shares, strict=True)
        }
