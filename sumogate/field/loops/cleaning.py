"""Leaving out the readings that cannot be right, each judged by itself."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

import numpy as np
from numpy.typing import NDArray

from sumogate.field.accounting import CODED, TOTALS, Account
from sumogate.field.columns.vocabulary import classes_of_one_loop, push_buttons, tidy
from sumogate.field.fit_options import FitOptions
from sumogate.field.loops.inventory import take_inventory
from sumogate.field.loops.link_lengths import LinkLengths
from sumogate.field.loops.readings import Batch, Readings, in_order
from sumogate.field.loops.unit_inference import UnitInference
from sumogate.field.physics import wild_readings
from sumogate.field.scatter import codes_in
from sumogate_base.enumerations import first_few
from sumogate_base.errors import InputError
from sumogate_base.tables.row_keys import Index, parting_column
from sumogate_base.units import Array, Flags

# Flow is in veh/h, and occupancy from 0 to 1. A slot is the number of an interval.
SOUND = np.dtype([("loop", "i4"), ("slot", "i8"), ("flow", "f8"), ("occupancy", "f8")])
Rows = NDArray[np.void]
_REAL_FAULTS = ("dead", "stuck", "zeros", "spellings", "buttons")  # a simulation has none
_OTHER_BEAT = 6  # equal gaps in a row; fewer may be readings that were lost


class Cleaning:
    """Settles which loops count and in what units, and then gives their sound readings.

    It covers the regions or runs numbered `groups`. `metres` and `lanes` are by loop.
    """

    def __init__(
        self,
        readings: Readings,
        groups: Sequence[int],
        links: LinkLengths | None,
        options: FitOptions,
    ) -> None:
        self._readings, self._groups, self.options = readings, groups, options
        simulated = readings.roles.publisher.exact
        self.account = account = Account(options.kept | {*_REAL_FAULTS * simulated})
        self._inventory = found = take_inventory(readings, groups, "spellings" not in account.off)
        self.step_s = options.interval or readings.covered_s(found.step_s)
        self._named: dict[str, set[int]] = {}
        self._unwanted = [own for own in self._unwanted_loops() if own[0] not in account.off]
        unwanted = [loop for _, _, own in self._unwanted for loop in own]
        loops = np.setdiff1d(np.flatnonzero(found.readings), unwanted)
        twins = classes_of_one_loop([readings.name(loop) for loop in loops.tolist()])
        if twins and not (options.detector or options.lane or simulated) and readings.roles.keys:
            raise InputError(
                f"{twins[0]!r} and {twins[1]!r} seem to be one loop's classes of vehicles. Move "
                "the class to a column vehicle_class, or give --detector if they are two loops."
            )
        self.metres, self.lanes = np.zeros(len(found.readings)), np.ones(len(found.readings))
        self.metres[loops], self.link_m = 1.0, None
        if links and len(loops):
            self.metres[loops], self.lanes[loops], self.link_m, note = links.of(readings, loops)
            account.notes.append(note)
        self._codes = codes_in(found.sample.flow), codes_in(found.sample.measure)
        sample = found.sample[np.isin(found.sample.loop, loops)].view(np.recarray)
        sound = np.isfinite(sample.flow + sample.measure) & ~sample.flagged & ~self._coded(sample)
        inference = UnitInference(readings, sample[sound], self.step_s, self.lanes, options)
        self.units = inference.units()
        account.notes += inference.notes(self.units)
        high = np.quantile(sample.flow[sound], 0.98) if sound.any() else 0.0
        self._max_flow = max(10_000, 2 * high * self.units.flow.factor)
        strays = found.same_as != np.arange(len(found.same_as))
        self.name("Spelt in several ways, and read as one loop", found.same_as[strays])
        flows = found.mean_flow[loops]
        light = loops[(flows > 0) & (flows < 0.15 * np.quantile([0, *flows], 0.8))]
        self.name("Very light, so check that they count a lane's traffic, or see --ignore", light)

    def _unwanted_loops(self) -> Iterator[tuple[str, str, list[int]]]:
        """Each filter that leaves out whole loops, its reason, and those loops."""
        readings, counts = self._readings, self._inventory.readings
        labels = {loop: readings.label(loop) for loop in np.flatnonzero(counts).tolist()}
        patterns = [tidy(own) for own in self.options.ignore.split(",") if own.strip()]
        ignored = [
            loop
            for loop, label in labels.items()
            if any(
                fnmatchcase(tidy(name), p)
                for name in (readings.name(loop), *label)
                for p in patterns
            )
        ]
        if patterns and not ignored:
            raise InputError(f"no loop fits --ignore. One is {readings.name(min(labels))!r}.")
        ordered = np.sort(counts)
        usual = ordered[np.searchsorted(np.cumsum(ordered), counts.sum() / 2)]
        rare = [loop for loop in labels if counts[loop] < min(max(3, usual / 10), usual / 2)]
        yield "ignored", "readings of loops that --ignore names", ignored
        yield "totals", TOTALS, self._inventory.totals
        yield "buttons", "readings of push buttons and the like", push_buttons(labels)
        yield "rare", "readings of loops that are hardly ever seen", rare

    def name(self, what: str, loops: Index) -> None:
        """Remember that `what` is true of these `loops`."""
        self._named.setdefault(what, set()).update(np.unique(loops).tolist())

    def notes_on_loops(self) -> Iterator[str]:
        for what, loops in self._named.items():
            if names := sorted(map(self._readings.name, loops)):
                yield f"{what}: {first_few(names, 10, ', ')}."

    def _coded(self, batch: Batch) -> Flags:
        return np.isin(batch.flow, self._codes[0]) | np.isin(batch.measure, self._codes[1])

    def _converted(self, batch: Batch) -> tuple[Array, Array]:
        flow, value = batch.flow * self.units.flow.factor, batch.measure * self.units.measure.factor
        if self._readings.roles.measure == "speed":
            with np.errstate(divide="ignore", invalid="ignore"):
                value = np.where(flow == 0, np.where(value >= 0, 0.0, np.nan), flow / value)
        return flow, value * self.options.vehicle_length / 1000

    def batches(self) -> Iterator[Rows]:
        """The sound readings, one for each loop and interval."""
        found, drop = self._inventory, self.account.drop
        for batch in self._readings.batches(self._groups):
            if (found.same_as[batch.loop] != batch.loop).any():
                batch["loop"] = found.same_as[batch.loop]
                batch = in_order(batch)
            loop, keep = batch.loop, np.ones(len(batch), dtype=bool)
            flow, occupancy = self._converted(batch)
            self.account.seen += len(batch)
            drop(keep, "time", "readings without a readable time", ~np.isfinite(batch.time_s))
            for name, reason, loops in self._unwanted:
                drop(keep, name, reason, np.isin(loop, loops))
            drop(keep, "interval", "readings of loops with another interval", self._off_beat(batch))
            drop(keep, "flagged", "readings that the source flags as faulty", batch.flagged)
            missing = ~(np.isfinite(flow) & np.isfinite(occupancy))
            drop(keep, "missing", "readings with a missing or infinite value", missing)
            drop(keep, "codes", f"readings {CODED}", self._coded(batch))
            drop(keep, "negative", "readings with a negative value", (flow < 0) | (occupancy < 0))
            if self._readings.roles.measure == "occupancy":
                drop(keep, "range", "readings with occupancy above 100 %", occupancy > 1 + 1e-6)
            sound = np.where(keep, flow, np.nan)
            spikes, halves = wild_readings(loop, sound, occupancy, self.step_s)
            drop(
                keep, "range", "readings with a flow far too high", spikes | (flow > self._max_flow)
            )
            drop(keep, "zeros", "readings with only one of flow and occupancy", halves)
            drop(keep, "length", "readings of loops without a length", ~(self.metres > 0)[loop])
            if keep.any():
                fields = loop, found.slots(batch.time_s), flow, occupancy
                yield self._once_each(
                    np.asarray(np.rec.fromarrays([own[keep] for own in fields], SOUND))
                )
        for name, reason, loops in self._unwanted:
            self.name(
                reason.replace("readings of", "Left out as"), np.array(loops * (name != "totals"))
            )

    def _off_beat(self, batch: Batch) -> Flags:
        """The readings of loops that mostly have another interval, and counts while they do."""
        loop, gaps = batch.loop, np.diff(batch.time_s, prepend=np.nan) / self._inventory.step_s
        counted = (np.diff(loop, prepend=-1) == 0) & (gaps > 0)
        on_beat = counted & (np.abs(gaps - 1) < 0.25)
        off = (np.bincount(loop, on_beat) < 0.2 * np.bincount(loop, counted))[loop]
        run = np.cumsum(np.diff(np.round(gaps, 1), prepend=np.nan) != 0)
        changed = counted & ~on_beat & (np.bincount(run)[run] >= _OTHER_BEAT)
        return np.asarray(off | (changed & (self.units.flow.name == "count")))

    def _once_each(self, rows: Rows) -> Rows:
        """One of the `rows` for each loop and interval: the first, or else their mean."""
        loop = rows["loop"]
        first = (np.diff(loop, prepend=-1) != 0) | (np.diff(rows["slot"], prepend=0) != 0)
        once: Rows = rows[first]
        number = np.cumsum(first) - 1
        if "repeats" in self.account.off:
            for name in ("flow", "occupancy"):
                once[name] = np.bincount(number, rows[name]) / np.bincount(number)
            self.account.count("copies", "repeats, which are averaged in", len(rows) - len(once))
            return once
        differs = rows != once[number]
        differing = np.bincount(loop, differs)
        shares = np.where(differing >= 3, differing / np.maximum(np.bincount(loop), 1), 0)
        if shares.max() > 0.05:
            self._refuse_missed_column(int(shares.argmax()))
        reason = "repeated readings of one loop and time"
        self.account.count("copies", reason, int((~first & ~differs).sum()))
        self.account.count("repeats", f"{reason} that no column tells apart", int(differs.sum()))
        return once

    def _refuse_missed_column(self, loop: int) -> None:
        table, roles = self._readings.table, self._readings.roles
        measured = [column for own in roles.loops.values() for column in own]
        found = parting_column(table, [*roles.times.values()], self._readings.cells(loop), measured)
        if found:
            name, earlier = table.names[found[0]], self.options.lane
            lanes = f"{earlier},{name}" if earlier else name
            raise InputError(
                f"rows repeat a loop and a time with other values, and differ in {name!r}. Give "
                f"{f'--lane {lanes!r}' if roles.keys else f'--detector {name!r}'} if that tells "
                f"loops apart, --vehicle-class {name!r} if kinds of vehicle, --by {name!r} if "
                f"regions or runs, --date {name!r} if days, or --time {name!r} if the time of day."
            )
