"""How long each green of a gate may last. Nothing here talks to SUMO.

An order is a share of the time, g / C = q / S, so it keeps its meaning when the cycle varies.
"""

import math
from dataclasses import dataclass
from typing import Protocol

from networks.city import City
from networks.scenario import Gate
from networks.signals.plans import GREEN, GreenWindow, Plan

OPEN = math.inf
_WORTH_A_GREEN_VEH = 2.0  # what the shortest green lets through
_HOARD_MS = 90_000  # credit of about a cycle may wait for the gate's stage
_MAX_DEBT_VEH = 10.0  # so that a higher order takes effect within a period
_OPEN_WITHIN_S = 0.5  # less would round to the plan's own green


def meters(city: City, gate: Gate, plan: Plan, green_s: float) -> bool:
    """Whether `green_s` in a cycle of `plan` is less than the `gate` of `city` gets when open."""
    return green_s < city.open_green_s(gate, plan) - _OPEN_WITHIN_S


@dataclass(frozen=True, slots=True)
class Cycle:
    """What was ordered for a gate in one cycle, and where to look for it in SUMO's record."""

    start_ms: int
    length_ms: int
    link: int
    green_until_ms: int
    ordered_s: float


class Meter(Protocol):
    share: float  # the latest order

    @property
    def metering(self) -> bool:
        """Whether any green to come may be cut."""

    def grant(self, link: int, now_ms: int, window: GreenWindow | None) -> float:
        """The milliseconds that a green which begins now may last."""

    def spend(self, link: int, green_ms: int) -> None:
        """Take note of a green that has ended."""


def _link_share(plan: Plan, gate: Gate, link: int, share: float) -> float:
    """A gate's other links get the same part of their planned green as its lead link."""
    return share * plan.green_ms(link) / plan.green_ms(plan.lead(gate.links))


class CycleMeter:
    """Under a fixed-time plan, each cycle shows the ordered green, from the next cycle on."""

    def __init__(
        self, plan: Plan, gate: Gate, floor_ms: int, step_ms: int, cycles: list[Cycle]
    ) -> None:
        self._plan, self._gate, self._floor_ms, self._step_ms = plan, gate, floor_ms, step_ms
        self._lead, self._cycles = plan.lead(gate.links), cycles
        self._remainder_ms = dict.fromkeys(gate.links, 0.0)
        self.share = self._running = OPEN

    @property
    def metering(self) -> bool:
        return min(self.share, self._running) < OPEN

    def grant(self, link: int, now_ms: int, window: GreenWindow | None) -> float:
        plan, windows = self._plan, self._plan.windows(link)
        if window is None:
            return OPEN
        if link == self._lead and window is windows[0]:
            self._running = self.share
            span = windows[-1].start_ms + windows[-1].length_ms - window.start_ms
            ordered_ms = min(plan.green_ms(link), self._running * plan.cycle_ms)
            self._cycles.append(
                Cycle(now_ms, plan.cycle_ms, link, now_ms + span, ordered_ms / 1000)
            )
        if self._running == OPEN:
            return OPEN
        # The cut is shared among the link's greens, by what each has above the minimum.
        spare = sum(max(0, other.length_ms - self._floor_ms) for other in windows)
        wanted = _link_share(plan, self._gate, link, self._running) * plan.cycle_ms
        part = min(1.0, (plan.green_ms(link) - wanted) / max(1, spare))
        exact = window.length_ms - part * max(0, window.length_ms - self._floor_ms)
        # What rounding takes from one green goes to the next.
        exact, step = exact + self._remainder_ms[link], self._step_ms
        granted = max(self._floor_ms, step * round(exact / step))
        remainder = exact - min(granted, window.length_ms)
        self._remainder_ms[link] = max(-step / 2, min(step / 2, remainder))
        return granted if granted < window.length_ms else OPEN

    def spend(self, link: int, green_ms: int) -> None:
        pass


