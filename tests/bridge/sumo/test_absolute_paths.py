"""A run leaves the working folder alone, and does not depend on it."""

import os
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from helpers import journeys
from towns import EASTWARD, configure, imported, traffic

import sumogate

OUTPUTS = (
    '<calibrator id="c" edge="A0B0" pos="9" output="calibrator.xml"/>'
    '<edgeData id="e" file="edges.xml" edgesFile="edges.txt"/>'
)


@pytest.fixture
def here(tmp_path, monkeypatch):
    (tmp_path / "here").mkdir()
    monkeypatch.chdir(tmp_path / "here")
    return tmp_path / "here"


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    config = configure(
        tmp_path_factory.mktemp("town") / "own", traffic(90), OUTPUTS, {"save-state.period": 60}
    )
    config.with_name("edges.txt").write_text("edge:A0B0")
    return imported(config)


@pytest.mark.parametrize("name", ["plain", "a,b 50% ${HOME} é北 [x]#@ --'&\"<", "a%20b"])
def test_libsumo_runs_in_any_folder_and_writes_nowhere_else(town, here, tmp_path, name):
    seen, out = [], tmp_path / name
    run = sumogate.run(
        town, "none", out=out, backend="libsumo", progress=lambda _: seen.append(Path.cwd())
    )
    assert run.summary["backend"] == "libsumo" and run.summary["trips_completed"] == 40
    assert set(seen) == {here} and not list(here.iterdir())
    assert (out / "sumo/own-calibrator.xml").exists() and list(out.glob("sumo/state_60*"))
    edges = (out / "sumo/inputs/own-edges.xml").read_text("utf-8")
    assert '<edge id="A0B0"' in edges and '<edge id="B0A0"' not in edges
    assert not list(out.rglob("libsumo-*"))


def test_a_device_that_writes_to_the_working_folder_is_kept_out_of_it(here, tmp_path):
    device = '<param key="has.ssm.device" value="true"/>'
    car = f'<vehicle id="v" depart="9">{device}<route edges="{EASTWARD}"/></vehicle>'
    with pytest.warns(UserWarning, match="SSM"):
        run = sumogate.run(imported(configure(tmp_path / "own", car)), "none", out=tmp_path / "o")
    assert (run.folder / "sumo/ssm_v.xml").exists() and not list(here.iterdir())


def test_runs_in_threads_give_the_same_trips(town, here):
    def run(name):
        return sumogate.run(town, "none", out=name, backend="libsumo").folder

    with ThreadPoolExecutor(3) as pool:
        first, *others = (journeys(own / "sumo/tripinfo.xml") for own in pool.map(run, "abc"))
    assert len(first) == 40 and others == [first, first] and Path.cwd() == here


def test_relative_paths_keep_their_meaning_when_the_user_changes_folder(
    stored_scenario, here, tmp_path
):
    Path("own.py").write_text(
        f"import os\nos.chdir({str(tmp_path)!r})\n"
        "class Own:\n    def flows(self, seen): return seen.demands\n"
    )
    relative = os.path.relpath(stored_scenario)
    loop = sumogate.ClosedLoop(relative, out="stepped", until=180)
    env = sumogate.GatingEnv(relative, until=180)
    run = sumogate.run(relative, "own.py:Own", out="run", until=180)
    assert Path.cwd() == tmp_path
    with loop:
        loop.apply(None)
    first, _ = env.reset(seed=1)
    copy = pickle.loads(pickle.dumps(env))
    with pytest.raises(sumogate.RunError, match="reset"):
        copy.step(copy.action_space.high)
    with env, copy:
        assert (copy.reset(seed=1)[0] == first).all()
        assert copy.step(copy.action_space.high)[1] == env.step(env.action_space.high)[1] < 0
    os.chdir(here)
    compared = sumogate.compare(relative, ["own.py:Own"], [1], out="compared", until=180)
    assert len(run.region) == len(loop.result.region) == len(compared.runs) == 1
    assert {own.folder.parent for own in (run, loop.result, compared)} == {here}
    assert set(tmp_path.iterdir()) == {here, stored_scenario}


@pytest.mark.usefixtures("in_process")
def test_nothing_needs_a_working_folder(stored_scenario, here, tmp_path, cli):
    (tmp_path / "own.py").write_text("class Own:\n    def flows(self, seen): return seen.demands\n")
    here.rmdir()
    arguments = ("--controllers", tmp_path / "own.py:Own", "--seeds", 1, "--until", 9)
    code, said, _ = cli("compare", stored_scenario, *arguments, "--out", tmp_path / "out")
    assert code == 0 and str(tmp_path / "out/report.html") in said


@pytest.mark.skipif(sys.platform != "linux", reason="other systems allow no such name")
@pytest.mark.pictures
def test_a_folder_whose_name_is_no_utf8(stored_scenario, tmp_path):
    folder = tmp_path / os.fsdecode("café".encode("latin-1"))
    folder.mkdir()
    (folder / "own.py").write_text("class Own:\n    def flows(self, seen): return seen.demands\n")
    name = f"{folder}/own.py:Own"
    run = sumogate.run(stored_scenario, name, out=folder / "out", until=180, backend="traci")
    assert sumogate.RunResult.load(run.folder).summary["controller"].endswith("9/own.py:Own")
    assert sumogate.report(run.folder).is_file()
