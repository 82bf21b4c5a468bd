"""GDAL as the maker and the judge of rasters. It runs the statements of its second argument in the folder of its first."""
import os
import struct
import sys

import numpy as np
from osgeo import gdal, osr

gdal.UseExceptions()
gdal.SetConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
WIDTH, HEIGHT = 150, 110


def make(name="in.tif", options="", kind="Byte", bands=1, top=250, nodata=None, alpha=False, mask=False, palette=False, point=False,
         overviews=(), grid=(2600100, 0.5, 0, 1200300, 0, -0.5), epsg=2056, size=(WIDTH, HEIGHT), metadata=None):
    """A chequerboard with noise. What marks missing data marks a hole in it."""
    data = gdal.GetDriverByName("MEM").Create("", *size, bands, gdal.GetDataTypeByName(kind))
    rows, columns = np.mgrid[:size[1], :size[0]]
    hole = (abs(rows - 40) < 9) & (abs(columns - 60) < 13)
    for i in range(bands):
        values = (((rows // 7 + columns // (5 + i)) % 2) * 0.7 + 0.05 + np.random.default_rng(i).random(rows.shape) * 0.2) * top
        band = data.GetRasterBand(i + 1)
        if nodata is not None:
            band.SetNoDataValue(nodata)
            values[hole] = nodata
        if alpha and i == bands - 1:
            band.SetColorInterpretation(gdal.GCI_AlphaBand)
            values = np.where(hole, 0, 255)
        band.WriteArray(values)
    if mask:
        data.CreateMaskBand(gdal.GMF_PER_DATASET)
        data.GetRasterBand(1).GetMaskBand().WriteArray(np.where(hole, 0, 255))
    if palette:
        table = gdal.ColorTable()
        for i in range(top + 1):
            table.SetColorEntry(i, (i, 255 - i, 7, 255))
        data.GetRasterBand(1).SetColorTable(table)
    if grid:
        data.SetGeoTransform(grid)
    if grid and epsg:
        data.SetProjection(osr.GetUserInputAsWKT(f"EPSG:{epsg}"))
    data.SetMetadata({"TIFFTAG_ARTIST": "Vermessung", "FLIGHT": "2021", **({"AREA_OR_POINT": "Point"} if point else {}), **(metadata or {})})
    copy = gdal.GetDriverByName("GTiff").CreateCopy(name, data, options=options.split())
    if overviews:
        copy.BuildOverviews("NEAREST", list(overviews))


def pixels(data):
    return data.ReadAsArray().astype(float).reshape(data.RasterCount, data.RasterYSize, data.RasterXSize)


def description(name):
    info = gdal.Info(name, format="json")
    for band in info["bands"]:
        band["overviews"] = len(band.get("overviews", []))
        band["mask"] = band.get("mask", {}).get("flags")
        del band["block"]
    for key in "JPEG_QUALITY", "JPEGTABLESMODE":
        info["metadata"].get("IMAGE_STRUCTURE", {}).pop(key, None)
    return str((info["bands"], info["metadata"], [info["geoTransform"][i] for i in (1, 2, 4, 5)]))


def judge(method="bilinear", tolerance=1, before="in.tif", after="out.tif", margin=3):
    """The result has the original's description, and the pixels that gdalwarp gives on its grid. Around it, gdalwarp finds no data."""
    assert description(before) == description(after), (description(before), description(after))
    source, ours = gdal.Open(before), gdal.Open(after)
    grid = list(ours.GetGeoTransform())
    grid[0], grid[3] = gdal.ApplyGeoTransform(grid, -margin, -margin)
    has_alpha = source.GetRasterBand(source.RasterCount).GetColorInterpretation() == gdal.GCI_AlphaBand
    colours = source.RasterCount - has_alpha
    peer = gdal.GetDriverByName("MEM").Create("", ours.RasterXSize + 2 * margin, ours.RasterYSize + 2 * margin, colours + 1, gdal.GDT_Float64)
    peer.SetGeoTransform(grid)
    peer.SetProjection(ours.GetProjection())
    gdal.Warp(peer, source, coordinateOperation="+proj=tinshift +file=./mesh.json", errorThreshold=0, resampleAlg=method, dstAlpha=True,
              warpOptions=["XSCALE=1", "YSCALE=1", "SOURCE_EXTRA=20"])
    expected = pixels(peer)
    inner = expected[:, margin:-margin, margin:-margin]
    covered = inner[-1] > 0
    assert covered.sum() == (expected[-1] > 0).sum() > 0.8 * source.RasterXSize * source.RasterYSize, "data are lost"
    found = pixels(ours)[:colours]
    gaps = abs(found - inner[:colours])[:, covered]
    if "JPEG" in str(ours.GetMetadata("IMAGE_STRUCTURE")):
        assert gaps.mean() <= tolerance, gaps.mean()
    else:
        assert gaps.max() <= tolerance, (gaps.max(), (gaps > tolerance).sum())
        assert ours.GetRasterBand(1).GetMaskFlags() != gdal.GMF_ALL_VALID or not found[:, ~covered].any()
    if ours.GetRasterBand(1).GetMaskFlags() != gdal.GMF_ALL_VALID:
        assert ((ours.GetRasterBand(1).GetMaskBand().ReadAsArray() > 0) == covered).all(), "other pixels hold data"


def judge_overviews(method, name="out.tif"):
    data = gdal.Open(name)
    band = data.GetRasterBand(1)
    larger = band.ReadAsArray().astype(float)
    assert band.GetOverviewCount() == 2
    for level in range(2):
        found = band.GetOverview(level).ReadAsArray().astype(float)
        assert found.shape == tuple((side + 1) // 2 for side in larger.shape), found.shape
        quarters = np.stack([larger[y:20:2, x:20:2] for y in (0, 1) for x in (0, 1)])
        assert abs(found[:10, :10] - (quarters.mean(axis=0) if method == "bilinear" else quarters[0])).max() <= 0.5
        larger = found


def change_pixel(name, column, row, by):
    data = gdal.Open(name, gdal.GA_Update)
    band = data.GetRasterBand(1)
    band.WriteArray(band.ReadAsArray(column, row, 1, 1) + by, column, row)


def set_tags(name, values):
    """Gives the first directory of a little-endian TIFF these tags, each with one whole number."""
    b = bytearray(open(name, "rb").read())
    at = struct.unpack_from("<I", b, 4)[0]
    entries = [b[at + 2 + 12 * i:at + 14 + 12 * i] for i in range(struct.unpack_from("<H", b, at)[0])]
    entries = {struct.unpack_from("<H", entry)[0]: entry for entry in entries}
    entries.update({tag: struct.pack("<HHII", tag, 3 if value < 65536 else 4, 1, value) for tag, value in values.items()})
    b += bytes(len(b) % 2)
    struct.pack_into("<I", b, 4, len(b))
    open(name, "wb").write(b + struct.pack("<H", len(entries)) + b"".join(entries[tag] for tag in sorted(entries)) + bytes(4))


def reverse_bits(name):
    """Stores a TIFF of one strip with FillOrder 2."""
    data = gdal.Open(name)
    before = pixels(data)
    at, size = (int(data.GetRasterBand(1).GetMetadataItem(f"BLOCK_{key}_0_0", "TIFF")) for key in ("OFFSET", "SIZE"))
    b = bytearray(open(name, "rb").read())
    b[at:at + size] = np.packbits(np.unpackbits(np.frombuffer(bytes(b[at:at + size]), np.uint8)), bitorder="little").tobytes()
    open(name, "wb").write(b)
    set_tags(name, {266: 2})
    assert np.array_equal(before, pixels(gdal.Open(name)))


os.chdir(sys.argv[1])
exec(sys.argv[2])
