using System.Text;
using Fineltra.Geometry;

namespace Fineltra.Tests.Support;

internal sealed record LasRecord(string User, int Id, byte[] Payload);

/// <summary>Makes LAS files by the specification's tables. All that a point holds beside east and north is random.</summary>
internal sealed record LasBuilder(int Minor = 4, int Format = 6)
{
    private static readonly int[] Lengths = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];

    public Position Scale { get; init; } = new(0.001, 0.001);

    public Position Offset { get; init; } = new(2_600_000, 1_200_000);

    public int ExtraBytes { get; init; }

    public LasRecord[] Records { get; init; } = [];

    /// <summary>The one with the number 65535 holds the waveforms.</summary>
    public LasRecord[] Extended { get; init; } = [];

    /// <summary>Between the records and the points.</summary>
    public byte[] Padding { get; init; } = [];

    public int RecordLength => Lengths[Format] + ExtraBytes;

    public byte[] Bytes(IEnumerable<Position> points)
    {
        using var stream = new MemoryStream();
        WriteTo(stream, points);
        return stream.ToArray();
    }

    public void WriteTo(Stream stream, IEnumerable<Position> points)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        int size = Minor switch { 4 => 375, 3 => 235, _ => 227 };
        writer.Write(new byte[size]);
        Array.ForEach(Records, record => Write(writer, record, isExtended: false));
        writer.Write(Padding);
        long start = stream.Position, waveforms = 0;
        Extent bounds = WritePoints(writer, points);
        long end = stream.Position, count = (end - start) / RecordLength;
        foreach (LasRecord record in Extended)
        {
            waveforms = record.Id == 65535 ? stream.Position : waveforms;
            Write(writer, record, isExtended: true);
        }

        byte[] header =
        [
            .. "LASF"u8, 0, 0, (byte)((waveforms > 0 ? 2 : 0) | (Format > 5 ? 16 : 0)), 0, .. new byte[16], 1, (byte)Minor,
            .. Padded("OTHER", 32), .. Padded("tests", 32), 1, 0, .. BitConverter.GetBytes((ushort)2026), .. BitConverter.GetBytes((ushort)size),
            .. BitConverter.GetBytes((int)start), .. BitConverter.GetBytes(Records.Length), (byte)Format, .. BitConverter.GetBytes((ushort)RecordLength),
            .. BitConverter.GetBytes(Format > 5 ? 0 : (int)count), .. new byte[20],
            .. new[] { Scale.East, Scale.North, 0.01, Offset.East, Offset.North, 0, bounds.East, bounds.West, bounds.North, bounds.South, 3e7, -3e7 }
                .SelectMany(BitConverter.GetBytes),
            .. BitConverter.GetBytes(waveforms), .. BitConverter.GetBytes(Extended.Length > 0 ? end : 0), .. BitConverter.GetBytes(Extended.Length),
            .. BitConverter.GetBytes(count), .. new byte[120],
        ];
        stream.Position = 0;
        writer.Write(header.AsSpan(0, size));
    }

    private static byte[] Padded(string text, int length) => Encoding.ASCII.GetBytes(text.PadRight(length, '\0'));

    private static void Write(BinaryWriter writer, LasRecord record, bool isExtended) => writer.Write((byte[])
    [
        0, 0, .. Padded(record.User, 16), .. BitConverter.GetBytes((ushort)record.Id),
        .. BitConverter.GetBytes((long)record.Payload.Length)[..(isExtended ? 8 : 2)], .. Padded("made", 32), .. record.Payload,
    ]);

    private Extent WritePoints(BinaryWriter writer, IEnumerable<Position> points)
    {
        const int Variants = 100_003;
        byte[] rest = new byte[Variants + RecordLength];
        new Random(7).NextBytes(rest);
        (Extent bounds, int variant) = (Extent.Empty, 0);
        foreach (Position point in points)
        {
            int east = checked((int)Math.Round((point.East - Offset.East) / Scale.East));
            int north = checked((int)Math.Round((point.North - Offset.North) / Scale.North));
            bounds = bounds.With(new Position(east * Scale.East, north * Scale.North) + Offset);
            writer.Write(east);
            writer.Write(north);
            writer.Write(rest.AsSpan(variant = (variant + 1) % Variants, RecordLength - 8));
        }

        return bounds.IsEmpty ? default : bounds;
    }
}
