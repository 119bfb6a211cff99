import contextlib
import errno
import re
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import psutil
import pytest
from helpers import COMMAND, edit, keep_in_process, wait_for

import sumogate
from sumogate.experiments.run_store import Store

FIGURES = ["controller", "seed", "tts_veh_h", "rqb_veh", "gate_delay_gini", "trips_unfinished"]
# Waits at its third step for as long as the file `hold` exists, and says that it does.
HELD = """
import os, pathlib, time

class Held:
    def flows(self, seen):
        hold = pathlib.Path({folder!r}).resolve() / "hold"
        if seen.time_s > 200 and hold.exists():
            hold.with_name("pid").write_text(str(os.getpid()))
            hold.with_name("waiting").touch()
        while seen.time_s > 200 and hold.exists():
            time.sleep(0.05)
        return [float(pathlib.Path(__file__).with_name("flow.txt").read_text())] * 5
"""


@pytest.fixture
def no_pages(monkeypatch):
    monkeypatch.setattr(
        "sumogate.experiments.comparison_page.write_comparison_page", lambda _: None
    )


@pytest.fixture
def held(tmp_path):
    (tmp_path / "held.py").write_text(HELD.format(folder=str(tmp_path)))
    (tmp_path / "flow.txt").write_text("200")
    (tmp_path / "hold").touch()
    return f"{tmp_path / 'held.py'}:Held"


@pytest.fixture(scope="module")
def compared(tiny, tmp_path_factory):
    out = tmp_path_factory.mktemp("compared")
    with pytest.MonkeyPatch.context() as patch:
        keep_in_process(patch)
        sweep = {"set_point": [40, 80]}
        return sumogate.compare(
            tiny, ["none", "pi"], np.arange(1, 4), out=out, until=720, sweep=sweep
        )


def stamps(out):
    return {path.parent.name: path.stat().st_mtime_ns for path in out.glob("runs/*/summary.json")}


