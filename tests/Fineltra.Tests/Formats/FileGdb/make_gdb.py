"""Has GDAL write a File Geodatabase from the layers that GdbBuilder.cs gives as JSON."""
import json
import sys

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
ogr.UseExceptions()
data = ogr.GetDriverByName("OpenFileGDB").CreateDataSource(sys.argv[1])
for wanted in json.load(sys.stdin):
    crs = None
    if wanted["Crs"]:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(wanted["Crs"])
    geometries = [wkt and ogr.CreateGeometryFromWkt(wkt) for wkt in wanted["Features"]]
    kind = ogr.GT_GetLinear(geometries[0].GetGeometryType())
    layer = data.CreateLayer(wanted["Name"], crs, kind, ["CREATE_SHAPE_AREA_AND_LENGTH_FIELDS=YES"] + wanted["Options"])
    layer.CreateField(ogr.FieldDefn("Name", ogr.OFTString))
    layer.CreateField(ogr.FieldDefn("Override", ogr.OFTBinary))
    for index, geometry in enumerate(geometries):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetFID(1 + index * wanted["IdStep"])
        feature.SetGeometry(geometry)
        if index % 2 == 0:
            feature["Name"] = f"Grundstück {index}"
            feature.SetFieldBinaryFromHexString("Override", "C0FFEE")
        layer.CreateFeature(feature)
    for deleted in wanted["Deleted"]:
        layer.DeleteFeature(deleted)
    for field in wanted["Indexes"]:
        data.ExecuteSQL(f"CREATE INDEX by_{field} ON {wanted['Name']}({field})")
data = None
