"""Streaming the part of an OpenStreetMap extract that lies near a box.

libosmium reads the file in a child process and prints it as OPL, a line an object, which is sifted
here a block at a time. pyosmium's loop over objects is several times slower, and its location
stores and ID filters grow with the whole file or with the range of its IDs.
"""

import bz2
import csv
import io
import lzma
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import osmium
import pandas as pd

from sumogate_base.errors import InputError
from sumogate_base.text import READ_FAULTS, open_binary

MAX_NODES = 4_000_000  # near the box; they take about 1 GB
_BLOCK_BYTES = 2**23
_PRINTER = """
import sys, osmium
path, kind, *wanted = sys.argv[1:]
entities = osmium.osm.WAY | osmium.osm.RELATION if wanted else osmium.osm.NODE
filters = [osmium.filter.TagFilter(*(tuple(own.split("=")) for own in wanted))] if wanted else []
try:
    with osmium.SimpleWriter(osmium.io.File("-", "opl,add_metadata=false")) as writer:
        osmium.apply(osmium.io.Reader(osmium.io.File(path, kind), entities), *filters, writer)
except Exception as error:
    sys.exit(str(error))
"""

Tags = dict[str, str]
Places = dict[int, tuple[float, float]]  # by node: its longitude and latitude
Member = tuple[str, int, str]  # n, w or r; its ID; and its role


class Extract:
    """The file at `path`. An archive that libosmium cannot stream is unpacked in `scratch`."""

    def __init__(self, path: Path, scratch: Path) -> None:
        self.path = path
        try:
            source, self._kind = _readable(path, scratch)
        except (ValueError, lzma.LZMAError, zipfile.BadZipFile, *READ_FAULTS) as error:
            raise error if isinstance(error, InputError) else self._damaged(error) from None
        self._source = str(source.resolve())  # libosmium would fetch a name that starts "http:"

    def _damaged(self, cause: object) -> InputError:
        return InputError(f"{self.path}: is damaged or cut short ({cause}). Download it again.")

    def stated_bounds(self) -> list[float]:
        """Those in a PBF's header, if any. An edited XML file may hold more than it states."""
        if self._kind != "pbf":
            return []
        try:
            with osmium.io.Reader(osmium.io.File(self._source, "pbf"), osmium.osm.NOTHING) as file:
                box = file.header().box()
        except RuntimeError as error:
            raise self._damaged(error) from None
        corners = (box.bottom_left, box.top_right) if box.valid() else ()
        return [degrees for corner in corners for degrees in (corner.lon, corner.lat)]

    def _blocks(self, tags: Sequence[str]) -> Iterator[bytes]:
        """Whole lines: of the ways and relations with one of these `tags`, or else of the nodes."""
        command = [sys.executable, "-P", "-c", _PRINTER, self._source, self._kind, *tags]
        with (
            tempfile.TemporaryFile() as console,
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=console) as child,
        ):
            assert child.stdout is not None
            try:
                while block := child.stdout.read(_BLOCK_BYTES):
                    yield block + child.stdout.readline()
                if child.wait():
                    console.seek(0)
                    raise self._damaged(console.read().decode(errors="replace").strip()[-200:])
            finally:
                child.kill()

    def nodes(self, box: Sequence[float]) -> tuple[Places, dict[int, Tags], list[float]]:
        """The places in `box`, the tags of those that are part of a road, and the file's bounds."""
        places: Places = {}
        tags, corners = {}, []
        for block in self._blocks(()):
            # A line is "n1 Tkey=value x8.1 y50.2". Spaces in tags are escaped.
            numbers = io.BytesIO(block.replace(b" x", b" ").replace(b" y", b" "))
            points = pd.read_csv(
                numbers, sep=" ", header=None, usecols=[2, 3], dtype=float, quoting=csv.QUOTE_NONE
            ).to_numpy()
            corners += [np.fmin.reduce(points), np.fmax.reduce(points)]
            inside = np.flatnonzero(((points >= box[:2]) & (points <= box[2:])).all(axis=1))
            lines = block.split(b"\n") if len(inside) else []
            for at, (lon, lat) in zip(inside.tolist(), points[inside].tolist(), strict=True):
                name, text, _ = lines[at].split(b" ", 2)
                places[int(name[1:])] = (lon, lat)
                if b"highway=" in text:
                    tags[int(name[1:])] = _tags(text)
            if len(places) > MAX_NODES:
                raise InputError(
                    f"{self.path}: the area is too large to simulate, with over {MAX_NODES:,} "
                    "nodes. Give --bbox W,S,E,N around the centre, about 2 km a side."
                )
        known = np.array([own for own in corners if np.isfinite(own).all()])
        return places, tags, [*known.min(axis=0), *known.max(axis=0)] if len(known) else []

    def roads(
        self, kinds: Sequence[str], places: Places
    ) -> tuple[dict[int, tuple[list[int], Tags]], dict[int, tuple[list[Member], Tags]]]:
        """By ID, the highways of these `kinds` with a node in `places`, and their restrictions."""
        known = np.sort(np.fromiter(places, np.int64))
        ways, restrictions = {}, {}
        for block in self._blocks([*(f"highway={kind}" for kind in kinds), "type=restriction"]):
            # A line is "w1 Tkey=value Nn1,n2" or "r1 Tkey=value Mw1@from,n2@via".
            lines = [line.split(b" ") for line in block.split(b"\n")]
            own = [line for line in lines if line[0][:1] == b"w" and len(line[2]) > 1]
            nodes = np.fromstring(
                b",".join(line[2] for line in own).translate(None, b"Nn"), np.int64, sep=","
            )
            owners = np.repeat(np.arange(len(own)), [line[2].count(b"n") for line in own])
            near = known[np.searchsorted(known, nodes).clip(max=len(known) - 1)] == nodes
            for name, text, refs in (own[at] for at in np.unique(owners[near])):
                ways[int(name[1:])] = (list(map(int, refs[2:].split(b",n"))), _tags(text))
            for name, text, refs in (line for line in lines if line[0][:1] == b"r"):
                listed = re.findall(r"([nwr])(-?\d+)@([^,]*)", refs.decode(errors="replace"))
                members = [(kind, int(ref), role) for kind, ref, role in listed]
                if all(ref in places for kind, ref, _ in members if kind == "n"):
                    restrictions[int(name[1:])] = (members, _tags(text))
        return ways, restrictions


