import xml.etree.ElementTree as ET

import numpy as np
import pytest
from helpers import tripinfo_tts, trips


def test_tts_counts_every_vehicle_from_its_wished_departure(uncontrolled, gated):
    cut = uncontrolled.summary
    assert cut["trips_unfinished"] and cut["teleports"] and cut["tts_waiting_veh_h"] > 1
    for run in (uncontrolled, gated):
        summary = run.summary
        assert summary["tts_veh_h"] == pytest.approx(tripinfo_tts(run.folder), rel=1e-6)
        demand = ET.parse(run.folder / "sumo/demand.rou.xml").iter("trip")
        due = sum(float(trip.get("depart")) < summary["simulated_s"] for trip in demand)
        assert summary["trips_completed"] + summary["trips_unfinished"] == due
        log = (run.folder / "sumo/sumo.log").read_text()
        assert summary["teleports"] == log.count("Teleporting vehicle")


def test_every_vehicle_of_a_gate_has_a_delay(uncontrolled):
    demand = [
        t.get("from") for t in ET.parse(uncontrolled.folder / "sumo/demand.rou.xml").iter("trip")
    ]
    for gate in uncontrolled.summary["gates"]:
        assert gate["vehicles"] == sum(
            edge.partition(".")[0] == f"gate{gate['gate']}" for edge in demand
        )
    waits = [
        float(trip["departDelay"]) for trip in trips(uncontrolled.folder / "sumo/tripinfo.xml")
    ]
    assert uncontrolled.summary["gate_delay_worst_s"] >= np.percentile(waits, 90)
