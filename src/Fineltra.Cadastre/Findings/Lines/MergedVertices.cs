using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Cadastre.Findings.Lines;

/// <summary>Finds two vertices of one line, or two points of one layer, that rounding has put on the same spot.</summary>
internal static class MergedVertices
{
    public static void Check(Scene scene)
    {
        Linework lines = scene.Lines;

        // The sort is stable, so the vertices on one spot are in the order of the data.
        int[] order = RadixSort.Order(lines.After);
        Dictionary<LineworkLayer, int> points = new(ReferenceEqualityComparer.Instance);
        for (int first = 0, end = 0; first < order.Length; first = end)
        {
            bool differ = false;
            for (; end < order.Length && lines.After[order[end]] == lines.After[order[first]]; end++)
            {
                differ |= lines.Before[order[end]] != lines.Before[order[first]];
            }

            if (differ)
            {
                scene.Cancellation.ThrowIfCancellationRequested();
                points.Clear();
                CheckSpot(scene, order.AsSpan(first..end), points);
            }
        }
    }

    private static void CheckSpot(Scene scene, ReadOnlySpan<int> vertices, Dictionary<LineworkLayer, int> points)
    {
        Linework lines = scene.Lines;
        (int previous, int previousPart) = (0, -1);
        foreach (int vertex in vertices)
        {
            int part = lines.PartAt(vertex), other = part == previousPart ? previous : vertex;
            bool isPoint = lines.Kinds[vertex] == VertexKind.Point;
            if (isPoint && lines.LayerOf(part) is var layer && !points.TryAdd(layer, vertex))
            {
                other = points[layer];
            }

            if (lines.Kinds[vertex] == VertexKind.CurveControl)
            {
                continue;
            }

            double distance = (lines.Before[vertex] - lines.Before[other]).Length;
            if (distance > scene.Limits.Hair)
            {
                Diagnostic warning = isPoint
                    ? Scene.Messages.Warning(
                        "finding.merged-points", lines.PlaceOfPart(part), scene.InMillimetres(distance), scene.Beside(lines.PartAt(other), part))
                    : Scene.Messages.Warning("finding.merged-vertices", lines.PlaceOfPart(part), scene.InMillimetres(distance));
                scene.Add("finding.merged-vertices.kind", warning, lines.After[vertex], distance);
                return;
            }

            (previous, previousPart) = (vertex, part);
        }
    }
}
