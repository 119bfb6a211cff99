"""The greens that SUMO showed, from its own record of the signals' states."""

import math
import xml.etree.ElementTree as ET
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from bridge.signals.metering import OPEN, Cycle, meters
from networks.city import City
from networks.signals.plans import GREEN, Plan, milliseconds
from sumogate_base.units import Array
from sumogate_base.xml_files import add, write_xml, xml_elements

REQUEST, RECORD = "signals.add.xml", "signals.xml"


@dataclass(frozen=True)
class Greens:
    """Seconds a cycle, with a row a period and a column a gate."""

    ordered_s: Array
    shown_s: Array
    shown_share: Array  # of the period's own time


def recorded_signals(city: City) -> list[str]:
    """Those whose lights sumogate may set. No other signal is touched."""
    return list(dict.fromkeys([*(gate.signal for gate in city.scenario.gates), *city.adapted]))


def request_record(city: City, folder: Path) -> None:
    """Write into `folder` the file that makes SUMO record the lights of `city`."""
    root = ET.Element("additional")
    for signal in recorded_signals(city):
        add(root, "timedEvent", {"type": "SaveTLSSwitchStates", "source": signal, "dest": RECORD})
    write_xml(root, folder / REQUEST)
    if not len(root):  # SUMO then writes no record
        write_xml(ET.Element("tlsStates"), folder / RECORD)


def read_greens(
    city: City,
    folder: Path,
    cycles: dict[str, list[Cycle]],
    orders: list[tuple[dict[str, float], list[Plan | None]]],
    end_s: float,
) -> Greens:
    """From the record in `folder`, the gates' `cycles`, and each period's greens and plans.

    Under a fixed-time plan, a period has the mean of the cycles that began in it, since those took
    its order. If none did, it has the cycle that was running. Under any other program, the share
    of green is scaled to the nominal cycle.
    """
    gates, end_ms = city.scenario.gates, milliseconds(end_s)
    period_ms, begin_ms = 1000 * city.scenario.control.period_s, milliseconds(city.begin_s)
    links: dict[str, set[int]] = defaultdict(set)
    for gate in gates:
        links[gate.signal].update(gate.links)
    clocks = _green_clocks(folder / RECORD, links, end_ms)

    def green_s(signal: str, link: int, start_ms: int, until_ms: int) -> float:
        before, after = np.interp([start_ms, until_ms], *clocks[signal, link])
        return float(after - before) / 1000

    ordered, shown, shares = np.full((3, len(orders), len(gates)), math.nan)
    for column, gate in enumerate(gates):
        whole = [cycle for cycle in cycles.get(gate.id, ()) if cycle.green_until_ms <= end_ms]
        starts = [cycle.start_ms for cycle in whole]
        for row, (greens_s, plans) in enumerate(orders):
            start, plan = begin_ms + row * period_ms, plans[column]
            if plan:
                lead_s = green_s(gate.signal, plan.lead(gate.links), start, start + period_ms)
                shares[row, column] = lead_s * 1000 / period_ms
            first, stop = bisect_left(starts, start), bisect_left(starts, start + period_ms)
            running = [
                c for c in whole[max(0, first - 1) : first] if c.start_ms + c.length_ms > start
            ]
            if own := whole[first:stop] or running:
                ordered[row, column] = sum(cycle.ordered_s for cycle in own) / len(own)
                shown[row, column] = sum(
                    green_s(gate.signal, c.link, c.start_ms, c.green_until_ms) for c in own
                ) / len(own)
            elif plan and (gate.signal in city.adapted or not plan.fixed_time):
                shown[row, column] = shares[row, column] * plan.cycle_ms / 1000
                if meters(city, gate, plan, greens_s.get(gate.id, OPEN)):
                    ordered[row, column] = greens_s[gate.id]
    return Greens(ordered, shown, shares)


def _green_clocks(
    path: Path, links: dict[str, set[int]], end_ms: int
) -> dict[tuple[str, int], tuple[Array, Array]]:
    """For each link, the times at which it switched and the green it had shown by then."""
    switches: dict[tuple[str, int], list[int]] = {(s, k): [] for s in links for k in links[s]}
    for element in xml_elements(path):
        signal, state = element.attrib["id"], element.attrib["state"]
        for link in links[signal]:
            times = switches[signal, link]
            if (state[link] in GREEN) != len(times) % 2:
                times.append(milliseconds(float(element.attrib["time"])))
    clocks = {}
    for key, times in switches.items():
        marks = np.array([-1, *times, end_ms], dtype=float)
        green = np.diff(marks) * (np.arange(len(marks) - 1) % 2)
        clocks[key] = marks, np.append(0.0, np.cumsum(green))
    return clocks
