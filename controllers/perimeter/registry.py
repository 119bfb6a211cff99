"""Controllers by name. Solvers are imported on demand, because scipy is slow to load."""

from collections.abc import Callable

from controllers.perimeter.allocation import POLICIES
from controllers.perimeter.model import Controller, Model
from sumogate_base.errors import InputError

NONE = "none"
MULTI_GATE = ("mgc", "mgc-nl", "mgc-lq", "mgc-lqi")
REGULATORS = ("single", "pi", "bang-bang", "fixed")
PAIRS = {
    "cap": "single+cap",
    "oap": "single+oap",
    "pi": "pi+max-flow",
    "pi-queue": "pi+queue",
    "bang-bang": "bang-bang+max-flow",
    "fixed": "fixed+max-flow",
}
NAMES = (NONE, *MULTI_GATE, *PAIRS)


def check_name(name: str) -> str:
    """The name in its standard spelling."""
    clean = name.strip().lower().replace("_", "-")
    regulator, _, policy = clean.partition("+")
    if clean not in NAMES and not (regulator in REGULATORS and policy in POLICIES):
        raise InputError(
            f"unknown controller {name!r}. Use one of {', '.join(NAMES)}; a regulator "
            f"({', '.join(REGULATORS)}) + a policy ({', '.join(POLICIES)}); or FILE.py:Class."
        )
    return clean


def make_controller(name: str, model: Model) -> Controller:
    """Any named controller but `none`, which is the absence of one."""
    name = check_name(name)
    if name == "mgc-nl":
        from controllers.perimeter.mgc_nl import NonlinearMgc
        from controllers.perimeter.neighbours import CoordinatedMgc

        return CoordinatedMgc(model) if model.parts else NonlinearMgc(model)
    if name in MULTI_GATE:
        from controllers.perimeter.mgc import Lq, Mgc

        return Mgc(model) if name == "mgc" else Lq(model, integral=name == "mgc-lqi")
    from controllers.perimeter.regulators import (
        Allocated,
        BangBang,
        Decentralised,
        Fixed,
        Pi,
        Regulator,
        SingleRegion,
    )

    if model.parts:
        return Decentralised([make_controller(name, own) for own in model.parts])
    regulator, _, policy = PAIRS.get(name, name).partition("+")
    kinds: list[Callable[[Model], Regulator]] = [SingleRegion, Pi, BangBang, Fixed]
    return Allocated(model, kinds[REGULATORS.index(regulator)](model), POLICIES[policy])
