using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Formats.Las;

/// <summary>Copies the point records, moved onto the given axes. Once a point does not fit these, it only goes on measuring.</summary>
internal sealed class PointRewriter(LasFile file, LasHeader header, Walk walk, Axis east, Axis north, Stream output)
{
    private long _next;

    /// <summary>The extent of the moved points, in steps of the axes.</summary>
    public Extent Steps { get; private set; } = Extent.Empty;

    public bool Fits => Steps.IsEmpty || (east.Holds(Steps.West, Steps.East) && north.Holds(Steps.South, Steps.North));

    /// <summary>Whether any record differs from its original.</summary>
    public bool HasChanged { get; private set; }

    public void Run(CoordinateGrid grid) => Relay.Run(walk.Threads, () => new PointRunner(this, new(file, header, walk, grid)));

    private (Extent, bool) Move(PointBlock block, Span<byte> records)
    {
        block.Load(records);
        walk.Move(block.Batch);
        return block.Store(records, east, north);
    }

    private void Write(ReadOnlySpan<byte> records, (Extent Steps, bool HasChanged) result)
    {
        Steps = Steps.With(result.Steps);
        HasChanged |= result.HasChanged;
        if (Fits)
        {
            output.Write(records);
        }
    }

    private sealed class PointRunner(PointRewriter rewriter, PointBlock block) : IRelayRunner
    {
        private byte[]? _records;
        private (Extent, bool) _result;

        /// <summary>No block is longer than the one before it.</summary>
        private Span<byte> Records => (_records ??= new byte[block.ByteCount]).AsSpan(0, block.ByteCount);

        public bool Read() => block.Take(ref rewriter._next);

        public void Work() => _result = rewriter.Move(block, Records);

        public void Write() => rewriter.Write(Records, _result);
    }
}
