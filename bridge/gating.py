"""A scenario and its calibration as a controller sees them, and flows as green times."""

import warnings
from dataclasses import dataclass

import numpy as np

from calibration.result import Calibration
from controllers import tuning
from controllers.errors import InputError
from controllers.model import Gates, Model
from controllers.units import Array, hours
from networks.site import Site


@dataclass(frozen=True)
class Gating:
    model: Model
    flow_per_green: Array  # S / C: veh/h for each second of green a cycle

    def greens_s(self, flows: Array) -> dict[str, float]:
        """g = q C / S."""
        return dict(
            zip(self.model.gates.names, (flows / self.flow_per_green).tolist(), strict=True)
        )


def make_gating(site: Site, calibration: Calibration) -> Gating:
    scenario, settings, nfd = site.scenario, site.scenario.control, calibration.nfd
    set_point = settings.set_point or calibration.set_point
    if set_point is None:
        raise InputError(
            f"{scenario.folder / 'calibration.json'}: the calibration never passed the peak, so it "
            "has no set point. Give your own with --set-point N, or set_point under [control]."
        )
    if calibration.n_critical and set_point > calibration.n_critical:
        warnings.warn(
            f"The set point, {set_point:g}, is past the critical accumulation of "
            f"{calibration.n_critical:.0f}.",
            stacklevel=2,
        )
    gates = scenario.gates
    per_green = np.array(
        [calibration.saturation_flows[g.id].veh_h / site.cycle_s(g) for g in gates]
    )
    min_flow = per_green * [gate.min_green_s for gate in gates]
    max_flow = per_green * [gate.max_green_s for gate in gates]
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
        from networks.profile import read_profile  # loads pandas

        forecast = read_profile(scenario)
    model = Model(
        nfd=nfd,
        gates=Gates(
            names=tuple(gate.id for gate in gates),
            storage=np.array([gate.storage_veh for gate in gates]),
            min_flow=min_flow,
            nominal_flow=tuning.nominal_flows(holding, min_flow, max_flow),
            max_flow=max_flow,
            delay_s=np.array([gate.delay_s for gate in gates]),
        ),
        # The overflow rule must not undercut a set point that the user chose.
        n_max=max(
            calibration.n_max or site.jam_accumulation, 1.1 * set_point / settings.overflow_fraction
        ),
        set_point=set_point,
        ceiling=set_point,
        slope=nfd.slope(set_point),
        region_weight=w,
        flow_weight=r or tuning.flow_weight(w, period_h),
        settings=settings,
        trip_lengths_m=np.array([calibration.gate_trip_lengths_m[gate.id] for gate in gates]),
        forecast=forecast,
    )
    return Gating(model, per_green)
