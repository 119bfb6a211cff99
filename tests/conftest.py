import os
import shutil
import subprocess

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from helpers import TINY
from hypothesis import Phase, settings

import sumogate
from sumogate.cli import main

settings.register_profile(
    "quick",
    max_examples=40,
    deadline=None,
    derandomize=True,
    database=None,
    phases=[Phase.explicit, Phase.generate],
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    """A calibrated grid that no test may change."""
    folder = tmp_path_factory.mktemp("tiny")
    scenario = sumogate.build(TINY, out=folder / "scenario").parent
    sumogate.calibrate(scenario)
    return scenario


@pytest.fixture
def scenario(tiny, tmp_path):
    """A copy to change, at an awkward path."""
    return shutil.copytree(tiny, tmp_path / "my city é")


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
