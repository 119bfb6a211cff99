import pytest

import sumogate


@pytest.mark.parametrize("fault", ["dead_share", "stuck_share", "dropout_share"])
def test_failing_loops_are_noticed(tiny, tmp_path, fault):
    run = sumogate.run(tiny, "mgc-nl", out=tmp_path, settings={fault: 0.25, "noise": 0.05})
    assert run.region["loops_working"].iloc[-2] <= 48 - 8  # of 12 that fail
    assert run.summary["n_error"] < 0.2


def test_sound_loops_in_a_jam_are_kept(uncontrolled):
    assert uncontrolled.region["loops_working"].min() >= 46
