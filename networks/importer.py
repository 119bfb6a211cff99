"""From a user's SUMO configuration and the outlines of its regions to a scenario."""

import math
import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from controllers.settings import ControlSettings
from networks.demand.turn_flows import Turns, count_turns
from networks.regions.borders import settle_borders
from networks.regions.gate_finder import (
    INSIDE_M,
    PROGRAM_FAULTS,
    UPSTREAM_M,
    Perimeter,
    Ungated,
    find_perimeters,
)
from networks.regions.gate_storage import (
    better_outline,
    doubts,
    gate_room,
    inside_share,
    write_rooms,
)
from networks.regions.outline_file import read_outlines, read_region
from networks.scenario import MAX_DURATION_S, DetectorSettings, Region, Scenario, Simulation
from networks.scenario_file import FILE_NAME, write_scenario
from networks.signals.plans import milliseconds
from networks.signals.schedules import Signal, read_signals
from networks.sumo_files.config_copy import INPUTS, copy_config
from networks.sumo_files.road_network import Network, read_network
from networks.sumo_files.sumocfg import Options, begin_time, time_option, write_options
from sumogate_base.errors import InputError

CONFIG, BETTER_REGION, GATE_STORAGE = "city.sumocfg", "better-region.txt", "gate-storage.csv"
SUMO_DEFAULT_SEED = 23423
_OPEN_ENDED_S = 2 * 86400
Area = Path | Sequence[float] | set[str]  # a region file, a rectangle, or the edges themselves


@dataclass(frozen=True)
class Copy:
    """A user's configuration as a scenario that has no region yet."""

    scenario: Scenario
    options: Options
    originals: dict[str, Path]  # by the name of its copy
    begin_s: float


def copy_city(config: Path, folder: Path) -> Copy:
    """Copy `config` and all that it reads to `folder`."""
    options, originals = copy_config(config, folder)
    begin_s = begin_time(options, folder, config)
    simulation = _simulation(options, begin_s, config)
    step_ms = milliseconds(time_option(options, "step-length", 1.0, config))
    options.pop("seed", None)  # scenario.toml holds it
    write_options(options, folder / CONFIG)
    whole_steps_s = math.lcm(step_ms, 1000) // 1000
    scenario = Scenario(
        path=folder / FILE_NAME,
        name=config.resolve().parent.name or config.stem,
        simulation=simulation,
        regions=(Region(()),),
        gates=(),
        control=ControlSettings(
            period_s=whole_steps_s * math.ceil(ControlSettings.period_s / whole_steps_s)
        ),
        detectors=DetectorSettings(),
        demand=None,
    )
    return Copy(scenario, options, originals, begin_s)


def import_city(
    config: Path, areas: Area | Mapping[str, Area], folder: Path, home: Path, separate: bool = False
) -> list[Ungated]:
    """Write the scenario of `config` in `folder`, from where it will move to `home`.

    `areas` gives one region, or several by name. With `separate`, each named outline in a file is a
    region of its own. It returns the entries that have no gate.
    """
    copy = copy_city(config, folder)
    options, originals, begin_s = copy.options, copy.originals, copy.begin_s
    for source in (config.resolve(), *originals.values()):
        if source.parent == home.resolve() or source.is_relative_to(home.resolve() / INPUTS):
            raise InputError(
                f"{home} holds your own {source.name}. Give --out a folder of its own."
            )
    # The originals are read, so that an error names the user's own file.
    network = read_network(originals[options["net-file"].split(",")[0]])
    outlines = _outlines(areas if isinstance(areas, Mapping) else {"": areas}, network, separate)
    several = len(outlines) > 1
    if several:
        outlines = settle_borders(outlines, network)
    signals = read_signals(options, folder, begin_s)
    turns = count_turns(options, folder, network)
    perimeters = find_perimeters(network, signals, outlines, turns)
    for name, perimeter in perimeters.items():
        _check(config, f"region {name}" if several else "the region", perimeter, turns)
    kept = set[str]().union(*(own.region for own in perimeters.values()))
    if moved := len(set[str]().union(*outlines.values()) - kept):
        warnings.warn(
            f"Some gates are at signals just inside the outline. The edges before them ({moved}) "
            "hold their queues, and are not in the region.",
            stacklevel=2,
        )
    _review(network, signals, turns, list(perimeters.values()), folder, home)
    regions = tuple(Region(tuple(sorted(own.region)), name) for name, own in perimeters.items())
    gates = tuple(gate for own in perimeters.values() for gate in own.gates)
    write_scenario(replace(copy.scenario, regions=regions, gates=gates))
    ungated = (entry for own in perimeters.values() for entry in own.ungated)
    return sorted(ungated, key=lambda entry: -entry.inflow_share)


