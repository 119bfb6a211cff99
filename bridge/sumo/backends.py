"""Which way of driving SUMO is the faster for a run. The results are the same on both.

The libsumo wheel simulates more slowly than the `sumo` program, and its calls cost next to nothing.
"""

import warnings

from bridge.run_setup import RunSetup
from networks.city import City
from networks.detectors.region_loops import Layout
from networks.sumo_files.vehicle_types import DEMAND_OPTIONS
from sumogate_base.xml_files import mentions

# Measured by benchmarks/side_by_side.py. Only their ratio matters.
_TRACI_CALL_US = 50.0
_LIBSUMO_VEHICLE_STEP_US = 1.2
_CALLS_A_LOOP = 3  # each period
_CALLS_A_CYCLE = 16  # to mask a fixed-time plan
_CALLS_A_STEP = 8  # to follow any other program, whose whole logic comes back each time
_USUAL_LOAD = 0.25  # vehicles on the road, as a share of those that jam the region


def _writes_to_working_folder(city: City) -> bool:
    """An SSM device without a file opens one of its own there, whenever its vehicle is built."""
    return "device.ssm.file" not in city.options and (
        bool({"device.ssm.probability", "device.ssm.explicit"} & city.options.keys())
        or any(
            mentions(path, rb"has\.ssm\.device|device\.ssm\.probability")
            for path in city.files(*DEMAND_OPTIONS)
        )
    )


def choose_backend(setup: RunSetup, layout: Layout) -> str:
    """The backend that `setup` names, or the faster one for it and the detectors of `layout`.

    For each simulated second, TraCI costs its calls times 50 µs, and libsumo the vehicles' steps
    times 1.2 µs. Adapted signals make so many calls that libsumo always wins.
    """
    city = setup.city
    if setup.backend != "traci" and _writes_to_working_folder(city):
        warnings.warn(
            "SSM devices write to the working folder, so TraCI runs instead of libsumo, with the "
            "same results. To allow libsumo, set device.ssm.file in the SUMO configuration.",
            stacklevel=2,
        )
        return "traci"
    if setup.backend != "auto":
        return setup.backend
    if city.adapted:
        return "libsumo"  # dozens of calls in every step
    loops = len(layout.loops) + len(layout.counters)
    calls_a_second = _CALLS_A_LOOP * loops / city.scenario.control.period_s
    plans = {gate.signal: city.gate_plan(gate) for gate in city.scenario.gates if setup.gating}
    for plan in plans.values():
        masking = 1000 * _CALLS_A_CYCLE / plan.cycle_ms
        calls_a_second += masking if plan.fixed_time else _CALLS_A_STEP / city.step_s
    vehicle_steps = _USUAL_LOAD * city.jam_accumulation * setup.scale / city.step_s
    slower = _TRACI_CALL_US * calls_a_second > _LIBSUMO_VEHICLE_STEP_US * vehicle_steps
    return "libsumo" if slower else "traci"
