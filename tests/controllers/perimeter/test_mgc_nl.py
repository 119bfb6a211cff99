from dataclasses import replace

import numpy as np
import pytest
from helpers import observation

from controllers.macroscopic import paper_case as paper
from controllers.macroscopic.plant import Plant, simulate
from controllers.perimeter.registry import make_controller

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)
NOMINAL = paper.demand_profile("nominal", GATES)


def closed_loop(name, n0, model=MODEL, demand=NOMINAL, periods=40, **plant):
    controller = make_controller(name, model)
    return simulate(Plant(model, demand, **plant), controller, n0, 0.7 * GATES.storage, periods)


@pytest.mark.parametrize("noise", [0, paper.DISTURBANCE])
@pytest.mark.parametrize("n0", paper.INITIAL_STATES)
def test_mgc_nl_recovers_and_beats_the_papers_controllers(n0, noise):
    ours, mgc, cap = (closed_loop(name, n0, noise=noise) for name in ("mgc-nl", "mgc", "cap"))
    assert ours.accumulation[-1] <= paper.NFD.n_critical
    assert ours.tts_veh_h <= 1.01 * min(mgc.tts_veh_h, cap.tts_veh_h)
    assert n0 < 10000 or ours.tts_veh_h <= 0.85 * cap.tts_veh_h


@pytest.mark.parametrize("delay_s", [0, 360])
def test_mgc_nl_has_no_offset_under_an_unknown_inflow_and_a_wrong_nfd(delay_s):
    model = paper.paper_model(replace(GATES, delay_s=np.resize([0, delay_s], 15)))
    path = closed_loop("mgc-nl", 3000, model, other_inflow=6000, exit_cap=36000)
    assert path.accumulation[-5:] == pytest.approx(model.ceiling, rel=0.005)


def test_mgc_nl_shuts_above_its_ceiling_even_with_empty_gates():
    seen = observation(9000, np.zeros(15), np.zeros(15))
    assert (make_controller("mgc-nl", MODEL).flows(seen) == GATES.min_flow).all()


def test_mgc_nl_stays_open_with_nothing_to_protect():
    path = closed_loop("mgc-nl", 500, demand=paper.demand_profile("medium", GATES))
    assert (path.ordered == GATES.max_flow).all()


@pytest.mark.parametrize("measure", ["queue", "delay"])
def test_equity_evens_out_the_chosen_measure(measure):
    demands = GATES.nominal_flow * np.linspace(0.9, 1.15, 15)
    spreads = []
    for equity in (0, 1):
        model = replace(
            MODEL, settings=replace(MODEL.settings, equity=equity, equity_measure=measure)
        )
        queues = closed_loop("mgc-nl", 6000, model, lambda _: demands, other_inflow=9000).queues[-1]
        relative = queues / (GATES.storage if measure == "queue" else demands)
        spreads.append(relative.std() / relative.mean())
    assert spreads[1] < spreads[0] / 2
