using System.Globalization;
using System.Text.RegularExpressions;
using Fineltra.Geometry;

namespace Fineltra.Tests.Formats.Shapefile;

/// <summary>Judges a result of <c>--densify</c> by GDAL, GEOS and PROJ.</summary>
internal static partial class Densified
{
    /// <summary>Its triangles are some 100 m across.</summary>
    public static MeshBuilder Mesh => MeshBuilder.Wavy(new(2_761_900, 1_189_900, 2_762_900, 1_190_900));

    /// <summary>Clockwise rings of crooked squares that tile an area in the mesh.</summary>
    public static Position[][] Tiles(int across)
    {
        var random = new Random(across);
        Position[] corners = [.. Enumerable.Range(0, (across + 1) * (across + 1)).Select(i => MeshBuilder.InMillimetres(new Position(2_762_000, 1_190_000)
            + (new Position((i % (across + 1)) + (0.4 * random.NextDouble()), (i / (across + 1)) + (0.4 * random.NextDouble())) * (700.0 / across))))];
        return [.. Enumerable.Range(0, across * across).Select(i => i + (i / across))
            .Select(at => new[] { at, at + across + 1, at + across + 2, at + 1, at }.Select(corner => corners[corner]).ToArray())];
    }

    public static void AssertTiles(string path, string layer, string column)
    {
        string sql = $"SELECT MIN(ST_IsValid({column})), ST_NumGeometries(ST_Union({column})), ST_NRings(ST_Union({column})), "
            + $"ABS(SUM(ST_Area({column})) - ST_Area(ST_Union({column}))) < 1e-6 FROM \"{layer}\"";
        string said = ExternalProgram.Output("ogrinfo", ["-q", "-dialect", "sqlite", "-sql", sql, path]);
        Assert.Equal(["1", "1", "1", "1"], Value().Matches(said).Select(match => match.Groups[1].Value));
    }

    /// <summary>
    /// Moved back by PROJ, each feature has its old vertices, and between them only some on the segment, with heights and measures to match.
    /// Returns how many those are.
    /// </summary>
    public static int AssertOnlyAdded(OgrLayer before, OgrLayer after, string meshJson, double tolerance)
    {
        var back = new Queue<Position?>(Proj.Move(meshJson, after.Vertices, inverse: true));
        Assert.Equal(before.Features.Select(feature => feature.Id), after.Features.Select(feature => feature.Id));
        foreach ((OgrFeature old, OgrFeature now) in before.Features.Zip(after.Features))
        {
            Assert.Equal(old.Attributes, now.Attributes);
            Assert.Equal(Digits().Replace(old.Structure, ""), Digits().Replace(now.Structure, ""));
            Assert.True(now.IsFound);
            int next = 0;
            for (int i = 0; i < now.Vertices.Length; i++)
            {
                Position vertex = back.Dequeue()!.Value, to = old.Vertices[next];
                bool isOld = (vertex - to).Length <= tolerance;
                int last = isOld ? next : next - 1;
                Position from = old.Vertices[last];
                double along = isOld ? 0 : (vertex - from).Length / (to - from).Length;
                Assert.InRange((from + ((to - from) * along) - vertex).Length, 0, tolerance);
                foreach ((double[] were, double[] are) in new[] { (old.Heights, now.Heights), (old.Measures, now.Measures) })
                {
                    Assert.Equal(were[last] + ((were[next] - were[last]) * along), are[i], isOld ? 0 : 0.001);
                }

                next += isOld ? 1 : 0;
            }

            Assert.Equal(old.Vertices.Length, next);
        }

        return after.Vertices.Count() - before.Vertices.Count();
    }

    public static string Wkt(Position[] ring) =>
        $"POLYGON(({string.Join(',', ring.Select(point => string.Create(CultureInfo.InvariantCulture, $"{point.East} {point.North}")))}))";

    [GeneratedRegex(@"\) = (\S+)")]
    private static partial Regex Value();

    [GeneratedRegex(@"\d+")]
    private static partial Regex Digits();
}
