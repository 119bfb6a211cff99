"""A generated city's demand as a plain route file, in which a run's seed decides the trips."""

import xml.etree.ElementTree as ET
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from networks.generators.grid_spec import GridSpec
from sumogate_base.units import hours
from sumogate_base.xml_files import add, write_xml

_SLICE_S = 180.0  # of the trapezoid, each with its own origins and destinations
_MAX_PAIRS = 200_000


class Stream(NamedTuple):
    """Trips from any of some edges to any of some others, whose trapezoid begins at `lag_s`."""

    origins: list[str]
    ends: list[str]
    peak_veh_h: float
    lag_s: float = 0.0


def write_flows(
    spec: GridSpec, streams: list[Stream], random: np.random.Generator, path: Path
) -> None:
    """Write the `streams` at `path` as random flows of about a vehicle each.

    `spec` gives the trapezoid, and `random` draws the origins and destinations.
    """
    end_s, flows = 2 * spec.ramp_s + spec.peak_s, []
    slices = np.linspace(0, end_s, 1 + max(1, round(end_s / _SLICE_S))).tolist()
    most = max(1, _MAX_PAIRS // len(slices))
    for begin_s, until_s in pairwise(slices) if end_s else ():
        from_ends_s = min(begin_s + until_s, 2 * end_s - begin_s - until_s) / 2
        level = min(1.0, from_ends_s / spec.ramp_s) if spec.ramp_s else 1.0
        for origins, ends, peak_veh_h, lag_s in (own for own in streams if own.peak_veh_h):
            trips = level * peak_veh_h * hours(until_s - begin_s)
            pairs = min(most, max(1, round(trips)))
            span = {"begin": f"{lag_s + begin_s:.0f}", "end": f"{lag_s + until_s:.0f}"}
            # SUMO's --scale would miss the first vehicle of each flow with period="exp(...)".
            rate = {"probability": f"{min(1.0, trips / pairs / (until_s - begin_s)):.6f}"}
            for _ in range(pairs):
                way = {"from": random.choice(origins), "to": random.choice(ends)}
                flows.append({**span, **rate, **way, "departLane": "best", "departSpeed": "max"})
    root = ET.Element("routes")
    for number, flow in enumerate(sorted(flows, key=lambda own: int(own["begin"]))):
        add(root, "flow", {"id": f"f{number}", **flow})
    write_xml(root, path)
