"""The monitor fires on each kind of fault, shown on a real signal of a real run."""

import math

import pytest
from towns import EW, NS, RED, amber, configure, imported, program, town, traffic

import sumogate
from bridge.loop import Loop
from bridge.run_setup import RunSetup
from bridge.signals.program_driver import ProgramDriver

PLAN = [(20, NS), (3, amber(NS)), (2, RED), (20, EW), (3, amber(EW)), (2, RED)]
FAULTS = {
    "none": (PLAN, set()),
    "green on foes": (
        [(20, NS), (20, "GGgGrrGGgrrr"), (3, "yyyyrryyyrrr"), *PLAN[2:]],
        {"conflict"},
    ),
    "priority for a turn that yields": ([(20, NS.replace("g", "G")), *PLAN[1:]], {"conflict"}),
    "lost amber": ([PLAN[0], (5, RED), *PLAN[3:]], {"amber"}),
    "short amber": ([PLAN[0], (2, amber(NS)), (3, RED), *PLAN[3:]], {"amber"}),
    "lost clearance": ([*PLAN[:2], *PLAN[3:]], {"clearance"}),
    "short clearance": ([*PLAN[:2], (1, RED), *PLAN[3:]], {"clearance"}),
    "short green": ([(19, NS), *PLAN[1:]], {"green"}),
    "gate under its minimum": (
        [*PLAN[:3], (4, "rrrGGgrrrGGg"), (16, "rrrGGgrrryyy"), *PLAN[4:]],
        {"green"},
    ),
    "starved stage": (PLAN[:3], {"starved"}),
}


class Vandal:
    """Shows its own phases at A0, from the start of the second cycle."""

    def __init__(self, sumo, phases):
        self.sumo, self.phases, self.wake_ms = sumo, list(phases), 50_000

    def act(self, now_ms):
        seconds, state = self.phases[0]
        self.sumo.trafficlight.setRedYellowGreenState("A0", state)
        self.phases, self.wake_ms = [*self.phases[1:], self.phases[0]], now_ms + 1000 * seconds


def kinds_found(city, folder, phases):
    loop = Loop(RunSetup(city, None, None, 1, 360, backend="libsumo"), folder)
    loop.clock.actors.append(Vandal(loop.sumo, phases))
    loop.run(None, lambda _: None)
    return {violation.kind for violation in loop.close().violations}


@pytest.fixture(scope="module")
def fixed(tmp_path_factory):
    return town(tmp_path_factory.mktemp("fixed"), traffic(gap=30), program("own", "static", PLAN))


@pytest.mark.parametrize("fault", FAULTS)
def test_each_kind_of_fault(fixed, tmp_path, fault):
    phases, kinds = FAULTS[fault]
    assert kinds_found(fixed, tmp_path, phases) == kinds


@pytest.mark.parametrize(("ways", "kinds"), [(["left0A0 A0B0"], {"starved"}), (["A1A0"], set())])
def test_an_actuated_stage_is_starved_only_if_somebody_waits(tmp_path, ways, kinds):
    phases = [(*phase, {"minDur": phase[0], "maxDur": phase[0]}) for phase in PLAN]
    city = town(tmp_path, traffic(gap=30, ways=ways), program("own", "actuated", phases))
    assert kinds_found(city, tmp_path / "run", PLAN[:3]) == kinds


@pytest.mark.filterwarnings("always::UserWarning")
def test_a_count_is_said_loudly(tmp_path, cli, monkeypatch):
    def all_green(driver, now_ms):
        driver._lights.setRedYellowGreenState(driver._name, "G" * 12)
        driver.wake_ms = math.inf

    scenario = imported(configure(tmp_path / "own", traffic(gap=60)))
    monkeypatch.setattr(ProgramDriver, "act", all_green)
    code, said, noted = cli("run", scenario, "--controller", "none", "--out", tmp_path / "run")
    summary = sumogate.RunResult.load(tmp_path / "run").summary
    assert code == 0 and summary["signal_violations"] > 0
    assert summary["first_violations"][0]["kind"] == "conflict"
    page = sumogate.report(tmp_path / "run").read_text("utf-8")
    assert all("UNSAFE SIGNALS" in text for text in (said, noted, page))