class GreenCreditMeter:
    """Without a fixed cycle, a link earns green time at its share and spends it while green."""

    def __init__(self, plan: Plan, gate: Gate, floor_ms: int) -> None:
        self._plan, self._gate, self._floor_ms = plan, gate, floor_ms
        self._accounts: dict[int, tuple[int, float]] = {}  # by link: when, and the credit then
        self.share = OPEN

    @property
    def metering(self) -> bool:
        return self.share < OPEN

    def grant(self, link: int, now_ms: int, window: GreenWindow | None) -> float:
        if not (self.metering and self._plan.windows(link)):
            self._accounts.pop(link, None)
            return OPEN
        share = _link_share(self._plan, self._gate, link, self.share)
        a_cycle = share * self._plan.cycle_ms
        since_ms, credit = self._accounts.get(link, (now_ms, a_cycle * (1 - share)))
        # Green that went unused is not hoarded, and minimum greens run up no lasting debt.
        credit = min(2 * a_cycle, max(-self._floor_ms, credit + share * (now_ms - since_ms)))
        self._accounts[link] = now_ms, credit
        return max(self._floor_ms, credit / (1 - share)) if share < 1 else OPEN

    def spend(self, link: int, green_ms: int) -> None:
        if link in self._accounts:
            since_ms, credit = self._accounts[link]
            self._accounts[link] = since_ms, credit - green_ms


class VehicleCreditMeter:
    """At an adapted signal, a gate earns credit at its ordered flow and spends one a vehicle.

    That needs no cycle. A gate in debt sits out its stage, for at most `max_wait_ms`. A bus with
    priority is let through, and the gate owes for every vehicle that crosses before it.
    """

    def __init__(
        self, plan: Plan, gate: Gate, saturation: float, max_wait_ms: int, now_ms: int
    ) -> None:
        self._per_ms, self._max_wait_ms = saturation / 3_600_000, max_wait_ms
        self.share, self._credit = OPEN, _WORTH_A_GREEN_VEH
        self._counted, self._now_ms, self._lead = 0, now_ms, plan.lead(gate.links)
        self.bus_links: set[int] = set()  # on which a bus with priority approaches
        self._green_ms = {link: now_ms for link in gate.links if plan.windows(link)}  # its latest
        with_lead = [phase.state for phase in plan.phases if phase.state[self._lead] in GREEN]
        self._apart = {k for k in gate.links if all(state[k] not in GREEN for state in with_lead)}

    @property
    def metering(self) -> bool:
        return self.share < OPEN

    def count(self, now_ms: int, crossed: int, green: list[int]) -> None:
        """Take note that `crossed` vehicles have passed in all, and which links are `green`."""
        if self.metering:
            rate = self.share * self._per_ms
            credit = self._credit + rate * (now_ms - self._now_ms) - (crossed - self._counted)
            most = _WORTH_A_GREEN_VEH + rate * _HOARD_MS
            least = -math.inf if self.bus_links else min(self._credit, -_MAX_DEBT_VEH)
            self._credit = min(most, max(least, credit))
        self._counted, self._now_ms = crossed, now_ms
        self._green_ms.update(dict.fromkeys(green, now_ms))

    @property
    def spent(self) -> bool:
        return self.metering and self._credit <= 0 and not self.bus_links

    def ready(self, link: int) -> bool:
        """A turn with its own stage follows the lead link, which leaves it no credit."""
        if self._credit >= _WORTH_A_GREEN_VEH or not self.metering or link in self.bus_links:
            return True
        green_ms = self._green_ms.get(link, math.inf)
        follows = link in self._apart and green_ms < self._green_ms[self._lead]
        return follows or self._now_ms - green_ms >= self._max_wait_ms

    def grant(self, link: int, now_ms: int, window: GreenWindow | None) -> float:
        return OPEN if self.ready(link) else 0.0

    def spend(self, link: int, green_ms: int) -> None:
        pass
