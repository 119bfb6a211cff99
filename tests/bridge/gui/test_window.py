"""sumo-gui on a virtual screen. `.ci/run` installs Xvfb."""

import subprocess

import numpy as np
import psutil
import pytest
from helpers import COMMAND, wait_for
from PIL import Image

import sumogate


@pytest.mark.usefixtures("screen")
def test_the_window_gives_the_headless_results_and_an_animation(tiny, tmp_path):
    options = {"until": 540, "scale": 1.5}
    shown = sumogate.run(tiny, "mgc-nl", out=tmp_path / "gui", record=tmp_path / "a.gif", **options)
    plain = sumogate.run(tiny, "mgc-nl", out=tmp_path / "plain", **options)
    assert (
        shown.gates.equals(plain.gates) and shown.summary["tts_veh_h"] == plain.summary["tts_veh_h"]
    )
    with Image.open(tmp_path / "a.gif") as film:
        assert film.n_frames > 10
        film.seek(film.n_frames - 1)
        red, green, blue = np.asarray(film.convert("RGB"), int).transpose(2, 0, 1)
    assert ((red > 170) & (green < 60) & (blue < 60)).sum() > 300  # standing cars
    assert (red + green + blue < 90)[:, : red.shape[1] // 3].sum() > 1000  # the readout


@pytest.mark.usefixtures("screen")
def test_closing_the_window_keeps_the_records(tiny, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import pathlib\nclass Mine:\n    def flows(self, seen):\n"
        "        pathlib.Path(__file__).with_name(f'at{seen.time_s:.0f}').touch()\n"
        "        return [300] * 5\n"
    )
    arguments = [
        "run",
        tiny,
        "--controller",
        f"{tmp_path}/mine.py:Mine",
        "--gui",
        "--out",
        tmp_path / "o",
    ]
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.PIPE, text=True) as process:
        wait_for((tmp_path / "at180").exists)
        (window,) = psutil.Process(process.pid).children()
        subprocess.run(
            ["xdotool", "mousemove", "600", "500", "click", "1", "key", "ctrl+q"], check=True
        )
        said = process.communicate(timeout=60)[0]
    run = sumogate.RunResult.load(tmp_path / "o")
    assert process.returncode == 0 and "window was closed" in said and not window.is_running()
    assert run.summary["status"] == "stopped" and 1 <= len(run.region) < 10


def test_without_a_display_the_headless_command_is_named(tiny, tmp_path, refused, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    assert "without --gui" in refused(
        "run", tiny, "--controller", "mgc", "--gui", "--out", tmp_path / "o"
    )
    assert "DISPLAY" in refused("demo", "--gui", "--out", tmp_path / "o")
    assert not (tmp_path / "o").exists()
