using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Wkb;

/// <summary>Takes the vertices out of a blob of ISO WKB or EWKB, and puts them back in place. Heights, measures and an SRID stay.</summary>
internal static class WkbWalker
{
    /// <summary>
    /// Adds the vertices with their kinds. An empty point has none, and the joint of two parts of a compound curve comes twice, as it is stored.
    /// False if the blob is not one whole geometry; the batch is then of no use.
    /// </summary>
    public static bool Read(ReadOnlySpan<byte> wkb, CoordinateBatch batch) => Read(wkb, batch, out _);

    /// <summary>The same, with the limit that is the reason for a false.</summary>
    public static bool Read(ReadOnlySpan<byte> wkb, CoordinateBatch batch, out WkbLimit passed)
    {
        var reader = new Reader(wkb, batch);
        var cursor = new WkbCursor(wkb);
        bool isWhole = cursor.Walk(ref reader);
        passed = cursor.Passed;
        return isWhole;
    }

    /// <summary>Puts the moved vertices into the blob that they were read from. A value that is the same keeps its bytes.</summary>
    public static WkbChange Write(Span<byte> wkb, CoordinateBatch batch, int firstVertex)
    {
        var writer = new Writer(wkb, batch, firstVertex);
        new WkbCursor(wkb).Walk(ref writer);
        return new(writer.Next - firstVertex, writer.HasMoved);
    }

    /// <summary>The true extent of a geometry's moved vertices, with its arcs.</summary>
    public static Extent MovedExtent(CoordinateBatch batch, int firstVertex, int count) =>
        ExtentOf(batch.MovedEast.Slice(firstVertex, count), batch.MovedNorth.Slice(firstVertex, count), batch.Kinds.Slice(firstVertex, count));

    public static Extent ExtentOf(ReadOnlySpan<double> east, ReadOnlySpan<double> north, ReadOnlySpan<VertexKind> kinds)
    {
        double west = double.PositiveInfinity, south = west, mostEast = double.NegativeInfinity, mostNorth = mostEast;
        for (int i = 0; i < east.Length; i++)
        {
            (west, mostEast) = (double.MinNative(east[i], west), double.MaxNative(east[i], mostEast));
            (south, mostNorth) = (double.MinNative(north[i], south), double.MaxNative(north[i], mostNorth));
        }

        var extent = new Extent(west, south, mostEast, mostNorth);
        for (int i = MemoryMarshal.AsBytes(kinds).IndexOf((byte)VertexKind.ArcMiddle); i > 0 && i < kinds.Length; i++)
        {
            if (kinds[i] == VertexKind.ArcMiddle)
            {
                extent = extent.With(Arc.ExtentOf(new(east[i - 1], north[i - 1]), new(east[i], north[i]), new(east[i + 1], north[i + 1])));
            }
        }

        return extent;
    }

    private readonly ref struct Reader(ReadOnlySpan<byte> wkb, CoordinateBatch batch) : IWkbVisitor
    {
        private readonly ReadOnlySpan<byte> _wkb = wkb;

        public void Enter(in WkbPart part)
        {
        }

        public void Visit(in WkbRun run)
        {
            ReadOnlySpan<byte> bytes = _wkb.Slice(run.Offset, run.Count * run.Stride);
            if (run is { Stride: 16, IsBigEndian: false, IsArcs: false, Count: > 1 } && BitConverter.IsLittleEndian)
            {
                batch.AddRange(MemoryMarshal.Cast<byte, double>(bytes), run.First, VertexKind.Next);
                return;
            }

            for (int i = 0; i < run.Count; i++)
            {
                ReadOnlySpan<byte> vertex = bytes.Slice(i * run.Stride, 16);
                batch.Add(run.Read(vertex), run.Read(vertex[8..]), i == 0 ? run.First : run.IsArcs && i % 2 == 1 ? VertexKind.ArcMiddle : VertexKind.Next);
            }
        }
    }

    private ref struct Writer(Span<byte> wkb, CoordinateBatch batch, int firstVertex) : IWkbVisitor
    {
        private readonly Span<byte> _wkb = wkb;

        public int Next { get; private set; } = firstVertex;

        public bool HasMoved { get; private set; }

        public readonly void Enter(in WkbPart part)
        {
        }

        public void Visit(in WkbRun run)
        {
            HasMoved |= Put(_wkb[run.Offset..], run, batch.East.Slice(Next, run.Count), batch.MovedEast.Slice(Next, run.Count));
            HasMoved |= Put(_wkb[(run.Offset + 8)..], run, batch.North.Slice(Next, run.Count), batch.MovedNorth.Slice(Next, run.Count));
            Next += run.Count;
        }

        private static bool Put(Span<byte> bytes, in WkbRun run, ReadOnlySpan<double> before, ReadOnlySpan<double> after)
        {
            (int stride, bool big, bool moved) = (run.Stride, run.IsBigEndian, false);
            for (int i = 0; i < before.Length; i++)
            {
                if (after[i] != before[i])
                {
                    long bits = BitConverter.DoubleToInt64Bits(after[i]);
                    BinaryPrimitives.WriteInt64LittleEndian(bytes.Slice(i * stride, 8), big ? BinaryPrimitives.ReverseEndianness(bits) : bits);
                    moved = true;
                }
            }

            return moved;
        }
    }
}

/// <summary>How many vertices a blob has, and whether any of them has moved.</summary>
internal readonly record struct WkbChange(int Vertices, bool HasMoved);
