"""Changes between stages that do not follow each other, built as a real controller builds them.

Each link that ends gets its own amber, and each that starts its own red-amber. The change lasts
until every conflicting pair has its intergreen. None is built that would cut a green short.
"""

from collections.abc import Sequence, Set
from dataclasses import dataclass
from itertools import pairwise, takewhile

from networks.signals.intergreens import Intergreens
from networks.signals.phase_limits import Movement, Step
from networks.signals.plans import AMBER, RED_AMBER, TURN_ON_RED

Stage = tuple[int, ...]  # the places of its steps in the round


@dataclass(frozen=True)
class Skip:
    steps: tuple[Step, ...]
    target: int  # the place of the step that follows them
    after_ms: tuple[tuple[Movement, int], ...]  # it may begin this long after each has ended

    @property
    def length_ms(self) -> int:
        return sum(step.min_ms for step in self.steps)


def onsets_ms(steps: Sequence[Step], place: int) -> dict[Movement, int]:
    """The least time from the start of the step at `place` of a round of `steps` to each green."""
    onsets: dict[Movement, int] = {}
    time_ms = 0
    for step in (*steps[place:], *steps[:place]):
        onsets = dict.fromkeys(step.movements, time_ms) | onsets
        time_ms += step.min_ms
    return onsets


class SkipBuilder:
    """For the round that has these `intergreens`.

    No green is made shorter than `min_green_ms`, and that of `crossings` is always shown whole.
    """

    def __init__(self, intergreens: Intergreens, crossings: Set[int], min_green_ms: int) -> None:
        self._steps, self._together = intergreens.steps, intergreens.together
        self._matrix, self._crossings = intergreens.matrix(), crossings
        self._min_green_ms, self._links = min_green_ms, range(len(self._steps[0].lights))
        self._amber_ms = [self._longest_ms(link, AMBER) for link in self._links]
        self._red_amber_ms = [self._longest_ms(link, RED_AMBER) for link in self._links]

    def _longest_ms(self, link: int, lights: str) -> int:
        longest = run = 0
        for step in self._steps * 2:
            run = run + step.min_ms if step.lights[link] in lights else 0
            longest = max(longest, run)
        return longest if any(link in step.greens for step in self._steps) else 0

    def build(self, source: Stage, target: Stage) -> Skip | None:
        """From the end of `source` to the start of `target`, if that is safe and saves time."""
        steps, count = self._steps, len(self._steps)
        old, new = steps[source[-1]], steps[target[0]]
        broken = self._interrupted(old, new)
        kept = (old.greens & new.greens) - broken
        ending, starting = old.greens - kept, new.greens - kept
        walked = kept & self._crossings
        whole = all(self._whole(k, source[::-1], source[-1] + 1) for k in ending | walked) and all(
            self._whole(k, target, target[0] - 1) for k in starting | walked
        )
        if not whole or old.lights == new.lights:
            return None
        onsets = onsets_ms(steps, target[0])
        needs = {
            movement: max(ms - onsets[foe] for foe, ms in row.items())
            for movement, row in self._matrix.items()
        }
        going = old.movements
        stopped = going - new.movements
        turn_stops = any(
            a == TURN_ON_RED and b == "r" for a, b in zip(old.lights, new.lights, strict=True)
        )
        length_ms = max(
            max(self._amber_ms) * turn_stops,
            *(needs.get(movement, 0) for movement in stopped),
            *(
                self._amber_ms[k] * (k in ending) + self._red_amber_ms[k] * (k in starting)
                for k in self._links
            ),
        )
        between = range(source[-1] + 1, source[-1] + (target[0] - source[-1]) % count)
        if length_ms >= sum(steps[at % count].min_ms for at in between):
            return None
        after = ((m, ms - length_ms) for m, ms in needs.items() if m not in going)
        return Skip(
            self._change(old, new, kept, length_ms),
            target[0],
            tuple(sorted((movement, ms) for movement, ms in after if ms > 0)),
        )

    def _interrupted(self, old: Step, new: Step) -> set[int]:
        """Links with green in both that get their amber all the same.

        One loses its priority. Or a turn that yields to it ends, whose drivers would take its
        traffic to be stopping too: the yellow trap.
        """
        yielding = [k for k in old.greens - new.greens if old.lights[k] == "g"]

        def traps(turn: int, link: int) -> bool:
            usual = any(
                turn in a.greens - b.greens and link in a.greens & b.greens
                for a, b in pairwise((*self._steps, self._steps[0]))
            )
            return not usual and (link, True) not in self._together.get((turn, True), ())

        return {
            link
            for link in old.greens & new.greens
            if self._amber_ms[link] and old.lights[link] == "G"
            if new.lights[link] == "g" or any(traps(turn, link) for turn in yielding)
        }

    def _whole(self, link: int, inward: Stage, outside: int) -> bool:
        """Whether a link's green may be cut between the step `outside` a stage and its own."""
        if link not in self._steps[outside % len(self._steps)].greens:
            return True  # the program cuts it there too
        green = takewhile(lambda step: link in step.greens, (self._steps[at] for at in inward))
        return link not in self._crossings and sum(s.min_ms for s in green) >= self._min_green_ms

    def _change(self, old: Step, new: Step, kept: Set[int], length_ms: int) -> tuple[Step, ...]:
        def light(link: int, time_ms: int, was: str, will_be: str) -> str:
            if link in kept:
                return will_be if new.lights[link] == "g" else was
            if link in old.greens and time_ms < self._amber_ms[link]:
                return "y"
            if link in new.greens and time_ms >= length_ms - self._red_amber_ms[link]:
                return RED_AMBER
            return was if was == will_be == TURN_ON_RED and link not in old.greens else "r"

        marks = {0, length_ms, *self._amber_ms, *(length_ms - ms for ms in self._red_amber_ms)}
        steps = []
        for start, end in pairwise(sorted(ms for ms in marks if 0 <= ms <= length_ms)):
            state, lights = (
                "".join(light(k, start, a[k], b[k]) for k in self._links)
                for a, b in ((old.state, new.state), (old.lights, new.lights))
            )
            steps.append(Step(state, lights, end - start, end - start, end - start))
        return tuple(steps)
