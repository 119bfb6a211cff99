import gzip
import xml.etree.ElementTree as ET
from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest

import sumogate
from controllers.macroscopic.paper_case import CUBIC
from networks.sumo_files.binaries import call


def samples(seed=0, top=12000, count=300):
    random = np.random.default_rng(seed)
    n = random.uniform(0, top, count)
    return n, np.polyval([*CUBIC, 0], n) * random.normal(1, 0.08, count)


POINTS = pd.DataFrame(np.transpose(samples()).round(2), columns=["accumulation", "flow"])
CLEAN = POINTS.to_csv(index=False, lineterminator="\n")
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
SPELLINGS = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "cp1252 with a title": ("Zürich, März 2024\n\n" + GERMAN).encode("cp1252"),
    "padded title": "NFD export,\n,\n" + CLEAN,
    "sep line": "sep=;\n" + GERMAN,
    "upper case and units": CLEAN.replace("accumulation,flow", " N (veh) , FLOW [veh/h]"),
    "a row of units": CLEAN.replace("flow\n", "flow\nveh,veh/h\n"),
    "crlf and blank rows": CLEAN.replace("\n", "\r\n\r\n,\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "spaces": CLEAN.replace(",", "   "),
    "no header": CLEAN.partition("\n")[2],
    "trailing separators": GERMAN.replace("\n", ";\n"),
    "thousands": POINTS.map("{:,.2f}".format).to_csv(index=False),
    "german thousands": POINTS.map(lambda v: f"{v:,.2f}".translate({44: 46, 46: 44})).to_csv(
        index=False, sep=";"
    ),
    "index column": POINTS.to_csv(),
    "gzip": gzip.compress(CLEAN.encode()),
    "junk rows": CLEAN + "inf,3\n5,\n-1,4\nTotal,12\n65535,9\n",
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_table_saved_another_way_gives_the_same_fit(fit, spelling):
    n, flow = POINTS.to_numpy().T
    expected = np.linalg.lstsq(np.vander(n / 1e4, 4)[:, :3], flow)[0] / [1e12, 1e8, 1e4]
    assert fit(SPELLINGS[spelling])["coefficients"] == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("n;flow\n" + "1.234;5.678\n" * 9, "may be thousands or decimals"),
        ("n,flow\n" + "1,5,2,5\n" * 9, "do not match"),
        ("n\tflow\n" + "999\t1.053\n" * 9, "may be thousands or decimals"),
        ("detid,density,flow\n" + "a,1,2\nb,3,4\n" * 9, "whole network"),
        ("detid,time,count,occ\na,0,9,0.1\na,15,9,0.1\n", "--interval"),
        ("a,b\n1,2\n", "--accumulation"),
        ("n,flow\n1,2\n", "too little traffic"),
        ("n,N,flow\n1,2,3\n", "two columns"),
        ("n,flow\n" + "many,2\n" * 9, "no number"),
        ("", "no table"),
        (b"PK\x03\x04", "Save the table as CSV"),
        ("<net/>", "no inductionLoop"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_named(fit, content, said):
    with pytest.raises(sumogate.InputError, match=said) as error:
        fit(content)
    assert "donnée" in str(error.value)


def loops():
    """Twelve loops over two days on Greenshields' curve, which peaks at 60 veh/km."""
    random, steps = np.random.default_rng(1), np.arange(576)
    density = (5 + 95 * np.sin(steps * np.pi / 288) ** 2) * random.normal(1, 0.03, (12, 576))
    return pd.DataFrame(
        {
            "detid": np.repeat([f"D{index}" for index in range(12)], 576),
            "when": [datetime(2024, 2, 1) + timedelta(minutes=5 * int(step)) for step in steps]
            * 12,
            "flow": 12 * np.round(30 * density * (1 - density / 120) / 12).ravel(),
            "occ": (density * 0.005).ravel().round(4),
        }
    )


def utd19(table):
    seconds = (table["when"] - table["when"].dt.normalize()).dt.total_seconds().astype(int)
    return table.assign(day=table["when"].dt.date, interval=seconds, error="", city="bern").drop(
        columns="when"
    )


def darmstadt(table):
    wide = table.assign(Z=(table["flow"] / 12).astype(int), B=100 * table["occ"]).pivot(
        index="when", columns="detid", values=["Z", "B"]
    )
    wide.columns = [f"{loop}{kind}" for kind, loop in wide.columns]
    wide.insert(0, "Uhrzeit", wide.index.strftime("%H:%M"))
    wide.insert(0, "Datum", wide.index.strftime("%d.%m.%Y"))
    return wide[::-1].to_csv(index=False, sep=";", decimal=",")


def portal(table, spelling):
    late = pd.to_timedelta((np.arange(len(table)) % 7 == 0) * 1, "s")
    columns = {
        "Sensor ID": table["detid"],
        "Timestamp": (table["when"] - late).dt.strftime(spelling),
    }
    return pd.DataFrame(
        columns | {"Volume": table["flow"] / 12, "Occupancy (%)": 100 * table["occ"]}
    ).to_csv(index=False)


def test_long_and_wide_forms_agree_with_the_curve(fit):
    table = loops()
    first = fit(utd19(table).to_csv(index=False))
    assert first["n_critical"] == pytest.approx(60, rel=0.01) and first[
        "capacity"
    ] == pytest.approx(900, rel=0.01)
    assert first["sample_count"] == 576 and not first["left_out"]
    spellings = (
        "%Y-%m-%dT%H:%M:%S+01:00",
        "%d/%m/%Y %H:%M:%S",
        "%m/%d/%Y %I:%M:%S %p",
        "%d %b %Y %H:%M:%S",
    )
    for text in (darmstadt(table), *(portal(table, spelling) for spelling in spellings)):
        other = fit(text)
        assert other["coefficients"] == pytest.approx(first["coefficients"])
        assert other["n_critical_interval"] == pytest.approx(first["n_critical_interval"])


def test_faults_are_left_out_and_accounted_for(fit, tmp_path):
    table = utd19(loops())
    table.loc[table["detid"] == "D1", ["flow", "occ"]] = 0
    table.loc[1200:1299, ["flow", "occ"]] = [600, 0.2]
    table.loc[2000:2004, "occ"] = np.inf
    table.loc[3000:3002, "occ"] = 250
    table.loc[4000:4001, "error"] = "1"
    table = pd.concat([table.drop(range(5000, 5100)), table[:4], table[:9].assign(city="graz")])
    (tmp_path / "links.csv").write_text(
        "detid,length,lanes\n" + "".join(f"D{i},0.25,2\n" for i in range(12))
    )
    with pytest.raises(sumogate.InputError, match=r"bern; graz.*--city"):
        fit(table.to_csv(index=False), city="Linz")
    found = fit(table.to_csv(index=False), city="Bern", lengths=tmp_path / "links.csv")
    assert found["n_critical"] == pytest.approx(60 * 12 * 0.25 * 2, rel=0.01)
    assert found["capacity"] == pytest.approx(900 * 12 * 2, rel=0.01)
    assert found["left_out"] == {
        "readings that the source flags as faulty": 2,
        "readings with a missing or infinite value": 5,
        "readings with occupancy above 100 %": 3,
        "repeated readings of one loop and time": 4,
        "readings of dead loops": 576,
        "readings of stuck loops": 100,
    }


def test_loops_in_two_units_are_not_mixed(fit):
    table = utd19(loops())
    table.loc[table.index < len(table) / 2, "occ"] *= 100
    with pytest.raises(sumogate.InputError, match="as fast at 6 loops"):
        fit(table.to_csv(index=False))


def test_sumos_own_outputs_give_the_runs_own_accumulation(tiny, tmp_path, cli):
    run = sumogate.run(tiny, "none", out=tmp_path / "run", until=1440, scale=1.3)
    folder = run.folder / "sumo"
    tree = ET.parse(folder / "detectors.add.xml")
    for loop in tree.iter("inductionLoop"):
        loop.set("file", "e1.xml" if "loop" in loop.get("id") else "NUL")
    region = " ".join(
        {loop.get("lane")[:-2] for loop in tree.iter("inductionLoop") if "loop" in loop.get("id")}
    )
    ET.SubElement(tree.getroot(), "edgeData", id="e", period="180", file="edges.xml", edges=region)
    tree.write(folder / "detectors.add.xml")
    call("sumo", ["-c", str(folder / "run.sumocfg")])
    highest, capacity = run.summary["n_highest"], run.region["circulating_flow"].max()
    edges, e1 = (
        sumogate.fit(folder / f"{name}.xml", out=tmp_path / name) for name in ("edges", "e1")
    )
    assert edges["n_highest"] == pytest.approx(highest, rel=0.15)  # junctions are not in it
    assert max(np.polyval([*edges["coefficients"], 0], np.linspace(0, highest))) == pytest.approx(
        capacity, rel=0.25
    )
    assert e1["sample_count"] == 8 and e1["n_unit"] == "veh/km a lane"
    code, said, _ = cli("fit", run.folder / "region.csv", "--out", tmp_path / "table")
    assert code == 0 and "'circulating_flow' against 'n_estimated'" in said
    again = ["-c", str(folder / "run.sumocfg"), "--output.format", "csv"]
    for name in ("e1", "edges"):
        text = (folder / "detectors.add.xml").read_text().replace(f"{name}.xml", f"{name}.csv")
        (folder / "detectors.add.xml").write_text(text)
    call("sumo", again)
    for name, xml in (("edges", edges), ("e1", e1)):
        found = sumogate.fit(folder / f"{name}.csv", out=tmp_path / f"{name}-csv")
        assert found["coefficients"] == pytest.approx(xml["coefficients"], rel=1e-9)
