import json
import shutil
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from street_maps import degrees

import sumogate
from networks.sumo_files.binaries import call
from sumogate.mapping.count_fit import fit_counts, geh
from sumogate.mapping.count_places import locate
from sumogate.mapping.count_table import read_counts
from sumogate.mapping.draft import Draft

pytestmark = pytest.mark.usefixtures("in_process")
EAST, WEST = "12#1", "-12#1"  # Königstraße, between 1st and 2nd Avenue


def counts_of(tmp_path, text, encoding="utf-8"):
    (tmp_path / "counts.csv").write_text(text, encoding)
    return read_counts(tmp_path / "counts.csv")


@pytest.mark.parametrize(
    "text",
    [
        "edge,begin,end,count\na,25200,26100,30\na,26100,27000,50\n",
        "Counts of May\n\nEDGE ID;Time;Vehicles\na;7:00;30\na;7:15;50\nTotal;;80\n",
        "edge\ttime\tflow (veh/h)\na\t07:00-07:15\t120\na\t07:15-07:30\t200\n",
        "edge,begin (min),count\na,420,30\na,435,50\n",
        "edge,07:00,07:15\na,30,50\n",
        "edge,timestamp,count\na,2024-05-06T07:00:00+02:00,20\na,2024-05-06T07:15:00+02:00,50\n"
        "a,2024-05-07T07:00:00+02:00,40\n",
        "edge,lane,time,count\na,1,7:00 am,10\na,2,7:00 am,20\na,1,7:15 am,50\n",
        "edge,lane,class,time,count\na,1,car,7:00,10\na,1,bus,7:00,5\na,2,car,7:00,15\n"
        "a,1,car,7:15,50\n",
        '<meandata><interval begin="25200" end="26100"><edge id="a" entered="28" departed="2"/>'
        '</interval><interval begin="26100" end="27000"><edge id="a" entered="50" departed="0"/>'
        "</interval></meandata>",
    ],
)
def test_ordinary_tables_give_the_same_counts(tmp_path, text):
    rows = counts_of(tmp_path, text).rows
    found = [(str(own.place), own.begin_s, own.end_s, own.vehicles) for own in rows]
    assert found == [("a", 25200, 26100, 30), ("a", 26100, 27000, 50)]


@pytest.mark.parametrize(
    ("cells", "vehicles"),
    [
        (("1,382", "950"), [1382, 950]),
        (("1.382", "950"), [1382, 950]),
        (("1.382", "9.5"), [1.382, 9.5]),
    ],
)
def test_a_count_in_thousands(tmp_path, cells, vehicles):
    rows = counts_of(tmp_path, 'edge,time,count\na,7:00,"{}"\na,8:00,"{}"\n'.format(*cells)).rows
    assert [own.vehicles for own in rows] == vehicles


def test_rows_that_repeat_are_averaged_with_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="1 of its rows repeat"):
        (count,) = counts_of(tmp_path, "edge,time,count\na b,7:00,10\na\xa0b,7:00,30\n").rows
    assert count.vehicles == 20


def test_of_a_day_the_busiest_hours_are_kept(tmp_path):
    hours = "".join(f"a,{hour},{100 - abs(hour - 17)}\n" for hour in range(24))
    with pytest.warns(UserWarning, match="16:00 to 19:00"):
        assert len(counts_of(tmp_path, f"edge,hour,count\n{hours}").rows) == 3


