"""From a user's SUMO configuration and an outline to a scenario."""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from controllers.settings import ControlSettings
from networks.demand.turn_flows import Turns, count_turns
from networks.regions.gate_finder import INSIDE_M, UPSTREAM_M, Perimeter, Ungated, find_gates
from networks.regions.gate_storage import (
    better_outline,
    doubts,
    gate_room,
    inside_share,
    write_rooms,
)
from networks.regions.outline_file import read_region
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
        region=Region(()),
        gates=(),
        control=ControlSettings(
            period_s=whole_steps_s * math.ceil(ControlSettings.period_s / whole_steps_s)
        ),
        detectors=DetectorSettings(),
        demand=None,
    )
    return Copy(scenario, options, originals, begin_s)


def import_city(
    config: Path, area: Path | Sequence[float] | set[str], folder: Path, home: Path
) -> list[Ungated]:
    """Write the scenario of `config` in `folder`, from where it will move to `home`.

    The `area` is a region file, a rectangle, or the edges themselves.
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
    outline = area if isinstance(area, set) else read_region(area, network)
    signals = read_signals(options, folder, begin_s)
    turns = count_turns(options, folder, network)
    perimeter = find_gates(network, signals, outline, turns)
    if not perimeter.gates:
        problem = f"none of its {len(perimeter.ungated)} entries can be metered"
        raise InputError(
            f"{config}: the region has no gate: "
            f"{problem if perimeter.ungated else 'no road enters it'}. "
            f"Draw its boundary across roads, at most {UPSTREAM_M:g} m after or {INSIDE_M:g} m "
            "before a signal."
        )
    region = perimeter.region
    if inside := inside_share(turns, region):
        warnings.warn(
            f"{100 * inside:.0f} % of the region's traffic starts inside it, "
            "where no gate can hold it. Shares of the inflow refer to the rest.",
            stacklevel=2,
        )
    if moved := len(outline - perimeter.region):
        warnings.warn(
            f"Some gates are at signals just inside the outline. The edges before them ({moved}) "
            "hold their queues, and are not in the region.",
            stacklevel=2,
        )
    _review(network, signals, turns, perimeter, folder, home)
    edges = Region(tuple(sorted(region)))
    write_scenario(replace(copy.scenario, region=edges, gates=tuple(perimeter.gates)))
    return perimeter.ungated


def _review(
    network: Network,
    signals: dict[str, Signal],
    turns: Turns,
    perimeter: Perimeter,
    folder: Path,
    home: Path,
) -> None:
    rooms = [gate_room(network, turns, gate) for gate in perimeter.gates]
    write_rooms(network, rooms, folder / GATE_STORAGE)
    lines = doubts(network, rooms)
    if lines and (better := better_outline(network, signals, turns, perimeter)):
        (folder / BETTER_REGION).write_text("\n".join(sorted(better[0])) + "\n", "utf-8")
        lines.append(f'{better[1]} To use it, import again with --region "{home / BETTER_REGION}".')
    elif lines:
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
