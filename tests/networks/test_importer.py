import gzip
import json
import shutil

import pandas as pd
import pyproj
import pytest
from helpers import edit, journeys, plain_sumo, tripinfo_tts

import sumogate
from networks.regions.outline_file import read_region
from networks.scenario_file import read_scenario
from networks.sumo_files.binaries import call
from networks.sumo_files.road_network import read_network

# A ring of four junctions, R0 to R3, entered in five ways:
#   west   at the signal R0, over a stub of 2 m      north  from the signal U, 100 m upstream
#   east   at the priority junction I, then R2's signal just inside
#   south  with no signal near                       bus    by a bus road to R0
NODES = {
    "R0": (0, 0, "traffic_light"), "R1": (0, 300, "priority"), "R2": (300, 300, "traffic_light"),
    "R3": (300, 0, "priority"), "W1": (-20, 0, "priority"), "W2": (-300, 0, "priority"),
    "U": (0, 400, "traffic_light"), "N": (0, 600, "priority"), "X": (-100, 400, "priority"),
    "I": (380, 300, "priority"), "E": (700, 300, "priority"), "S": (300, -500, "priority"),
    "B": (0, -200, "priority"), "O": (500, 0, "priority"), "Y": (100, 400, "priority"),
}  # fmt: skip
RING = ["R0R1", "R1R2", "R2R3", "R3R0"]
ROADS = [
    ("R0", "R1"), ("R1", "R2"), ("R2", "R3"), ("R3", "R0"), ("W2", "W1"), ("W1", "R0"), ("N", "U"),
    ("X", "U"), ("U", "Y"), ("U", "R1"), ("E", "I"), ("I", "R2"), ("S", "R3"), ("B", "R0"),
    ("R3", "O"),
]  # fmt: skip
BBOX = (-10, -10, 400, 310)
UTM = "+proj=utm +zone=32 +ellps=WGS84 +datum=WGS84 +units=m +no_defs"


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    folder = tmp_path_factory.mktemp("town") / "São Paulo"
    (folder / "more").mkdir(parents=True)
    nodes = (f'<node id="{n}" x="{x}" y="{y}" type="{t}"/>' for n, (x, y, t) in NODES.items())
    special = {"W1R0": 'length="2"', "BR0": 'allow="bus"'}
    edges = (
        f'<edge id="{a}{b}" from="{a}" to="{b}" speed="13" {special.get(a + b, "")}/>'
        for a, b in ROADS
    )
    (folder / "n.xml").write_text(f"<nodes>{''.join(nodes)}</nodes>")
    (folder / "e.xml").write_text(f"<edges>{''.join(edges)}</edges>")
    options = (
        "--sidewalks.guess --crossings.guess --offset.disable-normalization --tls.default-type "
        "actuated"
    )
    call("netconvert", ["-n", "n.xml", "-e", "e.xml", "-o", "net.xml", *options.split()], folder)
    net = (folder / "net.xml").read_text().replace('projParameter="!"', f'projParameter="{UTM}"')
    net = net.replace('netOffset="0.00,0.00"', 'netOffset="-500000,-5000000"')
    (folder / "my net.xml.gz").write_bytes(gzip.compress(net.encode()))
    flows = (
        f'<flow id="{edge}" begin="57600" end="58200" number="{count}" from="{edge}" '
        f'to="{"R0R1" if edge == "SR3" else "R3O"}"/>'
        for edge, count in {"W2W1": 40, "NU": 30, "EI": 20, "SR3": 10}.items()
    )
    parked = '<trip id="p" depart="57600" from="R1R2" to="R3O">'
    parked += '<stop edge="R2R3" endPos="100" duration="200" parking="true"/></trip>'
    walker = '<person id="w" depart="57600"><walk from="R0R1" to="R1R2"/></person>'
    (folder / "cars.xml").write_text(f"<routes>{parked}{walker}{''.join(flows)}</routes>")
    (folder / "own.add.xml").write_text('<additional><include href="more/loops.xml"/></additional>')
    loop = (
        f'<inductionLoop id="mine" lane="R0R1_1" pos="9" period="60" file="{folder / "loop.xml"}"/>'
    )
    (folder / "more/loops.xml").write_text(f"<additional>{loop}</additional>", "utf-8")
    (folder / "town.sumocfg").write_text(
        '<configuration><net value="my net.xml.gz"/><r value="cars.xml"/><a value=" own.add.xml"/>'
        '<begin value="16:00:00"/><end value="58500"/><step-length value="0.5"/><seed value="7"/>'
        '<summary value="../summary.xml"/><tripinfo value="trips.xml"/><output-prefix value="my-"/>'
        "</configuration>"
    )
    return folder


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def imported(town, tmp_path_factory):
    out = tmp_path_factory.mktemp("imported")
    return sumogate.import_scenario(town / "town.sumocfg", bbox=BBOX, out=out)


