using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Meshes;
using Fineltra.Transformation;

namespace Fineltra.Documents;

/// <summary>Finds the triangle that moves each point in each mesh of a chain: the one that <c>fineltra point</c> names.</summary>
internal sealed class TriangleTrace(Chain chain)
{
    private const int Cells = 128, MostSteps = 8;

    private readonly int _meshes = chain.Steps.Count;
    private readonly ExactMap _lastMap = chain.Steps[^1].Transform.Map;
    private readonly int[] _twins = chain.Steps[^1].Transform.Mesh.Triangles.Twins;

    /// <summary>For each cell of a grid over the last mesh, the triangle that was last found in it.</summary>
    private readonly int[] _latest = new int[Cells * Cells];
    private int[] _triangles = [];

    /// <summary>The object that they are of. The report and the protocol ask for each in turn.</summary>
    private Feature? _traced;

    /// <summary>For each vertex in turn, one triangle a mesh, or <see cref="Triangulation.None"/>. Valid until the next call.</summary>
    public ReadOnlySpan<int> Of(Feature feature)
    {
        int count = feature.Positions.Length * _meshes;
        if (ReferenceEquals(feature, _traced))
        {
            return _triangles.AsSpan(0, count);
        }

        _traced = feature;
        if (_triangles.Length < count)
        {
            _triangles = new int[2 * count];
        }

        int? decimals = chain.Request.Decimals ?? feature.Storage.Decimals;
        int last = _meshes - 1;
        for (int vertex = 0; vertex < feature.Positions.Length; vertex++)
        {
            Span<int> triangles = _triangles.AsSpan(vertex * _meshes, _meshes);
            Position point = chain.MoveUpTo(last, feature.Positions[vertex], decimals, triangles);
            triangles[last] = FindInLastMesh(point);
        }

        return _triangles.AsSpan(0, count);
    }

    /// <summary>
    /// Walks from neighbour to neighbour, starting at the triangle that was last found near the point, which is faster than a search.
    /// For a point on an edge, or if the walk is long, the exact map decides.
    /// </summary>
    private int FindInLastMesh(Position point)
    {
        Extent extent = _lastMap.From.Extent;
        int column = Math.Clamp((int)((point.East - extent.West) / extent.Width * Cells), 0, Cells - 1);
        int row = Math.Clamp((int)((point.North - extent.South) / extent.Height * Cells), 0, Cells - 1);
        ref int latest = ref _latest[(row * Cells) + column];
        for (int steps = 0; steps < MostSteps && latest != Triangulation.None && extent.Contains(point); steps++)
        {
            int beyond = EdgeTowards(_lastMap.From.TriangleAt(latest), point);
            if (beyond < 0)
            {
                return latest;
            }

            int twin = _twins[(3 * latest) + beyond];
            latest = twin == Triangulation.None ? twin : twin / 3;
        }

        latest = _lastMap.Move(point, out _);
        return latest;
    }

    /// <summary>The first edge that the point lies on or beyond, or -1 if the point is strictly inside.</summary>
    private static int EdgeTowards(in Triangle triangle, Position point) =>
        Orientation.Of(triangle.A, triangle.B, point) <= 0 ? 0
        : Orientation.Of(triangle.B, triangle.C, point) <= 0 ? 1
        : Orientation.Of(triangle.C, triangle.A, point) <= 0 ? 2
        : -1;
}
