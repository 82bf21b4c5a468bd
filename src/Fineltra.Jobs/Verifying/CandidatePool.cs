using Fineltra.Geometry;

namespace Fineltra.Jobs.Verifying;

/// <summary>The objects of one side that have found no counterpart yet, to be looked up by layer, place and, if wanted, values.</summary>
internal sealed class CandidatePool(double cell, bool byValues)
{
    /// <summary>More objects than this with one place and the same values are not told apart here, or the search would be quadratic.</summary>
    private const int MostTried = 256;

    /// <summary>The search takes the square of its reach, and a file may state a grid of any coarseness.</summary>
    private const int MostCellsAway = 16;

    private readonly Dictionary<Key, List<Candidate>> _cells = [];

    public long Bytes { get; private set; }

    public void Add(Candidate candidate)
    {
        Key key = KeyOf(candidate, CellOf(candidate.Anchor.East), CellOf(candidate.Anchor.North));
        if (!_cells.TryGetValue(key, out List<Candidate>? list))
        {
            _cells[key] = list = new(1);
        }

        list.Add(candidate);
        Bytes += candidate.Bytes;
    }

    /// <summary>Removes and returns one that is like the given object, within its reach, and that fits.</summary>
    public Candidate? Take(Candidate like, double reach, Func<Candidate, bool> fits)
    {
        Position at = like.Anchor;
        reach = Math.Min(reach, MostCellsAway * cell);
        for (long east = CellOf(at.East - reach); _cells.Count > 0 && east <= CellOf(at.East + reach); east++)
        {
            for (long north = CellOf(at.North - reach); north <= CellOf(at.North + reach); north++)
            {
                if (TakeFrom(KeyOf(like, east, north), fits) is { } found)
                {
                    return found;
                }
            }
        }

        return null;
    }

    /// <summary>Empties it, and returns what it held in the order of the file.</summary>
    public List<Candidate> Drain()
    {
        List<Candidate> all = [.. _cells.Values.SelectMany(list => list).OrderBy(candidate => candidate.Ordinal)];
        _cells.Clear();
        Bytes = 0;
        return all;
    }

    private Candidate? TakeFrom(Key key, Func<Candidate, bool> fits)
    {
        if (!_cells.TryGetValue(key, out List<Candidate>? list))
        {
            return null;
        }

        // The oldest first keeps equal objects in their order. In a crowd, the newest are cheaper to remove.
        for (int i = Math.Max(0, list.Count - MostTried); i < list.Count; i++)
        {
            Candidate candidate = list[i];
            if (fits(candidate))
            {
                list.RemoveAt(i);
                Bytes -= candidate.Bytes;
                if (list.Count == 0)
                {
                    _cells.Remove(key);
                }

                return candidate;
            }
        }

        return null;
    }

    private long CellOf(double value) => double.IsFinite(value) ? (long)Math.Floor(Math.Clamp(value / cell, -1e15, 1e15)) : 0;

    private Key KeyOf(Candidate candidate, long east, long north) => new(candidate.Layer, byValues ? candidate.ValueHash : 0, candidate.Vertices, east, north);

    private readonly record struct Key(string? Layer, long ValueHash, int Vertices, long East, long North);
}
