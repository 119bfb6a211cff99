"""The edges on which a count was taken, from an edge ID, coordinates or a street's name."""

import difflib
import re
import warnings
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from networks.regions.outline_file import projection
from sumogate.mapping.count_table import Counts, Place
from sumogate.mapping.draft import Draft
from sumogate_base.errors import InputError
from sumogate_base.tables.table import simple_name
from sumogate_base.units import Array

NEAR_M = 40.0  # of a point to its street, and of the two directions of a street to each other
_ON_THE_LINE_M = 1.0  # a point no nearer than this to one direction stands for both
_ALIGNED = 0.5  # the cosine between a street and the direction that is given for it
_COMPASS = {"n": 0, "ne": 45, "e": 90, "se": 135, "s": 180, "sw": 225, "w": 270, "nw": 315}
_BOTH = ("both", "two_way", "2_way", "all", "beide")
_SHORT = {
    **{"street": "st", "avenue": "ave", "av": "ave", "avenida": "ave", "road": "rd", "drive": "dr"},
    **{"boulevard": "blvd", "parkway": "pkwy", "place": "pl", "lane": "ln", "strasse": "str"},
    **{"north": "n", "south": "s", "east": "e", "west": "w", "northeast": "ne"},
    **{"northwest": "nw", "southeast": "se", "southwest": "sw"},
}
_NUMBER = r"([-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)°?"
_PAIR = re.compile(rf"(?:point ?)?\(?{_NUMBER}(?: ?[,;] ?| ){_NUMBER}\)?", re.IGNORECASE)
_AT = re.compile(r"\s+(?:at|&|@|/|and)\s+")
_MAX_NAMED = 3


class _NotFound(Exception):
    """Says why."""


def locate(counts: Counts, draft: Draft) -> dict[Place, tuple[str, ...]]:
    """For each place on the map, its edge, or two if both directions were counted together."""
    finder, found, missed = _Finder(draft), {}, []
    for place in dict.fromkeys(count.place for count in counts.rows):
        try:
            found[place] = finder.edges(place)
        except _NotFound as reason:
            missed.append(f"{str(place)[:60]!r} {reason}")
    listed = "; ".join(missed[:_MAX_NAMED]) + "; ..." * (len(missed) > _MAX_NAMED)
    if not any(count.vehicles and count.place in found for count in counts.rows):
        raise InputError(
            f"{counts.path}: no place with traffic is on the map: {listed}. Give edge IDs, street "
            "names as the map has them, or longitude and latitude."
        )
    if missed:
        share = f"{len(missed)} of {len(missed) + len(found)}"
        warnings.warn(f"{counts.path}: left out {share} places: {listed}.", stacklevel=2)
    return found


def _plain(name: str) -> str:
    words = simple_name(name).split("_")
    return "".join(_SHORT.get(word, word) for word in words).replace("strasse", "str")


def _bearing(direction: str) -> Array | None:
    """A unit vector, or None if the text gives no one direction."""
    word = re.sub(r"(?:bound|ward|wards|b)$", "", simple_name(direction).replace("_", ""))
    if not direction or simple_name(direction) in _BOTH:
        return None
    try:
        degrees = _COMPASS.get(_SHORT.get(word, word))
        angle = np.radians(float(direction.rstrip("°")) if degrees is None else degrees)
    except ValueError:
        raise _NotFound("has a direction that is none of N, NE, E, ..., degrees or both") from None
    return np.array([np.sin(angle), np.cos(angle)])


