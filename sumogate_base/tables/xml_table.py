"""An XML file as a table, with the columns that SUMO's CSV output and xml2csv give it."""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from xml.etree.ElementTree import Element

import pandas as pd

from sumogate_base.tables.table import PIECE_CELLS, Table, Telling
from sumogate_base.xml_files import xml_elements

_STUDIED_ROWS = 50_000  # an edge without traffic lacks most attributes, so the first row won't do


class XmlTable(Table):
    """A row for each innermost element, with its parents' attributes, named TAG_ATTRIBUTE."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "XML", ".")
        names: dict[str, str] = {}
        for row in islice(self._rows(lambda _: None), _STUDIED_ROWS):
            names |= row
        self.names = tuple(names)

    def _rows(self, telling: Telling) -> Iterator[dict[str, str]]:
        for element in xml_elements(self.path, telling):
            yield from _flat(element, {})

    def _frames(self, texts: Sequence[int], telling: Telling) -> Iterator[pd.DataFrame]:
        rows, names = self._rows(telling), list(self.names)
        while piece := list(islice(rows, max(1, PIECE_CELLS // 8 // max(1, len(names))))):
            frame = pd.DataFrame(piece, columns=names, dtype=object)
            yield frame.set_axis(range(len(names)), axis=1)


def _flat(element: Element, above: dict[str, str]) -> Iterator[dict[str, str]]:
    own = above | {f"{element.tag}_{key}": value for key, value in element.items()}
    if not len(element):
        yield own
    for child in element:
        yield from _flat(child, own)
