"""The files and the report of a survey."""

import xml.etree.ElementTree as ET
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from calibration.nfd_fit import NfdFit, loading
from networks.scenario import Region
from networks.sumo_files.street_names import with_id
from sumogate.reports.canvas import BLUE, GREY, ORANGE, RED, chart, legend, panels
from sumogate.reports.glossary import GATING
from sumogate.reports.nfd_charts import draw_cubic
from sumogate.reports.page import Page
from sumogate.reports.street_map import DENSITY, StreetMap
from sumogate.surveying.congestion import JAM_FILL, JAM_SPEED
from sumogate.surveying.findings import SPLIT_FILE, Findings
from sumogate.surveying.wording import answer, clock, outlook
from sumogate_base.files import write_json, write_text
from sumogate_base.xml_files import add, write_xml

SURVEY = "survey.json"


def store_survey(
    findings: Findings, folder: Path, next_command: str, split_command: str = ""
) -> None:
    """Write the `findings` to `folder`.

    The report shows any `next_command` if there is a region, and any `split_command` with a split.
    """
    data = findings.data
    data["answer"] = answer(data)
    folder.mkdir(parents=True, exist_ok=True)
    write_json(folder / SURVEY, data)
    for region, proposal in zip(data["regions"], findings.proposals, strict=True):
        write_text(folder / region["file"], "".join(f"edge:{name}\n" for name in proposal.edges))
    if findings.split:
        zones = ET.Element("additional")
        for part in findings.split:
            add(zones, "taz", {"id": part.name, "edges": " ".join(part.edges)})
        write_xml(zones, folder / SPLIT_FILE)
    _write_page(findings, folder, next_command, split_command)


def _write_page(findings: Findings, folder: Path, next_command: str, split_command: str) -> Path:
    survey = findings.data
    page = Page(folder, f"Survey of {survey['name']}", survey["provenance"])
    page.lead(answer(survey))
    if survey["regions"] and next_command:
        page.command(next_command)
    page.street_map(_street_map(findings))
    if not survey["trips"]:
        return page.write()
    page.note(
        f"One run under the city's own signals, seed {survey['seed']}: {survey['trips']:,} trips, "
        f"{survey['trips_unfinished']:,} of them unfinished, and {survey['teleports']:,} teleports."
    )
    page.terms(GATING)
    page.heading("When and where")
    caption = (
        f"A street is jammed when it is over {100 * JAM_FILL:.0f} % full, at under "
        f"{100 * JAM_SPEED:.0f} % of its speed limit."
    )
    page.figure("vehicles", _vehicles_chart(findings), caption)
    if survey["bottlenecks"]:
        header = ["bottleneck", "signal", "delay in its queue (veh·h)", "of the delay on the road"]
        rows = [
            [
                with_id(own["street"], own["junction"]),
                "yes" if own["signal"] else "no",
                f"{own['delay_veh_h']:,.1f}",
                _percent(own["delay_share"]),
            ]
            for own in survey["bottlenecks"]
        ]
        page.table([header, *rows], words=True)
    if survey["regions"]:
        page.heading("Regions")
        page.table(_overview(survey["regions"]))
        page.note(
            "The first region is likely to gain most from gating. Evenness is 100 % where all "
            "streets are equally full at the worst time."
        )
    for number, (region, fit) in enumerate(zip(survey["regions"], findings.fits, strict=True), 1):
        page.heading(f"Region {number}", 3)
        page.text(outlook(region))
        caption = "From one run, so only a first look. " + (fit.describe() if fit else "")
        page.figure(f"nfd-{number}", _nfd_chart(region["nfd"], fit), caption)
        page.table(_gates(region["gates"]), words=True)
    if survey["split"]:
        page.heading("A region for each centre")
        page.table(_split_table(survey["split"]["regions"]))
        page.note("Choose the split on the map to see it. Only runs can tell whether it gains.")
        if split_command:
            page.command(split_command)
    return page.write()


def _split_table(regions: list[dict[str, Any]]) -> list[list[str]]:
    rows = [["region", "edges", "gates into it", "share of the delay", "peak (h:min)"]]
    for own in regions:
        figures = f"{own['edges']:,}", str(own["gates"]), _percent(own["delay_share"])
        rows.append([own["region"], *figures, clock(own["peak_s"])])
    return rows


def _percent(share: float) -> str:
    return f"{100 * share:.0f} %"


