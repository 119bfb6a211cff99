"""The table of link lengths that goes with loop data."""

from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from sumogate.field.columns import vocabulary as names
from sumogate.field.columns.header_units import METRES, length_unit
from sumogate.field.columns.roles import open_with
from sumogate.field.fit_options import FitOptions
from sumogate.field.loops.readings import Readings
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Index
from sumogate_base.tables.table import simple_name
from sumogate_base.units import Array

_LONGEST_LINK_KM = 10.0


class _Link(NamedTuple):
    name: str
    labels: frozenset[str]  # its city, lane and the like
    length: float
    lanes: float  # 0 if unknown


class LinkLengths:
    def __init__(self, path: Path, options: FitOptions) -> None:
        self._path, table = path, open_with(path, options, sheets=False)
        named = table.find([simple_name(options.detector)]) if options.detector else None
        detector, length, lanes = (
            table.find(names.NAMES[role]) for role in ("detector", "length", "lanes")
        )
        detector = detector if named is None else named
        if detector is None or length is None:
            raise InputError(
                f"{path}: needs the columns detector and length. {table.listing()} Rename them."
            )
        given = f"{options.by or ''},{options.lane or ''}".split(",")
        others = names.columns_called(
            table, [*names.GROUPS, *names.PARTS, *map(simple_name, given)]
        )
        others = [at for at in others if at != detector and table.names[at]]
        self._links: dict[str, list[_Link]] = defaultdict(list)
        numbers = [length] if lanes is None else [length, lanes]
        for piece in table.pieces(numbers, [detector, *others]):
            cells = (piece.texts[at].tolist() for at in (detector, *others))
            for (metres, *width), name, *labels in zip(piece.values.tolist(), *cells, strict=True):
                if 0 < metres < np.inf:
                    count = width[0] if width and 0 < width[0] < np.inf else 0.0
                    link = _Link(name, frozenset(map(names.tidy, labels)), metres, count)
                    self._links[names.loose(name)].append(link)
        self._labels = {label for own in self._links.values() for k in own for label in k.labels}
        self._unit = options.length_unit or length_unit(table.label(length))

    def _link(self, name: str, labels: tuple[str, ...]) -> _Link | None:
        wanted = self._labels & {*map(names.tidy, labels)}
        links = [link for link in self._links.get(names.loose(name), ()) if wanted <= link.labels]
        links = [link for link in links if link.name == name] or links
        if len({link[2:] for link in links}) > 1:
            raise InputError(f"{self._path} gives {name!r} two lengths. Keep one.")
        return links[0] if links else None

    def of(self, readings: Readings, loops: Index) -> tuple[Array, Array, float, str]:
        """The metres, or 0, and the lanes of each of the `loops`; the mean link; and a note."""
        links = []
        for loop in loops.tolist():
            label, group = readings.label(loop), readings.groups.labels[readings.group[loop]]
            links.append(
                self._link(readings.name(loop), group)
                or self._link(label[0], (*label[1:], *group))
                or (self._link(label[-1], group) if "" not in readings.roles.loops else None)
            )
        known = Counter(link for link in links if link)
        if not known:
            raise InputError(
                f"{self._path} has a length for none of the loops, such as "
                f"{readings.name(loops[0])!r}. Use the same IDs."
            )
        large = "mi" if readings.roles.publisher.name == "PeMS" else "km"
        unit = self._unit or (large if max(k.length for k in known) < _LONGEST_LINK_KM else "m")
        factor = METRES[unit]
        # The loops of one station share its lanes.
        lanes = np.array([max(1.0, k.lanes / known[k]) if k else 1.0 for k in links])
        metres = factor * np.array([k.length if k else 0.0 for k in links])
        mean_m = factor * float(np.mean([link.length for link in known]))
        unknown = sum(count for link, count in known.items() if not link.lanes)
        one_lane = f" Loops without a number of lanes stand for one: {unknown}." * bool(unknown)
        return metres, lanes, mean_m, f"Link lengths are read in {unit}.{one_lane}"
