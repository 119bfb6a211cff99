import pytest

import sumogate


def test_the_ring_has_gates_through_traffic_and_demand_that_scales(tmp_path):
    (tmp_path / "ring.toml").write_text(
        'preset = "ring"\ncolumns = 2\nrows = 2\ngate_veh_h = 90\ninside_veh_h = 0\n'
        "through_veh_h = 1080\nouter_block_m = 100\nramp_s = 0\npeak_s = 360\nduration_s = 360"
    )
    ring = sumogate.build(tmp_path / "ring.toml", out=tmp_path / "ring")
    for scale in (1, 2):
        found = sumogate.run(ring, "none", out=tmp_path / f"x{scale}", scale=scale).summary
        trips = found["trips_completed"] + found["trips_unfinished"]
        assert trips == pytest.approx(scale * (8 * 90 + 1080) / 10, rel=0.2)
    assert len(found["gates"]) == 8 and found["tts_elsewhere_veh_h"] > found["tts_region_veh_h"]
