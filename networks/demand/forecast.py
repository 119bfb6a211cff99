"""A user's forecast of the demand at the gates."""

from collections.abc import Callable

import numpy as np

from networks.scenario import Scenario
from sumogate_base.errors import InputError
from sumogate_base.tables.opening import open_table
from sumogate_base.tables.totals import unlabelled_totals
from sumogate_base.units import Array


def read_profile(scenario: Scenario) -> Callable[[float], Array] | None:
    """Straight lines between the rows, and the first and last row held before and after."""
    if scenario.control.demand_profile is None:
        return None
    path = scenario.folder / scenario.control.demand_profile
    names = ["time_s", *(gate.id for gate in scenario.gates)]
    table = open_table(path, {"time_s"})
    numbers = _without_total(table.whole([table.column(name) for name in names]).values)
    if not (len(numbers) and np.isfinite(numbers).all() and (numbers >= 0).all()):
        raise InputError(f"{path}: has an empty or negative cell. Give seconds and veh/h in each.")
    times, flows = numbers[:, 0], numbers[:, 1:]
    if (np.diff(times) <= 0).any():
        raise InputError(f"{path}: time_s must rise from row to row. Sort the rows.")
    return lambda time_s: np.array([np.interp(time_s, times, column) for column in flows.T])


def _without_total(numbers: Array) -> Array:
    """The rows of times and flows, without one whose flows are the sums of the others'.

    On a ramp such as 0, 100, 200, 300 the last flow is that sum too. So a total must also have
    no time, or the sum of the times where the rows' steps would not lead to it.
    """
    times = numbers[:, 0]
    summed = unlabelled_totals(numbers[:, :1], columns=1)
    if summed.any() and np.isclose(np.diff(times)[:-1], times[-1] - times[-2]).any():
        summed[:] = False
    total = unlabelled_totals(numbers[:, 1:], parts=2, columns=1) & (np.isnan(times) | summed)
    return np.asarray(numbers[~total])
