"""Fitting the NFD to points of accumulation n and flow, and telling its shape.

The curve is the cubic through the origin, Q(n) = a n³ + b n² + c n, as in Mat Jusoh and Ampountolas
(arXiv 2403.06312). Its local maximum gives the critical accumulation and the capacity. A cubic also
bends over where the data only level off or still rise, so a peak has to be shown by the data too.
"""

from dataclasses import dataclass, replace

import numpy as np

from calibration.plateau import LEVEL, fit_plateau
from controllers.perimeter.nfd import Cubic, Nfd, peak_of
from sumogate_base.errors import InputError
from sumogate_base.units import Array, Flags

PEAK, PLATEAU, RISING = "peak", "plateau", "rising"
MIN_SAMPLES = 6  # two for each coefficient
_RESAMPLES = 500  # a dozen fall in each tail
_MAX_BLOCKS = 400  # keeps the bootstrap's time flat on long tables
_MIN_BEYOND = 3  # points past the peak; fewer give no variance
_MIN_DROP = 0.02  # a smaller fall is no reason to gate, however certain


@dataclass(frozen=True)
class NfdFit:
    """Flow in veh/h. The figures of a peak, or of a plateau, are None where there is none."""

    coefficients: Cubic
    n_critical: float | None
    n_critical_interval: tuple[float, float] | None
    capacity: float | None
    capacity_interval: tuple[float, float] | None
    r_squared: float
    n_highest: float
    sample_count: int
    n_level: float | None = None  # where the flow levels off
    n_level_interval: tuple[float, float] | None = None
    level_flow: float | None = None

    @property
    def shape(self) -> str:
        return PEAK if self.n_critical else PLATEAU if self.n_level else RISING

    def nfd(self, outflow_ratio: float = 1.0) -> Nfd:
        """The curve to control by. A cubic turns up again on a plateau, so there it is not used."""
        if not (self.n_level and self.level_flow):
            return self.cubic(outflow_ratio)
        knee, flow = self.n_level / LEVEL, self.level_flow
        return Nfd((0.0, -flow / knee**2, 2 * flow / knee), None, knee, outflow_ratio, knee)

    def cubic(self, outflow_ratio: float = 1.0) -> Nfd:
        a, b, _ = self.coefficients
        # Past its minimum the cubic rises again, which no jam does.
        trough = -2 * b / (3 * a) - self.n_critical if self.n_critical and a > 0 else np.inf
        return Nfd(self.coefficients, self.n_critical, min(self.n_highest, trough), outflow_ratio)

    def describe(self, flow_unit: str = "veh/h") -> str:
        unit = f" {flow_unit}".rstrip()
        fit = f"R² {self.r_squared:.3f} on {self.sample_count:,} points"
        if self.n_level and self.n_level_interval:
            low, high = self.n_level_interval
            return (
                f"The NFD is a plateau: flow levels off at n = {readable(self.n_level)} (95 % "
                f"interval {readable(low)} to {readable(high)}) and stays near "
                f"{readable(self.level_flow or 0)}{unit}. The data never pass a peak, so "
                f"n_critical is null (cubic: {fit})."
            )
        if not (self.n_critical and self.n_critical_interval and self.capacity_interval):
            return (
                f"The data never pass the peak: up to n = {readable(self.n_highest)} the NFD is "
                f"still rising, so n_critical is null ({fit})."
            )
        (low, high), (least, most) = self.n_critical_interval, self.capacity_interval
        return (
            f"The NFD has a peak. Critical accumulation {readable(self.n_critical)} "
            f"(95 % interval {readable(low)} to "
            f"{readable(high)}), capacity {readable(self.capacity or 0)}{unit} "
            f"({readable(least)} to {readable(most)}); {fit}."
        )


def readable(n: float) -> str:
    """`n` as a whole number, or with three digits if it is small."""
    return f"{n:,.0f}" if n >= 99.95 or n == int(n) else f"{n:#.3g}"


