"""A city: the network and signals that a scenario names, read and checked against it."""

import hashlib
import json
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from controllers.settings import PLAN, SPLIT
from networks.provenance import provenance
from networks.scenario import VEHICLE_SPACING_M, Gate, Scenario
from networks.signals.plans import Plan, milliseconds
from networks.signals.schedules import Signal, read_signals
from networks.signals.stages import Sequence, adapt
from networks.sumo_files.road_network import Link, Network, read_network
from networks.sumo_files.sumocfg import (
    INPUT_OPTIONS,
    Options,
    begin_time,
    file_names,
    is_on,
    option_files,
    read_options,
    refuse_unworkable,
    time_option,
)
from networks.sumo_files.vehicle_types import (
    DEMAND_OPTIONS,
    VehicleTypes,
    declared_type,
    read_vehicle_types,
)
from sumogate_base.errors import InputError
from sumogate_base.text import open_binary

REGION_MARK = "the region"  # in a fingerprint


@dataclass(frozen=True)
class City:
    scenario: Scenario
    options: Options
    network: Network
    signals: dict[str, Signal]
    begin_s: float
    step_s: float
    provenance: str  # what its reports must say of generated plans, invented demand and the map
    whole: "City | None" = None  # of which this is one region

    @cached_property
    def parts(self) -> tuple["City", ...]:
        """Each region with the gates into it, as a city of one region."""
        count = len(self.scenario.regions)
        if count == 1:
            return (self,)
        return tuple(
            replace(self, scenario=self.scenario.part(i), whole=self) for i in range(count)
        )

    @property
    def region_name(self) -> str:
        """For messages: the name of a city that is one of several regions, and else nothing."""
        return self.scenario.regions[0].name if self.whole else ""

    @cached_property
    def region(self) -> frozenset[str]:
        """The edges of all its regions."""
        return frozenset(self.scenario.region.edges)

    @property
    def jam_accumulation(self) -> float:
        lanes = (lane for edge in self.region for lane in self.network.edges[edge].motor_lanes)
        return round(sum(sorted(lane.length for lane in lanes)) / VEHICLE_SPACING_M, 1)

    def gate_links(self, gate: Gate) -> list[Link]:
        return [
            link for link in self.network.links_of_signal[gate.signal] if link.index in gate.links
        ]

    def files(self, *options: str) -> list[Path]:
        """The files that these SUMO `options` name."""
        return option_files(self.options, self.scenario.config_path.parent, *options)

    @cached_property
    def vehicle_types(self) -> VehicleTypes:
        return read_vehicle_types(self.files(*DEMAND_OPTIONS))

    def class_of(self, vehicle_type: str) -> str:
        """The class of a `vehicle_type` as SUMO's outputs name it."""
        return self.vehicle_types.classes.get(declared_type(vehicle_type), "passenger")

    @cached_property
    def _gate_plans(self) -> dict[str, Plan]:
        chosen = {}
        for gate in self.scenario.gates:
            signal = self.signals[gate.signal]
            plans = [*signal.plans_used(), *signal.plans.values()]
            chosen[gate.id] = next(
                plan
                for test in (Plan.can_meter, Plan.serves)
                for plan in plans
                if test(plan, gate.links)
            )
        return chosen

    def gate_plan(self, gate: Gate) -> Plan:
        """The plan that a `gate`'s green bounds refer to: the first to run that can meter it."""
        return self._gate_plans[gate.id]

    def cycle_s(self, gate: Gate) -> float:
        return self.gate_plan(gate).cycle_ms / 1000

    def shortest_green_ms(self, gate: Gate) -> float:
        """Of a single green of `gate`, under any plan."""
        plan = self.gate_plan(gate)
        return 1000 * gate.min_green_s / len(plan.windows(plan.lead(gate.links)))

    def shown_shortest_ms(self, gate: Gate) -> int:
        """That green of `gate`, rounded up to whole steps of the simulation."""
        step_ms = milliseconds(self.step_s)
        return step_ms * math.ceil(self.shortest_green_ms(gate) / step_ms)

    @cached_property
    def _adaptations(self) -> dict[str, Sequence | str]:
        if self.whole:
            return self.whole._adaptations
        settings = self.scenario.control
        if settings.runs(PLAN):
            return {}
        names = settings.adapted_signals.replace(",", " ").split()
        if [name.lower() for name in names] == ["all"]:
            names = list(self.signals)
        elif [name.lower() for name in names] == ["region"]:
            near = {k.signal for k in self.network.links if {k.source, k.target} & self.region}
            near |= {gate.signal for gate in self.scenario.gates}
            names = [name for name in self.signals if name in near]
        for name in (name for name in names or [""] if name not in self.signals):
            raise InputError(
                f"{self.scenario.path}: adapted_signals: the network has no signal {name!r}. "
                "Give all, region, or IDs of traffic lights."
            )
        return {name: adapt(name, self.signals[name], self.network, settings) for name in names}

    @cached_property
    def adapted(self) -> dict[str, Sequence]:
        """The signals that a junction controller runs."""
        return {name: own for name, own in self._adaptations.items() if not isinstance(own, str)}

    @property
    def unadapted(self) -> dict[str, str]:
        """The chosen signals that keep their programs, each with the reason."""
        return {name: own for name, own in self._adaptations.items() if isinstance(own, str)}

    def open_green_s(self, gate: Gate, plan: Plan) -> float:
        """The green in a cycle of `plan` from which on the `gate` holds nothing back."""
        if sequence := self.adapted.get(gate.signal):
            fixed_cycle = self.scenario.control.runs(SPLIT)
            return sequence.most_green_ms(plan.lead(gate.links), fixed_cycle) / 1000
        return plan.lead_green_s(gate.links)

    def green_bounds_s(self, gate: Gate, plan: Plan) -> tuple[float, float]:
        """The least and the most green of `gate` in a cycle of `plan`.

        A max_green_s below the plan's own green takes the same share of every other plan's.
        """
        plans = self.signals[gate.signal].plans.values()
        greens_ms = [own.green_ms(own.lead(gate.links)) for own in plans]
        if gate.max_green_s > gate.min_green_s:  # as earlier releases wrote it for bare stages
            greens_ms += [max(map(own.stated_green_ms, gate.links)) for own in plans]
        whole = any(abs(green_ms - 1000 * gate.max_green_s) < 1 for green_ms in greens_ms)
        share = min(1.0, gate.max_green_s / self.gate_plan(gate).lead_green_s(gate.links))
        most_s = self.open_green_s(gate, plan) if whole else share * plan.lead_green_s(gate.links)
        greens = len(plan.windows(plan.lead(gate.links)))
        return min(most_s, greens * self.shortest_green_ms(gate) / 1000), most_s

    @cached_property
    def _file_marks(self) -> dict[str, str]:
        files = self.files("net-file", "additional-files")
        definitions = self.vehicle_types.definitions
        types = sorted(
            own.encode() for path in self.files("route-files") for own in definitions.get(path, ())
        )
        free = ("route-files", "begin", "end", "seed", "scale")
        behaviour = {name: value for name, value in self.options.items() if name not in free}
        return {
            "the network or its additional files": _digest(map(_content, files)),
            "a SUMO option": _digest([json.dumps(behaviour, sort_keys=True).encode()]),
            "a vehicle type": _digest(types) if types else "",
        }

    def fingerprint(self) -> dict[str, str]:
        """What a calibration depends on. Demand, green bounds and control settings are free."""
        scenario = self.scenario
        return (
            (self.whole or self)._file_marks
            | {
                REGION_MARK: _digest([json.dumps(sorted(self.region)).encode()]),
                "period_s": str(scenario.control.period_s),
                "a setting of the junctions": ""
                if scenario.control.runs(PLAN)
                else json.dumps(scenario.control.calibrated_junctions),
            }
            | {
                f"gate {gate.id}": _digest(
                    [json.dumps([gate.signal, sorted(gate.links), gate.edges]).encode()]
                )
                for gate in scenario.gates
            }
        )


