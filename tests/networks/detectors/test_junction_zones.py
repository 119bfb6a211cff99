from dataclasses import replace

import pytest
from towns import town, traffic

from networks.detectors.junction_zones import place_junction_detectors


def lanes(zone):
    return [stretch.lane.id for stretch in zone.stretches if not stretch.lane.id.startswith(":")]


def test_a_zone_looks_through_an_edge_too_short_for_a_queue(tmp_path):
    city = town(tmp_path, traffic(), net=("--grid.x-length", "25"))
    city = replace(city, scenario=city.scenario.with_settings({"signals": "adaptive"}))
    approaches = {a.lane.id: a for own in place_junction_detectors(city).values() for a in own}
    short, long = approaches["A0B0_0"], approaches["A0A1_0"]
    assert lanes(short.queue) == lanes(short.front) == ["A0B0_0", "left0A0_0"]
    front_m = sum(stretch.end_m - stretch.start_m for stretch in short.front.stretches)
    assert front_m == pytest.approx(2.5 * 13.89, abs=0.01)
    assert lanes(long.queue) == ["A0A1_0"]
    assert ["B0right0_0", "A0B0_0"] in map(lanes, approaches["left0A0_0"].exits)
