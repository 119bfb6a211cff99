import shutil
import xml.etree.ElementTree as ET

import numpy as np
import pytest

from bridge.sensing.ground_truth import TrueState
from bridge.sensing.polling import read_loop
from bridge.sumo.connection import Connection
from sumogate.scenarios.loading import load_city


def test_loops_and_ground_truth_equal_sumos_own(tiny, uncontrolled, tmp_path):
    """The same run again, a step at a time, with the loops writing their XML."""
    folder = shutil.copytree(uncontrolled.folder / "sumo", tmp_path / "again")
    detectors = ET.parse(folder / "detectors.add.xml")
    for loop in detectors.iter("inductionLoop"):
        loop.set("file", "loops.xml")
    detectors.write(folder / "detectors.add.xml")
    connection = Connection(["-c", "run.sumocfg"], folder, "libsumo", gui=False)
    sumo, read, counted = connection.sumo, {}, []
    truth = TrueState(sumo, load_city(tiny))
    for time in range(1, 1441):
        sumo.simulationStep()
        counted.append(truth._count(truth._region) + len(sumo.vehicle.getTeleportingIDList()))
        if time % 180 == 0:
            read |= {
                (loop, time): read_loop(sumo, loop, time, 180, 1)
                for loop in sumo.inductionloop.getIDList()
            }
    connection.close()
    written = {
        (i.get("id"), float(i.get("end"))): i
        for i in ET.parse(folder / "loops.xml").iter("interval")
    }
    assert max(occupancy for _, occupancy in read.values()) == 1
    errors = np.array(
        [
            (
                count - int(written[key].get("nVehContrib")),
                100 * occupancy - float(written[key].get("occupancy")),
            )
            for key, (count, occupancy) in read.items()
        ]
    )
    assert not errors[:, 0].any()
    assert np.percentile(np.abs(errors[:, 1]), 97) < 0.6
    table = uncontrolled.region
    assert table["n_true"].to_numpy() == pytest.approx(
        np.reshape(counted, (8, 180)).mean(axis=1), rel=0.02
    )
    assert table["n_end_true"].tolist()[:4] == counted[179::180][:4]
