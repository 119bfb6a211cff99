"""Ground truth edge by edge: how many vehicles each held, and which ways they went."""

import math
import zipfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np

from sumogate_base.errors import InputError
from sumogate_base.units import Array

MAX_FRAMES, _MIN_FRAMES, MAX_CELLS = 240, 24, 1_500_000
_BATCH = 100_000


@dataclass(frozen=True)
class Streets:
    """Tables have a row a frame, which is a whole number of periods, and a column an edge."""

    edges: tuple[str, ...]
    zones: Array  # of TimeByPlace, by edge
    frame_s: float
    spans_s: Array  # of each frame; the last may be shorter
    vehicles: Array  # the mean over the frame, without those at a planned stop
    passed: Array  # vehicles that left the edge, or arrived on it
    waiting: Array  # the mean of those that wait to be inserted there

    def save(self, path: Path) -> None:
        tables = {name: np.asarray(value) for name, value in vars(self).items()}
        narrow = {name: tables[name].astype(np.float32) for name in ("vehicles", "waiting")}
        np.savez_compressed(path, allow_pickle=False, **tables | narrow)

    @classmethod
    def load(cls, path: Path) -> "Streets":
        """Those saved at `path`."""
        try:
            with np.load(path) as stored:
                tables = {field.name: stored[field.name] for field in fields(cls)}
        except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile):
            raise InputError(f"{path}: missing or damaged. Run it again.") from None
        names, frame_s = tuple(tables.pop("edges").tolist()), float(tables.pop("frame_s"))
        return cls(names, frame_s=frame_s, **{k: v.astype(float) for k, v in tables.items()})


class StreetLog:
    """Sums stays by edge and frame, as `time_by_place` does by zone and period.

    It works in batches, so that memory does not grow with the number of vehicles.
    """

    def __init__(self, edges: Sequence[str], begin_s: float, end_s: float, period_s: int) -> None:
        self._index = {name: column for column, name in enumerate(edges)}
        periods = max(1, math.ceil((end_s - begin_s) / period_s - 1e-9))
        most = max(_MIN_FRAMES, min(MAX_FRAMES, MAX_CELLS // len(edges)))
        self._begin_s, self._frame_s = begin_s, period_s * math.ceil(periods / most)
        self._frames = math.ceil(periods * period_s / self._frame_s)
        starts_s = self._frame_s * np.arange(self._frames)
        self._spans_s = np.clip(end_s - begin_s - starts_s, 1e-3, self._frame_s)
        # For driving and for waiting: changes of the count, and what a change adds to its frame.
        self._change, self._partial = np.zeros((2, 2, self._frames + 1, len(edges)))
        self._passed = np.zeros((self._frames + 1, len(edges)), dtype=np.int32)
        self._stays: list[tuple[int, float, float, int, bool, bool]] = []
        self.turns: Counter[tuple[str, str]] = Counter()

    def stay(
        self,
        edge: str,
        start_s: float,
        end_s: float,
        passed: bool = False,
        sign: int = 1,
        waiting: bool = False,
    ) -> None:
        """A vehicle on `edge`, or `waiting` for it. A `sign` of -1 takes a part of a stay back."""
        if (column := self._index.get(edge)) is not None:
            self._stays.append((column, start_s, end_s, sign, passed, waiting))
            if len(self._stays) >= _BATCH:
                self._flush()

    def _flush(self) -> None:
        column, start_s, end_s, sign, passed, waiting = np.reshape(self._stays, (-1, 6)).T
        columns, self._stays = column.astype(int), []
        for times_s, change in ((start_s, sign), (end_s, -sign)):
            frames = np.clip((times_s - self._begin_s) / self._frame_s, 0, self._frames)
            cells = waiting.astype(int), frames.astype(int), columns
            np.add.at(self._change, cells, change)
            np.add.at(self._partial, cells, change * (frames % 1))
        np.add.at(self._passed, (frames.astype(int), columns), passed.astype(np.int32))

    def streets(self, zones: Sequence[int]) -> Streets:
        """The sums so far, with each edge's zone from `zones`."""
        self._flush()
        means = np.cumsum(self._change, axis=1) - self._partial
        vehicles, waiting = (
            np.maximum(0.0, means[:, :-1].round(6)) * self._frame_s / self._spans_s[:, None]
        )
        passed = self._passed[:-1].astype(float)
        return Streets(
            tuple(self._index),
            np.array(zones),
            self._frame_s,
            self._spans_s,
            vehicles,
            passed,
            waiting,
        )