def alive(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


def test_a_sweep_has_a_row_a_run_and_pairs_by_seed(compared, tiny, tmp_path):
    runs = pd.read_csv(compared.folder / "runs.csv")
    assert len(runs) == 12 and runs["cut_off"].all() and len(stamps(compared.folder)) == 9
    row = runs.query("controller == 'pi' and seed == 2 and set_point == 40").iloc[0]
    alone = sumogate.run(tiny, "pi@set_point=40", out=tmp_path, seed=2, until=720)
    assert row["tts_veh_h"] == pytest.approx(alone.summary["tts_veh_h"])
    demands = {(compared.folder / f / "sumo/demand.rou.xml").read_bytes() for f in runs["folder"]}
    assert len(demands) == 3
    means = runs.query("set_point == 40").groupby("controller")["tts_veh_h"].mean()
    found = compared.differences().query("metric == 'tts_veh_h' and set_point == 40").iloc[0]
    assert found["difference"] == pytest.approx(means["pi"] - means["none"])


def test_the_report_opens_with_the_answer_works_offline_and_is_redrawn(compared, tmp_path):
    page = (compared.folder / "report.html").read_text("utf-8")
    assert page.index("lowest total time spent") < page.index("<table") < page.index("Cut off")
    assert "By vehicle class" not in page and "Person-hours" not in page  # cars alone
    assert "paired 95 % interval" in page and "none †" in page
    assert all(link.startswith("data:") for link in re.findall(r'(?:src|href)="([^"]*)"', page))
    assert {path.suffix for path in compared.folder.glob("figures/equity.*")} == {".svg", ".pdf"}
    moved = shutil.copytree(compared.folder, tmp_path / "moved")
    (moved / "report.html").unlink()
    assert sumogate.report(moved).read_text("utf-8") == page
    shutil.rmtree(moved / "runs")
    with pytest.raises(sumogate.InputError, match="runs are missing"):
        sumogate.report(moved)


def test_a_failed_run_stops_no_other_and_users_text_stays_text(
    scenario, tmp_path, cli, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    edit(scenario / "scenario.toml", 'name = "tiny"', 'name = "<script>x</script>"')
    (tmp_path / "=a.py").write_text(
        "class Bad:\n    def flows(self, seen):\n        raise OSError('<b>no</b>')\n"
    )
    code, _, error = cli(
        "compare",
        scenario,
        "--controllers",
        "=a.py:Bad,pi",
        "--seeds",
        1,
        "--until",
        180,
        "--out",
        "o",
    )
    assert code == 1 and "<b>no</b>" in error
    runs = pd.read_csv("o/runs.csv")
    assert runs[["controller", "status"]].to_numpy().tolist() == [
        ["'=a.py:Bad", "failed"],
        ["pi", "complete"],
    ]
    tags, parser = [], HTMLParser()
    parser.handle_starttag = lambda tag, _: tags.append(tag)
    parser.feed((tmp_path / "o/report.html").read_text("utf-8"))
    assert "table" in tags and "b" not in tags
    assert tags.count("script") == 2  # the replay's data and code


@pytest.mark.usefixtures("no_pages")
def test_only_unchanged_inputs_reuse_a_result(scenario, tmp_path):
    out, mine = tmp_path / "out", tmp_path / "mine.py"
    mine.write_text(
        "from lib import rate\nclass Mine:\n    def flows(self, seen):\n        return "
        "[rate.FLOW] * 5\n"
    )
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/rate.py").write_text(
        "from pathlib import Path\n"
        "FLOW = 100 * float((Path(__file__).parent / 'data' / 'gain.txt').read_text())"
    )
    (tmp_path / "lib/data").mkdir()
    (tmp_path / "lib/data/gain.txt").write_text("1")

    def tts():
        return sumogate.compare(scenario, [f"{mine}:Mine"], [1], out=out, until=360).runs[
            "tts_veh_h"
        ][0]

    results, before = [tts()], stamps(out)
    edit(scenario / "scenario.toml", "meant for editing", "edited")
    assert tts() == results[0] and stamps(out) == before
    for path, old, new in (
        (tmp_path / "lib/rate.py", "100", "250.0"),
        (tmp_path / "lib/data/gain.txt", "1", "0.7"),
        (scenario / "scenario.toml", "inside_veh_h = 300", "inside_veh_h = 200"),
        (scenario / "calibration.json", '"veh_h": ', '"veh_h": 9'),
    ):
        edit(path, old, new)
        results.append(tts())
    assert len(set(results)) == 5
    assert pd.read_csv(out / "earlier/runs.csv")["tts_veh_h"][0] == pytest.approx(results[0])


@pytest.mark.usefixtures("no_pages", "in_process")
@pytest.mark.parametrize("how", ["kill", "terminate"] + ["interrupt"] * (sys.platform != "win32"))
def test_after_any_end_no_sumo_is_left_and_the_command_resumes(tiny, tmp_path, held, how):
    out = tmp_path / "out"
    arguments = ["compare", tiny, "--controllers", f"none,{held}", "--seeds", "1", "--until", "540"]
    with subprocess.Popen(
        [*COMMAND, *arguments, "--backend", "traci", "--out", out], stderr=subprocess.PIPE
    ) as parent:
        try:
            wait_for(lambda: (tmp_path / "waiting").exists() and stamps(out))
            children = psutil.Process(parent.pid).children(recursive=True)
            assert any("sumo" in child.name() for child in children)
        finally:
            parent.send_signal(signal.SIGINT) if how == "interrupt" else getattr(parent, how)()
        assert b"Traceback" not in parent.communicate()[1]
    wait_for(lambda: not any(map(alive, children)))
    before = stamps(out)
    (tmp_path / "hold").unlink()
    runs = sumogate.compare(tiny, ["none", held], [1], out=out, until=540, backend="traci").runs
    assert len(before) == 1 and before.items() < stamps(out).items()
    assert runs["status"].tolist() == ["complete"] * 2 and not (out / ".partial").exists()


@pytest.mark.usefixtures("no_pages", "in_process")
def test_a_full_disk_loses_no_finished_run(tiny, tmp_path, cli, monkeypatch):
    arguments = (
        "compare",
        tiny,
        "--controllers",
        "pi",
        "--seeds",
        "1-2",
        "--until",
        180,
        "--out",
        tmp_path,
    )
    commit = Store.commit

    def commit_once(store, task, scratch):
        if stamps(tmp_path):
            raise OSError(errno.ENOSPC, "No space left on device")
        commit(store, task, scratch)

    with monkeypatch.context() as patch:
        patch.setattr(Store, "commit", commit_once)
        code, _, error = cli(*arguments)
    before = stamps(tmp_path)
    assert code == 1 and "No space" in error and len(before) == 1
    assert cli(*arguments)[0] == 0 and before.items() < stamps(tmp_path).items()


def test_bad_plans_are_refused_before_any_run(tiny, tmp_path, refused):
    base = ("compare", tiny, "--controllers", "pi", "--out", tmp_path / "out", "--seeds")
    assert "1-10" in refused(*base, "5-1")
    assert "at most" in refused(*base, "1-999999999")
    assert "horizon" in refused(*base, "1", "--sweep", "horizon=5,0")
    assert "calibration" in refused(*base, "1", "--sweep", "period_s=90,180")
    assert not (tmp_path / "out").exists()


@pytest.fixture
def cluster(tmp_path):
    """A real scheduler and two workers on loopback, each in a folder of its own."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    address, local = f"tcp://127.0.0.1:{port}", ["--host", "127.0.0.1", "--no-dashboard"]
    local += ["--dashboard-address", "127.0.0.1:0"]
    worker = ["distributed.cli.dask_worker", address, "--nthreads", "1", "--no-nanny"]
    processes = []
    for index, arguments in enumerate(
        (["distributed.cli.dask_scheduler", "--port", str(port)], worker, worker)
    ):
        (folder := tmp_path / f"node{index}").mkdir()
        command = [sys.executable, "-m", *arguments, *local]
        processes.append(psutil.Popen(command, cwd=folder, stderr=subprocess.DEVNULL))
    yield address, processes[1:]
    for process in filter(alive, processes):
        process.kill()
        process.wait()


@pytest.mark.usefixtures("no_pages", "in_process")
def test_dask_gives_the_local_figures_despite_a_killed_client_and_a_dead_worker(
    tiny, tmp_path, held, cluster
):
    address, workers = cluster
    out, waiting = tmp_path / "dask", tmp_path / "waiting"
    arguments = ["compare", tiny, "--controllers", f"mgc,{held}", "--seeds", "1", "--until", "540"]

    with subprocess.Popen([*COMMAND, *arguments, "--scheduler", address, "--out", out]) as client:
        try:
            wait_for(waiting.exists)
        finally:
            client.kill()
    wait_for(lambda: not any(alive(child) for w in workers for child in w.children(recursive=True)))

    def kill_the_busy_worker():
        try:
            wait_for(waiting.exists)
            run = psutil.Process(int((tmp_path / "pid").read_text()))
            next(worker for worker in workers if run in worker.children(recursive=True)).kill()
        finally:
            (tmp_path / "hold").unlink()

    waiting.unlink()
    with ThreadPoolExecutor(1) as pool:
        killing = pool.submit(kill_the_busy_worker)
        sumogate.compare(tiny, ["mgc", held], [1], out=out, until=540, scheduler=address)
        killing.result()
    local = sumogate.compare(tiny, ["mgc", held], [1], out=tmp_path / "local", until=540)
    pd.testing.assert_frame_equal(
        sumogate.Comparison.load(out).runs[FIGURES], local.runs[FIGURES], check_exact=True
    )