def _content(path: Path) -> bytes:
    """Without comments and line ends, which editors and git change at will."""
    with open_binary(path) as file:
        return re.sub(rb"<!--.*?-->", b"", file.read(), flags=re.DOTALL).translate(None, b"\r\n")


def _digest(parts: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for part in parts:
        digest.update(part)
    return digest.hexdigest()[:16]


def open_city(scenario: Scenario) -> City:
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
    begin_s = begin_time(options, config.parent, config)
    step_s = time_option(options, "step-length", 1.0, config)
    if milliseconds(scenario.control.period_s) % milliseconds(step_s):
        raise InputError(f"{scenario.path}: period_s must be a multiple of the step, {step_s:g} s.")
    net = config.parent / file_names(options, "net-file")[0]
    network = read_network(net, not is_on(options, "no-internal-links"))
    signals = read_signals(options, config.parent, begin_s)
    city = City(
        scenario, options, network, signals, begin_s, step_s, provenance(options, config.parent)
    )
    _check_edges(city, scenario.region.edges, "[region]")
    _check_edges(city, scenario.demand.entries if scenario.demand else (), "[demand]")
    for gate in scenario.gates:
        _check_gate(city, gate)
    return city


def _check_edges(city: City, edges: Iterable[str], table: str) -> None:
    for edge in edges:
        if edge not in city.network.edges:
            raise InputError(
                f"{city.scenario.path}: {table}: the network has no road {edge!r}. "
                "Correct or remove it."
            )


def _check_gate(city: City, gate: Gate) -> None:
    where = f"{city.scenario.path}: gate {gate.id!r}"
    _check_edges(city, gate.edges, f"gate {gate.id!r}")
    signal = city.signals.get(gate.signal)
    plans = list(signal.plans.values()) if signal else []
    if not plans:
        raise InputError(
            f"{where}: signal {gate.signal!r} is not a signal of the network with a program that "
            "can be metered. Correct it or drop the gate."
        )
    unknown = set(gate.links) - {link.index for link in city.gate_links(gate)}
    if unknown or not any(plan.serves(gate.links) for plan in plans):
        raise InputError(
            f"{where}: links: {gate.links} are not all road links to which the signal gives green. "
            "Correct them."
        )
    green_s = max(plan.lead_green_s(gate.links) for plan in plans)
    if gate.max_green_s > green_s:
        raise InputError(
            f"{where}: max_green_s ({gate.max_green_s:g}) is more than the {green_s:g} s that the "
            "signal's plan gives. Lower it, or lengthen the stage in the plan."
        )
