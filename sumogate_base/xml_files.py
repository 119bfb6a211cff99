"""Reading XML in flat memory and in any encoding, and writing it."""

import codecs
import contextlib
import gzip
import io
import re
import xml.etree.ElementTree as ET
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from sumogate_base.errors import InputError
from sumogate_base.text import READ_FAULTS, declared_encoding, encoding_of, open_binary, share_read

MAX_XML_DEPTH = 64
_TOLD_EVERY = 20_000  # events
_EBCDIC_DECLARATION = "<?xml".encode("cp037")


def _xml_events(
    path: Path, telling: Callable[[float], None] | None = None
) -> Iterator[tuple[str, ET.Element]]:
    """Python's parser knows no multi-byte encoding but UTF-8 and UTF-16, and SUMO reads many."""
    with open_binary(path) as file:
        head = file.read(400)
        file.seek(0)
        encoding = declared_encoding(head) or encoding_of(head)
        if head.startswith(_EBCDIC_DECLARATION):
            encoding = declared_encoding(head.decode("cp037").encode()) or "cp037"
        elif not (declared_encoding(head) or encoding.startswith("utf")):
            encoding = "utf-8"
        native = codecs.lookup(encoding).name == "utf-8"
        source = file if native else io.TextIOWrapper(file, encoding)
        events = ET.iterparse(source, ("start", "end"), ET.XMLParser(encoding="utf-8"))
        while telling and (event := next(events, None)):
            telling(share_read(file))
            yield event
            yield from islice(events, _TOLD_EVERY)
        yield from events


def xml_root(path: Path) -> ET.Element:
    """The root of an XML file with its plain attributes, and without its children."""
    with _xml_faults(path):
        root = next(_xml_events(path))[1]
    return ET.Element(root.tag, {key: value for key, value in root.items() if "{" not in key})


@contextlib.contextmanager
def _xml_faults(path: Path) -> Iterator[None]:
    try:
        yield
    except (ET.ParseError, *READ_FAULTS) as error:
        raise InputError(f"{path}: not valid XML ({error}). Repair or export it again.") from None
    except (LookupError, UnicodeError) as error:
        raise InputError(
            f"{path}: its encoding is unknown or wrong ({error}). Save it as UTF-8."
        ) from None


def xml_elements(
    path: Path, telling: Callable[[float], None] | None = None
) -> Iterator[ET.Element]:
    """Yield each child of the root, whole, and then forget it, so that memory stays flat.

    `telling` gets the share of the file at `path` that has been read.
    """
    depth, root = 0, None
    with _xml_faults(path):
        for event, element in _xml_events(path, telling):
            if event == "start":
                depth += 1
                root = element if root is None else root
                if depth > MAX_XML_DEPTH:
                    raise InputError(
                        f"{path}: XML nested deeper than {MAX_XML_DEPTH} levels. "
                        "Is it the right file?"
                    )
                continue
            depth -= 1
            if depth == 1 and root is not None:
                yield element
                root.clear()


def mentions(path: Path, pattern: bytes) -> bool:
    """Whether the XML file at `path` may hold a short ASCII `pattern`. Far quicker than parsing."""
    with _xml_faults(path), open_binary(path) as file:
        tail = b""
        while chunk := file.read(2**20).replace(b"\0", b""):
            if re.search(pattern, tail + chunk) or chunk.startswith(_EBCDIC_DECLARATION):
                return True
            tail = chunk[-64:]
    return False


def rewrite_xml(source: Path, target: Path, elements: Iterable[ET.Element]) -> None:
    """Write `elements` under the root of `source` to `target`, which may be the same file."""
    root, partial = xml_root(source), target.with_name(f".{target.name}")
    with partial.open("wb") as raw:
        zipped = target.suffix == ".gz"
        with gzip.GzipFile("", "wb", 1, raw, mtime=0) if zipped else raw as file:
            opening = ET.tostring(root, "utf-8", short_empty_elements=False)
            closing = f"</{root.tag}>".encode()
            file.write(opening.removesuffix(closing) + b"\n")
            for element in elements:
                element.tail = "\n"
                file.write(ET.tostring(element, "utf-8"))
            file.write(closing + b"\n")
    partial.replace(target)


def write_xml(root: ET.Element, path: Path) -> None:
    """Write `root` to `path`, indented and in UTF-8."""
    ET.indent(root)
    path.write_bytes(ET.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n")


def add(parent: ET.Element, tag: str, attributes: dict[str, object]) -> ET.Element:
    """A new child `tag` of `parent`, with its `attributes` as text."""
    return ET.SubElement(parent, tag, {key: str(value) for key, value in attributes.items()})
