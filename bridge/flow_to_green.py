"""From a controller's flows to green times, and from green bounds to a controller's `Model`.

A gate with the saturation flow S that gets g seconds of green in a cycle of C seconds passes

    q = S g / C,    so an ordered flow q needs the green time    g = q C / S.

This is the store-and-forward law, as Mat Jusoh and Ampountolas use it (arXiv 2403.06312). S comes
from the calibration, and C from the plan that is running. The same law turns a gate's shortest and
longest green into the bounds on its flow.
"""

import warnings
from collections.abc import Sequence
from itertools import compress

import numpy as np

from calibration.payoff import GateEffect
from calibration.result import Calibration
from controllers.perimeter import tuning
from controllers.perimeter.model import Gates, Model, Shares, Stakes, join_models
from networks.city import City
from networks.signals.plans import Plan
from sumogate_base.errors import InputError
from sumogate_base.units import Array, hours


class FlowToGreen:
    """The law g = q C / S for each gate, under the plans that are running.

    Args:
        city: Its gates, with their green bounds.
        calibration: Gives the saturation flows.
        set_point: The accumulation that the gates' nominal flows hold, in vehicles.

    Attributes:
        gates: As a controller sees them. `follow` changes their flows in place.
    """

    def __init__(self, city: City, calibration: Calibration, set_point: float) -> None:
        self._city, self._calibration, gates = city, calibration, city.scenario.gates
        self._nominal = calibration.nfd.outflow(set_point) - calibration.other_inflow_veh_h
        self._open = city.scenario.open_gates()
        self._flow_per_green = np.ones(len(gates))  # S / C
        self.gates = Gates(
            names=tuple(gate.id for gate in gates),
            storage=np.array([gate.storage_veh for gate in gates]),
            min_flow=np.zeros(len(gates)),
            nominal_flow=np.zeros(len(gates)),
            max_flow=np.zeros(len(gates)),
            delay_s=np.array([gate.delay_s for gate in gates]),
        )
        self.follow([city.gate_plan(gate) for gate in gates], self._flow_per_green)

    def follow(self, plans: list[Plan | None], served: Array) -> None:
        """Take each gate's bounds from `plans`. One without a plan passes what it `served`."""
        gates = self._city.scenario.gates
        plans = [None if g.id in self._open else p for g, p in zip(gates, plans, strict=True)]
        bounds = np.array([served, served], dtype=float)
        for index, (gate, plan) in enumerate(zip(gates, plans, strict=True)):
            if plan:
                saturation = self._calibration.saturation_flows[gate.id].under(plan.program)
                per_green = self._flow_per_green[index] = saturation / (plan.cycle_ms / 1000)
                bounds[:, index] = per_green * np.array(self._city.green_bounds_s(gate, plan))
        least, most = bounds
        self.gates.replace_flows(least, tuning.nominal_flows(self._nominal, least, most), most)
        self._held = [plan is not None for plan in plans]

    def greens_s(self, flows: Array) -> dict[str, float]:
        """Seconds of green a cycle for `flows` in veh/h, by the ID of each gate that can meter."""
        greens = zip(self.gates.names, (flows / self._flow_per_green).tolist(), strict=True)
        return dict(compress(greens, self._held))


class RegionGating(FlowToGreen):
    """The law for the gates into one region, together with that region's `model`."""

    def __init__(self, city: City, calibration: Calibration, set_point: float) -> None:
        super().__init__(city, calibration, set_point)
        settings, nfd = city.scenario.control, calibration.nfd
        period_h = hours(float(settings.period_s))
        w = settings.region_weight or tuning.region_weight(
            nfd, self.gates, set_point, period_h, settings.horizon
        )
        for_lq = tuning.lq_queue_weight(self.gates, period_h, settings.horizon)
        forecast = None
        if settings.demand_profile is not None:
            from networks.demand.forecast import read_profile  # loads pandas

            forecast = read_profile(city.scenario)
        lengths_m = [calibration.gate_trip_lengths_m[name] for name in self.gates.names]
        self.model = Model(
            nfd=nfd,
            gates=self.gates,
            # The overflow rule must not undercut a set point that the user chose.
            n_max=max(
                calibration.n_max or city.jam_accumulation,
                1.1 * set_point / settings.overflow_fraction,
            ),
            set_point=set_point,
            ceiling=settings.set_point or calibration.ceiling or set_point,
            slope=nfd.slope(set_point),
            region_weight=w,
            flow_weight=settings.flow_weight or tuning.flow_weight(w, period_h),
            settings=settings,
            trip_lengths_m=np.array(lengths_m),
            forecast=forecast,
            stakes=_stakes(city, calibration),
            name=city.scenario.regions[0].name,
            lq_queue_weight=1.0 if settings.region_weight or settings.flow_weight else for_lq,
        )


