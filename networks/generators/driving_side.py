"""The side of the road on which a map's traffic keeps."""

from collections import defaultdict

import numpy as np
import shapely
from scipy.spatial import KDTree

from networks.generators.osm_streets import Streets, Way

LEFT, RIGHT = "left", "right"
_MEDIAN_M = (4.0, 40.0)  # between the two halves of a divided road
_CLEAR_VOTES, _CLEAR_RATIO = 3, 3
# Rough outlines in degrees. Near a land border they may be wrong, so the streets are asked first.
_LEFT_HAND_PLACES = {
    "Britain and Ireland": "-11,51 -6.5,49.7 0,50.4 1.5,51 2.1,52.7 0,61 -9,59",
    "Channel Islands": "-2.8,49.1 -1.95,49.1 -2.1,49.8 -2.8,49.8",
    "Malta": "14.1,35.7 14.7,35.7 14.7,36.2 14.1,36.2",
    "Cyprus": "32.1,34.4 34.7,34.4 34.7,35.8 32.1,35.5",
    "Japan": "122.8,24 132,24 146,35 146,44 141,45.7 138,40 129.2,34.6 128,32 126,27",
    "Hong Kong": "113.82,22.15 114.45,22.15 114.45,22.54 114.1,22.53 113.88,22.42",
    "Macau": "113.528,22.1 113.6,22.1 113.6,22.215 113.528,22.215",
    "South Asia": "61.6,25 71,-1 83,5 92.3,20.7 93.3,23 94.7,25 97,28 92,27.9 86,28 81,30.3 "
    "78,35.3 74.5,37 71.5,36 71,34 69.3,32 66.3,30 61,29.7 63,27",
    "Thailand": "97.5,18.5 98.6,16.5 98.3,15 99.5,12 98,8 100,6 102.3,6 102.8,11.7 102.4,13.6 "
    "103.2,14.4 105.4,14.4 105.5,15.7 104.7,16.5 104.7,17.5 103.4,18.3 102.6,17.8 101,17.6 "
    "101.2,19.5 100.1,20.4 98,19.7",
    "Malaysia to Papua": "94,6.5 105,6.5 117,7.3 119.5,5 127,4.8 141,-1 156,-2 168,-11 95,-11",
    "Australia": "112,-10 155,-10 155,-44 112,-44",
    "New Zealand": "166,-48 179.5,-48 179.5,-34 166,-34",
    "Fiji": "176.5,-20 180,-20 180,-16 176.5,-16",
    "Samoa and Tonga": "-176,-22 -173,-22 -171.2,-14.1 -171.2,-13.2 -176,-13.2",
    "Southern and eastern Africa": "11.7,-17.3 23,-17.6 22,-16 22,-13 24,-13 24,-11 27.5,-12.2 "
    "29.7,-13.3 28.4,-11.5 28.9,-8.5 30.7,-8.2 29.5,-4.6 30.9,-3.2 30.8,-1.1 29.6,-1.4 30,1 "
    "31.2,2.2 30.8,3.6 35,4.6 39.5,3.4 41.8,3.9 41,2.8 41.6,-1.7 41,-16 33,-35 17,-36",
    "Mauritius": "57.2,-20.6 57.9,-20.6 57.9,-19.9 57.2,-19.9",
    "Seychelles": "55,-5 56,-5 56,-4 55,-4",
    "Guyana and Suriname": "-60,8.4 -61.2,6 -59.7,3.5 -59,1.3 -54.3,2.3 -54.05,6",
    "Trinidad to Saint Lucia": "-61.8,10 -59.3,10 -59.3,14.15 -61.8,14.15",
    "Jamaica and Cayman": "-81.6,19 -78.5,17.6 -76,17.6 -76,18.7 -81.6,19.8",
    "Bahamas": "-79.3,27.3 -79.3,24.5 -73.5,20.8 -71,21 -76.5,27.3",
    "Bermuda": "-65,32.2 -64.6,32.2 -64.6,32.5 -65,32.5",
}


def driving_side(streets: Streets) -> tuple[str, str]:
    """LEFT or RIGHT for these `streets`, and what shows it.

    Each roundabout, and each half of a divided road, has a vote. Without a clear majority the
    place decides.
    """
    one_way = [way for way in streets.ways if way.tags.get("oneway") in ("yes", "true", "1")]
    votes = [*_roundabouts(streets), *_divided_roads(streets, one_way)]
    for side in (LEFT, RIGHT):
        count = votes.count(side)
        if count >= max(_CLEAR_VOTES, _CLEAR_RATIO * (len(votes) - count)):
            return side, "as the map's divided roads and roundabouts show"
    # On a few ways the tag marks an exception.
    if sum(way.tags.get("driving_side") == LEFT for way in streets.ways) > len(streets.ways) / 2:
        return LEFT, "as the map's tags say"
    middle = shapely.Point(np.median(list(streets.places.values()), axis=0))
    outlines = (
        shapely.Polygon([tuple(map(float, corner.split(","))) for corner in text.split()])
        for text in _LEFT_HAND_PLACES.values()
    )
    return LEFT if any(own.contains(middle) for own in outlines) else RIGHT, "judged by the place"


def _roundabouts(streets: Streets) -> list[str]:
    """Left-hand traffic circles clockwise."""
    votes = []
    for way in streets.ways:
        if way.tags.get("junction") == "roundabout" and len(set(way.nodes)) > 3:
            votes.append(RIGHT if shapely.LinearRing(streets.metres(way)).is_ccw else LEFT)
    return votes


def _divided_roads(streets: Streets, one_way: list[Way]) -> list[str]:
    """Left-hand traffic has the oncoming half of the same street on its right."""
    by_name = defaultdict(list)
    for way in one_way:
        if "name" in way.tags and "junction" not in way.tags:
            line = shapely.LineString(streets.metres(way)).segmentize(_MEDIAN_M[1] / 2)
            by_name[way.tags["name"]].append(shapely.get_coordinates(line))
    votes = []
    for lines in by_name.values():
        starts = np.vstack([line[:-1] for line in lines])
        steps = np.vstack([np.diff(line, axis=0) for line in lines])
        headings = steps / np.maximum(1e-6, np.linalg.norm(steps, axis=1, keepdims=True))
        owner = np.repeat(np.arange(len(lines)), [len(line) - 1 for line in lines])
        pairs = KDTree(starts).query_pairs(_MEDIAN_M[1], output_type="ndarray")
        here, there = np.vstack([pairs, pairs[:, ::-1]]).T
        gap = starts[there] - starts[here]
        leftward = headings[here, 0] * gap[:, 1] - headings[here, 1] * gap[:, 0]
        oncoming = (headings[here] * headings[there]).sum(axis=1) < -0.95
        beside = oncoming & (np.abs(leftward) > _MEDIAN_M[0])
        balance = np.bincount(owner[here[beside]], np.sign(leftward[beside]))
        votes += [RIGHT if own > 0 else LEFT for own in balance if own]
    return votes
