import math

import pytest
from street_maps import LONDON, OREGON, degrees

from networks.generators.driving_side import driving_side
from networks.generators.osm_streets import Streets, Way


def streets(origin, *ways):
    found = Streets()
    for points, tags in ways or [([(0, 0), (50, 0)], {})]:
        nodes = list(range(len(found.places), len(found.places) + len(points)))
        found.places |= {n: degrees(*at, origin) for n, at in zip(nodes, points, strict=True)}
        found.ways.append(Way(len(found.ways), nodes, tags))
    return found


def test_the_place_decides_where_the_streets_do_not():
    left = "-0.12,51.51 -6.26,53.35 139.7,35.7 130.4,33.6 151.2,-33.9 77.2,28.6 36.8,-1.3 "
    left += "100.5,13.75 103.85,1.3 114.17,22.3 28.05,-26.2 106.8,-6.2 174.8,-36.85 67,24.9"
    right = "2.35,48.86 1.86,50.95 -122.68,45.52 129.07,35.18 121.5,25.05 121,14.6 96.2,16.8 "
    right += "104.9,11.55 114.06,22.54 30.06,-1.95 69.2,34.5 -46.6,-23.5 47.5,-18.9 -82.4,23.1"
    for side, places in (("left", left), ("right", right)):
        for place in places.split():
            assert driving_side(streets(tuple(map(float, place.split(",")))))[0] == side, place


@pytest.mark.parametrize(("side", "origin", "mirror"), [("left", OREGON, -1), ("right", LONDON, 1)])
def test_divided_roads_and_roundabouts_overrule_the_place(side, origin, mirror):
    # In right-hand traffic the eastbound half is the southern one, and circles go anticlockwise.
    ways = [
        ([(0, -8 * mirror), (200, -8 * mirror)], {"name": "High Road", "oneway": "yes"}),
        ([(200, 8 * mirror), (0, 8 * mirror)], {"name": "High Road", "oneway": "yes"}),
        (
            [(300 + 20 * math.cos(a), 20 * mirror * math.sin(a)) for a in range(6)],
            {"junction": "roundabout"},
        ),
    ]
    assert driving_side(streets(origin, *ways))[0] == side
    assert driving_side(streets(origin, ways[2]))[0] != side
