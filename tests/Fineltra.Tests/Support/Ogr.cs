using System.Text.Json;
using System.Text.Json.Serialization;
using Fineltra.Geometry;

namespace Fineltra.Tests.Support;

/// <summary>A layer with one of its geometry columns, as GDAL reads it.</summary>
/// <param name="Name">The layer's.</param>
/// <param name="Column">Null for a table without geometry.</param>
/// <param name="Crs">The EPSG code, or 0.</param>
/// <param name="Extent">The stored one, if there is one and the layer has a vertex.</param>
/// <param name="Features">In the order of reading.</param>
internal sealed record OgrLayer(string Name, string? Column, int Crs, Extent? Extent, OgrFeature[] Features)
{
    public IEnumerable<Position> Vertices => Features.SelectMany(feature => feature.Vertices);
}

internal sealed record OgrFeature(long Id, Position[] Vertices, double[] Heights, double[] Measures)
{
    /// <summary>Each as text, numbers in full and blobs in hex.</summary>
    public required Dictionary<string, string?> Attributes { get; init; }

    /// <summary>A File Geodatabase's <c>shape_length</c> and <c>shape_area</c>, which follow the geometry and are no attributes.</summary>
    public required Dictionary<string, double> Maintained { get; init; }

    /// <summary>Types and part sizes, such as <c>POLYGON Z(LINEARRING Z 5)</c>; empty for a null geometry. Arcs are not linearised.</summary>
    public required string Structure { get; init; }

    /// <summary>As GDAL computes it, around the arcs too.</summary>
    public Extent? Envelope { get; init; }

    /// <summary>Whether a query through the stored index finds it within a millimetre of each of its outermost vertices.</summary>
    public bool IsFound { get; init; }
}

/// <summary>GDAL, the outside judge of the GIS formats.</summary>
internal static class Ogr
{
    private static readonly JsonSerializerOptions Reading = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    /// <summary>The attributes of a layer's features, each with commas between them and no quotes. It is quick also for many.</summary>
    public static string[] Rows(string path, string layer) =>
        ExternalProgram.Output("ogr2ogr", ["-f", "CSV", "-lco", "STRING_QUOTING=IF_NEEDED", "/vsistdout/", path, layer]).TrimEnd().Split('\n')[1..];

    /// <summary>
    /// Whatever GDAL opens: a file, a folder, <c>/vsizip/…</c> or <c>PG:…</c>. An error of GDAL fails the test, so layers that it cannot
    /// read (a mosaic's catalogue) are named in <paramref name="unread"/>.
    /// </summary>
    public static OgrLayer[] Read(string path, params string[] unread) => JsonSerializer.Deserialize<OgrLayer[]>(
        Python.Output([Python.Script("Support/ogr_read.py"), path, .. unread]), Reading)!;

    /// <summary>The same, with each vertex where PROJ puts it. One that PROJ finds in no triangle must stay.</summary>
    public static void AssertMoved(
        OgrLayer[] before, OgrLayer[] after, string meshJson, double tolerance, bool inverse = false, int? crs = null, params string[] left) =>
        AssertMoved(before, after, points => Proj.Move(meshJson, points, inverse).Select((moved, i) => moved ?? points[i]), tolerance, crs, left);

    /// <summary>
    /// Asserts the same layers, ids, attributes, structure, Z and M; each vertex where <paramref name="move"/> puts it, which gets all at once;
    /// stored extents that fit; and an index that finds each feature. Layers that had a CRS have <paramref name="crs"/>, or else the same
    /// as before. Those named in <paramref name="left"/> must be as they were.
    /// </summary>
    public static void AssertMoved(
        OgrLayer[] before, OgrLayer[] after, Func<Position[], IEnumerable<Position>> move, double tolerance, int? crs = null, params string[] left)
    {
        // A Shapefile's or GeoJSON's only layer is named after its file.
        Assert.Equal(
            before.Select(layer => (before.Length > 1 ? layer.Name : "", layer.Column)),
            after.Select(layer => (after.Length > 1 ? layer.Name : "", layer.Column)));
        Position[] sources = [.. before.Where(layer => !left.Contains(layer.Name))
            .SelectMany(layer => layer.Features.OrderBy(feature => feature.Id)).SelectMany(feature => feature.Vertices)];
        var targets = new Queue<Position>(move(sources));
        Assert.NotEmpty(sources);
        Assert.Equal(sources.Length, targets.Count);
        foreach ((OgrLayer was, OgrLayer now) in before.Zip(after))
        {
            bool stays = left.Contains(was.Name);
            Assert.Equal((was.Name, stays || was.Crs == 0 ? was.Crs : crs ?? was.Crs), (was.Name, now.Crs));
            Assert.Equal(was.Features.Select(feature => feature.Id).Order(), now.Features.Select(feature => feature.Id).Order());
            foreach ((OgrFeature old, OgrFeature moved) in was.Features.OrderBy(feature => feature.Id).Zip(now.Features.OrderBy(feature => feature.Id)))
            {
                try
                {
                    AssertFeature(old, moved, stays ? old.Vertices : [.. old.Vertices.Select(_ => targets.Dequeue())], stays ? 0 : tolerance);
                }
                catch (Xunit.Sdk.XunitException error)
                {
                    Assert.Fail($"{was.Name} {was.Column}, feature {old.Id}: {error.Message}");
                }
            }

            if (stays)
            {
                Assert.Equal(was.Extent, now.Extent);
            }
            else
            {
                AssertExtent(was, now, tolerance + 0.001);
            }
        }
    }

    private static void AssertFeature(OgrFeature before, OgrFeature after, Position[] expected, double tolerance)
    {
        Assert.Equal(before.Attributes, after.Attributes);
        Assert.Equal(before.Structure, after.Structure);
        Assert.Equal(before.Heights, after.Heights);
        Assert.Equal(before.Measures, after.Measures);
        Assert.True(after.IsFound, "A spatial query does not find it.");
        if (expected.Length > 0)
        {
            Points.AssertNear(expected, after.Vertices, tolerance);
        }
    }

    /// <summary>A stored extent is that of the data. One that was wider may stay, as long as it holds them.</summary>
    private static void AssertExtent(OgrLayer before, OgrLayer after, double tolerance)
    {
        Assert.True(before.Extent is null || after.Extent is not null, $"{after.Name} has lost its extent.");
        if (after.Extent is { } stored)
        {
            Extent data = after.Features.Aggregate(Extent.Empty, (all, feature) => all.With(feature.Envelope ?? all));
            Assert.True(
                Holds(stored, data) && (Holds(data, stored) || stored == before.Extent), $"{after.Name} stores the extent {stored}, and its data have {data}.");
        }

        bool Holds(Extent outer, Extent inner) => outer.Grown(tolerance).With(inner) == outer.Grown(tolerance);
    }
}
