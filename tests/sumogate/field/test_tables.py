"""Tables as people have them. All are drawn from Greenshields' curve, whose top is known."""

import io
import json
import re
import shlex
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import sumogate

pytestmark = pytest.mark.slow  # hundreds of fits
CRITICAL, CAPACITY = 60.0, 1200.0  # veh/km and veh/h


def curve(density):
    return CAPACITY * (1 - (1 - density / CRITICAL) ** 2)


def readings(step_s=300, loops=4, times=48):
    """Flow in veh/h and occupancy as a fraction, over one rise and fall."""
    random = np.random.default_rng(0)
    wave = 4 + 96 * np.sin(np.linspace(0, np.pi, times)) ** 2
    density = (wave * random.normal(1, 0.01, (loops, times))).ravel()
    when = pd.Timestamp("2029-05-14 05:00") + pd.to_timedelta(np.arange(times) * step_s, "s")
    return pd.DataFrame(
        {
            "detector": np.repeat([f"Long Acre {index}" for index in range(loops)], times),
            "time": np.tile(when, loops),
            "flow": curve(density).round(1),
            "occ": (density * 0.005).round(5),
        }
    )


def points(count=40, size=1.0):
    n = np.linspace(3, 105, count)
    return pd.DataFrame({"n": size * n, "flow": size * curve(n)})


def assert_top(found, critical=CRITICAL, capacity=CAPACITY):
    assert found["n_critical"] == pytest.approx(critical, rel=0.015)
    assert found["capacity"] == pytest.approx(capacity, rel=0.015)


def refusal(fit, content, **options):
    with pytest.raises(sumogate.InputError) as error:
        fit(content, **options)
    return str(error.value)


def counts(table, seconds=300):
    return (table["flow"] * seconds / 3600).round().astype(int)


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("flow_veh_5min", 300),
        ("Flow (Veh/5 Minutes)", 300),
        ("volume_15min", 900),
        ("q [veh/min]", 60),
        ("flow (veh/s)", 1),
        ("count (veh/h)", 3600),
        ("flow per 30 s", 30),
    ],
)
def test_a_flows_unit_comes_from_its_header(fit, header, seconds):
    table = readings()
    assert_top(
        fit(table.assign(flow=table["flow"] * seconds / 3600).rename(columns={"flow": header}))
    )


@pytest.mark.parametrize(
    ("header", "seconds", "unit"), [("flow", 300, "count"), ("volume", 3600, "veh/h")]
)
def test_a_flow_that_no_lane_fits_is_mended_or_asked_about(fit, header, seconds, unit):
    table = readings()
    table = table.assign(flow=counts(table, seconds)).rename(columns={"flow": header})
    if unit == "count":
        assert_top(fit(table))
    else:  # it may be the count of a road of six lanes
        assert "--flow-unit" in refusal(fit, table)
    assert_top(fit(table, flow_unit=unit))


def test_points_keep_their_own_unit_and_its_digits(fit):
    table = points().assign(flow=lambda own: own["flow"] / 3600)
    found = fit(table.rename(columns={"flow": "outflow (veh/s)"}))
    assert found["flow_unit"] == "veh/s" and "capacity 0.333 veh/s" in found["message"]
    assert "veh/h" not in fit(table)["message"]


def test_occupancy_density_and_speed_are_forms_of_points(fit):
    table = points()
    assert_top(fit(table.rename(columns={"n": "Occupancy (%)"})))
    assert_top(fit(table.rename(columns={"n": "k", "flow": "q"})))
    found = fit(pd.DataFrame({"accumulation": table["n"], "speed_kmh": table["flow"] / table["n"]}))
    assert_top(found)
    assert found["flow_unit"] == "veh·km/h"


def test_loops_may_give_density_or_speed(fit):
    table = readings()
    density = table.pop("occ") / 0.005
    assert_top(fit(table.assign(density=density)))
    assert_top(fit(table.assign(speed_mph=table["flow"] / density / 1.609344)))


@pytest.mark.parametrize(
    "header",
    [
        "iu_ac,t_1h,q,k",
        "Identifiant arc,Date et heure de comptage,Débit horaire,Taux d'occupation",
        "id,fecha,intensidad,ocupacion",
    ],
)
def test_the_portals_names_need_no_options(fit, header):
    table = readings(3600).assign(occ=lambda own: 100 * own["occ"])
    assert_top(fit(table.set_axis(header.split(","), axis=1)))


