"""Which column of a table is what, and so whether it holds points or the readings of loops."""

import contextlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from sumogate.field.columns import vocabulary as words
from sumogate.field.columns.header_units import time_unit_s
from sumogate.field.columns.publishers import Publisher, publisher_of
from sumogate.field.fit_options import FitOptions
from sumogate_base.errors import InputError
from sumogate_base.tables.date_parts import Timestamps, time_columns
from sumogate_base.tables.opening import open_table
from sumogate_base.tables.table import Table, simple_name
from sumogate_base.tables.totals import names_a_total

_MEASURES = ("occupancy", "density", "speed")
_NAMED = ("accumulation", "flow", *_MEASURES, "detector", "time", "date", "vehicle_class")


@dataclass(frozen=True)
class Roles:
    """The columns, by position, that every form of table may have."""

    times: dict[str, int]  # the time and the date, or their parts
    groups: list[int]  # of regions or runs
    keys: list[int]  # the detector, then its lane or direction
    more_flows: list[int]  # of further classes of vehicles
    publisher: Publisher

    def clock(self, table: Table) -> Timestamps:
        unit_s = time_unit_s(table.label(self.times["time"])) if "time" in self.times else None
        return Timestamps(table, self.times, 1.0 if self.publisher.exact else unit_s)


@dataclass(frozen=True)
class PointRoles(Roles):
    n: int
    flow: int
    measure: str  # what `n` is
    by_speed: bool = False  # `flow` is a speed
    speed: list[int] = field(default_factory=list)  # to check the others by
    remark: str = ""  # on a doubt that is too slight for a refusal


@dataclass(frozen=True)
class LoopRoles(Roles):
    # By loop, its flow, its `measure` and any speed. A long table has one loop a row, unnamed.
    loops: dict[str, tuple[int, ...]]
    measure: str
    error: list[int]
    classes: list[int]
    of_stations: bool  # a reading may well cover several lanes

    @property
    def first(self) -> tuple[int, ...]:
        return next(iter(self.loops.values()))


def open_with(path: Path, options: FitOptions, sheets: bool = True) -> Table:
    """The table at `path`. Without `sheets`, the `options`' sheet is not meant for it."""
    named = {simple_name(str(value)) for role in _NAMED if (value := getattr(options, role))}
    decimal = {"point": ".", "comma": ",", None: None}[options.decimal]
    sheet = (options.sheet, "--sheet") if sheets else (None, "")
    table = open_table(path, words.KNOWN | named, decimal, *sheet)
    table.totals_kept = range(len(table.names) * ("totals" in options.kept))
    return table


def listed_columns(table: Table, option: str | None) -> list[int]:
    """The columns that an `option` names, with commas between them or in a name."""
    whole = option and simple_name(option) in map(simple_name, table.names)
    listed = [option] if whole else (option or "").split(",")
    return [table.column(name.strip(), True) for name in listed if name and name.strip()]


