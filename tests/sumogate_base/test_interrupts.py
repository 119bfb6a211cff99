"""Ctrl-C as a terminal sends it, to the whole process group."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from helpers import COMMAND, wait_for
from towns import configure, imported, traffic

import sumogate

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
SLOW_SOLVER = """
import pathlib, time
from controllers.perimeter.mgc import Mgc

class Mine(Mgc):
    def flows(self, seen):
        if seen.time_s == 360:
            self._solver.update_settings(eps_abs=1e-300, eps_rel=1e-300, max_iter=60_000)
            pathlib.Path(__file__).with_name("solving").touch()
        return super().flows(seen)
"""


def interrupted(*arguments, when, after_s=0.0):
    command = [*COMMAND, *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        wait_for(when)
        time.sleep(after_s)
        os.killpg(process.pid, signal.SIGINT)
        said = process.communicate(timeout=60)[1].decode()
    assert process.returncode == 130 and "Traceback" not in said, said
    with pytest.raises(ProcessLookupError):  # no SUMO is left
        os.killpg(process.pid, 0)


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_inside_the_solver(tiny, tmp_path, backend):
    (tmp_path / "slow.py").write_text(SLOW_SOLVER)
    arguments = ("--controller", f"{tmp_path}/slow.py:Mine", "--backend", backend)
    solving = (tmp_path / "solving").exists
    interrupted("run", tiny, *arguments, "--out", tmp_path / "o", when=solving, after_s=0.05)
    run = sumogate.RunResult.load(tmp_path / "o")
    assert run.summary["status"] == "stopped" and run.region["time_s"].tolist() == [180, 360]


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
def test_while_sumo_steps(tiny, tmp_path, backend):
    def running():
        return any(path.stat().st_size > 30_000 for path in tmp_path.glob("sumo/tripinfo.xml"))

    arguments = ("--controller", "pi", "--scale", 3, "--drain", "--backend", backend)
    interrupted("run", tiny, *arguments, "--out", tmp_path, when=running)
    summary = sumogate.RunResult.load(tmp_path).summary
    assert summary["status"] == "stopped" and summary["trips_completed"] > 20


@pytest.mark.filterwarnings("always::UserWarning")
@pytest.mark.usefixtures("in_process")
def test_a_calibration_goes_on_from_its_finished_runs(tmp_path, cli):
    scenario = imported(configure(tmp_path / "own", traffic(900, 40), options={"end": 900}))
    (scenario / "calibration.json").write_text("of the plans")
    whole, finished = shutil.copytree(scenario, tmp_path / "whole"), scenario / "calibration-runs"
    options = ("--signals", "Adaptive", "--seeds", "7-9", "--jobs", 1)
    interrupted("calibrate", scenario, *options, when=lambda: any(finished.glob("*.npz")))
    code, _, noted = cli("calibrate", scenario, *options)
    assert code == 0 and "Going on from" in noted and not finished.exists()
    assert cli("calibrate", whole, *options)[0] == 0
    (stored,) = {(own / "calibration-adaptive.json").read_bytes() for own in (scenario, whole)}
    assert {run["seed"] for run in json.loads(stored)["runs"]} == {7, 8, 9}
    assert (scenario / "calibration.json").read_text() == "of the plans"
