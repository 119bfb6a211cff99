"""The network fundamental diagram (NFD), which gives a region's flow from its accumulation n.

The circulating flow is the cubic Q(n) = a n³ + b n² + c n. The outflow, which is the rate at which
trips end in the region or leave it, is O(n) = Q(n) times mean link length over mean trip length.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

Cubic = tuple[float, float, float]


def peak_of(coefficients: Cubic) -> float | None:
    """The positive n at which a·n³ + b·n² + c·n has its local maximum, if there is one."""
    a, b, c = coefficients
    discriminant = b * b - 3 * a * c
    if discriminant <= 0:
        return None
    root = math.sqrt(discriminant)
    # Two spellings of one root, each free of cancellation on its side.
    peak = c / (root - b) if b <= 0 else -(b + root) / (3 * a) if a else 0.0
    return peak if peak > 0 else None


@dataclass(frozen=True)
class Nfd:
    """Circulating flow (veh/h) against accumulation (veh)."""

    coefficients: Cubic
    n_critical: float | None
    n_limit: float  # the cubic means nothing beyond its data, so it is held flat from here
    outflow_ratio: float = 1.0  # mean link length over mean trip length
    n_knee: float | None = None  # where a plateau begins

    def circulating_flow(self, n: float) -> float:
        a, b, c = self.coefficients
        n = min(max(n, 0.0), self.n_limit)
        return max(0.0, ((a * n + b) * n + c) * n)

    def outflow(self, n: float) -> float:
        """Trips that end in the region or leave it, in veh/h."""
        return self.outflow_ratio * self.circulating_flow(n)

    def slope(self, n: float) -> float:
        """Derivative of the outflow, in 1/h."""
        a, b, c = self.coefficients
        n = min(n, self.n_limit)
        return self.outflow_ratio * ((3 * a * n + 2 * b) * n + c)


def loaded_alike(nfds: Sequence[Nfd], loads: Sequence[float]) -> Nfd:
    """The NFD of several regions together, while their n stay in the proportions of `loads`.

    With nᵢ = sᵢ n, the sum of the `nfds`, Σ Qᵢ(sᵢ n), is again a cubic. It ends where the first of
    theirs does. The ratio of outflow to circulating flow is the one that holds at the `loads`.
    """
    pairs = [(nfd, load / sum(loads)) for nfd, load in zip(nfds, loads, strict=True)]
    a, b, c = (sum(nfd.coefficients[k] * s ** (3 - k) for nfd, s in pairs) for k in range(3))
    limit, peak = min(nfd.n_limit / s for nfd, s in pairs), peak_of((a, b, c))
    outflow = sum(map(Nfd.outflow, nfds, loads))
    ratio = outflow / max(sum(map(Nfd.circulating_flow, nfds, loads)), 1e-9)
    return Nfd((a, b, c), peak if peak and peak < limit else None, limit, ratio)
