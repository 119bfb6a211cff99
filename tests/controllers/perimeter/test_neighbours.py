"""Controllers of several regions, on the macroscopic plant."""

from dataclasses import replace

import numpy as np
import pytest
from helpers import observation
from scipy.optimize import minimize

from controllers.macroscopic import paper_case as paper
from controllers.macroscopic.plant import Plant, simulate
from controllers.perimeter.mgc import Mgc
from controllers.perimeter.model import Shares, join_models, join_observations
from controllers.perimeter.registry import NAMES, make_controller
from controllers.perimeter.safeguards import limit
from controllers.perimeter.tuning import QUEUE_SLACK, REGION_SLACK

# Three regions in a row. Each has a gate from outside, and then one from each neighbour.
SOURCES, INTO = [-1, 1, -1, 0, 2, -1, 1], [0, 0, 1, 1, 1, 2, 2]
GATED = np.array([0, 0.1, 0, 0.2, 0.15, 0, 0.12])
UNGATED = np.array([[0, 0.08, 0], [0.05, 0, 0.1], [0, 0.02, 0]])
SPANS = slice(0, 2), slice(2, 5), slice(5, 7)


def city(horizon=4, delay_s=0.0):
    parts = []
    for count, set_point, weight in ((2, 4000, 2000), (3, 3500, 900), (2, 4200, 3000)):
        gates = replace(paper.reconstructed_gates(count), delay_s=delay_s * np.eye(count)[0])
        own = paper.paper_model(gates, horizon)
        parts.append(replace(own, set_point=set_point, region_weight=weight, slope=weight / 600))
    return join_models(parts, SOURCES, Shares(GATED, UNGATED))


def seen_in(model, n, share=0.5, load=0.8):
    queues, demands = share * model.gates.storage, load * model.gates.nominal_flow
    return join_observations(
        [
            observation(own, queues[span], demands[span], other_inflow=500.0)
            for own, span in zip(n, SPANS, strict=True)
        ]
    )


def plain_cost(model, seen, flows):
    """MGC's cost from the conservation laws, with none of the product's matrices."""
    regions, storage, period = model.regions, model.gates.storage, model.period_h

    def outflows(n):
        return [
            own.nfd.outflow(own.set_point) + own.slope * (x - own.set_point)
            for own, x in zip(regions, n, strict=True)
        ]

    n, queues, cost = list(seen.accumulations), seen.queues, 0.0
    first, history = outflows(n), [seen.served]
    for flow in flows.reshape(-1, len(storage)):
        history.append(flow)
        leaving = outflows(n)
        for j in range(3):
            crossing = sum(UNGATED[i, j] * (leaving[i] - first[i]) for i in range(3))
            n[j] += period * (seen.regions[j].other_inflow + crossing - leaving[j])
        queues, growth = queues + period * (seen.demands - flow), [0.0] * 3
        for gate, (source, into) in enumerate(zip(SOURCES, INTO, strict=True)):
            n[into] += period * history[-1 - model.delay_periods[gate]][gate]
            cost += regions[into].flow_weight * (flow[gate] - model.gates.nominal_flow[gate]) ** 2
            if source >= 0:
                n[source] += period * (seen.demands[gate] - flow[gate])
                growth[source] += queues[gate] - seen.queues[gate]
                least_w = min(regions[source].region_weight, regions[into].region_weight)
                cost += REGION_SLACK * min(0, queues[gate]) ** 2 / least_w
        excess = queues - np.clip(queues, 0, storage)
        cost += ((queues**2 + QUEUE_SLACK * excess**2) / storage).sum()
        for own, x, grown in zip(regions, n, growth, strict=True):
            error = max(0, x - own.set_point) ** 2 + max(0, own.set_point - x + grown) ** 2
            cost += (error + REGION_SLACK * (x - np.clip(x, 0, own.n_max)) ** 2) / own.region_weight
    return cost


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "share", "load", "delay_s"),
    [((4300, 3600, 4100), 0.5, 0.8, 0), ((1500, 7000, 12900), 0.1, 0.25, 180)],
)
def test_the_qp_of_three_regions_equals_a_second_solver(n, share, load, delay_s):
    model = city(horizon=3, delay_s=delay_s)
    gates, seen = model.gates, seen_in(model, n, share, load)
    least = np.where(np.array(SOURCES) < 0, gates.min_flow, np.fmin(gates.min_flow, seen.demands))
    found = minimize(
        lambda flows: plain_cost(model, seen, 1e3 * flows),
        np.tile(gates.nominal_flow / 1e3, 3),
        method="L-BFGS-B",
        jac="3-point",
        bounds=list(zip(least / 1e3, gates.max_flow / 1e3, strict=True)) * 3,
        options={"ftol": 1e-14, "gtol": 1e-6},
    )
    expected, controller = 1e3 * found.x[: len(gates)], Mgc(model)
    controller.flows(seen)
    assert ((least + 1 < expected) & (expected < gates.max_flow - 1)).any()
    assert controller.planned_flows == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize("name", NAMES[1:])
