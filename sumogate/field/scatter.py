"""The points of an NFD: leaving out the unsound ones, and telling loading from unloading."""

from dataclasses import dataclass

import numpy as np

from calibration.nfd_fit import NfdFit
from sumogate.field.accounting import CODED, TOTALS, Account
from sumogate_base.tables.totals import unlabelled_totals
from sumogate_base.units import Array, Flags

UNKNOWN = "as in the table"
_CODES = (255, 999, 999.9, 9999, 32767, 65535, 99999, 999999, -1, -2, -9, -99, -99.9, -999, -9999)
_FOLLOWING = 0.5  # the correlation of neighbouring rows from which on they count as a series


@dataclass
class Points:
    """`loading` says where n rises, and is None if the points are in no order of time."""

    n: Array
    flow: Array
    n_unit: str
    flow_unit: str
    account: Account
    loading: Flags | None


@dataclass(frozen=True)
class Fitted:
    """A region or run. `fault` says why it has no fit."""

    name: str
    points: Points | None
    fit: NfdFit | None
    fault: str = ""

    @property
    def unloading_percent(self) -> float | None:
        """How much more flows while n falls than while it rises, at the same n."""
        points = self.points
        if not (points and self.fit) or points.loading is None:
            return None
        n, parts = points.n, (points.loading, ~points.loading)
        low = max(n[own].min(initial=np.inf) for own in parts)
        both = (n >= low) & (n <= min(n[own].max(initial=0) for own in parts))
        if min((own & both).sum() for own in parts) < 3 or not points.flow[both].any():
            return None
        excess = points.flow - np.polyval([*self.fit.coefficients, 0], n)
        up, down = (excess[own & both].mean() for own in parts)
        return float(100 * (down - up) / points.flow[both].mean())


def rising(n: Array) -> Flags:
    """Where the series `n` rises, seen over two neighbours on each side."""
    padded = np.pad(n, 2, mode="edge") if len(n) else np.zeros(4)
    return np.asarray(padded[4:] + padded[3:-1] >= padded[1:-3] + padded[:-4])


def codes_in(values: Array) -> list[float]:
    """The usual codes for a missing value that are negative, or far above the other `values`."""
    rest = values[np.isfinite(values) & ~np.isin(values, _CODES)]
    top = np.quantile(rest, 0.999) if len(rest) >= 8 else np.inf
    return [code for code in _CODES if not 0 < code <= 1.5 * top and (values == code).any()]


def clean_points(
    n: Array, flow: Array, time_s: Array | None, by_speed: bool, account: Account
) -> Points:
    """The sound rows of `n` and `flow`, which may be given `by_speed`, in the order of `time_s`."""
    keep = np.ones(len(n), dtype=bool)
    account.drop(keep, "totals", TOTALS, unlabelled_totals(np.column_stack([n, flow])))
    account.drop(keep, "missing", "rows with a missing or infinite value", ~np.isfinite(n + flow))
    coded = np.isin(n, codes_in(n)) | np.isin(flow, codes_in(flow))
    account.drop(keep, "codes", f"rows {CODED}", coded)
    account.drop(keep, "negative", "rows with a negative value", (n < 0) | (flow < 0))
    for values in (n, flow):
        # One such value would decide a cubic all by itself.
        top = np.sort(values[keep])[::-1]
        if len(top) >= 8:
            far = values > 3 * top[min(2, len(top) // 10) + len(top) // 200 or 1]
            account.drop(keep, "outliers", "rows far beyond all the others", far)
    rows = np.flatnonzero(keep)
    rows = rows if time_s is None else rows[np.argsort(time_s[rows], kind="stable")]
    account.seen, account.used = len(n), len(rows)
    n, flow = n[rows], flow[rows] * (n[rows] if by_speed else 1)
    steps = np.diff(n)
    series = len(n) > 2 and (steps**2).mean() < 2 * (1 - _FOLLOWING) * n.var()
    only_sorted = time_s is None and ((steps >= 0).all() or (steps <= 0).all())
    return Points(
        n, flow, UNKNOWN, UNKNOWN, account, rising(n) if series and not only_sorted else None
    )


def pooled(parts: list[Points]) -> Points:
    account = Account()
    for part in parts:
        account.add(part.account)
    known = [part.loading for part in parts if part.loading is not None]
    n, flow = np.concatenate([(part.n, part.flow) for part in parts], axis=1)
    loading = np.concatenate(known) if len(known) == len(parts) else None
    return Points(n, flow, parts[0].n_unit, parts[0].flow_unit, account, loading)
