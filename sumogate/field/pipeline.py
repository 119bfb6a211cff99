"""The steps of `fit`: read a table, turn it into points, fit them, and store the result."""

import contextlib
from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, fields
from functools import partial
from pathlib import Path
from typing import Any

from calibration.nfd_fit import NfdFit, fit_nfd
from controllers.perimeter import tuning
from sumogate.field.accounting import TOTALS, Account
from sumogate.field.columns.roles import LoopRoles, RoleFinder, open_with
from sumogate.field.columns.vocabulary import loose
from sumogate.field.edge_data import edge_groups, is_edge_data, read_edge_data
from sumogate.field.fit_options import FitOptions
from sumogate.field.grouping import Groups
from sumogate.field.loops.averaging import network_points
from sumogate.field.loops.cleaning import Cleaning
from sumogate.field.loops.link_lengths import LinkLengths
from sumogate.field.loops.readings import Readings
from sumogate.field.point_table import read_points, settle_groups
from sumogate.field.scatter import UNKNOWN, Fitted, Points, pooled
from sumogate.output_folder import check_free
from sumogate_base.errors import InputError
from sumogate_base.files import Location, clear, write_json
from sumogate_base.progress import Progress
from sumogate_base.tables.table import Table, Telling

FORMAT = 1
RESULT, PLOT = "nfd.json", "nfd.png"
_FILES = (RESULT, PLOT, "report.html", "figures")
_BAR_FROM_BYTES = 5 * 2**20
_POOR_FIT = 0.3  # R²
_READING = 0.7  # of the time
Makers = dict[int, Callable[[], Points]]


def fit_table(
    path: Path,
    out: Location,
    lengths: Location | None,
    force: bool,
    options: FitOptions,
    progress: bool,
) -> dict[str, Any]:
    """Fit the table at `path`, with the checked arguments of `sumogate.fit`."""
    folder, table = check_free(out, _FILES, force), open_with(path, options)
    shown = progress and path.stat().st_size > _BAR_FROM_BYTES
    with Progress("reading", 1, shown, unit="") as bar, contextlib.ExitStack() as stack:
        groups, makers, columns = _read(
            table, lengths, options, lambda share: bar.set(0, _READING * share), stack
        )
        read = _what_was_read(table, groups, columns)
        whole = Account()
        whole.count("totals", TOTALS, table.totals)
        if options.pool and len(groups.numbers()) > 1:
            whole.notes.append(f"{len(groups.numbers())} values of {groups.title} are pooled.")
        if options.pool and len(makers) > 1:
            parts = list(makers.values())
            makers = {0: lambda: pooled([make() for make in parts])}
        fits = []
        for number, make in makers.items():
            fits.append(_fit(groups.name(number) if len(makers) > 1 else "", make))
            bar.set(0, _READING + (1 - _READING) * len(fits) / len(makers))
    if not any(own.fit for own in fits):
        raise InputError(f"{path}: {fits[0].name + ': ' if fits[0].name else ''}{fits[0].fault}")
    for own in fits:
        whole.add(own.points.account if own.points else Account())
    if any(own.fit and own.fit.r_squared < _POOR_FIT for own in fits):
        whole.notes.append("The curve explains little of the flow. Check which columns were read.")
    stored = {"format": FORMAT, **(_result(fits[0]) if len(fits) == 1 else _apart(fits, groups))}
    read |= {"readings": whole.seen, "readings_used": whole.used}
    stored |= {"left_out": dict(whole.left_out), "notes": whole.notes, "read": read}

    from sumogate.field.fit_page import write_fit_page  # the charts are slow to load

    folder.mkdir(parents=True, exist_ok=True)
    clear(folder, ["figures"])
    write_fit_page(stored, fits, whole.filters, folder, PLOT)
    write_json(folder / RESULT, stored)
    return stored


