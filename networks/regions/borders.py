"""From outlines that touch or lie in each other, to regions that share no edge."""

import warnings
from collections.abc import Mapping

from networks.scenario import Region
from networks.scenario_file import check_regions
from networks.sumo_files.road_network import Network


def settle_borders(outlines: Mapping[str, set[str]], network: Network) -> dict[str, set[str]]:
    """The edges of each region, from those that the `outlines` cover in a `network`, by name.

    An outline that lies wholly in another is cut out of it, which leaves a core and a ring. A road
    from one region to another belongs to the one that it leaves, since its queue waits to enter
    the other.

    Raises:
        InputError: Two outlines overlap, and neither lies within the other.
    """
    regions = {name: set(edges) for name, edges in outlines.items()}
    for name, edges in outlines.items():
        for inner in (inner for inner, own in outlines.items() if own < edges):
            warnings.warn(f"{inner} lies within {name}, and is cut out of it.", stacklevel=2)
            junctions = _junctions(outlines[inner], network)
            regions[name] -= {edge for edge in edges if network.edges[edge].start in junctions}
    check_regions([Region(tuple(edges), name) for name, edges in regions.items()], "--region")
    homes: dict[str, str] = {}
    for name in sorted(outlines, key=lambda name: -len(outlines[name])):  # the innermost counts
        homes |= dict.fromkeys(_junctions(outlines[name], network), name)
    owned = set[str]().union(*regions.values())
    covered = set[str]().union(*outlines.values())
    for edge in (edge for edge in network.edges.values() if edge.id not in owned):
        start, end = homes.get(edge.start), homes.get(edge.end)
        if start and end and (start != end or edge.id in covered):
            regions[start].add(edge.id)
    return regions


def _junctions(edges: set[str], network: Network) -> set[str]:
    return {end for name in edges for end in (network.edges[name].start, network.edges[name].end)}
