using Fineltra.Files;

namespace Fineltra.Formats.Seam;

/// <summary>Bytes that take the place of as many others in a file, as a value of fixed width does.</summary>
internal readonly record struct BytePatch(long Position, byte[] Bytes)
{
    /// <summary>Copies a file with these patches, which come in the order of their positions.</summary>
    public static void Copy(InputFile file, IEnumerable<BytePatch> patches, WritingWalk walk)
    {
        using FileStream input = file.Open();
        using Stream output = walk.CreateCopy(file);
        using IEnumerator<BytePatch> next = patches.GetEnumerator();
        bool hasNext = next.MoveNext();
        byte[] buffer = new byte[1 << 17];
        long start = 0;
        for (int length; (length = input.Read(buffer)) > 0; start += length)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            while (hasNext && next.Current.PutInto(buffer.AsSpan(0, length), start))
            {
                hasNext = next.MoveNext();
            }

            output.Write(buffer, 0, length);
        }
    }

    /// <summary>Writes as much of it as lies in a piece of the file, and tells whether that was its end.</summary>
    public bool PutInto(Span<byte> piece, long pieceStart)
    {
        long end = Position + Bytes.Length;
        long from = Math.Max(Position, pieceStart), to = Math.Min(end, pieceStart + piece.Length);
        if (from < to)
        {
            Bytes.AsSpan((int)(from - Position), (int)(to - from)).CopyTo(piece[(int)(from - pieceStart)..]);
        }

        return to == end;
    }
}