def test_without_a_header_columns_go_by_position_and_pems_by_its_layout(fit):
    table = readings(900)
    plain = table.to_csv(header=False, index=False)
    assert "no header" in refusal(fit, plain)
    assert_top(fit(plain, detector="1", time="column 2", flow="3", occupancy="4"))
    start = table["time"].dt.strftime("%m/%d/%Y %H:%M:%S,71") + table["detector"].str[-1]
    lane = "," + counts(table, 900).astype(str) + "," + table["occ"].astype(str) + ",31.5"
    for lines in (start + ",7,110,S,ML,.4,20,100" + lane, start + lane + lane + ",,,"):
        found = fit("\n".join(lines))
        assert_top(found)
        assert found["sample_count"] == 48


def two(table, column):
    """The second half has half the density and half the flow."""
    light = table.assign(flow=table["flow"] / 2, occ=table["occ"] / 2)
    return pd.concat([table.assign(**{column: "1"}), light.assign(**{column: "2"})])


def test_lanes_are_loops_and_an_unknown_column_is_named_with_a_cure_that_works(fit):
    assert_top(fit(two(readings(), "lane")), 45, 900)
    table = two(readings(), "pista")
    said = refusal(fit, table)
    assert_top(fit(table, lane=shlex.split(re.search("--lane (.*?) if", said)[1])[0]), 45, 900)
    assert "no column tells" in refusal(fit, table.drop(columns="pista"))
    assert_top(fit(table.drop(columns="pista"), keep="repeats"), 45, 900)
    assert fit(pd.concat([readings()] * 2))["left_out"] == {
        "repeated readings of one loop and time": 192
    }


def test_runs_and_regions_are_fitted_apart_chosen_or_pooled(fit):
    runs = two(readings(), "run")
    found = fit(runs)
    assert found["n_critical"] is None and [own["group"] for own in found["groups"]] == ["1", "2"]
    assert_top(found["groups"][1], 30, 600)
    assert_top(fit(runs, only="1"))
    assert fit(runs, pool=True)["sample_count"] == 96
    regions = two(readings(), "zone").assign(detector=lambda own: own["detector"] + own["zone"])
    assert_top(fit(regions, pool=True), 45, 900)


def test_points_of_several_curves_are_never_pooled_unasked(fit):
    def both(column):
        return pd.concat(
            [points(size=s).assign(**{column: name}) for name, s in (("N", 1), ("S", 3))]
        )

    for table in (both("Region"), both("wijk").reset_index(names="time")):
        assert_top(fit(table)["groups"][1], 180, 3600)
    assert "--by 'wijk'" in refusal(fit, both("wijk"))
    assert_top(fit(both("wijk"), by="wijk", only="n"))
    assert_top(fit(points().reset_index(names="run")))  # a point for each run


def test_a_jam_is_kept_and_a_stuck_loop_is_not_unless_asked(fit):
    table = readings()
    slot = table.index % 48
    table.loc[(slot >= 20) & (slot < 28), ["flow", "occ"]] = [0, 1.0]
    found = fit(table)
    assert not found["left_out"] and found["n_highest"] == pytest.approx(200)
    table = readings(times=96)
    table.loc[3:11, ["flow", "occ"]] = [0, 1.0]
    assert fit(table)["left_out"] == {"readings of stuck loops": 9}
    assert not fit(table, keep="stuck")["left_out"]
    assert "no filter" in refusal(fit, table, keep="stuk")


def test_sumos_loops_are_never_taken_for_broken(fit):
    table = readings()
    table.loc[:9, ["flow", "occ"]] = [0, 1.0]
    rows = (
        f'<interval begin="{300 * (at % 48)}" end="0" id="{name}" nVehContrib="1" flow="{flow}" '
        f'occupancy="{100 * occ}"/>'
        for at, name, _, flow, occ in table.itertuples()
    )
    assert not fit(f"<detector>{''.join(rows)}</detector>")["left_out"]


