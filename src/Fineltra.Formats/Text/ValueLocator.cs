using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>
/// Finds the bytes of the values that a walk replaces, in a pass of its own, so that the format's scanner needs to know nothing of them.
/// The address of a value in a text counts rows, elements or members. It is no offset, since the <see cref="MaskedText"/> that it was
/// read from has other offsets than the file.
/// </summary>
internal abstract class ValueLocator(Walk walk) : TextScanner
{
    private readonly List<LocatedValue> _found = [];
    private long _chunkStart;

    protected ReplacementQueue Waiting { get; } = new(walk.Replacements);

    /// <summary>Reads no further than the last of them.</summary>
    public ValueEdits Locate(InputFile file)
    {
        using var source = new TextSource(file);
        for (var chunk = new TextChunk(); !Waiting.IsEmpty && !source.AtEnd;)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            _chunkStart += source.Scan(chunk, this);
        }

        Waiting.ThrowIfAnyIsLeft();
        return new(_found);
    }

    /// <summary>The old number stands in these bytes of the chunk. If blanks lead it there, the new one ends in the same column.</summary>
    protected void Replace(ValueReplacement replacement, TextChunk chunk, Range bytes)
    {
        ReadOnlySpan<byte> old = chunk.Text[bytes], number = old.TrimStart((byte)' ');
        byte[] text = replacement.SpelledLike(number);
        int blanks = number.Length < old.Length ? Math.Max(0, old.Length - text.Length) : 0;
        _found.Add(new(replacement, _chunkStart + bytes.Start.Value, old.ToArray(), [.. Enumerable.Repeat((byte)' ', blanks), .. text]));
    }
}
