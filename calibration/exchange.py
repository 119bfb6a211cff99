"""The shares of each region's outflow that pass to its neighbours.

Over all calibration runs, let Xᵢ be the vehicles that left region i or arrived in it, Xᵢⱼ those
that drove from it straight into region j, and S_g those that gate g served. Then

    φ_g  = S_g / Xᵢ                      for a gate g that leaves region i,
    θᵢⱼ = max(0, Xᵢⱼ − Σ S_g) / Xᵢ       where the sum is over the gates from i into j.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from calibration.result import Calibration
from calibration.run_fit import RunTables
from controllers.settings import OUTSIDE


def with_shares(
    calibrations: Mapping[str, Calibration],
    runs: Sequence[Sequence[RunTables]],
    sources: Mapping[str, int],
    period_h: float,
) -> dict[str, Calibration]:
    """The `calibrations`, by region, each with the φ and θ of what enters it.

    Args:
        calibrations: Of each region. That of a single region is returned as it is.
        runs: For each region, its tables of all runs.
        sources: By gate, the index of the region that it leaves, or `OUTSIDE`.
        period_h: The length of a row of the tables.
    """
    names, result = list(calibrations), dict(calibrations)
    exits = np.array([period_h * sum(run.outflow.sum() for run in own) for own in runs]).clip(1)
    gated, ungated = {}, np.zeros((len(names), len(names)))
    passing = np.zeros(len(names))
    for index, (calibration, own) in enumerate(zip(calibrations.values(), runs, strict=True)):
        served = period_h * np.vstack([run.served for run in own]).sum(axis=0)
        crossed = np.sum([run.from_regions for run in own], axis=0)
        for gate, vehicles in zip(calibration.saturation_flows, served.tolist(), strict=True):
            if sources[gate] != OUTSIDE:
                gated[gate] = vehicles
                crossed[sources[gate]] -= vehicles
                passing[sources[gate]] += vehicles
        ungated[:, index] = crossed.clip(0)
    # A gate short of the border also serves vehicles that stay, and no more can pass than leave.
    exits = np.maximum(exits, passing + ungated.sum(axis=1))
    for index, (name, calibration) in enumerate(calibrations.items() if len(names) > 1 else ()):
        own_gates = (gate for gate in calibration.saturation_flows if gate in gated)
        shares = _floored(ungated[:, index] / exits)
        result[name] = replace(
            calibration,
            gate_shares={gate: _floored(gated[gate] / exits[sources[gate]]) for gate in own_gates},
            ungated_shares={n: share for n, share in zip(names, shares, strict=True) if share},
        )
    return result


def _floored(shares: Any) -> Any:
    return (np.floor(1e4 * shares) / 1e4).tolist()
