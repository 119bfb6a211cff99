import xml.etree.ElementTree as ET

import numpy as np
import pytest

import sumogate
from networks.demand.peak_trips import departures
from networks.scenario import Demand


def test_departures_follow_the_trapezoid():
    times = departures(Demand(ramp_s=900, peak_s=1800), 80000, np.random.default_rng(0))
    counts = np.histogram(times, np.arange(0, 3601, 450))[0]
    assert counts / 10000 == pytest.approx([0.25, 0.75, 1, 1, 1, 1, 0.75, 0.25], abs=0.03)


def test_seeds_and_scale_change_the_demand(tiny, tmp_path):
    def demand(**options):
        run = sumogate.run(tiny, "none", out=tmp_path, until=1, force=True, **options)
        return [trip.attrib for trip in ET.parse(run.folder / "sumo/demand.rou.xml").iter("trip")]

    assert demand(seed=1) == demand(seed=1) != demand(seed=2)
    assert len(demand(scale=3)) == pytest.approx(3 * (5 * 620 + 300) * 960 / 3600, rel=0.06)
