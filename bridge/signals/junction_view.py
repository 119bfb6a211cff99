"""What a rule sees in each step of an adapted signal: who has green, and who gains by a stage."""

from collections.abc import Callable, Mapping
from itertools import pairwise

from bridge.sensing.approaches import JunctionDetectors
from bridge.sensing.transponders import Report
from controllers.junctions.approach import Approach, Bus, Button, Junction, Stage
from networks.detectors.junction_zones import ApproachLayout
from networks.signals.phase_limits import Step
from networks.signals.stages import Sequence

_SERVICE = {"G": 2, "g": 1}
_HEADWAY_S = 2.0  # at which a queue leaves
_BUS_M_S = 8.0  # that a bus reaches before the stop line, if it is slower now


def _service(step: Step, lane: ApproachLayout) -> int:
    """2 for each of the lane's links with priority, and 1 for each that yields."""
    return sum(_SERVICE.get(step.lights[link.index], 0) for link in lane.links)


def _main_stages(links: set[int], greens: list[frozenset[int]]) -> set[int]:
    """Those that serve most of a lane's `links`, and those that serve a link which these do not.

    Its detector cannot tell the turns apart, so it calls any other stage only by standing still.
    """
    main: set[int] = set()
    while most := max(len(links & own) for own in greens):
        best = {at for at, own in enumerate(greens) if len(links & own) == most}
        main, links = main | best, links.difference(*(greens[at] for at in best))
    return main


def _longest_red_ms(steps: tuple[Step, ...], link: int) -> int:
    greens = [at for at, step in enumerate(steps * 2) if link in step.greens]
    return max(sum(s.planned_ms for s in (steps * 2)[a + 1 : b]) for a, b in pairwise(greens))


class JunctionViews:
    """Of a `signal` that runs a `sequence`, with `sensors` on its lanes and `buttons` by link.

    `by_place` has a view for each step in a stage.
    """

    def __init__(
        self,
        signal: str,
        sequence: Sequence,
        sensors: JunctionDetectors,
        buttons: Mapping[int, Button],
    ) -> None:
        self._signal, self._sequence, self._buttons = signal, sequence, buttons
        self._lanes, steps, greens = sensors.approaches, sequence.steps, sequence.stage_greens
        self._services = [[_service(step, lane) for lane in sensors.layout] for step in steps]
        self._links = [{link.index for link in lane.links} for lane in sensors.layout]
        self._main = [_main_stages(links, greens) for links in self._links]
        self._calls: list[tuple[int, Callable[[], bool]]] = [
            *((link, _presses(button)) for link, button in buttons.items()),
            *(
                (link.index, _waits(lane))
                for lane, own in zip(self._lanes, sensors.layout, strict=True)
                for link in own.links
                if not (link.lane.motor and link.to_lane.motor)
            ),
        ]
        served = frozenset().union(*(step.greens for step in steps))
        self._planned_red_ms = {k: _longest_red_ms(steps, k) for k, _ in self._calls if k in served}
        self._stage_of = {at: own for own, stage in enumerate(sequence.stages) for at in stage}
        self.by_place = {place: self._view(place) for place in self._stage_of}
        self._dwelling = False

    def _order(self, place: int) -> list[int]:
        """The stages in turn after the one that holds the step at `place`, which comes last."""
        count = len(self._sequence.stages)
        return [(self._stage_of[place] + ahead) % count for ahead in range(1, count + 1)]

    def _better(self, own: list[int], other: list[int]) -> list[Approach]:
        return [lane for lane, a, b in zip(self._lanes, own, other, strict=True) if a > b]

    def _view(self, place: int) -> Junction:
        steps, services = self._sequence.steps, self._services
        step, now = steps[place], services[place]
        onward = [at % len(steps) for at in range(place + 1, place + len(steps))]
        onward = [at for at in onward if steps[at].state != step.state]
        following = next((services[at] for at in onward if steps[at].flexible), None)
        green = self._better(now, following or [min(c) for c in zip(*services, strict=True)])
        gains = (self._better(services[at], now) for at in onward if not steps[at].changing)
        return Junction(
            self._signal,
            green,
            [list(stage) for stage in dict.fromkeys(map(tuple, gains)) if stage],
            step.planned_ms / 1000,
            not step.greens.issuperset(self._planned_red_ms),
            [self._stage(place, other, green) for other in self._order(place)],
        )

    def _stage(self, place: int, other: int, green: list[Approach]) -> Stage:
        """The stage `other` as seen from the step at `place`, whose own end stops `green`."""
        sequence, own, now = self._sequence, self._stage_of[place], self._services[place]
        going, run = sequence.steps[place].greens, sequence.stages[own]
        starting = sequence.stage_greens[other] - going
        services = (self._services[at] for at in sequence.stages[other])
        best = [max(column) for column in zip(*services, strict=True)]
        waiting, turning = [], []
        for row, (lane, links) in enumerate(zip(self._lanes, self._links, strict=True)):
            if best[row] > now[row] or links & starting:
                if own in self._main[row] and links & sequence.stage_greens[own] <= going:
                    turning.append(lane)
                elif other in self._main[row]:
                    waiting.append(lane)
        last = not any(sequence.steps[at].flexible for at in run[run.index(place) + 1 :])
        return Stage(
            waiting,
            turning,
            self._better(now, best) if last and (own, other) in sequence.skips else green,
            [button for link, button in self._buttons.items() if link in starting],
        )

    def update(
        self, place: int, now_ms: int, red_ms: Callable[[int, int], int], reports: list[Report]
    ) -> None:
        """Bring the view at `place` up to `now_ms`, with the transponders' `reports`.

        `red_ms` gives a link's whole time of red, should the step end then.
        """
        view, going = self.by_place[place], self._sequence.steps[place].greens
        if view.unseen_waiting:
            view.overdue = any(
                link not in going and red_ms(link, now_ms) >= planned_ms and waits()
                for link, waits in self._calls
                if (planned_ms := self._planned_red_ms.get(link))
            )
        if reports or self._dwelling or view.buses:
            self._dwelling = any(report.at_stop for report in reports)
            for row, lane in enumerate(self._lanes):
                lane.dwelling = sum(report.at_stop for report in reports if report.row == row)
            greens = [self._sequence.stage_greens[at] for at in self._order(place)]
            view.buses = [
                Bus(
                    self._lanes[report.row],
                    report.passengers,
                    max(report.distance_m / max(report.speed, _BUS_M_S), _HEADWAY_S * report.ahead),
                    report.link in going,
                    frozenset(at for at, links in enumerate(greens) if report.link in links),
                )
                for report in reports
                if not report.at_stop
            ]


def _presses(button: Button) -> Callable[[], bool]:
    return lambda: button.pressed


def _waits(lane: Approach) -> Callable[[], bool]:
    return lambda: lane.blocked
