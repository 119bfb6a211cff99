"""The report of an advice."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from controllers.perimeter.registry import NONE
from networks.city import City
from sumogate.advising.choices import junctions_of
from sumogate.advising.effects import NOTICED_S
from sumogate.reports.page import Page
from sumogate.reports.street_map import StreetMap, change_scale
from sumogate.runs.replay import add_replay
from sumogate.runs.result_files import RunResult
from sumogate_base.units import Array


def write_advice_page(
    advice: dict[str, Any],
    city: City,
    changes: Array | None,
    replayed: Mapping[str, RunResult],
    folder: Path,
) -> Path:
    """Write `report.html`.

    Args:
        advice: The contents of `advice.json`.
        city: The one on which its controller runs.
        changes: Of the time spent on each edge, if some seed has two whole runs.
        replayed: A run of `none` and one of the best choice, by controller, or nothing.
        folder: Where to write.
    """
    at = f" at {advice['scale']:g} times its demand" * (advice["scale"] != 1)
    page = Page(folder, f"Advice for {advice['name']}{at}", advice["provenance"])
    found = advice["confirmation"]
    page.lead(advice["answer"])
    page.command(advice["command"])
    for note in (own for own in advice["notes"] if own not in advice["answer"]):
        page.text(note)
    if found:
        page.heading("Replay")
        if advice["controller"] == NONE:
            page.text(f"What follows is of {found['controller']}, which is not advised.")
        seed = found["seeds"][0]
        add_replay(page, {f"{label}, seed {seed}": run for label, run in replayed.items()})
    if found and changes is not None:
        page.heading("Who gains and who loses")
        street_map = StreetMap(city.network, change_scale(changes), close_up=False)
        street_map.add_layer(changes[None])
        if not found["controller"].startswith(NONE):
            street_map.add_region(city.region, city.scenario.gates)
        page.street_map(street_map)
        whole = "the confirmation"
        if any(found["is_bound"] + found["none_is_bound"]):
            whole = "the seeds on which neither run was ended early, which are the milder ones"
        page.note(f"Means over {whole}. Waiting to get in counts for a trip's first street.")
        page.table(_groups(advice["trips"]))
    if found:
        page.heading("The confirmation")
        page.table(_seeds(found, NONE))
        if added := advice["against_junctions_alone"]:
            page.table(_seeds(added, junctions_of(added["controller"])))
        page.note(
            "Every run is drained. One marked > was ended early, far behind or gridlocked. The "
            "typical saving is the geometric mean over the seeds. Its interval takes the seeds to "
            "scatter normally, and so knows nothing of a rare jam; the limit on jams holds with "
            "95 % confidence. confirmation/report.html has these runs in detail."
        )
    _add_search(page, advice)
    return page.write()


def _tts(value: float, is_bound: bool) -> str:
    return f"{'> ' * is_bound}{value:,.1f}"


def _add_search(page: Page, advice: dict[str, Any]) -> None:
    page.heading("The search")
    rows = [
        [
            own["controller"],
            "; ".join(map(_tts, own["tts_veh_h"], own["is_bound"])),
            "" if own["change_percent"] is None else f"{own['change_percent']:+.1f} %",
        ]
        for own in advice["search"]
    ]
    page.table([["choice", "TTS by seed (veh·h)", "against none, on its seeds"], *rows])
    page.note(
        f"{advice['runs']} runs in all, besides any survey, pilot or calibration. One marked > was "
        "ended once it could no longer win, or had gridlocked. The search has few seeds, so its "
        "figures only rank. Quote those of the confirmation."
    )
    if advice["pilots"]:
        page.heading("Does holding traffic pay?", 3)
        header = ["region", "edges", "gates", "signals", "held at (veh)"]
        rows = [[*header, "TTS, gates open (veh·h)", "TTS, held (veh·h)"]]
        for pilot in advice["pilots"]:
            region = advice["regions"][pilot["region"] - 1]
            rows.append(
                [
                    f"{pilot['region']}{', chosen' * region['chosen']}",
                    *(f"{region[key]:,}" for key in ("edges", "gates")),
                    pilot["signals"],
                    f"{pilot['held_at_veh']:,.0f}",
                    _tts(pilot["ungated_tts_veh_h"], pilot["ungated_is_bound"]),
                    _tts(pilot["tts_veh_h"], pilot["is_bound"]),
                ]
            )
        page.table(rows)
        page.note(
            "A pilot is one run that holds the gates by a simple rule, on the true number of "
            "vehicles. It only decides where gating is worth a calibration."
        )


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


def _seeds(found: dict[str, Any], baseline: str) -> list[list[str]]:
    rows = [["seed", f"{baseline} (veh·h)", f"{found['controller']} (veh·h)", "change"]]
    keys = ("seeds", "none_tts_veh_h", "none_is_bound", "tts_veh_h", "is_bound")
    for seed, before, ended, after, jammed in zip(*(found[key] for key in keys), strict=True):
        change = f"{100 * (after / max(before, 1e-9) - 1):+.1f} %"
        change += " or better" * ended + " or worse" * jammed
        rows.append(
            [str(seed), _tts(before, ended), _tts(after, jammed), change * (not (ended and jammed))]
        )
    return rows