def _outlines(areas: Mapping[str, Area], network: Network, separate: bool) -> dict[str, set[str]]:
    outlines: dict[str, set[str]] = {}
    for name, area in areas.items():
        found = read_outlines(area, network) if separate and isinstance(area, Path) else {}
        if len(found) < 2:
            found = {name: area if isinstance(area, set) else read_region(area, network)}
        for twice in found.keys() & outlines.keys():
            raise InputError(f"--region: two regions are called {twice!r}. Name each its own.")
        outlines |= found
    return outlines


def _why_no_gate(ungated: list[Ungated]) -> str:
    """The reasons of a region's `ungated` entries, and the cure."""
    redraw = (
        f"Draw its boundary across roads, at most {UPSTREAM_M:g} m after or {INSIDE_M:g} m before "
        "a signal."
    )
    if not ungated:
        return f"no road enters it. {redraw}"
    reasons = Counter(entry.reason for entry in ungated).most_common(3)
    listed = "; ".join(f"at {count}, {reason}" for reason, count in reasons)
    by_program = any(reason.startswith(PROGRAM_FAULTS) for reason, _ in reasons)
    cure = "Change those signals' programs, or choose another region." if by_program else redraw
    return f"none of its {len(ungated)} entries can be metered: {listed}. {cure}"


def _check(config: Path, title: str, perimeter: Perimeter, turns: Turns) -> None:
    """Refuse the region called `title` if it has no gate, and warn of traffic that starts in it."""
    if not perimeter.gates:
        raise InputError(f"{config}: {title} has no gate: {_why_no_gate(perimeter.ungated)}")
    region = perimeter.region
    if inside := inside_share(turns, region):
        warnings.warn(
            f"{100 * inside:.0f} % of {title}'s traffic starts inside it, "
            "where no gate can hold it. Shares of the inflow refer to the rest.",
            stacklevel=2,
        )


def _review(
    network: Network,
    signals: dict[str, Signal],
    turns: Turns,
    perimeters: list[Perimeter],
    folder: Path,
    home: Path,
) -> None:
    rooms = [gate_room(network, turns, gate) for own in perimeters for gate in own.gates]
    write_rooms(network, rooms, folder / GATE_STORAGE)
    lines = doubts(network, rooms)
    # With several regions, a wider outline would be at a neighbour's expense.
    improvable = lines and len(perimeters) == 1
    if improvable and (better := better_outline(network, signals, turns, perimeters[0])):
        (folder / BETTER_REGION).write_text("\n".join(sorted(better[0])) + "\n", "utf-8")
        lines.append(f'{better[1]} To use it, import again with --region "{home / BETTER_REGION}".')
    elif improvable:
        lines.append(
            "No outline up to 450 m further out or 200 m further in does much better. A better one "
            "would cross those roads just after a signal with a long approach."
        )
    for line in lines:
        warnings.warn(line, stacklevel=2)


def _simulation(options: Options, begin_s: float, config: Path) -> Simulation:
    end_s = time_option(options, "end", -1.0, config)
    duration_s = math.ceil(end_s - begin_s) if end_s >= 0 else _OPEN_ENDED_S
    if duration_s <= 0:
        raise InputError(f"{config}: end must be after the begin, {begin_s:g} s. Correct it.")
    try:
        seed = int(options.get("seed", SUMO_DEFAULT_SEED))
    except ValueError:
        raise InputError(f"{config}: seed is no whole number. Correct it.") from None
    return Simulation(CONFIG, min(duration_s, MAX_DURATION_S), seed)
