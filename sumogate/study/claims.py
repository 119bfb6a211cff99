"""The paper's claims, each with a test that the results pass or fail."""

from collections.abc import Callable

import numpy as np

from controllers.macroscopic.paper_case import SET_POINT
from sumogate.study.study_tables import HORIZON, Study, select
from sumogate_base.units import Array

Verdict = tuple[bool, str]


def _values(
    study: Study, plant: str, controller: str, column: str, demand: str = "nominal"
) -> Array:
    rows = select(study.results, plant=plant, controller=controller, demand=demand, horizon=HORIZON)
    return rows[column].to_numpy(float)


def _span(values: Array, form: str) -> str:
    return f"{values.min():{form}} to {values.max():{form}}"


def _settles(study: Study, plant: str) -> Verdict:
    final = _values(study, plant, "mgc", "n_final")
    return bool((np.abs(final / SET_POINT - 1) <= 0.05).all()), f"final n {_span(final, ',.0f')}"


def _quarter(study: Study, plant: str) -> Verdict:
    ratio = _values(study, plant, "cap", "tts_gates_veh_h") / _values(
        study, plant, "mgc", "tts_gates_veh_h"
    )
    return bool((ratio >= 4).all()), f"CAP over MGC {_span(ratio, '.1f')}"


def _alike(study: Study, plant: str) -> Verdict:
    gap = np.abs(
        _values(study, plant, "oap", "tts_veh_h") / _values(study, plant, "cap", "tts_veh_h") - 1
    ).max()
    return bool(gap <= 0.02), f"largest gap {100 * gap:.1f} %"


def _beats_none(study: Study, plant: str) -> Verdict:
    names = ("mgc", "cap", "oap")
    own = np.array([_values(study, plant, name, "tts_gates_veh_h") for name in names])
    wins = own < _values(study, plant, "none", "tts_gates_veh_h")
    return bool(wins.all()), f"lower in {wins.sum()} of {wins.size} cases"


def _horizon(study: Study, plant: str) -> Verdict:
    rows = select(study.results, plant=plant, controller="mgc")
    tts = rows[rows["horizon"] >= 10].groupby(["n0", "demand"])["tts_veh_h"]
    gap = float((tts.max() / tts.min() - 1).max())
    return gap <= 0.05, f"largest gap {100 * gap:.1f} %"


def _balanced(study: Study, plant: str) -> Verdict:
    def spread(controller: str) -> Array:
        rows = select(study.gate_tts, plant=plant, controller=controller, demand="high")
        relative = rows["tts_veh_h"].to_numpy(float).reshape(-1, len(study.gate_table))
        return np.asarray((relative / study.gate_table["storage_veh"].to_numpy(float)).std(axis=1))

    wins = spread("mgc") < spread("cap")
    return bool(wins.all()), f"more even from {wins.sum()} of {wins.size} initial states"


CLAIMS: dict[str, Callable[[Study, str], Verdict]] = {
    (
        "MGC brings n to the set point from every initial state (within 5 % after 2 h, nominal "
        "demand)."
    ): _settles,
    "Gate TTS under MGC is at most a quarter of that under CAP (nominal demand).": _quarter,
    "CAP and OAP perform alike (TTS within 2 %, nominal demand).": _alike,
    "MGC, CAP and OAP have a lower gate TTS than no control (nominal demand).": _beats_none,
    "Horizons of 10 and more give the same TTS (within 5 %, every case).": _horizon,
    "MGC balances relative queues better than CAP (gate TTS over storage, high demand).": _balanced,
}


def claim_rows(study: Study) -> list[list[str]]:
    """A table of the claims, and whether `study` bears each out on either plant."""
    rows = [["claim, and its test", "linear plant", "cubic plant"]]
    for claim, test in CLAIMS.items():
        verdicts = (test(study, plant) for plant in ("linear", "nfd"))
        rows.append(
            [claim, *(f"{'Holds' if holds else 'Fails'}: {found}" for holds, found in verdicts)]
        )
    return rows
