from dataclasses import replace

import numpy as np
import pytest
from helpers import observation

from controllers.macroscopic import paper_case as paper
from controllers.perimeter.mgc import Mgc
from controllers.perimeter.tuning import (
    PI_POLE,
    flow_weight,
    lq_queue_weight,
    pi_gains,
    region_weight,
)


def test_pi_gains_place_both_poles():
    kp, ki = (0.05 * gain for gain in pi_gains(3.0, 0.05))
    # States: the error now, the error before, the last order.
    loop = [[1 - 0.15 - kp - ki, kp, 1], [1, 0, 0], [-kp - ki, kp, 1]]
    assert sorted(np.abs(np.linalg.eigvals(loop))) == pytest.approx([0, PI_POLE, PI_POLE], abs=1e-6)


@pytest.mark.parametrize("storage_veh", [5, 40, 400])
def test_mgc_holds_the_region_under_a_heavy_demand_whatever_the_gates_store(storage_veh):
    gates = paper.reconstructed_gates(4)
    gates = replace(gates, storage=np.full(4, storage_veh), max_flow=2 * gates.nominal_flow)
    w = region_weight(paper.NFD, gates, paper.SET_POINT, 0.05, 15)
    model = replace(
        paper.paper_model(gates),
        slope=paper.NFD.slope(paper.SET_POINT),
        region_weight=w,
        flow_weight=flow_weight(w, 0.05),
    )
    controller, n, path = Mgc(model), paper.SET_POINT, []
    for _ in range(20):  # detectors never see more than a full gate
        flows = controller.flows(observation(n, gates.storage, gates.max_flow))
        path.append(n := n + 0.05 * (flows.sum() - paper.NFD.outflow(n)))
    assert paper.SET_POINT < path[-1] <= max(path) < paper.NFD.n_critical


def test_the_regulators_balance_of_queues_and_region_does_not_depend_on_the_storage():
    def weights(storage):
        gates = paper.reconstructed_gates()
        gates = replace(gates, storage=storage * gates.storage)
        w = region_weight(paper.NFD, gates, paper.SET_POINT, 0.05, 15)
        return w, w * lq_queue_weight(gates, 0.05, 15)

    (long_w, long_lq), (short_w, short_lq) = weights(1), weights(0.1)
    assert short_w < long_w / 5 and short_lq == pytest.approx(long_lq)