@pytest.mark.parametrize("stray", ["Long\u00a0Acre 1", "LONG-ACRE 1", "Lnog Acre 1"])
def test_a_stray_name_is_no_new_loop(fit, tmp_path, stray):
    lengths = tmp_path / "lengths.csv"
    lengths.write_text("detid,length\n" + "".join(f"Long Acre {i},250\n" for i in range(4)))
    table = readings()
    table.loc[60, "detector"] = stray
    assert_top(found := fit(table, lengths=lengths), 60, 4 * CAPACITY)
    assert re.search("Spelt in several|hardly ever", " ".join(found["notes"]))


def test_names_that_only_look_alike_stay_two_loops(fit):
    table = two(readings(loops=1), "sign")
    assert_top(
        fit(table.assign(detector=table.pop("sign").map({"1": "7#0", "2": "-7#0"}))), 45, 900
    )


@pytest.mark.parametrize("label", ["Total", "Summe", ""])
def test_a_totals_row_is_no_point(fit, label):
    table = points(12).assign(period=range(12))
    found = fit(pd.concat([table, table.sum().to_frame().T.assign(period=label)]))
    assert_top(found)
    assert found["left_out"] == {"rows of totals": 1}


def test_a_total_for_each_time_is_no_loop(fit):
    table = readings()
    sums = table.groupby("time", as_index=False).agg({"flow": "sum", "occ": "mean"})
    for name in ("TOTAL", "All", "Total (all lanes)", ""):
        assert_top(fit(pd.concat([table, sums.assign(detector=name)])))


def test_one_interval_of_edge_data_asks_for_a_period(fit):
    edge = '<edge id="e" sampledSeconds="900" density="4" speed="9"/>'
    xml = f'<meandata><interval begin="0" end="900" id="d">{edge}</interval></meandata>'
    assert "holds one interval; set period=" in refusal(fit, xml)


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_a_workbooks_sheet_is_found_or_chosen(fit, tmp_path, suffix):
    path = tmp_path / f"book.{suffix}"
    with pd.ExcelWriter(path) as book:
        pd.DataFrame({"About": ["counts of May"]}).to_excel(book, sheet_name="Notes", index=False)
        readings().to_excel(book, sheet_name="May", index=False, startrow=2)
        points(size=2).to_excel(book, sheet_name="June", index=False)
    assert "May, June. Choose one with --sheet" in refusal(fit, path)
    assert_top(fit(path, sheet="may"))
    assert_top(fit(path, sheet="3"), 120, 2400)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (b"%PDF-1.7\n\x07\x00", "a PDF"),
        (b"SQLite format 3\x00", "SQLite"),
        (b'[{"n": 1}]', "JSON"),
        (bytes(range(256)) * 4, "binary"),
        (b"PAR1\x00\x07", "Parquet"),
    ],
)
def test_other_files_are_named_and_no_raw_byte_is_shown(cli, tmp_path, content, kind):
    (tmp_path / "t.csv").write_bytes(content)
    code, _, said = cli("fit", tmp_path / "t.csv", "--out", tmp_path / "o")
    assert code == 2 and kind in said and said.strip().isprintable()


def test_a_flat_nfd_gets_its_set_point(fit):
    table = points().assign(flow=lambda own: curve(own["n"].clip(upper=CRITICAL)))
    found = fit(table)
    assert found["shape"] == "plateau"
    assert found["set_point"] == pytest.approx(CRITICAL * (1 - 0.05**0.5), rel=0.02)


def test_the_report_tells_unloading_apart_and_keeps_names_as_text(cli, tmp_path):
    table = readings().assign(detector=lambda own: own["detector"].str.replace(" 3", "<img>"))
    table.loc[table.index % 48 >= 24, "flow"] *= 0.9
    table.loc[144:, ["flow", "occ"]] = 0
    table.to_csv(tmp_path / "t.csv", index=False)
    assert cli("fit", tmp_path / "t.csv", "--out", tmp_path / "o")[0] == 0
    found, page = (
        (tmp_path / "o" / name).read_text("utf-8") for name in ("nfd.json", "report.html")
    )
    assert json.loads(found)["unloading_percent"] == pytest.approx(-10.5, abs=1)
    assert "Acre&lt;img&gt;" in page and "--keep dead" in page and "lower while unloading" in page


