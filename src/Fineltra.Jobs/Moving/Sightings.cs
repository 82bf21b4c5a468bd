using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Jobs.Moving;

/// <summary>A coordinate of the data. What the detail is depends on the list that holds it.</summary>
internal sealed record Sighting(long Batch, int Vertex, Place Place, Position Position, int Detail)
{
    public bool IsAfter(long batch, int vertex) => Batch > batch || (Batch == batch && Vertex > vertex);
}

/// <summary>Counts coordinates of one kind, and keeps the first few in the data's order, whichever thread meets them.</summary>
internal sealed class Sightings
{
    private const int Kept = 10;

    private readonly List<Sighting> _first = [];

    public long Count { get; private set; }

    public IReadOnlyList<Sighting> First => _first;

    /// <summary>Takes in those of a later data set.</summary>
    public void Append(Sightings later)
    {
        Count += later.Count;
        _first.AddRange(later._first.GetRange(0, Math.Min(Kept - _first.Count, later._first.Count)));
    }

    public void Add(CoordinateBatch batch, int vertex, Position position, int detail = 0)
    {
        Count++;
        int at = _first.Count;
        while (at > 0 && _first[at - 1].IsAfter(batch.Order, vertex))
        {
            at--;
        }

        if (at < Kept)
        {
            _first.Insert(at, new(batch.Order, vertex, batch.PlaceOf(vertex), position, detail));
            if (_first.Count > Kept)
            {
                _first.RemoveAt(Kept);
            }
        }
    }
}
