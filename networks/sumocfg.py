"""SUMO configuration files as dictionaries of options."""

import xml.etree.ElementTree as ET
from pathlib import Path
from urllib.parse import unquote

from controllers.errors import InputError
from networks.text import add, write_xml, xml_elements

Options = dict[str, str]

# Every other option that names a file names an output.
INPUT_OPTIONS = (
    "net-file",
    "route-files",
    "additional-files",
    "weight-files",
    "load-state",
    "astar.all-distances",
    "astar.landmark-distances",
    "fcd-output.filter-edges.input-file",
    "emission-output.filter-edges.input-file",
    "device.ssm.filter-edges.input-file",
    "device.fcd-replay.files",
)


def read_options(path: Path) -> Options:
    return {
        option.tag: value
        for section in xml_elements(path)
        for option in section.iter()
        if (value := option.get("value") or option.get("v") or (option.text or "").strip())
    }


def write_options(options: Options, path: Path) -> None:
    root = ET.Element("configuration")
    for name, value in options.items():
        add(root, name, {"value": value})
    write_xml(root, path)


def file_names(options: Options, name: str) -> list[str]:
    return [unquote(part.strip()) for part in options.get(name, "").split(",") if part.strip()]


def seconds(text: str) -> float:
    """A SUMO time: seconds, or [days:]hours:minutes:seconds."""
    if ":" not in text:
        return float(text)
    parts = reversed(text.split(":"))
    return sum(float(part) * unit for part, unit in zip(parts, (1, 60, 3600, 86400), strict=False))


def refuse_unworkable(options: Options, path: Path) -> None:
    effects = {"mesosim": "loops give no readings", "tls.all-off": "no signal can be a gate"}
    for name, effect in effects.items():
        if options.get(name, "false").lower() in ("true", "1", "yes", "on", "x", "t"):
            raise InputError(f"{path}: {name} is on, so {effect}. Remove the option.")
