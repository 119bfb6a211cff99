"""A small OpenStreetMap file: three streets cross three avenues, with signals at every crossing."""

import math
from xml.sax.saxutils import quoteattr

BLOCK_M = 120
STREETS = ("Elm Street", "Königstraße", "A&B <Road>")  # from west to east, the southern one first
AVENUES = ("1st Avenue", "2nd Avenue", "3rd Avenue")
OREGON, LONDON = (-122.68, 45.52), (-0.12, 51.51)


def degrees(x, y, origin=OREGON):
    """Of a point in metres from the south-western crossing."""
    return origin[0] + x / 111_320 / math.cos(math.radians(origin[1])), origin[1] + y / 111_320


def box(x0, y0, x1, y1):
    return ",".join(f"{own:.6f}" for own in (*degrees(x0, y0), *degrees(x1, y1)))


def node(column, row):
    return 100 + 10 * (column + 1) + row + 1


def town_xml(origin=OREGON, signals=True, sign=1, ways_first=False, extra=()):
    """Going east on Königstraße, one may not turn into 2nd Avenue northwards.

    `extra` ways are (points in metres, tags). With `sign` -1 the IDs are an editor's.
    """

    def tags(pairs):
        return "".join(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in pairs.items())

    def point(name, x, y, pairs):
        lon, lat = degrees(x, y, origin)
        return f'<node id="{sign * name}" lon="{lon:.7f}" lat="{lat:.7f}">{tags(pairs)}</node>'

    def way(name, refs, pairs):
        listed = "".join(f'<nd ref="{sign * ref}"/>' for ref in refs)
        return f'<way id="{sign * name}">{listed}{tags({"highway": "tertiary"} | pairs)}</way>'

    span, light = range(-1, 4), {"highway": "traffic_signals"} if signals else {}
    nodes = [
        point(node(i, j), BLOCK_M * i, BLOCK_M * j, light if {i, j} <= {0, 1, 2} else {})
        for i in span
        for j in span
    ]
    ways = []
    for at in range(3):
        for half, part in enumerate((span[:3], span[2:])):
            ways += [
                way(10 + 2 * at + half, [node(i, at) for i in part], {"name": STREETS[at]}),
                way(20 + 2 * at + half, [node(at, j) for j in part], {"name": AVENUES[at]}),
            ]
    ways.append(way(30, [node(0, 0), node(1, 1)], {"highway": "footway"}))
    for number, (points, pairs) in enumerate(extra, 5):
        refs = range(100 * number, 100 * number + len(points))
        nodes += [point(ref, *own, {}) for ref, own in zip(refs, points, strict=True)]
        ways.append(way(10 * number, refs, pairs))
    members = (("way", 12, "from"), ("node", node(1, 1), "via"), ("way", 23, "to"))
    restriction = (
        f'<relation id="{sign}">'
        + "".join(f'<member type="{k}" ref="{sign * ref}" role="{r}"/>' for k, ref, r in members)
        + tags({"type": "restriction", "restriction": "no_left_turn"})
        + "</relation>"
    )
    body = [restriction, *ways, *nodes] if ways_first else [*nodes, *ways, restriction]
    return "\n".join(
        ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">', *body, "</osm>"]
    )


def write_town(folder, **options):
    (folder / "town.osm").write_text(town_xml(**options), "utf-8")
    return folder / "town.osm"
