import xml.etree.ElementTree as ET

from street_maps import node

from networks.generators.map_network import rebuild_junctions
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network
from sumogate.mapping.draft import Draft
from sumogate.mapping.drain_check import check_drain


def test_a_signal_that_never_serves_a_street_is_mended(mapped, tmp_path):
    tree = ET.parse(mapped.with_name("city.net.xml"))
    for phase in tree.find(f"tlLogic[@id='{node(0, 1)}']"):
        phase.set("state", "r" * len(phase.get("state")))
    tree.write(tmp_path / "city.net.xml", "utf-8")
    draft, light, mended = check_drain(Draft(tmp_path / "city.net.xml"), mend=True)
    assert [lock.junction for lock in mended] == [str(node(0, 1))]
    assert light.faults == 0 and len(draft.network.links_of_signal.keys() - {None}) == 9


def test_junctions_a_few_metres_apart_become_one(tmp_path):
    source, target = tmp_path / "a.net.xml", tmp_path / "b.net.xml"
    grid = "--grid --grid.number 2 --grid.length 20 --grid.attach-length 100 --tls.set A0,B1"
    call("netgenerate", [*grid.split(), "-o", str(source)])
    rebuild_junctions(["A0"], read_network(source), source, target)
    network = read_network(target)
    assert len(network.edges) == 16 and len({edge.end for edge in network.edges.values()}) == 9
    assert len(network.links_of_signal.keys() - {None}) == 1
