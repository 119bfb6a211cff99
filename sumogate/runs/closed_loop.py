"""A run that the user steps, a period at a time."""

import math
from types import TracebackType
from typing import Self

from numpy.typing import ArrayLike

from bridge.loop import Loop
from controllers.perimeter.model import Model, Observation
from controllers.perimeter.safeguards import checked_flows, limit
from sumogate.options import Scale, Seed, Signals, Until, checked, with_signals
from sumogate.output_folder import check_free
from sumogate.runs.lifecycle import RunLifecycle
from sumogate.runs.preparation import prepare
from sumogate.runs.result_files import RUN_FILES, RunResult
from sumogate.runs.run_options import Backend, Drain, Emissions, RunOptions, Settings, State
from sumogate.scenarios.calibration_file import load_calibrations
from sumogate.scenarios.loading import load_city
from sumogate_base.errors import RunError
from sumogate_base.files import Location, anchored


class ClosedLoop:
    """A run that you step yourself, in a `with` block: `observe`, then `apply`.

    Leaving the block stores the same files as `run`.

    Args:
        scenario: scenario.toml or its folder. It must be calibrated.
        out: The folder to write.
        seed: Of the demand and of SUMO; the scenario's unless given.
        until: Stop this many seconds after the begin.
        scale: Factor on the demand.
        state: What `observe` gives: "detectors" or "truth".
        backend: "auto", "libsumo" or "traci".
        settings: Replace settings of the scenario's [control] or [detectors].
        force: Replace the results that are there.
        drain: Stop the demand at the end, and go on until every trip has ended.
        signals: How junctions run: plan, split, pressure, adaptive or FILE.py:Class. The scenario's
            unless given.
        emissions: Record CO₂, NOx and fuel, in the region, at the gates and elsewhere.

    Attributes:
        model: The `Model` of the region and its gates.

    Raises:
        InputError: A file or an option cannot be used.
        RunError: SUMO failed, or the loop is used outside its block.

    Example:
        with sumogate.ClosedLoop("grid", out="stepped") as loop:
            while not loop.finished:
                crowded = loop.observe().accumulation > loop.model.set_point
                loop.apply(loop.model.gates.min_flow if crowded else None)
    """

    @checked
    def __init__(
        self,
        scenario: Location,
        *,
        out: Location,
        seed: Seed = None,
        until: Until = None,
        scale: Scale = 1.0,
        state: State = "detectors",
        backend: Backend = "auto",
        settings: Settings = None,
        force: bool = False,
        drain: Drain = False,
        signals: Signals = None,
        emissions: Emissions = False,
    ) -> None:
        options = RunOptions(seed, until, scale, state, backend, drain, emissions)
        out = anchored(out)
        city = load_city(scenario, with_signals(settings, signals))
        setup = prepare(city, options, load_calibrations(city), gated=True)
        assert setup.gating is not None
        self.model: Model = setup.gating.model
        self._lifecycle = RunLifecycle(setup, check_free(out, RUN_FILES, force), "stepped")
        self._loop: Loop | None = None

    def __enter__(self) -> Self:
        if hasattr(self._lifecycle, "result"):
            raise RunError("This loop has run. Make a new ClosedLoop.")
        self._loop = self._lifecycle.__enter__()
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        trace: TracebackType | None,
    ) -> None:
        self._loop = None
        self._lifecycle.__exit__(kind, error, trace)

    def _running(self) -> Loop:
        if self._loop is None:
            raise RunError(
                "The loop is not running. Use it inside `with ClosedLoop(...) as loop:`."
            )
        return self._loop

    @property
    def finished(self) -> bool:
        """Whether the run is over."""
        return self._running().finished

    @property
    def result(self) -> RunResult:
        """The stored run, once the block has been left."""
        if not hasattr(self._lifecycle, "result"):
            raise RunError("There is no result yet. Read it after the `with` block.")
        return self._lifecycle.result

    def observe(self) -> Observation:
        """The latest `Observation`. Its accumulation is NaN when too few loops work."""
        return self._running().observation.copy()

    def apply(self, flows: ArrayLike | None) -> None:
        """Run one period.

        Args:
            flows: A flow for each gate, in veh/h. None leaves the signals on their own programs.

        Raises:
            RunError: The flows are not one number a gate, or the run is over.
        """
        loop = self._running()
        if loop.finished:
            raise RunError("The run is over. Check `finished` before `apply`.")
        decision = None
        if flows is not None and math.isfinite(loop.observation.accumulation):
            valid = checked_flows(flows, len(self.model.gates), "apply()")
            decision = limit(valid, loop.observation, self.model)
        loop.advance(decision)