def test_vehicles_are_conserved_and_a_crowded_region_recovers(name):
    model = city(horizon=8, delay_s=180)
    outside = np.array(SOURCES) < 0
    plant = Plant(model, lambda _: outside * model.gates.nominal_flow, other_inflow=200, noise=500)
    n = np.array([3000, 9000, 4500])
    path = simulate(plant, make_controller(name, model), n, 0.2 * model.gates.storage, 25)
    present = path.accumulation + path.in_transit + path.queues[:, outside].sum(axis=1)
    added = path.demands[:, outside].sum(axis=1) + path.other_inflow - path.outflow
    assert np.diff(present) == pytest.approx(model.period_h * added, abs=1e-6)
    assert (path.served[:, ~outside] > 0).all() and (path.queues >= -1e-9).all()
    assert path.accumulations[-1, 1] < 7000


@pytest.mark.parametrize("name", ["mgc", "mgc-lq", "mgc-lqi", "mgc-nl"])
def test_a_border_is_not_held_to_fill_the_region_that_it_leaves(name):
    model = city(horizon=8)
    seen = seen_in(model, (100, 2500, 2500), share=0.0)
    assert make_controller(name, model).flows(seen)[3] >= seen.demands[3]


@pytest.mark.parametrize("name", ["pi", "cap", "bang-bang"])
def test_single_region_controllers_run_once_for_each_region(name):
    model = city()
    seen = seen_in(model, (4400, 1000, 4300))
    alone = [make_controller(name, own) for own in model.regions]
    expected = [own.flows(part) for own, part in zip(alone, seen.regions, strict=True)]
    assert make_controller(name, model).flows(seen) == pytest.approx(np.concatenate(expected))


def test_mgc_nl_serves_a_neighbour_before_the_outside():
    model = city(horizon=8)
    gates, flows = model.gates, make_controller("mgc-nl", model).flows
    ordered = flows(seen_in(model, (3000, 1.1 * model.regions[1].ceiling, 3000), 0.05, 0.9))
    assert ordered[2] < gates.nominal_flow[2] and (ordered[3:5] == gates.max_flow[3:5]).all()


def test_the_overflow_rule_shuts_a_full_region_but_not_against_another():
    model = city()
    gates = model.gates
    decision = limit(gates.nominal_flow, seen_in(model, (12500, 12500, 4000)), model)
    least, usual, most = gates.min_flow, gates.nominal_flow, gates.max_flow
    expected = [least[0], most[1], least[2], most[3], least[4], usual[5], usual[6]]
    assert decision.flows.tolist() == expected and decision.event == "overflow"


def test_the_whole_model_has_the_sums_of_its_regions():
    model = city()
    assert model.gates.source.tolist() == SOURCES and model.gates.into.tolist() == INTO
    for load in (0.3, 1.0, 1.6):
        outflows = [own.nfd.outflow(load * own.set_point) for own in model.regions]
        assert model.nfd.outflow(load * model.set_point) == pytest.approx(sum(outflows))
