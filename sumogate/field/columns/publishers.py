"""The sources whose tables are known by their names or their layout, and what that settles."""

import re
from dataclasses import dataclass, field

from sumogate.field.columns.vocabulary import columns_called
from sumogate_base.tables.table import Table, simple_name


@dataclass(frozen=True)
class Publisher:
    name: str = ""
    columns: dict[str, int | None] = field(default_factory=dict)  # by role
    flow_unit: str | None = None
    occupancy_unit: str | None = None
    flow_of: str | None = None
    exact: bool = False  # its loops never fail, and its units need no check


def sumo_column(table: Table, attribute: str, *tags: str) -> int | None:
    """The column of one of SUMO's attributes, under the first of these `tags` or under none."""
    wanted = [*(f"{tag}_{attribute}" for tag in tags), attribute]
    found = (columns_called(table, [name.lower()]) for name in wanted)
    return next((columns[-1] for columns in found if columns), None)


def publisher_of(table: Table) -> Publisher:
    at = {simple_name(name): place for place, name in enumerate(table.names)}
    if sumo_column(table, "nVehContrib", "interval") is not None:
        roles = {"time": "begin", "detector": "id", "flow": "flow", "occupancy": "occupancy"}
        found = {role: sumo_column(table, name, "interval") for role, name in roles.items()}
        if None not in found.values():
            return Publisher("SUMO", found | {"speed": None}, "veh/h", "percent", "lane", True)
    if "k" in at and {"iu_ac", "t_1h"} & {*at}:
        return Publisher("Paris", {"occupancy": at["k"], "density": None}, "veh/h", "percent")
    if "timeint" in at:
        return Publisher("Vissim", {}, "veh/h" if "volume" in at else "count")
    if {"time_period_ending", "total_volume"} <= {*at}:
        return Publisher("WebTRIS", flow_unit="count", flow_of="station")
    if {"day", "interval", "detid", "flow", "occ"} <= {*at}:
        return Publisher("UTD19", flow_of="lane")
    first = ",".join(table.head[0]) if table.head and not table.has_header else ""
    stamp = r"\d\d/\d\d/\d{4} \d\d:\d\d:\d\d,\d+"
    if {"total_flow", "avg_occupancy", "station"} <= {*at}:
        found = {"flow": at["total_flow"], "occupancy": at["avg_occupancy"]}
    elif re.match(stamp + r",\d+,\d+,[NSEW],[A-Z]{2}(,[\d.]*){6}", first):
        found = {"time": 0, "detector": 1, "flow": 9, "occupancy": 10}
    elif re.fullmatch(stamp + r"(,\d*,(0?\.\d+|[01]?),[\d.]*){2,}", first):
        return Publisher("PeMS", {"time": 0, "detector": 1}, "count", "fraction")
    else:
        return Publisher()
    return Publisher("PeMS", found | {"speed": None}, "count", "fraction", "station")
