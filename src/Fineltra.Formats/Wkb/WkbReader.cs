using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.Wkb;

/// <summary>Reads blobs into a batch, each after it has got the vertices that <c>--densify</c> asks for. One thread uses it at a time.</summary>
internal sealed class WkbReader(Densifier? densifier)
{
    private readonly ArrayBufferWriter<byte> _longer = new();
    private readonly List<InsertedVertex> _between = [];
    private readonly List<int> _inserted = [];
    private Place? _skipped;
    private WkbLimit _passed;

    /// <summary>The blob read last, with its new vertices; empty if it got none. <see cref="WkbWalker.Write"/> must be given this one.</summary>
    public ReadOnlySpan<byte> Densified => _inserted.Count > 0 ? _longer.WrittenSpan : [];

    /// <summary>As <see cref="WkbWalker.Read(ReadOnlySpan{byte}, CoordinateBatch)"/>. The new vertices count towards the limit.</summary>
    public bool Read(ReadOnlySpan<byte> wkb, CoordinateBatch batch) =>
        densifier is null ? WkbWalker.Read(wkb, batch, out _passed) : Densify(wkb, batch, densifier);

    /// <summary>The refusal of the blob read last, if it has passed a limit and may well be whole.</summary>
    public FineltraException? PassedLimit(Place place) => _passed switch
    {
        WkbLimit.Nesting => Limits.NestedTooDeep(place),
        WkbLimit.Vertices => Limits.TooManyVertices(place),
        _ => null,
    };

    /// <summary>Warns, once in a walk, if a face of a surface would have got a vertex.</summary>
    public void ReportSkipped(Walk walk)
    {
        if (_skipped is { } place)
        {
            walk.CannotDensify(place);
        }

        _skipped = null;
    }

    private bool Densify(ReadOnlySpan<byte> wkb, CoordinateBatch batch, Densifier asked)
    {
        _longer.ResetWrittenCount();
        _inserted.Clear();
        int first = batch.Count;
        var inserter = new Inserter(wkb, this, asked);
        var cursor = new WkbCursor(wkb);
        if (!cursor.Walk(ref inserter))
        {
            _passed = cursor.Passed;
            return false;
        }

        if (_inserted.Count > 0)
        {
            inserter.CopyUpTo(wkb.Length);
        }

        if (!WkbWalker.Read(_inserted.Count > 0 ? _longer.WrittenSpan : wkb, batch, out _passed))
        {
            return false;
        }

        foreach (int vertex in _inserted)
        {
            batch.CorrectKind(first + vertex, VertexKind.Inserted);
        }

        _skipped ??= inserter.HasSkipped ? batch.PlaceOf(first) : null;
        return true;
    }

    private ref struct Inserter(ReadOnlySpan<byte> wkb, WkbReader owner, Densifier densifier) : IWkbVisitor
    {
        private readonly ReadOnlySpan<byte> _wkb = wkb;
        private int _copied, _vertices;
        private bool _isFace;

        public bool HasSkipped { get; private set; }

        public void Enter(in WkbPart part) =>
            _isFace = part.IsRing ? _isFace : part.Type == WkbType.Triangle || part.Parent is WkbType.PolyhedralSurface or WkbType.Tin;

        public void Visit(in WkbRun run)
        {
            int countAt = owner._longer.WrittenCount + (run.Offset - sizeof(int) - _copied), added = 0;
            for (int i = 1; i < run.Count && !run.IsArcs && _vertices + added <= Limits.Vertices; i++)
            {
                int at = run.Offset + (i * run.Stride);
                ReadOnlySpan<byte> from = _wkb[(at - run.Stride)..], to = _wkb[at..];
                densifier.Between(new Position(run.Read(from), run.Read(from[8..])), new Position(run.Read(to), run.Read(to[8..])), owner._between);
                if (owner._between.Count == 0 || _isFace)
                {
                    HasSkipped |= owner._between.Count > 0;
                    continue;
                }

                CopyUpTo(at);
                foreach (InsertedVertex vertex in owner._between)
                {
                    owner._inserted.Add(_vertices + i + added++);
                    Append(run, vertex, from, to);
                }
            }

            if (added > 0)
            {
                Span<byte> count = MemoryMarshal.AsMemory(owner._longer.WrittenMemory).Span[countAt..];
                BinaryPrimitives.WriteInt32LittleEndian(count, run.IsBigEndian ? BinaryPrimitives.ReverseEndianness(run.Count + added) : run.Count + added);
            }

            _vertices += run.Count + added;
        }

        public void CopyUpTo(int end)
        {
            owner._longer.Write(_wkb[_copied..end]);
            _copied = end;
        }

        private readonly void Append(in WkbRun run, InsertedVertex vertex, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
        {
            Span<byte> bytes = owner._longer.GetSpan(run.Stride);
            run.Write(bytes, vertex.Position.East);
            run.Write(bytes[8..], vertex.Position.North);
            for (int at = 16; at < run.Stride; at += 8)
            {
                run.Write(bytes[at..], vertex.Interpolate(run.Read(from[at..]), run.Read(to[at..])));
            }

            owner._longer.Advance(run.Stride);
        }
    }
}
