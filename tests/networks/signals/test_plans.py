from networks.signals.plans import Phase, make_plan


def test_a_plan_follows_next_and_drops_unreachable_phases():
    rows = [(30, "G", (3, 1)), (3, "y", ()), (9, "r", (0,)), (4, "u", ())]
    phases = [Phase(1000 * seconds, state, jumps=jumps) for seconds, state, jumps in rows]
    assert [phase.index for phase in make_plan("0", "actuated", phases).phases] == [0, 1, 2, 3]
    assert [phase.index for phase in make_plan("0", "static", phases).phases] == [0, 3]


def test_an_actuated_stage_that_states_only_its_minimum_counts_at_its_maximum():
    bare, stated = Phase(5000, "Gr", 5000, 60_000), Phase(20_000, "rG", 5000, 60_000)
    phases = [bare, Phase(3000, "yr"), stated, Phase(3000, "ry")]
    actuated, fixed = (make_plan("0", kind, phases) for kind in ("actuated", "static"))
    assert (actuated.green_ms(0), actuated.green_ms(1), actuated.cycle_ms) == (60e3, 20e3, 86e3)
    assert (fixed.green_ms(0), fixed.cycle_ms) == (5000, 31_000)
