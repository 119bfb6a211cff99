"""Short digests that name a result by everything it depends on."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path, PurePath
from typing import TypeVar

_Path = TypeVar("_Path", bound=PurePath)


def in_order(paths: Iterable[_Path]) -> list[_Path]:
    """The `paths` sorted as on Linux. On Windows, `sorted` would ignore their letter case."""
    return sorted(paths, key=lambda path: path.parts)


def digest_files(paths: Iterable[Path]) -> str:
    """Of the contents of the files at `paths`, in the order given. Their names do not count."""
    digest = hashlib.sha256()
    for path in paths:
        with path.open("rb") as file:
            digest.update(hashlib.file_digest(file, "sha256").digest())
    return digest.hexdigest()[:12]


def digest_of(value: object) -> str:
    """Of any `value` that JSON can hold."""
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:12]
