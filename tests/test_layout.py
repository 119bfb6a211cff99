"""The tree and the paths in docs/architecture.md are those of the source."""

import ast
import re
import tomllib

from helpers import ROOT

PAGE = (ROOT / "docs/architecture.md").read_text("utf-8")
RULES = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["importlinter"]
PACKAGES = RULES["root_packages"]


def drawn_tree():
    """The entries under each package, in the page's order."""
    tree = {}
    for line in re.search(r"```text\n(.*?)```", PAGE, re.S)[1].splitlines():
        if line[0] in "├└":
            tree[next(reversed(tree))].append(line.split()[1].rstrip("/"))
        else:
            tree[line.split()[0].rstrip("/")] = []
    return tree


def test_the_tree_has_every_folder_and_nothing_that_is_not_there():
    tree = drawn_tree()
    assert sorted(tree) == sorted(PACKAGES)
    for package, entries in tree.items():
        folders = {path.parent.name for path in (ROOT / package).glob("*/__init__.py")}
        files = {path.name for path in (ROOT / package).glob("*.py")}
        assert folders == set(entries) - files, package


def test_the_paths_that_the_page_names_exist():
    paths = re.findall(r"`(\.?\w+/[\w./]*)`", PAGE)
    assert len(paths) > 20 and [path for path in paths if not (ROOT / path).exists()] == []


def test_each_folder_says_what_it_holds():
    for package in PACKAGES:
        for path in (ROOT / package).rglob("__init__.py"):
            assert ast.get_docstring(ast.parse(path.read_text("utf-8"))), path


def test_the_folders_of_tests_mirror_those_of_the_source():
    folders = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/test_*.py")}
    assert [folder for folder in folders if not (ROOT / folder).is_dir()] == []
