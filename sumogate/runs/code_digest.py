"""Telling whether the code that made a stored run is still the code at hand."""

from functools import cache
from importlib.metadata import version
from pathlib import Path

from sumogate_base.digests import digest_of, in_order


@cache
def code_digest() -> str:
    """Of the code that decides a run's figures. A version number can stay while that changes."""
    root = Path(__file__).parents[2]
    packages = ("sumogate_base", "bridge", "calibration", "controllers", "networks")
    folders = (*packages, "sumogate/runs", "sumogate/calibrating")
    files = [path for name in folders for path in (root / name).rglob("*.py")]
    texts = [path.read_text("utf-8") for path in in_order(files)]
    return digest_of([texts, version("eclipse-sumo")])
