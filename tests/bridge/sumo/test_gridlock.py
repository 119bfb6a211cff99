"""Runs that are ended early: at a limit on TTS, or in a gridlock."""

import pytest
from helpers import tripinfo_tts
from towns import EASTWARD, RED, configure, imported, program, traffic

from bridge.sumo.gridlock import Counts, GridlockWatch
from sumogate.runs.cautions import cautions
from sumogate.runs.run import make_run
from sumogate.runs.run_options import RunOptions


def drained(scenario, out, limit=None):
    return make_run(
        scenario,
        "none",
        RunOptions(1, None, 1, "detectors", "auto", True, False, limit),
        {},
        out,
        None,
    )


def test_a_run_is_ended_soon_after_its_limit_and_never_before(tmp_path):
    scenario = imported(configure(tmp_path / "own", traffic(720, 3)))
    whole = drained(scenario, tmp_path / "whole").summary["tts_veh_h"]
    assert drained(scenario, tmp_path / "ample", whole).summary["ended_by"] == "empty"
    ended = drained(scenario, tmp_path / "ended", whole / 4)
    assert ended.summary["ended_by"] == "tts_limit"
    assert whole / 4 < ended.summary["tts_veh_h"] < 0.7 * whole
    assert ended.summary["tts_veh_h"] == pytest.approx(tripinfo_tts(ended.folder))


def test_a_gridlock_that_only_teleports_clear_is_ended_and_named(tmp_path, monkeypatch):
    """Twelve vehicles an hour get past the red light, so 600 would take two days."""
    monkeypatch.setattr("bridge.sumo.gridlock._COSTLY_VEH_H", 300)
    shut = program("shut", "static", [(99, RED)], signal="B0")
    config = configure(tmp_path / "own", traffic(600, 1, ways=[EASTWARD]), shut, {"end": None})
    with pytest.warns(UserWarning, match="hardly moves after 30 minutes.*A0B0"):
        summary = drained(imported(config), tmp_path / "run").summary
    assert summary["ended_by"] == "gridlock" and summary["simulated_s"] < 3600
    assert summary["trips_unfinished"] > 550
    assert "gridlocked" in cautions(summary)[0] and "A0B0" in cautions(summary)[0]


@pytest.mark.parametrize(
    ("later_veh_h", "left", "slow"),
    [(1200, 9000, False), (200, 9000, True), (300, 850, False), (1, 400, False)],
    ids=["a bottleneck at capacity", "a collapse", "soon over", "a few stragglers"],
)
def test_what_counts_as_slow(later_veh_h, left, slow):
    watch = GridlockWatch(Counts(0, 0, 0, 0, 0))
    for time_s in range(180, 7201, 180):
        later = later_veh_h * max(0, time_s - 3600) // 3600
        watch.add(Counts(time_s, min(time_s, 3600) // 3 + later, 0, 100, left - 100 - later))
    assert watch.is_slow == slow
