"""The size and demand of a generated grid, and the presets."""

from dataclasses import asdict, dataclass
from pathlib import Path

from networks.scenario import MAX_DURATION_S, MAX_SEED
from sumogate_base.errors import InputError
from sumogate_base.settings import canonical, parse, setting
from sumogate_base.toml_files import read_toml


@dataclass(frozen=True)
class GridSpec:
    columns: int = setting(4, "Junctions from west to east.", 2, 100)
    rows: int = setting(4, "Junctions from south to north.", 2, 100)
    min_block_m: float = setting(140.0, "Shortest block.", 60, 2000)
    max_block_m: float = setting(260.0, "Longest block.", 60, 2000)
    lanes: int = setting(1, "Lanes each way in the region.", 1, 3)
    gates: int = setting(15, "Number of gates.", 1, 400)
    storage_veh: float = setting(900.0, "Vehicles that all gates hold together.", 10, 1e5)
    max_offset_s: int = setting(0, "Signal offsets are drawn from zero to this.", 0, 90)
    gate_veh_h: float = setting(360.0, "Mean peak demand of a gate.", 0, 5000)
    gate_spread: float = setting(0.25, "Gates' demands differ by up to this share.", 0, 1)
    inside_veh_h: float = setting(750.0, "Peak rate of trips that start inside.", 0, 1e5)
    end_inside_share: float = setting(0.7, "Share of all trips that end inside.", 0, 1)
    ramp_s: float = setting(540.0, "Demand rises for this long, and falls for as long.", 0, 86400)
    peak_s: float = setting(1260.0, "Time at the peak rate.", 0, MAX_DURATION_S)
    surround: int = setting(
        0, "Rings of streets around the centre, which gate queues block.", 0, 20
    )
    outer_block_m: float = setting(400.0, "With a surround: its blocks.", 100, 2000)
    through_veh_h: float = setting(0.0, "With a surround: peak rate of trips past it.", 0, 1e5)
    centres: int = setting(1, "Such grids from west to east, each a region of its own.", 1, 20)
    gap_m: float = setting(300.0, "With several centres: the roads between two.", 60, 2000)
    lag_s: float = setting(1200.0, "With several: each one's peak comes this much later.", 0, 86400)
    crossing_share: float = setting(0.25, "With several: trips bound for another centre.", 0, 1)
    rerouting_share: float = setting(1.0, "Drivers who may change their route on the way.", 0, 1)
    duration_s: int = setting(5400, "Longest run.", 1, MAX_DURATION_S)
    seed: int = setting(1, "Decides block lengths, offsets and the gates' demands.", 0, MAX_SEED)


PRESETS = {
    "small": GridSpec(),
    "downtown": GridSpec(
        columns=11,
        rows=10,
        min_block_m=160,
        max_block_m=300,
        storage_veh=2000,
        gate_veh_h=700,
        inside_veh_h=6500,
        peak_s=2160,
        duration_s=7200,
    ),
    "twin": GridSpec(
        centres=2, columns=3, rows=3, gates=18, gate_veh_h=350, inside_veh_h=500, duration_s=7200
    ),
    "ring": GridSpec(surround=1, gate_veh_h=340, through_veh_h=2000, rerouting_share=0),
}
_NAMES = ", ".join(PRESETS)


def read_grid_spec(source: str | Path) -> GridSpec:
    """A preset, or a TOML file whose fields replace those of its `preset` (default: small)."""
    if str(source).lower() in PRESETS:
        return PRESETS[str(source).lower()]
    path = Path(source)
    if not path.is_file():
        raise InputError(f"{path}: neither a preset nor a file. Use {_NAMES} or GRID.toml.")
    table = {canonical(key): value for key, value in read_toml(path).items()}
    if list(table) == ["grid"] and isinstance(table["grid"], dict):
        table = {canonical(key): value for key, value in table["grid"].items()}
    preset = str(table.pop("preset", "small")).lower()
    if preset not in PRESETS:
        raise InputError(f"{path}: preset is {preset!r}. Use one of {_NAMES}.")
    spec = parse(GridSpec, asdict(PRESETS[preset]) | table, str(path))
    if spec.min_block_m > spec.max_block_m:
        raise InputError(f"{path}: min_block_m is above max_block_m. Lower min_block_m.")
    if spec.centres > 1 and spec.surround:
        raise InputError(f"{path}: several centres cannot have a surround. Set surround = 0.")
    room = 2 * (spec.centres * spec.columns + spec.rows)
    if spec.gates > room and not spec.surround:
        raise InputError(
            f"{path}: gates is {spec.gates}, and this grid has room for {room}. Lower it."
        )
    return spec
