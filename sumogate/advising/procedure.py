"""Search, confirm, and say what the confirmation supports."""

import shutil
from dataclasses import asdict
from pathlib import Path
from typing import Any

from controllers.perimeter.registry import NONE
from sumogate.advising.advice_page import write_advice_page
from sumogate.advising.choices import describe
from sumogate.advising.confirmation import Confirmation, confirm, first_seeds
from sumogate.advising.effects import street_changes, trip_groups
from sumogate.advising.search import Search
from sumogate.advising.trials import Conditions, Trials
from sumogate.experiments.comparison_page import write_comparison_page
from sumogate.experiments.run_store import COMPARISON_FILES
from sumogate.experiments.verdict import comparison_cautions
from sumogate.options import scale_option
from sumogate.output_folder import check_free
from sumogate.version import __version__
from sumogate_base.errors import InputError
from sumogate_base.files import Location, read_json, unused, write_json
from sumogate_base.shell import command_line

FORMAT = 1
ADVICE, SEARCH, CONFIRMATION = "advice.json", "search", "confirmation"
_BEFORE = ".before"


def give_advice(
    conditions: Conditions, scenario: Location, out: Location, runs: int
) -> dict[str, Any]:
    """For the `scenario` under `conditions`, within `runs`, stored in `out`."""
    folder, first = _claim(out), first_seeds(runs)
    _set_aside(folder)
    tried, checked = (Trials(conditions, folder / name) for name in (SEARCH, CONFIRMATION))
    search = Search(conditions, tried, max(2, min(runs - 2 * first, runs * 3 // 5)))
    winner, found, changes, groups = search.winner(), None, None, []
    if winner != NONE:
        found = confirm(checked, winner, first, runs - len(tried.pairs))
        pairs = checked.results(NONE), checked.results(winner)
        changes, groups = street_changes(*pairs), trip_groups(conditions.city, *pairs)
    controller = winner if found and not found.objection else NONE
    options = scale_option(conditions.scale)
    options += ["--until", f"{conditions.until:g}"] if conditions.until else []
    advice = {
        "format": FORMAT,
        "controller": controller,
        "answer": _answer(found, search.notes, len(tried.controllers) > 1 and not search.idle),
        "command": command_line(
            "run", scenario, "--controller", controller, *options, "--drain", "--out", "advised"
        ),
        "scenario": conditions.city.scenario.name,
        "scale": conditions.scale,
        "until_s": conditions.until,
        "confirmation": found and asdict(found),
        "trips": [asdict(group) for group in groups],
        "search": [
            {
                "controller": label,
                "seeds": tried.rows(label).index.tolist(),
                "tts_veh_h": tried.rows(label)["tts_veh_h"].tolist(),
                "change_percent": 100 * (tried.ratio(label, NONE) - 1),
            }
            for label in tried.controllers
        ],
        "notes": search.notes + (comparison_cautions(own) if (own := checked.comparison) else []),
        "runs": len(tried.pairs) + len(checked.pairs),
        "sumogate": __version__,
    }
    _keep_earlier(folder, advice)
    write_json(folder / ADVICE, advice)
    if checked.comparison:
        write_comparison_page(checked.comparison)
    write_advice_page(advice, conditions.city, changes, folder)
    return read_json(folder / ADVICE, FORMAT, "Run it again.")


def _claim(out: Location) -> Path:
    """A folder with a search in it is resumed."""
    if (Path(out) / SEARCH / "experiment.json").is_file():
        return Path(out)
    try:
        return check_free(out, (SEARCH, CONFIRMATION), force=False)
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


def _answer(found: Confirmation | None, notes: list[str], others: bool) -> list[str]:
    """Two sentences: what to do, and on what evidence."""
    keep = "Keep the city as it is: no control was shown to gain."
    if found is None:
        return [keep, "All that was tried lost time." if others else notes[0]]
    low, high = found.interval_percent
    seeds = f"{len(found.seeds)} fresh seeds"
    interval = f"95 % interval of the typical saving: {low:.1f} to {high:.1f} %"
    if found.objection:
        change = (
            f"{'saved' if found.saving_percent > 0 else 'lost'} {abs(found.saving_percent):.1f}"
        )
        return [
            keep,
            f"The best choice, {found.controller}, {change} % of the total time spent on {seeds} "
            f"({interval}), and {found.objection}.",
        ]
    gained = sum(a < b for a, b in zip(found.tts_veh_h, found.none_tts_veh_h, strict=True))
    return [
        f"Use {describe(found.controller)} ({found.controller}).",
        f"It saves {found.saving_percent:.1f} % of the total time spent, and gained on {gained} of "
        f"{seeds} ({interval}).",
    ]
