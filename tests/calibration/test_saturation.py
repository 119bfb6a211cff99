import numpy as np

from calibration.saturation import saturation_flows


def test_saturation_flows_come_from_standing_queues_alone():
    served = np.array([[450.0, 10.0]] * 3 + [[20.0, 10.0]])
    standing = np.array([[1, 0]] * 3 + [[0, 0]])
    found = saturation_flows(
        served, np.full((4, 2), 0.25), standing, np.array([1, 2]), np.full((4, 2), "0")
    )
    assert [(flow.veh_h, flow.periods) for flow in found] == [(1800, 3), (3600, 0)]


def test_each_plan_has_its_own_saturation_flow():
    served, programs = np.array([[400.0]] * 4 + [[300.0]] * 4), np.repeat([["a"], ["b"]], 4, axis=0)
    (flow,) = saturation_flows(served, np.full((8, 1), 0.25), np.ones((8, 1)), np.ones(1), programs)
    assert [flow.under(name) for name in "abc"] == [1600, 1200, 1400]
