"""The physics check: could a lane of road carry this traffic, and would it be usual?

With flow q, density k and speed v, any traffic has q = k v. The other laws are wide bounds of our
own, which tell a unit from one that is several times as large.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from sumogate_base.tables.row_keys import Index
from sumogate_base.units import Array, Flags

LANE_FLOW = 3200.0  # veh/h; a lane passes so many only for a moment
JAM_DENSITY = 200.0  # veh/km a lane
# The most that a lane usually carries, in veh/h, by its free speed in km/h.
_CAPACITY = ((0, 35, 50, 90), (600, 1400, 2000, 2700))


def wild_readings(loop: Index, flow: Array, occupancy: Array, step_s: float) -> tuple[Flags, Flags]:
    """Which readings of `step_s` are spikes, and in which one of flow and occupancy has failed.

    A spike is more than a lane carries, and three times its `loop`'s busy flow. Busy traffic
    cannot leave a loop unoccupied, and one that is mostly free for minutes counts what covers it.
    """
    busy = pd.Series(flow).groupby(loop).transform("quantile", 0.9).to_numpy()
    unseen = (occupancy == 0) & (flow > np.maximum(busy / 3, 300)) & (step_s >= 180)
    uncounted = (flow == 0) & (occupancy > 0.02) & (occupancy < 0.35) & (step_s >= 180)
    return flow > np.maximum(3 * busy, LANE_FLOW), unseen | uncounted


class Verdict(NamedTuple):
    """What the traffic would do that is impossible, and that is unusual. Empty if nothing."""

    impossible: str
    unusual: str


@dataclass(frozen=True)
class Traffic:
    """The figures of a lane's readings that the laws test. A few wild readings move none."""

    top_flow: float
    density_at_top: float
    low_density: float
    high_density: float
    top_speed: float  # q / k, which a tenth of the readings exceed
    slowed_to: float  # the densest readings' speed, as a share of their loops' top speed
    speed_ratio: float  # q / k over the measured speed, or NaN

    @classmethod
    def of(cls, flow: Array, density: Array, speed: Array, share_of_top: Array) -> Self:
        """Of readings with some flow and density. `speed` is NaN where it is not measured."""
        busy, (low, high) = flow >= np.quantile(flow, 0.9), np.quantile(density, [0.1, 0.8])
        ratios = (flow / density)[speed > 0] / speed[speed > 0]
        return cls(
            float(np.median(flow[busy])),
            float(np.median(density[busy])),
            low,
            high,
            float(np.quantile(flow / density, 0.9)),
            float(np.median(share_of_top[density >= high])),
            float(np.median(ratios)) if len(ratios) > 0.1 * len(flow) else np.nan,
        )

    def scaled(self, flow: float, density: float, speed: float) -> Self:
        """With each flow, density and measured speed multiplied by these factors."""
        densities = (
            density * k for k in (self.density_at_top, self.low_density, self.high_density)
        )
        speeds = self.top_speed * flow / density, self.speed_ratio * flow / density / speed
        at_top, low, high = densities
        return type(self)(
            flow * self.top_flow, at_top, low, high, speeds[0], self.slowed_to, speeds[1]
        )

    def judge(self, jam: float, from_occupancy: bool) -> Verdict:
        """In veh/h, veh/km and km/h, on a lane that is full at the density `jam`.

        The free speed and the density at which traffic would stand follow from Greenshields' line,
        v = v_free (1 - k / k_jam). The gap between vehicles is (1 - k / k_jam) / q. A density
        `from_occupancy` rests on the vehicles' length, so q = k v then holds only roughly.
        """
        q, v, k, ratio = self.top_flow, self.top_speed, self.high_density, self.speed_ratio
        free = v / max(0.1, 1 - self.low_density / jam)
        gap_s = 3600 * (1 - self.density_at_top / jam) / q
        off = max(ratio, 1 / ratio) ** (1 if from_occupancy else 1.6)
        stands = k / (1 - self.slowed_to) if self.slowed_to < 0.5 else jam
        laws = (  # (impossible, unusual, what the traffic would do)
            (k > jam * (1.001 if from_occupancy else 1.25), False, "overfill the road"),
            (off > 2.1, off > 1.5, f"flow at {ratio:.3g} times its density × speed"),
            (q > LANE_FLOW, q > np.interp(free, *_CAPACITY), f"reach {q:,.0f} veh/h a lane"),
            (v > 250, v > 140, f"race at {v:,.0f} km/h"),
            (free < 5, free < 22, f"crawl at under {v:.2g} km/h"),
            (gap_s < 0.6, gap_s < 1.05, f"leave {gap_s:.1f} s between vehicles"),
            (False, stands < jam / 5, f"jam at {stands:.2g} veh/km"),
        )
        return Verdict(*(next((law[2] for law in laws if law[at]), "") for at in (0, 1)))
