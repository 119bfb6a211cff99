"""Copying a user's SUMO configuration so that it runs the same and writes only where it runs."""

import functools
import os
import re
import shutil
import tempfile
import warnings
import xml.etree.ElementTree as ET
from pathlib import Path

from networks.sumo_files.binaries import call
from networks.sumo_files.sumocfg import (
    INPUT_OPTIONS,
    NOT_A_FILE,
    OVERRULED,
    Options,
    file_names,
    is_on,
    read_options,
    refuse_unworkable,
)
from sumogate_base.errors import InputError
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements, xml_root

INPUTS = "inputs"
MAX_INCLUDE_DEPTH = 8
_MAY_NAME_FILES = ("additional-files", "route-files", "net-file")
_FILE_ATTRIBUTE = rb"""\s(?:file|dest|output|href|edgesFile)\s*=|key=["'](?:[\w.]+\.)?file["']"""
_READS_FILE = ("variableSpeedSign", "rerouter", "calibrator")


@functools.cache
def _template() -> list[ET.Element]:
    """Every option that SUMO has."""
    with tempfile.TemporaryDirectory() as scratch:
        call("sumo", ["--save-template", "all.xml"], Path(scratch))
        return [option for section in xml_elements(Path(scratch, "all.xml")) for option in section]


def standard_options(config: Path) -> tuple[Options, set[str]]:
    """The options under their long names, and those of them that name files."""
    if not config.is_file():
        raise InputError(f"{config}: no such file. Give your SUMO configuration (.sumocfg).")
    template = _template()
    long_name = {
        name: option.tag
        for option in template
        for name in (option.tag, *option.get("synonymes", "").split())
    }
    options = {}
    for name, value in read_options(config).items():
        if name not in long_name:
            raise InputError(
                f"{config}: {name!r} is no option of SUMO. Give a .sumocfg that `sumo -c` runs."
            )
        options[long_name[name]] = value
    if "net-file" not in options:
        raise InputError(f"{config}: net-file is missing. Give a .sumocfg that `sumo -c` runs.")
    refuse_unworkable(options, config)
    return options, {option.tag for option in template if option.get("type") == "FILE"}


def copy_config(config: Path, folder: Path) -> tuple[Options, dict[str, Path]]:
    """Copy every input to `folder`/inputs. Returns options on the copies, and their sources."""
    original, file_options = standard_options(config)
    if is_on(original, "random"):
        warnings.warn(
            "random is switched off: a run's --seed decides its randomness.", stacklevel=2
        )
    copier = _Copier(folder / INPUTS, config)
    options = {}
    for name, value in original.items():
        if name in INPUT_OPTIONS:
            sources = [_locate(part, config, name) for part in file_names(original, name)]
            options[name] = ",".join(f"{INPUTS}/{copier.copy(source, name)}" for source in sources)
        elif name == "phemlight-path":
            options[name] = str((config.parent / os.path.expandvars(value)).resolve())
        elif not OVERRULED.fullmatch(name):
            writes = name in file_options or name.endswith(".file")
            options[name] = ",".join(map(_output_name, value.split(","))) if writes else value
    return options, {f"{INPUTS}/{name}": source for source, name in copier.names.items()}


def _locate(name: str, beside: Path, field: str) -> Path:
    path = beside.parent / Path(os.path.expandvars(name).replace("\\", "/")).expanduser()
    if not path.is_file():
        raise InputError(f"{beside}: {field}: {path} is missing. Restore it or correct the name.")
    return path.resolve()


def _plain(name: str) -> str:
    return re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)


def _output_name(name: str) -> str:
    """No folder and no host:port, and no clash with an input or with sumogate's own outputs."""
    return name if name.lower() in NOT_A_FILE else "own-" + _plain(re.split(r"[/\\]", name)[-1])


class _Copier:
    def __init__(self, folder: Path, config: Path) -> None:
        self._folder, self._config = folder, config
        self.names: dict[Path, str] = {}
        folder.mkdir(parents=True)

    def copy(self, source: Path, option: str) -> str:
        if source not in self.names:
            name = _plain(source.name)
            while name.lower() in map(str.lower, self.names.values()):
                name = f"{len(self.names)}-{name}"
            self.names[source] = name
            target = self._folder / name
            # Most large files name no other, and are copied byte for byte.
            if option in _MAY_NAME_FILES and mentions(source, _FILE_ATTRIBUTE):
                rewrite_xml(source, target, self._elements(source, 0))
            else:
                shutil.copyfile(source, target)
        return self.names[source]

    def _elements(self, source: Path, depth: int) -> list[ET.Element]:
        if depth > MAX_INCLUDE_DEPTH:
            raise InputError(
                f"{source}: includes nest deeper than {MAX_INCLUDE_DEPTH}. Is there a loop?"
            )
        kept = []
        for element in xml_elements(source):
            if element.tag == "include":
                kept += self._included(element, source, depth)
            elif not element.get("id", "").startswith("sumogate."):  # detectors of an earlier run
                for part in element.iter():
                    if part.tag != "include":
                        self._redirect(part, source)
                for nested in element.findall("include"):  # SUMO would look in the run's folder
                    at = list(element).index(nested)
                    element[at : at + 1] = self._included(nested, source, depth)
                kept.append(element)
        return kept

    def _included(self, include: ET.Element, source: Path, depth: int) -> list[ET.Element]:
        path = _locate(include.get("href", ""), source, "include")
        root, children = xml_root(path), self._elements(path, depth + 1)
        if root.tag not in ("interval", "flow", "step"):  # which are content, and no mere wrapper
            return children
        root.extend(children)
        return [root]

    def _redirect(self, element: ET.Element, source: Path) -> None:
        for key, value in element.attrib.items():
            reads = key == "href" or (key == "file" and element.tag in _READS_FILE)
            parameter = key == "value" and element.get("key", "").rpartition(".")[2] == "file"
            if key == "edgesFile":  # SUMO seeks it in its working folder, as a rule the config's
                beside = self._config if (self._config.parent / value).is_file() else source
                element.set(key, f"{INPUTS}/{self.copy(_locate(value, beside, element.tag), key)}")
            elif reads:
                element.set(key, self.copy(_locate(value, source, element.tag), key))
            elif key in ("file", "dest", "output") or parameter:
                element.set(key, _output_name(value))
