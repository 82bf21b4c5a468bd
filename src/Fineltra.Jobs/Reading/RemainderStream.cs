using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Jobs.Reading;

/// <summary>The remainder of a data set as a stream. It holds back the coordinates until their objects have been read from it.</summary>
internal sealed class RemainderStream(DataReader reader) : ForwardStream
{
    private static readonly Storage NoStorage = new(null, null);

    private readonly Queue<Stretch> _withBytes = [], _withVertices = [];
    private int _byte, _vertex;

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        while (_withBytes.Count > 0 || Fetch())
        {
            ReadOnlySpan<byte> rest = _withBytes.Peek().Remainder[_byte..];
            if (rest.Length > 0)
            {
                int count = Math.Min(rest.Length, buffer.Length);
                rest[..count].CopyTo(buffer);
                _byte += count;
                return count;
            }

            _byte = 0;
            Release(_withBytes, _withVertices);
        }

        return 0;
    }

    public (Feature Feature, Position[] Moved) Complete(DataObject found, InputFile file, bool isMoved)
    {
        Position[] positions = found.Vertices == 0 ? [] : new Position[found.Vertices], moved = isMoved && found.Vertices > 0 ? new Position[found.Vertices] : [];
        VertexKind[] kinds = found.Vertices == 0 ? [] : new VertexKind[found.Vertices];
        long[] lines = found.Line == 0 || found.Vertices == 0 ? [] : new long[found.Vertices];
        Storage storage = NoStorage;
        for (int i = 0; i < positions.Length; i++, _vertex++)
        {
            Stretch stretch = StretchOfNextVertex() ?? throw new InvalidOperationException($"The objects of {file.Name} claim too many coordinates.");
            (positions[i], kinds[i], storage) = (new(stretch.East[_vertex], stretch.North[_vertex]), stretch.Kinds[_vertex], stretch.Storage);
            if (isMoved)
            {
                moved[i] = new(stretch.MovedEast[_vertex], stretch.MovedNorth[_vertex]);
            }

            if (lines.Length > 0)
            {
                lines[i] = stretch.Lines[_vertex];
            }
        }

        // Stretches with no coordinates would pile up behind a table of attributes.
        DropSpentVertices();
        return (new(file.At(found.Line, found.Layer, found.Id), found.Values, positions, kinds, lines, storage), moved);
    }

    public void ThrowIfAnyIsLeft()
    {
        if (StretchOfNextVertex() is not null)
        {
            throw new InvalidOperationException("There are coordinates that belong to no object.");
        }
    }

    private Stretch? StretchOfNextVertex()
    {
        do
        {
            DropSpentVertices();
        }
        while (_withVertices.Count == 0 && Fetch());

        return _withVertices.TryPeek(out Stretch? stretch) ? stretch : null;
    }

    private void DropSpentVertices()
    {
        while (_withVertices.TryPeek(out Stretch? stretch) && _vertex == stretch.Count)
        {
            _vertex = 0;
            Release(_withVertices, _withBytes);
        }
    }

    private bool Fetch()
    {
        if (reader.Next() is not { } stretch)
        {
            return false;
        }

        _withBytes.Enqueue(stretch);
        _withVertices.Enqueue(stretch);
        return true;
    }

    /// <summary>Both queues end with the same stretches, so one that is not in the shorter is done with.</summary>
    private void Release(Queue<Stretch> from, Queue<Stretch> other)
    {
        Stretch stretch = from.Dequeue();
        if (from.Count >= other.Count)
        {
            reader.Recycle(stretch);
        }
    }
}
