"""What a controller knows in advance, what it is told each period, and what it answers."""

import math
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from controllers.perimeter.nfd import Nfd
from controllers.settings import ControlSettings
from sumogate_base.units import Array, Flags, hours


@dataclass(frozen=True)
class Observation:
    """What a controller is told each period. Flows are means over the period before.

    Attributes:
        time_s: Seconds since the begin.
        accumulation: Vehicles in the region now. NaN when too few loops work.
        circulating_flow: Σ flow × lane length / mean link length, in veh/h.
        other_inflow: What starts inside or enters ungated, in veh/h.
        queues: Vehicles on each gate's links.
        demands: Arrivals at each gate, in veh/h.
        served: What each gate let through, in veh/h.
        full: Whether each gate's queue reaches past its detectors. Its queue and demand are then
            lower bounds.
        crowding: Occupancy of the streets that each gate feeds, from 0 to 1.
        jam_ahead: The same along all the ways that each gate's traffic took in the calibration.
            None where those are not known.
        evenness: Of the occupancy over the region: 1 if it is the same everywhere, and near 0 if
            one street has it all. NaN where it is not known.

    Example:
        with sumogate.ClosedLoop("grid", out="stepped") as loop:
            loop.apply(None)
            print(loop.observe().queues / loop.model.gates.storage)
    """

    time_s: float
    accumulation: float
    circulating_flow: float
    other_inflow: float
    queues: Array
    demands: Array
    served: Array
    full: Flags
    crowding: Array
    jam_ahead: Array | None = None
    evenness: float = math.nan

    def copy(self) -> "Observation":
        """For a controller, which may then change the arrays without harm to the records."""
        return deepcopy(self)


@runtime_checkable
class Controller(Protocol):
    """Any object with the method `flows`. A class whose first argument is `model` gets the `Model`.

    Example:
        class Nominal:
            def __init__(self, model):
                self.gates = model.gates

            def flows(self, observation):
                return self.gates.nominal_flow


        sumogate.run("grid", Nominal, out="one")
    """

    def flows(self, observation: Observation) -> ArrayLike:
        """Decide the next period. An exception ends the run with a `RunError`.

        Args:
            observation: The state now.

        Returns:
            The flow to let through each gate, in veh/h. The loop clips it to the gate's bounds.
        """


@dataclass(frozen=True)
class Gates:
    """Storage in vehicles, flows in veh/h."""

    names: tuple[str, ...]
    storage: Array
    min_flow: Array
    nominal_flow: Array
    max_flow: Array
    delay_s: Array

    def __post_init__(self) -> None:
        # Controllers share these arrays with the loop that checks them.
        for values in (self.storage, self.min_flow, self.nominal_flow, self.max_flow, self.delay_s):
            values.flags.writeable = False

    def replace_flows(self, min_flow: Array, nominal_flow: Array, max_flow: Array) -> None:
        """In place, so that a controller which kept the arrays follows a switch of plans."""
        own = (self.min_flow, self.nominal_flow, self.max_flow)
        for values, new in zip(own, (min_flow, nominal_flow, max_flow), strict=True):
            values.flags.writeable = True
            values[:] = new
            values.flags.writeable = False

    def __len__(self) -> int:
        return len(self.names)

    def clip(self, flows: Array) -> Array:
        return np.clip(flows, self.min_flow, self.max_flow)


@dataclass(frozen=True)
class Stakes:
    """What the calibration showed of holding the gates. Arrays are by gate."""

    doubt: str  # why it will not pay; empty if it may
    open_flow: float  # circulating in veh/h, while open gates overloaded the region; 0 if unknown
    usual_evenness: float  # around the set point; 0 if unknown
    blocked: Array  # other vehicles that a long queue holds up, for each of its own
    clear_veh: Array  # the queue from which on it does


@dataclass(frozen=True)
class Model:
    """What a controller knows in advance: the region and its gates, with all tuning settled.

    Attributes:
        nfd: Has `outflow(n)` and `circulating_flow(n)` in veh/h, `slope(n)` in 1/h, and
            `n_critical`, which is None without a peak.
        gates: Has `names`, and the arrays `storage` in vehicles, `delay_s`, and `min_flow`,
            `nominal_flow` and `max_flow` in veh/h. The flows follow the plans that are running.
        n_max: Vehicles at which the region counts as jammed.
        set_point: Vehicles to hold in the region.
        ceiling: Vehicles up to which mgc-nl fills the region.
        slope: Of the outflow at the set point, in 1/h.
        region_weight: The paper's w, in vehicles.
        flow_weight: The paper's r.
        settings: The scenario's [control] table.
        trip_lengths_m: Metres driven in the region by each gate's traffic, where known.
        forecast: Gives each gate's demand in veh/h at a time in seconds, where known.
        stakes: What the calibration showed of holding the gates, where known. Its `doubt` says why
            that will not pay, and is empty if it may.

    Example:
        model = sumogate.ClosedLoop("grid", out="stepped").model
        print(model.nfd.outflow(model.set_point))
    """

    nfd: Nfd
    gates: Gates
    n_max: float
    set_point: float
    ceiling: float
    slope: float
    region_weight: float
    flow_weight: float
    settings: ControlSettings
    trip_lengths_m: Array | None = None
    forecast: Callable[[float], Array] | None = None
    stakes: Stakes | None = None

    @property
    def period_h(self) -> float:
        """The control period, in hours."""
        return hours(float(self.settings.period_s))

    @property
    def delay_periods(self) -> list[int]:
        """Each gate's travel time to the region, in whole periods."""
        return [round(delay / self.settings.period_s) for delay in self.gates.delay_s.tolist()]

    def overflows(self, accumulation: float) -> bool:
        """The paper's overflow rule: whether `accumulation`, in vehicles, is c·n_max or more."""
        return accumulation >= self.settings.overflow_fraction * self.n_max

    def expected_demands(self, observation: Observation, periods: int) -> Array:
        """In veh/h, a row for each of the coming `periods`: the profile, or else `observation`."""
        if self.forecast is None:
            return np.tile(observation.demands, (periods, 1))
        middles = observation.time_s + (np.arange(periods) + 0.5) * self.settings.period_s
        return np.array([self.forecast(time) for time in middles])
