"""What a junction rule sees, and what it answers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

CALL_M = 80.0  # a vehicle this near calls its stage, which can then be green as it arrives


class Zone(Protocol):
    """A presence detector, as it reads now."""

    storage: float

    @property
    def vehicles(self) -> float: ...

    @property
    def halted(self) -> float: ...

    @property
    def moving(self) -> float: ...

    @property
    def flows(self) -> bool: ...

    @property
    def head_stands(self) -> bool: ...

    def within(self, length_m: float) -> float:
        """The vehicles in its last `length_m` metres."""

    def occupied(self, length_m: float) -> bool:
        """Whether there is one in its last `length_m` metres, which is quicker to read."""


class Button(Protocol):
    @property
    def pressed(self) -> bool: ...


@dataclass(slots=True, eq=False)
class Approach:
    """A lane before a signal. One that a gate holds looks empty, so that it draws no green."""

    lane: str
    queue: Zone
    front: Zone
    exits: list[tuple[Zone, float]]  # with the share of its vehicles that turn into each
    held: bool = False
    dwelling: int = 0  # buses that have a stop to make first, as known under bus priority

    @property
    def storage(self) -> float:
        return self.queue.storage

    @property
    def vehicles(self) -> float:
        if self.dwelling and not self.held:
            return max(0, self.queue.vehicles - self.dwelling)
        return 0.0 if self.held else self.queue.vehicles

    @property
    def halted(self) -> float:
        return 0.0 if self.held else self.queue.halted

    @property
    def near(self) -> float:
        """Vehicles near enough to call their stage."""
        vehicles = self.vehicles
        return min(vehicles, self.queue.within(CALL_M)) if vehicles else 0.0

    @property
    def calls(self) -> bool:
        """Whether any vehicle is `near`."""
        return self.vehicles > 0 and self.queue.occupied(CALL_M)

    @property
    def moving(self) -> float:
        """Vehicles on the move just before the stop line."""
        return 0.0 if self.held else self.front.moving

    @property
    def flows(self) -> bool:
        """Whether any vehicle is `moving`."""
        return not self.held and self.front.flows

    @property
    def blocked(self) -> bool:
        """Whether the first vehicle before the stop line stands."""
        return bool(self.vehicles) and self.front.head_stands

    @property
    def exit_fill(self) -> float:
        """Vehicles over storage on the lanes that it feeds, by turning shares."""
        fill = 0.0
        for zone, share in self.exits:
            fill += share * zone.vehicles / zone.storage
        return fill

    @property
    def pressure(self) -> float:
        """Its own vehicles over storage, less `exit_fill`, and not below zero."""
        vehicles = self.vehicles
        return max(0.0, vehicles / self.queue.storage - self.exit_fill) if vehicles else 0.0


@dataclass(slots=True, eq=False)
class Stage:
    """A stage that may come, as seen from the present one."""

    lanes: list[Approach]  # that have to wait for it, or for another that serves them as well
    turns: list[Approach]  # that have green now, and need it only while they are blocked
    losing: list[Approach]  # that have green now, and lose it if this stage comes next
    buttons: list[Button]  # of its crossings that have red now

    @property
    def pedestrians(self) -> bool:
        return any(button.pressed for button in self.buttons)

    @property
    def called(self) -> bool:
        """Whether anybody waits for it, or is about to."""
        for lane in self.lanes:  # plain loops, because this runs every second at every signal
            if lane.calls:
                return True
        for lane in self.turns:
            if lane.blocked:
                return True
        return self.pedestrians if self.buttons else False


@dataclass(frozen=True, slots=True)
class Bus:
    """A bus or tram with no stop to make before the signal."""

    lane: Approach
    passengers: float
    arrives_s: float  # at the stop line, if it has green from now on
    green: bool
    stages: frozenset[int]  # that give it green, by their places in `Junction.stages`


@dataclass(slots=True)
class Junction:
    """A signal in one of its stages."""

    signal: str
    green: list[Approach]  # that lose their green if the stage ends, and the next in turn follows
    others: list[list[Approach]]  # for each other stage in turn, those that gain by it
    planned_s: float
    unseen_waiting: bool  # a crossing, cycle lane or track has red
    stages: list[Stage]  # in turn from the next on, and last the present one again
    green_s: float = 0.0
    overdue: bool = False  # a pedestrian, cyclist or tram has waited as long as the plan's own red
    buses: Sequence[Bus] = field(default=())

    @property
    def rivals(self) -> list[Approach]:
        """The lanes that have to wait for another stage, each once."""
        return list(dict.fromkeys(lane for stage in self.stages for lane in stage.lanes))


class Rule(Protocol):
    """It may also have `choose(junction)`, which is asked as a stage ends, and gives the place in
    `junction.stages` of the one to come next."""

    def keep(self, junction: Junction) -> bool:
        """Whether the stage goes on. Asked each second between its minimum and its maximum."""
