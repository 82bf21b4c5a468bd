using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Meshes;
using Fineltra.Numbers;
using Fineltra.Transformation;

namespace Fineltra.Documents;

/// <summary>Finds the triangle that moves each point in each mesh of a chain: the one that <c>fineltra point</c> names.</summary>
internal sealed class TriangleTrace(Chain chain)
{
    private const int Cells = 128, MostSteps = 8;

    private readonly ExactMap[] _maps = [.. chain.Steps.Select(step => step.Transform.Map)];
    private readonly int[] _twins = chain.Steps[^1].Transform.Mesh.Triangles.Twins, _latest = new int[Cells * Cells];
    private int[] _triangles = [];

    /// <summary>For each vertex in turn, one triangle a mesh, or <see cref="Triangulation.None"/>. Valid until the next call.</summary>
    public ReadOnlySpan<int> Of(Feature feature)
    {
        int count = feature.Positions.Length * _maps.Length, next = 0;
        if (_triangles.Length < count)
        {
            _triangles = new int[2 * count];
        }

        int? decimals = chain.Request.Decimals ?? feature.Storage.Decimals;
        foreach (Position position in feature.Positions)
        {
            Position point = chain.First?.Apply(position) ?? position;
            for (int step = 0; step < _maps.Length - 1; step++)
            {
                _triangles[next++] = _maps[step].Move(point, out point);
                point = decimals is { } places ? new(Rounding.Round(point.East, places), Rounding.Round(point.North, places)) : point;
            }

            _triangles[next++] = Find(point);
        }

        return _triangles.AsSpan(0, count);
    }

    /// <summary>In the last mesh. It walks from the latest triangle near the point; at an edge, or after a long way, the map has to choose.</summary>
    private int Find(Position point)
    {
        ExactMap map = _maps[^1];
        Extent extent = map.From.Extent;
        int column = Math.Clamp((int)((point.East - extent.West) / extent.Width * Cells), 0, Cells - 1);
        int row = Math.Clamp((int)((point.North - extent.South) / extent.Height * Cells), 0, Cells - 1);
        ref int latest = ref _latest[(row * Cells) + column];
        for (int steps = 0; steps < MostSteps && latest != Triangulation.None && extent.Contains(point); steps++)
        {
            (Position a, Position b, Position c) = map.From.TriangleAt(latest);
            int beyond = Orientation.Of(a, b, point) <= 0 ? 0 : Orientation.Of(b, c, point) <= 0 ? 1 : Orientation.Of(c, a, point) <= 0 ? 2 : -1;
            if (beyond < 0)
            {
                return latest;
            }

            int twin = _twins[(3 * latest) + beyond];
            latest = twin == Triangulation.None ? twin : twin / 3;
        }

        return latest = map.Move(point, out _);
    }
}
