"""What a signal may show, like the card in a real conflict monitor.

It is read from the user's own `tlLogic` elements, and by none of the code that drives signals.
"""

import heapq
import math
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from pathlib import Path

from bridge.monitor.clearances import Node, clearances_s
from networks.scenario import Gate
from networks.sumo_files.sumocfg import seconds
from sumogate_base.xml_files import xml_elements

_STARVED_CYCLES = 1.5  # of the longest that the program can run
_LONGEST_PHASE_S = 600.0  # stands in for a maxDur that is missing
_SLACK_S = 2.0  # for switches that fall between steps
_INACTIVE_S = 180.0  # for which SUMO lets a program that chooses its next stage pass one over


@dataclass(frozen=True)
class Leeway:
    """What the user allows a junction controller, where the program states nothing."""

    min_stage_s: float
    max_wait_s: float
    skips: bool = False  # it may pass over stages
    crossings: frozenset[int] = frozenset()  # links for pedestrians
    reserved: frozenset[int] = frozenset()  # and for cycles or trams alone


def _rigid(state: str, time_s: float, onward: tuple[int, ...]) -> Node:
    return Node(state, time_s, time_s, time_s, time_s, onward)


def _time(phase: ET.Element, key: str, otherwise: float) -> float:
    return seconds(phase.attrib[key]) if key in phase.attrib else otherwise