def test_each_kind_of_entry(imported):
    scenario = read_scenario(imported)
    gates = {gate.edges: gate for gate in scenario.gates}
    assert sorted(scenario.region.edges) == RING
    assert {edges: gate.signal for edges, gate in gates.items()} == {
        ("W1R0", "W2W1"): "R0",
        ("NU",): "U",
        ("XU",): "U",
        ("IR2", "EI"): "R2",
    }
    assert gates["NU",].delay_s == pytest.approx(100 / 13, abs=1.5) and len(gates["NU",].links) == 1
    assert gates["W1R0", "W2W1"].storage_veh == pytest.approx(280 / 7.5, abs=2)
    ungated = pd.read_csv(imported.with_name("ungated.csv")).groupby("from_edge")
    assert ungated["inflow_share"].sum().to_dict() == {"BR0": 0, "SR3": 0.1}
    assert (
        "buses" in ungated["reason"].first()["BR0"]
        and "no signal" in ungated["reason"].first()["SR3"]
    )


def test_none_is_the_users_own_simulation_and_writes_nothing_beside_it(town, imported, tmp_path):
    before = contents(town.parent), contents(imported.parent)
    run = sumogate.run(imported, "none", out=tmp_path / "run")
    assert (contents(town.parent), contents(imported.parent)) == before
    assert (run.folder / "sumo/inputs/own-loop.xml").exists() and (
        run.folder / "sumo/own-summary.xml"
    ).exists()
    assert run.summary["tts_veh_h"] == pytest.approx(tripinfo_tts(run.folder))
    assert run.region["time_s"].iloc[0] == 180 and run.summary["trips_completed"] == 101
    copy = shutil.copytree(town, tmp_path / "copy" / "town")
    edit(copy / "more/loops.xml", str(town / "loop.xml"), "NUL")
    plain = plain_sumo(copy / "town.sumocfg", tmp_path / "trips.xml", "--output-prefix", "")
    assert journeys(run.folder / "sumo/tripinfo.xml") == plain


def test_our_own_grid_as_a_strangers_network(tmp_path):
    own = read_scenario(sumogate.build("small", out=tmp_path / "grid"))
    run = sumogate.run(own.path, "none", out=tmp_path / "run", until=1)
    (tmp_path / "edges.txt").write_text("\n".join(own.region.edges))
    path = sumogate.import_scenario(
        run.folder / "sumo/run.sumocfg", region=tmp_path / "edges.txt", out=tmp_path / "city"
    )

    def essence(scenario):
        return {
            (g.signal, g.links, g.edges, g.storage_veh, g.min_green_s, g.max_green_s)
            for g in scenario.gates
        }

    assert len(own.gates) == 15 and essence(read_scenario(path)) == essence(own)
    assert sumogate.run(path, "none", out=tmp_path / "again", until=180).summary["tts_veh_h"] > 0


CORNERS = [(-10, -10), (310, -10), (310, 310), (-10, 310), (-10, -10)]
DEGREES = [pyproj.Proj(UTM)(x + 5e5, y + 5e6, inverse=True) for x, y in CORNERS]
POLYGON = {"type": "Polygon", "coordinates": [DEGREES]}


def shape(points):
    return " ".join(f"{x},{y}" for x, y in points)


