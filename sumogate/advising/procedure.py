"""Search, confirm, and store what the confirmation supports."""

import os
import shutil
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from controllers.perimeter.registry import NONE
from controllers.settings import PLAN
from networks.city import City
from sumogate.advising.advice_page import write_advice_page
from sumogate.advising.answer import KEEP, TRY_PLANS, on_queues, recommendation, rejection
from sumogate.advising.candidates import (
    REGIONS,
    SCENARIO,
    SOURCE,
    bare_configuration,
    hand_over,
    surveyed_cities,
)
from sumogate.advising.choices import junctions_of
from sumogate.advising.confirmation import (
    RUNS_A_SEED,
    Confirmation,
    confirm,
    first_seeds,
    search_budget,
)
from sumogate.advising.effects import off_map_queues, street_changes, trip_groups
from sumogate.advising.pilots import overloads
from sumogate.advising.race import Race
from sumogate.advising.search import Search
from sumogate.advising.trials import Conditions, Trials, ratio
from sumogate.experiments.comparison_page import write_comparison_page
from sumogate.experiments.run_store import COMPARISON_FILES, INDEX
from sumogate.experiments.verdict import comparison_cautions
from sumogate.options import scale_option
from sumogate.output_folder import check_free
from sumogate.runs.result_files import RunResult
from sumogate.scenarios.loading import load_city
from sumogate.version import __version__
from sumogate_base.errors import InputError
from sumogate_base.files import Location, read_json, shown, unused, write_json
from sumogate_base.shell import command_line

FORMAT = 1
ADVICE, SEARCH, PILOTS, CONFIRMATION = "advice.json", "search", "pilots", "confirmation"
_BEFORE = ".before"


