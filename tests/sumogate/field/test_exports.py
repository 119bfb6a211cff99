"""Invented tables in the layouts of real exports. Each lane follows Greenshields' curve."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import sumogate

pytestmark = pytest.mark.slow  # hundreds of fits
MPH = 1.609344


class Road(NamedTuple):
    critical: float  # veh/km a lane
    capacity: float  # veh/h a lane


STREET, SLOW, MOTORWAY = Road(40, 900), Road(55, 650), Road(36, 2000)


def traffic(road=STREET, step_s=300, lanes=1, span=(0.08, 1.6), loops=4, seed=0):
    """Of sites that sum their `lanes`, while density covers this `span` of the critical one."""
    random, times = np.random.default_rng(seed), 60
    wave = span[0] + (span[1] - span[0]) * np.sin(np.linspace(0, np.pi, times)) ** 2
    share = (wave * random.normal(1, 0.02, (loops, times))).ravel()
    flow = lanes * road.capacity * (1 - (1 - share) ** 2)
    when = pd.Timestamp("2031-03-31 22:00") + pd.to_timedelta(np.arange(times) * step_s, "s")
    return pd.DataFrame(
        {
            "id": np.repeat(np.arange(loops) + 401, times),
            "t": np.tile(when, loops),
            "s": np.tile(np.arange(times) * step_s, loops),
            "q": flow.round(),
            "c": np.floor(flow * step_s / 3600 + random.random(len(flow))).astype(int),
            "k": (share * road.critical).round(2),
            "f": (share * road.critical / 200).round(4),
            "p": (share * road.critical / 2).round(2),
            "v": (flow / lanes / share / road.critical).round(1),
        }
    )


def table(header, values, rows=None, **form):
    """`values` are expressions of the columns of `traffic`, one for each name in the `header`."""
    rows = traffic(**form) if rows is None else rows
    cells = [eval(own, {"MPH": MPH}, dict(rows.items())) for own in values.split("; ")]
    return pd.DataFrame(dict(zip(header.split(","), cells, strict=True)))


def spoilt(rows, every, **cells):
    rows = rows.astype(dict.fromkeys(cells, object))
    rows.loc[rows.index % every == 1, list(cells)] = list(cells.values())
    return rows


def by_class(header, values, classes, **form):
    """A row for each of the `classes`, named x, which has the share w of the vehicles."""
    parts = (traffic(**form).assign(x=name, w=share) for name, share in classes.items())
    return table(header, values, pd.concat(parts).sort_values(["t", "id"], ignore_index=True))


def vissim(rows, separator=";"):
    comments = "$VISION\n" + "* A remark\n" * 300 + f"* {separator.join(rows).title()}\n*\n"
    return f"{comments}$EVALUATION:{rows.to_csv(index=False, sep=separator)}"


def vissim_runs():
    names = "SIMRUN,TIMEINT,DATACOLLECTIONMEASUREMENT,VEHS(20),VEHS(ALL),OCCUPRATE(ALL)"
    values = (
        "x; s.astype(str) + '-' + (s + 300).astype(str); id; c // 9; w * c; p.astype(str) + ' %'"
    )
    rows = by_class(names, values, {"1": 1, "AVG": 1, "STDDEV": 0, "MAX": 2})
    return vissim(pd.concat([rows, rows[:8].assign(TIMEINT=["Total", "Standard deviation"] * 4)]))


def wide(rows, name):
    rows = rows.pivot(index="time", columns="loop")
    return rows.set_axis([name.format(*own) for own in rows], axis=1).reset_index()


US = "t.dt.strftime('%m/%d/%Y %H:%M:%S')"
CARS = {"car": 0.8, "truck": 0.2}
# Each gives its table, then its road, and the lanes that its capacity is of.
EXPORTS = {
    "PeMS stations": lambda: (
        table(
            "Timestamp,Station,District,Lane Type,Total Flow,Avg Occupancy,Avg Speed",
            f"{US}; id; 7; 'ML'; c; f; v / MPH",
            road=MOTORWAY,
            lanes=5,
        ),
        MOTORWAY,
        5,
    ),
    "PeMS report": lambda: (
        table(
            "5 Minutes,Flow (Veh/5 Minutes),Occupancy (%),Speed (mph),% Observed",
            f"{US}; c; p; v / MPH; 100",
            road=MOTORWAY,
            lanes=4,
            loops=1,
        ),
        MOTORWAY,
        4,
    ),
    "UTD19": lambda: (
        table(
            "day,interval,detid,flow,occ,error,city,speed",
            "'2031-03-31'; s; id; 20 * c; f; ''; 'a'; ''",
            road=SLOW,
            step_s=180,
        ),
        SLOW,
        1,
    ),
    "SCATS with occupancy": lambda: (
        table(
            "Site,Detector,Date,Time,Volume,Occupancy",
            "7; id; t.dt.strftime('%d/%m/%Y'); t.dt.strftime('%H%M'); c; p.round()",
            step_s=900,
        ),
        STREET,
        1,
    ),
    "Madrid": lambda: (
        table(
            "id,fecha,tipo_elem,intensidad,ocupacion,carga,vmed,error",
            "id; t; 'URB'; q; p.round(); 30; 0; 'N'",
            step_s=900,
            lanes=2,
        ).to_csv(index=False, sep=";"),
        STREET,
        2,
    ),
    "Madrid's ring": lambda: (
        table(
            "id,fecha,intensidad,ocupacion,vmed",
            "id; t; q; p; v",
            road=MOTORWAY,
            step_s=900,
            lanes=3,
        ),
        MOTORWAY,
        3,
    ),
    "NDW": lambda: (
        spoilt(
            by_class(
                "id_meetlocatie,start_meetperiode,rijstrook_rijbaan,voertuigcategorie,gem_intensiteit,gem_snelheid",
                "id; t; 'lane1'; x; w * q; v",
                {"<5.6": 0.7, ">5.6": 0.2, "anyVehicle": 1},
                road=MOTORWAY,
                step_s=60,
            ),
            11,
            gem_snelheid=-1,
        ),
        MOTORWAY,
        1,
    ),
    "Vissim's runs and classes": lambda: (vissim_runs(), STREET, 1),
    "Vissim's links of three lanes": lambda: (
        vissim(
            table(
                "TIMEINT,LINKEVALSEGMENT,DENSITY(ALL),SPEED(ALL),VOLUME(ALL)",
                "s; id; 3 * k; v; q",
                road=MOTORWAY,
                lanes=3,
            ),
            ",",
        ),
        Road(108, 6000),
        1,
    ),
    "miles": lambda: (
        table("detector,time,flow,density,speed_mph", "id; t; q; k * MPH; v / MPH"),
        STREET,
        1,
    ),
    "mph unsaid, beside occupancy": lambda: (
        table(
            "station,time,volume,occupancy,speed", "id; t; c; p; v / MPH", road=MOTORWAY, lanes=3
        ),
        MOTORWAY,
        3,
    ),
    "m/s unsaid, beside density": lambda: (
        table("detector,time,flow,density,speed", "id; t; q; k; v / 3.6"),
        STREET,
        1,
    ),
    "veh/m unsaid": lambda: (table("detector,time,flow,density", "id; t; q; k / 1000"), STREET, 1),
    "counts called flow": lambda: (
        table("detector,time,flow,occupancy,speed", "id; t; c; p; v", step_s=900),
        STREET,
        1,
    ),
    "counts of 30 s called flow": lambda: (
        table("detector,time,flow,occupancy", "id; t; c; p", road=MOTORWAY, step_s=30),
        MOTORWAY,
        1,
    ),
    "a station's counts called flow": lambda: (
        table("station,time,flow,occupancy,speed", "id; t; c; f; v", road=MOTORWAY, lanes=4),
        MOTORWAY,
        4,
    ),
    "rates called volume": lambda: (
        table("detector,time,volume,occupancy", "id; t; 12 * c; p"),
        STREET,
        1,
    ),
    "tenths of a percent, beside speed": lambda: (
        table("detector,time,count,occupancy,speed", "id; t; c; (10 * p).round(); v"),
        STREET,
        1,
    ),
    "a network's total": lambda: (
        table("time,flow,occupancy", "t; q; p", road=SLOW, lanes=120, loops=1),
        SLOW,
        120,
    ),
    "a network's total, with speed": lambda: (
        table("time,flow,density,speed", "t; q; k; v", lanes=120, loops=1),
        STREET,
        120,
    ),
    "classes that share the occupancy": lambda: (
        by_class("detector,time,kind,count,occupancy", "id; t; x; w * c; w * p", CARS),
        STREET,
        1,
    ),
    "numbered classes, with speeds": lambda: (
        by_class(
            "detector,time,veh_class,count,speed",
            "id; t; x; w * c; v * (0.4 + w) / (0.25 / 0.65 + 0.75 / 1.15) ** -1",
            {1: 0.75, 2: 0.25},
        ),
        STREET,
        1,
    ),
    "classes, cycles and a total": lambda: (
        by_class(
            "detector,time,type,count,occupancy",
            "id; t; x; w * c; p",
            CARS | {"Bicycle": 0.5, "Total": 1},
        ),
        STREET,
        1,
    ),
    "classes with codes": lambda: (
        spoilt(
            by_class("detector,time,class,count,occupancy", "id; t; x; w * c; p", CARS),
            17,
            count=-1,
        ),
        STREET,
        1,
    ),
    "classes side by side": lambda: (
        table("detector,time,count_car,count_truck,occupancy", "id; t; c - c // 4; c // 4; p"),
        STREET,
        1,
    ),
    "classes as headers": lambda: (
        table("detector,time,Cars,Trucks,Buses,occupancy", "id; t; c - c // 4 - 1; c // 4; 1; p"),
        STREET,
        1,
    ),
    "a German date in parts": lambda: (
        table(
            "Detektor,Jahr,Monat,Tag,Stunde,Minute,Anzahl,Belegung",
            "id; t.dt.year; t.dt.month.map({3: 'März', 4: 'Apr'}); t.dt.day; "
            "t.dt.hour; t.dt.minute; c; p",
        ),
        STREET,
        1,
    ),
    "a time down to its second": lambda: (
        table(
            "loop,yr,month,day,hr,min,sec,count,occ",
            "id; 31; t.dt.month; t.dt.day; t.dt.hour; t.dt.minute; t.dt.second; c; p",
            road=MOTORWAY,
            step_s=20,
        ),
        MOTORWAY,
        1,
    ),
    "a timestamp of any name": lambda: (
        table("loop,gemessen,hour,day,count,occ", "id; t; t.dt.hour; t.dt.day_name(); c; p"),
        STREET,
        1,
    ),
    "copies of each row": lambda: (
        pd.concat([table("loop,time,count,occ", "id; t; c; p")] * 2),
        STREET,
        1,
    ),
    "codes in a fifth of the rows": lambda: (
        spoilt(
            spoilt(table("loop,time,count,occ", "id; t; c; p"), 9, count=-1, occ=-1),
            11,
            count=255,
            occ=255,
        ),
        STREET,
        1,
    ),
    "push buttons, in long form": lambda: (
        table(
            "detector,time,count,occ",
            "id.map({401: 'D1', 402: 'D2', 403: 'Ped 2', 404: 'T1'}); t; "
            "c.where(id < 403, c % 3); p.where(id < 403, c % 3)",
        ),
        STREET,
        1,
    ),
    "wide, with speeds": lambda: (
        wide(table("loop,time,flow,occ,speed", "id; t; c; p; v", step_s=600), "{}_{}"),
        STREET,
        1,
    ),
    "thousands and decimal commas": lambda: (
        table(
            "loop,time,flow,occ",
            "id; t; (q / 1000).map('{:.3f}'.format).str.removeprefix('0.'); p",
            road=MOTORWAY,
        ).to_csv(index=False, sep=";", decimal=","),
        MOTORWAY,
        1,
    ),
}


def assert_top(found, road, lanes=1):
    assert found["n_critical"] == pytest.approx(road.critical, rel=0.04)
    assert found["capacity"] == pytest.approx(lanes * road.capacity, rel=0.04)


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_gives_its_curve_without_options(fit, name):
    content, road, lanes = EXPORTS[name]()
    assert_top(found := fit(content), road, lanes)
    assert found["sample_count"] >= 59


@pytest.mark.parametrize("road", [STREET, SLOW, MOTORWAY, Road(95, 900)])
@pytest.mark.parametrize("span", [(0.01, 0.05), (1.4, 1.85)])
def test_very_light_and_very_jammed_traffic_is_not_refused(fit, road, span):
    rows = table("loop,time,flow,occ", "id; t; 12 * c; p", road=road, span=span, loops=12)
    assert fit(rows, keep="stuck")["n_highest"] == pytest.approx(span[1] * road.critical, rel=0.04)


LOOPS = table("loop,time,count,occ", "id; t; c; p")


@pytest.mark.parametrize(
    ("rows", "said", "options"),
    [
        (
            table("loop,time,flow,occ", "id; t; c; p", road=MOTORWAY, step_s=900),
            "--flow-unit",
            {"flow_unit": "count"},
        ),
        (
            table("station,time,flow,occ", "id; t; c; p", road=MOTORWAY, lanes=3),
            "--flow-unit",
            {"flow_unit": "count"},
        ),
        (
            table("loop,time,flow,speed", "id; t; q; v / MPH", road=MOTORWAY),
            "--speed-unit",
            {"speed_unit": "mph"},
        ),
        (
            table("loop,time,flow (veh/h),occ,speed", "id; t; c; p; v", road=MOTORWAY),
            "--flow-unit",
            {"flow_unit": "count"},
        ),
        (
            by_class(
                "loop,time,bin,count,occ", "id; t; x; w * c; p", {"a": 0.7, "b": 0.3}, road=MOTORWAY
            ),
            "--vehicle-class 'bin'",
            {"vehicle_class": "bin"},
        ),
        (
            table("loop,time,flow,speed", "id; t; q; v / 3.6", road=MOTORWAY),
            "--speed-unit",
            {"speed_unit": "m/s"},
        ),
        (
            table("loop,time,count,occ", "id; t; c; 10 * p", road=MOTORWAY),
            "exceed 100",
            {"occupancy_unit": "permille"},
        ),
        (
            table("loop,time,count,occ", "id; t; c; 9 * p", road=MOTORWAY, step_s=900),
            "exceed 100",
            {"occupancy_unit": "seconds"},
        ),
        (
            table(
                "loop,time,duration,count,occ", "id; t; 900; c / 4; p", road=MOTORWAY, step_s=3600
            ),
            "--interval",
            {"interval": 900, "flow_unit": "count"},
        ),
        (
            table("loop,time,Car,Bus,Rigid,occ", "id; t; c - 9; 1; 8; p", road=MOTORWAY),
            "--flow A,B",
            {"flow": "Car,Bus,Rigid"},
        ),
    ],
)
def test_a_doubt_names_the_option_that_settles_it(fit, rows, said, options):
    with pytest.raises(sumogate.InputError, match=said):
        fit(rows)
    assert_top(fit(rows, **options), MOTORWAY, 3 if "station" in rows else 1)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (spoilt(LOOPS, 8, time="soon"), "without a readable time"),
        (spoilt(LOOPS, 8, occ=130), "above 100 %"),
        (spoilt(LOOPS, 8, count=-37), "negative"),
        (pd.concat([LOOPS, LOOPS[::8].assign(count=lambda own: own["count"] + 1)]), "repeated"),
        (LOOPS.assign(error=LOOPS.index % 60 > 20), "flags as faulty"),
    ],
)
def test_too_much_left_out_stops_with_its_cause_and_a_limit_that_works(fit, rows, cause):
    with pytest.raises(sumogate.InputError, match=cause) as error:
        fit(rows)
    found = fit(rows, max_left_out=re.search(r"--max-left-out (\d+)", str(error.value))[1])
    read = found["read"]
    assert read["readings_used"] + sum(found["left_out"].values()) >= read["rows"] == len(rows)
    assert read["readings_used"] < read["readings"]


def test_cells_with_more_than_a_number_are_not_taken_for_missing(fit):
    with pytest.raises(sumogate.InputError, match="'>70'"):
        fit(spoilt(LOOPS, 8, count=">70"))
    assert_top(fit(spoilt(LOOPS, 8, count="no data")), STREET)


def test_a_named_column_is_used_or_refused_and_the_others_are_listed(fit):
    rows = table("Flow,Speed,Density,Model,Occupancy", "q; 1.1 * v; k; 2 * q; p")
    found = fit(rows, flow="1", density="3", speed="2")
    assert_top(found, STREET)
    assert found["read"]["unused_columns"] == "Model, Occupancy"
    assert_top(fit(rows.rename(columns={"Model": "Speed"}), flow="1", density="3"), STREET)
    with pytest.raises(sumogate.InputError, match="--density has no use"):
        fit(rows, occupancy="5", density="3")


def test_points_whose_flow_is_a_count_must_say_so(fit):
    rows = table("flow,density,speed", "c; k; v")
    with pytest.raises(sumogate.InputError, match="--flow-unit"):
        fit(rows)
    assert fit(rows, flow_unit="count")["flow_unit"] == "veh an interval"


def test_light_loops_are_named_and_can_be_ignored(fit):
    rows = table(
        "loop,time,count,occ", "id; t; c.where(id < 404, c % 3); p.where(id < 404, c % 3 / 5)"
    )
    assert re.search("--ignore: 404", " ".join(fit(rows)["notes"]))
    assert_top(fit(rows, ignore="*04"), STREET)


def test_counts_alone_give_no_nfd(fit):
    with pytest.raises(sumogate.InputError, match="counts alone"):
        fit(LOOPS.drop(columns="occ"))


def test_a_stations_lanes_are_told_by_its_speed_or_asked_about(fit, tmp_path):
    lengths = tmp_path / "lengths.csv"
    lengths.write_text("id,length,lanes\n" + "".join(f"{401 + at},250,3\n" for at in range(4)))
    for lanes in (1, 3):
        rows = table("site,time,flow,occ,speed", "id; t; 12 * c; p; v", road=SLOW, lanes=lanes)
        assert_top(fit(rows, lengths=lengths), Road(3 * SLOW.critical, SLOW.capacity), 12)
    with pytest.raises(sumogate.InputError, match="--flow-of"):
        fit(rows.drop(columns="speed"), lengths=lengths)


@settings(max_examples=35, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(st.data())
def test_unstated_units_give_the_true_curve_or_a_stop_whose_options_do(fit, data):
    def draw(*choices):
        return data.draw(st.sampled_from(choices))

    road, lanes = draw(STREET, SLOW, MOTORWAY, Road(65, 1500)), draw(1, 1, 2, 3, 4)
    flow_unit, flow = draw(("veh/h", "q"), ("count", "c"), ("veh/h", "c * 3600 / s[1]"))
    unit, occupancy = draw(("fraction", "f"), ("percent", "p"), ("permille", "10 * p"))
    header = f"{'station' if lanes > 1 else 'loop'},time,{draw('flow', 'volume')},occupancy,speed"
    values = f"id; t; {flow}; {occupancy}; {draw('v', 'v / MPH', 'v / 3.6', 'None')}"
    rows = table(header, values, road=road, lanes=lanes, step_s=draw(60, 300, 360, 900, 3600))
    try:
        found = fit(rows)
    except sumogate.InputError as error:
        options = {"flow_unit": flow_unit, "occupancy_unit": unit}
        named = {k: own for k, own in options.items() if f"--{k.replace('_', '-')}" in str(error)}
        assert named
        found = fit(rows, **options)
    assert_top(found, road, lanes)


DAY, HOUR = "t.dt.date", "t.dt.hour"


@pytest.mark.parametrize(
    ("header", "values", "step_s"),
    [
        ("YYYY,MM,DD,HH,MI", f"t.dt.year; t.dt.month; t.dt.day; {HOUR}; t.dt.minute", 900),
        ("date,HH,MM", f"{DAY}; {HOUR}; t.dt.minute", 900),
        ("date,hour,quarter", f"{DAY}; {HOUR}; t.dt.minute // 15 + 1", 900),
        ("day_of_year,hour_of_day", f"t.dt.day_of_year; {HOUR}", 3600),
        ("date,hour", f"{DAY}; 100 * {HOUR}", 3600),
        ("date,time_of_day", f"{DAY}; 100 * {HOUR} + t.dt.minute", 900),
        ("SENSOR TIME,INTERVAL (sec)", "t; 300", 300),
        ("time", "(45000 + s / 86400).round(3)", 300),
        ("date,time", f"{DAY}; t.dt.strftime('%H:%M:00-%H:%M:59')", 60),
    ],
)
def test_a_time_in_any_layout_gives_every_interval(fit, header, values, step_s):
    found = fit(table(f"loop,{header},count,occ", f"id; {values}; c; p", step_s=step_s))
    assert_top(found, STREET)
    assert found["sample_count"] == 60


@pytest.mark.parametrize(
    ("column", "shares"),
    [
        ("direction", {"NB": 1, "SB": 1, "Querschnitt": 2}),
        ("lane", {1: 1, 2: 1, 99: 2}),
        ("lane", {1: 1.5, 2: 0.9, 3: 0.6}),
        ("class", {"car": 0.5, "van": 0.3, "truck": 0.2}),
        ("class", {"All motor vehicles": 1, "HGV": 0.2}),
        ("channel", CARS),
        ("type", {"vehicle": 1, "pedestrian": 0.1}),
    ],
)
def test_each_vehicle_counts_once(fit, column, shares):
    assert_top(fit(by_class(f"site,{column},time,count,occ", "id; x; t; w * c; p", shares)), STREET)


@pytest.mark.parametrize("names", ["car_volume,suv_volume", "count_class_1,count_class_2"])
def test_columns_of_classes_add_up_unless_occupancy_is_split_too(fit, names):
    assert_top(fit(table(f"loop,time,{names},occ", "id; t; c - c // 3; c // 3; p")), STREET)
    with pytest.raises(sumogate.InputError, match="of one class"):
        fit(table(f"loop,time,{names},occ_car,occ_truck", "id; t; c; c; p; p"))


def test_a_unit_may_stand_in_a_legend_a_title_or_a_column(fit):
    rows = table("TIMEINT,LINKEVALSEGMENT,DENSITY(ALL),VOLUME(ALL)", "s; id; k * MPH; q")
    legend = "* Density(All): Density(All), Density of all vehicles [veh/mi]\n"
    assert_top(fit(vissim(rows).replace("*\n$", f"{legend}$")), STREET)
    rows = table("loop,time,count,speed", "id; t; c; v / MPH")
    assert_top(fit(rows.assign(speed_unit="mph")), STREET)
    assert_top(fit("Speeds in mph\n" + rows.to_csv(index=False)), STREET)
    rows["speed"] *= MPH
    assert_top(fit("Speed limit 30 mph\n" + rows.to_csv(index=False)), STREET)


@pytest.mark.parametrize(
    ("every", "cells"),
    [
        (37, {"count": 600}),
        (7, {"count": 0}),
        (7, {"occ": 0}),
        (5, {"count": 3, "occ": 33, "status": "FAULT"}),
    ],
)
def test_readings_that_no_traffic_gives_are_left_out(fit, every, cells):
    assert_top(fit(spoilt(LOOPS.assign(status="OK"), every, **cells)), STREET)


def test_a_running_total_is_no_count(fit):
    with pytest.raises(sumogate.InputError, match="running total"):
        fit(LOOPS.assign(count=LOOPS.groupby("loop")["count"].cumsum()))


@pytest.mark.parametrize("decimal", [None, "comma", "point"])
def test_a_number_in_a_workbook_is_a_number(fit, tmp_path, decimal):
    rows = table("density,flow", "k.round() + 0.125; q + 0.375", loops=1)
    rows.to_excel(tmp_path / "t.xlsx", index=False)
    assert_top(fit(tmp_path / "t.xlsx", decimal=decimal), STREET)


def test_a_stray_far_cell_in_a_workbook_is_named(fit, tmp_path):
    with pd.ExcelWriter(tmp_path / "t.xlsx") as book:
        LOOPS[:9].to_excel(book, sheet_name="May")
        book.sheets["May"]["XFD1048576"] = "x"
    with pytest.raises(sumogate.InputError, match="stray cell"):
        fit(tmp_path / "t.xlsx")


def test_guessed_lanes_do_not_excuse_traffic_that_is_still_unusual(fit):
    rows = table("loop,time,flow,density,speed", "id; t; q; k / 10; v", road=Road(45, 1500))
    with pytest.raises(sumogate.InputError, match=r"10\S* times its density.*--density-unit"):
        fit(rows)


def test_classes_in_the_loops_names_are_not_averaged_as_loops(fit):
    values = "id.astype(str) + '_' + x; t; (w * c).round(); p"
    rows = by_class("loop,time,count,occ", values, {"car": 0.8, "truck": 0.2})
    with pytest.raises(sumogate.InputError, match=r"'401_car' and '401_truck'.*vehicle_class"):
        fit(rows)
    assert_top(fit(rows, detector="loop"), STREET._replace(capacity=STREET.capacity / 2))


def test_a_mark_of_thousands_is_not_read_as_the_other_columns_decimal(fit):
    rows = table("loop,time,flow,occ", "id; t; q; p", road=MOTORWAY)
    rows["flow"] = [f"{flow:,.0f}".replace(",", ".") for flow in rows["flow"]]
    with pytest.raises(sumogate.InputError, match=r"'flow' holds '1\.\d{3}' among whole hundreds"):
        fit(rows)
