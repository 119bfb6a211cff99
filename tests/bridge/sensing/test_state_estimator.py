import xml.etree.ElementTree as ET

import pytest


def test_estimates_follow_the_truth(uncontrolled, gated):
    for run in (uncontrolled, gated):
        assert run.summary["n_error"] < 0.12  # the tiny grid holds few cars
        assert run.summary["queue_error"] < 0.02
    routes = ET.parse(gated.folder / "sumo/vehroutes.xml").iter("route")
    left = (zip(r.get("edges").split(), r.get("exitTimes").split(), strict=False) for r in routes)
    passed = sum(edge[4:].isdigit() and time[0] != "-" for own in left for edge, time in own)
    assert gated.gates["flow_served"].sum() / 20 == pytest.approx(passed, abs=2)
