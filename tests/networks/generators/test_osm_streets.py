import bz2
import gzip
import lzma
import zipfile

import osmium
import pytest
import shapely
from street_maps import BLOCK_M, STREETS, degrees, node, town_xml, write_town

from networks.generators.osm_streets import STUB_M, read_streets
from sumogate import InputError


def area(x0, y0, x1, y1):
    return shapely.box(*degrees(x0, y0), *degrees(x1, y1))


def as_pbf(path, target):
    with osmium.SimpleWriter(osmium.io.File(str(target), "pbf")) as writer:
        osmium.apply(str(path), writer)


def as_zip(path, target):
    with zipfile.ZipFile(target, "w") as archive:
        archive.writestr("README", "a map")
        archive.write(path, "town.osm")


def packed(module):
    return lambda path, target: target.write_bytes(module.compress(path.read_bytes()))


def as_utf16(path, target):
    target.write_text(town_xml().replace("UTF-8", "UTF-16"), "utf-16")


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    folder = tmp_path_factory.mktemp("osm")
    return write_town(folder), read_streets(folder / "town.osm", None, folder)


@pytest.mark.parametrize("convert", [as_pbf, as_zip, as_utf16, *map(packed, (gzip, bz2, lzma))])
def test_every_form_gives_the_same_streets_whatever_its_name(plain, tmp_path, convert):
    convert(plain[0], tmp_path / "download")
    assert read_streets(tmp_path / "download", None, tmp_path) == plain[1]


def test_the_streets_are_those_for_cars(plain):
    streets = plain[1]
    assert streets.length_km == pytest.approx(6 * 4 * BLOCK_M / 1000, rel=1e-3)
    assert {way.tags["name"] for way in streets.ways} >= set(STREETS)
    assert len(streets.signals) == 9


def test_a_cut_leaves_a_stub_of_each_street_that_crosses_it(tmp_path, monkeypatch):
    monkeypatch.setattr("networks.generators.osm_scan._BLOCK_BYTES", 200)
    path = write_town(tmp_path, sign=-1, ways_first=True)
    streets = read_streets(path, area(100, 100, 140, 140), tmp_path)
    assert streets.length_km == pytest.approx(4 * (20 + STUB_M) / 1000, rel=1e-3)
    ways, (restriction,) = {way.id: way for way in streets.ways}, streets.restrictions
    assert min(*ways, *streets.places) > 0
    source, via, target = (ref for _, ref, _ in restriction.members)
    assert ways[source].nodes[-1] == via == ways[target].nodes[0]
    assert (ways[source].tags["name"], ways[target].tags["name"]) == ("Königstraße", "2nd Avenue")


def test_a_way_with_a_missing_node_is_split_there(tmp_path):
    path = tmp_path / "holed.osm"
    path.write_text(town_xml().replace(f'<node id="{node(0, 1)}"', '<node id="999"'), "utf-8")
    streets = read_streets(path, None, tmp_path)
    assert streets.length_km == pytest.approx(20 * BLOCK_M / 1000, rel=1e-3)


@pytest.mark.parametrize("convert", [as_pbf, as_zip, packed(bz2), packed(gzip)])
def test_a_download_that_was_cut_short(plain, tmp_path, convert):
    convert(plain[0], path := tmp_path / "part")
    path.write_bytes(path.read_bytes()[:-60])
    with pytest.raises(InputError, match=r"part: .*cut short"):
        read_streets(path, None, tmp_path)
