import pytest

import sumogate
from sumogate.study.gate_table import read_gate_table

FLOWS = "gate,storage_veh,min_flow,nominal_flow,max_flow\nA,100,200,800,1000\nB,50,150,600,900\n"
PLAN = (
    "Our gates\nStorage;Saturation flow (veh/h);Cycle;Min green;Nominal green;Max green\n"
    "100;1800;90;10;40;50\n\n50;1800;60;5;20;30,0\n"
)


@pytest.mark.parametrize("text", [FLOWS, PLAN])
def test_flows_and_signal_plans_give_the_same_gates(tmp_path, text):
    (tmp_path / "gates.csv").write_text(text)
    gates = read_gate_table(tmp_path / "gates.csv")
    assert gates.storage.tolist() == [100, 50]
    assert [*gates.min_flow, *gates.nominal_flow, *gates.max_flow] == pytest.approx(
        [200, 150, 800, 600, 1000, 900]
    )


@pytest.mark.parametrize(
    ("text", "said"),
    [(FLOWS.replace("150", "700"), "gate number 2"), ("a,b\n1,2\n", "needs storage_veh")],
)
def test_a_bad_gate_table(tmp_path, text, said):
    (tmp_path / "gates.csv").write_text(text)
    with pytest.raises(sumogate.InputError, match=said):
        sumogate.paper(out=tmp_path / "out", gates=tmp_path / "gates.csv")


@pytest.mark.parametrize("label", ["Total", "Sum of all", ""])
def test_a_total_is_no_gate(tmp_path, recwarn, label):
    (tmp_path / "gates.csv").write_text(f"{FLOWS}{label},150,350,1400,1900\n")
    assert read_gate_table(tmp_path / "gates.csv").storage.tolist() == [100, 50]


def test_a_gate_as_large_as_the_others_together_is_asked_about(tmp_path):
    (tmp_path / "gates.csv").write_text(f"{FLOWS}C,150,350,1400,1900\n")
    with pytest.raises(sumogate.InputError, match="gate number 3 is the sum"):
        read_gate_table(tmp_path / "gates.csv")
