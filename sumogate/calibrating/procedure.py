"""Load the regions past the top of their NFDs, hold them around there, and fit."""

import contextlib
import math
import time
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from bridge.flow_to_green import derived_weights
from bridge.sensing.state_estimator import loop_lengths
from calibration.exchange import with_shares
from calibration.nfd_fit import MIN_SAMPLES, best_accumulation
from calibration.overload import overloaded
from calibration.result import Calibration, stored_form
from calibration.run_fit import Geometry, RunTables, fit_calibration
from networks.city import City
from networks.detectors.region_loops import place_detectors
from sumogate.calibrating.probe_store import ProbeStore
from sumogate.calibrating.probes import Probe, run_probe
from sumogate.runs.cautions import warn_of_unadapted
from sumogate.runs.plugins import rule_factory
from sumogate.scenarios.calibration_file import calibration_path, load_calibrations, rule_marks
from sumogate_base.errors import InputError, RunError
from sumogate_base.files import unused, write_json
from sumogate_base.processes import job_count, run_jobs
from sumogate_base.progress import Progress
from sumogate_base.units import hours

NO_PAYOFF = "Gating will not pay here"
_SCALES = ((1.0, 1.4), (2.0, 2.8), (4.0, 5.6))  # tried pair by pair
_HOLD_RANGE = (0.4, 1.0)  # shares of the accumulation at which loading gave the most flow
_FEW_HOLDS = (0.7, 0.5, 0.9)  # the same for up to three runs, which have none to spare for the ends


def calibrate_city(
    city: City,
    seeds: list[int],
    until: float | None,
    jobs: int | None,
    force: bool,
    progress: bool,
    scale: float = 1.0,
) -> dict[str, Any]:
    """Calibrate `city`, with the checked arguments of `sumogate.calibrate`.

    Loading starts from `scale` times the demand. The payoff is measured there too, unless only a
    higher demand overloads the region.
    """
    workers, duration_s = job_count(jobs), until or city.scenario.simulation.duration_s
    period_s, path = city.scenario.control.period_s, calibration_path(city)
    if len(seeds) < 3:
        raise InputError("--seeds: a calibration needs three or more, such as 1001-1006.")
    least_s = period_s * max(2, math.ceil(2 * MIN_SAMPLES / len(seeds)))
    if duration_s < least_s:
        raise InputError(
            f"{city.scenario.path}: {duration_s:g} s hold too few periods to calibrate on. "
            f"Raise --until or duration_s to {least_s} or more."
        )
    if _is_current(city) and not force:
        raise InputError(f"{path} exists and is up to date. Add --force to calibrate again.")

    rule_factory(city.scenario)
    warn_of_unadapted(city)
    store, started = ProbeStore(city), time.time()

    def simulate(title: str, probes: list[Probe]) -> list[list[RunTables]]:
        done = {probe: run for probe in probes if (run := store.load(probe))}
        if done:
            warnings.warn("Going on from the runs of an interrupted calibration.", stacklevel=2)
        todo = [probe for probe in probes if probe not in done]
        tasks = [(run_probe, (city.scenario, probe)) for probe in todo]
        with (
            Progress(title, len(tasks), progress) as bar,
            contextlib.closing(run_jobs(tasks, workers, bar)) as results,
        ):
            for index, result in results:
                if isinstance(result, RunError):
                    raise result
                store.save(todo[index], result)
                done[todo[index]] = result
        return [done[probe] for probe in probes]

    loads: list[list[RunTables]] = []  # by run and region
    unheld = (None,) * len(city.parts)
    for scales in _SCALES:
        pairs = zip(seeds, scales, strict=False)
        probes = [Probe(seed, round(scale * own, 6), duration_s, unheld) for seed, own in pairs]
        loads += simulate("loading", probes)
        if any(_overloaded(own) for run in loads for own in run):
            break
    runs = loads + simulate("holding", _holds(loads, seeds[2:], duration_s))
    calibrations = _fitted(city, [list(own) for own in zip(*runs, strict=True)], started)
    if path.exists() and not force:
        kept = path.replace(
            unused(path.with_stem(path.stem.replace("calibration", "calibration-outdated")))
        )
        warnings.warn(f"The outdated calibration is kept as {kept}.", stacklevel=2)
    for name, own in ((name, own) for name, own in calibrations.items() if own.doubt):
        where = f", in {name}" * bool(name)
        warnings.warn(f"{NO_PAYOFF}{where}: {own.doubt}.", stacklevel=2)
    data = stored_form(calibrations)
    write_json(path, data)
    store.clear()
    _plot(city, path.with_suffix(".png"))
    return data


