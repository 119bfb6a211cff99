"""A user's outline of the region, as the set of edges that it covers."""

import json
import math
import re
import warnings
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely

from networks.sumo_files.road_network import Network, parse_shape
from sumogate_base.errors import InputError
from sumogate_base.text import read_text
from sumogate_base.units import Array

MAX_JSON_DEPTH = 32
_MARGIN_M = 0.5  # an outline drawn through junction centres includes them
_HULL_RATIO = 0.6  # between the tightest hull, 0, and the convex one, 1
_OUTLINE_M = 8.0
_HEADINGS = {"id", "ids", "edge", "edges", "edgeid", "edge_id", "edge_ids", "link", "name"}
_OTHER_OBJECTS = ("junction", "connection", "crossing", "walkingarea", "tllogic", "poi", "poly")


class _Shape(NamedTuple):
    name: str
    edges: list[str]
    polygons: list[Any]  # in network metres


def read_outlines(path: Path, network: Network) -> dict[str, set[str]]:
    """The edges of `network` in each named outline of the file at `path`.

    Outlines of one name are one region. One without a name takes the file's and its own number.
    """
    text, stem = read_text(path).strip(), file_stem(path)
    reader = {"{": _geojson_shapes, "[": _geojson_shapes, "<": _xml_shapes}.get(text[:1])
    shapes = reader(text, path, network) if reader else []
    if len(shapes) < 2:
        return {stem: read_region(path, network)}
    named: dict[str, list[_Shape]] = {}
    for number, shape in enumerate(shapes, 1):
        named.setdefault(shape.name.strip() or f"{stem}-{number}", []).append(shape)
    regions = {name: _edges_of(own, path, network) for name, own in named.items()}
    for name in (name for name, edges in regions.items() if not edges):
        raise InputError(f"{path}: outline {name[:60]!r} covers no edge. Move it, or remove it.")
    return regions


def file_stem(path: Path) -> str:
    """The name of the file at `path`, without endings such as .poly.xml."""
    return re.sub(r"(\.[a-z]+)+$", "", path.name, flags=re.IGNORECASE) or path.name


def read_region(area: Path | Sequence[float], network: Network) -> set[str]:
    """An outline covers the edges that have both their junctions in it."""
    if isinstance(area, Path):
        text = read_text(area).strip()
        reader = {"{": _from_geojson, "[": _from_geojson, "<": _from_xml}.get(text[:1], _from_list)
        edges = reader(text, area, network)
    else:
        if len(area) != 4 or not (
            -math.inf < area[0] < area[2] < math.inf and -math.inf < area[1] < area[3] < math.inf
        ):
            raise InputError(
                "--bbox must be xmin,ymin,xmax,ymax in metres, each minimum below its maximum."
            )
        edges = covered_edges([shapely.box(*area)], network)
    if not edges:
        corners = np.array(list(network.junctions.values()))
        (x0, y0), (x1, y1) = corners.min(axis=0), corners.max(axis=0)
        source, hint = (
            (area, "GeoJSON has longitude first")
            if isinstance(area, Path)
            else ("--bbox", "give the box in those")
        )
        raise InputError(
            f"{source}: the region is empty. The network spans x {x0:.0f} to {x1:.0f} and "
            f"y {y0:.0f} to {y1:.0f} metres; {hint}."
        )
    return edges


def covered_edges(polygons: list[Any], network: Network) -> set[str]:
    """The edges of `network` whose two junctions lie within the `polygons`."""
    outline = shapely.union_all(shapely.make_valid(polygons)).buffer(_MARGIN_M)
    shapely.prepare(outline)
    inside = shapely.contains_xy(outline, np.array(list(network.junctions.values())))
    nodes = {name for name, covered in zip(network.junctions, inside, strict=True) if covered}
    return {edge.id for edge in network.edges.values() if edge.start in nodes and edge.end in nodes}


def hull_of(points: Array) -> Any:
    """A shapely shape around `points` that follows their larger bays."""
    return shapely.concave_hull(shapely.multipoints(points), _HULL_RATIO)


