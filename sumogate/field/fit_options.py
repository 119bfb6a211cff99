"""What a user can tell `fit` about a table."""

from dataclasses import dataclass

from sumogate_base.settings import setting


@dataclass(frozen=True)
class FitOptions:
    """Each is needed only where the table does not make it plain."""

    accumulation: str | None = setting(None, "Column of the accumulation.")
    flow: str | None = setting(None, "Column of the flow or count.")
    occupancy: str | None = setting(None, "Column of the occupancy.")
    detector: str | None = setting(None, "Column of the loop's ID.")
    time: str | None = setting(None, "Column of the time.")
    date: str | None = setting(None, "Column of the date, if it has its own.")
    city: str | None = setting(None, "The city to keep, in a table of several.")
    decimal: str | None = setting(None, "The decimal mark.", choices=("point", "comma"))
    flow_unit: str | None = setting(
        None, "Vehicles an hour, or an interval.", choices=("veh/h", "count")
    )
    occupancy_unit: str | None = setting(
        None, "From 0 to 1, or to 100.", choices=("fraction", "percent")
    )
    length_unit: str | None = setting(None, "Unit of the link lengths.", choices=("m", "km"))
    interval: float | None = setting(None, "Seconds that a reading covers.", 1, 86400)
    vehicle_length: float = setting(5.0, "Metres of road that a vehicle covers on a loop.", 1, 30)
