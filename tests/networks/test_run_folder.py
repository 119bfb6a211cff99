import shutil

from helpers import journeys, plain_sumo

import sumogate
from networks.sumo_files.binaries import call


def test_none_is_plain_sumo_which_leaves_the_runs_records_alone(uncontrolled, tmp_path):
    folder = shutil.copytree(uncontrolled.folder / "sumo", tmp_path / "moved")
    (folder / "tripinfo.xml").write_text("kept")
    call("sumo", ["-c", str(folder / "run.sumocfg")])
    assert journeys(folder / "tripinfo-plain.xml") == journeys(
        uncontrolled.folder / "sumo/tripinfo.xml"
    )
    assert (folder / "tripinfo.xml").read_text() == "kept"


def test_the_config_of_a_gated_run_is_the_uncontrolled_case(tiny, tmp_path):
    for name in ("none", "fixed"):
        sumogate.run(tiny, name, out=tmp_path / name, until=400)
    plain = plain_sumo(tmp_path / "fixed/sumo/run.sumocfg", tmp_path / "trips.xml")
    assert plain == journeys(tmp_path / "none/sumo/tripinfo.xml")
    assert plain != journeys(tmp_path / "fixed/sumo/tripinfo.xml")