class Card:
    """Two links are foes if none of the signal's programs shows them green together."""

    def __init__(
        self,
        logics: list[ET.Element],
        gates: list[Gate],
        used: list[str],
        leeway: Leeway | None,
        step_s: float,
    ) -> None:
        self._step_s = step_s
        self._leeway, self._stage_s = leeway, leeway.min_stage_s if leeway else math.inf
        running = (logic for logic in logics if logic.get("programID", "<unknown>") in used)
        states = [phase.get("state", "") for logic in running for phase in logic.iter("phase")]
        self._stop_and_go = {
            link
            for link, lights in enumerate(map(set, zip(*states, strict=False)))
            if "s" in lights and len(lights) > 1 and not lights & set("GgOo")
        }
        self.programs = {logic.get("programID", "<unknown>") for logic in logics} | {"off"}
        self.start = used[0]  # the program that runs first
        self.skips = any(
            logic.get("type", "static") != "static" and logic.get("programID") in used
            for logic in logics
        )
        self._nodes: list[Node] = []
        self._patience_s = self._planned_cycle_s = 0.0
        self._together: set[str] = set()
        self._by_program: dict[str, list[Node]] = {}
        greens_a_cycle = dict.fromkeys((gate.id for gate in gates), 1)
        for logic in logics:
            first = len(self._nodes)
            (self._add_rings if logic.get("type") == "NEMA" else self._add_phases)(logic)
            if logic.get("programID", "<unknown>") not in used:
                del self._nodes[first:]  # a program that never runs excuses no short time
                continue
            own = self._nodes[first:]
            self._planned_cycle_s = sum(
                max(_time(phase, key, 0.0) for key in ("duration", "minDur"))
                for phase in logic.iter("phase")
            )
            if any(len(node.onward) > 1 for node in own) and logic.get("type") == "actuated":
                stated = (p for p in logic.iter("param") if p.get("key") == "inactive-threshold")
                patience_s = next((seconds(p.attrib["value"]) for p in stated), _INACTIVE_S)
                self._patience_s = max(self._patience_s, patience_s)
            self._by_program.setdefault(logic.get("programID", "<unknown>"), own)
            for gate, link in [(own, k) for own in gates for k in own.links]:
                onsets = {
                    at
                    for node in own
                    for at in node.onward
                    if _green(self._nodes[at], link) and not _green(node, link)
                }
                greens_a_cycle[gate.id] = max(greens_a_cycle[gate.id], len(onsets))
        self.skips &= leeway is None
        self._gate_minimum_s = {
            link: gate.min_green_s / greens_a_cycle[gate.id]
            for gate in gates
            for link in gate.links
        }
        crossings = leeway.crossings if leeway else frozenset()
        slow = crossings | leeway.reserved if leeway else crossings
        skips = bool(leeway and leeway.skips)
        # An adapted signal runs one program, and another in the file says nothing of its changes.
        shown = {node.state for node in self._nodes} if leeway else self._together
        needs = clearances_s(self._nodes, shown, skips, slow, crossings)
        # A gate's mask alone changes no priority, and the program's own changes are the user's.
        self.clearances_s = {
            starting: {k: s for k, s in row.items() if s and (leeway or not k[1])}
            for starting, row in needs.items()
            if leeway or not starting[1]
        }
        cached = "lights permits knows min_green_s min_amber_s min_red_amber_s longest_wait_s"
        for name in cached.split():
            setattr(self, name, cache(getattr(self, name)))

    def lights(self, state: str) -> str:
        """A `state` as it is judged. At an adapted signal, whatever serves a link is a green."""
        if not self._leeway:
            return state
        state = state.replace("O", "G").replace("o", "g")
        return "".join(
            "g" if c == "s" and k in self._stop_and_go else c for k, c in enumerate(state)
        )

    def _add_phases(self, logic: ET.Element) -> None:
        first, phases = len(self._nodes), logic.findall("phase")
        fixed = logic.get("type", "static") == "static"
        states = [self.lights(phase.get("state", "")) for phase in phases]
        for at, phase in enumerate(phases):
            least_s = most_s = _time(phase, "duration", 0.0)
            if not fixed:
                unstated_s = _LONGEST_PHASE_S if "minDur" in phase.attrib else most_s
                most_s = min(_LONGEST_PHASE_S, max(most_s, _time(phase, "maxDur", unstated_s)))
                least_s = max(0.0, min(least_s, _time(phase, "minDur", least_s)))
                if not self._leeway:  # SUMO cuts each actuated phase to whole steps
                    least_s = self._step_s * math.floor(least_s / self._step_s + 1e-6)
            own_s = least_s
            stated_s = min(own_s, _time(phase, "minDur", own_s)) if self._leeway else own_s
            if self._leeway:
                least_s = self._adapted_least_s(phases, states, at, fixed, self._leeway)
                if {"minDur", "maxDur"} & phase.attrib.keys():
                    self._stage_s = min(self._stage_s, least_s)
            jumps = [int(j) for j in phase.get("next", "").split() if 0 <= int(j) < len(phases)]
            onward = tuple(first + jump for jump in jumps or [(at + 1) % len(phases)])
            self._nodes.append(Node(states[at], least_s, own_s, stated_s, most_s, onward))
        own = range(first, len(self._nodes))
        if self._leeway:  # it takes over within the cycle, and never shows the other phases
            cycle = {at for at in self._reach(first) if at in self._reach(at)}
            for at in set(own) - cycle:
                self._nodes[at] = _rigid("", 0.0, ())
        self._together |= {self._nodes[at].state for at in own}

    def _reach(self, start: int) -> list[int]:
        """The phases that may come at some time after one."""
        reached = list(dict.fromkeys(self._nodes[start].onward))
        for at in reached:
            reached += [k for k in dict.fromkeys(self._nodes[at].onward) if k not in reached]
        return reached

    def _adapted_least_s(
        self, phases: list[ET.Element], states: list[str], at: int, fixed: bool, leeway: Leeway
    ) -> float:
        """Amber, clearance and pedestrians keep their time. A stage may go down to its minimum."""
        state, duration_s = states[at], _time(phases[at], "duration", 0.0)
        walking = any(state[link : link + 1] in ("G", "g") for link in leeway.crossings)
        if set(state) & set("yYu") or not set(state) & set("Gg"):
            return duration_s
        if walking and (fixed or "minDur" not in phases[at].attrib):
            return min(duration_s, _time(phases[at], "maxDur", duration_s))
        if "minDur" in phases[at].attrib:
            return min(duration_s, _time(phases[at], "minDur", 0.0))
        earlier = next((s for s in reversed(states[at:] + states[:at]) if s != state), state)
        pairs = zip(earlier, state, strict=False)
        if not any(now != then and now in "Gg" and then != "G" for then, now in pairs):
            return min(duration_s, _time(phases[at], "maxDur", duration_s))  # nothing starts in it
        return min(duration_s, leeway.min_stage_s, _time(phases[at], "maxDur", duration_s))

    def _add_rings(self, logic: ET.Element) -> None:
        """Any phase may follow any other, after its amber and red. A ring shows one at a time."""
        first, phases = len(self._nodes), logic.findall("phase")
        for at, phase in enumerate(phases):
            state, here = phase.get("state", ""), first + 3 * at
            amber_s, red_s = _time(phase, "yellow", 0.0), _time(phase, "red", 0.0)
            least_s, most_s = (
                _time(phase, key, _time(phase, "duration", 0)) for key in ("minDur", "maxDur")
            )
            amber, stages = state.replace("G", "y").replace("g", "y"), range(len(phases))
            self._nodes += [
                Node(state, least_s, least_s, least_s, most_s, (here + 1,)),
                _rigid(amber, amber_s, (here + 2,)),
                _rigid("r" * len(state), red_s, tuple(first + 3 * k for k in stages)),
            ]
        values = defaultdict(str, {p.get("key"): p.get("value", "") for p in logic.iter("param")})
        states = {phase.get("name", "").strip(): phase.get("state", "") for phase in phases}
        ends = ",".join(values[k] for k in ("barrierPhases", "barrier2Phases", "coordinatePhases"))
        placed = []
        for ring in (values[key].replace(" ", "").split(",") for key in ("ring1", "ring2")):
            crossed = [name in ends.replace(" ", "").split(",") for name in ring]
            placed.append([(sum(crossed[:at]) % 2, n) for at, n in enumerate(ring) if n in states])
        self._together |= set(states.values()) | {
            "".join(map(_stronger, states[a], states[b]))
            for (side, a), (other, b) in product(*placed)
            if side == other
        }

    def knows(self, state: str) -> bool:
        """Whether one state of the programs has all these greens."""
        return any(
            all(_within(light, other) for light, other in zip(state, own, strict=False))
            for own in self._together
        )

    def permits(self, a: int, light_a: str, b: int, light_b: str) -> bool:
        """Whether links `a` and `b` may show these greens together."""
        return any(
            _within(light_a, own[a : a + 1]) and _within(light_b, own[b : b + 1])
            for own in self._together
        )

    def _shortest_s(self, starts: Iterable[int], over: Callable[[Node], bool]) -> float:
        """The least time from the start of one of some phases to that of one that is `over`."""
        heap, seen = [(0.0, at) for at in sorted(set(starts))], set()
        while heap:
            time_s, at = heapq.heappop(heap)
            if over(self._nodes[at]):
                return time_s
            if at not in seen:
                seen.add(at)
                for onward in self._nodes[at].onward:
                    heapq.heappush(heap, (time_s + self._nodes[at].least_s, onward))
        return math.inf

    def _changes(self, link: int, to_green: bool) -> list[int]:
        return [
            at
            for node in self._nodes
            for at in node.onward
            if _green(node, link) != _green(self._nodes[at], link) == to_green
        ]

    def min_green_s(self, link: int) -> float:
        own_s = self._shortest_s(self._changes(link, True), lambda node: not _green(node, link))
        least_s = min(own_s, self._gate_minimum_s.get(link, math.inf))
        if self._leeway and self._leeway.skips and link not in self._leeway.crossings:
            least_s = min(least_s, self._stage_s)  # its green may have spanned several stages
        return least_s if least_s < math.inf else 0.0

    def min_amber_s(self, link: int) -> float:
        """Before a red. A link that its programs never stop is owed the usual three seconds."""
        ends = self._changes(link, False)
        least_s = self._shortest_s(ends, lambda node: node.state[link : link + 1] not in "yY")
        return least_s if least_s < math.inf else 3.0

    def min_red_amber_s(self, link: int) -> float:
        """Before a green of an adapted signal, if its program shows one before each."""
        nodes, starts = self._nodes, []
        for node in nodes:
            for at in node.onward:
                pair = node.state[link : link + 1] + nodes[at].state[link : link + 1]
                starts += [at] * (pair[:1] not in "Ggu" and pair[1:] in "Ggu")
        least_s = self._shortest_s(starts, lambda node: _green(node, link))
        return least_s if self._leeway and least_s < math.inf else 0.0

    def gated(self, link: int) -> bool:
        return link in self._gate_minimum_s

    def longest_wait_s(self, link: int, program: str) -> float:
        """For a green of `link` while `program` runs; infinite if that gives it none."""
        nodes = self._by_program.get(program, [])
        served = any(_green(node, link) for node in nodes)
        if self._leeway and served:
            # A round through every branch passes the phases before the fork once for each.
            planned_s = self._planned_cycle_s * max(len(node.onward) for node in nodes)
            # A gate in debt sits out one such wait, and then waits for its stage.
            waits = 1 + self.gated(link)
            return waits * max(self._leeway.max_wait_s, planned_s) + _SLACK_S
        cycle_s = sum(node.most_s for node in nodes)
        return self._patience_s + _STARVED_CYCLES * cycle_s if served else math.inf


def _stronger(light: str, other: str) -> str:
    return light if light == "G" or other not in "Gg" else other


def _green(node: Node, link: int) -> bool:
    return node.state[link : link + 1] in ("G", "g")


def _within(light: str, own: str) -> bool:
    """A green that yields may stand in for one with priority, and not the other way round."""
    return own == "G" or light not in "Gg" or light == own


def read_cards(
    files: Iterable[Path],
    signals: Mapping[str, list[str]],
    gates: Sequence[Gate],
    adapted: Mapping[str, Leeway],
    step_s: float,
) -> dict[str, Card]:
    """The cards of `signals` (ID: programs that run), from the network and additional `files`.

    The links of `gates` may be cut to their gate's minimum green, and the stages of `adapted`
    signals to theirs. `step_s` is the simulation's step.
    """
    logics: dict[str, list[ET.Element]] = {name: [] for name in signals}
    for element in (element for path in files for element in xml_elements(path)):
        if element.tag == "tlLogic" and element.get("id") in logics:
            logics[element.attrib["id"]].append(element)
    return {
        name: Card(
            own, [g for g in gates if g.signal == name], signals[name], adapted.get(name), step_s
        )
        for name, own in logics.items()
    }