@pytest.mark.parametrize(
    ("columns", "cells", "edges"),
    [
        ("edge", f"'{WEST}", {WEST}),
        ("place", f"{EAST}_0", {EAST}),
        ("lon;lat", "{:.6f};{:.6f}".format(*degrees(60, 117)).replace(".", ","), {EAST}),
        ("place", "{1:.6f}, {0:.6f}".format(*degrees(60, 123)), {WEST}),
        ("lon;lat", "{:.7f};{:.7f}".format(*degrees(60, 120)), {EAST, WEST}),
        ("lon;lat;direction", "{:.6f};{:.6f};WB".format(*degrees(60, 110)), {WEST}),
        ("place", "POINT ({:.8E} {:.6f})".format(*degrees(60, 123)), {WEST}),
        ("x;y", "182;238", {EAST}),
        ("street;direction", "KÖNIGSTRASSE at 2nd Ave;eastbound", {EAST}),
        ("street;cross street;dir", "Königstr.;1st Avenue;W", {WEST}),
    ],
)
def test_places(mapped, tmp_path, columns, cells, edges):
    counts = counts_of(tmp_path, f"{columns};time;count\n{cells};7:00;90\n", "cp1252")
    (found,) = locate(counts, Draft(mapped.with_name("city.net.xml"))).values()
    assert set(found) == edges


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("sensor,time,count\na,7:00,5\n", "no column for the place"),
        ("edge,time,speed\na,7:00,5\n", "no column of counts"),
        ("edge,time,count\na,7:00,0\n", "no count above zero"),
        ("edge,time,count\na,soon,5\n", "'soon', which is no time"),
        ("edge,begin,end,count\na,0:00,24:00,5\n", "over 24 hours"),
        ("edge;begin;end;count\na;25.200;28.800;5\n", "over only 4 s"),
        ("street,time,count\nElm Stret,7:00,5\n", "is it 'Elm Street'?"),
        ("lon,lat,time,count\n8.5,47.3,7:00,5\n", "from any street"),
    ],
)
def test_bad_tables(mapped, tmp_path, refused, text, said):
    (tmp_path / "counts.csv").write_text(text)
    options = ("--counts", tmp_path / "counts.csv", "--out", tmp_path / "out")
    assert said in refused("map", mapped.with_name("city.net.xml"), *options)


def test_counts_with_a_gap_in_time_and_of_both_directions(mapped, tmp_path):
    rows = "Elm Street,7:00,7:10,40\nElm Street,7:20,7:30,80\n2nd Ave,7:00,7:30,90\n"
    counts = counts_of(tmp_path, f"street,from,to,count\n{rows}")
    draft = Draft(Path(shutil.copy(mapped.with_name("city.net.xml"), tmp_path)))
    fit = fit_counts(counts, locate(counts, draft), draft)
    assert fit.routed == pytest.approx([own.vehicles for own in fit.counts], abs=4)
    assert fit.options["begin"] == "25200" and {len(own) for own in fit.edges} == {2}


def test_geh():
    assert geh(np.array([150.0, 0]), np.array([50.0, 0])).tolist() == [10, 0]


def test_the_fit_is_that_of_a_plain_run(mapped, tmp_path):
    def counted(folder, *options):
        call("sumo", ["-c", "city.sumocfg", "--edgedata-output", "edges.xml", *options], folder)
        edges = ET.parse(folder / "edges.xml").iter("edge")
        return pd.Series(
            {e.get("id"): int(e.get("entered")) + int(e.get("departed")) for e in edges}
        )

    truth = counted(shutil.copytree(mapped.parent, tmp_path / "t"), "--scale", "0.4", "-e", "1800")
    table = truth[::2].rename("count").rename_axis("edge").to_frame().assign(begin=0, end=1800)
    table.to_csv(tmp_path / "counts.csv")
    net = mapped.with_name("city.net.xml")
    out = sumogate.import_map(net, counts=tmp_path / "counts.csv", out=tmp_path / "out").parent
    run = counted(out, "-e", "1800")[table.index]
    assert pd.read_csv(out / "count-fit.csv")["run"].sum() == run.sum()
    found = json.loads((out / "map.json").read_text("utf-8"))
    assert found["geh_good_share"] == np.mean(geh(2 * run, 2 * table["count"]) < 5) >= 0.85
    assert "fitted to counts" in found["provenance"] and "generated" in found["provenance"]
    sumogate.import_map(net, demand=60, out=out, force=True)
    assert not (out / "count-fit.csv").exists()