def outline_of(edges: Iterable[str], network: Network, starts_only: bool = False) -> Array:
    """The corners of an outline around these `edges` of a `network`, or their `starts_only`."""
    own = [network.edges[name] for name in edges]
    ends = [end for edge in own for end in (edge.start, edge.end)[: 2 - starts_only]]
    points = np.array([network.junctions[end] for end in ends])
    hull = hull_of(points).simplify(_OUTLINE_M / 2)
    wider = hull.buffer(_OUTLINE_M, cap_style="square", join_style="mitre", mitre_limit=3)
    return np.array(wider.exterior.coords[:-1])


def _degrees(ring: Any, path: Path) -> Array:
    degrees = np.array([point[:2] for point in ring], dtype=float)
    if not (np.abs(degrees) <= [180, 90]).all():
        raise InputError(
            f"{path}: coordinates are not longitude and latitude. Export it as WGS 84."
        )
    return degrees


def projection(network: Network) -> Any | None:
    """The pyproj projection of a `network`, if it has one. Its offset is still to be added."""
    import pyproj

    try:
        return pyproj.Proj(network.projection)
    except pyproj.exceptions.CRSError:
        return None


def _projected(polygon: Any, path: Path, network: Network) -> Any:
    if (project := projection(network)) is None:
        raise InputError(
            f"{path}: is in degrees, and the network has no geo-projection. Give a SUMO polygon, "
            "a list of edges, or --bbox in network metres."
        )
    return shapely.transform(polygon, lambda at: np.column_stack(project(*at.T)) + network.offset)


def _polygons(node: Any, path: Path, depth: int = 0, name: str = "") -> Iterator[tuple[str, Any]]:
    """Each polygon of a GeoJSON object, as the name of its feature and its rings."""
    if depth > MAX_JSON_DEPTH:
        raise RecursionError
    if isinstance(node, list):
        for child in node:
            yield from _polygons(child, path, depth + 1, name)
    elif isinstance(node, dict):
        node = {key.lower(): value for key, value in node.items()}
        kind = str(node.get("type")).lower()
        if kind == "feature":
            given = node["properties"] if isinstance(node.get("properties"), dict) else {}
            given = {"id": node.get("id")} | {key.lower(): own for key, own in given.items()}
            names = (given.get(key) for key in ("name", "region", "id"))
            name = next((str(own) for own in names if own not in (None, "")), "")
        if kind in ("polygon", "multipolygon"):
            polygons = [node["coordinates"]] if kind == "polygon" else node["coordinates"]
            yield from ((name, rings) for rings in polygons)
        for key in ("features", "geometry", "geometries"):
            yield from _polygons(node.get(key), path, depth + 1, name)


def _from_geojson(text: str, path: Path, network: Network) -> set[str]:
    polygons = geojson_polygons(text, path)
    return covered_edges([_projected(polygon, path, network) for polygon in polygons], network)


def _geojson_shapes(text: str, path: Path, network: Network) -> list[_Shape]:
    named = _named_polygons(text, path)
    return [_Shape(name, [], [_projected(polygon, path, network)]) for name, polygon in named]


def geojson_polygons(text: str, path: Path) -> list[Any]:
    """The shapely polygons, in degrees, in the `text` of the file at `path`."""
    return [polygon for _, polygon in _named_polygons(text, path)]


def _named_polygons(text: str, path: Path) -> list[tuple[str, Any]]:
    polygons = []
    try:
        for name, rings in _polygons(json.loads(text), path):
            shell, *holes = (_degrees(ring, path) for ring in rings)
            polygons.append((name, shapely.Polygon(shell, holes)))
    except InputError:
        raise
    except RecursionError:
        raise InputError(
            f"{path}: nested deeper than {MAX_JSON_DEPTH} levels. Export it again."
        ) from None
    except (ValueError, KeyError, TypeError, shapely.errors.ShapelyError) as error:
        raise InputError(f"{path}: not valid GeoJSON ({error}). Export it again.") from None
    if not polygons:
        raise InputError(f"{path}: holds no Polygon or MultiPolygon. Draw the region as one.")
    return polygons


