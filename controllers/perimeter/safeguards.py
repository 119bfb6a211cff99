"""What stands between any controller and the gates: checks, bounds and the overflow rule."""

import traceback
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from controllers.perimeter.learned import LearnedController
from controllers.perimeter.mgc_nl import NonlinearMgc
from controllers.perimeter.model import Controller, Model, Observation
from controllers.perimeter.neighbours import CoordinatedMgc
from controllers.settings import OUTSIDE
from sumogate_base.errors import RunError
from sumogate_base.units import Array


class SolverError(RuntimeError):
    """The optimiser gave no answer this period."""


@dataclass(frozen=True)
class Decision:
    flows: Array
    event: str = ""  # why these are not the controller's flows


def checked_flows(answer: object, count: int, source: str) -> Array:
    try:
        flows = np.array(answer, dtype=float)
    except (TypeError, ValueError):
        flows = np.array(np.nan)
    if flows.shape != (count,):
        got = f"{flows.size} values" if flows.ndim == 1 else repr(answer)[:80]
        raise RunError(f"{source} gave {got} for {count} gates. Give one flow in veh/h a gate.")
    if not np.isfinite(flows).all():
        first = int(np.argmin(np.isfinite(flows)))
        raise RunError(f"{source} gave {flows[first]} for gate number {first + 1}. Give numbers.")
    return flows


def describe(error: BaseException) -> str:
    """An exception and the line that raised it, for a one-line message."""
    frames = traceback.extract_tb(error.__traceback__)
    where = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    return " ".join(f"{type(error).__name__}: {error}{where}".split())


def limit(
    flows: Array,
    observation: Observation,
    model: Model,
    event: str = "",
    let_go: Sequence[str] = (),
) -> Decision:
    """The `flows` within their bounds, and under the overflow rule.

    The gates into a region that overflows get their least flow. Between two that both overflow
    they are left open instead, or neither could ever empty into the other.

    Args:
        flows: In veh/h, by gate.
        observation: Gives each region's n.
        model: Gives the bounds.
        event: Why the flows are not the controller's, if they are not.
        let_go: For each region, why holding would not pay. The rule spares those with a reason.
    """
    gates, reasons = model.gates, let_go or [""] * len(model.regions)
    regions = zip(model.regions, observation.regions, strict=True)
    full = np.array([own.overflows(seen.accumulation) for own, seen in regions])
    shut = full & [not reason for reason in reasons]
    from_full = (gates.source != OUTSIDE) & full[gates.source]
    ruled = np.where(from_full, gates.max_flow, gates.min_flow)
    event = event or "overflow" * bool(shut.any()) or next(filter(None, reasons), "")
    return Decision(np.where(shut[gates.into], ruled, gates.clip(flows)), event)


def decide(controller: Controller, observation: Observation, model: Model) -> Decision:
    gates = model.gates
    source = f"At {observation.time_s:g} s, controller {type(controller).__name__}"
    try:
        answer = controller.flows(observation.copy())
    except SolverError:
        crowded = observation.accumulations > [own.set_point for own in model.regions]
        safe = np.where(crowded[gates.into], gates.min_flow, gates.nominal_flow)
        return limit(safe, observation, model, "solver_failure")
    except (Exception, SystemExit) as error:
        raise RunError(f"{source} raised {describe(error)}") from error
    flows = checked_flows(answer, len(gates), source)
    if isinstance(controller, LearnedController) and not controller.overflow_rule:
        return Decision(gates.clip(flows))
    if isinstance(controller, NonlinearMgc | CoordinatedMgc):
        return limit(flows, observation, model, let_go=controller.let_go)
    return limit(flows, observation, model)
