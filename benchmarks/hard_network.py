"""Write a town that is hard on junction control, and import it: `hard_network.py FOLDER`.

It has irregular blocks, a dual carriageway whose junctions are joined, staggered junctions with
edges of a few cars between their signals, one street with crossings, and a bus line.
"""

import sys
import xml.etree.ElementTree as ET
from itertools import pairwise
from pathlib import Path

import numpy as np

import sumogate
from networks.sumo_files.binaries import call
from networks.sumo_files.sumocfg import write_options
from sumogate_base.xml_files import add, write_xml

XS, YS = (0, 150, 250, 470, 590), (0, 130, 340, 450)
DUAL_ROW, WIDE_COLUMN = 1, 3
STAGGERED = {(1, 2), (2, 0), (4, 2), (2, 3)}
WALKED = {"sidewalkWidth": 2}
VEH_H, WALKER_GAP_S, DURATION_S = 3000, 20, 1800


def roads(random):
    nodes, edges, ends = ET.Element("nodes"), ET.Element("edges"), []

    def node(name, x, y, kind="traffic_light"):
        add(nodes, "node", {"id": name, "x": round(x, 1), "y": round(y, 1), "type": kind})
        return name

    def street(names, lanes, both=True, **more):
        more = more or {"disallow": "pedestrian"}
        for pair in pairwise(names):
            for a, b in (pair, pair[::-1])[: 1 + both]:
                add(
                    edges, "edge", {"id": f"{a}-{b}", "from": a, "to": b, "numLanes": lanes, **more}
                )

    south, north, along = {}, {}, {}
    for i, j in np.ndindex(len(XS), len(YS)):
        x, y = np.add((XS[i], YS[j]), random.uniform(-18, 18, 2))
        south[i, j] = north[i, j] = node(f"a{i}{j}", x, y)
        along[i, j] = [south[i, j]]
        if j == DUAL_ROW:
            north[i, j] = node(f"b{i}{j}", x, y + 12)
            street(
                [south[i, j], north[i, j]],
                1 + (i == WIDE_COLUMN),
                **WALKED if i == WIDE_COLUMN else {},
            )
        elif (i, j) in STAGGERED:
            north[i, j] = node(f"b{i}{j}", x + 38, y)
            along[i, j].append(north[i, j])
    for j, y in enumerate(YS):
        west, east = node(f"w{j}", -300, y, "priority"), node(f"e{j}", XS[-1] + 330, y, "priority")
        row = [name for i in range(len(XS)) for name in along[i, j]]
        back = [north[i, j] for i in reversed(range(len(XS)))] if j == DUAL_ROW else row[::-1]
        for names in ([west, *row, east], [east, *back, west]):
            street(names, 1 + (j == DUAL_ROW), both=False)
        weight = 3 if j == DUAL_ROW else 1
        ends += [(f"{west}-{row[0]}", f"{back[-1]}-{west}", weight)]
        ends += [(f"{east}-{back[0]}", f"{row[-1]}-{east}", weight)]
    for i, x in enumerate(XS):
        low, high = node(f"s{i}", x, -300, "priority"), node(f"n{i}", x, YS[-1] + 300, "priority")
        stops = [low, *(own[i, j] for j in range(len(YS)) for own in (south, north)), high]
        for pair in zip(stops[::2], stops[1::2], strict=True):
            street(pair, 1 + (i == WIDE_COLUMN), **WALKED if i == WIDE_COLUMN else {})
        weight = 2 if i == WIDE_COLUMN else 1
        ends += [(f"{a}-{b}", f"{b}-{a}", weight) for a, b in (stops[:2], stops[:-3:-1])]
    return nodes, edges, ends


def demand(ends):
    routes, total = ET.Element("routes"), sum(weight for *_, weight in ends)
    span = {"begin": 0, "end": DURATION_S}
    add(routes, "vType", {"id": "bus", "vClass": "bus"})
    line = {"from": ends[2][0], "to": ends[3][1], "period": 240, "line": "1", "type": "bus"}
    add(routes, "flow", {"id": "bus", **span, **line})
    for a, (entry, _, weight) in enumerate(ends):
        for b, (_, leaving, other) in enumerate(ends):
            rate = VEH_H / 3600 * weight / total * other / (total - weight)
            way = {"from": entry, "to": leaving, "departLane": "best", "departSpeed": "max"}
            if a != b:
                add(routes, "flow", {"id": f"{a}.{b}", **span, "probability": rate, **way})
    walkers = add(routes, "personFlow", {"id": "walker", **span, "period": WALKER_GAP_S})
    add(
        walkers,
        "walk",
        {"from": f"s{WIDE_COLUMN}-a{WIDE_COLUMN}0", "to": f"n{WIDE_COLUMN}-a{WIDE_COLUMN}3"},
    )
    return routes


def main(folder):
    own = folder / "own"
    own.mkdir(parents=True)
    nodes, edges, ends = roads(np.random.default_rng(1))
    for name, root in (("nodes", nodes), ("edges", edges), ("demand", demand(ends))):
        write_xml(root, own / f"{name}.xml")
    options = "--junctions.join --junctions.join-dist 15 --no-turnarounds"
    options += " --crossings.guess --offset.disable-normalization --tls.cycle.time 70"
    call(
        "netconvert", ["-n", "nodes.xml", "-e", "edges.xml", "-o", "net.xml", *options.split()], own
    )
    files = {"net-file": "net.xml", "route-files": "demand.xml", "end": str(DURATION_S)}
    write_options(files, own / "hard.sumocfg")
    box = (-40, -40, XS[-1] + 80, YS[-1] + 40)
    print(sumogate.import_scenario(own / "hard.sumocfg", bbox=box, out=folder / "scenario"))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
