from dataclasses import replace

import numpy as np
from helpers import observation

from controllers.macroscopic import paper_case as paper
from controllers.perimeter.regulators import BangBang, Pi

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)
IDLE = observation(0, np.zeros(15), np.zeros(15))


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