class Gating:
    """The law for all gates, and the `model` that their controller is given.

    Args:
        city: Its regions and gates.
        calibrations: Of each region.
    """

    def __init__(self, city: City, calibrations: Sequence[Calibration]) -> None:
        some_peak = any(own.set_point for own in calibrations)
        self._regions = [
            RegionGating(part, own, _set_point(part, own, some_peak))
            for part, own in zip(city.parts, calibrations, strict=True)
        ]
        models = [own.model for own in self._regions]
        self.model = join_models(models, city.scenario.gates_from, _shares(city, calibrations))

    def follow(self, plans: list[Plan | None], served: Array) -> None:
        """Take each gate's bounds from `plans`. One without a plan passes what it `served`."""
        for region, span in zip(self._regions, self.model.spans, strict=True):
            region.follow(plans[span], served[span])
        flows = [
            (own.gates.min_flow, own.gates.nominal_flow, own.gates.max_flow)
            for own in self._regions
        ]
        self.model.gates.replace_flows(*np.hstack(flows))

    def greens_s(self, flows: Array) -> dict[str, float]:
        """Seconds of green a cycle for `flows` in veh/h, by the ID of each gate that can meter."""
        greens: dict[str, float] = {}
        for region, span in zip(self._regions, self.model.spans, strict=True):
            greens |= region.greens_s(flows[span])
        return greens


def derived_weights(city: City, calibration: Calibration, set_point: float) -> tuple[float, float]:
    """The paper's w and r for the gates of `city`, from its `calibration`, at a `set_point`."""
    settings, gates = city.scenario.control, FlowToGreen(city, calibration, set_point).gates
    period_h = hours(float(settings.period_s))
    w = tuning.region_weight(calibration.nfd, gates, set_point, period_h, settings.horizon)
    return w, tuning.flow_weight(w, period_h)


def _set_point(city: City, calibration: Calibration, some_peak: bool) -> float:
    """A region's own or that of its `calibration`, with a warning of doubts.

    A region whose NFD still rises needs no protection within its data. That is no obstacle if
    `some_peak` was found in another.
    """
    name = city.region_name
    set_point = city.scenario.control.set_point or calibration.set_point
    if set_point is None and some_peak:
        warnings.warn(
            f"The NFD of {name} still rises, so its set point is the highest n that the "
            f"calibration saw, {calibration.fit.n_highest:,.0f}.",
            stacklevel=2,
        )
        return calibration.fit.n_highest
    if set_point is None:
        cure = f"--set {name}.set_point=N, or set_point in its [[region]]"
        raise InputError(
            f"{city.scenario.folder}: the calibration found neither a peak nor a plateau, so it "
            f"has no set point. Give your own with "
            f"{cure if name else '--set-point N, or set_point under [control]'}."
        )
    if calibration.n_critical and set_point > calibration.n_critical:
        warnings.warn(
            f"The set point{f' of {name}' * bool(name)}, {set_point:g}, is past the critical "
            f"accumulation of {calibration.n_critical:.0f}.",
            stacklevel=2,
        )
    if calibration.doubt:
        warnings.warn(
            f"Gating will not pay {f'in {name}' if name else 'here'}: {calibration.doubt}. mgc-nl "
            "leaves the gates open, unless its restraint is off. Other controllers hold them, and "
            "may lose time.",
            stacklevel=2,
        )
    return set_point


def _shares(city: City, calibrations: Sequence[Calibration]) -> Shares:
    gated = {gate: share for own in calibrations for gate, share in (own.gate_shares or {}).items()}
    ungated = [
        [(own.ungated_shares or {}).get(sender.name, 0.0) for own in calibrations]
        for sender in city.scenario.regions
    ]
    return Shares(np.array([gated.get(g.id, 0.0) for g in city.scenario.gates]), np.array(ungated))


def _stakes(city: City, calibration: Calibration) -> Stakes:
    unknown = GateEffect(0.0, np.inf, {})
    effects = [(calibration.gate_effects or {}).get(g.id, unknown) for g in city.scenario.gates]
    held_flow = calibration.nfd.circulating_flow(calibration.ceiling or 0)
    return Stakes(
        calibration.doubt,
        calibration.payoff.break_even_flow(held_flow) if calibration.payoff else 0.0,
        calibration.usual_evenness or 0.0,
        np.array([effect.blocked for effect in effects]),
        np.array([effect.clear_veh for effect in effects]),
    )
