using System.Text.Json;
using Fineltra.Geometry;
using Fineltra.Jobs.Receipts;
using Fineltra.Meshes;

namespace Fineltra.Workbench.Maps;

/// <summary>A mesh's triangles with their distortion, and its control points with their shifts, in the frame that it starts from.</summary>
internal sealed class MeshMap : IMapSource
{
    private const int MostTriangles = 15_000, MostUnthinned = 250, ArrowSpacing = 44, MostNames = 80;

    private readonly MeshCheck _check;
    private readonly MeshSide _from, _to;
    private readonly Position _offset;
    private readonly float[] _ppm;

    /// <summary>The vertices, the farthest moved first.</summary>
    private readonly int[] _byShift;

    public MeshMap(MeshCheck check, bool inverse)
    {
        Triangulation triangles = check.State.Triangles;
        (_check, _offset) = (check, check.FrameOffset * (inverse ? -1 : 1));
        (_from, _to) = inverse ? (triangles.Target, triangles.Source) : (triangles.Source, triangles.Target);
        _ppm = [.. Enumerable.Range(0, triangles.Count).Select(triangle => PpmOf(new(_from.TriangleAt(triangle), _to.TriangleAt(triangle))))];
        _byShift = [.. Enumerable.Range(0, _from.Vertices.Length).OrderByDescending(vertex => ShiftOf(vertex).Length)];

        static float PpmOf(Distortion distortion) => distortion.LargestScaleChange is < 1 and double change ? MathF.Round((float)(change * 1e6)) : 1e6f;
    }

    public void Describe(Utf8JsonWriter json)
    {
        json.WriteStartObject("mesh");
        json.WriteNumber("triangles", _ppm.Length);
        json.WriteNumber("points", _byShift.Length);
        json.WriteString("fromFrame", _from.Frame.Name());
        json.WriteString("toFrame", _to.Frame.Name());
        json.WriteExtent("extent", _from.Extent);
        json.WriteNumbers("offset", [_offset.East, _offset.North]);
        json.WriteBoolean("borderAtRest", _check.BorderIsAtRest);
        json.WriteNumber("decimals", _check.MillimetreDecimals);
        json.WriteNumber("largestShift", ShiftOf(_byShift[0]).Length);

        // One wild control point must not shrink all other arrows, or bleach all other triangles.
        json.WriteNumber("usualShift", ShiftOf(_byShift[_byShift.Count(vertex => !_check.IsAtRest(vertex)) / 10]).Length);
        json.WriteNumber("usualPpm", UsualPpm());
        json.WriteEndObject();
    }

    public void Draw(MapWindow window, Utf8JsonWriter json)
    {
        List<int> triangles = [.. Enumerable.Range(0, _ppm.Length).Where(triangle => _from.TriangleAt(triangle).Extent.Meets(window.Extent))];
        json.WriteStartArray("triangles");
        foreach (int triangle in triangles.Count <= MostTriangles ? triangles : triangles.OrderByDescending(AreaOf).Take(MostTriangles))
        {
            for (int corner = 0; corner < 3; corner++)
            {
                window.WritePixel(json, _from.TriangleAt(triangle)[corner]);
            }

            json.WriteNumberValue(_ppm[triangle]);
        }

        json.WriteEndArray();
        HashSet<long> taken = [];
        int[] visible = Array.FindAll(_byShift, vertex => window.Extent.Contains(_from.Vertices[vertex]));
        int[] points = visible.Length <= MostUnthinned ? visible
            : Array.FindAll(visible, vertex => taken.Add(window.CellOf(_from.Vertices[vertex], ArrowSpacing)));
        json.WriteStartArray("points");
        foreach (int vertex in points)
        {
            window.WritePixel(json, _from.Vertices[vertex]);
            window.WriteShift(json, ShiftOf(vertex));
        }

        json.WriteEndArray();
        json.WriteStrings("names", points.Length <= MostNames ? points.Select(_check.State.NameOf) : []);
    }

    /// <summary>The distortion that a twentieth of the area exceeds.</summary>
    private float UsualPpm()
    {
        double rest = Enumerable.Range(0, _ppm.Length).Sum(AreaOf) / 20;
        return _ppm[Enumerable.Range(0, _ppm.Length).OrderByDescending(triangle => _ppm[triangle]).FirstOrDefault(triangle => (rest -= AreaOf(triangle)) <= 0)];
    }

    private double AreaOf(int triangle) => _from.TriangleAt(triangle).Area;

    private Position ShiftOf(int vertex) => _to.Vertices[vertex] - _offset - _from.Vertices[vertex];
}
