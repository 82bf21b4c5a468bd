using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>The old and the new bytes of a replacement. Its start counts the bytes of all chunks before it.</summary>
internal sealed record LocatedValue(ValueReplacement Replacement, long Start, byte[] Old, byte[] New);

/// <summary>Adds the values that a <see cref="ValueLocator"/> has found to the edits of the chunks, which it must be shown in order.</summary>
internal sealed class ValueEdits(List<LocatedValue> values)
{
    private long _chunkStart;

    /// <summary>How many it has added.</summary>
    public int Count { get; private set; }

    /// <summary>The format's scanner has taken so much of the chunk. That may end within a value, whose rest the next chunk then drops.</summary>
    public void AddTo(TextChunk chunk, int taken)
    {
        int scanned = chunk.Edits.Length, passed = 0;
        for (; Count < values.Count && values[Count].Start < _chunkStart + taken; Count++)
        {
            LocatedValue value = values[Count];
            int offset = (int)(value.Start - _chunkStart);
            int start = Math.Max(offset, 0), end = Math.Min(offset + value.Old.Length, taken);
            while (passed < scanned && chunk.Edits[passed].Start + chunk.Edits[passed].Length <= start)
            {
                passed++;
            }

            // A number that was read as a value, in a layer that was left, may be a coordinate in this walk.
            bool isMarked = passed < scanned && chunk.Edits[passed].Start < end;
            if (isMarked || !value.Old.AsSpan(start - offset).StartsWith(chunk.Text[start..end]))
            {
                throw value.Replacement.NotFound();
            }

            chunk.Replace(start, end - start, offset < 0 ? [] : value.New);
            if (end < offset + value.Old.Length)
            {
                break;
            }
        }

        chunk.MergeEditsFrom(scanned);
        _chunkStart += taken;
    }
}
