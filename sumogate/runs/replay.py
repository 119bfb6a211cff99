"""Stored runs on the map, with a time slider."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from bridge.records.edge_counts import Streets
from networks.scenario import Gate, Region
from networks.sumo_files.road_network import read_network
from sumogate.reports.page import Page
from sumogate.reports.street_map import DENSITY, StreetMap
from sumogate.runs.result_files import FORMAT, LAYOUT, STREETS, RunResult, by_region
from sumogate_base.errors import InputError
from sumogate_base.files import read_json
from sumogate_base.units import Array

_MAX_CELLS = 4_000_000  # edges times frames, over all runs; each takes a byte and a third


def add_replay(page: Page, runs: Mapping[str, RunResult]) -> None:
    """Of `runs` on one network, by title. The first two are shown side by side at first."""
    try:
        street_map = _replay(runs)
    except (InputError, OSError) as error:
        page.note(f"There is no replay, since a run lacks its files for one: {error}")
        return
    page.street_map(street_map)
    page.note(
        "Streets show true densities, and gates their true queues and the greens shown. The point "
        "on the NFD is what the detectors measured. A dashed line is a queue that waits to enter "
        "the map, drawn to scale as if its road went straight on."
    )


def _replay(runs: Mapping[str, RunResult]) -> StreetMap:
    first = next(iter(runs.values()))
    layout = read_json(first.folder / LAYOUT, FORMAT, "Run it again.")
    network = read_network(first.folder / layout["network"])
    street_map = StreetMap(network, DENSITY, first.summary["begin_s"])
    parts = [Region(tuple(own["edges"]), own["name"]) for own in layout.get("regions", ())]
    street_map.add_region(layout["region"], [Gate(**own) for own in layout["gates"]], parts=parts)
    cells, tops = 0, [(1.0, 1.0)]
    for shown, (title, run) in enumerate(runs.items()):
        streets = Streets.load(run.folder / STREETS)
        cells += streets.vehicles.size
        if streets.edges != tuple(network.edges):
            raise InputError(f"{run.folder}: its network has changed. Run it again.")
        if shown >= 2 and cells > _MAX_CELLS:
            break
        series = _series(run)
        for own in series["regions"]:
            tops += [*own["curve"], *zip(own["n"], own["flow"], strict=True)]
        street_map.add_density(streets, title, series)
        if not shown:
            street_map.start_s = streets.frame_s * int(streets.vehicles.sum(axis=1).argmax())
    street_map.extras["nfd_limits"] = list(map(_round_up, np.nanmax(np.array(tops, float), axis=0)))
    return street_map


def _round_up(value: float) -> float:
    step = 2 * 10.0 ** math.floor(math.log10(value) - 1)
    return step * math.ceil(1.03 * value / step)


def _whole(values: Array) -> list[Any]:
    """With None for NaN, which JSON lacks."""
    cells = np.nan_to_num(values).round().astype(int).astype(object)
    cells[~np.isfinite(values)] = None
    return list(cells.tolist())


def _series(run: RunResult) -> dict[str, Any]:
    layout, settings = (
        read_json(run.folder / LAYOUT, FORMAT, "Run it again."),
        run.summary["settings"],
    )
    region, gates, count = run.region, run.gates, len(layout["gates"])
    queues, greens = (
        gates[name].to_numpy(float).reshape(len(region), count)
        for name in ("queue_true", "green_shown_s")
    )
    planned = [gate["max_green_s"] for gate in layout["gates"]]
    curves = [own["nfd"] for own in layout.get("regions", [layout])]
    return {
        "regions": [
            {
                "name": figures["region"],
                "n": _whole(rows["n_estimated"].fillna(rows["n_true"]).to_numpy(float)),
                "flow": _whole(
                    rows["circulating_flow"].where(rows["n_estimated"].notna()).to_numpy(float)
                ),
                "curve": curve,
                "set_point": figures["set_point"],
            }
            for (figures, rows), curve in zip(by_region(run), curves, strict=True)
        ],
        "queues": _whole(queues),
        "greens": _whole(greens),
        "storage": [gate["storage_veh"] for gate in layout["gates"]],
        "most_green": planned,
        "period_s": settings["period_s"],
    }
