using System.Globalization;
using System.Text;
using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Meshing.Export;

/// <summary>The distortion of each triangle of a mesh, in the file's order. JSON, CSV and GeoJSON have the same figures under the same names.</summary>
internal sealed class DistortionTable(Mesh mesh)
{
    private static readonly DistortionFigure[] Figures =
    [
        new("a1", 9, each => each.A1), new("a2", 9, each => each.A2), new("b1", 9, each => each.B1), new("b2", 9, each => each.B2),
        new("majorAxis", 9, each => each.MajorAxis), new("minorAxis", 9, each => each.MinorAxis), new("azimuthGon", 5, each => each.AzimuthGon),
        new("rotationCc", 2, each => each.RotationCc), new("dilatationPpm", 2, each => each.DilatationPpm),
        new("shearTauPpm", 2, each => each.ShearTauPpm), new("shearNuPpm", 2, each => each.ShearNuPpm), new("totalShearPpm", 2, each => each.TotalShearPpm),
        new("directionCc", 2, each => each.DirectionCc),
    ];

    public IReadOnlyList<DistortionRow> Rows { get; } =
    [
        .. Enumerable.Range(0, mesh.TriangleCount).OrderBy(mesh.State.RowIndexOf).Select(triangle => new DistortionRow(
            mesh.State.RowOf(triangle).Number,
            mesh.Triangles.Source.TriangleAt(triangle),
            new(mesh.Triangles.Source.TriangleAt(triangle), mesh.Triangles.Target.TriangleAt(triangle)))),
    ];

    public static void Write(Utf8JsonWriter json, DistortionRow row)
    {
        json.WriteString("triangle", row.Number);
        Array.ForEach(Figures, figure => json.WriteNumber(figure.Name, Math.Round(figure.Of(row.Distortion), figure.Decimals) + 0.0));
    }

    public byte[] AsGeoJson() =>
        FeatureCollection.Write(mesh.Triangles.Source.Frame, Rows.Select(row => new ExportedFeature(row.Source, json => Write(json, row))));

    /// <summary>As a Swiss Excel opens it: semicolons, decimal points, and UTF-8 with its mark.</summary>
    public byte[] AsCsv()
    {
        var csv = new StringBuilder("\uFEFFtriangle;").AppendJoin(';', Figures.Select(figure => figure.Name)).Append("\r\n");
        foreach (DistortionRow row in Rows)
        {
            csv.Append(CsvCell.Text(row.Number)).Append(';')
                .AppendJoin(';', Figures.Select(figure =>
                    (Math.Round(figure.Of(row.Distortion), figure.Decimals) + 0.0).ToString($"F{figure.Decimals}", CultureInfo.InvariantCulture)))
                .Append("\r\n");
        }

        return Encoding.UTF8.GetBytes(csv.ToString());
    }

    public sealed record DistortionRow(string Number, Triangle Source, Distortion Distortion);

    private sealed record DistortionFigure(string Name, int Decimals, Func<Distortion, double> Of);
}
