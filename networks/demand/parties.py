"""Scaling demand by parties: vehicles and travellers that name each other, as a driver does a car.

SUMO's own scale drops and doubles each entry by itself. That leaves drivers without their cars and
cars without their drivers, so here a party is dropped or copied whole.
"""

import math
import re
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy

from networks.demand.persons import TRAVELLERS, TRIGGERED, departure, named_vehicles

Member = tuple[str, str]  # a kind and an ID: SUMO keeps the IDs of each kind apart
_VEHICLE = "vehicle"
_STOP_NAMES = (
    *(("expected", "person"), ("expectedContainers", "container"), ("permitted", "person")),
    *(("permitted", "container"), ("split", _VEHICLE), ("join", _VEHICLE)),
)
_GOLDEN = (math.sqrt(5) - 1) / 2


def _member(element: ET.Element) -> Member:
    kind = element.tag.removesuffix("Flow") if element.tag in TRAVELLERS else _VEHICLE
    return kind, element.get("id", "")


def _named(element: ET.Element) -> Iterator[Member]:
    """Those whom an `element` names, whether they exist or not."""
    if element.tag in TRAVELLERS:
        yield from ((_VEHICLE, name) for name in named_vehicles(element))
        if element.find("personTrip") is not None:  # which takes these vehicles, if there are any
            yield from ((_VEHICLE, element.get("id", "") + end) for end in ("_0", "_b0"))
    for stop in element.iter("stop"):
        yield from ((kind, name) for key, kind in _STOP_NAMES for name in stop.get(key, "").split())


class Parties:
    """Give it each entry of the demand by `add` or `keep_named`, then `choose` the scale."""

    def __init__(self) -> None:
        self._tags: dict[Member, str] = {}  # in the order of the files
        self._names: list[tuple[Member, Member]] = []
        self._lines: dict[Member, list[Member]] = defaultdict(list)
        self._kept: set[Member] = set()
        self._party: dict[Member, Member] = {}  # of each member, its first
        self._copies: dict[Member, int] = {}  # by party

    def add(self, element: ET.Element) -> None:
        """A single vehicle, a traveller or a flow of travellers."""
        member = _member(element)
        self._tags[member] = TRIGGERED[0] if departure(element) in TRIGGERED else element.tag
        self._names += [(member, other) for other in _named(element)]
        if "line" in element.attrib and departure(element) in TRIGGERED:
            self._lines[_VEHICLE, element.attrib["line"]].append(member)

    def keep_named(self, element: ET.Element) -> None:
        """A vehicle that is not scaled here. Those for whom it stops must stay at any scale."""
        self._kept.update(_named(element))

    def _resolved(self, name: Member) -> Member | None:
        """A line that only one vehicle has is another name of that vehicle."""
        if name in self._tags:
            return name
        return self._lines[name][0] if len(self._lines.get(name, ())) == 1 else None

    def beyond_sumo(self) -> bool:
        """Whether SUMO's own scale would part a party, or give a copy an ID that is taken."""
        return (
            any(self._resolved(other) for _, other in self._names)
            or any(map(self._resolved, self._kept))
            or any(tag in TRIGGERED for (kind, _), tag in self._tags.items() if kind == _VEHICLE)
            or any(
                (kind, copy[1]) in self._tags
                for kind, name in self._tags
                if (copy := re.fullmatch(r"(.+)\.\d+", name))
            )
        )

    def choose(self, scale: float) -> None:
        """Decide how often each party travels.

        Of n parties of the same make-up, each travels ⌊scale⌋ times, and round(n · frac(scale))
        travel once more. Those are the k with the lowest frac(k · φ), for the golden ratio φ. They
        are spread evenly through the files, yet fall in step with no repeating pattern of routes.
        """
        from scipy.cluster.hierarchy import DisjointSet  # slow to load

        linked = DisjointSet(self._tags)
        for member, name in self._names:
            if other := self._resolved(name):
                linked.merge(member, other)
        alike = defaultdict(list)
        for first in self._tags:
            if first in self._party:
                continue
            members = linked.subset(first)
            if len(members) > 1 or not self._tags[first].endswith("Flow"):  # SUMO scales those
                self._party |= dict.fromkeys(members, first)
                alike[frozenset((own[0], self._tags[own]) for own in members)].append(first)
        for parties in alike.values():
            order = sorted(range(len(parties)), key=lambda k: k * _GOLDEN % 1)
            more = set(order[: math.floor(scale % 1 * len(parties) + 0.5)])
            self._copies |= {own: int(scale) + (k in more) for k, own in enumerate(parties)}
        for party in (self._party[member] for member in self._kept if member in self._party):
            self._copies[party] = max(1, self._copies[party])

    def scales(self, element: ET.Element) -> bool:
        """Whether an `element` of the demand is scaled here, and so must be spared by SUMO."""
        return element.tag in (*TRAVELLERS, "vehicle", "trip") and _member(element) in self._party

    def scaled(self, element: ET.Element) -> Iterator[ET.Element]:
        """The `element`, as often as its party travels. A copy's IDs start with `copy1.` or so."""
        party = self._party[_member(element)]
        for number in range(self._copies[party]):
            yield self._copy(element, party, f"copy{number}.") if number else element

    def _copy(self, element: ET.Element, party: Member, prefix: str) -> ET.Element:
        def rename(part: ET.Element, key: str, kind: str) -> None:
            if key in part.attrib:
                names = part.attrib[key].split()
                own = (self._party.get(self._resolved((kind, n)) or ("", "")) for n in names)
                part.set(
                    key,
                    " ".join(prefix * (p == party) + n for n, p in zip(names, own, strict=True)),
                )

        copy = deepcopy(element)
        copy.set("id", prefix + element.attrib["id"])
        rename(copy, "line", _VEHICLE)
        for part in copy.iter():
            rename(part, "lines", _VEHICLE)
            for key, kind in _STOP_NAMES if part.tag == "stop" else ():
                rename(part, key, kind)
            if part.tag.startswith("route"):  # a second route of one ID is an error
                part.attrib.pop("id", None)
        return copy
