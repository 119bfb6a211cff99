"""What a user can tell `fit` about a table."""

from dataclasses import dataclass
from functools import cached_property

from sumogate_base.errors import InputError
from sumogate_base.settings import setting

FILTERS = (
    *("totals", "outliers", "negative", "flagged", "codes", "range", "repeats"),
    *("spellings", "buttons", "interval", "rare", "zeros", "dead", "stuck", "coverage"),
)


@dataclass(frozen=True)
class FitOptions:
    """Each is needed only where the table does not make it plain."""

    accumulation: str | None = setting(None, "Column of the accumulation, by name or number.")
    flow: str | None = setting(
        None, "Column of the flow or count, or several to add up, with commas."
    )
    occupancy: str | None = setting(None, "Column of the occupancy.")
    density: str | None = setting(None, "Column of the density.")
    speed: str | None = setting(None, "Column of the speed.")
    detector: str | None = setting(None, "Column of the loop's ID.")
    lane: str | None = setting(None, "Columns that tell apart the loops of one ID, with commas.")
    vehicle_class: str | None = setting(None, "Column of the vehicle classes, which are added up.")
    ignore: str = setting("", "Loops to leave out, with commas. * stands for any letters.")
    time: str | None = setting(None, "Column of the time.")
    date: str | None = setting(None, "Column of the date, if it has its own.")
    sheet: str | None = setting(None, "Sheet of a workbook, by name or number.")
    by: str | None = setting(None, "Columns of regions or runs to fit apart, with commas.")
    only: str | None = setting(None, "The region or run to keep, in a table of several.")
    city: str | None = setting(None, "The city to keep, in a table of several.")
    pool: bool = setting(False, "Fit one curve to all regions or runs.")
    decimal: str | None = setting(None, "The decimal mark.", choices=("point", "comma"))
    flow_unit: str | None = setting(
        None, "A rate, or vehicles an interval.", choices=("veh/h", "veh/min", "veh/s", "count")
    )
    occupancy_unit: str | None = setting(
        None,
        "From 0 to 1, 100 or 1,000, or the time occupied.",
        choices=("fraction", "percent", "permille", "seconds"),
    )
    density_unit: str | None = setting(
        None, "Unit of the loops' density.", choices=("veh/km", "veh/mi", "veh/m")
    )
    flow_of: str | None = setting(
        None, "Whether a flow is one lane's, or that of all lanes.", choices=("lane", "station")
    )
    speed_unit: str | None = setting(
        None, "Unit of the speed.", choices=("km/h", "mph", "m/s", "ft/s")
    )
    length_unit: str | None = setting(
        None, "Unit of the link lengths.", choices=("m", "km", "mi", "ft")
    )
    interval: float | None = setting(None, "Seconds that a reading covers.", 1, 86400)
    vehicle_length: float = setting(5.0, "Metres of road that a vehicle covers on a loop.", 1, 30)
    max_left_out: float = setting(
        5.0, "Percent of the data that may be left out as suspect.", 0, 100
    )
    keep: str = setting("", f"Filters to switch off, with commas: {', '.join(FILTERS)}, or all.")

    @cached_property
    def kept(self) -> frozenset[str]:
        """The filters that are off."""
        names = self.keep.lower().replace(",", " ").split()
        for name in (name for name in names if name not in (*FILTERS, "all")):
            raise InputError(
                f"--keep: no filter is called {name!r}. Use {', '.join(FILTERS)} or all."
            )
        return frozenset(FILTERS if "all" in names else names + ["codes"] * ("range" in names))
