"""Signal programs for the town's A0, drawn by Hypothesis."""

import os
from dataclasses import dataclass
from itertools import groupby

from hypothesis import strategies as st
from towns import EW, NS, RED, amber, program

STAGES = ([NS, EW], [NS, "rrrGGGrrrrrr", "rrrrrrrrrGGG"], [EW, NS, "rrrrrrrrrGGG", NS])
EXAMPLES = int(os.environ.get("SUMOGATE_EXAMPLES", 4))  # of each kind


@st.composite
def phased(draw, name, kind):
    stages, phases = draw(st.sampled_from(STAGES)), []
    amber_s, red_s = draw(st.sampled_from([2, 3, 3.5, 4])), draw(st.sampled_from([0, 1, 2.5]))
    size, jumps = 3 if red_s else 2, kind == "actuated" and len(stages) == 3 and draw(st.booleans())
    for index, state in enumerate(stages):
        green_s = draw(st.integers(24, 70)) / 2
        limits = {"minDur": draw(st.integers(4, 9)), "maxDur": green_s + draw(st.integers(0, 15))}
        phases += [(green_s, state, {} if kind == "static" else limits), (amber_s, amber(state))]
        phases += [(red_s, RED)] * bool(red_s)
        if jumps:
            phases[-1] += ({"next": "0" if index else f"{size} {2 * size}"},)
    turn = 0 if kind != "static" else draw(st.integers(0, len(phases) - 1))
    start = sum(phase[0] for phase in phases[turn:]) % sum(phase[0] for phase in phases)
    offset = draw(st.integers(0, 40)) * (kind == "static")
    # No ranges (B1.begin) are given for Stretch: with one, SUMO 1.28 itself never returns.
    switching = {"GSP": int(start) + 2, "StretchUmlaufAnz": 2}
    return program(name, kind, phases[turn:] + phases[:turn], offset=offset, **switching)


@st.composite
def nema(draw):
    states = {2: "rrrGGgrrrrrr", 4: "GGgrrrrrrrrr", 6: "rrrrrrrrrGGg", 8: "rrrrrrGGgrrr"}
    times = {"vehext": 2, "yellow": draw(st.integers(3, 4)), "red": draw(st.integers(1, 2))}
    phases = [
        (99, state, times | {"name": n, "minDur": draw(st.integers(5, 9)), "maxDur": longest})
        for n, state in states.items()
        for longest in [draw(st.integers(15, 35))]
    ]
    rings = {"ring1": "0,2,0,4", "ring2": "0,6,0,8", "barrierPhases": "4,8"}
    recall = draw(st.sampled_from(["2,6", "2,4,6,8"]))
    return program("own", "NEMA", phases, **rings, barrier2Phases="2,6", minRecall=recall)


@st.composite
def scheduled(draw):
    how = draw(st.sampled_from(["", "GSP", "Stretch"]))
    second = "static" if how else draw(st.sampled_from(["static", "actuated", "off"]))
    plans = draw(phased("a", "static")) + ("" if second == "off" else draw(phased("b", second)))
    times = sorted(draw(st.sets(st.integers(1, 11), min_size=1, max_size=2)))
    to = ["off" if second == "off" else "b", "a"]
    switches = "".join(
        f'<wautSwitch time="{67 * t + 200 * i}" to="{to[i]}"/>' for i, t in enumerate(times)
    )
    return (
        plans
        + '<tlLogic id="A0" programID="off" type="static"/>' * (second == "off")
        + f'<WAUT id="w" refTime="0" startProg="a">{switches}</WAUT>'
        + f'<wautJunction wautID="w" junctionID="A0" procedure="{how or "JustSwitch"}"/>'
    )


def programs(kind):
    return nema() if kind == "NEMA" else scheduled() if kind == "scheduled" else phased("own", kind)


@dataclass
class Design:
    """A program as an engineer makes it, from stages and each link's own times, in seconds."""

    logic: str
    phases: list
    stages: list  # each is {link: light}
    amber: list
    red_amber: list
    clearance: list  # from the end of a link's green to the start of any foe's

    def foes(self, a, b):
        return not any(a in stage and b in stage for stage in self.stages)


@st.composite
def designed(draw, count, crossings, cycles=()):
    """For `count` links, with uneven clearances. Each link starts as soon as its foes allow."""
    links = range(count)
    stages = [{} for _ in range(draw(st.integers(3, 5)))]
    for link in links:
        own = st.sets(st.integers(0, len(stages) - 1), min_size=1, max_size=2)
        for at in sorted(draw(own) | ({link} if link < len(stages) else set())):
            stages[at][link] = "G" if link in crossings else draw(st.sampled_from("GGg"))
    amber_s = [0 if k in crossings else draw(st.integers(2, 5)) for k in links]
    longest = [22 if k in crossings else 12 if k in cycles else 8 for k in links]
    clear_s = [amber_s[k] + draw(st.integers(0, longest[k])) for k in links]
    shown = draw(st.booleans())
    ready_s = [shown * (k not in crossings) * draw(st.integers(1, 2)) for k in links]
    design = Design("", [], stages, amber_s, ready_s, clear_s)
    seconds = []
    for old, new in zip(stages, stages[1:] + stages[:1], strict=True):
        ends = {k: -draw(st.sampled_from([0, 6])) * (k in crossings) for k in old if k not in new}

        def start(link, light, ends=ends):
            """Priority waits for all who never see the link with it."""
            level = [s for s in stages if s.get(link) in (light, "G")]
            foes = (k for k in ends if not any(k in stage for stage in level))
            return max([ready_s[link], *(ends[k] + clear_s[k] for k in foes)])

        starts = {k: start(k, light) for k, light in new.items() if old.get(k) != light}
        over = max([1, *starts.values(), *(ends[k] + amber_s[k] for k in ends)])
        for time in range(-draw(st.integers(24, 40)), over):
            lights = []
            for k in links:
                if k in ends:
                    late = time - ends[k]
                    lights.append(old[k] if late < 0 else "y" if late < amber_s[k] else "r")
                elif k in old:
                    lights.append(old[k] if time < starts.get(k, 0) * (old[k] == "g") else new[k])
                else:
                    early = starts.get(k, 10**6) - time
                    lights.append(new[k] if early <= 0 else "u" if early <= ready_s[k] else "r")
            seconds.append("".join(lights))
    design.phases = [(len(list(run)), state) for state, run in groupby(seconds)]
    design.logic = program("own", "static", design.phases)
    return design
