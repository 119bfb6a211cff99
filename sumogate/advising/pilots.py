"""Pilot runs: whether holding a region's gates pays, before a calibration is spent on it.

A pilot needs no calibration. It reads the true accumulation n, and gives all gates the same share
of their green, so as to hold n near a target. It meets the seed on which the junctions alone did
worst, and is ended once it has spent as much time as they did. No figure of a pilot is advised.
"""

import contextlib
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from bridge.loop import Loop
from bridge.records.edge_counts import Streets
from bridge.run_setup import RunSetup
from bridge.sumo.stop_condition import GRIDLOCK, TTS_LIMIT
from calibration.nfd_fit import best_accumulation
from calibration.overload import passes_peak
from networks.city import City, open_city
from networks.scenario import DetectorSettings, Scenario
from sumogate.advising.trials import Conditions
from sumogate.calibrating.probes import Holder
from sumogate.runs.plugins import rule_factory
from sumogate.runs.result_files import STREETS, RunResult
from sumogate.surveying.congestion import nfd_points
from sumogate_base.digests import digest_files, digest_of
from sumogate_base.errors import InputError, RunError
from sumogate_base.files import read_json, write_json
from sumogate_base.processes import job_count, run_jobs
from sumogate_base.progress import Progress
from sumogate_base.units import hours

FORMAT = 1
_TIGHT, _LOOSE = 0.5, 0.8  # of the n with the most flow; the holder overshoots by about a quarter
_WORTH_TRYING = 0.98  # times the TTS without gating
_WORTH_ANOTHER_REGION = 0.97  # times the TTS on one that the survey ranks higher


@dataclass(frozen=True)
class Pilot:
    region: int  # counted from 1
    signals: str
    seed: int
    held_at_veh: float
    tts_veh_h: float
    is_bound: bool  # it was ended early, and its true TTS is higher
    ungated_tts_veh_h: float
    ungated_is_bound: bool

    @property
    def pays(self) -> bool:
        return not self.is_bound and self.tts_veh_h < _WORTH_TRYING * self.ungated_tts_veh_h


def overloads(cities: Sequence[City], runs: Iterable[RunResult]) -> bool:
    """Whether, in any of the `runs`, the flow in a region of these `cities` fell as it filled."""
    for run in runs:
        streets, own = Streets.load(run.folder / STREETS), run.region.dropna(subset=["n_true"])
        series = [nfd_points(city.network, streets, city.region) for city in cities]
        series.append((own["n_true"].to_numpy(), own["outflow_true"].to_numpy()))
        if any(len(n) and passes_peak(n, flow) for n, flow in series):
            return True
    return False


def fly_pilots(
    cities: Sequence[City], ungated: RunResult, conditions: Conditions, folder: Path
) -> list[Pilot]:
    """Pilots on the likeliest regions, and on more if those leave the matter open.

    Args:
        cities: One for each region, the likeliest first, with the junctions of `ungated`.
        ungated: The run to beat.
        conditions: Those of the advice.
        folder: Where each pilot's result is kept for a resumed advice.
    """
    streets = Streets.load(ungated.folder / STREETS)
    peaks = [best_accumulation(*nfd_points(city.network, streets, city.region)) for city in cities]

    def fly(targets: list[tuple[int, float]]) -> list[Pilot]:
        held = [(at, cities[at], max(1.0, round(share * peaks[at]))) for at, share in targets]
        return _fly(held, ungated, conditions, folder)

    pilots = fly([(at, _TIGHT) for at in range(len(cities))[:2]])
    best = best_pilot(pilots)
    if best is None or best.region > 1:
        pilots += fly([(0, _LOOSE), *((at, _TIGHT) for at in range(2, len(cities)))])
    return pilots


def best_pilot(pilots: Iterable[Pilot]) -> Pilot | None:
    """Of those `pilots` that pay. A less likely region must be clearly ahead."""
    return min(
        (own for own in pilots if own.pays),
        key=lambda own: own.tts_veh_h / _WORTH_ANOTHER_REGION ** min(1, own.region - 1),
        default=None,
    )


def _fly(
    held: list[tuple[int, City, float]], ungated: RunResult, conditions: Conditions, folder: Path
) -> list[Pilot]:
    summary = ungated.summary
    seed, limit = summary["seed"], summary["tts_veh_h"]
    # The name of the ungated run's folder stands for the code, the inputs and the conditions.
    paths = [
        folder / f"{digest_of([ungated.folder.name, digest_files([city.scenario.path]), n])}.json"
        for _, city, n in held
    ]
    todo = [index for index, path in enumerate(paths) if _stored(path) is None]
    jobs = [(_hold, (held[i][1].scenario, held[i][2], seed, limit, conditions)) for i in todo]
    folder.mkdir(parents=True, exist_ok=True)
    with (
        Progress("pilots", len(jobs), conditions.progress) as bar,
        contextlib.closing(run_jobs(jobs, job_count(conditions.jobs), bar)) as results,
    ):
        for index, result in results:
            if isinstance(result, RunError):
                raise result
            at, city, target = held[todo[index]]
            tts, is_bound = result
            mode, jammed = city.scenario.control.signals, summary["ended_by"] == GRIDLOCK
            pilot = Pilot(at + 1, mode, seed, target, tts, is_bound, limit, jammed)
            write_json(paths[todo[index]], {"format": FORMAT, "pilot": asdict(pilot)})
    return [own for path in paths if (own := _stored(path))]


def _stored(path: Path) -> Pilot | None:
    with contextlib.suppress(InputError, OSError, KeyError, TypeError):
        return Pilot(**read_json(path, FORMAT, "")["pilot"])
    return None


def _hold(
    scenario: Scenario,
    target: float,
    seed: int,
    limit: float,
    conditions: Conditions,
    progress: Callable[[float], None],
) -> tuple[float, bool]:
    """The TTS of a run that is held at `target`, and whether it is only a bound."""
    city = open_city(replace(scenario, detectors=DetectorSettings()))
    setup = RunSetup(
        city,
        None,
        None,
        seed,
        conditions.until or scenario.simulation.duration_s,
        conditions.scale,
        state="truth",
        drain=True,
        rule=rule_factory(scenario),
        tts_limit=limit,
    )
    holder = Holder(city, target)
    with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
        loop = Loop(setup, Path(scratch))
        try:
            while not loop.finished:
                loop.advance_with(holder.greens(loop.observation.accumulation, loop.plans))
                progress(setup.share_done(loop.clock.elapsed_s))
        finally:
            record = loop.close()
    spent = record.time_spent
    tts = hours(float(spent.zone_s.sum()) + spent.waiting_s)
    return tts, record.ended_by in (TTS_LIMIT, GRIDLOCK)