def _street_map(findings: Findings) -> StreetMap:
    city, streets = findings.visit.city, findings.visit.time_spent.streets
    start_s = findings.congestion.peak * streets.frame_s
    street_map = StreetMap(city.network, DENSITY, city.begin_s, start_s, True, close_up=False)
    street_map.add_density(streets)
    for number, own in enumerate(findings.proposals, 1):
        perimeter = own.perimeter
        street_map.add_region(own.edges, perimeter.gates, perimeter.ungated, f"Region {number}")
    if perimeters := {own.name: own.perimeter for own in findings.split}:
        street_map.add_region(
            [edge for own in perimeters.values() for edge in own.region],
            [gate for own in perimeters.values() for gate in own.gates],
            [entry for own in perimeters.values() for entry in own.ungated],
            "The split",
            [Region(tuple(sorted(own.region)), name) for name, own in perimeters.items()],
        )
    for own in findings.data["bottlenecks"]:
        place = with_id(own["street"], own["junction"])
        text = f"Bottleneck: {place}\n{own['delay_veh_h']:,.1f} veh·h lost in its queue"
        street_map.add_bottleneck(own["junction"], text)
    return street_map


def _overview(regions: list[dict[str, Any]]) -> list[list[str]]:
    def column(own: dict[str, Any]) -> dict[str, str]:
        return {
            "": own["file"],
            "edges": f"{own['edges']:,}",
            "lane-km": f"{own['lane_km']:,.1f}",
            "jam": own["jam"],
            "most jammed at one time": _percent(own["jammed_share"]),
            "share of the delay": _percent(own["delay_share"]),
            "evenness": _percent(own["evenness"]),
            "NFD": own["nfd"]["shape"] or "too few points",
            "gates": str(len(own["gates"])),
            "traffic that gates reach": _percent(own["gated_share"]),
            "traffic that they hold without blocking others": _percent(own["held_share"]),
            "their storage (veh)": f"{own['storage_veh']:,.0f}",
            "others that full gates would block, summed over the gates": (
                f"{sum(gate['blocks_vehicles'] for gate in own['gates']):,}"
            ),
        }

    columns = [column(region) for region in regions]
    return [[name, *(own[name] for own in columns)] for name in columns[0]]


def _gates(gates: list[dict[str, Any]]) -> list[list[str]]:
    rows = [["gate", "road", "trips", "storage (veh)", "its queue blocks"]]
    for gate in gates:
        blocked = "nobody within its storage"
        if gate["off_map"]:
            blocked = "nobody on the map; it runs on beyond the edge"
        if gate["blocks_junction"]:
            blocked = (
                f"{gate['blocks_vehicles']:,} other trips at {gate['blocks_street']}, "
                f"from {gate['blocks_from_veh']:.0f} vehicles on"
            )
        figures = f"{gate['vehicles']:,}", f"{gate['storage_veh']:,.0f}"
        rows.append([gate["gate"], with_id(gate["street"], gate["edge"]), *figures, blocked])
    return rows


@chart
def _vehicles_chart(findings: Findings) -> Figure:
    streets = findings.visit.time_spent.streets
    figure, (axes,) = panels(height_in=2.6)
    times = findings.visit.city.begin_s + streets.frame_s * (np.arange(len(streets.vehicles)) + 0.5)
    jammed = (streets.vehicles * findings.congestion.jammed).sum(axis=1)
    parts = streets.vehicles.sum(axis=1) - jammed, jammed, streets.waiting.sum(axis=1)
    labels = "on other streets", "on jammed streets", "waiting to get in"
    axes.stackplot(times / 60, *parts, labels=labels, colors=(GREY, RED, ORANGE))
    axes.xaxis.set_major_formatter(lambda minutes, _: clock(60 * minutes))
    axes.set(xlabel="time (h:min)", ylabel="vehicles")
    legend(figure)
    return figure


@chart
def _nfd_chart(points: dict[str, Any], fit: NfdFit | None) -> Figure:
    figure, (axes,) = panels(height_in=2.6)
    n, flow = np.array(points["n"]), np.array(points["flow"])
    rising = loading(n, None)
    axes.plot(n[rising], flow[rising], "o", color=BLUE, markersize=4, label="loading")
    axes.plot(n[~rising], flow[~rising], "o", color=GREY, markersize=4, label="unloading")
    if fit:
        draw_cubic(axes, fit)
    axes.set(xlabel="accumulation n (veh)", ylabel="circulating flow (veh/h)")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    legend(figure)
    return figure
