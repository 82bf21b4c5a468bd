using Fineltra.Geometry;

namespace Fineltra.Meshes;

/// <summary>
/// Triangles over numbered vertices, in flat arrays and in an order that depends on the geometry alone: vertices by their
/// source position, and triangles, counter-clockwise from their lowest vertex, by their vertices.
/// Edge <c>3t + i</c> runs from corner <c>i</c> of triangle <c>t</c> to its next corner.
/// </summary>
internal sealed class Triangulation
{
    public const int None = -1;

    public Triangulation(Position[] sources, Position[] targets, int[] corners, int[]? twins = null)
    {
        Corners = corners;
        Twins = twins ?? FindTwins();
        List<int> open = [];
        for (int edge = 0; edge < corners.Length; edge++)
        {
            if (Twins[edge] == None)
            {
                open.Add(edge);
            }
        }

        OpenEdges = [.. open];
        Source = new(this, sources);
        Target = new(this, targets);
    }

    public int Count => Corners.Length / 3;

    /// <summary>The vertex at which each edge starts.</summary>
    public int[] Corners { get; }

    /// <summary>For each edge, the same edge in the neighbouring triangle, or <see cref="None"/>.</summary>
    public int[] Twins { get; }

    /// <summary>The edges with no twin: the border, the rims of holes, and seams where a point lies on another triangle's edge.</summary>
    public int[] OpenEdges { get; }

    public MeshSide Source { get; }

    public MeshSide Target { get; }

    public static int Next(int edge) => edge % 3 == 2 ? edge - 2 : edge + 1;

    public int EndOf(int edge) => Corners[Next(edge)];

    public bool HasCorner(int triangle, int vertex) =>
        Corners[3 * triangle] == vertex || Corners[(3 * triangle) + 1] == vertex || Corners[(3 * triangle) + 2] == vertex;

    /// <summary>Where more than two triangles share an edge, or two lie on the same side of it, it stays open, for the overlap check.</summary>
    private int[] FindTwins()
    {
        uint[] low = new uint[Corners.Length], high = new uint[Corners.Length];
        int[] twins = new int[Corners.Length];
        for (int edge = 0; edge < Corners.Length; edge++)
        {
            low[edge] = (uint)Math.Min(Corners[edge], EndOf(edge));
            high[edge] = (uint)Math.Max(Corners[edge], EndOf(edge));
            twins[edge] = None;
        }

        int[] order = RadixSort.Reorder(RadixSort.Order(high), low);
        for (int first = 0, end = 0; first < order.Length; first = end)
        {
            int edge = order[first];
            while (end < order.Length && low[order[end]] == low[edge] && high[order[end]] == high[edge])
            {
                end++;
            }

            if (end - first == 2 && Corners[edge] != Corners[order[first + 1]])
            {
                twins[edge] = order[first + 1];
                twins[order[first + 1]] = edge;
            }
        }

        return twins;
    }
}