def fit_nfd(all_n: Array, all_flow: Array, n_up_to: float = np.inf) -> NfdFit:
    """Find the a, b and c that minimise Σ (flow - Q(n))², and the shape that the data support.

    The shape is a peak if the cubic's maximum lies within the data, the flow measured beyond it is
    three standard errors lower, and nine tenths of the bootstrap's resamples have a peak too.
    Otherwise it is a plateau if `fit_plateau` finds one, and else it is rising. The intervals are
    the middle 95 % of the resamples. These draw whole blocks of neighbouring points, because one
    period is not independent of the next.

    Args:
        all_n: Accumulations, in the order of time.
        all_flow: The flow at each.
        n_up_to: Points beyond it stay out of the fit, and still count as evidence that flow falls.

    Raises:
        InputError: There are too few points for a cubic.
    """
    n, flow = all_n[all_n <= n_up_to], all_flow[all_n <= n_up_to]
    if len(n) < MIN_SAMPLES or len(np.unique(n[n > 0])) < 4 or not flow.any():
        raise InputError(
            f"too little traffic to fit a cubic: {len(n)} usable points. Give at least "
            f"{MIN_SAMPLES}, with some flow, at four or more different accumulations."
        )
    top = float(n.max())
    powers = np.array([3, 2, 1])
    design = (n / top)[:, None] ** powers
    scaled = np.linalg.lstsq(design, flow)[0]
    a, b, c = (scaled / top**powers).tolist()
    variance = float(((flow - flow.mean()) ** 2).sum())
    r_squared = 1 - float(((flow - design @ scaled) ** 2).sum()) / variance if variance else 0.0
    peak = peak_of((a, b, c))
    if peak is not None and peak < top and _falls_beyond(peak, all_n, all_flow, (a, b, c)):
        peaks = _resampled_peaks(design, flow)
        if len(peaks) >= 0.9 * _RESAMPLES:
            low, high = np.percentile(peaks * [top, 1], [2.5, 97.5], axis=0).tolist()
            capacity = ((a * peak + b) * peak + c) * peak
            return NfdFit(
                (a, b, c),
                peak,
                (low[0], high[0]),
                capacity,
                (low[1], high[1]),
                r_squared,
                top,
                len(n),
            )
    fit = NfdFit((a, b, c), None, None, None, None, r_squared, top, len(n))
    if plateau := fit_plateau(n, flow, _draws(len(n))):
        return replace(
            fit, n_level=plateau.n_level, n_level_interval=plateau.interval, level_flow=plateau.flow
        )
    return fit


def _draws(points: int) -> Array:
    """How often each resample holds each block."""
    count = min(_MAX_BLOCKS, points // max(1, round(points ** (1 / 3) / 1.5)))
    return np.random.default_rng(0).multinomial(count, np.full(count, 1 / count), _RESAMPLES)


def _falls_beyond(peak: float, n: Array, flow: Array, cubic: tuple[float, ...]) -> bool:
    """A cubic also bends over on data that only level off, so ask the data themselves."""
    beyond = n > 1.1 * peak
    if beyond.sum() < _MIN_BEYOND:
        return False
    far = np.flatnonzero(n >= min((1.1 * peak + n.max()) / 2, np.sort(n[beyond])[-_MIN_BEYOND]))
    near = np.argsort(np.abs(n - peak))[: max(3, int((np.abs(n / peak - 1) < 0.1).sum()))]
    # A fall that the cubic follows closely is no scatter.
    misfit = flow - np.polyval([*cubic, 0], n)
    scatter = (
        min(flow[own].var(ddof=1), (misfit[own] ** 2).sum() / (len(own) - 1)) / len(own)
        for own in (near, far)
    )
    top = flow[near].mean()
    return bool(top - flow[far].mean() > max(3 * np.sqrt(sum(scatter)), _MIN_DROP * top))


def _resampled_peaks(design: Array, flow: Array) -> Array:
    """(share of the highest n, capacity) of each resample that peaks inside the data."""
    draws = _draws(len(flow))
    count = draws.shape[1]
    blocks = list(zip(np.array_split(design, count), np.array_split(flow, count), strict=True))
    grams = np.array([x.T @ x for x, _ in blocks])
    moments = np.array([x.T @ y for x, y in blocks])
    cubics = np.linalg.pinv(np.tensordot(draws, grams, 1)) @ (draws @ moments)[..., None]
    peaks = []
    for a, b, c in cubics[..., 0].tolist():
        peak = peak_of((a, b, c))
        if peak is not None and peak < 1:
            peaks.append((peak, ((a * peak + b) * peak + c) * peak))
    return np.array(peaks)


def loading(n: Array, held_at: float | None) -> Flags:
    """The periods of a run before it unloads for good. Unloading follows a lower curve."""
    high = np.flatnonzero(n >= 0.8 * min(n.max(), held_at or np.inf))
    return np.asarray(np.arange(len(n)) <= high[-1])


def best_accumulation(n: Array, flow: Array) -> float:
    """Where the highest flows were seen: a rough peak that needs no fit."""
    return float(np.median(n[np.argsort(flow)[-max(3, len(n) // 8) :]]))
