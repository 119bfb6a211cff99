"""How a user's demand spreads over the network's turns, on its own or on the fastest routes."""

import tempfile
import warnings
from collections import Counter
from itertools import pairwise
from pathlib import Path

from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import Network
from networks.sumo_files.sumocfg import Options, file_names
from sumogate_base.errors import RunError
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements

Turns = Counter[tuple[str, str]]
START = ""  # stands for the edge before a route's first
_PASSED_ON = ("net-file", "route-files", "additional-files", "begin", "end", "junction-taz")


def count_turns(options: Options, folder: Path, network: Network) -> Turns:
    """Vehicles by (edge, next edge). Without usable demand, every lane's turn counts as one."""
    turns: Turns = Counter()
    cause = "the configuration has no demand"
    if file_names(options, "route-files") or file_names(options, "additional-files"):
        try:
            turns = _routed(options, folder)
        except RunError as error:
            cause = str(error)
    if not turns:
        warnings.warn(f"Shares of the inflow are by lanes, not vehicles: {cause}.", stacklevel=2)
        turns.update((link.source, link.target) for link in network.links if not link.u_turn)
    return turns


def _without_calibrators(options: Options, folder: Path, scratch: Path) -> Options:
    """duarouter crashes on a calibrator's flows."""
    names = file_names(options, "additional-files")
    for index, path in enumerate(folder / name for name in names):
        if mentions(path, rb"<calibrator"):
            names[index] = str(scratch / f"{index}.add.xml")
            kept = (element for element in xml_elements(path) if element.tag != "calibrator")
            rewrite_xml(path, Path(names[index]), kept)
    return {"additional-files": ",".join(names)} if names else {}


def _routed(options: Options, folder: Path) -> Turns:
    turns: Turns = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        routes = Path(scratch, "routes.xml")
        passed = options | _without_calibrators(options, folder, Path(scratch))
        arguments = [f"--{name}={passed[name]}" for name in _PASSED_ON if name in passed]
        arguments += [
            "-o",
            str(routes),
            "--alternatives-output",
            "NUL",
            "--routing-algorithm",
            "astar",
        ]
        arguments += ["--ignore-errors", "--skip-new-routes", "--unsorted-input", "-W"]
        call("duarouter", [*arguments, "--xml-validation", "never", "--no-step-log"], folder)
        for vehicle in xml_elements(routes):
            route = vehicle.find(".//route")
            if vehicle.tag == "vehicle" and route is not None:
                turns.update(pairwise([START, *route.attrib["edges"].split()]))
    return turns
