"""Reading and writing `scenario.toml`."""

import re
from pathlib import Path

from controllers.settings import ControlSettings
from networks.scenario import Demand, DetectorSettings, Gate, Region, Scenario, Simulation
from sumogate_base.errors import InputError
from sumogate_base.settings import known_keys, parse
from sumogate_base.toml_files import read_toml, toml_lines, toml_value

FORMAT = 1
FILE_NAME = "scenario.toml"
MAX_GATES = 2000
_TABLES = ("format", "name", "simulation", "control", "detectors", "demand", "region", "gate")


def read_scenario(location: Path) -> Scenario:
    """Read a scenario file, or the one in a folder."""
    path = location / FILE_NAME if location.is_dir() else location
    if not path.is_file():
        raise InputError(
            f"{path}: no such scenario. Make one with `sumogate build` or `sumogate import`."
        )
    data = known_keys(read_toml(path), _TABLES, str(path))
    if str(data.get("format")) != str(FORMAT):
        raise InputError(
            f"{path}: format is {data.get('format', 'missing')!r}, and this release reads "
            f"{FORMAT}. "
            f"Write `format = {FORMAT}`, or upgrade sumogate if a newer one wrote the file."
        )
    entries = data.get("gate", [])
    if not isinstance(entries, list) or len(entries) > MAX_GATES:
        raise InputError(f"{path}: give at most {MAX_GATES} gates, each as a [[gate]] table.")
    scenario = Scenario(
        path=path,
        name=str(data.get("name", path.resolve().parent.name)),
        simulation=parse(Simulation, data.get("simulation", {}), f"{path}: [simulation]"),
        region=parse(Region, data.get("region", {}), f"{path}: [region]"),
        gates=tuple(
            parse(Gate, entry, f"{path}: [[gate]] number {index}")
            for index, entry in enumerate(entries, 1)
        ),
        control=parse(ControlSettings, data.get("control", {}), f"{path}: [control]"),
        detectors=parse(DetectorSettings, data.get("detectors", {}), f"{path}: [detectors]"),
        demand=parse(Demand, data["demand"], f"{path}: [demand]") if "demand" in data else None,
    )
    scenario.check_settings(str(path))
    _check_gates(scenario)
    if scenario.demand and len(scenario.demand.entries) != len(scenario.demand.entry_veh_h):
        raise InputError(f"{path}: [demand]: give entry_veh_h one rate for each of the entries.")
    if not scenario.region.edges:
        raise InputError(f"{path}: [region] edges is empty. List the edges to protect.")
    return scenario


def _check_gates(scenario: Scenario) -> None:
    names: set[str] = set()
    links: set[tuple[str, int]] = set()
    edges = set(scenario.region.edges)
    for gate in scenario.gates:
        where = f"{scenario.path}: gate {gate.id!r}"
        # The id heads CSV cells, where a spreadsheet would run a leading = or +.
        if not re.fullmatch(r"\w[^\x00-\x1f]{0,79}", gate.id) or gate.id in names:
            raise InputError(f"{where}: id must be unique and start with a letter or a digit.")
        if gate.min_green_s > gate.max_green_s:
            raise InputError(
                f"{where}: min_green_s ({gate.min_green_s:g}) is above max_green_s "
                f"({gate.max_green_s:g}). Lower min_green_s."
            )
        own = {(gate.signal, link) for link in gate.links}
        if not own or own & links:
            raise InputError(f"{where}: links must name signal links that no other gate has.")
        if not gate.edges or edges & set(gate.edges) or len(set(gate.edges)) < len(gate.edges):
            raise InputError(
                f"{where}: edges must name, once each, edges that belong neither to the region "
                "nor to another gate."
            )
        names.add(gate.id)
        links |= own
        edges |= set(gate.edges)


def write_scenario(scenario: Scenario) -> None:
    lines = [
        "# A sumogate scenario, meant for editing. Its folder can be moved or zipped.",
        f"format = {FORMAT}",
        f"name = {toml_value(scenario.name)}",
        "\n[simulation]",
        *toml_lines(scenario.simulation),
        "\n# A number left out here comes from calibration.json.\n[control]",
        *toml_lines(scenario.control),
        "\n[detectors]",
        *toml_lines(scenario.detectors),
    ]
    if scenario.demand:
        lines += ["\n[demand]", *toml_lines(scenario.demand)]
    lines.append("\n# To leave an entry ungated, delete its [[gate]] table.")
    for index, gate in enumerate(scenario.gates):
        lines += ["[[gate]]", *toml_lines(gate, comments=index == 0), ""]
    lines += ["[region]", *toml_lines(scenario.region)]
    scenario.path.write_text("\n".join(lines) + "\n", encoding="utf-8")
