"""What a junction rule sees, and what it answers."""

from dataclasses import dataclass
from typing import Protocol


class Zone(Protocol):
    """A lane-area detector, as it reads now."""

    storage: float

    @property
    def vehicles(self) -> float: ...

    @property
    def halted(self) -> float: ...


@dataclass(slots=True, eq=False)
class Approach:
    """A lane before a signal. One that a gate holds looks empty, so that it draws no green."""

    lane: str
    queue: Zone
    front: Zone
    exits: list[tuple[Zone, float]]  # with the share of its vehicles that turn into each
    held: bool = False

    @property
    def storage(self) -> float:
        return self.queue.storage

    @property
    def vehicles(self) -> float:
        return 0.0 if self.held else self.queue.vehicles

    @property
    def halted(self) -> float:
        return 0.0 if self.held else self.queue.halted

    @property
    def moving(self) -> float:
        """Vehicles on the move just before the stop line."""
        front = self.front
        return 0.0 if self.held or not front.vehicles else front.vehicles - front.halted

    @property
    def exit_fill(self) -> float:
        """Vehicles over storage on the lanes that it feeds, by turning shares."""
        return sum(share * zone.vehicles / zone.storage for zone, share in self.exits)

    @property
    def pressure(self) -> float:
        """Its own vehicles over storage, less `exit_fill`, and not below zero."""
        vehicles = self.vehicles
        return max(0.0, vehicles / self.queue.storage - self.exit_fill) if vehicles else 0.0


@dataclass(slots=True)
class Junction:
    """A signal in one of its stages."""

    signal: str
    green: list[Approach]  # that lose their green if the stage ends
    others: list[list[Approach]]  # for each other stage in turn, those that gain by it
    planned_s: float
    unseen_waiting: bool  # a crossing, cycle lane or track has red, and no detector
    green_s: float = 0.0


class Rule(Protocol):
    def keep(self, junction: Junction) -> bool:
        """Whether the stage goes on. Asked each second between its minimum and its maximum."""
