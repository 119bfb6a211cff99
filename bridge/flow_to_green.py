"""A scenario and its calibration as a controller sees them, and flows as green times."""

import warnings
from itertools import compress

import numpy as np

from calibration.payoff import GateEffect
from calibration.result import Calibration
from controllers.perimeter import tuning
from controllers.perimeter.model import Gates, Model, Stakes
from networks.city import City
from networks.signals.plans import Plan
from sumogate_base.errors import InputError
from sumogate_base.units import Array, hours


class Gating:
    """The model's flow bounds, and the law g = q C / S, under the plans that are running."""

    def __init__(self, city: City, calibration: Calibration, model: Model, holding: float) -> None:
        self.model, self._city, self._calibration, self._holding = model, city, calibration, holding
        self._open = city.scenario.open_gates()
        self._flow_per_green = np.ones(len(model.gates))  # S / C
        self.follow([city.gate_plan(gate) for gate in city.scenario.gates], self._flow_per_green)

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
        self.model.gates.replace_flows(
            least, tuning.nominal_flows(self._holding, least, most), most
        )
        self._held = [plan is not None for plan in plans]

    def greens_s(self, flows: Array) -> dict[str, float]:
        greens = zip(self.model.gates.names, (flows / self._flow_per_green).tolist(), strict=True)
        return dict(compress(greens, self._held))


def make_gating(city: City, calibration: Calibration) -> Gating:
    scenario, settings, nfd = city.scenario, city.scenario.control, calibration.nfd
    set_point = settings.set_point or calibration.set_point
    if set_point is None:
        raise InputError(
            f"{scenario.folder}: the calibration found neither a peak nor a "
            "plateau, so it has no set point. Give your own with --set-point N, or set_point "
            "under [control]."
        )
    if calibration.n_critical and set_point > calibration.n_critical:
        warnings.warn(
            f"The set point, {set_point:g}, is past the critical accumulation of "
            f"{calibration.n_critical:.0f}.",
            stacklevel=2,
        )
    if calibration.doubt:
        warnings.warn(
            f"Gating will not pay here: {calibration.doubt}. mgc-nl leaves the gates open, unless "
            "its restraint is off. Other controllers hold them, and may lose time.",
            stacklevel=2,
        )
    gates = scenario.gates
    holding = nfd.outflow(set_point) - calibration.other_inflow_veh_h
    period_h = hours(float(settings.period_s))
    calibrated = settings.set_point is None
    w = settings.region_weight or (calibration.region_weight if calibrated else None)
    w = w or tuning.region_weight(nfd, set_point, period_h, settings.horizon)
    r = settings.flow_weight or (
        calibration.flow_weight if w == calibration.region_weight else None
    )
    forecast = None
    if settings.demand_profile is not None:
        from networks.demand.forecast import read_profile  # loads pandas

        forecast = read_profile(scenario)
    model = Model(
        nfd=nfd,
        gates=Gates(
            names=tuple(gate.id for gate in gates),
            storage=np.array([gate.storage_veh for gate in gates]),
            min_flow=np.zeros(len(gates)),  # these three follow the plans
            nominal_flow=np.zeros(len(gates)),
            max_flow=np.zeros(len(gates)),
            delay_s=np.array([gate.delay_s for gate in gates]),
        ),
        # The overflow rule must not undercut a set point that the user chose.
        n_max=max(
            calibration.n_max or city.jam_accumulation, 1.1 * set_point / settings.overflow_fraction
        ),
        set_point=set_point,
        ceiling=settings.set_point or calibration.ceiling or set_point,
        slope=nfd.slope(set_point),
        region_weight=w,
        flow_weight=r or tuning.flow_weight(w, period_h),
        settings=settings,
        trip_lengths_m=np.array([calibration.gate_trip_lengths_m[gate.id] for gate in gates]),
        forecast=forecast,
        stakes=_stakes(city, calibration),
    )
    return Gating(city, calibration, model, holding)


def _stakes(city: City, calibration: Calibration) -> Stakes:
    unknown = GateEffect(0.0, np.inf, {})
    effects = [(calibration.gate_effects or {}).get(g.id, unknown) for g in city.scenario.gates]
    return Stakes(
        calibration.doubt,
        calibration.payoff.open_flow if calibration.payoff else 0.0,
        calibration.usual_evenness or 0.0,
        np.array([effect.blocked for effect in effects]),
        np.array([effect.clear_veh for effect in effects]),
    )
