"""The report of an advice."""

from pathlib import Path
from typing import Any

from controllers.perimeter.registry import NONE
from networks.city import City
from sumogate.advising.effects import NOTICED_S
from sumogate.reports.page import Page
from sumogate.reports.street_map import StreetMap, change_scale
from sumogate_base.units import Array


def write_advice_page(
    advice: dict[str, Any], city: City, changes: Array | None, folder: Path
) -> Path:
    """In `folder`, for the `advice` on a `city`, with the `changes` of time spent on each edge."""
    at = f" at {advice['scale']:g} times its demand" * (advice["scale"] != 1)
    page, found = Page(folder, f"Advice for {advice['scenario']}{at}"), advice["confirmation"]
    page.lead(advice["answer"])
    page.command(advice["command"])
    for note in (own for own in advice["notes"] if own not in advice["answer"]):
        page.text(note)
    if found and changes is not None:
        page.heading("Who gains and who loses")
        if advice["controller"] == NONE:
            page.text(f"These are the effects of {found['controller']}, which is not advised.")
        street_map = StreetMap(city.network, change_scale(changes), close_up=False)
        street_map.add_layer(changes[None])
        gated = not found["controller"].startswith(NONE)
        if gated:
            street_map.add_region(city.region, city.scenario.gates)
        page.street_map(street_map)
        page.note(
            "Means over the confirmation. Waiting to get in counts for a trip's first street."
        )
        page.table(_groups(advice["trips"]))
        page.heading("The confirmation")
        page.table(_seeds(found))
        page.note(
            "Every run is drained. The typical saving is the geometric mean over the seeds. "
            "confirmation/report.html has these runs in detail."
        )
    page.heading("The search")
    rows = [
        [
            own["controller"],
            "; ".join(f"{tts:,.1f}" for tts in own["tts_veh_h"]),
            f"{own['change_percent']:+.1f} %",
        ]
        for own in advice["search"]
    ]
    page.table([["choice", "TTS by seed (veh·h)", "against none, on its seeds"], *rows])
    page.note(
        f"{advice['runs']} runs in all, besides any calibration. The search drops a choice after "
        "a seed or two, so its figures only rank. Quote those of the confirmation."
    )
    return page.write()


def _groups(groups: list[dict[str, Any]]) -> list[list[str]]:
    noticed = f"by {NOTICED_S:g} s or more"
    header = [
        "",
        "trips",
        "as it is (s)",
        "controlled (s)",
        f"faster {noticed}",
        f"slower {noticed}",
    ]
    return [header] + [
        [
            own["trips"],
            *(f"{own[key]:,.0f}" for key in ("count", "none_s", "controlled_s")),
            *(f"{100 * own[key]:.0f} %" for key in ("faster_share", "slower_share")),
        ]
        for own in groups
    ]


def _seeds(found: dict[str, Any]) -> list[list[str]]:
    rows = zip(found["seeds"], found["none_tts_veh_h"], found["tts_veh_h"], strict=True)
    return [["seed", "none (veh·h)", f"{found['controller']} (veh·h)", "change"]] + [
        [str(seed), f"{before:,.1f}", f"{after:,.1f}", f"{100 * (after / before - 1):+.1f} %"]
        for seed, before, after in rows
        if before
    ]
