import pytest
from helpers import observation

from controllers.macroscopic import paper_case as paper
from controllers.perimeter.mgc import Mgc
from controllers.perimeter.registry import make_controller
from controllers.perimeter.safeguards import decide

GATES = paper.reconstructed_gates(3)


@pytest.mark.parametrize(("n", "safe"), [(9000, GATES.min_flow), (1000, GATES.nominal_flow)])
def test_a_solver_failure_gives_a_safe_plan_and_an_event(n, safe):
    model = paper.paper_model(GATES)
    controller = Mgc(model)
    controller._solver.update_settings(max_iter=1)
    decision = decide(controller, observation(n, GATES.storage, GATES.max_flow), model)
    assert decision.event == "solver_failure" and (decision.flows == safe).all()


def test_the_overflow_rule_overrules_any_controller():
    model = paper.paper_model(GATES)
    controller = make_controller("fixed", model)
    below, at = (
        decide(controller, observation(n, [0] * 3, [0] * 3), model) for n in (11699, 11700)
    )
    assert below.flows == pytest.approx(GATES.nominal_flow) and not below.event
    assert (at.flows == GATES.min_flow).all() and at.event == "overflow"
