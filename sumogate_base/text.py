"""The one place where users' text files are decoded."""

import codecs
import gzip
import os
import re
import warnings
import zlib
from itertools import islice
from pathlib import Path
from typing import IO, cast

from sumogate_base.errors import InputError

MAX_TEXT_BYTES = 64 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
READ_FAULTS = (OSError, EOFError, zlib.error)


def open_binary(path: Path) -> IO[bytes]:
    """Open a file, gzipped or not."""
    try:
        with path.open("rb") as file:
            zipped = file.read(2) == b"\x1f\x8b"
        return cast(IO[bytes], gzip.open(path)) if zipped else path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}. Check the path.") from None


def share_read(file: IO[bytes]) -> float:
    """How far through its bytes on the disk a `file` from `open_binary` is."""
    try:
        number = file.fileno()
        return os.lseek(number, 0, os.SEEK_CUR) / max(1, os.fstat(number).st_size)
    except OSError:  # in memory, or a pipe
        return 0.0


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
    """The file at `path`, of at most `limit` bytes, in any encoding and with \\n for line ends."""
    try:
        with open_binary(path) as file:
            data = b"".join(islice(iter(lambda: file.read(2**20), b""), (limit >> 20) + 1))
    except READ_FAULTS as error:
        raise InputError(f"{path}: cannot be read ({error}). Save it again.") from None
    if len(data) > limit:
        raise InputError(f"{path}: larger than {limit >> 20} MB. Is it the right file?")
    declared = declared_encoding(data[:400])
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


def declared_encoding(head: bytes) -> str | None:
    """The encoding that the `head` of an XML file declares, if any."""
    declared = re.match(rb"<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)", head)
    return declared[1].decode() if declared else None