def test_pieces_and_batches_do_not_change_the_answer(fit, monkeypatch):
    table = readings(loops=30).sample(frac=0.9, random_state=1)
    whole = fit(table)
    monkeypatch.setattr("sumogate_base.tables.text_table.BLOCK_CHARACTERS", 4000)
    monkeypatch.setattr("sumogate_base.tables.spool.BATCH_ROWS", 100)
    assert fit(table)["coefficients"] == pytest.approx(whole["coefficients"], rel=1e-6)


@pytest.mark.parametrize(("fault", "code"), [(KeyboardInterrupt, 130), (MemoryError, 1)])
def test_an_interrupt_or_a_lack_of_memory_is_one_line(cli, tmp_path, monkeypatch, fault, code):
    def fail(*_, **__):
        raise fault

    readings().to_csv(tmp_path / "t.csv", index=False)
    monkeypatch.setattr(pd, "read_csv", fail)
    found, _, said = cli("fit", tmp_path / "t.csv", "--out", tmp_path / "o")
    assert (found, said.count("\n")) == (code, 1) and not (tmp_path / "o").exists()


def test_without_pyarrow_parquet_names_its_extra_and_text_loads_no_other_reader(tmp_path):
    points().to_parquet(tmp_path / "t.parquet")
    points().to_csv(tmp_path / "t.csv")
    code = (
        "import sys; sys.modules['pyarrow'] = sys.modules['python_calamine'] = None\n"
        "from pathlib import Path; from sumogate_base.tables.opening import open_table\n"
        "print(open_table(Path('t.csv')).names); open_table(Path('t.parquet'))"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], cwd=tmp_path, capture_output=True, text=True
    )
    assert "flow" in done.stdout and "sumogate[parquet]" in done.stderr


FLOWS = {  # the seconds that a header's flows cover; 0 is the interval
    "flow": (3600, 0),
    "volume": (0, 3600),
    "Flow (veh/h)": (3600,),
    "q (veh/min)": (60,),
    "flow_veh_s": (1,),
    "count": (0,),
}
CLOCKS = ("%Y-%m-%dT%H:%M:%S", "%d.%m.%Y %H:%M", "%m/%d/%Y %I:%M %p", "%Y%m%d%H%M")


@settings(max_examples=25, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.data())
def test_any_form_gives_the_known_curve_or_a_refusal_that_names_the_doubt(fit, data):
    def draw(*choices):
        return data.draw(st.sampled_from(choices))

    step_s, header, percent = draw(180, 300, 900, 3600), draw(*FLOWS), draw(True, False)
    seconds, table = draw(*FLOWS[header]), readings(step_s)
    table["flow"] = table["flow"] * seconds / 3600 if seconds else counts(table, step_s)
    table["occ"] *= 100 if percent else 1
    table["time"] = table["time"].dt.strftime(draw(*CLOCKS))
    if header in ("flow", "volume") and draw(True, False):
        table = table.pivot(index="time", columns="detector")
        table.columns = [f"{loop} {header if kind == 'flow' else kind}" for kind, loop in table]
        table = table.reset_index()
    occupancy = draw("occ", "Ocupación", "Occupancy (%)" if percent else "occupancy_fraction")
    table = table.rename(columns={"flow": header, "occ": occupancy})
    table = table.sample(frac=1, random_state=draw(0, 1, 2))
    separator, decimal = draw(",.", ";,", "\t.", "|.")
    content = table.to_csv(index=False, sep=separator, decimal=decimal)
    content = content.encode(draw("utf-8", "utf-8-sig", "utf-16", "cp1252"))
    if draw(False, False, False, True):
        table.to_parquet(content := io.BytesIO())
        content = content.getvalue()
    try:
        found = fit(content)
    except sumogate.InputError as error:
        assert "--flow-unit" in str(error) and header in ("flow", "volume")
        found = fit(content, flow_unit="veh/h" if seconds else "count")
    assert_top(found)


@pytest.mark.parametrize("clock", ["%H%M", "%H%M%S", "%H", "%A %H:%M"])
def test_clocks_without_colons_weekdays_and_helper_columns(fit, clock):
    table = readings(900)
    when = table.pop("time").dt
    table = table.assign(count=counts(table, 900), minute=when.minute).drop(columns="flow")
    day, _, time = clock.rpartition(" ")
    table["day"] = when.strftime(day or "%Y%m%d")
    table["hour" if clock == "%H" else "time"] = when.strftime(time).str.removeprefix("0")
    assert_top(found := fit(table))
    assert found["sample_count"] == 48


