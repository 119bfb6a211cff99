import numpy as np
import pytest
import sumolib

import sumogate
from controllers.macroscopic.paper_case import STORAGE_SHARES
from sumogate.scenarios.loading import load_city


@pytest.mark.parametrize(
    ("preset", "junctions", "links"), [("small", 16, 48), ("downtown", 110, 398)]
)
def test_presets(tmp_path, preset, junctions, links):
    city = load_city(sumogate.build(preset, out=tmp_path))
    net, gates = sumolib.net.readNet(str(tmp_path / "grid.net.xml")), city.scenario.gates
    assert (len(net.getTrafficLights()), len(city.region)) == (junctions, links)
    assert [city.cycle_s(gate) for gate in gates] == [90] * 11 + [60] * 4
    storage = np.array([gate.storage_veh for gate in gates])
    assert 100 * storage / storage.sum() == pytest.approx(STORAGE_SHARES, abs=0.05)
    roads = [net.getEdge(gate.edges[0]) for gate in gates]
    assert {road.getLaneNumber() for road in roads} == {1, 2, 3}
    assert all(lane.getOutgoing() for road in roads for lane in road.getLanes())
    for gate, road in zip(gates, roads, strict=True):
        ways = [way for ways in road.getOutgoing().values() for way in ways]
        assert sorted(way.getTLLinkIndex() for way in ways) == list(gate.links)
        assert all(way.getTo().getID() in city.region for way in ways)


@pytest.mark.parametrize("lanes", [1, 2, 3])
def test_no_two_priority_greens_conflict(tmp_path, lanes):
    (tmp_path / "g.toml").write_text(f"Rows = 3\ncolumns = 3\ngates = 12\nlanes = {lanes}")
    city = load_city(sumogate.build(tmp_path / "g.toml", out=tmp_path / "g"))
    net = sumolib.net.readNet(str(tmp_path / "g/grid.net.xml"))
    for signal, own in city.signals.items():
        node, plan = net.getNode(signal), own.plans["0"]
        for phase in plan.phases:
            green = [
                w.getJunctionIndex()
                for w in node.getConnections()
                if phase.state[w.getTLLinkIndex()] == "G"
            ]
            assert not any(node.areFoes(a, b) for a in green for b in green)
