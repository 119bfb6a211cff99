"""What `sumogate map` made and found, in words and on a page."""

import math
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from networks.generators.morning_peak import INBOUND, LEVEL_S, OUTBOUND, RAMP_S, THROUGH
from networks.sumo_files.street_names import with_id
from sumogate.mapping.count_fit import GOOD_GEH, GOOD_SHARE
from sumogate.mapping.draft import STUCK_S, Draft
from sumogate.mapping.peak_size import GRIDLOCKED, WINDOW, Trial
from sumogate.reports.canvas import BLUE, GREEN, GREY, INK, ORANGE, RED, chart, legend, panels
from sumogate.reports.page import Page
from sumogate_base.enumerations import first_few


def answer(found: dict[str, Any]) -> list[str]:
    """Sentences on the network, the demand and the drain check in `map.json`, which is `found`."""
    network = (
        f"{found['lane_km']:,.0f} km of lanes and {found['signals']:,} "
        f"signal{'s' * (found['signals'] != 1)}. Traffic keeps {found['side']}, "
        f"{found['side_reason']}."
    )
    return [network, _fit(found) if "counts" in found else _peak(found), *_drain(found)]


def _peak(found: dict[str, Any]) -> str:
    text = f"A morning peak of {found['peak_veh_h']:,.0f} veh/h, with {found['trips']:,} trips"
    trials = {own["veh_h"]: Trial(**own) for own in found["trials"]}
    if (trial := trials.get(found["peak_veh_h"])) is None:
        return f"{text}."
    if trial.empty_at_s is None:
        return f"{text}, is the lightest tried, and {_fault(trial)}. Give a lower --demand."
    effect = (
        f"the centre, which slows to {100 * trial.centre_speed:.0f} % of its speed in light "
        f"traffic. The city is empty after {trial.empty_at_s / 60:.0f} minutes."
    )
    if trial.overloaded:
        return f"{text}, just overloads {effect}"
    if heavier := min((own for own in trials if own > trial.veh_h), default=0):
        return f"{text}, does not overload {effect} At {heavier:,} veh/h {_fault(trials[heavier])}."
    return f"{text}, does not overload {effect} Try a higher --demand."


def _fault(trial: Trial) -> str:
    if trial.centre_speed < GRIDLOCKED:
        return "the centre jams"
    return "the roads into the centre jam" if trial.jammed else "the city does not empty in time"


def _fit(found: dict[str, Any]) -> str:
    share = found["geh_good_share"]
    text = (
        f"{found['trips']:,} trips are fitted to {found['counts']:,} counts. In a run, "
        f"{math.floor(100 * share + 1e-9)} % of the counts have a GEH under {GOOD_GEH}"
    )
    if share >= GOOD_SHARE:
        return f"{text}, which meets the usual standard of {100 * GOOD_SHARE:.0f} %."
    cause = (
        "The routes fit, but these streets and plans do not carry them."
        if found["geh_good_share_of_routes"] >= GOOD_SHARE
        else "No set of routes matches them: check their places and directions."
    )
    return f"{text}, short of the usual {100 * GOOD_SHARE:.0f} %. {cause}"


def _place(lock: dict[str, Any]) -> str:
    return with_id(lock["name"], lock["junction"])


def _listed(locks: list[dict[str, Any]]) -> str:
    return first_few([_place(lock) for lock in locks])


def _drain(found: dict[str, Any]) -> list[str]:
    lines = [f"Locked, and now mended: {_listed(found['mended'])}."] if found["mended"] else []
    if found["locks"]:
        lines.append(
            f"Locks even in light traffic: {_listed(found['locks'])}. Mend that in netedit, or "
            "leave it out of the area, before you trust a result."
        )
    if left := found["light_trips_left"]:
        lines.append(f"The city does not drain: {left:,} trips of light traffic never ended.")
    elif not found["locks"]:
        lines.append("In light traffic the city drains, and no junction locks.")
    return lines