def test_a_span_in_a_header_is_checked_and_a_loops_name_is_no_span(fit):
    table = readings()
    hourly = table.assign(flow=12 * counts(table)).rename(columns={"flow": "flow_5min"})
    assert_top(fit(hourly))
    wide = table.pivot(index="time", columns="detector")
    wide.columns = [f"{kind}_{2 + int(loop[-1])}H" for kind, loop in wide]
    assert_top(fit(wide.reset_index()))


def test_counts_of_a_longer_interval_further_on_are_left_out(fit):
    parts = [readings(step_s, times=times) for step_s, times in ((300, 96), (900, 24))]
    parts[1]["time"] += pd.Timedelta(hours=8)
    table = pd.concat(
        own.assign(flow=counts(own, s)) for own, s in zip(parts, (300, 900), strict=True)
    )
    table = table.rename(columns={"flow": "count"})
    assert "another interval" in refusal(fit, table)
    assert_top(fit(table, max_left_out=20))


def test_a_samples_size_is_not_taken_for_n_or_flow(fit):
    sizes, table = np.arange(40) % 7 + 20, points()
    assert_top(fit(table.rename(columns={"flow": "mean_flow"}).assign(count=sizes)))
    assert "size of a sample" in refusal(
        fit, table.rename(columns={"n": "density"}).assign(n=sizes)
    )
    assert "Name one pair" in refusal(fit, table.join(points(size=2).add_suffix(".1")))


def test_a_stations_flow_is_not_multiplied_by_its_lanes(fit, tmp_path):
    lengths = tmp_path / "lengths.csv"
    lengths.write_text("id,length,lanes\n" + "".join(f"Long Acre {i},250,4\n" for i in range(4)))
    table = readings()
    for lanes in (1, 4):
        assert_top(
            fit(table.assign(flow=lanes * table["flow"]), lengths=lengths), 240, 16 * CAPACITY
        )


def test_runs_of_edge_data_are_never_summed(fit):
    edges = points().set_axis(["edge_density", "flow"], axis=1)
    edges = edges.assign(interval_begin=60 * edges.index, interval_end=60 * edges.index + 60)
    edges = edges.assign(edge_id="e", edge_sampledSeconds=60 * edges["edge_density"])
    edges["edge_speed"] = edges.pop("flow") / edges["edge_density"] / 3.6
    assert_top(fit(edges.assign(interval_id=edges.index)))
    assert_top(fit(pd.concat(edges.assign(seed=seed) for seed in (1, 2)))["groups"][1])
    assert "rows repeat" in refusal(fit, pd.concat([edges] * 2))


def test_an_aggregated_row_of_edge_data_stands_for_its_edges(fit):
    edges = points().set_axis(["edge_density", "flow"], axis=1)
    edges = edges.assign(interval_begin=60 * edges.index, interval_end=60 * edges.index + 60)
    edges = edges.assign(edge_id="AGGREGATED", edge_numEdges=5)  # of 1 km each
    edges["edge_sampledSeconds"] = 5 * 60 * edges["edge_density"]
    edges["edge_speed"] = edges.pop("flow") / edges["edge_density"] / 3.6
    assert_top(fit(edges), 5 * CRITICAL, 5 * CAPACITY)


def speeds(**options):
    table = readings(**options)
    return table.assign(speed=table["flow"] / (table.pop("occ") / 0.005))


@pytest.mark.parametrize(
    ("header", "km_h"),
    [
        ("harm_speed", 1),
        ("Speed (miles/hour)", 1.609344),
        ("speed_m_s", 3.6),
        ("speed (ft/s)", 1.09728),
    ],
)
def test_a_speeds_unit_comes_from_whole_words_of_its_header(fit, header, km_h):
    table = speeds()
    assert_top(fit(table.assign(**{header: table.pop("speed") / km_h})))


def test_speed_and_density_in_an_unstated_unit_are_told_by_physics(fit):
    table = speeds().assign(speed=lambda own: own["speed"] / 3.6)
    assert_top(fit(table, flow_unit="veh/h"))
    assert_top(fit(table, speed_unit="m/s"))
    table = readings()
    per_metre = table.pop("occ") / 5
    assert_top(fit(table.assign(density=per_metre)))
    assert_top(fit(table.assign(**{"density (veh/m)": per_metre})))
    assert_top(fit(table.assign(**{"occupancy (s)": 5 * 300 * per_metre})))


