"""The words of a report, for a reader who knows traffic and has not read the manual."""

from collections.abc import Iterable

_CONTROLLERS = {
    "none": "No gating.",
    "mgc": "Multi-gated control, as in the paper: each gate's flow is optimised on a linear model.",
    "mgc-nl": "Multi-gated control on the fitted NFD, which leaves gates open if that is better.",
    "mgc-lq": "The paper's linear-quadratic regulator.",
    "mgc-lqi": "The paper's linear-quadratic regulator, with integral action.",
    "cap": "The paper's single-region control, with the inflow shared by the gates' storage.",
    "oap": "The paper's single-region control, with the inflow shared by the gates' usual flows.",
    "pi": "A proportional-integral regulator, with the inflow shared by the gates' capacity.",
    "pi-queue": "A proportional-integral regulator that keeps the gates' queues even.",
    "bang-bang": "The least green while the region is too full, and else the most.",
    "fixed": "A constant inflow.",
}
_SETTING = {"@name=value": "A setting for that controller alone."}
_ADAPTIVE = {"@signals=adaptive": "Every junction also chooses its stages from its own detectors."}
GATING = {
    "gate": "A signal's approach into the protected region, whose green is shortened to hold "
    "traffic back. Its storage is the number of vehicles that can queue there.",
    "n": "The accumulation: the number of vehicles in the region.",
    "NFD": "The network fundamental diagram: the region's flow against n. The flow is highest at "
    "the critical accumulation, and a controller holds n near a set point below that.",
    "TTS": "The total time spent by all vehicles, each from the time at which it wished to leave.",
    "teleport": "SUMO moves on a vehicle that has been stuck for minutes. Many mean a gridlock.",
}
EQUITY = {
    "Gini": "How unevenly the delay falls on the gates: 0 if equally, near 1 if all on one.",
    "RQB": "The paper's relative queue balance: squared queues over storage. Lower is more even.",
}


def controller_terms(labels: Iterable[str]) -> dict[str, str]:
    """What the controllers with these `labels` do, as far as they are ours."""
    terms: dict[str, str] = {}
    settings: dict[str, str] = {}
    for name, *given in (label.split("@") for label in labels):
        if name in _CONTROLLERS:
            terms[name] = _CONTROLLERS[name]
        for setting in given:
            settings |= _ADAPTIVE if f"@{setting}" in _ADAPTIVE else _SETTING
    return terms | settings