def _read(
    table: Table,
    lengths: Location | None,
    options: FitOptions,
    telling: Telling,
    stack: contextlib.ExitStack,
) -> tuple[Groups, Makers, dict[str, list[int]]]:
    """The regions or runs, what gives the points of each, and the columns that have each role."""
    finder = RoleFinder(table, options)
    roles = None if is_edge_data(table) else finder.roles()
    if lengths is not None and not isinstance(roles, LoopRoles):
        raise InputError(f"{table.path}: holds no loop data. Leave out --lengths.")
    if roles is None:
        groups = edge_groups(table, options)
        return groups, read_edge_data(table, groups, telling), {}
    table.headings = {*roles.groups, *roles.times.values(), *roles.keys}
    if not isinstance(roles, LoopRoles):
        roles = settle_groups(table, roles, options)
        groups, columns = Groups(table, roles.groups, options), finder.account_for_columns(roles)
        return groups, read_points(table, roles, groups, options, telling), columns
    table.totals_kept = {*table.totals_kept, *roles.classes}
    links = None if lengths is None else LinkLengths(Path(lengths), options)
    groups, columns = Groups(table, roles.groups, options), finder.account_for_columns(roles)
    readings = Readings(table, roles, groups)
    stack.enter_context(readings.spool)
    readings.read(telling)

    def points(numbers: list[int]) -> Points:
        return network_points(Cleaning(readings, numbers, links, options))

    numbers = groups.numbers()
    sites = {(group, *map(loose, readings.label(k))) for k, group in enumerate(readings.group)}
    # Regions have their own loops, and pool into one network. Runs share them, and pool as points.
    apart = max(Counter(site[1:] for site in sites).values(), default=0) == 1
    # A value for each loop, such as its signal's controller, is no region.
    attribute = len(sites) == len(numbers) > 2 and not options.by
    networks = [numbers] if apart and (options.pool or attribute) else [[own] for own in numbers]
    return groups, {own[0]: partial(points, own) for own in networks}, columns


def _what_was_read(table: Table, groups: Groups, columns: dict[str, list[int]]) -> dict[str, Any]:
    def listed(own: list[int]) -> str:
        return ", ".join(table.names[at] for at in own[:6]) + ", ..." * (len(own) > 6)

    used = {at for own in columns.values() for at in own}
    unused = [at for at, name in enumerate(table.names) if name and columns and at not in used]
    names = {role: listed(own) for role, own in columns.items()} or {"all": "SUMO's edgeData"}
    return {"file": str(table.path), "form": table.form, "rows": table.rows} | {
        "rows_without_numbers": groups.empty_rows,
        "rows_not_chosen": groups.other_rows,
        "columns": names,
        "unused_columns": listed(unused),
    }


def _fit(name: str, make: Callable[[], Points]) -> Fitted:
    points = None
    try:
        points = make()
        return Fitted(name, points, fit_nfd(points.n, points.flow))
    except InputError as error:
        lost = points.account.left_out.items() if points else ()
        causes = "; ".join(f"{count:,} {reason}" for reason, count in lost)
        return Fitted(name, points, None, f"{error}{f' Left out: {causes}.' * bool(causes)}")


def _result(fitted: Fitted) -> dict[str, Any]:
    fit, points = fitted.fit, fitted.points
    if not (fit and points):
        empty = (*(own.name for own in fields(NfdFit)), "shape", "set_point", "unloading_percent")
        return dict.fromkeys((*empty, "n_unit", "flow_unit")) | {
            "message": f"Not fitted: {fitted.fault}"
        }
    return asdict(fit) | {
        "shape": fit.shape,
        "set_point": tuning.set_point(fit.cubic()) if fit.n_critical else fit.n_level,
        "unloading_percent": fitted.unloading_percent,
        "n_unit": points.n_unit,
        "flow_unit": points.flow_unit,
        "message": fit.describe(points.flow_unit.replace(UNKNOWN, "")),
    }


def _apart(fits: list[Fitted], groups: Groups) -> dict[str, Any]:
    """No one curve stands for several regions, so the figures at the top are null."""
    listed = []
    for own in fits:
        account = own.points.account if own.points else Account()
        extras = {"left_out": dict(account.left_out), "notes": account.notes}
        listed.append({"group": own.name, **_result(own), **extras})
    message = (
        f"The {len(fits)} values of {groups.title} are fitted apart. Choose one with --only, or "
        "fit one curve to all with --pool."
    )
    return _result(Fitted("", None, None)) | {"message": message, "groups": listed}
