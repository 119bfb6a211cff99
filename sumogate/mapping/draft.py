"""A city in the making, in a scratch folder, and plain SUMO's runs of it."""

import re
import subprocess
import xml.etree.ElementTree as ET
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from networks.generators.morning_peak import TripEnds, road_kinds
from networks.sumo_files.binaries import environment, explain, program
from networks.sumo_files.road_network import Network, read_network
from networks.sumo_files.sumocfg import Options, write_options
from sumogate_base.errors import RunError
from sumogate_base.xml_files import add, write_xml

NETWORK, DEMAND = "city.net.xml", "city.rou.xml"
SEED = 1  # of the trips
STUCK_S = 300
CLEARING_S = 3000  # from the last departure to the configuration's end
# Drivers know the speeds of the last three minutes, and think again as often.
REROUTING = {
    "device.rerouting.probability": "1",
    "device.rerouting.period": "180",
    "device.rerouting.adaptation-steps": "18",
    "device.rerouting.adaptation-interval": "10",
    "routing-algorithm": "astar",
}
_STUCK = re.compile(r"Teleporting vehicle .*waited too long \((.*?)\), lane='(.*)_\d+', time=")


@dataclass(frozen=True)
class Minute:
    """Of a run. The sums are over its vehicles."""

    arrived: int
    running: int  # at its end
    waiting: int  # to enter the map, at its end
    veh_s: dict[str, float]  # for "centre" and "map"
    veh_m: dict[str, float]
    stuck: list[tuple[str, str]]  # SUMO's reason, and the edge

    @property
    def left(self) -> int:
        return self.running + self.waiting


def speed(minutes: list[Minute], where: str) -> float:
    """The space-mean speed in m/s over these `minutes`, in the "centre" or on the "map"."""
    veh_s = sum(minute.veh_s.get(where, 0) for minute in minutes)
    return sum(minute.veh_m.get(where, 0) for minute in minutes) / veh_s if veh_s else 0.0


def options(begin_s: float, end_s: float, network: str = NETWORK) -> Options:
    times = {"begin": f"{begin_s:.0f}", "end": f"{end_s:.0f}", "time-to-teleport": str(STUCK_S)}
    return {"net-file": network, "route-files": DEMAND} | times


class Draft:
    """The net file at `path`. Its demand is the file DEMAND beside it."""

    def __init__(self, path: Path) -> None:
        self.path, self.demand_path = path, path.with_name(DEMAND)
        self.network: Network = read_network(path)

    @cached_property
    def trip_ends(self) -> TripEnds:
        return TripEnds(self.network, road_kinds(self.path))

    def minutes(self, end_s: float) -> Generator[Minute, None, None]:
        """Run the demand, with drivers who reroute. Closing the generator ends the run."""
        request = ET.Element("additional")
        each: dict[str, object] = {"file": "stdout", "period": 60, "aggregate": "true"}
        add(request, "edgeData", {"id": "map"} | each)
        centre = " ".join(self.trip_ends.centre_edges)
        add(request, "edgeData", {"id": "centre", "edges": centre} | each)
        write_xml(request, self.path.with_name("trial.add.xml"))
        trial = options(0, end_s + 1, self.path.name) | REROUTING
        trial |= {"additional-files": "trial.add.xml", "no-step-log": "true", "language": "C"}
        trial |= {"summary-output": "stdout", "summary-output.period": "60"}
        write_options(trial, self.path.with_name("trial.sumocfg"))
        with subprocess.Popen(
            [program("sumo"), "-c", "trial.sumocfg"],
            cwd=self.path.parent,
            env=environment(),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as sumo:
            assert sumo.stdout is not None
            try:
                said = yield from _read_minutes(sumo.stdout)
                if sumo.wait():
                    raise RunError(f"sumo failed: {explain(said)}")
            finally:
                sumo.kill()


def _read_minutes(lines: Iterable[str]) -> Generator[Minute, None, str]:
    """Returns the lines that were no output."""
    said, where, arrived = [], "", 0
    veh_s: dict[str, float] = {}
    veh_m: dict[str, float] = {}
    stuck: list[tuple[str, str]] = []
    for line in lines:
        tag, values = line.lstrip().partition(" ")[0], dict(re.findall(r'(\w+)="(.*?)"', line))
        if found := _STUCK.search(line):
            stuck.append((found[1], found[2]))
        elif tag == "<interval":
            where = values["id"]
        elif tag == "<edge":
            veh_s[where] = float(values["sampledSeconds"])
            veh_m[where] = veh_s[where] * float(values.get("speed", 0))
        elif tag == "<step" and float(values["time"]) > 0:
            now, running, waiting = (int(values[key]) for key in ("arrived", "running", "waiting"))
            yield Minute(now - arrived, running, waiting, veh_s, veh_m, stuck)
            arrived, veh_s, veh_m, stuck = now, {}, {}, []
        else:
            said.append(line)
    return "".join(said)
