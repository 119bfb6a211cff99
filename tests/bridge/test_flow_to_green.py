"""Flow bounds under a schedule, and every controller on a calibration without a peak."""

import json

import pytest
from helpers import edit
from towns import EW, NS, amber, configure, imported, program, traffic

import sumogate
from controllers.perimeter.registry import NAMES


def stages(ns, ew):
    return [(ns, NS), (3, amber(NS)), (ew, EW), (3, amber(EW))]


@pytest.mark.usefixtures("in_process")
def test_bounds_follow_the_plan_that_runs(tmp_path):
    plans = "".join(
        program(name, "static", stages(*g))
        for name, g in (("n", (9, 9)), ("a", (27, 27)), ("b", (44, 10)))
    )
    switches = {50: "a", 400: "b", 760: "off"}
    schedule = "".join(f'<wautSwitch time="{t}" to="{to}"/>' for t, to in switches.items())
    plans += '<tlLogic id="A0" programID="off" type="static"/>'
    plans += (
        f'<WAUT id="w" startProg="n">{schedule}</WAUT><wautJunction wautID="w" junctionID="A0"/>'
    )
    config = configure(tmp_path / "own", traffic(1200, 30, 100), plans, {"begin": 100, "end": 1180})
    scenario = imported(config)
    sumogate.calibrate(scenario, seeds=[7, 8, 9], jobs=1)
    with (
        pytest.warns(UserWarning, match="open while signal A0 runs 'off'"),
        sumogate.ClosedLoop(scenario, out=tmp_path / "run", settings={"set_point": 900}) as loop,
    ):
        kept, seen = loop.model.gates.max_flow, []
        while not loop.finished:
            seen.append(kept.copy())
            loop.apply(kept / 2)
    table = loop.result.gates
    west = next(i for i in range(len(kept)) if seen[2][i] < 0.5 * seen[0][i])
    assert seen[2][west] / seen[0][west] == pytest.approx(10 / 27, rel=0.25)
    shown = table[table["gate"] == loop.model.gates.names[west]]["green_shown_s"].tolist()
    assert shown[0] == pytest.approx(13.5, abs=0.4) and shown[2] == 5
    assert loop.result.summary["signal_violations"] == 0


@pytest.mark.parametrize("name", NAMES[1:])
def test_every_controller_works_from_a_plateau(scenario, tmp_path, name):
    path = scenario / "calibration.json"
    stored = json.loads(path.read_text("utf-8"))
    level = {"n_level": 30, "n_level_interval": [25, 35], "level_flow": stored["capacity"]}
    absent = ("n_critical", "n_critical_interval", "capacity", "capacity_interval", "n_max")
    path.write_text(json.dumps(stored | level | dict.fromkeys(absent) | {"set_point": 30}))
    edit(scenario / "scenario.toml", "inside_veh_h = 300", "inside_veh_h = 30")
    run = sumogate.run(scenario, name, out=tmp_path / "run", until=720)
    assert run.summary["n_critical"] is None and run.summary["solver_failures"] == 0
    assert run.gates["green_shown_s"].min() < 20
