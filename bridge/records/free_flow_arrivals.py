"""Where a scenario's demand would meet the region if nothing held it up.

Any demand that SUMO reads will do, since SUMO routes it: in its quick mesoscopic model, with
headways so short that no queue forms.
"""

import math
import tempfile
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from bridge.records.total_time_spent import ROUTES, output_arguments
from bridge.run_setup import RunSetup
from networks.detectors.region_loops import NO_DETECTORS
from networks.run_folder import CONFIG, fill_run_folder
from networks.sumo_files.binaries import call
from sumogate_base.errors import RunError
from sumogate_base.units import Array
from sumogate_base.xml_files import xml_elements

_QUEUELESS = ["--mesosim", *(f"--meso-tau{kind}=0.1" for kind in ("ff", "fj", "jf", "jj"))]


@dataclass(frozen=True)
class FreeFlowArrivals:
    """Vehicles, with a row a period."""

    entering: Array  # a column a gate, then a region for who starts inside or enters ungated
    outside_s: Array  # the time that all spend outside the regions


def free_flow_arrivals(setup: RunSetup) -> FreeFlowArrivals:
    """Run the demand of `setup` without queues, and count who enters the region when and where.

    A vehicle counts in the period in which it reaches the region, for the gate that it last passed.
    One that drives straight from a region into another does not count again.
    """
    city, gates = setup.city, setup.city.scenario.gates
    period_s = city.scenario.control.period_s
    periods = math.ceil(setup.duration_s / period_s)
    region_of, into = city.scenario.region_of, city.scenario.gates_into
    entering, outside_s = np.zeros((periods, len(gates) + len(city.parts))), np.zeros(periods)
    gate_of = {edge: index for index, gate in enumerate(gates) for edge in gate.edges}

    def follow(vehicle: Element) -> None:
        route = vehicle.findall(".//route")[-1]
        edges = route.attrib["edges"].split()[int(vehicle.get("departEdge", 0)) :]
        exits = [float(time) - city.begin_s for time in route.get("exitTimes", "").split()]
        departed = vehicle.attrib["depart"]
        now_s = float(departed) - city.begin_s if departed[0].isdigit() else exits[0]
        by, inside = None, False
        for edge, exit_s in zip(edges, exits, strict=False):
            period = min(periods - 1, max(0, int(now_s // period_s)))
            if edge in city.region:
                gated = by is not None and into[by] == region_of[edge]
                entering[period, by if gated else len(gates) + region_of[edge]] += not inside
                by = None
            else:
                outside_s[period] += max(0.0, exit_s - now_s)
                by = gate_of.get(edge, by)
            inside, now_s = edge in city.region, exit_s
            if exit_s < 0:  # still there at the end
                break

    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        folder = Path(scratch)
        fill_run_folder(city, NO_DETECTORS, setup.seed, setup.scale, setup.duration_s, folder)
        arguments = ["-c", CONFIG, "--no-warnings", *output_arguments(city)]
        try:
            call("sumo", [*arguments, *_QUEUELESS], folder)
        except RunError:  # a saved state or a signal that only the full model takes
            call("sumo", [*arguments, "--tls.all-off", "--time-to-teleport", "20"], folder)
        for element in xml_elements(folder / ROUTES):
            if element.tag == "vehicle":
                follow(element)
    return FreeFlowArrivals(entering, outside_s)
