"""Regions for a made-up jam on a grid of short blocks. No SUMO runs."""

from collections import Counter
from dataclasses import replace

import numpy as np
from towns import configure

from networks.city import open_city
from networks.demand.turn_flows import START
from networks.importer import copy_city
from networks.regions.minimum_cut import RoadGraph
from networks.scenario import Region
from networks.sumo_files.binaries import call
from sumogate.surveying.congestion import Congestion
from sumogate.surveying.proposals import propose_regions

SIDE = 8


def test_around_a_dense_core_of_short_blocks_the_outermost_signals_are_the_gates(tmp_path):
    config = configure(tmp_path / "own", "")
    signals = [f"{column}{row}" for column in "ABCDEFGH" for row in range(SIDE)]
    shape = f"--grid --grid.number {SIDE} --grid.length 80 --grid.attach-length 80 --no-turnarounds"
    call(
        "netgenerate",
        [*shape.split(), "--tls.set", ",".join(signals), "-o", "net.xml"],
        config.parent,
    )
    city = open_city(replace(copy_city(config, tmp_path / "city").scenario, regions=(Region(()),)))
    network = city.network
    entries = {edge.id for edge in network.edges.values() if edge.start not in signals}
    turns = Counter({(link.source, link.target): 100 for link in network.links})
    turns.update({(START, name): 300 for name in entries})
    middles = np.array([np.mean(edge.shape, axis=0) for edge in network.edges.values()])
    core = np.abs(middles - middles.mean(axis=0)).max(axis=1) < 130
    fill = np.where(core, 0.9, 0.3)[None]
    jam = Congestion(fill, fill > 0.5, fill, np.array([1500.0]), np.array([True]), slice(None))

    first, *others = propose_regions(city, RoadGraph(network, city.signals, turns), jam, turns)

    assert {gate.edges[0] for gate in first.perimeter.gates} == entries
    assert any(
        len(own.edges) < len(first.edges) / 2 and own.room < first.room / 2 for own in others
    )
