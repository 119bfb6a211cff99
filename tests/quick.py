"""The `quick` marker: tests that start no SUMO, no browser and no other process.

It is derived. A test is quick unless its code, its fixtures or their helpers name something from a
module that can start a process. The marker `slow` opts out, for a test that this misjudges or that
takes seconds. A quick test that starts a process or loads libsumo after all fails.
"""

import functools
import inspect
import sys
import types
from pathlib import Path

import grimp
import pytest

from sumogate.cli import COMMANDS, main

TESTS = Path(__file__).parent
PACKAGES = ("sumogate", "sumogate_base", "bridge", "calibration", "controllers", "networks")
LAUNCHERS = (
    "networks.sumo_files.binaries",
    "networks.generators.osm_scan",
    "sumogate_base.processes",
)
OTHER_LAUNCHERS = {"subprocess", "psutil", "playwright.sync_api", "libsumo", "traci", "COMMAND"}
# SUMO's, and Python, in which a run may go on. Libraries ask other programs about the machine.
PROGRAMS = ("sumo", "net", "duarouter", "polyconvert", "python")


@functools.cache
def _launching_modules():
    graph = grimp.build_graph(*PACKAGES, exclude_type_checking_imports=True, cache_dir=None)
    return set(LAUNCHERS).union(*map(graph.find_downstream_modules, LAUNCHERS))


def _words(code):
    """The names and texts in a function's `code`, with those of the functions within it."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _words(constant)
        else:
            yield from constant if isinstance(constant, tuple) else [constant]


def _launches(thing, seen, by_cli):
    """With `by_cli`, a text that is a command's name stands for that command."""
    if isinstance(thing, str):
        return by_cli and thing in COMMANDS and _launches(COMMANDS[thing][0], seen, by_cli)
    if isinstance(thing, list | tuple | dict):
        parts = thing.values() if isinstance(thing, dict) else thing
        return any(_launches(part, seen, by_cli) for part in parts)
    if not callable(thing) or thing is main or id(thing) in seen:
        return False
    seen.add(id(thing))
    thing = inspect.unwrap(getattr(getattr(thing, "hypothesis", None), "inner_test", thing))
    if not inspect.isfunction(thing) or not Path(thing.__code__.co_filename).is_relative_to(TESTS):
        return getattr(thing, "__module__", None) in _launching_modules()
    words = [word for word in _words(thing.__code__) if isinstance(word, str)]
    named = [thing.__globals__[word] for word in words if word in thing.__globals__]
    modules = [own for own in named if inspect.ismodule(own)]
    ours = [own for own in modules if own.__name__.partition(".")[0] in PACKAGES]
    members = [getattr(module, word, None) for module in ours for word in words]
    return bool(OTHER_LAUNCHERS.intersection(words)) or _launches(
        [words, named, members], seen, by_cli
    )


def _is_quick(item):
    if item.get_closest_marker("slow") or item.get_closest_marker("pictures"):
        return False
    fixtures = [own[-1].func for own in item._fixtureinfo.name2fixturedefs.values()]
    parameters = getattr(getattr(item, "callspec", None), "params", {})
    return not _launches([item.function, fixtures, parameters], set(), "cli" in item.fixturenames)


@pytest.hookimpl(tryfirst=True)  # before -m selects
def pytest_collection_modifyitems(items):
    for item in filter(_is_quick, items):
        item.add_marker("quick")


_running = None  # the quick test that runs now


def _refuse(what):
    pytest.fail(f"A quick test started {what}. Mark it @pytest.mark.slow.")


def _audit(event, arguments):
    if _running and event == "subprocess.Popen" and Path(arguments[0]).name.startswith(PROGRAMS):
        _refuse(arguments[0])


sys.addaudithook(_audit)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    with pytest.MonkeyPatch.context() as patch:
        if item.get_closest_marker("quick"):
            patch.setattr(sys.modules[__name__], "_running", item)
            patch.setattr("bridge.sumo.connection._libsumo", lambda: _refuse("libsumo"))
        return (yield)
