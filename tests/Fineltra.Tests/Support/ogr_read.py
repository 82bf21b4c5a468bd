"""Prints what GDAL reads from a data set, as JSON for Ogr.cs. Any error of GDAL ends it."""
import json
import math
import sys

from osgeo import gdal, ogr

# Half the side of a query's box: far less than a mesh moves, so that a stale index misses.
REACH = 0.001


def number(value):
    return value if math.isfinite(value) else json.dumps(value)


def extent(box):
    return box and {"West": box[0], "East": box[1], "South": box[2], "North": box[3]}


def structure(geometry, vertices):
    """Such as 'POLYGON Z(LINEARRING Z 5)'. Appends east, north, Z and M of each vertex."""
    kind = geometry.GetGeometryName() + (" Z" if geometry.Is3D() else "") + (" M" if geometry.IsMeasured() else "")
    if geometry.GetGeometryCount() > 0:
        return f"{kind}({','.join(structure(part, vertices) for part in geometry)})"
    count = 0 if geometry.IsEmpty() else geometry.GetPointCount()
    vertices.extend(geometry.GetPointZM(i) for i in range(count))
    return f"{kind} {count}"


def value(feature, index):
    if not feature.IsFieldSetAndNotNull(index):
        return None
    kind = feature.GetFieldType(index)
    if kind == ogr.OFTBinary:
        return bytes(feature.GetFieldAsBinary(index)).hex()
    if kind == ogr.OFTReal:
        return repr(feature.GetFieldAsDouble(index))
    return feature.GetFieldAsString(index).encode("utf-8", "backslashreplace").decode()


def crs_code(crs):
    if crs is None:
        return 0
    if crs.GetAuthorityName(None) != "EPSG":
        crs = next((match for match, confidence in crs.FindMatches() if confidence >= 70), crs)
    return int(crs.GetAuthorityCode(None)) if crs.GetAuthorityName(None) == "EPSG" else 0


def is_found(layer, column, feature):
    """Whether a query finds the feature at each of its outermost vertices."""
    points = [(vertex["East"], vertex["North"]) for vertex in feature["Vertices"]]
    for east, north in {pick(points, key=lambda point: point[axis]) for pick in (min, max) for axis in (0, 1) if points}:
        layer.SetSpatialFilterRect(column, east - REACH, north - REACH, east + REACH, north + REACH)
        layer.ResetReading()
        if not any(hit.GetFID() == feature["Id"] for hit in layer):
            return False
    return True


def read_feature(feature, column, driver):
    geometry = None if column is None else feature.GetGeomFieldRef(column)
    vertices = []
    read = {"Id": feature.GetFID(), "Attributes": {}, "Maintained": {}, "IsFound": True}
    for index, name in enumerate(feature.keys()):
        if driver == "OpenFileGDB" and name.lower() in ("shape_length", "shape_area"):
            read["Maintained"][name.lower()] = number(feature.GetFieldAsDouble(index))
        else:
            read["Attributes"][name] = value(feature, index)
    read["Structure"] = "" if geometry is None else structure(geometry, vertices)
    read["Vertices"] = [{"East": number(vertex[0]), "North": number(vertex[1])} for vertex in vertices]
    read["Heights"] = [number(vertex[2]) for vertex in vertices]
    read["Measures"] = [number(vertex[3]) for vertex in vertices]
    read["Envelope"] = extent(geometry.GetEnvelope()) if vertices else None
    return read


def read_layer(layer, column, driver):
    field = None if column is None else layer.GetLayerDefn().GetGeomFieldDefn(column)
    layer.ResetReading()
    features = [read_feature(feature, column, driver) for feature in layer]
    read = {"Name": layer.GetName(), "Column": None, "Crs": 0, "Extent": None, "Features": features}
    if field is not None:
        read["Column"] = field.GetName()
        read["Crs"] = crs_code(field.GetSpatialRef())
        if any(feature["Vertices"] for feature in features):
            read["Extent"] = extent(layer.GetExtent(force=0, can_return_null=1, geom_field=column))

        # GeoJSON has no index, and each query would parse the file again.
        if not driver.startswith("GeoJSON"):
            for feature in features:
                feature["IsFound"] = is_found(layer, column, feature)
            layer.SetSpatialFilter(column, None)
    return read


def read_all(path, *unread):
    gdal.UseExceptions()
    ogr.UseExceptions()
    gdal.SetConfigOption("OPENFILEGDB_IN_MEMORY_SPI", "NO")
    data = gdal.OpenEx(path, gdal.OF_VECTOR)
    for index in range(data.GetLayerCount()):
        layer = data.GetLayerByIndex(index)
        if layer.GetName() in unread:
            continue
        for column in range(layer.GetLayerDefn().GetGeomFieldCount()) or [None]:
            yield read_layer(layer, column, data.GetDriver().ShortName)


print(json.dumps(list(read_all(*sys.argv[1:]))))