def test_speeds_of_one_station_or_in_wide_form(fit):
    assert_top(fit(speeds(loops=1).drop(columns="detector")))
    wide = speeds().pivot(index="time", columns="detector")
    wide.columns = [f"{kind}_{loop[-1]}" for kind, loop in wide]
    assert_top(fit(wide.reset_index()))


@pytest.mark.parametrize(
    ("header", "length"), [("length (mi)", 0.15534), ("Length_ft", 820.21), ("length [km]", 0.25)]
)
def test_lengths_in_any_unit_and_lanes_count_once(fit, tmp_path, header, length):
    lengths = tmp_path / "lengths.csv"
    rows = "".join(f"Long Acre {i},{length},2\n" for i in range(4))
    lengths.write_text(f"id,{header},Number of lanes\n{rows}")
    for table in (readings(), speeds()):
        found = fit(table, lengths=lengths)
        assert_top(found, 120, 8 * CAPACITY)
        assert "--flow-of station" in " ".join(found["notes"])
        both = table.assign(flow=2 * table["flow"])
        assert_top(fit(both, lengths=lengths, flow_of="station"), 120, 8 * CAPACITY)


def test_a_count_covers_the_time_to_its_end_and_odd_clocks_are_read_or_asked_about(fit):
    table = readings(900)
    table = table.assign(count=counts(table)).drop(columns="flow")
    assert_top(fit(table.assign(end=table["time"] + pd.Timedelta(seconds=299))))
    start = 300 * (table.index % 48)
    assert_top(fit(table.assign(time=[f"{own}-{own + 300}" for own in start])))
    assert_top(fit(table.assign(time=pd.to_timedelta(start + 80_000, "s"))))
    assert "--interval" in refusal(fit, table.assign(time=1000 * start))
    assert_top(fit(table.assign(time=1000 * start), interval=300))


def test_codes_and_flags_for_a_missing_value_are_left_out(fit):
    lost = np.arange(192) % 17 == 3
    for table, marks in (
        (readings(), {"flow": 9999}),
        (speeds(), {"speed": 255}),
        (speeds(), {"flow": 0, "speed": -1}),
        (readings().assign(valid=1), {"flow": 0, "valid": 0}),
    ):
        table.loc[lost, list(marks)] = list(marks.values())
        assert_top(found := fit(table))
        assert sum(found["left_out"].values()) == lost.sum()
    table = points(192)
    assert_top(fit(table.assign(flow=table["flow"].mask(lost, 9999))))


def test_a_class_of_vehicles_is_not_the_flow_and_a_sum_is_no_lane(fit):
    table = readings()
    flow = table.pop("flow")
    assert_top(fit(table.assign(flow_hgv=flow / 4, q_all=flow)))
    assert "--flow" in refusal(fit, table.assign(flow_hgv=flow / 4, everything=flow))
    assert_top(fit(two(readings(), "vehicle_class")), 90, 1800)
    lanes = (table.assign(lane=lane, flow=flow * (1 if lane else 2)) for lane in range(3))
    assert_top(fit(pd.concat(lanes)))


def test_merged_labels_and_a_dated_title(fit):
    for columns in (["detector", "time"], ["time", "detector"]):
        table = readings().sort_values(columns).astype({"time": str})
        table[columns[0]] = table[columns[0]].mask(table[columns[0]].duplicated(), "")
        assert_top(fit(table))
    table = readings().assign(blank="")[["blank", "time", "detector", "flow", "occ"]]
    assert_top(fit("Counts,north,,,\nDate,2029-05-14,,,\n" + table.to_csv(index=False)))


def test_stacked_tables_are_refused_and_slightly_different_curves_are_noted(fit):
    blocks = [points(size=size).to_csv(index=False) for size in (1, 1.5)]
    assert "repeats its header" in refusal(fit, "\n".join(blocks))
    assert_top(fit("\n".join(blocks[:1] * 2)))
    table = pd.concat(points(size=size).assign(policy=size) for size in (1, 1.1))
    assert "--by 'policy'" in " ".join(fit(table)["notes"])
