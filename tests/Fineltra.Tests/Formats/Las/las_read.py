"""Reads LAS files by the specification's tables, and prints them as JSON. GDAL names their coordinate systems."""
import hashlib
import json
import struct
import sys


def digest(data):
    return hashlib.sha256(data).hexdigest()


def named(srs):
    """The EPSG code that the parameters amount to, and the height system."""
    height = srs.GetAttrValue("VERT_CS")
    srs.StripVertical()
    code = int(srs.FindMatches()[0][0].GetAuthorityCode(None))
    return f"{code} + {height}" if height else str(code)


def crs_of_wkt(payload):
    from osgeo import osr
    assert payload.endswith(b"\0")
    return named(osr.SpatialReference(payload.rstrip(b"\0").decode()))


def crs_of_keys(payloads):
    """GDAL reads keys only from a TIFF, so they go into one of a single pixel."""
    from osgeo import gdal
    tags = [(tag, 3, 1, struct.pack("<H", value)) for tag, value in ((256, 1), (257, 1), (258, 8), (262, 1), (273, 8), (279, 1))]
    for tag, kind, size in ((34735, 3, 2), (34736, 12, 8), (34737, 2, 1)):
        if tag in payloads:
            data = payloads[tag] + (b"\0" if kind == 2 else b"")
            tags.append((tag, kind, len(data) // size, data))
    table, heap = struct.pack("<H", len(tags)), b""
    for tag, kind, count, data in tags:
        inline = len(data) <= 4
        table += struct.pack("<HHI4s", tag, kind, count, data if inline else struct.pack("<I", 14 + 12 * len(tags) + len(heap)))
        heap += b"" if inline else data
    gdal.SetConfigOption("GTIFF_REPORT_COMPD_CS", "YES")
    gdal.FileFromMemBuffer("/vsimem/keys.tif", b"II*\0\x08\0\0\0" + table + bytes(4) + heap)
    return named(gdal.Open("/vsimem/keys.tif").GetSpatialRef())


def records_at(data, at, count, head):
    records = []
    for _ in range(count):
        user, number, length = struct.unpack_from(head, data, at)
        at += struct.calcsize(head) + length
        assert at <= len(data)
        records.append((user.rstrip(b"\0").decode(), number, data[at - length:at]))
    return records, at


def read(path, with_crs):
    with open(path, "rb") as file:
        data = file.read()
    size, start, record_count, _, length, count = struct.unpack_from("<HIIBHI", data, 94)
    east_scale, north_scale, _, east_offset, north_offset, _, east, west, north, south = struct.unpack_from("<10d", data, 131)
    waveforms, extended_start, extended_count, wide = struct.unpack("<QQIQ", data[227:min(size, 255)].ljust(28, b"\0"))
    end = start + (wide or count) * length
    records, records_end = records_at(data, size, record_count, "<2x16sHH32x")
    extended, last = records_at(data, extended_start or end, extended_count, "<2x16sHQ32x")
    records += extended + records_at(data, waveforms, 1 if waveforms else 0, "<2x16sHQ32x")[0]
    points = list(struct.iter_unpack(f"<ii{length - 8}s", data[start:end]))
    labels = [(number, payload) for user, number, payload in records if user in ("LASF_Projection", "liblas") and with_crs]
    return {
        "Scale": {"East": east_scale, "North": north_scale},
        "Offset": {"East": east_offset, "North": north_offset},
        "Bounds": {"West": west, "South": south, "East": east, "North": north},
        "Points": [{"East": e * east_scale + east_offset, "North": n * north_scale + north_offset} for e, n, _ in points],
        "Rest": digest(data[:96] + data[100:155] + data[171:179] + data[211:227] + data[243:size] + data[records_end:start]
                       + b"".join(rest for _, _, rest in points) + data[last:]),
        "Records": [f"{user} {number} {digest(payload)}" for user, number, payload in records],
        "Crs": [crs_of_keys(dict(labels)) if number == 34735 else crs_of_wkt(payload)
                for number, payload in labels if number in (34735, 2112, 4224)],
    }


print(json.dumps([read(path, sys.argv[1] == "crs") for path in sys.argv[2:]]))
