"""Making a scenario's folder, whole or not at all."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from controllers.settings import OUTSIDE
from networks.city import City, open_city
from networks.scenario_file import FILE_NAME, read_scenario
from networks.sumo_files.street_names import road_name, with_id
from sumogate.options import scale_option
from sumogate.output_folder import check_free, write_whole
from sumogate_base.files import Location
from sumogate_base.shell import command_line

if TYPE_CHECKING:
    from networks.regions.gate_finder import Ungated

MAP, MAP_PAGE = "map.png", "map.html"


def make_whole(out: Location, force: bool, make: Callable[[Path], None]) -> Path:
    return write_whole(check_free(out, [FILE_NAME], force), force, make) / FILE_NAME


def draw_map(folder: Path, ungated: "list[Ungated]") -> City:
    """Of the scenario in `folder` and its `ungated` entries. Returns the city that was drawn."""
    from sumogate.reports.canvas import save
    from sumogate.reports.map_chart import map_chart
    from sumogate.reports.page import Page
    from sumogate.reports.street_map import StreetMap

    city = open_city(read_scenario(folder))
    save(map_chart(city, [entry.source for entry in ungated]), folder / MAP, city.provenance)
    scenario, street_map = city.scenario, StreetMap(city.network, editable=True)
    street_map.add_region(city.region, scenario.gates, ungated, parts=scenario.regions)
    several = len(scenario.regions) > 1
    page = Page(folder, f"The region{'s' * several} of {scenario.name}", city.provenance)
    storage = sum(gate.storage_veh for gate in scenario.gates)
    page.text(
        f"{len(city.region):,} edges, and {len(scenario.gates)} gates that store {storage:,.0f} "
        "vehicles. To change the region, save an outline and import again with it."
    )
    page.street_map(street_map)

    def road(edge: str) -> str:
        return with_id(road_name(city.network, edge), edge)

    if scenario.gates:
        page.heading("Gates")
        rows = [[own.id, road(own.edges[0]), f"{own.storage_veh:,.0f}"] for own in scenario.gates]
        head = ["gate", "road", "vehicles that can queue", *["from", "into"] * several]
        for row, gate, source in zip(rows, scenario.gates, scenario.gates_from, strict=True):
            sender = "outside" if source == OUTSIDE else scenario.regions[source].name
            row += [sender, str(gate.into)] * several
        page.table([head, *rows], words=True)
    if ungated:
        page.heading("Entries that are not gated")
        rows = [
            [road(own.source), f"{100 * own.inflow_share:.1f} %", own.reason] for own in ungated
        ]
        page.table([["from", "inflow", "why"], *rows], words=True)
    page.write(MAP_PAGE)
    return city


def tell_next_step(scenario: Path, scale: float = 1.0) -> None:
    print(f"Wrote {scenario}. Check {scenario.with_name(MAP_PAGE)}, then:")
    if len(read_scenario(scenario).regions) > 1:  # advise tries only one
        print(f"  {command_line('calibrate', scenario.parent)}")
        return
    print(f"  {command_line('advise', scenario.parent, *scale_option(scale), '--out', 'advice')}")
    print(f"or, to gate it yourself, {command_line('calibrate', scenario.parent)}")
