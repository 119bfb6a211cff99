"""What was released stays: names, arguments, commands, flags and output columns."""

import ast
import inspect
import json
import runpy
import shutil
import textwrap
from dataclasses import fields, is_dataclass

import pandas as pd
import pytest
from helpers import ROOT
from released import interface

import sumogate

STORED = ROOT / "tests/stored"
EXPORTED = sorted(set(sumogate.__all__) - {"__version__"})


@pytest.mark.parametrize("path", sorted(STORED.glob("interface-*.json")), ids=lambda p: p.stem)
def test_no_name_argument_or_flag_is_gone(path):
    then, now = json.loads(path.read_text("utf-8")), interface()
    for kind in ("members", "flags"):
        for name, entries in then[kind].items():
            assert set(entries) <= set(now[kind][name]), name
    for name, old in then["calls"].items():
        new = now["calls"][name]
        assert new["positional"][: len(old["positional"])] == old["positional"], name
        assert set(old["all"]) <= set(new["all"]), name
        assert set(new["required"]) <= set(old["required"]), name


def test_no_field_or_column_is_gone(tiny, tmp_path):
    def names(folder):
        (run, *_), (scenario,) = sorted(folder.glob("runs/*")), folder.glob("inputs/*")
        tables = [*folder.glob("*.csv"), *run.glob("*.csv")]
        records = (run / "summary.json", scenario / "calibration.json", folder / "experiment.json")
        return {(path.name, name) for path in tables for name in pd.read_csv(path)} | {
            (path.name, name) for path in records for name in json.loads(path.read_text("utf-8"))
        }

    old = shutil.copytree(STORED / "format-1/comparison", tmp_path / "old")
    new = sumogate.compare(tiny, ["none", "mgc"], [1], until=180, out=tmp_path / "new").folder
    assert len(names(old)) > 100 and names(old) <= names(new)


@pytest.mark.parametrize("name", EXPORTED)
def test_help_gives_every_parameter_and_an_example_that_fits(name):
    thing = getattr(sumogate, name)
    doc = inspect.getdoc(thing)
    if is_dataclass(thing):
        assert [f.name for f in fields(thing) if f"\n    {f.name}: " not in doc] == []
    elif inspect.isfunction(thing) or name == "ClosedLoop":
        assert [p for p in inspect.signature(thing).parameters if f"\n    {p}: " not in doc] == []
        assert "Raises:" in doc and ("Returns:" in doc or name == "ClosedLoop")
    example = ast.parse(textwrap.dedent(doc.partition("Example:\n")[2]))
    calls = [n for n in ast.walk(example) if isinstance(n, ast.Call)]
    ours = [
        call for call in calls if ast.unparse(call.func).rpartition(".")[0].startswith("sumogate")
    ]
    assert ours
    for call in (call for call in ours if "(" not in ast.unparse(call.func)):
        signature = inspect.signature(eval(ast.unparse(call.func)))
        signature.bind(*call.args, **{word.arg: None for word in call.keywords})


def test_the_reference_page_is_that_of_the_docstrings():
    made = runpy.run_path(ROOT / "docs/make_reference.py")
    assert made["page"]() == made["PAGE"].read_text("utf-8"), "run docs/make_reference.py"
