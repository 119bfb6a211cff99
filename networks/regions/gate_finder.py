"""Finding a region's entries, the signal links that can meter each, and their storage."""

import itertools
import math
from collections import Counter, defaultdict, deque
from collections.abc import Container, Mapping
from dataclasses import dataclass, replace

from networks.demand.turn_flows import Turns
from networks.scenario import VEHICLE_SPACING_M, Gate
from networks.signals.plans import TURN_ON_RED, Plan
from networks.signals.schedules import Signal
from networks.sumo_files.road_network import Link, Network

UPSTREAM_M = 300.0  # from further away, too much other traffic joins
INSIDE_M = 200.0  # about a block, which the region gives up
STORAGE_M = 600.0  # longer queues make drivers detour
SHORT_M = 20.0  # a queue runs across whatever lies this near the stop line
MIN_GREEN_S = 5.0  # for each green of a cycle
PROGRAM_FAULTS = ("its signal", "its stage")  # how a reason starts that lies in a signal's program
_MIN_ENTERING = 0.5  # of the traffic that an upstream signal would hold
_MAX_MIXING = 0.2  # of the traffic before a signal inside, from the region itself
_Metered = dict[str, dict[Link, float]]  # by approach: its links, each with its delay


@dataclass(frozen=True)
class Ungated:
    source: str
    target: str
    reason: str
    inflow_share: float


@dataclass(frozen=True)
class Perimeter:
    region: set[str]
    gates: list[Gate]
    ungated: list[Ungated]


def find_gates(
    network: Network, signals: dict[str, Signal], region: set[str], turns: Turns
) -> Perimeter:
    """The perimeter of a `region` that has no neighbour."""
    return find_perimeters(network, signals, {"": region}, turns)[""]


def find_perimeters(
    network: Network, signals: dict[str, Signal], regions: Mapping[str, set[str]], turns: Turns
) -> dict[str, Perimeter]:
    """The gates into each region, from outside and from its neighbours.

    A gate's storage lies wholly outside all regions, or wholly in one neighbour. An approach that
    leads into two regions is the gate of the one that takes more of its traffic.

    Args:
        network: The roads.
        signals: Their signals, by ID.
        regions: The edges of each, by its name. They must not overlap.
        turns: The demand's vehicles, by pair of edges.
    """
    homes = {edge: name for name, edges in regions.items() for edge in edges}
    # All regions together go first, so the way in from outside does not depend on their borders.
    for _, edge in _Finder(network, signals, set(homes), turns, homes).give_up_approaches():
        del homes[edge]
    own = {name: edges & homes.keys() for name, edges in regions.items()}
    finders = {name: _Finder(network, signals, own[name], turns, homes) for name in regions}
    for finder in finders.values() if len(regions) > 1 else ():
        for source, edge in finder.give_up_approaches(homes):
            homes[edge] = homes[source]
            own[homes[source]].add(edge)
    inflow = max(1, sum(turns[entry] for f in finders.values() for entry in f.entries()))
    metered, ungated = {}, {}
    for name, finder in finders.items():
        metered[name], ungated[name] = finder.metered(inflow)
    taken = {approach for approaches in metered.values() for approach in approaches}
    for approach in sorted(taken):
        ways = {n: {k.target for k in m[approach]} for n, m in metered.items() if approach in m}
        first, *others = sorted(ways, key=lambda n: -sum(turns[approach, to] for to in ways[n]))
        for name in others:
            del metered[name][approach]
            reason = f"its approach is a gate into {first}"
            ungated[name] += [
                Ungated(approach, to, reason, turns[approach, to] / inflow)
                for to in sorted(ways[name])
            ]
    perimeters: dict[str, Perimeter] = {}
    used, count = set[tuple[str, int]](), itertools.count(1)
    for name, finder in finders.items():
        gates = [
            replace(gate, id=str(next(count)), into=name if len(regions) > 1 else None)
            for gate in finder.gates(metered[name], taken, used)
        ]
        by_share = sorted(ungated[name], key=lambda entry: -entry.inflow_share)
        perimeters[name] = Perimeter(own[name], gates, by_share)
    return perimeters


