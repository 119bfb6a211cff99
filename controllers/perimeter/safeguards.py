"""What stands between any controller and the gates: checks, bounds and the overflow rule."""

import traceback
from dataclasses import dataclass

import numpy as np

from controllers.perimeter.learned import LearnedController
from controllers.perimeter.model import Controller, Model, Observation
from controllers.perimeter.restraint import Restraint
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


def limit(flows: Array, observation: Observation, model: Model, event: str = "") -> Decision:
    if model.overflows(observation.accumulation):
        return Decision(model.gates.min_flow, event or "overflow")
    return Decision(model.gates.clip(flows), event)


def decide(controller: Controller, observation: Observation, model: Model) -> Decision:
    gates = model.gates
    source = f"At {observation.time_s:g} s, controller {type(controller).__name__}"
    try:
        answer = controller.flows(observation.copy())
    except SolverError:
        safe = gates.min_flow if observation.accumulation > model.set_point else gates.nominal_flow
        return limit(safe, observation, model, "solver_failure")
    except (Exception, SystemExit) as error:
        raise RunError(f"{source} raised {describe(error)}") from error
    flows = checked_flows(answer, len(gates), source)
    restraint = getattr(controller, "restraint", None)
    if isinstance(restraint, Restraint) and restraint.reason:
        # The overflow rule would not pay either.
        return Decision(gates.clip(flows), restraint.reason)
    if isinstance(controller, LearnedController) and not controller.overflow_rule:
        return Decision(gates.clip(flows))
    return limit(flows, observation, model)
