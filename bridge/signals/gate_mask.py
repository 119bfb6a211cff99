"""A gate as a mask over whatever lights a program shows. Nothing here talks to SUMO.

The mask turns the gate's own links amber and then red early, and holds their turn on red. No link
is ever green unless the program says so, which is why gating can add no conflict.

Each time that the program gives one of the gate's links green, the mask asks its meter how long
that green may last. When the grant g has run out, and never before the gate's minimum green, the
link shows its own amber and then red until the program's green has ended:

    program:  G G G G G G G G y y r r
    shown:    G G G y y r r r r r r r      (g = 3, amber = 2)
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bridge.signals.metering import Meter
from networks.scenario import Gate
from networks.signals.plans import AMBER, GREEN, RED_AMBER, TURN_ON_RED, GreenWindow, Plan

DEFAULT_AMBER_MS = 3000  # for a link to which its program gives none
WindowOf = Callable[[int], GreenWindow | None]


@dataclass(slots=True)
class _Link:
    index: int
    amber_ms: int
    rest_ms: int  # a green of the program that lasts this long is resting, and starts afresh
    has_red_amber: bool
    promised: float | None = None  # the grant, if red-amber has announced it
    planned: str = "r"
    opened_ms: int | None = None  # while it shows green
    cut_ms: float = math.inf
    red_ms: float | None = None  # while it is held
    renew_ms: float = math.inf
    owed_until_ms: int = 0


def _amber_ms(plans: Sequence[Plan], link: int) -> int:
    return max((window.amber_ms for plan in plans for window in plan.windows(link)), default=0)


class Mask:
    """Call `apply` at every change of the program's state, and when the clock reaches `wake_ms`.

    Args:
        plan: The program that runs at the gate's signal.
        gate: Whose links are masked.
        meter: Grants each green.
        floor_ms: The shortest green that may show.
        step_ms: The simulation's step.
        others: The signal's other programs, for the amber of a link that `plan` never stops.
        adapted: Whether a junction controller runs in the program's place.
    """

    def __init__(
        self,
        plan: Plan,
        gate: Gate,
        meter: Meter,
        floor_ms: int,
        step_ms: int,
        others: Sequence[Plan] = (),
        adapted: bool = False,
    ) -> None:
        self.meter, self._floor_ms, self._step_ms = meter, floor_ms, step_ms
        self._fixed_time, self._cycle_ms = plan.fixed_time and not adapted, plan.cycle_ms
        self._adapted = adapted  # its driver then says when a green ends and begins again
        lead = plan.lead(gate.links)
        self._links = [
            _Link(
                link,
                _amber_ms([plan], link) or _amber_ms(others, link) or DEFAULT_AMBER_MS,
                max([plan.cycle_ms, *(w.longest_ms + step_ms for w in plan.windows(link))])
                if plan.green_ms(link) < plan.cycle_ms
                else plan.cycle_ms,
                any(phase.state[link] == RED_AMBER for phase in plan.phases),
            )
            for link in sorted(gate.links, key=lambda link: link != lead)
        ]
        self._turns_on_red = any(
            phase.state[link] == TURN_ON_RED for phase in plan.phases for link in gate.links
        )
        self.free_by_ms = math.inf  # no hold may last beyond this

    def resume(self, state: str, now_ms: int) -> None:
        """Take over a program in `state`, whose greens began at some time before `now_ms`."""
        for link in self._links:
            link.planned, link.cut_ms, link.red_ms = state[link.index], math.inf, None
            link.opened_ms = None
            link.renew_ms = now_ms if link.planned in GREEN else math.inf

    @property
    def active(self) -> bool:
        return self.meter.metering or any(
            link.red_ms is not None or link.cut_ms < math.inf or link.owed_until_ms
            for link in self._links
        )

    @property
    def owed_until_ms(self) -> int:
        return max(link.owed_until_ms for link in self._links)

    @property
    def green(self) -> list[int]:
        return [link.index for link in self._links if link.opened_ms is not None]

    def cut(self, now_ms: int) -> None:
        """End the greens as soon as they have had their minimum."""
        for link in self._links:
            if link.opened_ms is not None:
                link.cut_ms = min(link.cut_ms, max(now_ms, link.opened_ms + self._floor_ms))

    def reopen(self, now_ms: int, until_ms: float) -> None:
        """Give held links green again, if the program's can last for the minimum by `until_ms`."""
        for link in self._links if now_ms + self._floor_ms + self._step_ms <= until_ms else ():
            rested = link.red_ms is not None and now_ms >= link.red_ms + self._floor_ms
            plain = rested and link.planned in GREEN and not link.has_red_amber
            if plain and self.meter.grant(link.index, now_ms, None):
                link.renew_ms = now_ms

    def holds_turns(self, now_ms: int) -> bool:
        return self._turns_on_red and self.meter.metering and now_ms < self.free_by_ms

    def wake_ms(self, now_ms: int) -> float:
        times = (t for k in self._links for t in (k.cut_ms, k.red_ms or 0, k.renew_ms))
        return min((t for t in (*times, self.free_by_ms) if t > now_ms), default=math.inf)

    def objects(self, state: str, now_ms: int) -> bool:
        """Whether `state` would end a green that the mask began, before its minimum."""
        return any(
            now_ms < link.owed_until_ms and state[link.index] not in GREEN for link in self._links
        )

    def apply(self, lights: list[str], now_ms: int, window_of: WindowOf) -> None:
        """Change the program's `lights` for the step at `now_ms` into those to show."""
        for link in self._links:
            light = lights[link.index]
            if now_ms >= link.owed_until_ms:
                link.owed_until_ms = 0
            if light not in GREEN:
                self._close(link, now_ms)
                link.renew_ms = math.inf
                if light not in AMBER:
                    link.red_ms = None
            elif link.planned not in GREEN or now_ms >= link.renew_ms:
                self._open(link, now_ms, window_of(link.index))
            elif now_ms >= link.cut_ms:
                self._close(link, now_ms)
                link.red_ms = now_ms + self._whole(link.amber_ms)
            if self._adapted and light == RED_AMBER and link.promised is None:
                link.promised = self.meter.grant(link.index, now_ms, None)
            link.planned = light
            if light == RED_AMBER and link.promised == 0:
                lights[link.index] = "r"
            if link.red_ms is not None:
                lights[link.index] = "y" if now_ms < link.red_ms else "r"
            elif light == TURN_ON_RED and self.holds_turns(now_ms):
                lights[link.index] = "r"

    def _whole(self, time_ms: float) -> int:
        return self._step_ms * math.ceil(time_ms / self._step_ms)

    def _open(self, link: _Link, now_ms: int, window: GreenWindow | None) -> None:
        resting = link.planned in GREEN and link.red_ms is not None
        if resting and not self._fixed_time:
            link.owed_until_ms = now_ms + self._floor_ms
        self._close(link, now_ms)
        rest_ms = self._whole(self._cycle_ms if resting else link.rest_ms)
        link.opened_ms, link.red_ms, link.renew_ms = now_ms, None, now_ms + rest_ms
        link.renew_ms = math.inf if self._adapted else link.renew_ms
        granted, link.promised = link.promised, None
        granted = self.meter.grant(link.index, now_ms, window) if granted is None else granted
        if not granted:  # it sits this green out
            link.opened_ms, link.red_ms, link.owed_until_ms = None, now_ms - self._floor_ms, 0
            return
        hold_ms = (window.length_ms if window else rest_ms) + link.amber_ms
        if granted < rest_ms and now_ms + hold_ms + self._step_ms <= self.free_by_ms:
            link.cut_ms = now_ms + max(
                self._floor_ms, self._step_ms * round(granted / self._step_ms)
            )

    def _close(self, link: _Link, now_ms: int) -> None:
        if link.opened_ms is not None:
            self.meter.spend(link.index, now_ms - link.opened_ms)
        link.opened_ms, link.cut_ms = None, math.inf
