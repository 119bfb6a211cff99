"""From the tables of the calibration runs to a calibration."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calibration.estimator_fit import FEATURES, Samples, Trainer
from calibration.nfd_fit import best_accumulation, fit_nfd, loading
from calibration.payoff import Payoff, gate_effects, measure_payoff
from calibration.result import Calibration
from calibration.saturation import saturation_flows
from controllers.macroscopic.metrics import evenness
from controllers.perimeter import tuning
from controllers.settings import ControlSettings
from sumogate_base.units import Array, hours

FIT_REACH = 2.2  # a cubic stretched over deep gridlock puts its peak too far to the right
_OTHER_INFLOW_PERCENTILE = 60  # a little high, since too low a figure overfills the region
_FREE_REACH = 1.25  # times the top of the NFD, up to which a gate serves what its green allows
_USUAL_PERIODS = 12
_PRIOR_TRIPS = 20  # a gate needs this many to count as much as the mean


@dataclass(frozen=True)
class RunTables:
    """One region in one calibration run, with a row a period. Flows are in veh/h."""

    label: dict[str, Any]
    samples: Samples
    circulating_flow: Array
    outflow: Array  # trips that ended in the region or left it
    served: Array  # this and the rest have a column a gate
    queues: Array
    green_share: Array
    programs: Array  # the name of each that ran
    trips: Array  # by gate, over the whole run: how many, and their distance in the region
    trips_m: Array
    arrivals: Array  # trips that ended anywhere in the network, by period
    ways: Array  # by gate and loop: the gate's vehicles that pass the loop's edge
    blocked: Array  # by gate: its own vehicles, those that its queue blocks, and from what length
    from_regions: Array  # over the whole run: vehicles that came straight from each region


@dataclass(frozen=True)
class Geometry:
    loop_lengths: Array
    loop_edges: list[str]
    mean_link_m: float
    gate_lanes: dict[str, int]
    gate_storage: Array
    fingerprint: dict[str, str]


def fit_calibration(
    runs: list[RunTables], geometry: Geometry, settings: ControlSettings
) -> Calibration:
    """Fit the estimator to the true n, and then everything else to the n that it estimates.

    The NFD is fitted twice, to the circulating flow and to the trips that end in the region or
    leave it. The set point is the lower of the two that they give. The mean trip length follows
    from the ratio of these flows, and the unmetered inflow from the conservation of vehicles.

    Args:
        runs: With open gates and with held ones.
        geometry: Of the region's loops and gates.
        settings: Give the control period.
    """
    period_h = hours(float(settings.period_s))
    samples = tuple(run.samples for run in runs)
    trainer = Trainer(samples, geometry.loop_lengths)
    estimator = trainer.fit(np.ones(len(geometry.loop_lengths), dtype=bool))

    n = np.array([estimator.estimate(signals)[0] for signals in trainer.signals])
    flow = np.concatenate([run.circulating_flow for run in runs])
    outflow = np.concatenate([run.outflow for run in runs])
    rising = np.concatenate(
        [loading(run.samples.n_true[:, 0], run.label["held_at"]) for run in runs]
    )
    best = best_accumulation(n[rising], flow[rising])
    reach = FIT_REACH * best
    fit, used = fit_nfd(n[rising], flow[rising], reach), rising & (n <= reach)
    trip_m = geometry.mean_link_m * flow[used].sum() / max(outflow[used].sum(), 1.0)

    served = np.vstack([run.served for run in runs])
    growth = np.concatenate([np.diff(s.n_true[:, 1], prepend=0) for s in samples]) / period_h
    other = (growth + outflow - served.sum(axis=1))[used & (n >= np.median(n[used]))]
    # Past the peak, a gate serves what the jam beyond it takes, and not what its green allows.
    free = n <= _FREE_REACH * (fit.n_critical or fit.nfd().n_knee or best)
    standing = np.vstack([_standing(run, geometry.gate_storage, period_h) for run in runs])
    lanes = np.array(list(geometry.gate_lanes.values()), dtype=float)
    greens = np.vstack([run.green_share for run in runs])
    flows = saturation_flows(
        served, greens, standing * free[:, None], lanes, np.vstack([run.programs for run in runs])
    )

    ways, blocked = (np.array([getattr(run, name) for run in runs]) for name in ("ways", "blocked"))
    effects = gate_effects(ways, blocked, geometry.loop_edges)
    calibration = Calibration(
        fit=fit,
        mean_link_length_m=geometry.mean_link_m,
        mean_trip_length_m=float(trip_m),
        other_inflow_veh_h=max(0.0, float(np.percentile(other, _OTHER_INFLOW_PERCENTILE))),
        n_max=None,
        set_point=None,
        region_weight=None,
        flow_weight=None,
        pi_gains=None,
        saturation_flows=dict(zip(geometry.gate_lanes, flows, strict=True)),
        gate_trip_lengths_m=dict(
            zip(geometry.gate_lanes, _trip_lengths(runs, trip_m), strict=True)
        ),
        estimator_coefficients=dict(zip(FEATURES, estimator.coefficients.tolist(), strict=True)),
        estimator_error=estimator.error,
        runs=[run.label for run in runs],
        fingerprint=geometry.fingerprint,
        points={
            "n": n.round(2).tolist(),
            "flow": flow.round(1).tolist(),
            "fitted": (1 * used).tolist(),
        },
        samples=samples,
        gate_effects=dict(zip(geometry.gate_lanes, effects, strict=True)),
    )
    nfd = calibration.nfd
    # Drivers who detour round jams keep the circulating flow up while fewer trips end.
    completions = fit_nfd(n[rising], outflow[rising], reach).nfd()
    set_points = [tuning.set_point(curve) for curve in (nfd, completions) if curve.n_critical]
    set_points += [fit.n_level] if fit.n_level else []
    if not set_points:
        return replace(calibration, payoff=_payoff(runs, best))
    set_point = min(set_points)
    occupancy = np.vstack([run.occupancy for run in samples])
    nearest = occupancy[np.argsort(np.abs(n - set_point))[:_USUAL_PERIODS]]
    usual = np.median([evenness(own, geometry.loop_lengths) for own in nearest])
    return replace(
        calibration,
        n_max=tuning.n_max(nfd) if nfd.n_critical else None,
        set_point=set_point,
        pi_gains=list(tuning.pi_gains(nfd.slope(set_point), period_h)),
        payoff=_payoff(runs, set_point),
        usual_evenness=round(float(usual), 4),
        n_outflow_peak=completions.n_critical,
    )


def _payoff(runs: list[RunTables], set_point: float) -> Payoff | None:
    held = [run for run in runs if run.label["held_at"]]
    scale = held[0].label["scale"] if held else None
    for run in (run for run in runs if not run.label["held_at"] and run.label["scale"] == scale):
        n, trips = run.samples.n_true[:, 0], [own.arrivals for own in held]
        return measure_payoff(n, run.circulating_flow, run.arrivals, trips, set_point)
    return None


def _trip_lengths(runs: list[RunTables], usual_m: float) -> list[float]:
    """Drawn towards the mean where a gate saw few trips."""
    trips, metres = np.sum([(run.trips, run.trips_m) for run in runs], axis=0)
    mean_m = metres.sum() / trips.sum() if trips.any() else usual_m
    return list(map(float, (metres + _PRIOR_TRIPS * mean_m) / (trips + _PRIOR_TRIPS)))


def _standing(run: RunTables, storage: Array, period_h: float) -> Array:
    """1 where the queue, before and after, was too long for the greens between to clear it."""
    before = np.vstack([np.zeros_like(storage), run.queues[:-1]])
    enough = np.minimum(np.maximum(5.0, period_h * run.served), 0.5 * storage)
    return np.asarray(np.minimum(before, run.queues) >= enough, dtype=float)
