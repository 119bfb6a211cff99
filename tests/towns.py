"""A stranger's town: four signals in a square, with two roads from outside at each.

At every signal, links 0-2 come from the north, 3-5 from the east, 6-8 from the south and 9-11 from
the west, each in the order right, straight, left. A0 is the south-western one.
"""

import functools
import shutil
import tempfile
from pathlib import Path
from xml.sax.saxutils import quoteattr

from networks.importer import import_city
from networks.sumo_files.binaries import call
from sumogate.scenarios.loading import load_city

SQUARE = (140, 140, 310, 310)
EASTWARD, NORTHWARD = "left0A0 A0B0 B0right0", "bottom0A0 A0A1 A1top0"
WESTWARD, SOUTHWARD = "right0B0 B0A0 A0left0", "top0A1 A1A0 A0bottom0"
WAYS = (EASTWARD, NORTHWARD, WESTWARD, SOUTHWARD)
NS, EW, RED = "GGgrrrGGgrrr", "rrrGGgrrrGGg", "r" * 12


@functools.cache
def _network(*extra):
    with tempfile.TemporaryDirectory() as scratch:
        shape = "--grid --grid.number 2 --grid.length 150 --grid.attach-length 150"
        more = ["--no-turnarounds", "--tls.set", "A0,A1,B0,B1", "-o", "net.xml", *extra]
        call("netgenerate", [*shape.split(), *more], Path(scratch))
        return Path(scratch, "net.xml").read_bytes()


def traffic(end=720, gap=9, begin=0, ways=WAYS, name="f", more=""):
    return "".join(
        f'<flow id="{name}{i}" begin="{begin}" end="{end}" period="{gap}" {more}>'
        f'<route edges="{edges}"/></flow>'
        for i, edges in enumerate(ways)
    )


def amber(state):
    return state.replace("G", "y").replace("g", "y")


def program(name, kind, phases, signal="A0", offset=0, **parameters):
    """Each phase is (seconds, state), and may go on with a dict of further attributes."""
    body = "".join(f'<param key="{k}" value="{v}"/>' for k, v in parameters.items())
    for seconds, state, *more in phases:
        rest = " ".join(f'{k}="{v}"' for extra in more for k, v in extra.items())
        body += f'<phase duration="{seconds}" state="{state}" {rest}/>'
    head = f'id="{signal}" programID="{name}" type="{kind}" offset="{offset}"'
    return f"<tlLogic {head}>{body}</tlLogic>"


def configure(folder, demand, additional="", options=None, net=()):
    """Write the user's files, and return the configuration."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "net.xml").write_bytes(_network(*net))
    (folder / "demand.xml").write_text(f"<routes>{demand}</routes>", "utf-8")
    (folder / "more.xml").write_text(f"<additional>{additional}</additional>", "utf-8")
    named = {"net-file": "net.xml", "route-files": "demand.xml", "additional-files": "more.xml"}
    values = named | {"end": 720} | (options or {})
    lines = "".join(f'<{k} value="{v}"/>' for k, v in values.items() if v is not None)
    (folder / "town.sumocfg").write_text(f"<configuration>{lines}</configuration>")
    return folder / "town.sumocfg"


def with_streets(config, streets):
    """Give the edges of the network beside `config` these names."""
    path = config.with_name("net.xml")
    text = path.read_text("utf-8")
    for edge, name in streets.items():
        text = text.replace(f'<edge id="{edge}" ', f'<edge id="{edge}" name={quoteattr(name)} ')
    path.write_text(text, "utf-8")
    return config


def imported(config):
    """The scenario's folder, without the time that its map takes."""
    out = config.parent.with_name("scenario")
    shutil.rmtree(out, ignore_errors=True)
    import_city(config, SQUARE, out, out)
    return out


def town(folder, *files, **keywords):
    return load_city(imported(configure(folder / "own", *files, **keywords)))
