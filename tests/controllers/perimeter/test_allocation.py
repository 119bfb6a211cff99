from dataclasses import replace

import numpy as np
import pytest
from helpers import observation
from hypothesis import given
from hypothesis import strategies as st

from controllers.macroscopic import paper_case as paper
from controllers.perimeter.allocation import POLICIES, fill

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)
IDLE = observation(0, np.zeros(15), np.zeros(15))


def oap_closed_form(total, nominal_flow):
    """The paper's solution of OAP without bounds."""
    count = len(nominal_flow)
    system = np.block([[np.eye(count), -nominal_flow[:, None]], [np.ones(count), 0.0]])
    return (np.linalg.pinv(system) @ np.append(nominal_flow, total))[:count]


@given(st.floats(0, 60000), st.integers(0, 1000))
def test_oap_meets_its_kkt_conditions(total, seed):
    low, high = (
        np.random.default_rng(seed).uniform([[0.1], [1]], [[1], [2]], (2, 15)) * GATES.nominal_flow
    )
    model = replace(MODEL, gates=replace(GATES, min_flow=low, max_flow=high))
    flows = POLICIES["oap"](total, model, IDLE)
    assert flows.sum() == pytest.approx(np.clip(total, low.sum(), high.sum()))
    # No flow that could fall has a steeper gradient than one that could rise.
    gradient = flows / GATES.nominal_flow - 1
    falling, rising = gradient[flows > low + 1e-6], gradient[flows < high - 1e-6]
    assert falling.max(initial=-np.inf) <= rising.min(initial=np.inf) + 1e-9


def test_within_bounds_the_policies_are_their_formulas():
    total, nominal = 33000.0, GATES.nominal_flow
    ratios = GATES.storage / GATES.storage.sum()
    assert POLICIES["cap"](total, MODEL, IDLE) == pytest.approx(
        nominal + ratios * (total - nominal.sum())
    )
    assert POLICIES["oap"](total, MODEL, IDLE) == pytest.approx(oap_closed_form(total, nominal))
    assert POLICIES["equal"](total, MODEL, IDLE) == pytest.approx(np.full(15, 2200))


@pytest.mark.parametrize("policy", POLICIES)
@given(total=st.floats(GATES.min_flow.sum(), GATES.max_flow.sum()))
def test_no_policy_loses_flow_at_a_bound(policy, total):
    assert POLICIES[policy](total, MODEL, IDLE).sum() == pytest.approx(total)


def test_queue_balancing_makes_relative_queues_equal():
    seen = observation(0, GATES.storage * np.linspace(0.4, 0.5, 15), 0.8 * GATES.nominal_flow)
    flows = POLICIES["queue"](28000, MODEL, seen)
    assert np.ptp((seen.queues + 0.05 * (seen.demands - flows)) / GATES.storage) < 1e-9


@given(gates=st.integers(1, 1200), share=st.floats(0, 1))
def test_any_number_of_gates_gets_the_total_at_one_level(gates, share):
    weights, low, room = np.random.default_rng(gates).uniform(1, 100, (3, gates))
    total = low.sum() + share * room.sum()
    flows = fill(total, np.zeros(gates), weights, low, low + room)
    levels = (flows / weights)[(flows > low + 1e-6) & (flows < low + room - 1e-6)]
    assert flows.sum() == pytest.approx(total) and np.allclose(levels, levels[:1])
