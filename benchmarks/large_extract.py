"""The time and memory that `sumogate map` takes to cut a box from a 1 GB extract.

    python benchmarks/large_extract.py town.osm.pbf W,S,E,N

The extract is the given one, followed by filler in a country's proportions: eight nodes to a way,
and a street to every three buildings. A million of its nodes lie around the box. Its blocks are
written here, uncompressed, because pyosmium would take a quarter of an hour over so many objects.
"""

import shutil
import struct
import sys
import tempfile
from pathlib import Path

import numpy as np
from measuring import SUMOGATE, seconds_and_megabytes

SIZE_BYTES = 2**30
NODES, WAYS = 8000, 1000  # in a block
NEAR_BLOCKS = 125
FIRST_ID = 2 * 10**10  # above OpenStreetMap's own
WORDS = (b"", b"building", b"yes", b"highway", b"residential")


def varints(values, width):
    """A row of `width` bytes for each of the `values`."""
    rows = np.asarray(values, np.int64)[..., None] >> 7 * np.arange(width) & 127
    rows[..., :-1] |= 128
    return rows.astype(np.uint8)


def zigzag(values):
    return np.where(values < 0, -2 * values - 1, 2 * values)


def field(number, content):
    return bytes([number << 3 | 2]) + varints(len(content), 4).tobytes() + content


def block(group):
    blob = field(1, field(1, b"".join(field(1, word) for word in WORDS)) + field(2, group))
    header = field(1, b"OSMData") + b"\x18" + varints(len(blob), 4).tobytes()
    return struct.pack(">I", len(header)) + header + blob


def node_block(first_id, lon, lat, steps):
    """Dense nodes, which wander by these `steps` from a point in degrees."""
    ids = varints(2 * first_id, 6).tobytes() + b"\x02" * (NODES - 1)
    x, y = (varints(zigzag(round(1e7 * own)), 5).tobytes() + steps for own in (lon, lat))
    return block(field(2, field(1, ids) + field(8, y) + field(9, x)))


def way_block(first_id, with_streets):
    """Ways over the nodes of the block that starts at `first_id`."""
    template = field(3, b"\x08" + bytes(6) + b"\x12\x01k\x1a\x01v\x42\x0d" + bytes(6) + b"\x02" * 7)
    rows = np.tile(np.frombuffer(template, np.uint8), (WAYS, 1))
    starts = first_id + 8 * np.arange(WAYS)
    street = (np.arange(WAYS) % 4 == 0) & with_streets
    rows[:, 6:12], rows[:, 20:26] = varints(starts, 6), varints(2 * starts, 6)
    rows[:, 14], rows[:, 17] = 1 + 2 * street, 2 + 2 * street
    return block(rows.tobytes())


def pad(path, west, south, east, north):
    """Add filler to the extract at `path`, and return the number of its nodes."""
    random = np.random.default_rng(1)
    steps = varints(zigzag(random.integers(-100, 101, NODES - 1)), 2).tobytes()
    blocks = SIZE_BYTES // len(node_block(0, 0, 0, steps) + way_block(0, True)) + 1
    with path.open("ab") as file:
        for number in range(blocks):
            place = random.uniform((west, south), (east, north))
            if number >= NEAR_BLOCKS:
                place -= np.sign(place) * random.uniform(0.5, 5, 2)
            file.write(node_block(FIRST_ID + number * NODES, *place, steps))
        for number in range(blocks):
            file.write(way_block(FIRST_ID + number * NODES, number >= NEAR_BLOCKS))
    return blocks * NODES


def main(source, box):
    with tempfile.TemporaryDirectory() as scratch:
        large, networks = Path(scratch, "large.osm.pbf"), set()
        shutil.copyfile(source, large)
        print(f"{pad(large, *map(float, box.split(','))):,} nodes of filler")
        for path in (Path(source), large):
            out = Path(scratch, "city")
            options = (f"--bbox={box}", "--demand", 100, "--out", out, "--force")
            cpu_s, megabytes = seconds_and_megabytes(*SUMOGATE, "map", path, *options)
            size = path.stat().st_size / 2**20
            print(f"from {size:,.1f} MB: {cpu_s:.0f} s of CPU, {megabytes:.0f} MB of memory")
            networks.add((out / "city.net.xml").read_bytes())
        print("The networks are equal." if len(networks) == 1 else "The networks differ.")


if __name__ == "__main__":
    main(*sys.argv[1:])
