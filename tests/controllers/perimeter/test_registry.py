from dataclasses import replace

import numpy as np
import pytest
from helpers import observation
from hypothesis import given
from hypothesis import strategies as st

from controllers.macroscopic import paper_case as paper
from controllers.perimeter.registry import NAMES, make_controller

GATES = paper.reconstructed_gates(3)
DELAYED = replace(GATES, delay_s=np.array([0.0, 180.0, 360.0]))


def triple(high):
    return st.lists(st.floats(0, high), min_size=3, max_size=3)


STATES = st.builds(
    observation,
    st.floats(0, 30000),
    triple(5000),
    triple(50000),
    triple(20000),
    other_inflow=st.floats(0, 50000),
    full=st.lists(st.booleans(), min_size=3, max_size=3).map(np.array),
    crowding=triple(1).map(np.array),
)


@pytest.mark.parametrize("name", [*NAMES[1:], "pi+equal", "single+queue"])
@given(states=st.lists(STATES, min_size=1, max_size=3), gates=st.sampled_from([GATES, DELAYED]))
def test_for_any_states_flows_are_finite_and_within_bounds(name, states, gates):
    controller = make_controller(name, paper.paper_model(gates, horizon=5))
    for state in states:
        flows = controller.flows(state)
        assert ((gates.min_flow <= flows) & (flows <= gates.max_flow)).all()
