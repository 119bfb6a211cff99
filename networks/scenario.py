"""A scenario: the SUMO files, the protected regions, their gates and the settings."""

from collections.abc import Mapping
from dataclasses import MISSING, asdict, dataclass, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from controllers.settings import MODES, OUTSIDE, ControlSettings
from sumogate_base.errors import InputError
from sumogate_base.files import anchored
from sumogate_base.settings import canonical, known_keys, parse, setting

MAX_SEED = 2**31 - 1
MAX_DURATION_S = 30 * 86400
OF_A_REGION = ("set_point", "fixed_flow")  # settings that several regions cannot share
VEHICLE_LENGTH_M, VEHICLE_SPACING_M = 5.0, 7.5  # of SUMO's default car, and with its gap in a jam


@dataclass(frozen=True)
class Simulation:
    config: str = setting(MISSING, "SUMO configuration, inside this folder.")
    duration_s: int = setting(
        MISSING, "A run ends when every trip has, or this long after it began.", 1, MAX_DURATION_S
    )
    seed: int = setting(1, "Seed of a run that names none.", 0, MAX_SEED)
    bus_passengers: float = setting(
        0.0, "For person-hours: those in a bus or tram for which the demand has none.", 0, 2000
    )


@dataclass(frozen=True)
class Region:
    edges: tuple[str, ...] = setting(MISSING, "The SUMO edges whose vehicles count towards n.")
    name: str = setting("region", "Name in tables and pictures.")
    set_point: float | None = setting(None, "Accumulation to hold here, in vehicles.", 1, 1e7)
    fixed_flow: float | None = setting(None, "fixed: flow through its gates, in veh/h.", 0, 1e7)


@dataclass(frozen=True)
class Demand:
    """Trapezoidal demand, drawn anew for each seed."""

    entries: tuple[str, ...] = setting((), "Edges outside the region on which trips start.")
    entry_veh_h: tuple[float, ...] = setting((), "Their peak rates, in the same order.", 0, 1e5)
    ramp_s: float = setting(900.0, "Demand rises for this long, and falls for as long.", 0, 86400)
    peak_s: float = setting(1800.0, "Time at the peak rate.", 0, MAX_DURATION_S)
    inside_veh_h: float = setting(0.0, "Peak rate of trips that start in the region.", 0, 1e5)
    end_inside_share: float = setting(0.7, "Share of all trips that end in the region.", 0, 1)


@dataclass(frozen=True)
class DetectorSettings:
    """Shares refer to the region's loops. Noise applies to every detector."""

    equipped_share: float = setting(1.0, "Share of the region's links that have loops.", 0.01, 1)
    placement: str = setting(
        "queues",
        "Which links: where queues came and went in the calibration, its busiest, or random ones.",
        choices=("queues", "busiest", "random"),
    )
    placement_seed: int = setting(1, "Decides the random ones.", 0, MAX_SEED)
    noise: float = setting(0.0, "Standard deviation of a reading's relative error.", 0, 1)
    dead_share: float = setting(0.0, "Share of the loops that always read zero.", 0, 1)
    stuck_share: float = setting(0.0, "Share that freeze at a random time.", 0, 1)
    dropout_share: float = setting(0.0, "Share that stop reporting at a random time.", 0, 1)


@dataclass(frozen=True)
class Gate:
    id: str = setting(MISSING, "Name in tables and pictures.")
    signal: str = setting(MISSING, "ID of the SUMO traffic light.")
    links: tuple[int, ...] = setting(MISSING, "Its link indices that meter this entry.", 0, 9999)
    edges: tuple[str, ...] = setting(MISSING, "Edges that hold the queue, from the stop line back.")
    storage_veh: float = setting(MISSING, "Vehicles that those edges hold.", 0.1, 1e5)
    min_green_s: float = setting(MISSING, "Least green in a cycle.", 1, 3600)
    max_green_s: float = setting(
        MISSING, "Most green in a cycle; no more than the signal's own plan gives.", 1, 3600
    )
    delay_s: float = setting(0.0, "Travel time from the stop line to the region.", 0, 3600)
    into: str | None = setting(
        None, "Among several regions, the one that it leads into. Its edges may lie in another."
    )