class RoleFinder:
    """A role goes to the column that the user names, the publisher uses, or its name suggests."""

    def __init__(self, table: Table, options: FitOptions) -> None:
        self._table, self._options, self._publisher = table, options, publisher_of(table)
        self._flows = listed_columns(table, options.flow)
        self._named = {
            role: self._flows[0] if role == "flow" and self._flows else table.column(own, True)
            for role in _NAMED
            if (own := getattr(options, role))
        }
        self._lanes = listed_columns(table, options.lane)
        usual = words.columns_called(table, words.GROUPS) if self._publisher.name != "PeMS" else []
        usual = [at for at in usual if at not in (*self._named.values(), *self._lanes)]
        cities = words.columns_called(table, words.CITIES) if options.city else []
        self._groups = list(dict.fromkeys((listed_columns(table, options.by) or usual) + cities))

    def _find(self, role: str) -> int | None:
        if role in self._named:
            return self._named[role]
        known = self._publisher.columns
        column = known[role] if role in known else words.usual_column(self._table, role)
        return None if column in (*self._named.values(), *self._groups) else column

    def roles(self) -> PointRoles | LoopRoles:
        """The first form that the columns allow: a loop a row, points, or loops side by side."""
        table, named, find = self._table, self._named, self._find
        if not (table.has_header or named) and len(table.names) == 2:
            return PointRoles({}, [], [], [], self._publisher, 0, 1, "accumulation")
        times = time_columns(table, find("time"), find("date"), named.keys() & {"time", "date"})
        flows, classes = self._flows or words.class_flows(table, find("flow")), self._classes()
        keys = [at for at in self._keys() if at not in classes]
        chosen = [role for role in _MEASURES if role in named] or _MEASURES
        measure, value = self._first_of(_MEASURES if chosen == ["speed"] and not flows else chosen)
        of_loops = named.keys() & {"occupancy", "density", "detector"}
        n = find("accumulation") if "accumulation" in named or not of_loops else None
        if flows[1:] and value is not None and measure not in (*named, "speed"):
            self._refuse_a_class(value)
        shared = times, self._groups, keys, flows[1:], self._publisher
        error = [at for at in [find("error")] if at is not None]
        if keys or classes:
            long = n is None or (measure == "occupancy" and "accumulation" not in named)
        else:  # one loop, unless its density and flow are points as they stand
            long = n is None and measure != "density"
        if long and flows and times and value is not None:
            simple = {simple_name(table.names[at]) for at in keys}
            stations = bool(simple & {*words.STATIONS}) and not simple & {*words.LANES}
            loop = flows[0], value, *self._speed(measure)
            return LoopRoles(*shared, {"": loop}, measure, error, classes, stations)
        paired, loops = self._wide()
        role, x = ("accumulation", n) if n is not None else (measure, value)
        role, x = self._first_of(_MEASURES[:2]) if role == "speed" else (role, x)
        by_speed = ("speed" in named and "flow" not in named) or not (flows or loops)
        if x is not None and by_speed and (speed := find("speed")) is not None:
            return PointRoles(*shared[:3], [], self._publisher, x, speed, role, True)
        if x is not None and flows:
            self._refuse_rivals(x, flows[0], value if measure != "speed" else None)
            return PointRoles(*shared, x, flows[0], role, speed=self._speed(role))
        self._refuse_unless_wide(paired, loops, bool(times), flows, n if value is None else value)
        return LoopRoles(*shared[:3], [], self._publisher, loops, paired, error, classes, False)

    def _first_of(self, roles: Sequence[str]) -> tuple[str, int | None]:
        return next(((own, at) for own in roles if (at := self._find(own)) is not None), ("", None))

    def _keys(self) -> list[int]:
        table, detector = self._table, self._find("detector")
        if detector is not None and "detector" not in self._named and self._numbers_rows(detector):
            detector = None
        parts = [at for at in words.columns_called(table, words.PARTS) if at not in self._groups]
        return list(
            dict.fromkeys([*([] if detector is None else [detector]), *self._lanes, *parts])
        )

    def _numbers_rows(self, column: int) -> bool:
        """Whether a `column` called id is a number for each row, and not a loop's name."""
        called_id = simple_name(self._table.names[column]) == "id"
        return called_id and self._table.first_rows.get(column, pd.Series([0, 0])).is_unique

    def _classes(self) -> list[int]:
        if "vehicle_class" in self._named:
            return [self._named["vehicle_class"]]
        taken = (*self._named.values(), *self._groups, *self._lanes)
        return [at for at in words.class_columns(self._table) if at not in taken][:1]

    def _speed(self, measure: str) -> list[int]:
        """The speed by which to check flow and this `measure`, if a column plainly has one."""
        if "speed" in self._named or measure not in _MEASURES[:2]:
            return [self._named["speed"]] if "speed" in self._named and measure != "speed" else []
        with contextlib.suppress(InputError):
            if (at := self._find("speed")) is not None:
                values = next((own.values for own in self._table.pieces([at])), np.zeros(0))
                return [at] * (len(np.unique(values[values > 0])) > 2)
        return []

    def _wide(self) -> tuple[str, dict[str, tuple[int, ...]]]:
        """The measure that stands beside each loop's flow, and the columns of each loop."""
        table = self._table
        if self._publisher.name == "PeMS":  # its 30-second files have three columns a lane
            starts = range(2, len(table.names) - 1, 3)
            return "occupancy", {f"lane {at // 3 + 1}": (at, at + 1) for at in starts}
        found = {measure: words.wide_pairs(table, measure) for measure in _MEASURES}
        measure, pairs = next((own for own in found.items() if own[1]), ("", {}))
        loops = {name: own for name, own in pairs.items() if not names_a_total(name)}
        loops = pairs if table.totals_kept else loops or pairs
        checked = measure != "speed" and loops.keys() <= found["speed"].keys()
        return measure, {
            k: own + found["speed"][k][1:] if checked else own for k, own in loops.items()
        }

    def _refuse_a_class(self, measure: int) -> None:
        name = self._table.names[measure]
        if any(map(words.names_a_class, simple_name(name).split("_"))):
            raise InputError(
                f"{self._table.path}: {name!r} is of one class of vehicles, and the flow of all. "
                "Add a column for all classes together, or give each class rows of its own."
            )

    def _refuse_unless_wide(
        self,
        measure: str,
        loops: dict[str, tuple[int, ...]],
        timed: bool,
        flows: list[int],
        other: int | None,
    ) -> None:
        table = self._table
        if not loops:
            raise InputError(f"{table.path}: {_lack(table, flows, other)}")
        if len(loops) > 1 and all(map(words.of_a_group, loops)) and not self._options.pool:
            first = [table.names[at] for at in next(iter(loops.values()))]
            raise InputError(
                f"{table.path}: has columns for each region or run. Name one, as with --flow "
                f"{first[0]!r} --{measure} {first[1]!r}, or average them with --pool."
            )
        if not timed:
            raise InputError(f"{table.path}: has no time column. {table.listing()} Give --time.")

    def _refuse_rivals(self, n: int, flow: int, measure: int | None) -> None:
        """Refuse points whose `n` and `flow` may be those of one region, or sizes of samples."""
        table = self._table
        if self._named.keys() & {"accumulation", "flow"}:
            return
        own, simple = table.names, [simple_name(name) for name in table.names]
        for at, name in enumerate(simple):
            tail = name.removeprefix(f"{simple[n]}_")
            if tail != name and (tail.isdigit() or words.of_a_group(tail)):
                for other in words.columns_called(table, [f"{simple[flow]}_{tail}"]):
                    raise InputError(
                        f"{table.path}: has {own[n]} and {own[flow]}, and also {own[at]} and "
                        f"{own[other]}. Name one pair with --accumulation and --flow."
                    )
        if simple[flow] in words.WEAK and (speed := self._find("speed")) is not None:
            raise InputError(
                f"{table.path}: {own[flow]!r} may be a flow or the size of a sample. Give --flow "
                f"{own[flow]!r}, or --speed {own[speed]!r}."
            )
        if simple[n] in words.WEAK and measure is not None:
            values = next((piece.values for piece in table.pieces([n, measure])), np.eye(2))
            if not pd.DataFrame(values).corr("spearman").to_numpy()[0, 1] > 0.7:
                raise InputError(
                    f"{table.path}: {own[n]!r} may be the accumulation or the size of a sample. "
                    f"Give --accumulation {own[n]!r}, or --accumulation {own[measure]!r}."
                )

    def account_for_columns(self, roles: PointRoles | LoopRoles) -> dict[str, list[int]]:
        """The columns that have each of the `roles`. One that the user named must be among them."""
        used = {role: [at] for role, at in roles.times.items()}
        if isinstance(roles, PointRoles):
            used |= {"accumulation": [roles.n], "speed" if roles.by_speed else "flow": [roles.flow]}
            used["speed, as a check"] = roles.speed
        else:
            columns = map(list, zip(*roles.loops.values(), strict=True))
            used |= dict(zip(("flow", roles.measure, "speed, as a check"), columns, strict=False))
            used |= {"loop": roles.keys, "class, added up": roles.classes, "error": roles.error}
        used |= {"flow, added": roles.more_flows, "region or run": roles.groups}
        for role, at in self._named.items():
            if not any(at in own for own in (*used.values(), roles.keys)):
                raise InputError(
                    f"{self._table.path}: --{role.replace('_', '-')} has no use beside the other "
                    "columns. Name one of accumulation, occupancy and density; for loops, a time."
                )
        return {role: own for role, own in used.items() if own}


def _lack(table: Table, flows: list[int], other: int | None) -> str:
    if table.form == "XML":
        return "holds no inductionLoop or edgeData intervals. Give one of those outputs."
    if 0 < len(table.head) <= 3 and len(table.names) > 10:
        return "has its values side by side in a few rows. Transpose it, so that they run down."
    if flows and other is not None:
        return f"has flow and speed, but no times. {table.listing()} Give --time."
    lack = "found no flow" if other is not None else "found no flow or density"
    if other is None and (flows or sum(bool(re.search(r"\d", own)) for own in table.names) > 10):
        lack = "seems to hold counts alone. An NFD also needs occupancy, density or speed"
    return (
        f"{lack}. {table.listing()} If it has them, name them with --accumulation and --flow, or "
        "for loops with --time, --detector, --flow and --occupancy. --flow A,B adds columns up."
    )
