"""Perimeter control (gating) for SUMO. The names in `__all__` are the whole public interface.

They load on first use, so that importing the package, and `sumogate --help`, take no time.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sumogate.shadowing import check_packages
from sumogate.version import __version__

if TYPE_CHECKING:
    from controllers.errors import InputError, RunError
    from controllers.model import Controller, Model, Observation
    from sumogate.building import build, import_scenario
    from sumogate.calibrating import calibrate
    from sumogate.experiments.comparing import compare
    from sumogate.experiments.comparison import Comparison
    from sumogate.field.fitting import fit
    from sumogate.records import RunResult
    from sumogate.reports.redraw import report
    from sumogate.running import ClosedLoop, run
    from sumogate.study.running import paper

__all__ = [
    "ClosedLoop",
    "Comparison",
    "Controller",
    "InputError",
    "Model",
    "Observation",
    "RunError",
    "RunResult",
    "__version__",
    "build",
    "calibrate",
    "compare",
    "fit",
    "import_scenario",
    "paper",
    "report",
    "run",
]

_HOMES = {
    "controllers.errors": ("InputError", "RunError"),
    "controllers.model": ("Controller", "Model", "Observation"),
    "sumogate.building": ("build", "import_scenario"),
    "sumogate.calibrating": ("calibrate",),
    "sumogate.experiments.comparing": ("compare",),
    "sumogate.experiments.comparison": ("Comparison",),
    "sumogate.field.fitting": ("fit",),
    "sumogate.records": ("RunResult",),
    "sumogate.reports.redraw": ("report",),
    "sumogate.running": ("ClosedLoop", "run"),
    "sumogate.study.running": ("paper",),
}

check_packages()

if not TYPE_CHECKING:  # or type checkers would accept any name

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(module), name)
        raise AttributeError(f"module 'sumogate' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
