"""The units of loops' readings: every reading that the table allows is put to the physics check."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from sumogate.field.columns import header_units as headers
from sumogate.field.columns.vocabulary import names_a_class
from sumogate.field.fit_options import FitOptions
from sumogate.field.loops.readings import Batch, Readings
from sumogate.field.physics import JAM_DENSITY, LANE_FLOW, Traffic, Verdict
from sumogate_base.errors import InputError
from sumogate_base.tables.times import DAY_S
from sumogate_base.units import Array

_ROAD_LANES = (1, 2, 3, 4, 5, 6, 8)
_NETWORK_LANES = tuple(round(8 * 1.5**power) for power in range(1, 24))
_STUDIED = 5000  # readings


class Unit(NamedTuple):
    name: str
    factor: float  # to veh/h, veh/km or km/h
    unexpected: bool = False  # the header suggests another


@dataclass(frozen=True)
class Units:
    """One way to read a table. The `measure` is its occupancy, density or speed."""

    flow: Unit
    measure: Unit
    flow_of: str = "lane"  # or "station", where a reading is the sum of its lanes
    density_of: str = "lane"
    guessed_lanes: int = 1
    surprises: int = 0  # units that are unexpected
    verdict: Verdict = Verdict("", "")  # noqa: RUF009
    top_flow: float = 0.0  # of all the guessed lanes
    top_speed: float = 0.0

    @property
    def doubts(self) -> int:
        return self.surprises + (self.guessed_lanes > 1) + any(self.verdict)


def _units(factors: dict[str, float], stated: str | None, *expected: str) -> list[Unit]:
    if stated:
        return [Unit(stated, factors[stated])]
    return [Unit(name, factor, name not in expected) for name, factor in factors.items()]


class UnitInference:
    """Of a `sample` of sound readings of `step_s` each. `lanes` are by loop, and 1 if unknown."""

    def __init__(
        self, readings: Readings, sample: Batch, step_s: float, lanes: Array, options: FitOptions
    ) -> None:
        self._roles, self._options, self._step_s = readings.roles, options, step_s
        self._label, self._bare_times = readings.table.label, readings.clock.numeric
        self._flow_header, self._header, *self._speed_header = map(self._label, self._roles.first)
        self._remarked = headers.remarked_speed_unit(readings.table)
        self._all = sample = sample[(sample.flow > 0) & (sample.measure > 0)]
        self._sample = sample[:: 1 + len(sample) // _STUDIED]
        self._lanes = lanes[self._sample.loop]
        self._lanes_known = bool((self._lanes > 1).any())
        # Counts are whole numbers, and an hourly rate made from them is a multiple of 4 or 12.
        flows, in_hour = self._sample.flow, 3600 / step_s
        self._whole = bool(np.count_nonzero(flows % 1) <= 0.05 * len(flows))
        self._multiples = np.count_nonzero(flows % in_hour) <= 0.05 * len(flows)
        self._multiples &= in_hour >= 2 and len(np.unique(flows)) >= 8

    def units(self) -> Units:
        """The units that the headers suggest, or if those are impossible, the only ones that fit.

        Raises:
            InputError: None fit, or several do. It names the options that settle it.
        """
        flows, measures = self._flow_units(), self._measure_units()
        if self._roles.publisher.exact or not len(self._sample):
            return Units(flows[0], measures[0])
        self._refuse_misread_columns()
        tried = sorted(self._candidates(flows, measures), key=lambda u: (u.surprises > 0, u.doubts))
        possible = [own for own in tried if not own.verdict.impossible]
        options = {"flow": "flow_unit", "measure": f"{self._roles.measure}_unit"}
        options |= {"flow_of": "flow_of"} if self._lanes_known else {}
        cures = {
            part: f"--{name.replace('_', '-')}"
            for part, name in options.items()
            if not getattr(self._options, name)
        }
        best = (possible or tried)[0]
        # Other units, or more lanes, explain nothing if the traffic is still unusual with them.
        if cures and (not possible or (best.doubts > 1 and best.verdict.unusual)):
            fault = tried[0].verdict.impossible or tried[0].verdict.unusual
            raise InputError(
                f"with {self._describe(tried[0])}, traffic would {fault}. "
                f"Check the columns, or give {' and '.join(cures.values())}."
            )
        for other in possible:
            differing = [cures[k] for k in cures if getattr(other, k) != getattr(best, k)]
            if differing and self._rivals(other, best):
                raise InputError(
                    f"can be read with {self._describe(best)}, or with {self._describe(other)}. "
                    f"Give {' and '.join(differing)}."
                )
        return best

    def _rivals(self, other: Units, best: Units) -> bool:
        """Whether the `other` units are about as likely as the `best`.

        They are if they give usual traffic and the best do not, or if they need no more
        assumptions. Three mistakes are so common that it is enough for them to give usual traffic:
        a station's flow taken for a lane's, mph on a motorway, and counts that are called flow.
        """
        sites, usual = self._roles.of_stations, not other.verdict.unusual
        if other.flow_of != best.flow_of and other.surprises == best.surprises:
            by_speed = self._roles.measure == "speed"  # then any number of lanes is as usual
            unchecked = sites and not self._speed_header
            return any(best.verdict) or (usual and not by_speed) or unchecked
        first_surprise = (best.surprises, other.surprises) == (0, 1)
        if other.measure.name == "mph":
            motorway = best.top_speed > 55 and best.top_flow / best.guessed_lanes > 1600
            likely = first_surprise and motorway
        else:
            likely = other.doubts <= best.doubts or other.guessed_lanes < best.guessed_lanes
        if first_surprise and other.flow.unexpected and other.flow.name == "count":
            raw = sites and self._roles.measure != "density"  # a density comes with a rate
            likely |= self._whole and other.guessed_lanes <= (5 if raw else 1)
        likely |= best.measure.unexpected and other.measure != best.measure
        return usual and (likely or any(best.verdict))

    def notes(self, units: Units) -> Iterator[str]:
        """What the user should know of the `units` that were chosen."""
        yield f"Intervals of {self._step_s:g} s. Read {self._describe(units)}."
        if units.flow.unexpected or units.measure.unexpected:
            yield "The header suggests other units, but only these give possible traffic."
        if doubt := units.verdict.impossible or units.verdict.unusual:
            yield f"Check these units: with them, traffic would {doubt}."
        if self._roles.measure == "speed":
            yield "Density is flow over speed, which misses queues. See --speed-unit."
        if units.flow_of == "lane" and self._lanes_known and not self._options.flow_of:
            yield "If flow is that of all lanes together, give --flow-of station."
        if units.top_flow > LANE_FLOW:
            yield f"A loop's flow, of {units.top_flow:,.0f} veh/h, is that of all its lanes."

    def _describe(self, units: Units) -> str:
        flow = f"counts of {self._step_s:g} s" if units.flow.name == "count" else units.flow.name
        whose = {"lane": " for one lane" * self._lanes_known, "station": " for all lanes"}
        return (
            f"{self._flow_header!r} as {flow}{whose[units.flow_of]} and {self._header!r} as "
            f"{units.measure.name}"
        )

    def _flow_units(self) -> list[Unit]:
        header, step_s, given = self._flow_header, self._step_s, self._options.flow_unit
        factors = {name: 3600 / span_s for name, span_s in headers.RATE_S.items()}
        factors["count"] = 3600 / step_s
        counted = headers.says_count(header) or any(map(names_a_class, header.split()))
        stated, expected = given or self._roles.publisher.flow_unit, "veh/h"
        # In a wide table, what looks like a unit in one header may be that loop's name.
        spans = {headers.flow_span_s(self._label(own[0])) for own in self._roles.loops.values()}
        if not given and len(spans) == 1 and (span_s := spans.pop()):
            name = "count" if span_s == step_s != 3600 else headers.rate_name(span_s)
            factors[name] = 3600 / span_s
            # "flow_5min" may be a count of five minutes, or an hourly rate measured over them.
            stated = None if headers.names_only_a_span(header) else name
            expected = "veh/h" if "rate" in header.lower() else name
        elif counted and step_s != 3600:
            expected = "count"
        unsure = self._bare_times and not self._options.interval and not 60 <= step_s <= DAY_S
        if unsure and (stated or expected) == "count" and not spans == {step_s}:
            raise InputError(
                f"times are {step_s:g} apart, which may not be seconds. Give --interval in "
                "seconds, or --flow-unit if the flows are rates."
            )
        unlikely = {"veh/min", "veh/s"} if self._whole or counted else set()
        unlikely |= {"count"} if step_s == 3600 else set()
        found = _units(factors, stated, expected)
        found = [own for own in found if not (own.unexpected and own.name in unlikely)]
        return sorted(found, key=lambda own: own.unexpected)

    def _measure_units(self) -> list[Unit]:
        header, options = self._header, self._options
        if self._roles.measure == "speed":
            return self._speed_units(header)
        if self._roles.measure == "density":
            factors = {f"veh/{name}": 1000 / headers.METRES[name] for name in ("km", "mi", "m")}
            if not options.density_unit and (veh_km := headers.veh_km(header)):
                return [Unit("its header says", veh_km)]
            miles = self._speed_header and self._speed_units(*self._speed_header)[0].name == "mph"
            if not (miles or options.density_unit):  # it is too close to veh/km to be told apart
                del factors["veh/mi"]
            return _units(factors, options.density_unit, "veh/mi" if miles else "veh/km")
        full = 1000 / options.vehicle_length
        if not options.occupancy_unit and (unit_s := headers.occupied_unit_s(header)):
            return [Unit("the time in an interval", full * unit_s / self._step_s)]
        stated = options.occupancy_unit or headers.occupancy_unit(header)
        stated = stated or self._roles.publisher.occupancy_unit
        factors = {"fraction": full, "percent": full / 100}
        if self._all.measure.max(initial=0) > 1:  # so that a message starts from the likelier
            factors["fraction"] = factors.pop("fraction")
        # Controllers have many more scales for occupancy, which only a speed can tell apart.
        over = np.count_nonzero(self._all.measure > 100) / max(1, len(self._all))
        if stated or self._speed_header:
            factors |= {"permille": full / 1000, "seconds": full / self._step_s}
        elif over > 0.2:
            raise InputError(
                f"{over:.0%} of the values of {header!r} exceed 100, so they are no percentages. "
                "Give --occupancy-unit permille for tenths of a percent, or seconds."
            )
        return _units(factors, stated, "fraction", "percent")

    def _speed_units(self, header: str) -> list[Unit]:
        stated = self._options.speed_unit or headers.speed_unit(header)
        # Nobody leaves ft/s, the fourth, unsaid.
        return _units(headers.KM_H, stated or self._remarked, "km/h")[:3]

    def _candidates(self, flows: list[Unit], measures: list[Unit]) -> Iterator[Units]:
        """Every combination of units and of lanes, with the physics check's verdict on it."""
        measure, whose = self._roles.measure, self._flow_of()
        jam = 1000 / self._options.vehicle_length if measure == "occupancy" else JAM_DENSITY
        speeds = self._speed_units(*self._speed_header) if self._speed_header else [Unit("", 1.0)]
        for (flow_of, density_of, lanes, raw), flow, unit, speed in product(
            self._layouts(whose), flows, measures, speeds
        ):
            density = flow.factor / unit.factor if measure == "speed" else unit.factor
            lane = raw.scaled(flow.factor, density, speed.factor)
            top_flow, verdict = lane.top_flow * lanes, lane.judge(jam, measure == "occupancy")
            needed = top_flow > LANE_FLOW or (lane.top_speed > 28 and lane.top_flow > 100)
            if flow.name == "count" and self._multiples:
                verdict = Verdict(f"be counted only in multiples of {flow.factor:g}", "")
            if lanes == 1 or needed:
                surprises = flow.unexpected + unit.unexpected + speed.unexpected
                guessed = 1 if whose == "station" else lanes
                found = Units(flow, unit, flow_of, density_of, guessed, surprises, verdict)
                yield replace(found, top_flow=top_flow, top_speed=lane.top_speed)

    def _flow_of(self) -> str | None:
        published = self._roles.publisher.flow_of
        published = published if self._lanes_known or published == "station" else None
        return self._options.flow_of or headers.flow_of(self._flow_header) or published

    def _layouts(self, whose: str | None) -> Iterator[tuple[str, str, int, Traffic]]:
        """Whose flow and whose density a reading may be, any guess of its lanes, and one lane."""
        sample, measure = self._sample, self._roles.measure
        density = sample.flow / sample.measure if measure == "speed" else sample.measure
        speed = pd.Series(sample.flow / density)
        share = (speed / speed.groupby(sample.loop).transform("quantile", 0.9)).to_numpy()
        # A single series may be the total of a network.
        guesses = _ROAD_LANES + _NETWORK_LANES * (len(np.unique(sample.loop)) == 1)
        guesses = (1,) if self._lanes_known or whose == "lane" else guesses
        owners = [whose] if whose else ["lane", "station"]
        kinds = {"occupancy": ["lane"], "density": ["lane", "station"], "speed": ["station"]}
        for flow_of, kind in product(owners if self._lanes_known else ["lane"], kinds[measure]):
            lanes, shared = self._lanes ** (flow_of == "station"), kind == "station"
            traffic = Traffic.of(sample.flow / lanes, density / lanes**shared, sample.speed, share)
            for guess in guesses:
                yield flow_of, kind, guess, traffic.scaled(1 / guess, 1 / guess**shared, 1)

    def _refuse_misread_columns(self) -> None:
        """Stop at what no unit mends: a running total, or two groups of loops in two units."""
        sample, options = self._all, self._options
        rows = pd.DataFrame({"q": sample.flow, "k": sample.measure})
        loops = rows.assign(v=rows["q"] / rows["k"]).groupby(sample.loop)
        falls = (loops.diff().dropna() < 0).mean()
        if len(rows) > 40 and falls["q"] < 0.02 and 0.3 < falls["k"] < 0.7:
            raise InputError(
                f"{self._flow_header!r} only rises, so it seems to be a running total. Give the "
                "vehicles of each interval."
            )
        if self._roles.measure == "speed" or options.flow_unit or options.occupancy_unit:
            return
        speeds = np.sort(loops["v"].quantile(0.9)[loops["k"].nunique() > 5])
        for slow in np.flatnonzero(speeds[1:] > 8 * speeds[:-1]) + 1:
            if 0.1 <= slow / len(speeds) <= 0.9:
                raise InputError(
                    f"traffic is {speeds[slow] / speeds[slow - 1]:.0f} times as fast at "
                    f"{len(speeds) - slow} loops as at the other {slow}, so they seem to differ in "
                    "their units. Convert one group. If they are alike, give --flow-unit."
                )