def give_advice(
    given: Path, conditions: Conditions, modes: Sequence[str] | None, runs: int, out: Location
) -> dict[str, Any]:
    """Find and confirm the best control, and write `advice.json` and its report.

    Args:
        given: A scenario, or a bare SUMO configuration.
        conditions: What all runs share.
        modes: The junction modes that may be tried; any if None.
        runs: The most runs for the search and the confirmation together.
        out: The folder to write, or to resume in.
    """
    config = bare_configuration(given)
    scenario = given.parent if given.suffix.lower() == ".sumocfg" else given
    cities = [] if config else [load_city(scenario)]
    if cities and len(cities[0].parts) > 1:
        raise InputError(
            f"{shown(scenario)}: has several regions, and advise tries only one. Use `sumogate "
            "calibrate` and `sumogate compare` on it, or import the city with one region."
        )
    folder, first = _claim(out, bool(config)), first_seeds(runs)
    cities = cities or surveyed_cities(config or given, conditions, folder)
    _set_aside(folder)

    tried = Trials(conditions, folder / SEARCH, cities[0])
    budget = search_budget(runs)
    race = Race(tried, 1 if budget < 6 else max(2, runs // (3 * RUNS_A_SEED)), budget)
    search = Search(cities, conditions, tried, race, folder / PILOTS)
    winner = search.winner(modes)
    city = tried.city_of(winner)
    checked, found, added = Trials(conditions, folder / CONFIRMATION, city), None, None
    if winner != NONE:
        found, added = confirm(checked, winner, first, runs - len(tried))
    controller = found.controller if found and not found.objection else NONE

    pairs = _whole_pairs(checked, found) if found else ([], [])
    advised = list(checked.results(controller).values()) if controller != NONE else []
    queues = off_map_queues(city, advised) if advised else None
    gated = junctions_of(controller) != controller
    if found and queues:
        answer = recommendation(found, added) + on_queues(queues, gated)
    else:
        answer = [KEEP, *_why_not(found, search, len(tried.controllers) > 1)]
    if search.on_gating and junctions_of(winner) == winner:
        answer.append(search.on_gating)
    on_plans = city.scenario.gates and city.scenario.control.runs(PLAN)
    if advised and not gated and on_plans and overloads(cities, checked.results(NONE).values()):
        answer.append(TRY_PLANS)

    scenario = hand_over(city, folder) if config else scenario
    options = scale_option(conditions.scale)
    options += ["--until", f"{conditions.until:g}"] if conditions.until else []
    advice = {
        "format": FORMAT,
        "controller": controller,
        "answer": answer,
        "command": command_line(
            "run",
            shown(scenario),
            "--controller",
            controller,
            *options,
            "--drain",
            "--out",
            "advised",
        ),
        "scenario": _relative(scenario if config else city.scenario.folder, folder),
        "name": city.scenario.name,
        "provenance": city.provenance,
        "scale": conditions.scale,
        "until_s": conditions.until,
        "signals": modes and list(modes),
        "confirmation": found and asdict(found),
        "against_junctions_alone": added and asdict(added),
        "off_map": queues and asdict(queues),
        "trips": [asdict(group) for group in trip_groups(city, *pairs)],
        "regions": [_region(own, own is city) for own in cities],
        "pilots": [asdict(pilot) for pilot in search.pilots],
        "search": [_searched(tried, label) for label in tried.controllers],
        "notes": search.notes + (comparison_cautions(own) if (own := checked.comparison) else []),
        "runs": len(tried) + len(checked),
        "sumogate": __version__,
    }
    _keep_earlier(folder, advice)
    write_json(folder / ADVICE, advice)
    if checked.comparison:
        write_comparison_page(checked.comparison)
    labels = (NONE, found.controller) if found else ()
    replayed = {label: next(iter(checked.results(label).values())) for label in labels}
    changes = street_changes(*pairs) if pairs[0] else None
    write_advice_page(advice, city, changes, replayed, folder)
    return read_json(folder / ADVICE, FORMAT, "Run it again.")


def _why_not(found: Confirmation | None, search: Search, others: bool) -> list[str]:
    if search.idle:
        return ["No vehicle drives, so there is nothing to control."]
    if found:
        return [rejection(found)]
    return ["All that was tried lost time."] if others else search.notes[:1]


def _whole_pairs(trials: Trials, found: Confirmation) -> tuple[list[RunResult], list[RunResult]]:
    """The runs of `none` and of the choice, on the seeds on which neither was ended early."""
    ended = zip(found.seeds, found.is_bound, found.none_is_bound, strict=True)
    seeds = [seed for seed, *bounds in ended if not any(bounds)]
    before, after = trials.results(NONE), trials.results(found.controller)
    return [before[seed] for seed in seeds], [after[seed] for seed in seeds]


def _region(city: City, chosen: bool) -> dict[str, Any]:
    return {"edges": len(city.region), "gates": len(city.scenario.gates), "chosen": chosen}


def _searched(trials: Trials, controller: str) -> dict[str, Any]:
    own, none = trials.outcomes(controller), trials.outcomes(NONE)
    shared = own.keys() & none.keys()
    exact = shared and not any(runs[seed].is_bound for runs in (own, none) for seed in shared)
    return {
        "controller": controller,
        "seeds": list(own),
        "tts_veh_h": [run.tts for run in own.values()],
        "is_bound": [run.is_bound for run in own.values()],
        "change_percent": 100 * (ratio(own, none) - 1) if exact else None,
    }


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _claim(out: Location, bare: bool) -> Path:
    """A folder with a search in it is resumed."""
    folder, surveyed = Path(out), Path(out, REGIONS, SOURCE).is_file()
    for name in (REGIONS, SCENARIO) if bare and not surveyed else ():
        if (folder / name).exists():
            raise InputError(f"{folder / name} is not sumogate's to replace. Choose another --out.")
    if surveyed or (folder / SEARCH / INDEX).is_file():
        return folder
    try:
        return check_free(out, (SEARCH, PILOTS, CONFIRMATION), force=False)
    except InputError as error:
        raise InputError(str(error).replace(", or add --force to replace that", "")) from None


def _set_aside(folder: Path) -> None:
    """A copy of the advice that is there, with the tables that it cites and new runs replace."""
    if (folder / ADVICE).exists() and not (folder / _BEFORE).exists():
        for path in (*folder.glob("*.*"), *folder.glob(f"{CONFIRMATION}/*.*")):
            if path.name in (ADVICE, *COMPARISON_FILES) and path.is_file():
                copy = folder / _BEFORE / path.relative_to(folder)
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, copy)


def _keep_earlier(folder: Path, advice: dict[str, Any]) -> None:
    """That copy stays if the new `advice` has other figures."""
    if not (folder / _BEFORE).exists():
        return
    earlier = read_json(
        folder / _BEFORE / ADVICE, FORMAT, "Delete its folder, and run the command again."
    )
    if any(earlier.get(key) != advice[key] for key in ("answer", "search", "scale")):
        (folder / _BEFORE).rename(unused(folder / "earlier"))
    else:
        shutil.rmtree(folder / _BEFORE)
