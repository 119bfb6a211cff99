from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from controllers.macroscopic import paper_case as paper
from controllers.macroscopic.plant import Plant, simulate
from controllers.perimeter.registry import make_controller

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)
NOMINAL = paper.demand_profile("nominal", GATES)


def closed_loop(name, n0, model=MODEL, demand=NOMINAL, periods=40, **plant):
    controller = make_controller(name, model)
    return simulate(Plant(model, demand, **plant), controller, n0, 0.7 * GATES.storage, periods)


@given(
    n0=st.floats(0, 13000),
    demand=st.sampled_from(paper.DEMANDS),
    name=st.sampled_from(["cap", "mgc-nl", "bang-bang"]),
    linear=st.booleans(),
    exit_cap=st.floats(5000, 50000),
    delay_s=st.sampled_from([0, 180, 540]),
)
def test_the_plant_conserves_vehicles(n0, demand, name, linear, exit_cap, delay_s):
    model = paper.paper_model(replace(GATES, delay_s=np.resize([0, delay_s], 15)))
    profile = paper.demand_profile(demand, GATES)
    path = closed_loop(name, n0, model, profile, 8, linear=linear, exit_cap=exit_cap, noise=5000)
    present = path.accumulation + path.queues.sum(axis=1) + path.in_transit
    balance = path.demands.sum(axis=1) + path.other_inflow - path.outflow
    assert np.diff(present) == pytest.approx(0.05 * balance, abs=1e-6)
    assert path.queues.min() >= 0 and path.accumulation.min() >= 0
    assert path.outflow.max() <= exit_cap
    assert not path.other_inflow[path.accumulation[:-1] <= 6000].any()


def test_tts_and_rqb_of_an_equilibrium():
    path = simulate(Plant(MODEL, NOMINAL), None, 4000, 0.5 * GATES.storage, 40)
    assert path.tts_veh_h == pytest.approx(41 * 0.05 * (4000 + 1000))
    assert path.rqb_veh == pytest.approx(41 * (0.25 * 2000 + 4000**2 / 13000))
