"""Finding and running the programs of the eclipse-sumo wheel."""

import importlib.util
import os
import re
import subprocess
from pathlib import Path

from sumogate_base.errors import RunError


def sumo_home() -> Path:
    """The folder of the installed wheel, whatever SUMO_HOME says."""
    spec = importlib.util.find_spec("sumo")
    home = Path(spec.origin).parent if spec and spec.origin else None
    if home is None or not (home / "bin").is_dir():
        raise RunError(
            "SUMO is not installed, or a sumo.py of yours hides it. Run `pip install eclipse-sumo`."
        )
    return home


def program(name: str) -> str:
    """The path of the program `name`, such as `sumo` or `netconvert`."""
    return str(sumo_home() / "bin" / (f"{name}.exe" if os.name == "nt" else name))


def environment() -> dict[str, str]:
    """The wheel's own data wins over any other SUMO on the machine."""
    home = sumo_home()
    return {**os.environ, "SUMO_HOME": str(home), "PROJ_DATA": str(home / "data" / "proj")}


def explain(output: str) -> str:
    """SUMO's complaint in one line."""
    library = re.search(r"(\S+): cannot open shared object|Library not loaded: (\S+)", output)
    if library:
        return (
            f"the system library {library[1] or library[2]} is missing. "
            "Install it with your system's package manager."
        )
    errors = re.findall(r"^Error: (.*(?:\n .*)*)", output, re.MULTILINE)
    text = " ".join(dict.fromkeys(errors)) if errors else output[-400:]
    return " ".join(text.split())[:600]


def call(name: str, arguments: list[str], folder: Path | None = None) -> str:
    """Run a SUMO program to its end and return what it printed."""
    done = subprocess.run(
        [program(name), *arguments],
        cwd=folder,
        env=environment(),
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    )
    if done.returncode:
        raise RunError(f"{name} failed: {explain(done.stderr + done.stdout)}")
    return done.stdout
