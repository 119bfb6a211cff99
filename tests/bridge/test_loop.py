import pytest

import sumogate


def test_gating_keeps_the_region_out_of_gridlock(tiny, gated, tmp_path):
    plain = sumogate.run(tiny, "none", out=tmp_path, seed=2).summary
    assert gated.summary["n_highest"] < 0.8 * plain["n_highest"]
    assert gated.summary["tts_region_veh_h"] < plain["tts_region_veh_h"]


@pytest.mark.parametrize(
    ("state", "column"), [("detectors", "n_end_estimated"), ("truth", "n_end_true")]
)
def test_controllers_see_estimates_unless_asked_otherwise(tiny, tmp_path, state, column):
    class Spy:
        def __init__(self):
            self.seen = []

        def flows(self, observation):
            self.seen.append(observation.accumulation)
            observation.queues[:] = 1e6  # must not reach the records
            return [1e6] * 5

    spy = Spy()
    run = sumogate.run(tiny, spy, out=tmp_path, until=540, state=state)
    assert spy.seen[1:] == pytest.approx(run.region[column][:2].tolist(), abs=1e-3)
    assert run.gates["queue_estimated"].max() < 100


def test_without_usable_data_gates_return_to_their_own_plans(tiny, tmp_path):
    run = sumogate.run(
        tiny, "fixed", out=tmp_path, until=1260, settings={"dead_share": 1, "fixed_flow": 0}
    )
    assert run.region["event"].iloc[-1] == "no_data" and run.summary["no_data_periods"]
    greens = run.gates.query("gate == '1'")["green_ordered_s"]
    assert (greens.iloc[0], greens.iloc[-1]) == (5, 40)
