"""Episodes in SUMO."""

import shutil
import tempfile
import weakref
from dataclasses import replace
from pathlib import Path

import numpy as np

from bridge.loop import Loop
from bridge.records.live_reward import LiveReward
from bridge.run_setup import RunSetup
from controllers.perimeter.model import Observation, join_observations
from controllers.perimeter.safeguards import Decision
from sumogate_base.units import Array


class SumoPlant:
    """Runs each episode of `setup` as a closed loop in SUMO."""

    def __init__(self, setup: RunSetup) -> None:
        self._setup = setup
        self._ending: weakref.finalize[..., SumoPlant] | None = None

    def __reduce__(self) -> tuple[type, tuple[RunSetup]]:
        """A running SUMO cannot be copied, so a copy has no episode."""
        return SumoPlant, (self._setup,)

    def start(self, seed: int, random: np.random.Generator) -> Observation:
        self.close()
        folder, loops = Path(tempfile.mkdtemp(prefix="sumogate-")), list[Loop]()
        self._ending = weakref.finalize(self, _end, loops, folder)
        self._loop = loop = Loop(replace(self._setup, seed=seed), folder)
        loops.append(loop)
        self._meter = LiveReward(loop.sumo, loop.clock.now_ms)
        loop.clock.actors.append(self._meter)
        return loop.observation.copy()

    def advance(self, flows: Array | None) -> tuple[Observation, float, str]:
        loop, before = self._loop, self._meter.tts_veh_h
        loop.advance(None if flows is None else Decision(flows))
        self._meter.act(loop.clock.now_ms)
        # Detectors report whole periods, so a shorter last one only moves the time on.
        seen = join_observations(
            [replace(own, time_s=loop.clock.elapsed_s) for own in loop.observation.copy().regions]
        )
        return seen, self._meter.tts_veh_h - before, loop.ended_by

    def close(self) -> None:
        if self._ending:
            self._ending()


def _end(loops: list[Loop], folder: Path) -> None:
    for loop in loops:
        loop.abandon()
    shutil.rmtree(folder, ignore_errors=True)
