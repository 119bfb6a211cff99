"""Seeded trapezoidal demand. The trips of a seed are the same whatever the controller does."""

import re
from collections.abc import Iterable
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np

from networks.scenario import Demand, Scenario
from networks.sumo_files.road_network import Network
from networks.sumo_files.sumocfg import seconds
from sumogate_base.errors import InputError
from sumogate_base.text import open_binary
from sumogate_base.units import Array, hours

MAX_TRIPS = 5_000_000


def departures(demand: Demand, peak_veh_h: float, random: np.random.Generator) -> Array:
    """Poisson arrivals whose rate follows the trapezoid."""
    count = random.poisson(peak_veh_h * hours(demand.ramp_s + demand.peak_s))
    # The sum of two uniform variables has a trapezoidal density.
    long = random.uniform(0, demand.ramp_s + demand.peak_s, count)
    return np.asarray(long + random.uniform(0, demand.ramp_s, count))


def write_trips(
    scenario: Scenario, network: Network, seed: int, scale: float, begin_s: float, path: Path
) -> None:
    """Write the trips of `scenario` on `network` to `path`, by `seed`, `scale` and `begin_s`."""
    demand = scenario.demand
    assert demand is not None
    inside = list(scenario.region.edges)
    region = set(inside)
    exits = sorted({k.target for k in network.links if k.source in region} - region) or inside
    sources = [
        ([edge], rate) for edge, rate in zip(demand.entries, demand.entry_veh_h, strict=True)
    ]
    sources.append((inside, demand.inside_veh_h))
    if scale * sum(rate for _, rate in sources) * hours(demand.ramp_s + demand.peak_s) > MAX_TRIPS:
        raise InputError(f"{scenario.path}: [demand] gives over {MAX_TRIPS:,} trips. Lower it.")
    trips: list[tuple[float, str, str]] = []
    for index, (origins, rate) in enumerate(sources):
        # A stream for each source, so that editing one rate leaves the others' trips alone.
        random = np.random.default_rng([seed, index])
        times = departures(demand, rate * scale, random)
        ends_inside = random.random(len(times)) < demand.end_inside_share
        starts = random.choice(origins, len(times))
        ends = np.where(
            ends_inside, random.choice(inside, len(times)), random.choice(exits, len(times))
        )
        trips += zip(times.tolist(), starts.tolist(), ends.tolist(), strict=True)
    quoted = {edge: quoteattr(edge) for edge in network.edges}
    with path.open("w", encoding="utf-8") as file:
        file.write("<routes>\n")
        for number, (time, start, end) in enumerate(sorted(trips)):
            file.write(
                f'<trip id="trip{number}" depart="{begin_s + int(time):.2f}" from={quoted[start]} '
                f'to={quoted[end]} departLane="best" departSpeed="max"/>\n'
            )
        file.write("</routes>\n")


def last_departure_s(files: Iterable[Path]) -> float:
    """The latest time of a departure or a flow's end in these `files`, by a quick scan."""
    latest = 0.0
    for path in files:
        with open_binary(path) as file:
            while chunk := file.read(2**22):
                times = re.findall(rb'\s(?:depart|end)="([\d:.]+)"', chunk)
                latest = max([latest, *(seconds(time.decode(), 0.0) for time in times)])
    return latest
