from dataclasses import replace

import numpy as np
import pytest
from helpers import observation
from scipy.optimize import minimize

from controllers.macroscopic import paper_case as paper
from controllers.macroscopic.plant import Plant, simulate
from controllers.perimeter.linearisation import Deviations, closed_form, multi_gate_system
from controllers.perimeter.mgc import Lq, Mgc, riccati_gain
from controllers.perimeter.tuning import QUEUE_SLACK, REGION_SLACK

GATES = paper.reconstructed_gates(3)
DELAYED = replace(GATES, delay_s=np.array([0.0, 180.0, 360.0]))


def plain_cost(model, seen, flows, soft_bounds):
    """The paper's cost from its conservation laws, with none of the product's matrices."""
    gates, period = model.gates, model.period_h
    n, queues, cost = seen.accumulation, seen.queues, 0.0
    history = [np.zeros(len(gates)), seen.served]
    for flow in flows.reshape(-1, len(gates)):
        history.append(flow)
        inflow = sum(history[-1 - delay][gate] for gate, delay in enumerate(model.delay_periods))
        outflow = model.nfd.outflow(model.set_point) + model.slope * (n - model.set_point)
        n += period * (inflow + seen.other_inflow - outflow)
        queues = queues + period * (seen.demands - flow)
        cost += (n - model.set_point) ** 2 / model.region_weight + (queues**2 / gates.storage).sum()
        cost += model.flow_weight * ((flow - gates.nominal_flow) ** 2).sum()
        if soft_bounds:
            cost += REGION_SLACK * (n - np.clip(n, 0, model.n_max)) ** 2 / model.region_weight
            excess = queues - np.clip(queues, 0, gates.storage)
            cost += QUEUE_SLACK * (excess**2 / gates.storage).sum()
    return cost


def second_solver(model, seen, bounded):
    gates, horizon = model.gates, model.settings.horizon
    limits = list(zip(gates.min_flow / 1e3, gates.max_flow / 1e3, strict=True)) * horizon
    found = minimize(
        lambda flows: plain_cost(model, seen, 1e3 * flows, bounded),
        np.tile(gates.nominal_flow / 1e3, horizon),
        method="L-BFGS-B",
        jac="3-point",
        bounds=limits if bounded else None,
        options={"ftol": 1e-15, "gtol": 1e-7},
    )
    return 1e3 * found.x[: len(gates)]


@pytest.mark.parametrize("gates", [GATES, DELAYED])
def test_without_active_bounds_mgc_is_the_closed_form(gates):
    model = paper.paper_model(gates, horizon=5)
    seen = observation(4100, [50, 30, 80], 0.9 * gates.nominal_flow, other_inflow=300.0)
    deviations = Deviations(model)
    plan = closed_form(multi_gate_system(model), deviations.state(seen), deviations.drift(seen))
    expected = deviations.flows(plan[0])
    assert (expected == gates.clip(expected)).all()
    assert expected == pytest.approx(second_solver(model, seen, bounded=False), rel=1e-4)
    assert Mgc(model, state_bounds=False).flows(seen) == pytest.approx(expected, rel=1e-4)


def test_a_long_horizon_tends_to_the_riccati_solution():
    seen = observation(4100, [50, 30, 80], GATES.nominal_flow)
    limit = Lq(paper.paper_model(GATES)).flows(seen)
    gaps = [
        np.abs(Mgc(paper.paper_model(GATES, horizon), state_bounds=False).flows(seen) - limit).max()
        for horizon in (1, 3, 60)
    ]
    assert gaps[0] > gaps[1] > 5 and gaps[2] < 0.5


def test_the_riccati_gain_equals_value_iteration():
    system = multi_gate_system(paper.paper_model(DELAYED))
    a, b, cost = system.a, system.b, np.diag(system.q)
    for _ in range(500):
        gain = np.linalg.solve(np.diag(system.r) + b.T @ cost @ b, b.T @ cost @ a)
        cost = np.diag(system.q) + a.T @ cost @ (a - b @ gain)
    assert riccati_gain(system) == pytest.approx(gain, abs=1e-8)


@pytest.mark.parametrize("gates", [GATES, DELAYED])
@pytest.mark.parametrize(
    ("n", "share", "load"), [(12900, 0.2, 1.0), (2000, 1.0, 1.3), (9000, 0.7, 1.1)]
)
def test_with_bounds_mgc_equals_a_second_solver(gates, n, share, load):
    model = paper.paper_model(gates, horizon=4)
    seen = observation(n, share * gates.storage * [1, 0.2, 1], load * gates.nominal_flow)
    assert Mgc(model).flows(seen) == pytest.approx(second_solver(model, seen, True), rel=3e-3)


def test_integral_action_shrinks_the_offset_from_an_unknown_inflow():
    model = paper.paper_model(GATES)
    plant = Plant(model, lambda _: GATES.nominal_flow, linear=True, other_inflow=1000)
    plain, integral = (
        abs(simulate(plant, Lq(model, integral=on), 4000, np.zeros(3), 40).accumulation[-1] - 4000)
        for on in (False, True)
    )
    assert integral < plain / 2
