"""Every signal's programs, and the schedule (WAUT) that switches between them."""

import math
import xml.etree.ElementTree as ET
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from heapq import merge
from itertools import accumulate, count, takewhile
from pathlib import Path

from networks.signals.nema import nema_plan
from networks.signals.plans import NEMA, STATIC, Phase, Plan, make_plan, milliseconds
from networks.sumo_files.sumocfg import Options, file_names, seconds
from sumogate_base.xml_files import xml_elements

OFF = "off"
_PHASED = (STATIC, "actuated", "delay_based")
_CONDITIONS = {"earlyTarget", "finalTarget", "earliestEnd", "latestEnd"}
_LONGEST_MS = 30 * 86_400_000


@dataclass(frozen=True, order=True)
class Switch:
    """A schedule's change to another program."""

    time_ms: int
    program: str
    procedure: str = ""  # GSP, Stretch, or empty for a switch on the spot


@dataclass(frozen=True)
class _Schedule:
    start: str
    switches: tuple[tuple[int, str], ...]
    period_ms: int

    def split(self, begin_ms: int) -> tuple[str, int]:
        """The program at the begin, and the place of the first switch to come, as SUMO finds it."""
        coming = [(time, at) for at, (time, _) in enumerate(self.switches) if time > begin_ms]
        first = min(coming)[1] if coming else len(self.switches)
        return self.switches[first - 1][1] if first else self.start, first

    def after(self, begin_ms: int, procedure: str) -> Iterator[Switch]:
        first = self.split(begin_ms)[1]
        repeats = self.period_ms > 0 and bool(self.switches) and self.switches[-1][0] >= begin_ms
        for turn in count() if repeats else (0,):
            for time, program in self.switches[0 if turn else first :]:
                yield Switch(time + turn * self.period_ms, program, procedure)


@dataclass
class Signal:
    """`plans` holds the programs that have a cycle, and `others` says what each of the rest is."""

    begin_ms: int
    start: str = ""
    plans: dict[str, Plan] = field(default_factory=dict)
    others: dict[str, str] = field(default_factory=dict)
    schedules: list[tuple[_Schedule, str]] = field(default_factory=list)

    def switches(self) -> Iterator[Switch]:
        """Those after the begin, in order. A schedule that repeats gives them without end."""
        return merge(*(plan.after(self.begin_ms, how) for plan, how in self.schedules))

    def programs_used(self, duration_s: float = math.inf) -> list[str]:
        """The programs that run within `duration_s` of the begin, in order."""
        period_ms = max((plan.period_ms for plan, _ in self.schedules), default=0)
        until_ms = self.begin_ms + min(1000 * duration_s, 2 * period_ms or _LONGEST_MS)
        due = takewhile(lambda switch: switch.time_ms < until_ms, self.switches())
        return list(dict.fromkeys([self.start, *(switch.program for switch in due)]))

    def plans_used(self, duration_s: float = math.inf) -> list[Plan]:
        return [self.plans[name] for name in self.programs_used(duration_s) if name in self.plans]


def read_signals(options: Options, folder: Path, begin_s: float) -> dict[str, Signal]:
    """By ID, for a run that begins at `begin_s` with these SUMO `options` on files in `folder`."""
    loaded = ("net-file", "additional-files", "load-state")  # in SUMO's order
    files = [folder / name for option in loaded for name in file_names(options, option)]
    begin_ms = milliseconds(begin_s)
    signals: dict[str, Signal] = defaultdict(lambda: Signal(begin_ms))
    schedules: dict[str, _Schedule] = {}
    for element in (element for path in files for element in xml_elements(path)):
        if element.tag == "tlLogic":
            _add_program(signals[element.get("id", "")], element)
        elif element.tag == "WAUT":
            schedules[element.get("id", "")] = _schedule(element)
        for junction in element.iter("wautJunction"):
            if schedule := schedules.get(junction.get("wautID", "")):
                signal, how = signals[junction.get("junctionID", "")], junction.get("procedure")
                signal.schedules.append((schedule, how if how in ("GSP", "Stretch") else ""))
                signal.start = schedule.split(begin_ms)[0]
    return dict(signals)


def _time_ms(element: ET.Element, key: str) -> int | None:
    try:
        return milliseconds(seconds(element.attrib[key]))
    except (KeyError, ValueError, OverflowError):
        return None


def _schedule(element: ET.Element) -> _Schedule:
    reference, period = (_time_ms(element, key) or 0 for key in ("refTime", "period"))
    times = [(reference + (_time_ms(s, "time") or 0), s) for s in element.iter("wautSwitch")]
    switches = ((time % period if period > 0 else time, s.get("to", "")) for time, s in times)
    return _Schedule(element.get("startProg", ""), tuple(switches), period)


def _add_program(signal: Signal, logic: ET.Element) -> None:
    program, kind = logic.get("programID", "<unknown>"), logic.get("type", STATIC)
    if "phase" in logic.attrib:  # in a saved state
        if logic.get("active", "").lower() in ("1", "true"):
            signal.start = program
        if plan := signal.plans.get(program):
            inside = logic.attrib["phase"] in {str(phase.index) for phase in plan.phases}
            signal.plans[program] = replace(plan, lead_in=not inside)
        return
    if program == OFF or kind == OFF:
        signal.start, signal.others[program] = program, OFF
    elif logic.find("phase") is not None:  # or it only sets parameters of an earlier program
        signal.start = program
        try:
            if kind == NEMA:
                signal.plans[program] = nema_plan(logic)
            elif kind in _PHASED:
                phases = list(map(_phase, logic.iter("phase")))
                offset_ms = _time_ms(logic, "offset") or 0
                plan = make_plan(program, kind, phases, offset_ms)
                conditional = any(_CONDITIONS & phase.attrib.keys() for phase in logic)
                since_ms = 0 if logic.get("offset") == "begin" else signal.begin_ms - offset_ms
                ends = list(accumulate(phase.duration_ms for phase in phases))
                first = bisect_right(ends, since_ms % ends[-1])  # SUMO heeds no `next` for this
                lead_in = all(phase.index != first for phase in plan.phases)
                signal.plans[program] = replace(plan, conditional=conditional, lead_in=lead_in)
            else:
                signal.others[program] = f"of the type {kind}, which cannot be followed"
        except (KeyError, IndexError, ValueError):
            signal.others[program] = "written in a way that sumogate cannot read"


def _phase(element: ET.Element) -> Phase:
    duration_ms = _time_ms(element, "duration")
    if duration_ms is None or duration_ms <= 0:
        raise ValueError("a phase needs a duration")
    limits = _time_ms(element, "minDur"), _time_ms(element, "maxDur")
    jumps = tuple(map(int, element.get("next", "").split()))
    return Phase(duration_ms, element.attrib["state"], *limits, jumps)
