using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Verifying;

/// <summary>
/// The quick comparison, which needs no objects: every coordinate is right, and all else is equal byte for byte. The two files are not
/// cut into batches at the same places, so what one has more waits in its backlog until the other has caught up.
/// </summary>
internal static class Lockstep
{
    /// <summary>False at the first difference of any kind, and at the first stated radius, which only its object can judge.</summary>
    public static bool Agree(DataReader original, DataReader result, CoordinateJudge judge)
    {
        var before = new Backlog(original);
        var after = new Backlog(result);
        while (true)
        {
            if (before.IsEmpty && after.IsEmpty)
            {
                if (!FetchBoth(before, after))
                {
                    // Both files have ended, and nothing is left over.
                    return !original.Walk.Log.HasStatedRadius;
                }
            }
            else if (!CatchUp(before, after))
            {
                return false;
            }

            if (original.Walk.Log.HasStatedRadius || !BytesAgree(before, after) || !VerticesAgree(before, after, judge))
            {
                return false;
            }
        }
    }

    /// <summary>False if neither has any more.</summary>
    private static bool FetchBoth(Backlog before, Backlog after)
    {
        bool beforeHasMore = before.Fetch();
        bool afterHasMore = after.Fetch();
        return beforeHasMore || afterHasMore;
    }

    /// <summary>
    /// Only a side that is behind fetches, so that memory stays flat. Both can be behind at once: one in bytes, the other in coordinates.
    /// False if such a side has ended, and so lacks what the other has.
    /// </summary>
    private static bool CatchUp(Backlog before, Backlog after)
    {
        bool beforeIsBehind = !after.IsEmpty;
        bool afterIsBehind = !before.IsEmpty;
        if (beforeIsBehind && !before.Fetch())
        {
            return false;
        }

        return !afterIsBehind || after.Fetch();
    }

    /// <summary>Compares and uses up the remainders, as far as both have been fetched.</summary>
    private static bool BytesAgree(Backlog before, Backlog after)
    {
        while (!before.Bytes.IsEmpty && !after.Bytes.IsEmpty)
        {
            int count = Math.Min(before.Bytes.Length, after.Bytes.Length);
            if (!before.Bytes[..count].SequenceEqual(after.Bytes[..count]))
            {
                return false;
            }

            before.SkipBytes(count);
            after.SkipBytes(count);
        }

        return true;
    }

    /// <summary>Judges and uses up the coordinates, as far as both have been fetched.</summary>
    private static bool VerticesAgree(Backlog before, Backlog after, CoordinateJudge judge)
    {
        while (before.Vertices is { } original && after.Vertices is { } result)
        {
            int count = Math.Min(original.Count - before.Vertex, result.Count - after.Vertex);
            var originals = new BatchSlice(original, before.Vertex, count);
            var results = new BatchSlice(result, after.Vertex, count);
            if (!CoordinateJudge.AreAlike(originals.Kinds, results.Kinds) || !PositionsAreRight(originals, results, judge))
            {
                return false;
            }

            before.SkipVertices(count);
            after.SkipVertices(count);
        }

        return true;
    }

    private static bool PositionsAreRight(BatchSlice originals, BatchSlice results, CoordinateJudge judge)
    {
        bool refitsArcs = results.Storage.RefitsArcs;
        for (int i = 0; i < originals.Kinds.Length; i++)
        {
            Position original = originals[i];
            Position found = results[i];
            Expected expected = judge.Chain.Move(original, originals.Storage);
            if (refitsArcs && results.Kinds[i] == VertexKind.ArcMiddle)
            {
                // The file stores the arc and not this point on it, so the arc is judged by where it passes the moved middle.
                found = judge.FootOn(results.Neighbour(i - 1), found, results.Neighbour(i + 1), expected);
            }

            if (!judge.Accept(original, expected, originals.Storage, found, results.Storage))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Some coordinates of a batch that follow each other, counted from the first of them.</summary>
    private readonly ref struct BatchSlice(BatchCopy batch, int first, int count)
    {
        private readonly ReadOnlySpan<double> _east = batch.East.Slice(first, count);
        private readonly ReadOnlySpan<double> _north = batch.North.Slice(first, count);

        public ReadOnlySpan<VertexKind> Kinds { get; } = batch.Kinds.Slice(first, count);

        public Storage Storage { get; } = batch.Storage;

        public Position this[int index] => new(_east[index], _north[index]);

        /// <summary>It may lie just outside the slice, since the ends of an arc are in the batch of its middle.</summary>
        public Position Neighbour(int index) => new(batch.East[first + index], batch.North[first + index]);
    }
}
