from networks.signals.plans import Phase, make_plan


def test_a_plan_follows_next_and_drops_unreachable_phases():
    rows = [(30, "G", (3, 1)), (3, "y", ()), (9, "r", (0,)), (4, "u", ())]
    phases = [Phase(1000 * seconds, state, jumps=jumps) for seconds, state, jumps in rows]
    assert [phase.index for phase in make_plan("0", "actuated", phases).phases] == [0, 1, 2, 3]
    assert [phase.index for phase in make_plan("0", "static", phases).phases] == [0, 3]