@dataclass(frozen=True)
class Scenario:
    path: Path
    name: str
    simulation: Simulation
    regions: tuple[Region, ...]
    gates: tuple[Gate, ...]
    control: ControlSettings
    detectors: DetectorSettings
    demand: Demand | None

    @cached_property
    def region(self) -> Region:
        """All regions together."""
        return Region(tuple(edge for region in self.regions for edge in region.edges))

    @cached_property
    def region_of(self) -> dict[str, int]:
        """The index of the region that each edge belongs to, if it belongs to one."""
        return {edge: index for index, own in enumerate(self.regions) for edge in own.edges}

    @cached_property
    def gates_into(self) -> list[int]:
        """The index of the region that each gate leads into."""
        indices = {region.name: index for index, region in enumerate(self.regions)}
        return [indices[gate.into] if gate.into else 0 for gate in self.gates]

    @cached_property
    def gates_from(self) -> list[int]:
        """The index of the region in which each gate's queue stands, or `OUTSIDE`."""
        return [self.region_of.get(gate.edges[0], OUTSIDE) for gate in self.gates]

    @property
    def sources(self) -> dict[str, int]:
        """`gates_from`, by the gate's ID."""
        return {gate.id: at for gate, at in zip(self.gates, self.gates_from, strict=True)}

    def span(self, region: int) -> slice:
        """Where the gates into the `region` of this index stand among all."""
        first = self.gates_into.index(region)
        return slice(first, first + self.gates_into.count(region))

    def part(self, index: int) -> "Scenario":
        """The region of this `index` and the gates into it, as a scenario of one region."""
        region, gates = self.regions[index], zip(self.gates, self.gates_into, strict=True)
        own = {
            name: getattr(region, name) for name in OF_A_REGION if getattr(region, name) is not None
        }
        return replace(
            self,
            regions=(Region(region.edges, region.name),),
            gates=tuple(replace(gate, into=None) for gate, into in gates if into == index),
            control=replace(self.control, **own),
        )

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def config_path(self) -> Path:
        return self.folder / self.simulation.config

    @property
    def rule_path(self) -> Path | None:
        """Of the user's junction rule, if there is one: in this folder, or the working folder."""
        name = self.control.rule_file
        beside = self.folder / name
        return anchored(beside if beside.is_file() else name) if name else None

    def with_settings(self, changes: Mapping[str, object]) -> "Scenario":
        """A copy with fields of [control] and [detectors] replaced, named with or without table.

        Among several regions, REGION.set_point and REGION.fixed_flow replace those of that region.
        """
        regions, shared = list(self.regions), {}
        indices = {canonical(own.name): at for at, own in enumerate(regions) if len(regions) > 1}
        for key, value in changes.items():
            table, _, name = canonical(key).rpartition(".")
            if table in indices and name in OF_A_REGION:
                own = asdict(regions[indices[table]]) | {name: value}
                regions[indices[table]] = parse(Region, own, f"setting of {table}")
            elif table in indices:
                raise InputError(
                    f"setting: {key}: a region has only its own {' and '.join(OF_A_REGION)}. "
                    f"Give {name} for all."
                )
            else:
                shared[key] = value
        tables: dict[str, Any] = {"control": self.control, "detectors": self.detectors}
        owner = {field.name: name for name, table in tables.items() for field in fields(table)}
        values = {name: asdict(table) for name, table in tables.items()}
        bare = {canonical(key).rpartition(".")[2]: value for key, value in shared.items()}
        for key, value in known_keys(bare, owner, "setting").items():
            values[owner[key]][key] = value
        changed = replace(
            self,
            regions=tuple(regions),
            control=parse(ControlSettings, values["control"], "setting"),
            detectors=parse(DetectorSettings, values["detectors"], "setting"),
        )
        changed.check_settings("setting")
        return changed

    def open_gates(self) -> set[str]:
        """The IDs of those that no controller holds. One with a space in it needs + around it."""
        known, parts = {gate.id for gate in self.gates}, self.control.open_gates.split("+")
        words = (part.replace(",", " ").split() for part in parts if part.strip() not in known)
        return known.intersection(map(str.strip, parts)).union(*words)

    def check_settings(self, where: str) -> None:
        for name in sorted(self.open_gates() - {gate.id for gate in self.gates}):
            raise InputError(f"{where}: open_gates: there is no gate {name!r}. Correct it.")
        for name in OF_A_REGION if len(self.regions) > 1 else ():
            if getattr(self.control, name) is not None:
                raise InputError(
                    f"{where}: each of several regions has its own {name}. Put it in its "
                    f"[[region]] table, or give --set {self.regions[0].name}.{name}=N."
                )
        faults = self.detectors
        if faults.dead_share + faults.stuck_share + faults.dropout_share > 1 + 1e-9:
            raise InputError(
                f"{where}: dead_share, stuck_share and dropout_share add up to more than 1. "
                "Lower one."
            )
        control = self.control
        own = control.rule_file.lower().endswith(".py") and control.mode.isidentifier()
        if not (own or any(map(control.runs, MODES))):
            raise InputError(
                f"{where}: signals is {control.signals!r}. Use one of {', '.join(MODES)}, or "
                "FILE.py:Class."
            )
        if control.min_stage_s > control.max_stage_s:
            raise InputError(f"{where}: min_stage_s is above max_stage_s. Lower min_stage_s.")
        if self.control.pi_off > self.control.pi_on:
            raise InputError(f"{where}: pi_off is above pi_on. Lower pi_off.")