def _is_current(city: City) -> bool:
    try:
        load_calibrations(city)
    except InputError:
        return False
    return True


def _best_accumulation(run: RunTables) -> float:
    return best_accumulation(run.samples.n_true[:, 0], run.circulating_flow)


def _overloaded(run: RunTables) -> bool:
    return overloaded(run.samples.n_true[:, 0], run.circulating_flow)


def _holds(loads: list[list[RunTables]], seeds: list[int], duration_s: float) -> list[Probe]:
    """A held run for each seed, at the lightest demand that overloaded a region.

    A region that no demand overloaded stays open, unless that is so of all. Of several regions,
    the last to peak would never be seen to empty, so the tighter half of the runs go on to the end.
    """
    passed = [[own for own in region if _overloaded(own)] for region in zip(*loads, strict=True)]
    if not any(passed):
        passed = [[own] for own in loads[-1]]
    scale = min(own.label["scale"] for region in passed for own in region)
    bests = [
        max(1.0, float(np.mean([_best_accumulation(own) for own in region]))) if region else None
        for region in passed
    ]
    shares = sorted(_FEW_HOLDS[: len(seeds)])
    if len(seeds) > len(shares):
        shares = np.linspace(*_HOLD_RANGE, len(seeds)).tolist()
    return [
        Probe(
            seed,
            scale,
            duration_s,
            tuple(best and round(share * best, 1) for best in bests),
            empties=len(bests) > 1 and at < len(seeds) // 2,
        )
        for at, (seed, share) in enumerate(zip(seeds, shares, strict=True))
    ]


def _fitted(city: City, runs: list[list[RunTables]], started: float) -> dict[str, Calibration]:
    """By the name of each region, from its tables of all `runs`."""
    calibrations, scenario = {}, city.scenario
    for part, tables in zip(city.parts, runs, strict=True):
        try:
            own = fit_calibration(tables, _geometry(part, started), scenario.control)
        except InputError as error:
            where = f"region {part.region_name}: " * bool(part.region_name)
            raise InputError(f"{where}{error}") from None
        if own.set_point:  # for the record; each run derives them from its own gates
            w, r = derived_weights(part, own, own.set_point)
            own = replace(own, region_weight=w, flow_weight=r)
        calibrations[part.region_name] = own
    period_h = hours(float(scenario.control.period_s))
    return with_shares(calibrations, runs, scenario.sources, period_h)


def _geometry(city: City, started: float) -> Geometry:
    layout, gates = place_detectors(city), city.scenario.gates
    return Geometry(
        loop_lengths=loop_lengths(layout),
        loop_edges=[loop.edge for loop in layout.loops],
        mean_link_m=layout.mean_link_m,
        gate_lanes={
            gate.id: len({link.lane.id for link in city.gate_links(gate)}) for gate in gates
        },
        gate_storage=np.array([gate.storage_veh for gate in gates]),
        fingerprint=city.fingerprint() | rule_marks(city.scenario, unchanged_since=started),
    )


def _plot(city: City, path: Path) -> None:
    from sumogate.reports.canvas import save
    from sumogate.reports.nfd_charts import calibration_chart

    names = [part.region_name for part in city.parts]
    figure = calibration_chart(dict(zip(names, load_calibrations(city), strict=True)))
    save(figure, path, city.provenance)
