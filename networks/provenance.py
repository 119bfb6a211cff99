"""Where a city's streets, plans and demand come from, if `sumogate map` made them.

The net and route files bear marks, in an attribute of the root that SUMO ignores. So the marks go
wherever the files are copied, and a demand of the user's own is not called invented.
"""

import re
from collections.abc import Collection
from pathlib import Path
from xml.sax.saxutils import quoteattr

from networks.sumo_files.sumocfg import Options, file_names
from sumogate_base.xml_files import mentions, xml_root

OPENSTREETMAP, GENERATED_PLANS = "openstreetmap", "generated-plans"
INVENTED_DEMAND, FITTED_DEMAND = "invented-demand", "fitted-demand"
_ATTRIBUTE = "provenance"
_SENTENCES = {
    GENERATED_PLANS: "The signal plans are generated, and are not the city's own.",
    INVENTED_DEMAND: "The demand is invented, and is not the city's own.",
    FITTED_DEMAND: "The demand is fitted to counts; its origins and destinations are invented.",
    OPENSTREETMAP: "Map data © OpenStreetMap contributors, ODbL (openstreetmap.org/copyright).",
}
_SOME_PLANS = "The signal plans are generated, except those in the additional files."


def marks_of(path: Path) -> set[str]:
    return set(xml_root(path).get(_ATTRIBUTE, "").split())


def set_marks(path: Path, marks: Collection[str]) -> None:
    """Replace the marks of a net or route file in UTF-8.

    The root's schema goes too, since it does not know the attribute. So does netconvert's opening
    comment, whose date would make equal networks differ.
    """
    root = xml_root(path)
    root.set(_ATTRIBUTE, " ".join(sorted(marks)))
    attributes = "".join(f" {key}={quoteattr(value)}" for key, value in root.items() if value)
    body = re.split(rf"<{root.tag}\b[^>]*>", path.read_text("utf-8"), maxsplit=1)[1]
    credit = f"<!-- {_SENTENCES[OPENSTREETMAP]} -->\n" * (OPENSTREETMAP in marks)
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n{credit}<{root.tag}{attributes}>'
    path.write_text(head + body, "utf-8")


def provenance(options: Options, folder: Path) -> str:
    """What a report must say of the configuration in `folder` with these `options`, if anything."""

    def files(*names: str) -> list[Path]:
        paths = (folder / own for name in names for own in file_names(options, name))
        return [path for path in paths if path.is_file()]

    marks = set().union(*map(marks_of, files("net-file", "route-files")))
    sentences = dict(_SENTENCES)
    if marks and any(mentions(path, rb"<tlLogic") for path in files("additional-files")):
        sentences[GENERATED_PLANS] = _SOME_PLANS
    return " ".join(text for mark, text in sentences.items() if mark in marks)
