from dataclasses import replace

import numpy as np
import pytest
from helpers import observation

from calibration.payoff import Payoff, measure_payoff
from controllers.macroscopic import paper_case as paper
from controllers.perimeter.model import Stakes
from controllers.perimeter.registry import make_controller
from controllers.perimeter.safeguards import decide

GATES = paper.reconstructed_gates()
STAKES = Stakes("", 0.0, 0.8, np.zeros(15), np.full(15, np.inf))


def decision(n, periods=1, settings=None, seen=None, **stakes):
    model = paper.paper_model(GATES)
    model = replace(model, stakes=replace(STAKES, **stakes))
    model = replace(model, settings=replace(model.settings, **settings or {}))
    controller = make_controller("mgc-nl", model)
    state = observation(n * model.ceiling, GATES.storage / 2, GATES.max_flow, **seen or {})
    return [decide(controller, state, model) for _ in range(periods)][-1], controller


def test_where_the_calibration_shows_no_gain_even_a_jam_is_not_held():
    found, _ = decision(2.5, doubt="it did not pay")
    assert (found.flows == GATES.max_flow).all() and found.event == "no_gain"
    found, _ = decision(2.5, settings={"restraint": "off"}, doubt="it did not pay")
    assert (found.flows == GATES.min_flow).all()


def test_a_local_jam_holds_only_the_gates_that_feed_it():
    ahead = np.where(np.arange(15) < 4, 0.6, 0.1)
    local, _ = decision(1.8, seen={"evenness": 0.2, "jam_ahead": ahead})
    assert (local.flows == np.where(ahead > 0.5, GATES.min_flow, GATES.max_flow)).all()
    full, _ = decision(1.8, seen={"evenness": 0.8, "jam_ahead": ahead})
    assert (full.flows == GATES.min_flow).all()


def test_the_ceiling_rises_while_holding_carries_less_than_open_gates_did():
    ceilings = [
        decision(
            1.0, 8, seen={"circulating_flow": flow, "served": GATES.nominal_flow}, open_flow=5e4
        )[1].restraint.ceiling
        for flow in (6e4, 4e4)
    ]
    assert ceilings[0] == paper.paper_model(GATES).ceiling < ceilings[1]


def test_a_gate_whose_queue_blocks_others_is_served_first():
    blocked = np.where(np.arange(15) == 7, 2.0, 0.0)
    plain, blocking = (
        decision(1.0, blocked=own, clear_veh=GATES.storage / 4)[0].flows
        for own in (0 * blocked, blocked)
    )
    assert blocking[7] > plain[7] and blocking.sum() <= plain.sum() + blocking[7] - plain[7]


def test_the_payoff_compares_trips_in_the_overloaded_periods():
    n, trips = np.array([50, 100, 200, 300, 400.0]), np.array([9, 10, 8, 6, 4.0])
    held = [np.array([9, 10, 10, 10, 10.0]), np.zeros(5)]
    found = measure_payoff(n, 10 * trips, trips, held, 100)
    assert (found.open_trips, found.held_trips, found.open_flow, found.pays) == (6, 10, 60, True)
    assert not measure_payoff(n, trips, trips, [trips + 0.1], 50).pays
    # A tenth more is chance over three periods, and counts over four.
    assert [measure_payoff(n, trips, trips, [1.1 * trips], at).pays for at in (100, 50)] == [
        False,
        True,
    ]


def test_detours_in_an_open_jam_do_not_set_the_mark_for_holding():
    # Open gates carried nearly the held flow, but ended only two thirds of the trips.
    assert Payoff(8, 4000, 6000, 400, 88_000).break_even_flow(90_000) == pytest.approx(60_000)
    assert Payoff(8, 4000, 4200, 100, 70_000).break_even_flow(90_000) == 70_000
