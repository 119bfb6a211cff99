"""The intergreen matrix: the time from the end of one movement to the start of a conflicting one.

SUMO programs state no such matrix, so it is read off their phases. A movement is a link with green,
or a link with priority, and two conflict if no phase has both. A pair is *direct* if no other green
comes and goes between them. Its intergreen is then the least time that the phases between may
last. Any other pair gets the longest change that the program makes after the first or before the
second.

A clearance may lie in a phase that looks like any stage, because a turn starts in it. So a direct
pair keeps up to 15 s of the program's own time, unless a minDur allows less. Pedestrians, cycles
and trams keep all of it until the first foe with priority starts, and up to 30 s until any other
does.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, replace

from networks.signals.phase_limits import Movement, Step
from networks.signals.plans import Plan

_MOTOR_CLEARANCE_MS = 15_000  # in which a lorry crosses 100 m
_SLOW_CLEARANCE_MS = 30_000  # in which a pedestrian crosses eight lanes


@dataclass(frozen=True)
class _Gap:
    ending: Movement
    starting: Movement
    places: tuple[int, ...]  # of the steps between
    direct: bool
    kept_ms: int = 0  # of the program's own time


class Intergreens:
    """Of a round of `steps` through a `plan`.

    `slow` are the links of pedestrians, cycles and trams, and `crossings` those of pedestrians.
    """

    def __init__(
        self, plan: Plan, steps: Sequence[Step], slow: Set[int], crossings: Set[int]
    ) -> None:
        self._slow, self._crossings = slow, crossings
        self._own_ms = [sum(map(plan.least_ms, step.phases)) for step in steps]
        self._allowed_ms = [
            sum(min(p.shortest_ms, plan.least_ms(p)) for p in step.phases) for step in steps
        ]
        self._going = [step.movements for step in steps]
        self.together: dict[Movement, set[Movement]] = defaultdict(set)
        for going in set(self._going):
            for movement in going:
                self.together[movement] |= going
        self._gaps = [gap for place in range(len(steps)) for gap in self._gaps_from(place)]
        self.steps = self._protected(list(steps))

    def _gaps_from(self, place: int) -> Iterator[_Gap]:
        """From each movement that ends as that step begins, to the next start of each foe."""
        going, count = self._going, len(self._going)
        ended = going[place - 1] - going[place]
        with_cars = any(link not in self._slow for link, _ in ended)
        for ending in ended:
            gaps: dict[Movement, _Gap] = {}
            came, direct, places = set[Movement](), True, tuple[int, ...]()
            while ending not in going[at := (place + len(places)) % count]:
                direct &= came <= going[at]
                came |= going[at] - going[at - 1]
                for foe in going[at] - self.together[ending] - gaps.keys():
                    gaps[foe] = _Gap(ending, foe, places, direct)
                places += (at,)
            if ending[0] not in self._slow:
                for gap in gaps.values():
                    own_ms = sum(self._allowed_ms[at] for at in gap.places)
                    yield replace(gap, kept_ms=min(own_ms, _MOTOR_CLEARANCE_MS * gap.direct))
                continue
            own = {foe: sum(self._own_ms[at] for at in gap.places) for foe, gap in gaps.items()}
            first_ms = min((ms for (_, priority), ms in own.items() if priority), default=0)
            for foe, gap in gaps.items():
                # A cycle lane that ends with the cars is as safe as they are, a whole stage on.
                apart = gap.direct or not with_cars or ending[0] in self._crossings
                most_ms = max(first_ms, _SLOW_CLEARANCE_MS * apart)
                yield replace(gap, kept_ms=min(own[foe], most_ms))

    def _protected(self, steps: list[Step]) -> tuple[Step, ...]:
        """The steps, with their minimums raised until every movement has the time that it keeps."""
        for gap in sorted(self._gaps, key=lambda gap: (len(gap.places), -gap.kept_ms, gap.places)):
            for at in gap.places if gap.kept_ms else ():
                step, lacking = steps[at], gap.kept_ms - sum(steps[k].min_ms for k in gap.places)
                if (least := min(self._own_ms[at], step.min_ms + lacking)) > step.min_ms:
                    planned, most = max(least, step.planned_ms), max(least, step.max_ms)
                    steps[at] = replace(step, min_ms=least, planned_ms=planned, max_ms=most)
        return tuple(steps)

    def matrix(self) -> dict[Movement, dict[Movement, int]]:
        """Milliseconds, by the movement that ends and then by each foe that starts."""

        def least_ms(gap: _Gap, rigid: bool = False) -> int:
            steps = (self.steps[at] for at in gap.places)
            return sum(step.min_ms for step in steps if not (rigid and step.flexible))

        def change_ms(gaps: list[_Gap]) -> int:
            direct = (least_ms(gap, rigid=True) for gap in gaps if gap.direct)
            return max([min(map(least_ms, gaps), default=0), *direct])

        after: dict[Movement, list[_Gap]] = defaultdict(list)
        before: dict[Movement, list[_Gap]] = defaultdict(list)
        for gap in self._gaps:
            after[gap.ending].append(gap)
            before[gap.starting] += [gap] * (gap.direct and gap.ending[0] not in self._slow)
        after_ms, before_ms = ({k: change_ms(v) for k, v in own.items()} for own in (after, before))
        matrix: dict[Movement, dict[Movement, int]] = defaultdict(dict)
        for gap in self._gaps:
            need_ms, row = least_ms(gap), matrix[gap.ending]
            if not gap.direct:
                need_ms = min(need_ms, max(after_ms[gap.ending], before_ms[gap.starting]))
            row[gap.starting] = max(need_ms, gap.kept_ms, row.get(gap.starting, 0))
        return matrix
