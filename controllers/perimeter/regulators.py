"""Single-region regulators. Each orders one flow q for the whole perimeter, from n alone.

n is the accumulation and n̂ its set point. A policy of `allocation.py` shares q among the gates.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from controllers.perimeter.allocation import Policy
from controllers.perimeter.linearisation import closed_form, region_drift, single_region_system
from controllers.perimeter.model import Controller, Model, Observation
from controllers.perimeter.tuning import pi_gains
from sumogate_base.units import Array


class Regulator(Protocol):
    def total_flow(self, observation: Observation) -> float:
        """The flow through all gates together, in veh/h."""


@dataclass(frozen=True)
class Allocated:
    """A controller made of a regulator, which orders one flow, and a policy, which shares it."""

    model: Model
    regulator: Regulator
    policy: Policy

    def flows(self, observation: Observation) -> Array:
        return self.policy(self.regulator.total_flow(observation), self.model, observation)


@dataclass(frozen=True)
class Decentralised:
    """A controller for each region. Each sees only its own region and the gates into it."""

    controllers: Sequence[Controller]

    def flows(self, observation: Observation) -> Array:
        pairs = zip(self.controllers, observation.regions, strict=True)
        return np.hstack([controller.flows(seen) for controller, seen in pairs])


class SingleRegion:
    """Orders the first of the flows that minimise Σ (n - n̂)² / w + r (q - q̂)² over the horizon.

    This is MGC's cost without the queues and without bounds, so the optimum has a closed form. Mat
    Jusoh and Ampountolas (arXiv 2403.06312, section 5) put it in front of CAP and OAP.
    """

    def __init__(self, model: Model) -> None:
        self._model, self._system = model, single_region_system(model)

    def total_flow(self, observation: Observation) -> float:
        model = self._model
        state = np.array([observation.accumulation - model.set_point])
        drift = np.full((model.settings.horizon, 1), region_drift(model, observation))
        move = closed_form(self._system, state, drift)[0, 0]
        return float(model.gates.nominal_flow.sum() + move / model.period_h)


class Pi:
    """The proportional-integral regulator of feedback gating:

        q(k) = q(k-1) - Kp [n(k) - n(k-1)] + Ki [n̂ - n(k)].

    It switches on when n reaches `pi_on` times n̂, and off once the gates are fully open with n
    below `pi_off` times n̂. The law is that of Keyvan-Ekbatani, Kouvelas, Papamichail and
    Papageorgiou, "Exploiting the fundamental diagram of urban networks for feedback-based gating",
    Transportation Research Part B 46, 2012. The gains come from `tuning.pi_gains` unless set.
    """

    def __init__(self, model: Model) -> None:
        self._model, settings = model, model.settings
        kp, ki = pi_gains(model.slope, model.period_h)
        self._kp = kp if settings.pi_kp is None else settings.pi_kp
        self._ki = ki if settings.pi_ki is None else settings.pi_ki
        self._order: float | None = None  # None while switched off
        self._last_n: float | None = None

    def total_flow(self, observation: Observation) -> float:
        model, n = self._model, observation.accumulation
        low, high = float(model.gates.min_flow.sum()), float(model.gates.max_flow.sum())
        rise = 0.0 if self._last_n is None else n - self._last_n
        self._last_n = n
        if self._order is None:
            if n < model.settings.pi_on * model.set_point:
                return high
            # Start from what the gates serve, or the first periods only take away unused green.
            self._order = float(observation.served.sum())
        wanted = self._order - self._kp * rise + self._ki * (model.set_point - n)
        # Storing the bounded order is the anti-windup.
        order = min(max(wanted, low), high)
        done = order == high and n < model.settings.pi_off * model.set_point
        self._order = None if done else order
        return order


class BangBang:
    """Orders the gates' minimum flow while n is above n̂, and their maximum flow otherwise."""

    def __init__(self, model: Model) -> None:
        self._model = model

    def total_flow(self, observation: Observation) -> float:
        shut = observation.accumulation > self._model.set_point
        return float((self._model.gates.min_flow if shut else self._model.gates.max_flow).sum())


class Fixed:
    """Always orders `fixed_flow`, or by default the sum of the nominal flows, which holds n̂."""

    def __init__(self, model: Model) -> None:
        chosen = model.settings.fixed_flow
        self._flow = float(model.gates.nominal_flow.sum()) if chosen is None else chosen

    def total_flow(self, observation: Observation) -> float:
        return self._flow
