using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;

namespace Fineltra.Meshing.Export;

/// <summary>No position, a point, a line of two, or a counter-clockwise triangle; and what is known of it.</summary>
internal sealed record ExportedFeature(Position[] Positions, Action<Utf8JsonWriter> WriteProperties)
{
    public ExportedFeature(Triangle triangle, Action<Utf8JsonWriter> writeProperties)
        : this([triangle.A, triangle.B, triangle.C], writeProperties)
    {
    }
}

/// <summary>GeoJSON to look at in a GIS. It names a Swiss frame by the <c>crs</c> member, which QGIS and GDAL honour.</summary>
internal static class FeatureCollection
{
    public static byte[] Write(Frame frame, IEnumerable<ExportedFeature> features) => Receipt.JsonObject(
        json =>
        {
            json.WriteString("type", "FeatureCollection");
            if (frame != Frame.Other)
            {
                json.WritePropertyName("crs");
                json.WriteRawValue($$$"""{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::{{{(int)frame}}}"}}""");
            }

            json.WriteArray("features", features, feature =>
            {
                json.WriteString("type", "Feature");
                json.WriteStartObject("properties");
                feature.WriteProperties(json);
                json.WriteEndObject();
                json.WritePropertyName("geometry");
                json.WriteRawValue(Geometry(feature.Positions), skipInputValidation: true);
            });
        },
        indented: false);

    private static string Geometry(Position[] positions) => positions switch
    {
        [] => "null",
        [var point] => $$"""{"type":"Point","coordinates":{{List(point)}}}""",
        [_, _] => $$"""{"type":"LineString","coordinates":[{{List(positions)}}]}""",
        _ => $$"""{"type":"Polygon","coordinates":[[{{List([.. positions, positions[0]])}}]]}""",
    };

    private static string List(params Position[] positions) =>
        string.Join(',', positions.Select(point => FormattableString.Invariant($"[{point.East:R},{point.North:R}]")));
}
