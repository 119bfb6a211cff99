"""Copy a scenario with its own plans under SUMO's control: `sumo_control.py SCENARIO TYPE OUT`.

TYPE is actuated or delay_based. Each stage gets the limits that sumogate's junction rules keep, so
that both have the same freedom.
"""

import shutil
import sys
import xml.etree.ElementTree as ET
from pathlib import Path

from networks.sumo_files.sumocfg import file_names, read_options, write_options
from sumogate.scenarios.loading import load_city
from sumogate_base.xml_files import add, write_xml


def main(scenario, kind, out):
    city, root = load_city(scenario, {"signals": "adaptive"}), ET.Element("additional")
    for name, sequence in city.adapted.items():
        offset_s = sequence.plan.offset_ms / 1000
        logic = add(
            root, "tlLogic", {"id": name, "programID": kind, "type": kind, "offset": offset_s}
        )
        for step in sequence.steps:
            times = {"duration": step.planned_ms, "minDur": step.min_ms, "maxDur": step.max_ms}
            add(logic, "phase", {"state": step.state} | {k: ms / 1000 for k, ms in times.items()})
    shutil.copytree(city.scenario.folder, out, ignore=shutil.ignore_patterns("calibration*"))
    config = out / city.scenario.simulation.config
    write_xml(root, config.with_name("control.add.xml"))
    options = read_options(config)
    files = ",".join([*file_names(options, "additional-files"), "control.add.xml"])
    write_options(options | {"additional-files": files}, config)


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], Path(sys.argv[3]))
