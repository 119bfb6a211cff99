"""Whether holding the gates paid in the calibration's runs, and what each gate's traffic does."""

from dataclasses import dataclass

import numpy as np

from sumogate_base.units import Array

MIN_GAIN = 0.03  # a controller's own waiting and noise cost about this much
OVERLOADED = 1.25  # times the set point
_MIN_PERIODS = 2
_TELLING_PERIODS, _UNMISTAKABLE_GAIN = 4, 0.25  # fewer periods show no smaller gain
_RARE = 0.02  # of a gate's traffic; a street that takes less is left out of its ways
_LITTLE_VEH, _MANY_OTHERS = 20.0, 0.5


@dataclass(frozen=True)
class Payoff:
    """Over the periods in which open gates overloaded the region. Flows are in veh/h.

    Trips are counted wherever they end, so those that a gate's queue blocks outside count too.
    """

    periods: int
    open_trips: float
    held_trips: float
    error: float  # the standard error of their difference
    open_flow: float  # circulating

    @property
    def gain(self) -> float:
        return self.held_trips / max(self.open_trips, 1.0) - 1

    @property
    def pays(self) -> bool:
        least = MIN_GAIN if self.periods >= _TELLING_PERIODS else _UNMISTAKABLE_GAIN
        return self.gain >= least and self.held_trips - self.open_trips >= self.error

    def break_even_flow(self, held_flow: float) -> float:
        """The circulating flow below which a held region does no better than an open one did.

        Detours keep an overloaded region's flow high while few trips end, so its own flow is too
        high a mark where drivers reroute. The lower mark is the flow at which the held region,
        which usually carries `held_flow`, would end as few trips.
        """
        return min(self.open_flow, held_flow / (1 + max(0.0, self.gain)))


@dataclass(frozen=True)
class GateEffect:
    blocked: float  # other vehicles that a long queue holds up, for each of the gate's own
    clear_veh: float  # the queue from which on it does
    ways: dict[str, float]  # by edge of the region: the share of its traffic that drives there

    @property
    def harmful(self) -> bool:
        return self.clear_veh < _LITTLE_VEH and self.blocked > _MANY_OTHERS


def measure_payoff(
    n: Array, flow: Array, open_trips: Array, held: list[Array], set_point: float
) -> Payoff | None:
    """From a run with open gates, with its `n`, `flow` and `open_trips`, and from `held` runs.

    All have the same demand, and are compared period by period. Only the better half of the held
    ones count, since the others were held too tightly or too loosely on purpose.
    """
    over = np.flatnonzero(n > OVERLOADED * set_point)
    gains = [own[at] - open_trips[at] for own in held if len(at := over[over < len(own)])]
    gains = sorted((own for own in gains if len(own) >= _MIN_PERIODS), key=lambda own: -own.mean())
    if not gains:
        return None
    better = np.concatenate(gains[: (len(gains) + 1) // 2])
    periods = max(map(len, gains))
    usual = float(open_trips[over[:periods]].mean())
    error = float(better.std(ddof=1) / np.sqrt(periods))
    return Payoff(periods, usual, usual + float(better.mean()), error, float(flow[over].mean()))


def gate_effects(ways: Array, blocked: Array, edges: list[str]) -> list[GateEffect]:
    """Of each gate, from the runs' `ways` and `blocked` tables. `edges` are those of the loops."""
    effects = []
    for passing, rooms in zip(ways.sum(axis=0), blocked.swapaxes(0, 1), strict=True):
        own, others, _ = rooms.sum(axis=0).tolist()
        shares = np.minimum(1.0, passing / max(own, passing.max(), 1.0)).round(3).tolist()
        used = {edge: share for edge, share in zip(edges, shares, strict=True) if share >= _RARE}
        clear_veh = float(np.median(rooms[:, 2]))
        effects.append(GateEffect(round(others / max(own, 1.0), 3), round(clear_veh, 1), used))
    return effects
