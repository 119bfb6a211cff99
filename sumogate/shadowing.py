"""Four of our packages have common names, which a user's own files can hide."""

import importlib.util
import sys
from pathlib import Path

PACKAGES = ("bridge", "calibration", "controllers", "networks")


def check_packages() -> None:
    ours = Path(__file__).resolve().parents[1]
    # `python -m sumogate` puts the working folder first on the path; the command has no need of it.
    as_command = sys.argv[:1] == ["-m"] and {"sumogate", "-msumogate"} & set(sys.orig_argv)
    if as_command and Path(sys.path[0]).resolve() == Path.cwd().resolve() != ours:
        del sys.path[0]
    for name in PACKAGES:
        spec = importlib.util.find_spec(name)
        found = spec and (spec.origin or next(iter(spec.submodule_search_locations or ()), None))
        if found and Path(found).resolve().parent != ours / name:
            raise ImportError(
                f"{found} shadows sumogate's own package {name!r}. Rename it, or run your script "
                "from another folder or with `python -P`.",
                name=name,
            )
