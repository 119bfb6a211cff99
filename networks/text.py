"""The one place where users' text files are decoded."""

import codecs
import contextlib
import gzip
import io
import re
import tomllib
import warnings
import xml.etree.ElementTree as ET
import zlib
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import IO, Any, cast

from controllers.errors import InputError

MAX_TEXT_BYTES = 64 * 2**20
MAX_XML_DEPTH = 64
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_EBCDIC_DECLARATION = "<?xml".encode("cp037")
READ_FAULTS = (OSError, EOFError, zlib.error)


def open_binary(path: Path) -> IO[bytes]:
    """Open a file, gzipped or not."""
    try:
        with path.open("rb") as file:
            zipped = file.read(2) == b"\x1f\x8b"
        return cast(IO[bytes], gzip.open(path)) if zipped else path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}. Check the path.") from None


def encoding_of(data: bytes) -> str:
    """The encoding that the start of a file marks or shows; Latin code pages as the last resort."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:400]
    if head[:4] in (b"<\0\0\0", b"\0\0\0<"):
        return "utf-32-le" if head[0] else "utf-32-be"
    if head.count(0) > len(head) // 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    for name in ("utf-8", "cp1252"):
        try:
            codecs.getincrementaldecoder(name)().decode(data)
        except UnicodeDecodeError:
            continue
        return name
    return "latin-1"


def read_text(path: Path, limit: int = MAX_TEXT_BYTES) -> str:
    try:
        with open_binary(path) as file:
            data = b"".join(islice(iter(lambda: file.read(2**20), b""), (limit >> 20) + 1))
    except READ_FAULTS as error:
        raise InputError(f"{path}: cannot be read ({error}). Save it again.") from None
    if len(data) > limit:
        raise InputError(f"{path}: larger than {limit >> 20} MB. Is it the right file?")
    declared = _declared_encoding(data[:400])
    declared = None if declared and declared.lower().startswith("utf") else declared
    encoding = declared or encoding_of(data)
    if not (declared or encoding.startswith("utf")):
        warnings.warn(
            f"{path} is not UTF-8, and is read as {encoding}. If names look wrong, save it as "
            "UTF-8.",
            stacklevel=2,
        )
    try:
        text = data.decode(encoding)
    except (UnicodeDecodeError, LookupError):
        raise InputError(f"{path}: not readable as text. Save it as UTF-8.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")


def read_toml(path: Path) -> dict[str, Any]:
    # Word processors put no-break spaces around the equals sign.
    text = re.sub(r"(?m)^( *[\w-]+)[ \xa0]*=[ \xa0]*", r"\1 = ", read_text(path))
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: nested too deeply. Lists here have one level.") from None
    except ValueError as error:
        where = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(where[1]) - 1].strip()[:60] if where else ""
        cure = "Write each entry as name = value, with text in straight quotes"
        if re.search(r"=\s*-?\d+,\d", line):
            cure = "Write numbers with a decimal point and no thousands separator"
        raise InputError(f"{path}: not valid TOML: {error}: {line!r}. {cure}.") from None


def _declared_encoding(head: bytes) -> str | None:
    declared = re.match(rb"<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)", head)
    return declared[1].decode() if declared else None


def _xml_events(path: Path) -> Iterator[tuple[str, ET.Element]]:
    """Python's parser knows no multi-byte encoding but UTF-8 and UTF-16, and SUMO reads many."""
    with open_binary(path) as file:
        head = file.read(400)
        file.seek(0)
        encoding = _declared_encoding(head) or encoding_of(head)
        if head.startswith(_EBCDIC_DECLARATION):
            encoding = _declared_encoding(head.decode("cp037").encode()) or "cp037"
        elif not (_declared_encoding(head) or encoding.startswith("utf")):
            encoding = "utf-8"
        native = codecs.lookup(encoding).name == "utf-8"
        source = file if native else io.TextIOWrapper(file, encoding)
        yield from ET.iterparse(source, ("start", "end"), ET.XMLParser(encoding="utf-8"))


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


def xml_elements(path: Path) -> Iterator[ET.Element]:
    """Yield each child of the root, whole, and then forget it, so that memory stays flat."""
    depth, root = 0, None
    with _xml_faults(path):
        for event, element in _xml_events(path):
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
    ET.indent(root)
    path.write_bytes(ET.tostring(root, encoding="utf-8", xml_declaration=True) + b"\n")


def add(parent: ET.Element, tag: str, attributes: dict[str, object]) -> ET.Element:
    return ET.SubElement(parent, tag, {key: str(value) for key, value in attributes.items()})
