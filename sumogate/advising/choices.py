"""The controls that are worth a run in a given city, as strings that `--controller` takes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calibration.result import Calibration
from controllers.perimeter.registry import NONE
from controllers.settings import MODES, PLAN, ControlSettings
from networks.city import City
from sumogate.runs.plugins import parse_choice

GATING = ("mgc-nl", "pi", "mgc")
_MODES = sorted(MODES, key=lambda mode: mode != "adaptive")  # the likeliest first
_OF_GATES = ("restraint", "set_point", "equity", "open_gates")  # the settings that we try on them
_SET_POINTS = (0.8, 1.2)  # times the calibrated one
_JUNCTION_CHANGES = (
    ("max_stage_s", "40"),
    ("min_stage_s", "10"),
    ("max_stage_s", "90"),
    ("adapted_signals", "region"),
)


@dataclass(frozen=True)
class Choices:
    city: City

    def city_under(self, controller: str) -> City:
        settings = parse_choice(controller).settings
        return replace(self.city, scenario=self.city.scenario.with_settings(settings))

    def ungated(self, modes: Sequence[str] | None) -> list[str]:
        """The ways to run the junctions in these `modes`, or in any, with the likeliest first.

        The scenario's own way is `none`. A mode that would change no signal is left out.
        """
        control, labels = self.city.scenario.control, []
        for mode in (mode for mode in _MODES if modes is None or mode in modes):
            label = NONE if control.runs(mode) else f"{NONE}@signals={mode}"
            if mode == PLAN or (self.city.signals and self.city_under(label).adapted):
                labels.append(label)
                if mode == "adaptive" and _untouched(control, "stage_order"):
                    labels.append(f"{label}@stage_order={PLAN}")
        return [NONE] * bool(control.rule_file and modes is None) + labels

    def gated(self, ungated: str, calibration: Calibration) -> list[str]:
        """Each gating controller on the junctions of `ungated`, whose `calibration` it is."""
        first, *others = (name + parse_choice(ungated).suffix for name in GATING)
        # Where the calibration leaves a doubt, mgc-nl would not hold a gate unless it is told to.
        return [first + "@restraint=off" * bool(calibration.doubt), *others]

    def of_junctions(self, ungated: str) -> list[str]:
        """The choice `ungated` with other limits or signals, where that changes anything."""
        city = self.city_under(ungated)
        seen, labels, control = [city.adapted], [], city.scenario.control
        for name, value in _JUNCTION_CHANGES if city.adapted else ():
            # Limits that the user set stay as they are.
            if _untouched(control, name) and _untouched(control, "min_stage_s", "max_stage_s"):
                label = f"{ungated}@{name}={value}"
                if (adapted := self.city_under(label).adapted) and adapted not in seen:
                    seen.append(adapted)
                    labels.append(label)
        return labels

    def of_gates(self, gated: str, calibration: Calibration) -> list[str]:
        """The choice `gated` with other set points or shares, or without its most harmful gates."""
        scenario = self.city.scenario
        ours = parse_choice(gated).name == GATING[0]
        calibrated = calibration.ceiling if ours else calibration.set_point
        set_point = scenario.control.set_point or calibrated or 0.0
        labels = [f"{gated}@set_point={max(1, round(share * set_point))}" for share in _SET_POINTS]
        if ours and _untouched(scenario.control, "equity"):
            labels.append(f"{gated}@equity=1")  # starves no gate, which pays where queues block
        effects = calibration.gate_effects or {}
        harmful = [
            gate.id
            for gate in scenario.gates
            if gate.id in effects and effects[gate.id].harmful and re.fullmatch(r"[\w.-]+", gate.id)
        ]
        if 0 < len(harmful) < len(scenario.gates) and not scenario.control.open_gates:
            labels.append(f"{gated}@open_gates={'+'.join(harmful)}")
        return labels


def _untouched(control: ControlSettings, *names: str) -> bool:
    return all(getattr(control, name) == getattr(ControlSettings, name) for name in names)


def junctions_of(controller: str) -> str:
    """The choice that runs the junctions as `controller` does, without gating."""
    choice = parse_choice(controller)
    if choice.uncontrolled:
        return controller
    kept = (f"@{key}={value}" for key, value in choice.settings.items() if key not in _OF_GATES)
    return NONE + "".join(kept)


def under_junctions(ungated: str) -> str:
    """How the junctions of the choice `ungated` run, as a part of a sentence."""
    if ungated == NONE:
        return "with the signals as they are"
    return f"with {describe(ungated).removesuffix(' without gating')}"


def describe(controller: str) -> str:
    """A `controller` string in a few plain words."""
    choice = parse_choice(controller)
    mode = choice.settings.get("signals")
    signals = "the city's own signal plans" if mode == PLAN else f"{mode} signals"
    if choice.uncontrolled:
        return f"{signals} without gating" if mode else "the city as it is"
    return f"gating by {choice.name}" + (f" with {signals}" if mode else "")
