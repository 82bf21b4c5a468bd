using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Reading;

namespace Fineltra.Jobs.Verifying;

/// <summary>The quick comparison, which needs no objects: every coordinate is right, and all else is equal byte for byte.</summary>
internal static class Lockstep
{
    /// <summary>False at the first difference of any kind, and at the first stated radius, which only its object can judge.</summary>
    public static bool Agree(DataReader original, DataReader result, CoordinateJudge judge)
    {
        Backlog before = new(original), after = new(result);
        while (true)
        {
            // A side fetches only when the other is ahead, or none is, so that memory stays flat.
            bool isLevel = before.IsEmpty && after.IsEmpty, afterIsAhead = !after.IsEmpty, beforeIsAhead = !before.IsEmpty;
            if (isLevel ? !(before.Fetch() | after.Fetch()) : (afterIsAhead && !before.Fetch()) || (beforeIsAhead && !after.Fetch()))
            {
                return isLevel && !original.Walk.Log.HasStatedRadius;
            }

            if (original.Walk.Log.HasStatedRadius || !BytesAgree(before, after) || !VerticesAgree(before, after, judge))
            {
                return false;
            }
        }
    }

    private static bool BytesAgree(Backlog before, Backlog after)
    {
        while (Math.Min(before.Bytes.Length, after.Bytes.Length) is > 0 and int count)
        {
            if (!before.Bytes[..count].SequenceEqual(after.Bytes[..count]))
            {
                return false;
            }

            before.SkipBytes(count);
            after.SkipBytes(count);
        }

        return true;
    }

    private static bool VerticesAgree(Backlog before, Backlog after, CoordinateJudge judge)
    {
        while (before.Vertices is { } old && after.Vertices is { } now)
        {
            int count = Math.Min(old.Count - before.Vertex, now.Count - after.Vertex);
            if (!CoordinateJudge.AreAlike(old.Kinds.Slice(before.Vertex, count), now.Kinds.Slice(after.Vertex, count)))
            {
                return false;
            }

            ReadOnlySpan<double> east = old.East.Slice(before.Vertex, count), north = old.North.Slice(before.Vertex, count);
            ReadOnlySpan<double> foundEast = now.East.Slice(after.Vertex, count), foundNorth = now.North.Slice(after.Vertex, count);
            bool refitsArcs = now.Storage.RefitsArcs;
            for (int i = 0; i < count; i++)
            {
                var original = new Position(east[i], north[i]);
                var found = new Position(foundEast[i], foundNorth[i]);
                Expected expected = judge.Chain.Move(original, old.Storage);
                if (refitsArcs && after.Vertex + i is var at && now.Kinds[at] == VertexKind.ArcMiddle)
                {
                    found = judge.FootOn(new(now.East[at - 1], now.North[at - 1]), found, new(now.East[at + 1], now.North[at + 1]), expected);
                }

                if (!judge.Accept(original, expected, old.Storage, found, now.Storage))
                {
                    return false;
                }
            }

            before.SkipVertices(count);
            after.SkipVertices(count);
        }

        return true;
    }
}
