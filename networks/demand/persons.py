"""Persons and containers, as far as they bring vehicles onto the road."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator
from pathlib import Path

from networks.sumo_files.sumocfg import Options, file_names, seconds
from networks.sumo_files.vehicle_types import DEMAND_OPTIONS
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements

_TRAVELLERS = rb"<(?:person|container)"
_RATES = ("perHour", "personsPerHour", "containersPerHour", "period", "probability")
_DAY_S = 86400.0  # a flow without an end lasts this long


class Called:
    """The IDs of vehicles that wait for a traveller, and of travellers who may bring their own."""

    def __init__(self, names: set[str]) -> None:
        self._names = names

    def __bool__(self) -> bool:
        return bool(self._names)

    def __contains__(self, vehicle: str) -> bool:
        # SUMO names a flow's members ID.0, and a traveller's vehicles ID_0 or ID_b0.
        owners = (vehicle, vehicle.rpartition("_")[0])
        return any(o in self._names or o.rpartition(".")[0] in self._names for o in owners)


def called_by_travellers(files: Iterable[Path]) -> Called:
    """Of the demand in these `files`."""
    elements = (
        e for path in files if mentions(path, rb"riggered|<personTrip") for e in xml_elements(path)
    )
    return Called(
        {
            element.get("id", "")
            for element in elements
            if element.get("depart", element.get("begin", "")).endswith("riggered")
            or element.find("personTrip") is not None
        }
    )


def _time_s(element: ET.Element, key: str, otherwise: float) -> float:
    try:
        return seconds(element.attrib[key])
    except (KeyError, ValueError):
        return otherwise


def _clip_flow(flow: ET.Element, begin_s: float, end_s: float) -> None:
    own_end_s, number = _time_s(flow, "end", begin_s + _DAY_S), flow.get("number")
    rate = next((key for key in _RATES if key in flow.attrib), None)
    if number and rate is None:
        flow.set("period", repr((own_end_s - begin_s) / max(1, int(number))))
    elif number and rate:
        value = flow.attrib[rate].removeprefix("exp(").removesuffix(")")
        by_chance = rate == "probability" or value != flow.attrib[rate]
        gap_s = (
            1 / float(value)
            if by_chance
            else seconds(value)
            if rate == "period"
            else 3600 / float(value)
        )
        own_end_s = begin_s + int(number) * gap_s
    if own_end_s > end_s:
        flow.attrib.pop("number", None)
        flow.set("end", f"{end_s:.3f}")
    elif number and rate is None:
        del flow.attrib["period"]


def stop_persons(options: Options, folder: Path, end_s: float) -> None:
    """Edit the files of these SUMO `options` in `folder`, so that none sets out from `end_s`."""

    def clipped(path: Path) -> Iterator[ET.Element]:
        for element in xml_elements(path):
            if element.tag in ("personFlow", "containerFlow"):
                if (begin_s := _time_s(element, "begin", 0.0)) >= end_s:
                    continue
                _clip_flow(element, begin_s, end_s)
            elif (
                element.tag in ("person", "container")
                and _time_s(element, "depart", -math.inf) >= end_s
            ):
                continue
            yield element

    for path in (
        folder / name for option in DEMAND_OPTIONS for name in file_names(options, option)
    ):
        if mentions(path, _TRAVELLERS):
            rewrite_xml(path, path, clipped(path))