class _Finder:
    """Of one `region`. `homes` names the region of every edge that has one."""

    def __init__(
        self,
        network: Network,
        signals: dict[str, Signal],
        region: set[str],
        turns: Turns,
        homes: dict[str, str],
    ) -> None:
        self.network, self.signals, self.region, self.turns = network, signals, region, turns
        self.homes = homes
        self.leaving: Counter[str] = Counter()
        for (source, _), count in turns.items():
            self.leaving[source] += count

    def give_up_approaches(self, sources: Container[str] | None = None) -> list[tuple[str, str]]:
        """Take the edges before a signal just inside out of the region, as (entry's road, edge).

        With `sources`, only the entries from those roads count.
        """
        given_up = []
        for (source, target), links in self.entries().items():
            counts = sources is None or source in sources
            if counts and not any(link.signal for link in links) and target in self.region:
                chain = self.approach_inside(target)
                self.region -= set(chain)
                given_up += [(source, edge) for edge in chain]
        return given_up

    def metered(self, inflow: int) -> tuple[_Metered, list[Ungated]]:
        """The links that can meter the entries, and the rest with their shares of the `inflow`."""
        metered: _Metered = defaultdict(dict)
        ungated = []
        for (source, target), links in self.entries().items():
            found = {link: 0.0 for link in links if not self.objection(link)}
            missed, reason = 0.0, ""
            if not found:
                missed, reason = self.turns[source, target], self.objection(links[0])
            if not found and not links[0].signal and any(link.lane.cars for link in links):
                found, caught = self.upstream(source, target)
                missed = max(0.0, missed - caught)
                reason = "other traffic joins after the gate's signal" if found else reason
            for link, delay_s in found.items():
                metered[link.source][link] = delay_s
            if not found or missed > 0.05 * self.turns[source, target]:
                ungated.append(Ungated(source, target, reason, missed / inflow))
        return metered, ungated

    def same_home(self, edge: str, other: str) -> bool:
        return self.homes.get(edge) == self.homes.get(other)

    def entries(self) -> dict[tuple[str, str], list[Link]]:
        grouped = defaultdict(list)
        for link in self.network.links:
            if link.target in self.region and link.source not in self.region:
                grouped[link.source, link.target].append(link)
        return dict(sorted(grouped.items()))

    def objection(self, link: Link) -> str:
        """Why this link cannot be metered; empty if it can."""
        if not link.lane.cars:
            return "closed to cars, and buses are not held"
        if link.signal is None:
            return (
                f"no signal that holds mainly this traffic at the boundary, {UPSTREAM_M:g} m "
                f"upstream or {INSIDE_M:g} m inside"
            )
        if self.plan_for(link.signal, link.index) is None:
            return self.program_objection(link.signal, link.index)
        sharing = (k for k in self.network.links_of_signal[link.signal] if k.index == link.index)
        if any(other.source in self.region for other in sharing):
            return "its light also holds traffic that is in the region"
        return ""

    def plans(self, name: str | None) -> list[Plan]:
        signal = self.signals.get(name or "")
        return signal.plans_used() if signal else []

    def plan_for(self, signal: str, link: int) -> Plan | None:
        """The first plan to run under which the link has green to give up."""
        for plan in self.plans(signal):
            greens_ms = [window.length_ms for window in plan.windows(link)]
            if plan.can_meter([link]) and max(greens_ms) > 1000 * MIN_GREEN_S:
                return plan
        return None

    def program_objection(self, name: str, link: int) -> str:
        plans, signal = self.plans(name), self.signals.get(name)
        if not plans:
            what = signal.others.get(signal.start) if signal else None
            return f"its signal's program is {what or 'that of a railway or level crossing'}"
        if any(plan.endless(link) for plan in plans):
            return "its stage has no maxDur, so a held queue would keep it green for ever"
        if any(p.state[link : link + 1] == TURN_ON_RED for plan in plans for p in plan.phases):
            return "it turns on red, and has no green to meter"
        return f"its signal never gives it more than {MIN_GREEN_S:g} s of green"

    def feeders(self, edge: str) -> list[Link]:
        return [link for link in self.network.links_into[edge] if not link.u_turn]

    def weight(self, link: Link) -> tuple[int, int, str]:
        """Orders links by use, and else by the width of the road that they come from."""
        return (
            self.turns[link.source, link.target],
            len(self.network.edges[link.source].lanes),
            link.source,
        )

    def approach_inside(self, edge: str) -> list[str]:
        """The edges from an entry to a signal just inside. They become that gate's storage."""
        chain: list[str] = []
        length = 0.0
        while edge in self.region and edge not in chain:
            arriving = {link.source: self.turns[link.source, edge] for link in self.feeders(edge)}
            mixing = sum(
                n for source, n in arriving.items() if source in self.region and source not in chain
            )
            length += self.network.edges[edge].length
            onward = [
                k
                for k in self.network.links_out_of[edge]
                if not k.u_turn and k.target in self.region
            ]
            inner_feed = any(source in self.region and source not in chain for source in arriving)
            unknown = inner_feed and not sum(arriving.values())
            if (
                length > INSIDE_M
                or not onward
                or unknown
                or mixing > _MAX_MIXING * sum(arriving.values())
            ):
                break
            chain.append(edge)
            if any(self.plans(link.signal) for link in onward):
                return chain
            edge = max(onward, key=self.weight).target
        return []

    def share_turning(self, source: str, target: str) -> float:
        if self.leaving[source]:
            return self.turns[source, target] / self.leaving[source]
        ways = {link.target for link in self.network.links_out_of[source] if not link.u_turn}
        return 1 / max(1, len(ways))

    def upstream(self, source: str, target: str) -> tuple[dict[Link, float], float]:
        """The nearest signal links that feed an entry, with delays, and the vehicles caught."""
        found: dict[Link, float] = {}
        caught: dict[tuple[str, str], float] = {}
        queue, seen = deque([(source, self.share_turning(source, target), 0.0, 0.0)]), {source}
        while queue:
            name, entering, metres, delay_s = queue.popleft()
            edge = self.network.edges[name]
            metres, delay_s = metres + edge.length, delay_s + edge.free_time_s
            if metres > UPSTREAM_M or entering < _MIN_ENTERING:
                continue
            for link in self.feeders(name):
                if not self.same_home(link.source, source):
                    continue
                if link.signal and not self.objection(link):
                    found[link] = delay_s
                    caught[link.source, name] = entering * self.turns[link.source, name]
                elif not link.signal and link.source not in seen:
                    seen.add(link.source)
                    share = entering * self.share_turning(link.source, name)
                    queue.append((link.source, share, metres, delay_s))
        return found, sum(caught.values())

    def storage(self, approach: str, taken: set[str]) -> list[str]:
        """Back along the main road, to the next signal."""
        chain, length = [approach], self.network.edges[approach].length
        while length < STORAGE_M:
            feeders = [
                k
                for k in self.feeders(chain[-1])
                if k.source not in taken and self.same_home(k.source, approach) and k.lane.cars
            ]
            main = max(feeders, key=self.weight, default=None)
            if main is None or (main.signal and length >= SHORT_M):
                break
            chain.append(main.source)
            taken.add(main.source)
            length += self.network.edges[main.source].length
        return chain

    def gates(self, metered: _Metered, taken: set[str], used: set[tuple[str, int]]) -> list[Gate]:
        """Clockwise. It adds to the edges that gates have `taken`, and the lights `used`."""
        edges = self.network.edges
        centre = [
            sum(edges[e].shape[0][axis] for e in sorted(self.region)) / max(1, len(self.region))
            for axis in (0, 1)
        ]

        def bearing(approach: str) -> float:
            x, y = edges[approach].shape[-1]
            return math.atan2(x - centre[0], y - centre[1]) % math.tau

        gates: list[Gate] = []
        for approach in sorted(metered, key=bearing):
            signal = str(next(iter(metered[approach])).signal)
            # One light can serve two approaches; the first gate then meters both.
            links = sorted({k.index for k in metered[approach] if (signal, k.index) not in used})
            if not links:
                continue
            used |= {(signal, index) for index in links}
            plan = next((p for p in self.plans(signal) if p.can_meter(links)), None)
            if plan is None:  # each link has a plan of its own, and none has them all
                links = links[:1]
                plan = next(p for p in self.plans(signal) if p.can_meter(links))
            chain = self.storage(approach, taken)
            greens_s = [window.length_ms / 1000 for window in plan.windows(plan.lead(links))]
            metres = sum(lane.length for edge in chain for lane in edges[edge].car_lanes)
            gates.append(
                Gate(
                    id=str(len(gates) + 1),
                    signal=signal,
                    links=tuple(links),
                    edges=tuple(chain),
                    storage_veh=max(1.0, round(metres / VEHICLE_SPACING_M, 1)),
                    min_green_s=max(
                        1.0, round(sum(min(green, MIN_GREEN_S) for green in greens_s), 3)
                    ),
                    max_green_s=plan.lead_green_s(links),
                    delay_s=round(min(metered[approach].values()), 1),
                )
            )
        return gates
