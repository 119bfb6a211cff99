from dataclasses import replace

import pandas as pd
import pytest
from towns import configure, program, traffic, with_streets

from networks.sumo_files.road_network import read_network
from networks.sumo_files.street_names import junction_name, road_name, with_id
from sumogate_base.enumerations import first_few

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


def test_an_import_names_streets_in_its_notes_tables_and_map_and_they_stay_text(
    tmp_path, cli, visit
):
    street = "=1+1 </script><img src=x>"
    config = configure(tmp_path / "own", traffic(), program("x", "static", [(30, "s" * 12)]))
    with_streets(config, {"left0A0": street, "right0B0": street, "B0B1": "Quay"})
    _, said, _ = cli("import", config, "--bbox", "140,140,310,310", "--out", tmp_path / "city")
    assert f"25.0 %  {street} eastbound near Quay: it turns on red" in said
    gates = pd.read_csv(tmp_path / "city/gate-storage.csv", index_col="edge")
    assert gates.loc["right0B0", "street"] == f"'{street} westbound at Quay"
    page = visit(tmp_path / "city/map.html")
    assert f"{street} westbound at Quay (right0B0)" in page.locator("table").first.inner_text()
    assert not page.locator("img").count()
    frame = page.locator("canvas.streets").bounding_box()
    zoom = page.evaluate("document.querySelector('.map').streetMap.view.zoom")
    assert 450 * zoom > 0.8 * max(frame["width"], frame["height"])  # the town is 450 m across
