from dataclasses import replace

import numpy as np
import pytest
from helpers import observation
from hypothesis import given
from hypothesis import strategies as st

from controllers import paper
from controllers.gate_watch import GateWatch
from controllers.plant import Plant, simulate
from controllers.registry import make_controller

GATES = paper.reconstructed_gates()
MODEL = paper.paper_model(GATES)
NOMINAL = paper.demand_profile("nominal", GATES)


def closed_loop(name, n0, model=MODEL, demand=NOMINAL, periods=40, **plant):
    controller = make_controller(name, model)
    return simulate(Plant(model, demand, **plant), controller, n0, 0.7 * GATES.storage, periods)


def test_the_papers_cubic():
    assert paper.NFD.n_critical == pytest.approx(5584, abs=1)
    assert paper.NFD.outflow(4000) == pytest.approx(37411, abs=1)
    assert paper.NFD.slope(4000) == pytest.approx(3.47, abs=0.01)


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


def test_demand_behind_a_full_gate_and_unused_green_are_estimated():
    watch, ones = GateWatch(MODEL), np.ones(15)
    watch.update(observation(0, 50 * ones, 1000 * ones), None)
    for _ in range(20):
        watch.update(observation(0, 80 * ones, 400 * ones, full=ones > 0), 800 * ones)
    assert watch.hidden == pytest.approx(20 * 0.05 * (1000 - 400))
    assert watch.yields == pytest.approx(0.5, abs=0.01)
    watch.update(observation(0, 10 * ones, 400 * ones), 800 * ones)
    assert not watch.hidden.any()
