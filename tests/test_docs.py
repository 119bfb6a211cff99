"""The manual's examples, run on the tiny grid with fewer seeds and shorter runs."""

import functools
import json
import re
import runpy
import shlex
import shutil
import sys
from dataclasses import fields

import pandas as pd
import pytest
from helpers import ROOT, TINY

import sumogate
from controllers.macroscopic import paper_case
from controllers.settings import ControlSettings
from networks import scenario as tables
from networks.generators.grid_spec import PRESETS, GridSpec, read_grid_spec
from networks.sumo_files.road_network import read_network
from sumogate.runs.result_files import GATE_COLUMNS, REGION_COLUMNS

DOCS = ROOT / "docs"
SHORTER = {
    "--seeds 1-10": "--seeds 1-2 --until 180",
    "range(1, 6)": "range(1, 3), until=180",
    "--scales 0.75,1": "--scales 0.75",
    "--seeds 1-5": "--seeds 1 --until 180",
    "--gui": "--until 180 --gui",
    "--record": "--until 180 --record",
    "--out junctions": "--out junctions --until 180",
    "1 --out one": "1 --out one --until 360",
    "--out gated": "--out gated --until 360",
    "Proportional --out": "Proportional --until 360 --out",
    'out="from-python"': 'until=360, out="from-python"',
    'out="stepped"': 'until=360, out="stepped"',
    "Queue --out": "Queue --until 180 --out",
    "--out advice": "--out advice --runs 6 --until 180",
    "range(101, 121)": "range(101, 103)",
    "none,pi,mgc-nl,policy": "policy",
    "calibrate city": "calibrate city --seeds 7-9 --until 900",
}


@pytest.fixture
def follow(tiny, tiny_adaptive, in_process, tmp_path, monkeypatch, cli):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(PRESETS, "small", read_grid_spec(TINY))
    xs, ys = zip(
        *(
            xy
            for name, xy in read_network(tiny / "grid.net.xml").junctions.items()
            if name[0] == "J"
        ),
        strict=True,
    )
    changes = SHORTER | {"430,430,1080,1080": f"{min(xs)},{min(ys)},{max(xs)},{max(ys)}"}

    def calibrated_already(scenario, signals="plan", **_):
        name = "calibration.json" if signals == "plan" else f"calibration-{signals}.json"
        shutil.copy(tiny_adaptive / name, scenario.parent)
        return json.loads((tiny_adaptive / name).read_text("utf-8"))

    shorter = functools.partial(sumogate.compare, until=720)
    monkeypatch.setattr("sumogate.demonstration.demo.compare", shorter)
    monkeypatch.setattr("sumogate.demonstration.demo.calibrate", calibrated_already)

    def run(page):
        blocks = re.findall(
            r"(?:as `(\w+\.py)`:\n\n)?```(sh|python)\n(.*?)```",
            (DOCS / page).read_text("utf-8"),
            re.S,
        )
        assert blocks
        for file, language, text in blocks:
            for old, new in changes.items():
                text = text.replace(old, new)
            if file:
                (tmp_path / file).write_text(text)
            elif language == "python":
                exec(text, {})
            for line in text.splitlines() if language == "sh" else ():
                if match := re.fullmatch(
                    r"sumogate calibrate grid(?: --signals (adaptive))?", line
                ):
                    calibrated_already(tmp_path / "grid/scenario.toml", match[1] or "plan")
                    continue
                code, _, error = cli(*shlex.split(line)[1:])
                assert code == 0, (line, error)
        for name in ("mine", "policy"):
            sys.modules.pop(name, None)

    return run


@pytest.mark.parametrize(
    "page",
    [
        "experiment.md",
        "calibration.md",
        "detectors.md",
        pytest.param("field-data.md", marks=pytest.mark.pictures),
        "advice.md",
        "learning.md",
        "your-city.md",
        "your-controller.md",
        "junctions.md",
    ],
)
def test_examples(follow, page):
    follow(page)


@pytest.mark.usefixtures("screen")
def test_the_demonstration(follow, tmp_path):
    follow("demonstration.md")
    assert pd.read_csv("show/runs.csv")["controller"].tolist() == [
        "none",
        "mgc",
        "cap",
        "oap",
        "mgc-nl@signals=adaptive",
    ]
    drawn = {path.stem for path in tmp_path.glob("show/figures/*.pdf")}
    assert drawn >= {"map", "nfd", "accumulation", "queues", "greens", "tts"}


def test_the_papers_study(follow, tmp_path, monkeypatch):
    two_states = {name: own[1::2] for name, own in paper_case.GATE_TTS.items()}
    fewer = {"HORIZONS": (10, 15), "INITIAL_STATES": (7000, 12000), "GATE_TTS": two_states}
    for name, value in fewer.items():
        monkeypatch.setattr(paper_case, name, value)
    follow("controllers.md")
    results = pd.read_csv("study/results.csv")
    assert len(results) == 2 * 2 * 4 * (4 + 2) and results.notna().all().all()
    mgc = results.query("controller == 'mgc' and demand == 'nominal' and horizon == 15").groupby(
        "plant"
    )
    assert mgc.get_group("linear")["n_final"].between(3950, 4050).all()
    assert mgc.get_group("nfd")["n_final"].max() > 10000
    page = (tmp_path / "study/report.html").read_text("utf-8")
    assert "Reconstructed, and not fitted" in page and "Holds: " in page and "Fails: " in page


def test_the_references_are_complete(tiny, tmp_path):
    page = (DOCS / "scenario.md").read_text("utf-8")
    kinds = (tables.Simulation, tables.DetectorSettings, tables.Demand, tables.Gate, tables.Region)
    for field in (field for kind in (*kinds, ControlSettings, GridSpec) for field in fields(kind)):
        assert re.search(rf"`{field.name}` .* {re.escape(field.metadata['doc'])}", page), field.name
    page = (DOCS / "outputs.md").read_text("utf-8")
    summary = sumogate.run(tiny, "none", out=tmp_path, until=1).summary
    assert [
        name for name in (*summary, *REGION_COLUMNS, *GATE_COLUMNS) if f"`{name}`" not in page
    ] == []


def test_links_lead_somewhere():
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for link in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / link).exists(), (page.name, link)
        for link, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)", page.read_text("utf-8")):
            titles = re.findall(
                r"^#+ (.*)", (page.parent / (link or page)).read_text("utf-8"), re.M
            )
            anchors = [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]
            assert anchor in anchors, (page.name, link, anchor)


def test_the_published_tables_are_those_of_the_committed_runs():
    page = (DOCS / "results.md").read_text("utf-8")
    tables = [
        "\n".join(table) for table in runpy.run_path(ROOT / "benchmarks/tabulate.py")["tables"]()
    ]
    assert len(tables) == 7 and [table for table in tables if table not in page] == []