def write_map_page(found: dict[str, Any], draft: Draft, folder: Path) -> None:
    """In `folder`, for the network of `draft` and what was `found`."""
    page = Page(folder, f"The city made from {found['source']}", found["provenance"])
    page.lead(found["answer"])
    page.figure("map", _city_chart(found, draft), "The streets that were built.")
    if junctions := [*found["locks"], *found["mended"]]:
        page.heading("Junctions that locked")
        page.text(
            f"At {found['light_veh_h']:,} veh/h, vehicles stood here for {STUCK_S // 60} minutes."
        )
        rows = [
            [
                str(number),
                _place(lock),
                ", ".join(map(str, lock["lon_lat"] or ["–"])),
                str(lock["vehicles"]),
                "still locks" if lock in found["locks"] else "mended",
            ]
            for number, lock in enumerate(junctions, 1)
        ]
        page.table([["", "where", "longitude, latitude", "vehicles", "now"], *rows], words=True)
    page.heading("The demand")
    (_add_fit if "counts" in found else _add_peak)(page, found)
    page.write()


def _add_peak(page: Page, found: dict[str, Any]) -> None:
    page.text(
        f"It rises for {RAMP_S / 60:g} minutes, stays for {LEVEL_S / 60:g} and falls for "
        f"{RAMP_S / 60:g}. Of the trips, {100 * INBOUND:g} % go from the map's edge to the centre, "
        f"{100 * THROUGH:g} % cross the map, and {100 * OUTBOUND:g} % leave the centre. "
        "Drivers reroute around jams."
    )
    if trials := [Trial(**own) for own in found["trials"]]:
        rows = [
            [
                f"{own.veh_h:,}",
                *(f"{100 * share:.0f} %" for share in (own.centre_speed, own.map_speed)),
                f"{own.teleports:,}",
                f"empty after {own.empty_at_s / 60:.0f} min" if own.empty_at_s else _fault(own),
            ]
            for own in trials
        ]
        speeds = ["speed in the centre", "speed of all traffic"]
        page.table([["peak tried (veh/h)", *speeds, "teleports", "outcome"], *rows])
        page.note(
            f"Speeds are those of the slowest {WINDOW} minutes, against light traffic. Under a "
            "half is an overload. A trial ends early once it jams."
        )


def _add_fit(page: Page, found: dict[str, Any]) -> None:
    page.text(
        "SUMO's routeSampler chose routes that match the counts, and drivers keep to them. Streets "
        "that no counted trip uses stay empty. count-fit.csv has every count; these fit worst."
    )
    rows = [
        [
            own["place"],
            own["time"],
            *(f"{own[k]:,.0f}" for k in ("counted", "run")),
            f"{own['geh']:.1f}",
        ]
        for own in found["worst_counts"]
    ]
    page.table([["place", "from", "counted", "in the run", "GEH"], *rows])
    page.note("GEH is the square root of 2 (m − c)² / (m + c), for flows m and c in veh/h.")


@chart
def _city_chart(found: dict[str, Any], draft: Draft) -> Figure:
    network, ends = draft.network, draft.trip_ends
    size = np.ptp([point for edge in network.edges.values() for point in edge.shape], axis=0) + 100
    figure, (axes,) = panels(height_in=float(np.clip(8 * size[1] / size[0], 4, 7.5)))
    counted = "counts" in found
    marked = (found["counted_edges"], "counted") if counted else (ends.centre_edges, "centre")
    for (names, label), colour, width in (
        ((network.edges, "streets"), GREY, 0.8),
        (marked, BLUE, 1.5),
    ):
        shapes = [network.edges[name].shape for name in names]
        axes.add_collection(LineCollection(shapes, colors=colour, linewidths=width, label=label))
    lit = {network.edges[link.source].end for link in network.links if link.signal}
    signals = np.array([network.junctions[name] for name in sorted(lit)])
    axes.scatter(signals[:, 0], signals[:, 1], s=5, color=INK, zorder=3, label="signal")
    if not counted and (entries := np.flatnonzero(ends.entries)).size:
        starts = np.array([network.edges[ends.edges[at]].shape[0] for at in entries])
        axes.scatter(
            starts[:, 0], starts[:, 1], 18 * ends.entries[entries], color=ORANGE, label="road in"
        )
    number = 0
    for key, colour, label in (("locks", RED, "locks"), ("mended", GREEN, "mended")):
        for lock in found[key]:
            number += 1
            axes.plot(*lock["place"], "o", color=colour, mfc="none", ms=16, mew=2, label=label)
            axes.annotate(
                str(number),
                lock["place"],
                (9, 9),
                textcoords="offset points",
                color=colour,
                weight="bold",
            )
    axes.set(xlabel="x (m)", ylabel="y (m)", aspect="equal")
    legend(figure, 6)
    return figure
