"""Names for a run's files that do not depend on the working folder.

The `sumo` program is started in the run's folder. libsumo shares the working folder of the user's
program, which is not ours to change, so it is given absolute paths.
"""

import contextlib
import os
import re
import tempfile
import uuid
import xml.etree.ElementTree as ET
from collections.abc import Iterator
from pathlib import Path

from networks.sumo_files.sumocfg import NOT_A_FILE
from sumogate_base.xml_files import mentions, rewrite_xml, xml_elements

# SUMO reads a comma as a list, % and $ as escapes, and a colon as a port. On Windows, a drive's
# colon is safe and letters outside the code page are not.
_PLAIN = re.compile(r"([A-Za-z]:)?[\w ./\\@#()\[\]+=-]+", re.ASCII)
_FILE_OPTIONS = ("-c", "--tripinfo-output", "--vehroute-output", "--message-log", "--error-log")
# SUMO looks for every other file beside the one that names it.
_FROM_WORKING_FOLDER = {"calibrator": "output", "edgeData": "edgesFile", "laneData": "edgesFile"}


class AbsolutePaths:
    """`base` is `folder` as SUMO is told it: itself, or a link where its name would be misread.

    Raises:
        OSError: A link is needed, and cannot be made.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = self.base = folder
        if not _PLAIN.fullmatch(str(folder)):
            places = [own for own in (tempfile.gettempdir(), "/tmp") if _PLAIN.fullmatch(own)]
            self.base = Path(places[0], f"sumogate-{uuid.uuid4().hex}")
            self.base.symlink_to(folder, target_is_directory=True)

    @contextlib.contextmanager
    def arguments(self, relative: list[str]) -> Iterator[list[str]]:
        """SUMO's `relative` arguments made absolute. Start SUMO within the block."""
        copies: list[Path] = []

        def additional(name: str) -> str:
            path = self._folder / name
            if path.is_file() and mentions(path, rb"\s(?:output|edgesFile)\s*="):
                copies.append(path.with_name(f"libsumo-{path.name}"))
                rewrite_xml(path, copies[-1], map(self._anchored, xml_elements(path)))
                name = str(Path(name).with_name(copies[-1].name))
            return str(self.base / name)

        def value(option: str, text: str) -> str:
            if option == "-a":
                return ",".join(additional(name.strip()) for name in text.split(","))
            return str(self.base / text) if option in _FILE_OPTIONS else text

        try:
            yield list(map(value, ["", *relative], relative))
        finally:
            for copy in copies:
                copy.unlink(missing_ok=True)

    def _anchored(self, element: ET.Element) -> ET.Element:
        key = _FROM_WORKING_FOLDER.get(element.tag, "")
        if (name := element.get(key)) and name.lower() not in NOT_A_FILE:
            element.set(key, str(self.base / name))
        return element

    def shortened(self, message: str) -> str:
        """A `message` of SUMO's, with the run's files under their own names."""
        return message.replace(f"{self.base}{os.sep}", "")

    def close(self) -> None:
        if self.base != self._folder:
            self.base.unlink(missing_ok=True)
