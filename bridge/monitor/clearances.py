"""The clearances that the monitor asks for, from a search over every way through a program.

A movement is a link with green, or with priority, and its foes are those that no phase shows with
it. A foe may start no sooner than on the program's quickest way there, with three exceptions:

- Where stages may be skipped, a foe that comes only after another green has come and gone needs
  the time of a change alone: that from this movement to its first foe, or that to the foe from its
  last, whichever is longer.
- A foe that comes before any other green has come and gone waits for the time that the program
  itself takes, with its stages at their minDur, up to 15 s.
- Pedestrians, cycles and trams get the time that the program itself takes, and not that of
  shortened stages: all of it up to their first foe with priority, and up to 30 s for any other. A
  cycle lane or track that ends with the cars needs no more than they do once another green has come
  and gone.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass
from functools import lru_cache
from itertools import count

Movement = tuple[int, bool]  # a link, and whether with priority
_MOTOR_S, _SLOW_S = 15.0, 30.0


@dataclass(frozen=True)
class Node:
    """A phase: its lights, its times, and the phases that may follow."""

    state: str
    least_s: float  # under whatever runs the signal
    own_s: float  # the least under the program itself
    stated_s: float  # or its minDur, if that is less
    most_s: float
    onward: tuple[int, ...]


@lru_cache(4096)
def going(state: str) -> frozenset[Movement]:
    """The movements that a `state` lets go."""
    lights = list(enumerate(state))
    return frozenset(
        [(link, False) for link, light in lights if light in "Gg"]
        + [(link, True) for link, light in lights if light == "G"]
    )


def _arrivals(
    nodes: Sequence[Node], ending: Movement, edge: tuple[int, int], seconds: Callable[[Node], float]
) -> dict[Movement, tuple[float, bool]]:
    """From the end of a movement at an `edge` between two phases: when each other can first go,
    and whether no green has come and gone by then."""
    found: dict[Movement, tuple[float, bool]] = {}
    turn, seen = count(1), set()
    heap = [(0.0, 0, *edge, frozenset[Movement](), True)]
    while heap:
        time_s, _, last, at, came, direct = heapq.heappop(heap)
        now = going(nodes[at].state)
        direct &= came <= now
        came = (came | (now - going(nodes[last].state))) if direct else frozenset()
        if ending not in now and (at, came, direct) not in seen:
            seen.add((at, came, direct))
            found = dict.fromkeys(now, (time_s, direct)) | found
            for onward in nodes[at].onward:
                later_s = time_s + seconds(nodes[at])
                heapq.heappush(heap, (later_s, next(turn), at, onward, came, direct))
    return found


def clearances_s(
    nodes: Sequence[Node], states: Set[str], skips: bool, slow: Set[int], crossings: Set[int]
) -> dict[Movement, dict[Movement, float]]:
    """By the movement that starts, and then by each foe that has ended.

    `nodes` are the phases that run, and `states` all that the signal's programs may show. `skips`
    says whether stages may be skipped. The `slow` links include the `crossings`.
    """
    friends: dict[Movement, set[Movement]] = defaultdict(set)
    for state in states:
        for movement in going(state):
            friends[movement] |= going(state)
    ways = []  # the two movements, the least time, whether it is direct, and the own time it keeps
    for last, node in enumerate(nodes):
        for at in node.onward:
            ended = going(node.state) - going(nodes[at].state)
            for ending in sorted(ended):
                least = _arrivals(nodes, ending, (last, at), lambda node: node.least_s)
                foes = sorted(least.keys() - friends[ending])
                if ending[0] not in slow:
                    own = _arrivals(nodes, ending, (last, at), lambda node: node.stated_s)
                    kept = {foe: min(own[foe][0], _MOTOR_S * own[foe][1]) for foe in foes}
                else:
                    kept = {}
                    own = _arrivals(nodes, ending, (last, at), lambda node: node.own_s)
                    alone = ending[0] in crossings or all(link in slow for link, _ in ended)
                    first_s = min((own[foe][0] for foe in foes if foe[1]), default=0.0)
                    for foe in foes:
                        apart = alone or least[foe][1]
                        kept[foe] = min(own[foe][0], max(first_s, _SLOW_S * apart))
                ways += [(ending, foe, *least[foe], kept[foe]) for foe in foes]
    after: dict[Movement, float] = {}
    before: dict[Movement, float] = {}
    for ending, foe, time_s, direct, _ in ways:
        after[ending] = min(time_s, after.get(ending, math.inf))
        if direct and ending[0] not in slow:
            before[foe] = min(time_s, before.get(foe, math.inf))
    needs: dict[Movement, dict[Movement, float]] = defaultdict(dict)
    for ending, foe, time_s, direct, kept_s in ways:
        if skips and not direct:
            time_s = min(time_s, max(after[ending], before.get(foe, 0.0)))
        needs[foe][ending] = min(max(time_s, kept_s), needs[foe].get(ending, math.inf))
    return needs
