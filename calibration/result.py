"""A calibration, and its stored form."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import Any, TypeVar

import numpy as np

from calibration.estimator_fit import Samples
from calibration.nfd_fit import NfdFit, readable
from calibration.payoff import GateEffect, Payoff
from calibration.plateau import plateau_end
from calibration.saturation import SaturationFlow
from controllers.perimeter.nfd import Nfd

FORMAT = 2  # holds several regions, each as format 1 has one
_SHARES = ("gate_shares", "ungated_shares")
_GATE = "gate "  # before its name, in a fingerprint
T = TypeVar("T")


@dataclass(frozen=True)
class Calibration:
    """What `sumogate calibrate` found of a region. An NFD that still rises leaves no tuning."""

    fit: NfdFit
    mean_link_length_m: float
    mean_trip_length_m: float
    other_inflow_veh_h: float  # that no gate meters, while the region is loaded
    n_max: float | None
    set_point: float | None
    region_weight: float | None
    flow_weight: float | None
    pi_gains: list[float] | None
    saturation_flows: dict[str, SaturationFlow]
    gate_trip_lengths_m: dict[str, float]  # in the region, of the trips that enter by each gate
    estimator_coefficients: dict[str, list[float]]
    estimator_error: float
    runs: list[dict[str, Any]]  # seed, demand scale and kind of each
    fingerprint: dict[str, str]
    points: dict[str, list[float]]  # n, flow, and 1 where the point is in the fit
    samples: tuple[Samples, ...]
    payoff: Payoff | None = None  # None where no run overloaded the region for long
    gate_effects: dict[str, GateEffect] | None = None
    usual_evenness: float | None = None  # of the loops' occupancy, around the set point
    n_outflow_peak: float | None = None  # where the trips that end are most, if they fall beyond
    # Among several regions: the shares of a neighbour's outflow that arrive at each gate from it,
    # and that cross from it at no gate.
    gate_shares: dict[str, float] | None = None
    ungated_shares: dict[str, float] | None = None

    @property
    def doubt(self) -> str:
        """Why gating will not pay, or nothing if it may."""
        payoff = self.payoff
        if payoff is None:
            shown = "levels off" if self.fit.n_level else "still rises"
            falls = self.n_critical or self.n_outflow_peak
            return "" if falls else f"the region's flow {shown} and does not fall"
        if payoff.pays:
            return ""
        return (
            f"in the calibration, {payoff.held_trips:,.0f} trips an hour ended while the gates "
            f"held, against {payoff.open_trips:,.0f} while they were open"
        ) + ", which may be chance" * (payoff.gain > 0)

    @property
    def ceiling(self) -> float | None:
        """The n from which on holding can pay. Along a plateau it raises no outflow.

        A plateau of the circulating flow does not count where fewer and fewer trips end along it.
        """
        start, level = self.fit.n_level, self.fit.level_flow
        if self.n_outflow_peak or not (start and level and self.set_point):
            return self.set_point
        n, flow, fitted = (np.array(self.points[name]) for name in ("n", "flow", "fitted"))
        return plateau_end(n[fitted > 0], flow[fitted > 0], self.set_point, level)

    @property
    def nfd(self) -> Nfd:
        return self.fit.nfd(self.mean_link_length_m / self.mean_trip_length_m)

    @property
    def curve(self) -> list[tuple[float, float]]:
        """Points of n and circulating flow, by which to draw the NFD."""
        path = np.linspace(0, self.fit.cubic().n_limit, 40).tolist()
        return list(zip(path, map(self.nfd.circulating_flow, path), strict=True))

    @property
    def n_critical(self) -> float | None:
        return self.fit.n_critical

    @property
    def seeds(self) -> set[int]:
        return {run["seed"] for run in self.runs}

    def with_gate_names(self, fingerprint: dict[str, str]) -> "Calibration":
        """Under the names that a scenario's `fingerprint` has for the same links and edges."""
        now = {mark: part for part, mark in fingerprint.items() if part.startswith(_GATE)}
        marks = {part: mark for part, mark in self.fingerprint.items() if part.startswith(_GATE)}
        kept = {part: now[mark] for part, mark in marks.items() if mark in now}
        names = {old.removeprefix(_GATE): new.removeprefix(_GATE) for old, new in kept.items()}

        def renamed(by_gate: dict[str, T]) -> dict[str, T]:
            return {names[gate]: own for gate, own in by_gate.items() if gate in names}

        others = {part: mark for part, mark in self.fingerprint.items() if part not in marks}
        return replace(
            self,
            saturation_flows=renamed(self.saturation_flows),
            gate_trip_lengths_m=renamed(self.gate_trip_lengths_m),
            gate_effects=renamed(self.gate_effects or {}),
            gate_shares=self.gate_shares and renamed(self.gate_shares),
            fingerprint=others | {new: marks[old] for old, new in kept.items()},
        )

    def check_shape(self, loops: int, gates: list[str]) -> None:
        if not set(gates) <= self.saturation_flows.keys() & self.gate_trip_lengths_m.keys():
            raise ValueError("saturation_flows or gate_trip_lengths_m lacks a gate")
        for run in self.samples:
            widths = [(len(run.n_true), width) for width in (loops, loops, 3, 2)]
            if [column.shape for column in vars(run).values()] != widths:
                raise ValueError("samples do not fit the region's loops")

    def to_dict(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        for name in ("fit", *_SHARES * (self.ungated_shares is None)):
            del values[name]
        values["saturation_flows"] = {gate: asdict(s) for gate, s in self.saturation_flows.items()}
        values["samples"] = [
            {name: column.round(5).tolist() for name, column in vars(run).items()}
            for run in self.samples
        ]
        values["payoff"] = self.payoff and asdict(self.payoff)
        values["gate_effects"] = {gate: asdict(e) for gate, e in (self.gate_effects or {}).items()}
        fit = self.fit
        message = fit.describe()
        if self.n_outflow_peak and not fit.n_critical:
            message += f" Yet fewer trips end beyond n = {readable(self.n_outflow_peak)}."
        head = {"format": 1, "message": message, "shape": fit.shape}
        head["gating_pays"] = not self.doubt
        interval = fit.n_level_interval if self.set_point == fit.n_level else None
        return head | asdict(fit) | {"set_point_interval": interval} | values

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Calibration":
        """Raises KeyError, TypeError or ValueError on a damaged one."""
        values = {
            f.name: data[f.name] for f in fields(cls) if f.name != "fit" and f.default is not None
        }
        values |= {name: data.get(name) for name in ("usual_evenness", "n_outflow_peak")}
        for name in (name for name in _SHARES if name in data):
            values[name] = {key: float(share) for key, share in data[name].items()}
            if not all(0 <= share <= 1 for share in values[name].values()):
                raise ValueError(f"{name} must lie between 0 and 1")
        if data.get("payoff"):
            periods, *flows = (float(data["payoff"][own.name]) for own in fields(Payoff))
            values["payoff"] = Payoff(int(periods), *flows)
        values["gate_effects"] = {
            gate: GateEffect(
                float(own["blocked"]),
                float(own["clear_veh"]),
                {edge: float(share) for edge, share in own["ways"].items()},
            )
            for gate, own in (data.get("gate_effects") or {}).items()
        }
        fit = {
            f.name: data[f.name] for f in fields(NfdFit) if f.name in data or f.default is not None
        }
        a, b, c = map(float, fit["coefficients"])
        fit["coefficients"] = (a, b, c)
        values["saturation_flows"] = {
            gate: SaturationFlow(**flow) for gate, flow in data["saturation_flows"].items()
        }
        values["samples"] = tuple(
            Samples(**{name: np.array(column, dtype=float) for name, column in run.items()})
            for run in data["samples"]
        )
        optional: tuple[str, ...] = (
            "n_critical",
            "n_max",
            "set_point",
            "region_weight",
            "flow_weight",
        )
        optional += ("n_level", "level_flow", "usual_evenness", "n_outflow_peak")
        positive = {name: data[name] for name in optional if data.get(name) is not None}
        positive |= {
            name: data[name] for name in ("n_highest", "mean_link_length_m", "mean_trip_length_m")
        }
        positive |= {
            f"gate {gate} {plan}".strip(): flow.under(plan)
            for gate, flow in values["saturation_flows"].items()
            for plan in ("", *flow.by_plan)
        }
        for name, value in positive.items():
            if not isinstance(value, int | float) or not 0 < value < np.inf:
                raise ValueError(f"{name} must be a positive number")
        if not values["samples"] or not np.isfinite([a, b, c, data["other_inflow_veh_h"]]).all():
            raise ValueError("samples, coefficients or other_inflow_veh_h is empty")
        if max(a, b, c) <= 0:
            raise ValueError("coefficients give no flow")
        return cls(fit=NfdFit(**fit), **values)


def stored_form(regions: Mapping[str, Calibration]) -> dict[str, Any]:
    """The contents of `calibration.json`, from the calibrations of the `regions`, by name."""
    stored = {name: own.to_dict() for name, own in regions.items()}
    if len(stored) == 1:
        return next(iter(stored.values()))
    message = " ".join(f"Region {name}: {own['message']}" for name, own in stored.items())
    pays = any(own["gating_pays"] for own in stored.values())
    return {"format": FORMAT, "message": message, "gating_pays": pays, "regions": stored}


def read_stored(data: dict[str, Any]) -> dict[str, Calibration]:
    """The calibrations in the `data` of a file, by region. Format 1 has one, without a name.

    Raises KeyError, TypeError, ValueError or AttributeError on a damaged one.
    """
    regions = {"": data} if data["format"] == 1 else data["regions"]
    return {name: Calibration.from_dict(own) for name, own in regions.items()}
