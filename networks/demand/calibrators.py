"""SUMO's calibrators. They add traffic that no route file announces, and that no scale stops."""

import math
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from pathlib import Path

from networks.sumo_files.sumocfg import Options, option_files, seconds
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements


def _flow_files(options: Options, folder: Path) -> Iterator[tuple[Path, bool]]:
    """Each file with calibrators, and each that holds nothing but one calibrator's flows."""
    for path in option_files(options, folder, "additional-files"):
        if mentions(path, rb"<calibrator"):
            own = [e.get("file") for e in xml_elements(path) if e.tag == "calibrator"]
            yield path, False
            yield from ((path.parent / name, True) for name in own if name)


def _flows(element: ET.Element, flows_only: bool) -> list[ET.Element]:
    return list(element.iter("flow")) if flows_only or element.tag == "calibrator" else []


def _end_s(flow: ET.Element) -> float:
    end_s = seconds(flow.get("end", "-1"))
    return end_s if end_s >= 0 else math.inf


def calibrators_end(options: Options, folder: Path) -> float:
    """When the last calibrator of these SUMO `options`, on files in `folder`, stops its work."""
    return max(
        (
            _end_s(flow)
            for path, flows_only in _flow_files(options, folder)
            for element in xml_elements(path)
            for flow in _flows(element, flows_only)
            if {"vehsPerHour", "perHour", "period"} & flow.attrib.keys()
        ),
        default=-math.inf,
    )


def stop_calibrators(options: Options, folder: Path, end_s: float) -> None:
    """Edit the files of these SUMO `options` in `folder`, so that calibrators end by `end_s`."""

    def clipped(path: Path, flows_only: bool) -> Iterator[ET.Element]:
        for element in xml_elements(path):
            flows = _flows(element, flows_only)
            late = [flow for flow in flows if seconds(flow.get("begin", "0")) >= end_s]
            for flow, following in zip(flows, [*flows[1:], None], strict=False):
                # A flow without an end lasts until the next one begins.
                ends_s = _end_s(flow)
                if following is not None and ends_s == math.inf:
                    ends_s = seconds(following.get("begin", "0"))
                if ends_s > end_s or "end" not in flow.attrib:
                    flow.set("end", f"{min(ends_s, end_s):.3f}")
            element[:] = [child for child in element if child not in late]
            if element not in late:
                yield element

    for path, flows_only in list(_flow_files(options, folder)):
        rewrite_xml(path, path, clipped(path, flows_only))
