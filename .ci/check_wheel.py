"""Build the wheel, install it in a new environment, and run a short demo away from the checkout."""

import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        subprocess.run([sys.executable, "-m", "build", "-q", "-o", scratch, ROOT], check=True)
        venv.create(scratch / "env", with_pip=True)
        scripts = scratch / "env" / ("Scripts" if sys.platform == "win32" else "bin")
        (wheel,) = scratch.glob("*.whl")
        subprocess.run([scripts / "python", "-m", "pip", "install", "-q", wheel], check=True)
        (scratch / "controllers.py").write_text("raise SystemExit('a file of the user')")
        demo = [scripts / "sumogate", "demo", "--grid", ROOT / "tests" / "tiny.toml"]
        subprocess.run(demo, cwd=scratch, check=True)
        if "lowest total time spent" not in (scratch / "demo" / "report.html").read_text("utf-8"):
            sys.exit("The installed demo wrote no answer.")


if __name__ == "__main__":
    main()
