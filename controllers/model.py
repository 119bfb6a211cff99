"""What a controller knows in advance, what it is told each period, and what it answers."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from controllers.nfd import Nfd
from controllers.settings import ControlSettings
from controllers.units import Array, Flags, hours


@dataclass(frozen=True)
class Observation:
    """The state at `time_s`. Flows are means over the period before, in veh/h; arrays are by gate.

    `full` marks a gate whose queue reaches past its detectors. Its queue and demand are then
    lower bounds. `other_inflow` starts inside or enters ungated. `crowding` is the occupancy,
    from 0 to 1, of the streets that each gate feeds.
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

    def copy(self) -> "Observation":
        """For a controller, which may then change the arrays without harm to the records."""
        return deepcopy(self)


@runtime_checkable
class Controller(Protocol):
    def flows(self, observation: Observation) -> ArrayLike:
        """The flow to let through each gate during the next period, in veh/h."""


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
class Model:
    """The region and its gates, with every tuning value settled."""

    nfd: Nfd
    gates: Gates
    n_max: float
    set_point: float
    ceiling: float  # the accumulation up to which mgc-nl fills the region
    slope: float  # of the outflow at the set point, in 1/h
    region_weight: float
    flow_weight: float
    settings: ControlSettings
    trip_lengths_m: Array | None = None  # in the region, by gate, where known
    forecast: Callable[[float], Array] | None = None  # gate demands at a time, where known

    @property
    def period_h(self) -> float:
        return hours(float(self.settings.period_s))

    @property
    def delay_periods(self) -> list[int]:
        return [round(delay / self.settings.period_s) for delay in self.gates.delay_s.tolist()]

    def overflows(self, accumulation: float) -> bool:
        """The paper's overflow rule: n ≥ c·n_max."""
        return accumulation >= self.settings.overflow_fraction * self.n_max

    def expected_demands(self, observation: Observation, periods: int) -> Array:
        """A row for each coming period: the user's profile, or else the last measurement."""
        if self.forecast is None:
            return np.tile(observation.demands, (periods, 1))
        middles = observation.time_s + (np.arange(periods) + 0.5) * self.settings.period_s
        return np.array([self.forecast(time) for time in middles])
