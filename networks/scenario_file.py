"""Reading and writing `scenario.toml`."""

import re
from collections.abc import Sequence
from dataclasses import fields, replace
from itertools import combinations
from pathlib import Path

from controllers.settings import ControlSettings
from networks.scenario import (
    OF_A_REGION,
    Demand,
    DetectorSettings,
    Gate,
    Region,
    Scenario,
    Simulation,
)
from sumogate_base.errors import InputError
from sumogate_base.settings import canonical, known_keys, parse
from sumogate_base.toml_files import read_toml, toml_lines, toml_value

FORMAT = 2  # adds several regions. One region is still written as format 1.
FILE_NAME = "scenario.toml"
MAX_GATES, MAX_REGIONS = 2000, 50
_TABLES = ("format", "name", "simulation", "control", "detectors", "demand", "region", "gate")


def read_scenario(location: Path) -> Scenario:
    """Read a scenario file, or the one in a folder."""
    path = location / FILE_NAME if location.is_dir() else location
    if not path.is_file():
        raise InputError(
            f"{path}: no such scenario. Make one with `sumogate build` or `sumogate import`."
        )
    data = known_keys(read_toml(path), _TABLES, str(path))
    if str(data.get("format")) not in map(str, range(1, FORMAT + 1)):
        raise InputError(
            f"{path}: format is {data.get('format', 'missing')!r}, and this release reads "
            f"1 to {FORMAT}. "
            "Write `format = 1`, or upgrade sumogate if a newer one wrote the file."
        )
    entries = data.get("gate", [])
    if not isinstance(entries, list) or len(entries) > MAX_GATES:
        raise InputError(f"{path}: give at most {MAX_GATES} gates, each as a [[gate]] table.")
    scenario = Scenario(
        path=path,
        name=str(data.get("name", path.resolve().parent.name)),
        simulation=parse(Simulation, data.get("simulation", {}), f"{path}: [simulation]"),
        regions=_read_regions(data.get("region", {}), path),
        gates=tuple(
            parse(Gate, entry, f"{path}: [[gate]] number {index}")
            for index, entry in enumerate(entries, 1)
        ),
        control=parse(ControlSettings, data.get("control", {}), f"{path}: [control]"),
        detectors=parse(DetectorSettings, data.get("detectors", {}), f"{path}: [detectors]"),
        demand=parse(Demand, data["demand"], f"{path}: [demand]") if "demand" in data else None,
    )
    scenario = _with_gates_placed(scenario)
    scenario.check_settings(str(path))
    _check_gates(scenario)
    if scenario.demand and len(scenario.demand.entries) != len(scenario.demand.entry_veh_h):
        raise InputError(f"{path}: [demand]: give entry_veh_h one rate for each of the entries.")
    return scenario


def _read_regions(tables: object, path: Path) -> tuple[Region, ...]:
    """From one [region] table, or a list of [[region]] tables."""
    if isinstance(tables, list) and tables:
        places = {f"{path}: [[region]] number {at}": own for at, own in enumerate(tables, 1)}
    else:
        places = {f"{path}: [region]": tables}
    regions = tuple(parse(Region, table, where) for where, table in places.items())
    for where, region in zip(places, regions, strict=True):
        if not region.edges:
            raise InputError(f"{where} edges is empty. List the edges to protect.")
    check_regions(regions, str(path))
    return regions


def check_regions(regions: Sequence[Region], where: str) -> None:
    """Refuse `regions` that share a name or an edge. `where` opens the error's message."""
    if len(regions) > MAX_REGIONS:
        raise InputError(f"{where}: has {len(regions)} regions. Give at most {MAX_REGIONS}.")
    for region in regions:
        # The name heads CSV cells, and stands before a setting on the command line.
        if not re.fullmatch(r"\w[^\x00-\x1f=@,]{0,39}", region.name):
            raise InputError(
                f"{where}: a region is called {region.name[:60]!r}. Give it a name of up to 40 "
                "characters that starts with a letter or a digit, without =, @ or commas."
            )
    for one, other in combinations(regions, 2):
        if canonical(one.name) == canonical(other.name):
            raise InputError(f"{where}: two regions are called {other.name!r}. Name each its own.")
        if shared := sorted(set(one.edges) & set(other.edges)):
            raise InputError(
                f"{where}: regions {one.name!r} and {other.name!r} overlap on {len(shared):,} "
                f"edges, such as {shared[0]!r}. Give each edge to one of them."
            )


def _with_gates_placed(scenario: Scenario) -> Scenario:
    """With each gate's region checked, and the gates in the order of their regions."""
    names, path = [region.name for region in scenario.regions], scenario.path
    spelt = {canonical(name): name for name in names}
    gates = []
    for gate in scenario.gates:
        into = spelt.get(canonical(gate.into or names[0] * (len(names) == 1)))
        if into is None:
            raise InputError(
                f"{path}: gate {gate.id!r}: into is {repr(gate.into) if gate.into else 'missing'}. "
                f"Name the region that it leads into: {', '.join(names)}."
            )
        gates.append(replace(gate, into=into))
    entered = {gate.into for gate in gates}
    for name in (name for name in names if name not in entered and len(names) > 1):
        raise InputError(f"{path}: no gate leads into region {name!r}. Give it one, or delete it.")
    gates.sort(key=lambda gate: names.index(str(gate.into)))
    placed = replace(scenario, gates=tuple(gates))
    return placed if len(names) > 1 else placed.part(0)


def _check_gates(scenario: Scenario) -> None:
    names: set[str] = set()
    links: set[tuple[str, int]] = set()
    edges: set[str] = set()
    for gate, into in zip(scenario.gates, scenario.gates_into, strict=True):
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
        homes = {scenario.region_of.get(edge) for edge in gate.edges}
        repeats = edges & set(gate.edges) or len(set(gate.edges)) < len(gate.edges)
        if not gate.edges or into in homes or repeats:
            raise InputError(
                f"{where}: edges must name, once each, edges that belong neither to the region "
                "nor to another gate."
            )
        if len(homes) > 1:
            raise InputError(
                f"{where}: edges must all lie in one neighbouring region, or all outside the "
                "regions. Shorten the list."
            )
        names.add(gate.id)
        links |= own
        edges |= set(gate.edges)


def write_scenario(scenario: Scenario) -> None:
    several = len(scenario.regions) > 1
    lines = [
        "# A sumogate scenario, meant for editing. Its folder can be moved or zipped.",
        f"format = {FORMAT if several else 1}",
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
    of_gate = [field.name for field in fields(Gate) if several or field.name != "into"]
    for index, gate in enumerate(scenario.gates):
        lines += ["[[gate]]", *toml_lines(gate, comments=index == 0, names=of_gate), ""]
    if several:
        for region in scenario.regions:
            lines += ["[[region]]", *toml_lines(region, names=("name", *OF_A_REGION, "edges")), ""]
    else:
        lines += ["[region]", *toml_lines(scenario.region, names=["edges"])]
    scenario.path.write_text("\n".join(lines) + "\n", encoding="utf-8")
