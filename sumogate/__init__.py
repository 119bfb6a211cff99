"""Perimeter control (gating) for SUMO. The names in `__all__` are the whole public interface.

They load on first use, so that importing the package, and `sumogate --help`, take no time.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING

from sumogate.shadowing import check_packages
from sumogate.version import __version__

if TYPE_CHECKING:
    from controllers.perimeter.learned import LearnedController
    from controllers.perimeter.model import Controller, Model, Observation
    from sumogate.advising.advise import advise
    from sumogate.calibrating.calibrate import calibrate
    from sumogate.experiments.compare import compare
    from sumogate.experiments.comparison_tables import Comparison
    from sumogate.field.fit import fit
    from sumogate.learning.environment import GatingEnv
    from sumogate.mapping.import_map import import_map
    from sumogate.redraw import report
    from sumogate.runs.closed_loop import ClosedLoop
    from sumogate.runs.result_files import RunResult
    from sumogate.runs.run import run
    from sumogate.scenarios.build import build
    from sumogate.scenarios.import_scenario import import_scenario
    from sumogate.study.paper import paper
    from sumogate.surveying.survey import survey
    from sumogate_base.errors import InputError, RunError

__all__ = [
    "ClosedLoop",
    "Comparison",
    "Controller",
    "GatingEnv",
    "InputError",
    "LearnedController",
    "Model",
    "Observation",
    "RunError",
    "RunResult",
    "__version__",
    "advise",
    "build",
    "calibrate",
    "compare",
    "fit",
    "import_map",
    "import_scenario",
    "paper",
    "report",
    "run",
    "survey",
]

_HOMES = {
    "sumogate_base.errors": ("InputError", "RunError"),
    "controllers.perimeter.learned": ("LearnedController",),
    "controllers.perimeter.model": ("Controller", "Model", "Observation"),
    "sumogate.advising.advise": ("advise",),
    "sumogate.calibrating.calibrate": ("calibrate",),
    "sumogate.experiments.compare": ("compare",),
    "sumogate.experiments.comparison_tables": ("Comparison",),
    "sumogate.field.fit": ("fit",),
    "sumogate.mapping.import_map": ("import_map",),
    "sumogate.redraw": ("report",),
    "sumogate.runs.closed_loop": ("ClosedLoop",),
    "sumogate.runs.result_files": ("RunResult",),
    "sumogate.runs.run": ("run",),
    "sumogate.scenarios.build": ("build",),
    "sumogate.scenarios.import_scenario": ("import_scenario",),
    "sumogate.study.paper": ("paper",),
    "sumogate.surveying.survey": ("survey",),
}

check_packages()
if sys.modules.get("gymnasium"):  # it is too slow to load for those who have no use for it
    import_module("sumogate.learning")

if not TYPE_CHECKING:  # or type checkers would accept any name

    def __getattr__(name: str) -> object:
        if name == "GatingEnv":
            return import_module("sumogate.learning").environment_class()
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(module), name)
        raise AttributeError(f"module 'sumogate' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
