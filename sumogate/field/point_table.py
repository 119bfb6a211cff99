"""A table whose rows are the points of an NFD already."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calibration.nfd_fit import MIN_SAMPLES
from sumogate.field.accounting import Account
from sumogate.field.columns import header_units as headers
from sumogate.field.columns.roles import PointRoles
from sumogate.field.fit_options import FitOptions
from sumogate.field.grouping import Groups
from sumogate.field.physics import JAM_DENSITY
from sumogate.field.scatter import UNKNOWN, Points, clean_points
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import parting_column
from sumogate_base.tables.table import Table, Telling
from sumogate_base.units import Array, Flags

MAX_POINTS = 4_000_000  # more add nothing to three coefficients
_SLIGHT, _PLAIN = 0.01, 0.1  # of the flow's variance; hysteresis can lose as much as the first
_MAX_CURVES = 30


def settle_groups(table: Table, roles: PointRoles, options: FitOptions) -> PointRoles:
    """The `roles` with any column that parts the points into several curves.

    Such a column tells apart rows of the same time, or its values each have a curve of their own.
    """
    used = {*roles.times.values(), *roles.groups, *roles.keys}
    columns = sorted({*table.first_rows, *used} - {roles.n, roles.flow})
    piece = next(table.pieces([roles.n, roles.flow], [*columns, roles.n]), None)
    sound = np.flatnonzero(np.isfinite(piece.values).all(axis=1) if piece else [])
    if piece is None or not len(sound):
        return roles
    rows, values = pd.DataFrame(piece.texts).iloc[sound][columns], piece.values[sound]
    groups, keys = roles.groups, [*roles.times.values()]
    if not (options.by or options.only or options.city):  # a row for each run is one curve
        groups = [at for at in groups if len(rows) / rows[at].nunique() >= MIN_SAMPLES]
    if options.pool or options.by:
        return replace(roles, groups=groups)
    sites = [at for at in roles.keys[:1] if at in rows and not options.accumulation]
    sites = [at for at in sites if 1 < rows[at].nunique() < len(rows) / 2]
    early = {at: rows[at][:50].tolist() for at in keys if at in rows}
    found = parting_column(table, keys + groups, early, [roles.n, roles.flow]) if keys else None
    if found and found[1] <= _MAX_CURVES and not sites:
        return replace(roles, groups=[*groups, found[0]])
    for name in (table.names[at] for at in sites or (found or ())[:1]):
        raise InputError(
            f"{table.path}: has rows for each {name}, and an NFD is of a whole network. For loops, "
            f"give --detector {name!r}, --time and --flow. Otherwise --by {name!r} fits each "
            "apart, and --pool fits the rows as they are."
        )
    others = [at for at in columns if at not in keys + groups]
    flow = values[:, 1] * values[:, 0] if roles.by_speed else values[:, 1]
    blocks = np.cumsum(piece.texts[roles.n] == table.names[roles.n], dtype=np.intp)[sound]
    if not groups and _lost_by_pooling(values[:, 0], flow, blocks) > _SLIGHT:
        raise InputError(
            f"{table.path}: repeats its header, and each block lies on a curve of its own. Give "
            "each a file, or a name in a column region, or add --pool for one curve."
        )
    remark = ""
    for at in others if all(rows[at].nunique() == 1 for at in groups) else ():
        lost = _lost_by_pooling(values[:, 0], flow, rows[at].cat.codes.to_numpy())
        doubt = (
            f"rows of each {table.names[at]} lie on a curve of their own. Give "
            f"--by {table.names[at]!r} to fit them apart"
        )
        if lost > _PLAIN:
            raise InputError(f"{table.path}: the {doubt}, or --pool for one curve.")
        remark = remark or f"One curve is fitted, but the {doubt}." * (lost > _SLIGHT)
    return replace(roles, groups=groups, remark=remark)


def _lost_by_pooling(n: Array, flow: Array, codes: NDArray[np.integer]) -> float:
    """The share of the variance that one cubic misses, if one for each of the `codes` fits well."""
    labels, counts = np.unique(codes, return_counts=True)
    if not 1 < len(labels) <= _MAX_CURVES or counts.min() < 2 * MIN_SAMPLES or not n.any():
        return 0.0
    design = (n / np.abs(n).max())[:, None] ** [3, 2, 1]

    def misfit(rows: Flags | slice) -> float:
        x, y = design[rows], flow[rows]
        return float(((y - x @ np.linalg.lstsq(x, y)[0]) ** 2).sum())

    together = misfit(slice(None))
    apart = sum(misfit(codes == label) for label in labels)
    return together / float(len(n) * flow.var() or np.inf) if apart < together / 5 else 0.0


def read_points(
    table: Table, roles: PointRoles, groups: Groups, options: FitOptions, telling: Telling
) -> dict[int, Callable[[], Points]]:
    """For each group, what gives its points."""
    clock, random = roles.clock(table), np.random.default_rng(0)
    kind = np.dtype([("group", "i4"), ("n", "f8"), ("flow", "f8"), ("speed", "f4"), *clock.kind])
    kept: list[NDArray[np.void]] = []
    share, columns = 1.0, [roles.n, roles.flow, *roles.more_flows, *roles.speed]
    for piece in table.pieces(columns, [*roles.times.values(), *groups.columns], telling):
        wanted, numbered = groups.wanted(piece)
        n, flow, *rest = piece.values[wanted].T
        flow = flow + np.nansum(rest[: len(roles.more_flows)], axis=0)
        fields = {"group": numbered, "n": n, "flow": flow, "speed": rest[-1] if roles.speed else 0}
        rows = np.empty(len(n), kind)
        for name, values in (fields | clock.note(piece, wanted)).items():
            rows[name] = values
        kept.append(rows[random.random(len(rows)) < share])
        if sum(map(len, kept)) > MAX_POINTS:
            kept, share = [own[random.random(len(own)) < 0.5] for own in kept], share / 2
    numbers, every = groups.numbers(), np.concatenate(kept)

    def points(group: int) -> Points:
        own = every[every["group"] == group]
        account = Account(options.kept | ({"codes"} if "outliers" in options.kept else set()))
        time_s = clock.seconds(own) if roles.times else None
        if time_s is not None and len(np.unique(time_s[np.isfinite(time_s)])) < 0.8 * len(own):
            time_s = None
        found = clean_points(own["n"], own["flow"], time_s, roles.by_speed, account)
        account.check(options)
        agreement = _check_agreement(table, roles, own, options)
        account.notes += filter(None, [_reading(table, roles), agreement, roles.remark])
        account.notes += [f"A random {100 * share:.3g} % of the rows is fitted."] * (share < 1)
        found.n_unit, found.flow_unit = _units(table, roles, options)
        return found

    return {group: partial(points, group) for group in numbers}


def _check_agreement(
    table: Table, roles: PointRoles, rows: NDArray[np.void], options: FitOptions
) -> str:
    """A note if flow is not density × speed. Points keep their own units, so it changes no figure.

    More flow than that may be the sum of many lanes. Far less is a count, which must be labelled.
    """
    rows = rows[(rows["n"] > 0) & (rows["flow"] > 0) & (rows["speed"] > 0)]
    if roles.measure == "accumulation" or not len(rows):
        return ""
    ratio = float(np.median(rows["flow"] / rows["n"] / rows["speed"]))
    if roles.measure == "occupancy":
        ratio *= (100 if np.quantile(rows["n"], 0.9) > 1 else 1) / JAM_DENSITY
    said = f"{table.names[roles.flow]!r} is {ratio:.3g} times density × speed"
    least = 0.4 if roles.measure == "occupancy" else 0.55
    if ratio < least and not (options.flow_unit or headers.flow_span_s(table.label(roles.flow))):
        raise InputError(f"{said}, so it may be a count. Give --flow-unit.")
    return "" if 0.6 < ratio < 1.7 else f"{said}, so they differ in their units or their lanes."


def _reading(table: Table, roles: PointRoles) -> str:
    n, flow = table.names[roles.n], table.names[roles.flow]
    if not table.has_header and len(table.names) == 2 and roles.n == 0 and not roles.by_speed:
        return "Without a header, the columns are read as accumulation, then flow."
    return f"Fitted {f'{n!r} × ' * roles.by_speed}{flow!r} against {n!r}."


def _units(table: Table, roles: PointRoles, options: FitOptions) -> tuple[str, str]:
    n_unit, header = headers.written_unit(table.label(roles.n)), table.label(roles.flow)
    flow_unit = {"count": "veh an interval"}.get(options.flow_unit or "", options.flow_unit)
    if roles.by_speed:
        speed = options.speed_unit or headers.speed_unit(header)
        factor = n_unit or ("density" if "dens" in table.names[roles.n].lower() else "veh")
        flow_unit = f"{factor}·{speed}" if speed else UNKNOWN
    return n_unit or UNKNOWN, flow_unit or headers.flow_label(header) or UNKNOWN
