import numpy as np
import pytest
from helpers import observation

from controllers.macroscopic import paper_case as paper
from controllers.perimeter.hidden_demand import HiddenDemand

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)


def test_demand_behind_a_full_gate_and_unused_green_are_estimated():
    watch, ones = HiddenDemand(MODEL), np.ones(15)
    watch.update(observation(0, 50 * ones, 1000 * ones), None)
    for _ in range(20):
        watch.update(observation(0, 80 * ones, 400 * ones, full=ones > 0), 800 * ones)
    assert watch.hidden == pytest.approx(20 * 0.05 * (1000 - 400))
    assert watch.yields == pytest.approx(0.5, abs=0.01)
    watch.update(observation(0, 10 * ones, 400 * ones), 800 * ones)
    assert not watch.hidden.any()


def test_a_gap_in_a_long_queue_does_not_clear_the_backlog():
    watch, ones = HiddenDemand(MODEL), np.ones(15)
    watch.update(observation(0, 0.3 * GATES.storage, 1000 * ones), None)
    for full in (True, False, True, False):
        watch.update(observation(0, 0.8 * GATES.storage, 400 * ones, full=ones == full), None)
    assert watch.hidden == pytest.approx(4 * 0.05 * (1000 - 400))


def test_what_passes_on_amber_does_not_grow_with_the_green():
    watch, ones = HiddenDemand(MODEL), np.ones(15)
    for _ in range(30):
        watch.update(observation(0, 80 * ones, 140 * ones, served=140 * ones), 100 * ones)
    assert watch.served_at(600 * ones) == pytest.approx(640, abs=0.1)
    assert watch.order_for(640 * ones) == pytest.approx(600, abs=0.1)
