"""What a controller knows in advance, what it is told each period, and what it answers."""

import math
from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import accumulate, pairwise
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from controllers.perimeter.nfd import Nfd, loaded_alike
from controllers.settings import OUTSIDE, ControlSettings
from sumogate_base.units import Array, Flags, hours


@dataclass(frozen=True)
class Observation:
    """What a controller is told each period. Flows are means over the period before.

    With several regions, the numbers are their sums, and `regions` has each one's own.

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
        parts: The observations of several regions. Read them through `regions`.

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
    parts: tuple["Observation", ...] = field(default=(), repr=False)

    @property
    def regions(self) -> tuple["Observation", ...]:
        """An `Observation` for each region, whose arrays hold only the gates into it."""
        return self.parts or (self,)

    @property
    def accumulations(self) -> Array:
        """Vehicles in each region now, with those that queue at a gate into a neighbour."""
        return np.array([own.accumulation for own in self.regions])

    def copy(self) -> "Observation":
        """For a controller, which may then change the arrays without harm to the records."""
        return deepcopy(self)


def join_observations(parts: Sequence[Observation]) -> Observation:
    """The observation of a whole city, from those of its regions, the `parts`."""
    if len(parts) == 1:
        return parts[0]
    ahead = [own.jam_ahead for own in parts if own.jam_ahead is not None]
    return Observation(
        time_s=parts[0].time_s,
        accumulation=sum(own.accumulation for own in parts),
        circulating_flow=sum(own.circulating_flow for own in parts),
        other_inflow=sum(own.other_inflow for own in parts),
        queues=np.concatenate([own.queues for own in parts]),
        demands=np.concatenate([own.demands for own in parts]),
        served=np.concatenate([own.served for own in parts]),
        full=np.concatenate([own.full for own in parts]),
        crowding=np.concatenate([own.crowding for own in parts]),
        jam_ahead=np.concatenate(ahead) if len(ahead) == len(parts) else None,
        parts=tuple(parts),
    )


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


def _frozen(indices: list[int]) -> NDArray[np.intp]:
    values = np.array(indices, dtype=np.intp)
    values.flags.writeable = False
    return values


@dataclass(frozen=True)
class Gates:
    """Storage in vehicles, flows in veh/h. Gates are in the order of the regions they enter."""

    names: tuple[str, ...]
    storage: Array
    min_flow: Array
    nominal_flow: Array
    max_flow: Array
    delay_s: Array
    joins: tuple[tuple[int, int], ...] = ()  # by gate, among several regions: (from, into)

    @cached_property
    def source(self) -> NDArray[np.intp]:
        """The index of the region in which each gate's queue stands, or -1 for none."""
        return _frozen([source for source, _ in self.joins] or [OUTSIDE] * len(self))

    @cached_property
    def into(self) -> NDArray[np.intp]:
        """The index of the region that each gate leads into."""
        return _frozen([into for _, into in self.joins] or [0] * len(self))

    @cached_property
    def leaving(self) -> Array:
        """A row a region and a column a gate, with 1 where the gate's queue stands."""
        return np.equal.outer(range(1 + self.into.max(initial=0)), self.source).astype(float)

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
    open_flow: float  # circulating in veh/h, at which holding is no better than open gates; or 0
    usual_evenness: float  # around the set point; 0 if unknown
    blocked: Array  # other vehicles that a long queue holds up, for each of its own
    clear_veh: Array  # the queue from which on it does


@dataclass(frozen=True)
class Shares:
    """What passes from one region to another, as shares of the first one's outflow."""

    gates: Array  # by gate: what arrives there; 0 for a gate from outside
    ungated: Array  # what crosses at no gate, from the row's region into the column's


@dataclass(frozen=True)
class Model:
    """What a controller knows in advance: the regions and their gates, with all tuning settled.

    With several regions, `regions` has each one's own model. The numbers of vehicles here are then
    their sums, and `nfd` is that of all together while each holds the same share of its set point.

    Attributes:
        nfd: Has `outflow(n)` and `circulating_flow(n)` in veh/h, `slope(n)` in 1/h, and
            `n_critical`, which is None without a peak.
        gates: Has `names`, and the arrays `storage` in vehicles, `delay_s`, and `min_flow`,
            `nominal_flow` and `max_flow` in veh/h. The flows follow the plans that are running.
            `into` and `source` are the indices in `regions` of the region that each gate enters and
            of the one that it leaves, which is -1 for a gate from outside.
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
        name: Of the region. It is empty for a model of several.
        parts: The models of several regions. Read them through `regions`.
        shares: With several regions, what passes between them, as shares of the sender's outflow:
            `gates` for each gate, and `ungated` with a row a sender and a column a receiver.
        lq_queue_weight: The factor on the queues' cost in mgc-lq and mgc-lqi. It is 1 unless w and
            r are both derived.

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
    name: str = "region"
    parts: tuple["Model", ...] = field(default=(), repr=False)
    shares: Shares | None = None
    lq_queue_weight: float = 1.0

    @property
    def regions(self) -> tuple["Model", ...]:
        """A `Model` for each region, which holds only the gates into it."""
        return self.parts or (self,)

    @property
    def spans(self) -> list[slice]:
        """For each region, where the gates into it stand in an array by gate."""
        ends = accumulate((len(own.gates) for own in self.regions), initial=0)
        return [slice(*own) for own in pairwise(ends)]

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


def join_models(parts: Sequence[Model], sources: Sequence[int], shares: Shares) -> Model:
    """The model of a whole city.

    Args:
        parts: The model of each region.
        sources: For each gate of theirs in turn, the index of the region that it leaves, or -1.
        shares: What passes between the regions.
    """
    if len(parts) == 1:
        return parts[0]
    into = [index for index, own in enumerate(parts) for _ in own.gates.names]
    arrays = ("storage", "min_flow", "nominal_flow", "max_flow", "delay_s")
    gates = Gates(
        names=tuple(name for own in parts for name in own.gates.names),
        joins=tuple(zip(sources, into, strict=True)),
        **{name: np.concatenate([getattr(own.gates, name) for own in parts]) for name in arrays},
    )
    set_points = [own.set_point for own in parts]
    nfd = loaded_alike([own.nfd for own in parts], set_points)
    lengths = [own.trip_lengths_m for own in parts if own.trip_lengths_m is not None]
    forecasts = [own.forecast for own in parts if own.forecast]
    return Model(
        nfd=nfd,
        gates=gates,
        n_max=sum(own.n_max for own in parts),
        set_point=sum(set_points),
        ceiling=sum(own.ceiling for own in parts),
        slope=nfd.slope(sum(set_points)),
        region_weight=sum(own.region_weight for own in parts),
        flow_weight=1 / sum(1 / own.flow_weight for own in parts),
        settings=parts[0].settings,
        trip_lengths_m=np.concatenate(lengths) if len(lengths) == len(parts) else None,
        forecast=partial(_joint_forecast, forecasts) if len(forecasts) == len(parts) else None,
        name="",
        parts=tuple(parts),
        shares=shares,
    )


def _joint_forecast(forecasts: list[Callable[[float], Array]], time_s: float) -> Array:
    return np.concatenate([forecast(time_s) for forecast in forecasts])
