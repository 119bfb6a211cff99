"""SUMO's own loop (E1) and edgeData output."""

from array import array
from collections import defaultdict
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from networks.sumocfg import seconds
from sumogate.field.loop_data import LoopData, Points
from sumogate_base.errors import InputError
from sumogate_base.units import hours
from sumogate_base.xml_files import xml_elements


def read_sumo_output(path: Path) -> Points | LoopData:
    names: dict[str, int] = {}
    readings = array("d")
    edges = _EdgeData()
    try:
        for interval in (element for element in xml_elements(path) if element.tag == "interval"):
            begin, end = seconds(interval.attrib["begin"]), seconds(interval.attrib["end"])
            if "nVehContrib" in interval.attrib:
                loop = names.setdefault(interval.attrib["id"], len(names))
                readings.extend(
                    (
                        loop,
                        begin,
                        float(interval.attrib["flow"]),
                        float(interval.attrib["occupancy"]),
                    )
                )
            elif end > begin:
                edges.add(interval, end - begin)
    except InputError:
        raise
    except (KeyError, ValueError) as error:
        raise InputError(
            f"{path}: an interval lacks or garbles {error}. Write it again with all attributes."
        ) from None
    if names:
        loops, time_s, flow, occupancy = np.array(readings).reshape(-1, 4).T
        return LoopData(list(names), loops.astype(np.intp), time_s, flow, occupancy)
    if not edges.present:
        raise InputError(
            f"{path}: holds no inductionLoop or edgeData intervals. Give one of those outputs."
        )
    return edges.points()


class _EdgeData:
    """n is time spent a second; circulating flow is distance an hour over the mean link."""

    def __init__(self) -> None:
        self._rows: list[tuple[float, float]] = []
        self.present: dict[str, float] = defaultdict(float)
        self._density: dict[str, float] = defaultdict(float)

    def add(self, interval: Element, length_s: float) -> None:
        n = metres_per_s = 0.0
        for edge in interval.iter("edge"):
            for part in edge.findall("lane") or [edge]:
                vehicles = float(part.attrib["sampledSeconds"]) / length_s
                if not vehicles:
                    continue
                # sampledSeconds counts a vehicle on two edges at once; density counts its front.
                overlap = float(part.get("overlapDensity") or part.attrib["density"])
                front = vehicles * (float(part.attrib["density"]) / overlap if overlap else 1.0)
                n += front
                metres_per_s += front * float(part.attrib["speed"])
                if not edge.attrib["id"].startswith(":"):
                    self.present[edge.attrib["id"]] += vehicles
                    self._density[edge.attrib["id"]] += overlap
        self._rows.append((n, metres_per_s))

    def points(self) -> Points:
        lengths = [
            1000 * self.present[edge] / density
            for edge, density in self._density.items()
            if density
        ]
        mean_link_m = float(np.mean(lengths or [1.0]))
        n, metres_per_s = np.array(self._rows).T
        note = f"edgeData of {len(self.present)} used edges, {mean_link_m:.0f} m long on average."
        return Points(n, metres_per_s / hours(1.0) / mean_link_m, "veh", "veh/h", notes=[note])
