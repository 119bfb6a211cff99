import pytest
from helpers import command, edit

import sumogate


def test_one_seed_gives_one_result_on_both_backends(tiny, gated, tmp_path):
    again = sumogate.run(tiny, "mgc", out=tmp_path, seed=2, backend="traci")
    assert (gated.summary["backend"], again.summary["backend"]) == ("libsumo", "traci")
    for name in ("region.csv", "gates.csv"):
        assert (again.folder / name).read_bytes() == (gated.folder / name).read_bytes()
    assert again.summary["tts_veh_h"] == gated.summary["tts_veh_h"]


@pytest.mark.parametrize("backend", ["libsumo", "traci"])
@pytest.mark.parametrize("depart", [0, 700])
def test_a_failure_of_sumo_comes_in_its_words(scenario, tmp_path, backend, depart):
    (scenario / "bad.rou.xml").write_text(
        f'<routes><trip id="a" depart="{depart}" from="gate1" to="gate1"/>'
        f'<trip id="b" depart="{depart}" from="gate1" to="nowhere"/></routes>'
    )
    edit(scenario / "grid.sumocfg", "<net-file", '<route-files value="bad.rou.xml"/><net-file')
    # In a process of its own, because libsumo is not used again after a failed start.
    done = command(
        "run", scenario, "--controller", "none", "--backend", backend, "--out", tmp_path / "o"
    )
    assert done.returncode == 1 and "nowhere" in done.stderr and len(done.stderr.splitlines()) == 1
