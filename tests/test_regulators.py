from dataclasses import replace

import numpy as np
import pytest
from helpers import observation
from hypothesis import given
from hypothesis import strategies as st

from controllers import paper
from controllers.allocation import POLICIES, oap_closed_form
from controllers.metrics import gini
from controllers.regulators import BangBang, Pi
from controllers.tuning import PI_POLE, pi_gains

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)
IDLE = observation(0, np.zeros(15), np.zeros(15))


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


def test_pi_gains_place_both_poles():
    kp, ki = (0.05 * gain for gain in pi_gains(3.0, 0.05))
    # States: the error now, the error before, the last order.
    loop = [[1 - 0.15 - kp - ki, kp, 1], [1, 0, 0], [-kp - ki, kp, 1]]
    assert sorted(np.abs(np.linalg.eigvals(loop))) == pytest.approx([0, PI_POLE, PI_POLE], abs=1e-6)


def test_pi_switches_on_does_not_wind_up_and_switches_off():
    pi, low, high = Pi(MODEL), GATES.min_flow.sum(), GATES.max_flow.sum()

    def order(n):
        return pi.total_flow(observation(n, np.zeros(15), GATES.nominal_flow))

    assert order(1000) == order(3300) == high
    assert order(4500) < high
    assert [order(9000) for _ in range(50)][-1] == low
    assert order(5000) > low
    assert order(1000) == order(3300) == high  # a rise this steep would cut the flow, were it on


def test_bang_bang():
    orders = [BangBang(MODEL).total_flow(replace(IDLE, accumulation=n)) for n in (3999, 4001)]
    assert orders == [GATES.max_flow.sum(), GATES.min_flow.sum()]


def test_gini():
    assert [gini(np.array(v)) for v in ([2.0, 2, 2, 2], [0.0, 0, 0, 8], [0.0, 0])] == [0, 0.75, 0]
