"""Where the gates' labels go on the map."""

from collections.abc import Iterable

import numpy as np

from sumogate_base.units import Array


def label_centres(
    places: Iterable[tuple[Array, Array, float]], width: float, height: float
) -> list[Array]:
    """Each goes its distance from the stop line towards the tail, and on until it covers none."""
    size = np.array([width, height])
    centres: list[Array] = []
    for stop_line, tail, distance in places:
        length = float(np.linalg.norm(tail - stop_line))
        way = (tail - stop_line) / length if length else np.array([0.0, 1.0])
        centre = stop_line + way * distance
        while any((np.abs(centre - other) < size).all() for other in centres):
            centre = centre + way * size.min() / 4
        centres.append(centre)
    return centres
