"""The split of a jam with separate centres."""

from collections import Counter

import numpy as np
import pytest
from helpers import ROOT, picture

import sumogate
from networks.regions.minimum_cut import RoadGraph
from networks.scenario_file import read_scenario
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network
from sumogate.surveying.centres import centres_of
from sumogate.surveying.congestion import Congestion

FRAMES = np.arange(20)[:, None]


@pytest.fixture(scope="module")
def strip(tmp_path_factory):
    """A grid of 15 by 4 junctions, and the column in which each edge's middle lies."""
    folder = tmp_path_factory.mktemp("strip")
    shape = "--grid --grid.x-number 15 --grid.y-number 4 --grid.length 100 -o net.xml"
    call("netgenerate", shape.split(), folder)
    network = read_network(folder / "net.xml")
    graph = RoadGraph(network, {}, Counter())
    columns = np.array([network.junctions[name][0] for name in graph.junctions]) / 100
    return graph, columns, (columns[graph.starts] + columns[graph.ends]) / 2


@pytest.mark.parametrize(
    ("jam", "first_columns"),
    [
        (lambda x: (FRAMES > 5) & (abs(x - 7) > 3), [0, 7]),
        (lambda x: (FRAMES > 5) & (x % 6 <= 2), [0, 5, 11]),
        (lambda x: np.where(x < 7, 3, 9) < FRAMES, [0, 7]),
        (lambda x: (FRAMES > 5) & (x >= 0), []),
        (lambda x: abs(x - 7) < FRAMES / 2, []),
        (lambda x: (FRAMES > 5) & (x < 0), []),
    ],
    ids=["apart", "three", "in turn", "all at once", "spreading from one", "no jam"],
)
def test_centres_lie_apart_or_fill_in_turn(strip, jam, first_columns):
    graph, columns, middles = strip
    jammed = jam(middles)
    stuck = jammed.sum(axis=1)
    congestion = Congestion(1.0 * jammed, jammed, 1.0 * jammed, stuck, stuck > 0, slice(None))
    cells = centres_of(graph, congestion, np.full(len(FRAMES), 180.0))
    assert sorted(columns[cell].min() for cell in cells) == pytest.approx(first_columns, abs=1)


def test_the_survey_of_two_centres_proposes_them_for_import(tmp_path, in_process, cli, visit):
    spec = (ROOT / "tests/tiny-twin.toml").read_text("utf-8").replace("lag_s = 360", "lag_s = 1080")
    (tmp_path / "twin.toml").write_text(spec, "utf-8")
    city, out = sumogate.build(tmp_path / "twin.toml", out=tmp_path / "twin").parent, tmp_path / "s"
    _, said, _ = cli("survey", city, "--out", out)
    assert "2 separate centres, with their peaks: west at " in said and "--separate" in said
    file = out / "split.taz.xml"
    assert (
        cli("import", city / "grid.sumocfg", "--region", file, "--separate", "--out", out / "x")[0]
        == 0
    )
    for found, built in zip(
        read_scenario(out / "x").regions, read_scenario(city).regions, strict=True
    ):
        assert found.name == built.name and len({*found.edges} ^ {*built.edges}) <= 6
    page = visit(out / "report.html")
    before = picture(page, "canvas.streets", 0)
    page.select_option("select[name=region]", label="The split")
    assert picture(page, "canvas.streets", 0) != before
