from dataclasses import replace

import pytest

import sumogate
from networks.demand.forecast import read_profile
from networks.scenario_file import read_scenario


def test_a_demand_profile_reaches_the_model(scenario, tmp_path):
    (scenario / "expected.csv").write_text("Time_s;5;4;3;2;1\n0;0;0;0;0;100,5\n600;0;0;0;0;300,5\n")
    loop = sumogate.ClosedLoop(
        scenario, out=tmp_path / "o", settings={"demand_profile": "expected.csv"}
    )
    assert loop.model.forecast(300).tolist() == [200.5, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("last", "flow"), [("Total,600", 300), (",600", 300), ("1800,600", 300), ("1200,600", 600)]
)
def test_a_total_is_no_part_of_a_profile_but_the_next_step_is(scenario, recwarn, last, flow):
    rows = ["time_s,1", "0,0", "300,100", "600,200", "900,300", last]
    others = [",2,3,4,5"] + [",0,0,0,0"] * 5
    (scenario / "p.csv").write_text("\n".join(map(str.__add__, rows, others)))
    found = read_scenario(scenario)
    found = replace(found, control=replace(found.control, demand_profile="p.csv"))
    assert read_profile(found)(5000)[0] == flow
