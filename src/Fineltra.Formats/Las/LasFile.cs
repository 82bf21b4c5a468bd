using System.Globalization;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Texts;
using Microsoft.Win32.SafeHandles;

namespace Fineltra.Formats.Las;

/// <summary>An open LAS file, and its refusals. Several threads may read it at once.</summary>
internal sealed class LasFile : IDisposable
{
    private const int PieceLength = 1 << 20;
    private static readonly Catalog Messages = new(typeof(LasFile));

    private readonly FileStream _stream;
    private readonly SafeFileHandle _handle;

    public LasFile(InputFile file)
    {
        (File, _stream) = (file, file.Open());
        (_handle, Length) = (_stream.SafeFileHandle, _stream.Length);
    }

    public InputFile File { get; }

    public long Length { get; }

    public byte[] Read(long position, int count)
    {
        byte[] bytes = new byte[count];
        Read(position, bytes);
        return bytes;
    }

    public void Read(long position, Span<byte> buffer)
    {
        for (int done = 0, count; done < buffer.Length; done += count)
        {
            count = RandomAccess.Read(_handle, buffer[done..], position + done);
            if (count == 0)
            {
                throw Cut((ulong)(position + buffer.Length));
            }
        }
    }

    /// <summary>Hands over a stretch of any length, piece by piece.</summary>
    public void Pass(long start, long end, Walk walk, Action<ReadOnlySpan<byte>> take)
    {
        byte[] buffer = new byte[Math.Min(end - start, PieceLength)];
        for (; start < end; start += buffer.Length)
        {
            walk.Cancellation.ThrowIfCancellationRequested();
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(end - start, buffer.Length));
            Read(start, piece);
            take(piece);
            walk.Advance(piece.Length);
        }
    }

    public Place At(long? point) => File.At(id: point?.ToString(CultureInfo.InvariantCulture));

    public FineltraException Cut(UInt128 needed, long? point = null) => Messages.Refusal("las.cut", At(point), Length, needed);

    public FineltraException Damaged(long position, Phrase fault) => Messages.Refusal("las.damaged", File.At(), position, fault);

    public void Dispose() => _stream.Dispose();
}
