"""SUMO configuration files as dictionaries of options."""

import math
import re
import xml.etree.ElementTree as ET
from pathlib import Path
from urllib.parse import unquote

from sumogate_base.errors import InputError
from sumogate_base.xml_files import add, write_xml, xml_elements, xml_root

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
# What sumogate sets itself, or what would change the outputs that it reads.
OVERRULED = re.compile(
    r"(tripinfo-output|personinfo-output|vehroute-output|device\.(tripinfo|vehroute)|output[-.]|gui-|duration-log).*"
    r"|log|log\..*|message-log|error-log|verbose|no-warnings|aggregate-warnings|language"
    r"|human-readable-time|precision|keep-after-arrival|max-num-teleports"
    r"|remote-port|num-clients|random|start|quit-on-end|delay|game|demo|breakpoints|window-.*"
    r"|save-(configuration|template|schema).*|configuration-file|selection-file|edgedata-files"
    r"|alternative-net-file|print-options|help|version"
)
NOT_A_FILE = ("nul", "/dev/null", "stdout", "stderr", "-")
_TRUE = ("true", "1", "yes", "on", "x", "t")


def read_options(path: Path) -> Options:
    """The options of the configuration at `path`, under the names that it uses."""
    return {
        option.tag: value
        for section in xml_elements(path)
        for option in section.iter()
        if (value := option.get("value") or option.get("v") or (option.text or "").strip())
    }


def write_options(options: Options, path: Path) -> None:
    """Write `options` to `path` as a SUMO configuration."""
    root = ET.Element("configuration")
    for name, value in options.items():
        add(root, name, {"value": value})
    write_xml(root, path)


def file_names(options: Options, name: str) -> list[str]:
    """The files that the option `name` lists, with escapes such as %20 read as SUMO reads them."""
    return [unquote(part.strip()) for part in options.get(name, "").split(",") if part.strip()]


def option_files(options: Options, folder: Path, *names: str) -> list[Path]:
    """The files in `folder` that the `options` with these `names` list."""
    return [folder / file for name in names for file in file_names(options, name)]


def seconds(text: str, otherwise: float | None = None) -> float:
    """A SUMO time: seconds, or [days:]hours:minutes:seconds.

    Any other `text`, such as `triggered`, gives `otherwise`. Without that it raises ValueError.
    """
    try:
        parts = [float(part) for part in reversed(text.split(":"))]
    except ValueError:
        if otherwise is None:
            raise
        return otherwise
    return sum(part * unit for part, unit in zip(parts, (1, 60, 3600, 86400), strict=False))


def time_option(options: Options, name: str, default: float, path: Path) -> float:
    """The option `name` of the configuration at `path` in seconds, or `default` if it is unset."""
    time_s = seconds(options[name], math.nan) if name in options else default
    if not math.isfinite(time_s):
        raise InputError(f"{path}: {name} is {options[name]!r}, which is no time. Give seconds.")
    return time_s


def begin_time(options: Options, folder: Path, path: Path) -> float:
    """When SUMO starts: at `begin`, or else at the time of the state in `folder`."""
    begin_s = 0.0
    for name in file_names(options, "load-state")[:1]:
        begin_s = time_option(dict(xml_root(folder / name).attrib), "time", 0.0, folder / name)
    return time_option(options, "begin", begin_s, path)


def is_on(options: Options, name: str) -> bool:
    """Whether `options` set the switch `name`, in any spelling that SUMO accepts."""
    return options.get(name, "false").lower() in _TRUE


def refuse_unworkable(options: Options, path: Path) -> None:
    """Refuse those `options` of the configuration at `path` under which no figure would hold."""
    effects = {"mesosim": "loops give no readings", "tls.all-off": "no signal can be a gate"}
    for name, effect in effects.items():
        if is_on(options, name):
            raise InputError(f"{path}: {name} is on, so {effect}. Remove the option.")
    if "device.fcd-replay.files" in options:
        raise InputError(
            f"{path}: device.fcd-replay.files moves vehicles along recorded paths, through any "
            "red light. Remove the option."
        )
    step_s = time_option(options, "step-length", 1.0, path)
    if step_s < 0.001:
        raise InputError(f"{path}: step-length is {step_s:g}. Give 0.001 or more.")
    if 0 <= time_option(options, "max-depart-delay", -1.0, path) < step_s:
        raise InputError(
            f"{path}: max-depart-delay is under one step, so vehicles that a gate keeps out vanish "
            "uncounted. Raise it or remove it."
        )
