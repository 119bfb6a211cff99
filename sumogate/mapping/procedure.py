"""The steps of `sumogate map`, and the files that it leaves."""

import shutil
import tempfile
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from networks.generators.morning_peak import PEAK_S
from networks.importer import CONFIG
from networks.provenance import FITTED_DEMAND, INVENTED_DEMAND, provenance, set_marks
from networks.sumo_files.sumocfg import Options, write_options
from sumogate.mapping.count_fit import fit_counts
from sumogate.mapping.count_places import locate
from sumogate.mapping.count_table import read_counts
from sumogate.mapping.draft import CLEARING_S, DEMAND, NETWORK, REROUTING, Draft, options
from sumogate.mapping.drain_check import LightRun, Lock, check_drain
from sumogate.mapping.map_page import answer, write_map_page
from sumogate.mapping.peak_size import size_peak, write_peak
from sumogate.mapping.streets import first_draft, in_degrees
from sumogate.output_folder import check_free, write_whole
from sumogate_base.errors import InputError
from sumogate_base.files import write_csv, write_json
from sumogate_base.progress import Progress

FORMAT = 1
SUMMARY, FIT_TABLE = "map.json", "count-fit.csv"


def make_city(
    path: Path,
    area: Any | None,
    side: str,
    table: Path | None,
    veh_h: float | None,
    out: Path,
    force: bool,
    shown: bool,
) -> None:
    """Write the city in `area` of the map at `path` to `out`.

    The demand is fitted to the counts in `table`, or peaks at `veh_h`, or is sized here. The other
    parameters are those of `import_map`.
    """
    names = [CONFIG, NETWORK, DEMAND, SUMMARY, FIT_TABLE, "report.html", "figures"]
    for own in (path, table):
        if own and any(own.resolve().is_relative_to((out / name).resolve()) for name in names):
            raise InputError(f"{out} holds your own {own.name}. Give --out a folder of its own.")
    check_free(out, names, force)
    counts = read_counts(table) if table else None

    def make(folder: Path) -> None:
        with tempfile.TemporaryDirectory(prefix="sumogate-") as scratch:
            draft, source = first_draft(path, area, side, Path(scratch))
            if counts:
                locate(counts, draft)  # a wrong place should not have to wait for the runs
            with Progress("checking", 1, shown, "") as bar:
                draft, light, mended = check_drain(draft, mend=not source.own_network)
                if not any(minute.arrived for minute in light.minutes):
                    raise InputError(f"{path}: no trip can cross its streets. Widen the area.")
                bar.set(0, 0.1)
                if counts:
                    fit = fit_counts(counts, locate(counts, draft), draft)
                    write_csv(folder / FIT_TABLE, *fit.table())
                    demand, config = fit.summary(), fit.options
                else:
                    demand, config = _peak(draft, light, veh_h, lambda share: bar.set(0, share))
                bar.set(0, 1)
            shutil.copyfile(draft.path, folder / NETWORK)
            shutil.copyfile(draft.demand_path, folder / DEMAND)
            set_marks(folder / NETWORK, source.marks)
            # netedit drops a network's marks, so the demand bears those as well.
            made = FITTED_DEMAND if counts else INVENTED_DEMAND
            set_marks(folder / DEMAND, source.marks | {made})
            write_options(config, folder / CONFIG)
            found = {
                "format": FORMAT,
                "source": path.name,
                "provenance": provenance(config, folder),
                "side": source.side,
                "side_reason": source.side_reason,
                "edges": len(draft.network.edges),
                "lane_km": round(draft.trip_ends.lane_km, 1),
                "signals": len({link.signal for link in draft.network.links} - {None}),
                "light_veh_h": round(light.veh_h),
                "light_trips_left": light.left,
                "locks": [_described(lock, draft) for lock in light.locks],
                "mended": [_described(lock, draft) for lock in mended],
                **demand,
            }
            found["answer"] = answer(found)
            write_json(folder / SUMMARY, found)
            write_map_page(found, draft, folder)

    write_whole(out, force, make)
    if not counts:  # an earlier city's
        (out / FIT_TABLE).unlink(missing_ok=True)


def _peak(
    draft: Draft, light: LightRun, veh_h: float | None, progress: Callable[[float], None]
) -> tuple[dict[str, Any], Options]:
    trials: list[Any] = []
    if veh_h is None:
        chosen, trials = size_peak(draft, light, progress)
        veh_h = chosen.veh_h
    tried = [asdict(own) for own in trials]
    demand = {"peak_veh_h": veh_h, "trips": write_peak(draft, veh_h), "trials": tried}
    return demand, options(0, PEAK_S + CLEARING_S) | REROUTING


def _described(lock: Lock, draft: Draft) -> dict[str, Any]:
    degrees = in_degrees(draft.network, [lock.place]).round(5).tolist()
    return asdict(lock) | {"lon_lat": degrees[0] if degrees else None}