REGIONS = {
    "geojson": json.dumps(
        {"type": "FeatureCollection", "name": "é", "features": [{"geometry": POLYGON}]}
    ),
    "multipolygon": json.dumps({"Type": "MULTIPOLYGON", "Coordinates": [[DEGREES]]}, indent=1),
    "poly": f'<?xml version="1.0" encoding="UTF-8"?>\n'
    f'<additional><poly id="é" shape="{shape(CORNERS)}"/></additional>',
    "geo poly": f'<additional><poly id="a" geo="1" shape="{shape(DEGREES)}"/></additional>',
    "taz": f'<tazs><taz id="a" edges="{" ".join(RING)}"/></tazs>',
    "taz sources": "<tazs><taz id='a'>"
    + "".join(f'<tazSource id="{e}"/>' for e in RING)
    + "</taz></tazs>",
    "selection": "junction:R0\nedge:R0R1\nedge:R1R2\nlane:R2R3_1\nEdge:R3R0\n",
    "list": "Edges of the centre, exported é\n\nedge_id\n" + "\n\n".join(RING).lower(),
    "one line": ";".join(RING),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("form", REGIONS)
def test_every_form_of_region_gives_the_same_edges(town, tmp_path, form, encoding):
    (tmp_path / "region").write_bytes(REGIONS[form].replace("\n", "\r\n").encode(encoding))
    assert read_region(tmp_path / "region", read_network(town / "my net.xml.gz")) == set(RING)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("R0R1\nR9R9", "'R9R9' is not in the network"),
        ("", "region is empty"),
        (json.dumps(POLYGON | {"coordinates": [[p[::-1] for p in DEGREES]]}), "longitude first"),
        (json.dumps(POLYGON | {"coordinates": [CORNERS]}), "WGS 84"),
        ('{"type": "Point", "coordinates": [9, 45]}', "no Polygon"),
        ("[" * 100_000, "nested"),
        ("<additional><poly", "not a SUMO polygon"),
        ("SR3", "no gate"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_regions(town, tmp_path, refused, text, said):
    (tmp_path / "region").write_text(text)
    assert said in refused(
        "import", town / "town.sumocfg", "--region", tmp_path / "region", "--out", tmp_path / "o"
    )
    assert not (tmp_path / "o").exists()


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("town.sumocfg", "<seed", '<mesosim value="true"/><seed', "mesosim"),
        ("town.sumocfg", "cars.xml", "lorries.xml", "lorries.xml is missing"),
        ("town.sumocfg", "my net.xml.gz", "cars.xml", "holds no road"),
        ("town.sumocfg", "<seed", "<a>" * 100 + "<seed", "nested deeper"),
        ("own.add.xml", "more/loops.xml", "own.add.xml", "includes nest"),
    ],
    ids=lambda value: value[:20],
)
def test_what_cannot_work_is_refused(town, tmp_path, refused, name, old, new, said):
    copy = shutil.copytree(town, tmp_path / "town")
    edit(copy / name, old, new)
    assert said in refused(
        "import", copy / "town.sumocfg", "--bbox", "-10,-10,400,310", "--out", tmp_path / "o"
    )


def test_the_users_own_folder_is_no_place_for_the_scenario(town, refused):
    before = contents(town)
    said = refused("import", town / "town.sumocfg", "--bbox", *BBOX, "--out", town, "--force")
    assert "folder of its own" in said and contents(town) == before


def rerouted(imported, tmp_path, demand, **options):
    scenario = shutil.copytree(imported.parent, tmp_path / "town")
    (scenario / "inputs/cars.xml").write_text(f"<routes>{demand}</routes>")
    return sumogate.run(scenario, "none", out=tmp_path / "run", **options)


def test_a_parked_car_is_no_part_of_n_and_a_stop_is_no_delay(imported, tmp_path):
    stops = "".join(
        f'<stop edge="{e}" endPos="100" duration="300" parking="true"/>' for e in ("W2W1", "R2R3")
    )
    run = rerouted(
        imported, tmp_path, f'<trip id="p" depart="57600" from="W2W1" to="R3O">{stops}</trip>'
    )
    assert run.region["n_end_true"].iloc[2] == 0 and run.summary["tts_elsewhere_veh_h"] > 600 / 3600
    assert 0 < run.summary["gate_delay_worst_s"] < 100


def test_unusual_departures(imported, tmp_path):
    route = '<route edges="W2W1 W1R0 R0R1 R1R2 R2R3 R3O"/>'
    run = rerouted(
        imported,
        tmp_path,
        f'<vehicle id="a" depart="begin" departEdge="3">{route}</vehicle>'
        '<person id="b" depart="57610"><personTrip from="R0R1" to="R3R0" modes="car"/></person>',
    )
    assert run.summary["trips_completed"] == 2 and run.summary["tts_gates_veh_h"] == 0
    assert run.summary["tts_veh_h"] == pytest.approx(tripinfo_tts(run.folder))


def test_until_does_not_squeeze_a_flow_that_lasts_to_the_end(imported, tmp_path):
    summary = rerouted(
        imported, tmp_path, '<flow id="f" number="90" from="NU" to="R3O"/>', until=180
    ).summary
    assert summary["trips_completed"] + summary["trips_unfinished"] == 18


def test_both_backends_run_on_past_the_configurations_end(imported, tmp_path):
    late = '<trip id="a" depart="58490" from="NU" to="R3O"/>'
    for backend in ("libsumo", "traci"):
        run = rerouted(imported, tmp_path / backend, late, until=1260, backend=backend)
        assert run.summary["trips_completed"] == 1


def test_vehicles_that_sumo_skips_are_reported(imported, tmp_path):
    demand = "".join(
        f'<trip id="{t}" depart="{57600 + t}" from="NU" to="R3O"/>' for t in (90, 1, 2)
    )
    with pytest.warns(UserWarning, match="ignored 2 vehicles"):
        rerouted(imported, tmp_path, demand)