def _from_xml(text: str, path: Path, network: Network) -> set[str]:
    shapes = _xml_shapes(text, path, network)
    if len(shapes) > 1:
        warnings.warn(
            f"{path} holds {len(shapes)} shapes; the region is all of them. To make a region of "
            "each, add --separate.",
            stacklevel=2,
        )
    return _edges_of(shapes, path, network)


def _xml_shapes(text: str, path: Path, network: Network) -> list[_Shape]:
    found = []
    try:
        # The text is decoded already, whatever its declaration says.
        root = ET.fromstring(re.sub(r"^<\?xml[^>]*>", "", text))
        shapes = [element for element in root.iter() if element.tag.lower() in ("poly", "taz")]
        for element in shapes:
            values = {key.lower(): value for key, value in element.attrib.items()}
            listed = values.get("edges", "").split()
            listed += [
                child.attrib["id"] for child in element if child.tag.lower().startswith("taz")
            ]
            polygons = []
            if not listed:
                ring = _ring(values["shape"])
                in_degrees = values.get("geo", "").lower() in ("1", "true")
                polygon = shapely.Polygon(_degrees(ring, path) if in_degrees else ring)
                polygons.append(_projected(polygon, path, network) if in_degrees else polygon)
            found.append(_Shape(values.get("name") or values.get("id", ""), listed, polygons))
    except InputError:
        raise
    except (ET.ParseError, KeyError, IndexError, ValueError, shapely.errors.ShapelyError) as error:
        raise InputError(
            f"{path}: not a SUMO polygon or TAZ file ({error}). Give each a shape of x,y "
            "pairs, or edges."
        ) from None
    if not shapes:
        raise InputError(
            f"{path}: holds no <poly> or <taz>. Draw the region in netedit and save it."
        )
    return found


def _edges_of(shapes: list[_Shape], path: Path, network: Network) -> set[str]:
    names = [name for shape in shapes for name in shape.edges]
    polygons = [polygon for shape in shapes for polygon in shape.polygons]
    return _roads(names, path, network) | (covered_edges(polygons, network) if polygons else set())


def _ring(shape: str) -> Any:
    if any(corner.count(",") > 2 for corner in shape.split()):
        raise ValueError("decimal commas in shape")
    return parse_shape(shape)


def _from_list(text: str, path: Path, network: Network) -> set[str]:
    known = {name.lower() for name in (*network.edges, *network.other_edges)}
    names: list[str] = []
    for line in text.split("\n"):
        words = [] if line.lstrip().startswith("#") else re.findall(r"[^\s,;\"']+", line)
        ids = [name for name in map(_edge_of, words) if name]
        heading = len(words) > 1 or line.strip(" \t\"',;").lower() in {*_HEADINGS, "sep="}
        if ids and not names and heading and not known.intersection(map(str.lower, ids)):
            warnings.warn(
                f"{path}: {line[:60]!r} names no edge and is read as a title.", stacklevel=2
            )
            continue
        names += ids
    return _roads(names, path, network)


def _edge_of(word: str) -> str | None:
    """netedit writes kind:ID for everything that is selected."""
    kind, colon, name = word.partition(":")
    if colon and kind.lower() in ("edge", "lane"):
        return name if kind.lower() == "edge" else name.rpartition("_")[0]
    return None if colon and kind.lower() in _OTHER_OBJECTS else word


def _roads(names: list[str], path: Path, network: Network) -> set[str]:
    spellings: dict[str, list[str]] = {}
    for name in (*network.edges, *network.other_edges):
        spellings.setdefault(name.lower(), []).append(name)
    found = set()
    for name in names:
        if name.startswith(":"):  # inside a junction
            continue
        matches = spellings.get(name.lower(), [])
        if name not in matches and len(matches) != 1:
            problem = f"could be {' or '.join(matches)}" if matches else "is not in the network"
            raise InputError(f"{path}: edge {name[:60]!r} {problem}. Correct or remove it.")
        found.add(name if name in matches else matches[0])
    return found & network.edges.keys()