def _tags(text: bytes) -> Tags:
    def plain(escaped: str) -> str:
        letters = re.sub(r"%([0-9a-f]+)%", lambda code: chr(int(code[1], 16)), escaped)
        return re.sub(r"[\x00-\x1f]", " ", letters)  # which XML cannot hold

    pairs = (pair.partition("=") for pair in text[1:].decode(errors="replace").split(",") if pair)
    return {plain(key): plain(value) for key, _, value in pairs}


def _readable(path: Path, scratch: Path) -> tuple[Path, str]:
    """A file and its format. The first bytes tell that, since downloads are often misnamed."""
    with path.open("rb") as file:
        start = file.read(8)
    packing = ".gz" if start.startswith(b"\x1f\x8b") else ".bz2" if start[:3] == b"BZh" else ""
    with _unpacking(path, start) as file:
        head = file.read(4096)
        text = head.replace(b"\0", b"")
        kind = "pbf" if b"OSMHeader" in head[:32] else "osm" if re.search(rb"<osm\b", text) else ""
        if not kind:
            what = "is no OpenStreetMap extract and no SUMO network" if head else "is empty"
            raise InputError(f"{path}: {what}. Give a .osm.pbf, a .osm or a .net.xml.")
        if start.startswith((b"PK", b"\xfd7zXZ")) or (packing and kind == "pbf"):
            with (scratch / "unpacked").open("wb") as copy:
                copy.write(head)
                shutil.copyfileobj(file, copy)
            return scratch / "unpacked", kind
    return path, kind + packing


def _unpacking(path: Path, start: bytes) -> Any:
    if start.startswith(b"PK"):
        with zipfile.ZipFile(path) as archive:
            return archive.open(max(archive.infolist(), key=lambda own: own.file_size))
    if start.startswith(b"\xfd7zXZ"):
        return lzma.open(path)
    return bz2.open(path) if start.startswith(b"BZh") else open_binary(path)
