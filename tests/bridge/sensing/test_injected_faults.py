from dataclasses import replace

import numpy as np

import sumogate
from bridge.sensing.injected_faults import equipped_loops
from networks.detectors.region_loops import place_detectors
from networks.scenario import DetectorSettings
from sumogate.scenarios.calibration_file import load_calibration
from sumogate.scenarios.loading import load_city


def test_a_share_of_the_links_is_equipped_where_the_placement_says(tiny, tmp_path):
    city = load_city(tiny)
    layout, calibration = place_detectors(city), load_calibration(city)
    counts, occupancy = np.ones((2, 4, 48))
    counts[:, :12] = 50
    occupancy[::2, 36:] = 0
    made_up = replace(
        calibration, samples=(replace(calibration.samples[0], counts=counts, occupancy=occupancy),)
    )
    for placement, loops in (("busiest", range(12)), ("queues", range(36, 48))):
        settings = DetectorSettings(equipped_share=0.25, placement=placement)
        assert np.flatnonzero(equipped_loops(layout, settings, made_up)).tolist() == list(loops)
    run = sumogate.run(tiny, "mgc-nl", out=tmp_path, settings={"equipped_share": 0.25})
    assert run.region["loops_working"].max() == 12 and run.summary["n_error"] < 0.25
