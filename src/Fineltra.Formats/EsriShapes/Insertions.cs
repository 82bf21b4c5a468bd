using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.EsriShapes;

/// <summary>A vertex of <c>--densify</c>, and the coordinate of the batch that its segment starts at.</summary>
internal readonly record struct Insertion(int After, InsertedVertex Vertex);

/// <summary>The vertices that the straight segments of a batch are to get, in their order.</summary>
internal sealed class Insertions(Densifier densifier)
{
    private readonly List<InsertedVertex> _between = [];
    private readonly List<Insertion> _all = [];

    public ReadOnlySpan<Insertion> All => CollectionsMarshal.AsSpan(_all);

    /// <summary>How many of them come before a coordinate of the batch.</summary>
    public static int CountBefore(ReadOnlySpan<Insertion> insertions, int coordinate)
    {
        (int least, int most) = (0, insertions.Length);
        while (least < most)
        {
            int middle = (least + most) / 2;
            (least, most) = insertions[middle].After < coordinate ? (middle + 1, most) : (least, middle);
        }

        return least;
    }

    /// <summary>Finds them anew, from a coordinate to the batch's end.</summary>
    /// <param name="batch">The batch.</param>
    /// <param name="first">The coordinate.</param>
    /// <param name="curves">The coordinates, ascending, at which a curve ends.</param>
    public bool AreAnyIn(CoordinateBatch batch, int first, ReadOnlySpan<int> curves = default)
    {
        _all.Clear();
        ReadOnlySpan<double> east = batch.East, north = batch.North;
        ReadOnlySpan<VertexKind> kinds = batch.Kinds;
        for (int to = first + 1; to < kinds.Length; to++)
        {
            if (!curves.IsEmpty && curves[0] == to)
            {
                curves = curves[1..];
            }
            else if (kinds[to] == VertexKind.Next)
            {
                densifier.Between(new(east[to - 1], north[to - 1]), new(east[to], north[to]), _between);
                foreach (InsertedVertex vertex in _between)
                {
                    _all.Add(new(to - 1, vertex));
                }
            }
        }

        return _all.Count > 0;
    }

    /// <summary>Once the batch has been filled again with a coordinate for each, gives those their kind and their exact position.</summary>
    public void MarkIn(CoordinateBatch batch)
    {
        for (int i = 0; i < _all.Count; i++)
        {
            batch.Correct(_all[i].After + 1 + i, _all[i].Vertex.Position, VertexKind.Inserted);
        }
    }
}
