"""The figures under what SUMO's users really have, against SUMO's own output."""

import xml.etree.ElementTree as ET

import pytest
from helpers import journeys, plain_sumo, tripinfo_tts, trips
from towns import EASTWARD, NORTHWARD, configure, imported, traffic

import sumogate
from networks.sumo_files.binaries import call

REGION = ("A0B0", "B0A0", "A0A1", "A1A0", "B0B1", "B1B0", "A1B1", "B1A1")
EDGE_DATA = '<edgeData id="all" file="edges.xml" withInternal="true"/>'
INTERVAL = '<interval begin="0" end="9999">{}</interval>'
REROUTER = '<rerouter id="r" edges="left0A0">' + INTERVAL + "</rerouter>"
CALIBRATOR = (
    f'<route id="c" edges="{NORTHWARD}"/><calibrator id="c" edge="bottom0A0" pos="9">'
    '<flow begin="400" end="{}" route="c" vehsPerHour="700" speed="13"/></calibrator>'
)
OPTIONS = [
    {"no-internal-links": "true"},
    {"step-length": 0.25, "default.action-step-length": 1, "begin": 30.5},
    {"step-method.ballistic": "true", "lanechange.duration": 2},
    {"lateral-resolution": 0.8},
    {"device.rerouting.probability": 1, "device.rerouting.period": 20, "weights.random-factor": 3},
    {"random-depart-offset": 40, "eager-insert": "true", "extrapolate-departpos": "true"},
    {"max-num-vehicles": 12},
    {"scale": 1.5, "route-steps": 10},
    {"time-to-teleport": 8},
    {"time-to-teleport": 8, "time-to-teleport.remove": "true"},
    {"time-to-teleport": 8, "max-num-teleports": 2, "keep-after-arrival": 50},
    {"precision": 0, "human-readable-time": "true", "language": "de", "output.format": "csv"},
    {"device.tripinfo.probability": 0.2, "vehroute-output.internal": "true"},
    {"threads": 2, "device.emissions.probability": 1, "device.glosa.probability": 1},
]
ADDITIONALS = [
    '<route id="b" edges="left0A0 A0A1 A1top0"/>' + REROUTER.format('<routeProbReroute id="b"/>'),
    REROUTER.format('<closingReroute id="A0B0"/>'),
    REROUTER.format('<destProbReroute id="B1top1"/>'),
    '<variableSpeedSign id="v" lanes="A0B0_0"><step time="99" speed="2"/></variableSpeedSign>',
    '<vaporizer id="A0B0" begin="100" end="300"/>',
    CALIBRATOR.format(650),
    '<tlLogic id="A0" programID="0" offset="17"/>',
]


def run(tmp_path, *files, name="run", run_options=(), **keywords):
    config = configure(tmp_path / "own", *files, **keywords)
    return sumogate.run(imported(config), "none", out=tmp_path / name, **dict(run_options))


def region_hours(result):
    """By SUMO's edgeData, which counts a vehicle on both edges while it straddles two."""
    edges = ET.parse(result.folder / "sumo/inputs/own-edges.xml").iter("edge")
    return sum(float(e.get("sampledSeconds", 0)) for e in edges if e.get("id") in REGION) / 3600


@pytest.mark.parametrize(
    ("options", "additional"),
    [*((own, "") for own in OPTIONS), *(({}, own) for own in ADDITIONALS)],
    ids=lambda value: "-".join(value) if isinstance(value, dict) else value[1:12],
)
def test_the_figures_hold(tmp_path, options, additional):
    result = run(tmp_path, traffic(300), additional + EDGE_DATA, options)
    summary, listed = result.summary, trips(result.folder / "sumo/tripinfo.xml")
    assert summary["tts_veh_h"] == pytest.approx(tripinfo_tts(result.folder), rel=1e-4)
    assert sum(summary[f"trips_{k}"] for k in ("completed", "unfinished", "removed")) == len(listed)
    assert summary["trips_removed"] == summary["teleports"] * ("time-to-teleport.remove" in options)
    assert (summary["trips_absorbed"] > 0) == ("vaporizer" in additional or "calibr" in additional)
    assert len(listed) >= 4 * 30 and summary["signal_violations"] == 0
    if "time-to-teleport" not in options:
        assert summary["tts_region_veh_h"] == pytest.approx(region_hours(result), rel=0.12)
        served = result.gates["flow_served"].sum() / 20
        assert served == pytest.approx(
            sum(t["vaporized"] != "calibrator" for t in listed), rel=0.03
        )


def test_without_internal_lanes_a_gate_counts_only_those_who_enter(tmp_path):
    passing = traffic(300, 20, ways=["left0A0 A0bottom0"], name="past")
    result = run(tmp_path, traffic(300, 20) + passing, options={"no-internal-links": "true"})
    assert result.gates["flow_served"].sum() / 20 == 4 * 15


@pytest.mark.parametrize(
    "saved_with", [(), ("--vehroute-output", "r.xml", "--vehroute-output.exit-times")]
)
@pytest.mark.parametrize("offset", [0, 100])
def test_a_saved_state_counts_from_its_own_time(tmp_path, saved_with, offset):
    config = configure(tmp_path / "own", traffic(500, 5))
    saving = ["--save-state.times", "200", "--save-state.files", "s.xml", "--end", "201"]
    call("sumo", ["-c", config.name, *saving, *saved_with], config.parent)
    options = {"load-state": "s.xml", "load-state.offset": offset, "summary-output": "sum.xml"}
    options |= {"begin": 200 - offset} if offset else {}
    result = run(tmp_path, traffic(500, 5), EDGE_DATA, options)
    steps = [step.attrib for step in ET.parse(result.folder / "sumo/own-sum.xml").iter("step")]
    present = sum(int(step["running"]) + int(step["waiting"]) for step in steps)
    assert result.summary["begin_s"] == float(steps[0]["time"]) == 200 - offset
    assert result.summary["simulated_s"] == len(steps)
    assert result.summary["tts_veh_h"] == pytest.approx(present / 3600, rel=0.003)
    assert result.summary["tts_region_veh_h"] == pytest.approx(region_hours(result), rel=0.08)


