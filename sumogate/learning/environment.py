"""`sumogate.GatingEnv`"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any

import gymnasium
import numpy as np
from numpy.typing import ArrayLike, NDArray

from bridge.sumo.stop_condition import EMPTY
from controllers.perimeter.learned import (
    MAX_FEATURE,
    action_size,
    check_allocation,
    checked_action,
    features,
    flows_of,
)
from controllers.perimeter.model import Model, Observation, join_observations
from controllers.perimeter.safeguards import limit
from networks.scenario import MAX_SEED
from sumogate.learning.nfd_plant import NfdPlant
from sumogate.learning.sumo_plant import SumoPlant
from sumogate.options import Scale, Signals, Until, checked, with_signals
from sumogate.runs.preparation import prepare
from sumogate.runs.run_options import Backend, Drain, RunOptions, Settings, State
from sumogate.scenarios.calibration_file import load_calibrations
from sumogate.scenarios.loading import load_city
from sumogate_base.errors import RunError
from sumogate_base.files import Location
from sumogate_base.settings import Limits

Vector = NDArray[np.float32]


class GatingEnv(gymnasium.Env[Vector, Vector]):
    """A Gymnasium environment with a step for each control period. It needs sumogate[gym].

    The observation is n over the set point, the circulating flow over that at the set point, the
    time in hours, each gate's queue over its storage, and each gate's demand over its most flow.
    Several regions each have the first two: all their n come first, and then all their flows.
    An action of 0 is the least flow, and 1 leaves the gates open. An episode is `terminated` when
    every trip has ended, and `truncated` at the time limit or at a standstill.

    Args:
        scenario: scenario.toml or its folder. It must be calibrated.
        plant: "sumo", or "nfd" for the calibrated macroscopic model.
        allocation: None for an action a gate. Otherwise a total a region, shared by this policy:
            "cap", "oap", "max-flow", "equal" or "queue".
        reward: Takes a step's `info` and gives its reward. Minus `info["tts_veh_h"]` unless given.
        observe: Takes the `Observation` and the `Model`, and gives the vector that the agent sees.
        overflow_rule: Let the paper's overflow rule overrule the action.
        signals: How junctions run: plan, split, pressure, adaptive or FILE.py:Class. The scenario's
            unless given.
        until: Stop this many seconds after the begin.
        scale: Factor on the demand.
        drain: Stop the demand at the end, and go on until every trip has ended.
        state: What the agent sees in SUMO: "detectors" or "truth".
        backend: "auto", "libsumo" or "traci".
        settings: Replace settings of the scenario's [control] or [detectors].
        render_mode: None. To watch a policy, give it to `run` with `gui=True`.

    Attributes:
        model: The `Model` of the region and its gates.

    Raises:
        InputError: A file or an option cannot be used.
        RunError: SUMO failed, an action has the wrong size, or no episode is running.

    Example:
        with sumogate.GatingEnv("grid", plant="nfd") as env:
            vector, info = env.reset(seed=1)
            vector, reward, terminated, truncated, info = env.step(env.action_space.high)
    """

    @checked
    def __init__(
        self,
        scenario: Location,
        plant: Annotated[str, Limits(str, choices=("sumo", "nfd"))] = "sumo",
        *,
        allocation: str | None = None,
        reward: Callable[[dict[str, Any]], float] | None = None,
        observe: Callable[[Observation, Model], ArrayLike] | None = None,
        overflow_rule: Annotated[bool, Limits(bool)] = False,
        signals: Signals = None,
        until: Until = None,
        scale: Scale = 1.0,
        drain: Drain = False,
        state: State = "detectors",
        backend: Backend = "auto",
        settings: Settings = None,
        render_mode: None = None,
    ) -> None:
        check_allocation(allocation)
        city = load_city(scenario, with_signals(settings, signals))
        unheld = np.isin([gate.id for gate in city.scenario.gates], [*city.scenario.open_gates()])
        if plant == "nfd":  # in SUMO, an unheld gate's bounds follow what it serves
            city = replace(city, scenario=city.scenario.with_settings({"open_gates": ""}))
        calibrations = load_calibrations(city)
        setup = prepare(
            city, RunOptions(None, until, scale, state, backend, drain), calibrations, True
        )
        assert setup.gating is not None
        self.model: Model = setup.gating.model
        self._allocation, self._overflow_rule = allocation, overflow_rule
        self._reward, self._observe = reward, observe or features
        self._plant = NfdPlant(setup, self.model, unheld) if plant == "nfd" else SumoPlant(setup)
        self._latest: Observation | None = None
        ones = (np.ones(len(own.gates)) for own in self.model.regions)
        any_state = join_observations([Observation(1, 1, 1, 1, x, x, x, x < 0, x) for x in ones])
        low, high = (-np.inf, np.inf) if observe else (0.0, MAX_FEATURE)
        self.observation_space = gymnasium.spaces.Box(low, high, self._vector(any_state).shape)
        self._actions = action_size(allocation, self.model)
        self.action_space = gymnasium.spaces.Box(0, 1, (self._actions,))

    def __getstate__(self) -> dict[str, Any]:
        """A copy of an environment on SUMO waits for `reset`. On the NFD, its episode goes on."""
        return vars(self) | ({"_latest": None} if isinstance(self._plant, SumoPlant) else {})

    def _vector(self, observation: Observation) -> Vector:
        return np.array(self._observe(observation, self.model), dtype=np.float32)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Vector, dict[str, Any]]:
        """Begin an episode, and give its first vector and `info["seed"]`.

        Args:
            seed: In SUMO, the episode is that of `run` with this seed. Without one, it is drawn.
            options: Not used.
        """
        super().reset(seed=seed)
        own = int(self.np_random.integers(MAX_SEED)) if seed is None else seed % (MAX_SEED + 1)
        self._latest = None
        self._latest = self._plant.start(own, self.np_random)
        return self._vector(self._latest), {"seed": own}

    def step(self, action: ArrayLike) -> tuple[Vector, float, bool, bool, dict[str, Any]]:
        """Run one period.

        Args:
            action: From 0 to 1, for each gate or for each region's total.

        Returns:
            Gymnasium's five values. `info` has the period's true `tts_veh_h`, the `flows` ordered
            in veh/h, and the fields of the `Observation` that are measured on both plants.
        """
        before, model = self._latest, self.model
        if before is None:
            raise RunError("No episode is running. Call reset() first.")
        shares = checked_action(action, self._actions)
        flows, held = flows_of(shares, self._allocation, model, before), shares.min() < 1
        if self._overflow_rule and (ruled := limit(flows, before, model)).event:
            flows, held = ruled.flows, True
        self._latest = None
        seen, tts_veh_h, ended_by = self._plant.advance(flows if held else None)
        seen = join_observations(list(map(_or_as_before, seen.regions, before.regions)))
        if ended_by:
            self._plant.close()
        else:
            self._latest = seen
        info = {"tts_veh_h": tts_veh_h, "flows": flows, "time_s": seen.time_s}
        info |= {"accumulation": seen.accumulation, "circulating_flow": seen.circulating_flow}
        info |= {"accumulations": seen.accumulations}
        info |= {"queues": seen.queues, "demands": seen.demands, "served": seen.served}
        reward = float(self._reward(info)) if self._reward else -tts_veh_h
        return self._vector(seen), reward, ended_by == EMPTY, ended_by not in ("", EMPTY), info

    def close(self) -> None:
        """End SUMO, and remove the episode's files."""
        self._latest = None
        self._plant.close()


def _or_as_before(seen: Observation, before: Observation) -> Observation:
    """A region in which too few loops work keeps its last n."""
    if math.isnan(seen.accumulation):
        return replace(seen, accumulation=before.accumulation, circulating_flow=0.0)
    return seen
