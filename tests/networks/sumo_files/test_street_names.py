from dataclasses import replace

import pytest
from towns import configure, with_streets

from networks.sumo_files.road_network import read_network
from networks.sumo_files.street_names import first_few, junction_name, road_name, with_id

ALDER = dict.fromkeys(("left0A0", "A0B0", "B0A0", "A0left0"), "Southwest Alder Street")


@pytest.fixture
def named(tmp_path):
    def read(streets):
        return read_network(with_streets(configure(tmp_path, ""), streets).with_name("net.xml"))

    return read


@pytest.mark.parametrize(
    ("crossing", "said"),
    [
        ("Southwest 4th Avenue", "4th Avenue"),
        ("Northwest 4th Avenue", "Northwest 4th Avenue"),
        ("Southwest Broadway", "Southwest Broadway"),
    ],
)
def test_a_place_is_its_street_at_the_one_that_crosses(named, crossing, said):
    network = named(ALDER | {"A0A1": crossing})
    assert junction_name(network, "A0") == f"Southwest Alder Street at {said}"
    assert junction_name(network, "B0") == f"Southwest Alder Street near {said}"
    assert road_name(network, "B0A0") == f"Southwest Alder Street westbound at {said}"


def test_a_place_without_a_name_takes_the_nearest_or_keeps_its_id(named):
    network = named({"left0A0": "Quay"})
    assert road_name(network, "bottom0A0") == "an unnamed road northbound at Quay"
    assert junction_name(network, "A1") == "junction A1 near Quay"
    assert junction_name(network, "top1") == "top1"  # three blocks away
    assert with_id(road_name(network, "left0A0"), "left0A0") == "Quay eastbound (left0A0)"
    bare = replace(network, edges={k: replace(e, street="") for k, e in network.edges.items()})
    assert with_id(road_name(bare, "A0B0"), "A0B0") == "A0B0"


def test_a_name_is_one_short_line_that_no_terminal_obeys(named):
    street = named({"A0B0": "Long\n\x9b2J " + "a" * 500}).edges["A0B0"].street
    assert street.startswith("Long ?2J a") and len(street) == 60


def test_a_sentence_lists_three_places():
    assert first_few("abc") == "a; b; c" and first_few("abcde") == "a; b; c; and 2 more"