def test_a_run_waits_for_a_calibrator(tmp_path):
    result = run(tmp_path, traffic(20), CALIBRATOR.format(600))
    plain = plain_sumo(tmp_path / "own/town.sumocfg", tmp_path / "plain.xml")
    assert journeys(result.folder / "sumo/tripinfo.xml") == plain and len(plain) > 40


def test_bicycles_on_their_own_lanes_are_in_no_queue_and_not_in_n(tmp_path):
    net = ("--bikelanes.guess", "--bikelanes.guess.max-speed", "20")
    bikes = '<vType id="b" vClass="bicycle"/>' + traffic(name="b", more='type="b"')
    alone, mixed = (
        run(tmp_path, demand, net=net, name=name)
        for name, demand in (("alone", traffic()), ("mixed", bikes + traffic()))
    )
    for part in ("tts_region_veh_h", "tts_gates_veh_h"):
        assert mixed.summary[part] == pytest.approx(alone.summary[part], rel=0.1)
    assert mixed.summary["tts_veh_h"] == pytest.approx(tripinfo_tts(mixed.folder))


@pytest.mark.parametrize("parking", ["true", "false"])
def test_an_idle_taxi_is_nobodys_time_and_keeps_no_run_going(tmp_path, parking):
    device = '<param key="has.taxi.device" value="true"/>'
    device += f'<param key="device.taxi.parking" value="{parking}"/>'
    demand = (
        f'<vType id="t" vClass="taxi">{device}</vType>'
        '<vehicle id="t" type="t" depart="0"><route edges="left0A0 A0B0"/></vehicle>'
        '<person id="p" depart="500"><ride from="B0B1" to="B1A1" lines="taxi"/></person>'
    )
    result = run(tmp_path, demand, options={"end": None})
    summary = result.summary
    assert 500 < summary["simulated_s"] <= 900 and summary["trips_unfinished"] == 0
    assert 60 < 3600 * summary["tts_veh_h"] < 260


def test_vehicles_that_sumo_discards_are_counted_and_told(tmp_path, cli):
    demand = traffic(200, 1, ways=[EASTWARD])
    scenario = imported(configure(tmp_path / "own", demand, options={"max-depart-delay": 30}))
    _, said, _ = cli("run", scenario, "--controller", "none", "--out", tmp_path / "run")
    summary = sumogate.RunResult.load(tmp_path / "run").summary
    assert summary["trips_completed"] + summary["trips_removed"] == 200 and "removed" in said
    lost_h = summary["trips_removed"] * 30 / 3600
    assert summary["tts_veh_h"] == pytest.approx(tripinfo_tts(tmp_path / "run") + lost_h)


@pytest.mark.parametrize("device", ["tripinfo", "vehroute"])
def test_vehicles_hidden_from_the_output_are_refused(tmp_path, device):
    hidden = f'<vType id="h"><param key="has.{device}.device" value="false"/></vType>'
    with pytest.raises(sumogate.RunError, match=f"has.{device}.device"):
        run(tmp_path, hidden + traffic(60, more='type="h"'))


@pytest.mark.parametrize(
    ("option", "value"),
    [("tls.all-off", "true"), ("max-depart-delay", 0), ("device.fcd-replay.files", "more.xml")],
)
def test_options_under_which_no_figure_holds_are_refused(tmp_path, option, value):
    with pytest.raises(sumogate.InputError, match=option):
        imported(configure(tmp_path / "own", traffic(), options={option: value}))


def test_regular_traffic_keeps_its_loops(tmp_path):
    exact = '<vType id="e" sigma="0" speedDev="0"/>' + traffic(1440, 15, more='type="e"')
    table = run(tmp_path, exact, options={"end": 1440}).region
    assert table["n_estimated"].iloc[2:].nunique() == 1 and set(table["loops_working"]) == {16}


@pytest.mark.parametrize("encoding", ["GBK", "Shift_JIS", "UTF-16", "UTF-32", "EUC-KR", "KOI8-R"])
def test_any_encoding_that_sumo_reads(tmp_path, encoding):
    name = "Ж" if encoding == "KOI8-R" else "車"
    demand = f'<vType id="{name}" vClass="bus"/>' + traffic(99, more=f'type="{name}"')
    config = configure(tmp_path / "own", demand, EDGE_DATA)
    for path in config.parent.iterdir():
        text = path.read_text("utf-8").split("?>")[-1]
        path.write_bytes(f'<?xml version="1.0" encoding="{encoding}"?>{text}'.encode(encoding))
    result = sumogate.run(imported(config), "none", out=tmp_path / "run", scale=2)
    assert [trip["vType"] for trip in trips(result.folder / "sumo/tripinfo.xml")] == [name] * 44


def test_an_include_within_a_rerouter(tmp_path):
    (tmp_path / "own").mkdir()
    (tmp_path / "own/part.xml").write_text(INTERVAL.format('<destProbReroute id="B1top1"/>'))
    rerouter = '<rerouter id="r" edges="left0A0"><include href="part.xml"/></rerouter>'
    listed = trips(
        run(tmp_path, traffic(60, ways=[EASTWARD]), rerouter).folder / "sumo/tripinfo.xml"
    )
    assert {trip["arrivalLane"] for trip in listed} == {"B1top1_0"}
