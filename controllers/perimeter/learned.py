"""What a learning agent sees and does. Training and a later comparison share it."""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike, NDArray

from controllers.perimeter.allocation import POLICIES
from controllers.perimeter.model import Model, Observation
from sumogate_base.errors import InputError, RunError
from sumogate_base.units import Array

MAX_FEATURE = 20.0


def features(observation: Observation, model: Model) -> NDArray[np.float32]:
    """The default vector for an `observation`, scaled by the `model` to about 1."""
    gates, regions = model.gates, list(zip(model.regions, observation.regions, strict=True))
    vector = np.concatenate(
        [
            [seen.accumulation / own.set_point for own, seen in regions],
            [
                seen.circulating_flow / max(own.nfd.circulating_flow(own.set_point), 1.0)
                for own, seen in regions
            ],
            [observation.time_s / 3600],
            observation.queues / gates.storage,
            observation.demands / np.maximum(gates.max_flow, 1.0),
        ],
        dtype=np.float32,
    )
    return np.fmin(np.fmax(vector, 0, out=vector), MAX_FEATURE, out=vector)


def check_allocation(allocation: str | None) -> None:
    if allocation is not None and allocation not in POLICIES:
        raise InputError(f"allocation is {allocation!r}. Use None or one of {', '.join(POLICIES)}.")


def checked_action(action: ArrayLike, size: int) -> Array:
    """The `action` as `size` shares from 0 to 1."""
    try:
        shares = np.asarray(action, dtype=float).ravel()
    except (TypeError, ValueError):
        shares = np.zeros(0)
    if len(shares) != size or not np.isfinite(shares.sum()):
        raise RunError(f"The action is {action!r:.80}. Give {size} finite numbers from 0 to 1.")
    return np.asarray(np.minimum(np.maximum(shares, 0.0), 1.0))


def flows_of(
    shares: Array, allocation: str | None, model: Model, observation: Observation
) -> Array:
    """In veh/h. `shares` lie between the least and most flow, of each gate or of each region's."""
    gates = model.gates
    by_gate = shares if allocation is None else shares[gates.into]
    flows: Array = gates.min_flow + by_gate * (gates.max_flow - gates.min_flow)
    for index, span in enumerate(model.spans):
        if allocation is not None and 0 < shares[index] < 1:
            own = model.regions[index], observation.regions[index]
            flows[span] = POLICIES[allocation](float(flows[span].sum()), *own)
    return flows


def action_size(allocation: str | None, model: Model) -> int:
    """One number for each gate of `model`, or with an `allocation` one for each region."""
    return len(model.regions) if allocation else len(model.gates)


class LearnedController(ABC):
    """A policy from `GatingEnv` as a controller for `run` and `compare`. Subclass it with `act`.

    It needs no Gymnasium.

    Args:
        model: The `Model` of the region and its gates.

    Attributes:
        allocation: As in training: None for an action a gate, or the policy for a region's total.
        overflow_rule: As in training: whether the paper's overflow rule may overrule the action.

    Example:
        class Threshold(sumogate.LearnedController):
            allocation = "max-flow"

            def act(self, vector):
                return [1.0 if vector[0] < 1 else 0.2]


        sumogate.run("grid", Threshold, out="one")
    """

    allocation: str | None = None
    overflow_rule: bool = False

    def __init__(self, model: Model) -> None:
        check_allocation(self.allocation)
        self.model = model

    def observe(self, observation: Observation, model: Model) -> ArrayLike:
        """The vector that `act` gets. Override it if training had its own.

        Args:
            observation: The state now.
            model: The region and its gates.
        """
        return features(observation, model)

    @abstractmethod
    def act(self, vector: NDArray[np.float32]) -> ArrayLike:
        """The action, as `GatingEnv.step` takes it.

        Args:
            vector: What the environment would have returned.
        """

    def flows(self, observation: Observation) -> Array:
        """The gates' flows in veh/h.

        Args:
            observation: The state now.
        """
        model = self.model
        action = self.act(np.asarray(self.observe(observation, model), dtype=np.float32))
        shares = checked_action(action, action_size(self.allocation, model))
        return flows_of(shares, self.allocation, model, observation)
