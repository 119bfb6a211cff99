"""Progress over jobs that each report their share done: a bar on a terminal, lines in a log."""

import sys
import threading
import time
from typing import Self

from tqdm import tqdm

_BAR_S, _LINE_S = 0.2, 30.0  # between two updates
_QUIET_S = 5.0  # shorter work leaves no line in a log


class Progress:
    def __init__(self, title: str, jobs: int, shown: bool, unit: str = "runs") -> None:
        self._title, self._unit, self._shares = title, unit, [0.0] * jobs
        self._lock = threading.Lock()
        self._began = self._told = time.monotonic()
        self._logged = bool(shown and jobs) and not sys.stderr.isatty()
        self._bar = tqdm(
            total=jobs,
            desc=title,
            disable=self._logged or not (shown and jobs),
            bar_format=(
                "{desc:<12} {percentage:3.0f}% |{bar:30}| "
                + f"{{n:.1f}}/{{total}} {unit}, " * bool(unit)
                + "{elapsed} gone, {remaining} left"
            ),
            delay=_BAR_S,  # so that refused input gets its one line, and no bar
            smoothing=0,
            miniters=0,
            mininterval=_BAR_S,
            maxinterval=3600,
        )

    def set(self, job: int, share: float) -> None:
        with self._lock:
            self._shares[job] = min(1.0, share)
            self._bar.n = sum(self._shares)
            self._bar.update(0)
            done, now = self._bar.n / len(self._shares), time.monotonic()
            if now - self._told >= _LINE_S and 0 < done < 1:
                gone_s, self._told = now - self._began, now
                gone, left = map(tqdm.format_interval, (gone_s, gone_s * (1 - done) / done))
                self._log(f"{int(100 * done)} % after {gone}, about {left} left")

    def _log(self, text: str) -> None:
        if self._logged:
            print(f"{self._title}: {text}", file=sys.stderr, flush=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._bar.close()
        if failure is None and (gone_s := time.monotonic() - self._began) >= _QUIET_S:
            count = f"{len(self._shares):,} {self._unit} " * (len(self._shares) > 1)
            self._log(f"{count}done in {tqdm.format_interval(gone_s)}")
