import pandas as pd

import sumogate
from controllers.perimeter.registry import make_controller


def test_stepping_the_loop_equals_a_run(tiny, tmp_path):
    with sumogate.ClosedLoop(tiny, out=tmp_path / "stepped", until=720, backend="libsumo") as loop:
        controller = make_controller("pi", loop.model)
        # libsumo is taken, so this one must not replace it.
        whole = sumogate.run(tiny, "pi", out=tmp_path / "whole", until=720, backend="libsumo")
        while not loop.finished:
            loop.apply(controller.flows(loop.observe()))
    pd.testing.assert_frame_equal(loop.result.gates, whole.gates)
