"""A zone reads what SUMO's own lane-area detector reads."""

from dataclasses import replace

from towns import town, traffic

from bridge.loop import Loop
from bridge.run_setup import RunSetup
from bridge.sensing.presence import Moment, live_zones
from networks.detectors.region_loops import place_detectors

LANE = "left0A0_0"


def test_a_zone_agrees_with_a_lane_area_detector(tmp_path):
    def area(name, start):
        place = f'lane="{LANE}" pos="{start}" endPos="-0.1" file="NUL" period="900"'
        return f'<laneAreaDetector id="{name}" {place} speedThreshold="1" timeThreshold="0"/>'

    # SUMO's also counts a vehicle whose tail is still on it, so these are a point long.
    demand = '<vType id="dot" length="0.01" minGap="7"/>' + traffic(360, 4, more='type="dot"')
    city = town(tmp_path, demand, area("queue", 0) + area("near", -80) + area("front", -34.725))
    city = replace(city, scenario=city.scenario.with_settings({"signals": "pressure"}))
    setup, moment, layout = RunSetup(city, None, None, 1, 360), Moment(), place_detectors(city)
    loop, seen = Loop(setup, tmp_path / "run"), []
    try:
        zones, areas = live_zones(loop.sumo, setup, layout, moment), loop.sumo.lanearea
        (own,) = [lane for lane in layout.junctions["A0"] if lane.lane.id == LANE]
        queue, front = zones[own.queue], zones[own.front]
        for moment.now_ms in range(1000, 300_000, 1000):
            loop.clock.advance(moment.now_ms)
            ours = queue.vehicles, queue.within(80), front.vehicles, queue.halted, front.halted
            counts = [areas.getLastStepVehicleNumber(name) for name in ("queue", "near", "front")]
            halted = [areas.getLastStepHaltingNumber(name) for name in ("queue", "front")]
            seen.append((ours, (*counts, *halted)))
            assert front.moving == front.vehicles - front.halted
            assert (front.flows, queue.occupied(80)) == (front.moving > 0, queue.within(80) > 0)
    finally:
        loop.abandon()
    assert max(ours[3] for ours, _ in seen) > 4
    assert sum(ours == sumos for ours, sumos in seen) > 0.95 * len(seen)  # but as one leaves
    assert all(abs(a - b) <= 1 for ours, sumos in seen for a, b in zip(ours, sumos, strict=True))
