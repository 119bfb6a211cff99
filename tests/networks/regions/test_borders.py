"""Importing several regions, on a row of two small centres."""

import json
import shutil
from collections import Counter

import pytest
from helpers import ROOT, edit

import sumogate
from networks.regions.gate_finder import find_perimeters
from networks.regions.outline_file import read_outlines
from networks.scenario_file import read_scenario, write_scenario
from sumogate.scenarios.loading import load_city

STORED = ROOT / "tests/stored/format-2/twin"
CONFIG = STORED / "grid.sumocfg"
pytestmark = pytest.mark.filterwarnings("ignore")


def polygon(name, first, last, rows=(0, 2)):
    """Around the junctions from column `first` to column `last`."""
    junctions = load_city(STORED).network.junctions
    (x0, y0), (x1, y1) = junctions[f"J{first}.{rows[0]}"], junctions[f"J{last}.{rows[1]}"]
    corners = f"{x0 - 5},{y0 - 5} {x1 + 5},{y0 - 5} {x1 + 5},{y1 + 5} {x0 - 5},{y1 + 5}"
    return f'<poly id="{name}" shape="{corners}"/>'


def outlines(path, *polygons):
    path.write_text(f"<additional>{''.join(polygons)}</additional>", "utf-8")
    return path


def joins(scenario):
    pairs = zip(scenario.gates_from, scenario.gates_into, strict=True)
    return {
        (gate.signal, gate.edges[0], *pair)
        for gate, pair in zip(scenario.gates, pairs, strict=True)
    }


def test_two_files_give_the_regions_and_gates_of_the_generator(tmp_path, cli):
    west = outlines(tmp_path / "west.poly.xml", polygon("a", 0, 1))
    east = outlines(tmp_path / "x.xml", polygon("b", 2, 3))
    _, said, _ = cli(
        "import", CONFIG, "--region", west, "--region", f"east={east}", "--out", tmp_path / "city"
    )
    found, built = read_scenario(tmp_path / "city"), read_scenario(STORED)
    assert [(own.name, set(own.edges)) for own in found.regions] == [
        (own.name, set(own.edges)) for own in built.regions
    ]
    assert joins(found) == joins(built)
    assert "west: 17 edges, 4 gates from outside and 3 from its neighbours" in said


def test_one_file_is_one_region_unless_the_user_asks(tmp_path):
    both = outlines(tmp_path / "both.xml", polygon("Süd", 0, 1), polygon("Old Town", 2, 3))
    path = sumogate.import_scenario(CONFIG, region=both, out=tmp_path / "one")
    assert len(read_scenario(path).regions) == 1 and "format = 1\n" in path.read_text("utf-8")
    assert "into" not in path.read_text("utf-8").partition("[[gate]]\n")[2]
    path = sumogate.import_scenario(CONFIG, region=both, separate=True, out=tmp_path / "two")
    assert [own.name for own in read_scenario(path).regions] == ["Süd", "Old Town"]


def test_an_outline_within_another_makes_a_core_and_a_ring(tmp_path):
    nested = outlines(tmp_path / "n.xml", polygon("ring", 0, 3), polygon("core", 1, 2, (1, 1)))
    path = sumogate.import_scenario(CONFIG, region=nested, separate=True, out=tmp_path / "city")
    scenario = read_scenario(path)
    ring, core = (set(own.edges) for own in scenario.regions)
    assert ring | core == set(read_scenario(STORED).region.edges)
    assert {edge[:4] for edge in core} == {"J1.1", "J2.1"}
    sides = [pair[2:] for pair in joins(scenario)]
    assert [sides.count(pair) for pair in ((-1, 0), (0, 1), (1, 0), (-1, 1))] == [8, 6, 6, 0]


@pytest.mark.parametrize(
    ("shapes", "message"),
    [
        ((("a", 0, 2), ("b", 1, 3)), "regions 'a' and 'b' overlap on 14 edges"),
        ((("a", 0, 1), ("b", 0, 1)), "regions 'a' and 'b' overlap"),
        ((("a", 0, 1), ("A", 2, 3)), "two regions are called 'A'"),
        ((("a", 0, 1), ("=b", 2, 3)), "a region is called '=b'"),
        ((("a", 0, 1), ("b", 3, 3, (1, 1))), "outline 'b' covers no edge"),
    ],
)
def test_outlines_that_cannot_be_regions_are_refused_by_name(shapes, message, tmp_path, refused):
    file = outlines(tmp_path / "r.xml", *(polygon(*shape) for shape in shapes))
    out = tmp_path / "city"
    assert message in refused("import", CONFIG, "--region", file, "--separate", "--out", out)
    assert not out.exists()


def test_geojson_features_are_named_by_their_properties(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "networks.regions.outline_file.projection", lambda _: lambda x, y: (20 * x, 20 * y)
    )
    network = load_city(STORED).network
    middle = (network.junctions["J1.0"][0] + network.junctions["J2.0"][0]) / 2 - network.offset[0]

    def feature(left, right, **more):
        ring = [[left, -80], [right, -80], [right, 80], [left, 80], [left, -80]]
        return {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}, **more}

    features = [feature(-90, middle / 20, properties={"NAME": "west"}), feature(middle / 20, 90)]
    (tmp_path / "r.geojson").write_text(json.dumps({"features": features}), "utf-8")
    found = read_outlines(tmp_path / "r.geojson", network)
    assert list(found) == ["west", "r-2"]
    assert "J0.0-J1.0" in found["west"] and "J2.0-J3.0" in found["r-2"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('into = "west"', "", "into is missing. Name the region that it leads into: west, east"),
        ('into = "west"', 'into = "north"', "into is 'north'"),
        ('"J2.0-J2.1",', '"J2.0-J2.1", "J0.0-J0.1",', "regions 'west' and 'east' overlap on 1"),
        (
            'edges = ["J2.0-J1.0"]',
            'edges = ["J2.0-J1.0", "exit3.0E"]',
            "all lie in one neighbouring",
        ),
        ('edges = ["J2.0-J1.0"]', 'edges = ["J0.0-J1.0"]', "neither to the region"),
        ("# set_point = ...", "set_point = 50", "--set west.set_point=N"),
    ],
)
def test_a_scenario_whose_regions_do_not_fit_is_refused(old, new, message, tmp_path):
    path = shutil.copy(STORED / "scenario.toml", tmp_path / "scenario.toml")
    edit(path, old, new)
    with pytest.raises(sumogate.InputError, match=message):
        read_scenario(path)


def test_a_region_keeps_its_own_settings(tmp_path):
    path = shutil.copy(STORED / "scenario.toml", tmp_path / "scenario.toml")
    changed = read_scenario(path).with_settings({"East.set_point": "70", "horizon": 5})
    write_scenario(changed)
    parts = [read_scenario(path).part(index).control for index in (0, 1)]
    assert [(own.set_point, own.horizon) for own in parts] == [(None, 5), (70, 5)]
    with pytest.raises(sumogate.InputError, match="Give horizon for all"):
        changed.with_settings({"east.horizon": 5})


def test_a_border_does_not_move_the_gates_from_outside():
    """An entry's last edge is in the outline of one region, and its signal in that of another."""
    city = load_city(STORED)
    gate, everything = city.scenario.gates[0], set(city.region)
    assert len(gate.edges) > 1 and gate.into == "west"
    west, east = (set(own.edges) for own in city.scenario.regions)
    regions = {"west": west, "east": east | {gate.edges[0]}}
    found = find_perimeters(city.network, city.signals, regions, Counter())
    assert found["west"].region | found["east"].region == everything
    assert gate.edges in [own.edges for own in found["west"].gates]
