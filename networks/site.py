"""A scenario together with the network and plans it refers to, checked against each other."""

import hashlib
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from controllers.errors import InputError
from networks.net import Link, Network, read_network
from networks.plans import Plan, milliseconds, read_plans
from networks.scenario import VEHICLE_SPACING_M, Gate, Scenario
from networks.sumocfg import (
    INPUT_OPTIONS,
    Options,
    file_names,
    read_options,
    refuse_unworkable,
    seconds,
)
from networks.text import open_binary, xml_elements


@dataclass(frozen=True)
class Site:
    scenario: Scenario
    options: Options
    network: Network
    plans: dict[str, Plan]
    begin_s: float
    step_s: float

    @cached_property
    def region(self) -> frozenset[str]:
        return frozenset(self.scenario.region.edges)

    @property
    def jam_accumulation(self) -> float:
        lanes = (lane for edge in self.region for lane in self.network.edges[edge].motor_lanes)
        return round(sum(sorted(lane.length for lane in lanes)) / VEHICLE_SPACING_M, 1)

    def gate_links(self, gate: Gate) -> list[Link]:
        return [
            link for link in self.network.links_of_signal[gate.signal] if link.index in gate.links
        ]

    def cycle_s(self, gate: Gate) -> float:
        return self.plans[gate.signal].cycle_ms / 1000

    def fingerprint(self) -> dict[str, str]:
        """What a calibration depends on. Demand, green bounds and control settings are free."""
        scenario = self.scenario
        files = [
            scenario.config_path.parent / name
            for option in ("net-file", "additional-files")
            for name in file_names(self.options, option)
        ]
        types = sorted(
            json.dumps(
                [[part.tag, part.attrib] for part in element.iter()], sort_keys=True
            ).encode()
            for name in file_names(self.options, "route-files")
            for element in xml_elements(scenario.config_path.parent / name)
            if element.tag in ("vType", "vTypeDistribution")
        )
        free = ("route-files", "begin", "end", "seed", "scale")
        behaviour = {name: value for name, value in self.options.items() if name not in free}
        return {
            "the network or its additional files": _digest(map(_content, files)),
            "a SUMO option": _digest([json.dumps(behaviour, sort_keys=True).encode()]),
            "a vehicle type": _digest(types) if types else "",
            "the region": _digest([json.dumps(sorted(self.region)).encode()]),
            "period_s": str(scenario.control.period_s),
        } | {
            f"gate {gate.id}": _digest(
                [json.dumps([gate.signal, sorted(gate.links), gate.edges]).encode()]
            )
            for gate in scenario.gates
        }


def _content(path: Path) -> bytes:
    """Without comments and line ends, which editors and git change at will."""
    with open_binary(path) as file:
        return re.sub(rb"<!--.*?-->", b"", file.read(), flags=re.DOTALL).translate(None, b"\r\n")


def _digest(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()[:16]


def open_site(scenario: Scenario) -> Site:
    config = scenario.config_path
    if not config.is_file():
        raise InputError(f"{scenario.path}: [simulation] config: {config} is missing. Restore it.")
    options = read_options(config)
    refuse_unworkable(options, config)
    if not file_names(options, "net-file"):
        raise InputError(f"{config}: net-file is missing. Name the network.")
    for option in INPUT_OPTIONS:
        for name in file_names(options, option):
            path = config.parent / name
            if not path.is_file() or Path(name).is_absolute() or ".." in Path(name).parts:
                raise InputError(
                    f"{config}: {option}: {name} is missing or outside this folder. Put it here."
                )
    net, extra = (
        [config.parent / name for name in file_names(options, option)]
        for option in ("net-file", "additional-files")
    )
    try:
        begin_s, step_s = (
            seconds(options.get("begin", "0")),
            seconds(options.get("step-length", "1")),
        )
        uneven = milliseconds(scenario.control.period_s) % milliseconds(step_s)
    except (ValueError, ZeroDivisionError, OverflowError):
        raise InputError(f"{config}: begin or step-length is not a time. Give seconds.") from None
    if uneven:
        raise InputError(f"{scenario.path}: period_s must be a multiple of the step, {step_s:g} s.")
    site = Site(scenario, options, read_network(net[0]), read_plans(net + extra), begin_s, step_s)
    _check_edges(site, scenario.region.edges, "[region]")
    _check_edges(site, scenario.demand.entries if scenario.demand else (), "[demand]")
    for gate in scenario.gates:
        _check_gate(site, gate)
    return site


def _check_edges(site: Site, edges: Iterable[str], table: str) -> None:
    for edge in edges:
        if edge not in site.network.edges:
            raise InputError(
                f"{site.scenario.path}: {table}: the network has no road {edge!r}. "
                "Correct or remove it."
            )


def _check_gate(site: Site, gate: Gate) -> None:
    where = f"{site.scenario.path}: gate {gate.id!r}"
    _check_edges(site, gate.edges, f"gate {gate.id!r}")
    plan = site.plans.get(gate.signal)
    if plan is None:
        raise InputError(
            f"{where}: signal {gate.signal!r} is not a fixed-time or actuated signal of the "
            "network. Correct it or drop the gate."
        )
    unknown = set(gate.links) - {link.index for link in site.gate_links(gate)}
    if unknown or max(gate.links) >= min(len(phase.state) for phase in plan.phases):
        raise InputError(
            f"{where}: links: {gate.links} are not all road links of the signal. Correct them."
        )
    green_s = plan.green_ms(plan.lead(gate.links)) / 1000
    if gate.max_green_s > green_s:
        raise InputError(
            f"{where}: max_green_s ({gate.max_green_s:g}) is more than the {green_s:g} s that the "
            "signal's plan gives. Lower it, or lengthen the stage in the plan."
        )
