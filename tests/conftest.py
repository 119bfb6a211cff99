import json
import math
import os
import shutil
import signal
import subprocess
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each run's process compiles the source anew

import pytest
from helpers import ROOT, TINY, keep_in_process, wait_for
from hypothesis import Phase, settings

import sumogate
from sumogate.cli import main
from sumogate.scenarios.loading import load_city

# A shell's background job ignores Ctrl-C, and so would the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile(
    "quick",
    max_examples=40,
    deadline=None,
    derandomize=True,
    database=None,
    phases=[Phase.explicit, Phase.generate],
)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _one_pdf():
    """Each chart is saved as SVG and as PDF. One real PDF shows that the second works too."""
    from matplotlib.figure import Figure

    real, made = Figure.savefig, []

    def savefig(figure, path, **options):
        if path.suffix == ".pdf" and made:
            return path.touch()
        made.extend([path] * (path.suffix == ".pdf"))
        return real(figure, path, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Figure, "savefig", savefig)
        yield


@pytest.fixture(autouse=True)
def _unrendered(request, monkeypatch):
    """Charts are built everywhere, but rendered only for shared fixtures and marked tests."""
    if not request.node.get_closest_marker("pictures"):
        monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda _, path, **__: path.touch())


@pytest.fixture(scope="session", autouse=True)
def _libsumo_first():
    """Short runs are quicker without a process. Commands and child processes choose as usual."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("bridge.sumo.backends._TRACI_CALL_US", math.inf)
        yield


@pytest.fixture(autouse=True)
def _libsumo_stays_usable():
    """After a failed start, all later tests would fall back to TraCI, unseen and slowly."""
    yield
    module = sys.modules.get("bridge.sumo.connection")
    assert not (module and module.Connection._libsumo_spoilt), "let libsumo fail in a subprocess"


@pytest.fixture
def in_process(monkeypatch):
    """Runs that would each start a process, which takes a second, go one by one in this one."""
    keep_in_process(monkeypatch)


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """A calibrated grid that no test may change. It is made once for all of xdist's workers."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "tiny"
    try:
        folder.mkdir()
    except FileExistsError:
        wait_for((folder / "over").exists, 600)
    else:
        try:
            sumogate.calibrate(sumogate.build(TINY, out=folder / "scenario"))
        finally:
            (folder / "over").touch()
    return folder / "scenario"


@pytest.fixture(scope="session")
def tiny_adaptive(tiny, tmp_path_factory):
    """The same, with its calibration passed off as one for adaptive signals too."""
    folder = shutil.copytree(tiny, tmp_path_factory.mktemp("adaptive") / "scenario")
    stored = json.loads((folder / "calibration.json").read_text("utf-8"))
    stored["fingerprint"] = load_city(folder, {"signals": "adaptive"}).fingerprint()
    (folder / "calibration-adaptive.json").write_text(json.dumps(stored), "utf-8")
    return folder


@pytest.fixture
def scenario(tiny, tmp_path):
    """A copy to change, at an awkward path."""
    return shutil.copytree(tiny, tmp_path / "my city é")


@pytest.fixture
def stored_scenario(tmp_path):
    """A copy of the calibrated grid that the first release stored. It takes no SUMO to make."""
    (folder,) = ROOT.glob("tests/stored/format-1/comparison/inputs/*")
    return shutil.copytree(folder, tmp_path / "stored city")


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        code = main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return call


@pytest.fixture
def refused(cli):
    """Run a command that must fail as bad input, in one line, and return that line."""

    def call(*arguments):
        code, _, error = cli(*arguments)
        (line,) = [line for line in error.splitlines() if not line.startswith("note:")]
        assert code == 2, line
        return line

    return call


@pytest.fixture
def screen(monkeypatch):
    assert shutil.which("Xvfb"), "these tests need Xvfb: run `make test`, or install xvfb"
    read, write = os.pipe()
    arguments = ["-displayfd", str(write), "-screen", "0", "1300x1000x24", "-nolisten", "tcp"]
    with subprocess.Popen(
        ["Xvfb", *arguments], pass_fds=[write], stderr=subprocess.DEVNULL
    ) as server:
        os.close(write)
        with os.fdopen(read) as pipe:
            monkeypatch.setenv("DISPLAY", f":{pipe.readline().strip()}")
        yield
        server.terminate()


@pytest.fixture(scope="session")
def uncontrolled(tiny, tmp_path_factory):
    out = tmp_path_factory.mktemp("none")
    return sumogate.run(tiny, "none", out=out, seed=2, scale=1.5, until=1500)


@pytest.fixture(scope="session")
def gated(tiny, tmp_path_factory):
    out = tmp_path_factory.mktemp("mgc")
    return sumogate.run(tiny, "mgc", out=out, seed=2, backend="libsumo")


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    assert program, "these tests need Chromium: run `make test`, or install chromium"
    with sync_playwright() as driver, driver.chromium.launch(executable_path=program) as own:
        yield own


@pytest.fixture
def visit(browser):
    """Opens a page with no network. An error in its console, or any request, fails the test."""
    context, faults = (
        browser.new_context(offline=True, viewport={"width": 1100, "height": 1500}),
        [],
    )

    def open_page(path):
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("request", lambda own: own.url.startswith("http") and faults.append(own.url))
        page.goto(path.absolute().as_uri())
        return page

    yield open_page
    context.close()
    assert not faults