class _Finder:
    def __init__(self, draft: Draft) -> None:
        self._network, self._project = draft.network, projection(draft.network)
        edges = [edge for edge in draft.network.edges.values() if edge.car_lanes]
        self._lines = {e.id: shapely.LineString([*e.shape, e.shape[-1]]) for e in edges}
        self._ids = {own.lower(): e.id for e in edges for own in (e.id, *(k.id for k in e.lanes))}
        self._streets, self._spelt = defaultdict(list), {}
        for edge in edges:
            if name := edge.street:
                self._streets[_plain(name)].append(edge.id)
                self._spelt[_plain(name)] = name

    def edges(self, place: Place) -> tuple[str, ...]:
        # A spreadsheet needs an apostrophe before an ID that starts with a minus.
        for text in filter(None, (place.edge, "" if place.point else place.street)):
            name = text.removeprefix("'")
            if edge := name if name in self._lines else self._ids.get(name.lower()):
                return (edge,)
        text = place.street or place.edge
        both = simple_name(place.direction) in _BOTH
        if pair := _PAIR.fullmatch(place.point or text):
            point = self._point(*(float(own.replace(",", ".")) for own in pair.groups()))
            named = self._streets.get(_plain(text), ())
            near = [own for own in named if self._lines[own].distance(point) < NEAR_M]
            return self._section(near or list(self._lines), point, place.direction, both)
        if not text:
            raise _NotFound("is no pair of coordinates" if place.point else "names no place")
        street, cross = text, place.cross
        if _plain(text) not in self._streets and len(parts := _AT.split(text, 1)) == 2:
            street, cross = parts
        own = self._street(street)
        streets = shapely.union_all([self._lines[name] for name in own])
        aim = streets.centroid
        if cross:
            others = shapely.union_all([self._lines[name] for name in self._street(cross)])
            if streets.distance(others) > NEAR_M:
                raise _NotFound("names streets that do not meet")
            aim = shapely.get_point(shapely.shortest_line(streets, others), 0)
            if (bearing := _bearing(place.direction)) is not None:  # the block that leads there
                aim = shapely.Point(shapely.get_coordinates(aim)[0] - NEAR_M * bearing)
        middles = [self._lines[name].interpolate(0.5, normalized=True) for name in own]
        return self._section(own, min(middles, key=aim.distance), place.direction, both=True)

    def _street(self, name: str) -> list[str]:
        if _plain(name) not in self._streets:
            near = difflib.get_close_matches(_plain(name), self._streets, 1)
            hint = f" (is it {self._spelt[near[0]]!r}?)" if near else ""
            raise _NotFound(f"is no edge or street for cars here{hint}")
        return self._streets[_plain(name)]

    def _point(self, first: float, second: float) -> shapely.Point:
        """Degrees in either order, or else the network's metres."""
        readings: list[Sequence[float]] = []
        if self._project:
            orders = [own for own in ((first, second), (second, first)) if abs(own[1]) <= 90]
            readings = [np.add(self._project(*own), self._network.offset) for own in orders]
        readings = [own for own in (*readings, (first, second)) if np.isfinite(own).all()]
        for point in map(shapely.Point, readings):
            if shapely.dwithin(list(self._lines.values()), point, NEAR_M).any():
                return point
        raise _NotFound(f"is over {NEAR_M:g} m from any street")

    def _section(
        self, edges: list[str], point: shapely.Point, direction: str, both: bool
    ) -> tuple[str, ...]:
        """Among `edges`, that nearest to `point`, with the oncoming one if `both` may be meant."""
        distances = shapely.distance([self._lines[name] for name in edges], point)
        near = {edges[at]: distances[at] for at in np.argsort(distances) if distances[at] < NEAR_M}
        headings = {name: self._heading(name, point) for name in near}
        if (bearing := _bearing(direction)) is not None:
            for name in (name for name in near if headings[name] @ bearing > _ALIGNED):
                return (name,)
            raise _NotFound("has no traffic in that direction")
        first = next(iter(near))
        oncoming = [name for name in near if headings[name] @ headings[first] < -0.9][:1]
        together = oncoming and (both or near[oncoming[0]] - near[first] < _ON_THE_LINE_M)
        return tuple(sorted([first, *oncoming])) if together else (first,)

    def _heading(self, edge: str, point: shapely.Point) -> Array:
        line = self._lines[edge]
        at = line.project(point)
        before, after = shapely.get_coordinates(line.interpolate([max(0, at - 5), at + 5]))
        return np.asarray((after - before) / (np.linalg.norm(after - before) or 1))
