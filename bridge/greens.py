"""One cycle of a plan with some greens ended early. Nothing here talks to SUMO.

A gate's links turn amber and then red sooner, and every other link keeps its lights to the
second. No link is ever green when its plan does not say so, which is why gating can add no
conflict and shorten no clearance.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from networks.plans import Phase, Plan, Window

DEFAULT_AMBER_MS = 3000


@dataclass(frozen=True)
class Override:
    link: int
    start_ms: int
    end_ms: int
    light: str


def cut_greens(
    plan: Plan, links: Sequence[int], cut_ms: int, min_green_ms: int, quantum_ms: int
) -> list[Override]:
    """Take `cut_ms` from the lead link's green, and the same share from the gate's other links."""
    share = cut_ms / plan.green_ms(plan.lead(links))
    overrides = []
    for link in links:
        windows = plan.windows(link)
        quanta = round(share * plan.green_ms(link) / quantum_ms)
        for window, cut in zip(
            windows, _spread(quanta, windows, min_green_ms, quantum_ms), strict=True
        ):
            if cut:
                end = window.start_ms + window.length_ms
                # A plan without amber gets one, inside the time that was green.
                red = end - cut + (window.amber_ms or min(DEFAULT_AMBER_MS, cut))
                overrides.append(Override(link, end - cut, red, "y"))
                overrides.append(Override(link, red, end + window.amber_ms, "r"))
    return overrides


def _spread(quanta: int, windows: list[Window], min_green_ms: int, quantum_ms: int) -> list[int]:
    """Share a cut among a link's greens, in proportion to what each has above its minimum."""
    floor = max(quantum_ms, min_green_ms // max(1, len(windows)))
    spare = [max(0, window.length_ms - floor) // quantum_ms for window in windows]
    part = min(1.0, quanta / max(1, sum(spare)))
    marks = [0, *(round(part * total) for total in accumulate(spare))]
    return [(after - before) * quantum_ms for before, after in pairwise(marks)]


def carried_over(plan: Plan, overrides: list[Override]) -> list[Override]:
    """What reaches into the next cycle, on that cycle's clock."""
    cycle = plan.cycle_ms
    return [
        replace(part, start_ms=max(0, part.start_ms - cycle), end_ms=part.end_ms - cycle)
        for part in overrides
        if part.end_ms > cycle
    ]


def render(plan: Plan, overrides: list[Override]) -> list[Phase]:
    marks = {time for part in overrides for time in (part.start_ms, part.end_ms)}
    phases, start = [], 0
    for phase in plan.phases:
        end = start + phase.duration_ms
        for begin, finish in pairwise(sorted({start, end} | {m for m in marks if start < m < end})):
            lights = list(phase.state)
            for part in overrides:
                if part.start_ms <= begin < part.end_ms:
                    lights[part.link] = part.light
            phases.append(Phase(finish - begin, "".join(lights), phase.index))
        start = end
    return phases
