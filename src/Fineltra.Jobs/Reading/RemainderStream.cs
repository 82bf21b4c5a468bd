using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;

namespace Fineltra.Jobs.Reading;

/// <summary>The remainder of a data set as a stream. It holds back the coordinates until their objects have been read from it.</summary>
internal sealed class RemainderStream(DataReader reader) : ForwardStream
{
    private static readonly Storage NoStorage = new(null, null);

    private readonly Backlog _backlog = new(reader);

    /// <summary>The lines that densifying has added to the remainder so far, and that the file does not have.</summary>
    private long _addedLines;

    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        while (_backlog.Bytes.IsEmpty && _backlog.Fetch())
        {
        }

        int count = Math.Min(_backlog.Bytes.Length, buffer.Length);
        _backlog.Bytes[..count].CopyTo(buffer);
        _backlog.SkipBytes(count);
        return count;
    }

    public (Feature Feature, Position[] Moved) Complete(DataObject found, InputFile file, bool isMoved)
    {
        int count = found.Vertices;
        Position[] positions = count == 0 ? [] : new Position[count], moved = count == 0 || !isMoved ? [] : new Position[count];
        VertexKind[] kinds = count == 0 ? [] : new VertexKind[count];
        long[] lines = count == 0 || found.Line == 0 ? [] : new long[count];
        Storage storage = NoStorage;
        for (int i = 0; i < count; i++)
        {
            BatchCopy copy = BatchOfNextVertex() ?? throw new InvalidOperationException($"The objects of {file.Name} claim too many coordinates.");
            int at = _backlog.Vertex;
            (positions[i], kinds[i], storage) = (new(copy.East[at], copy.North[at]), copy.Kinds[at], copy.Storage);
            if (isMoved)
            {
                moved[i] = new(copy.MovedEast[at], copy.MovedNorth[at]);
            }

            if (lines.Length > 0)
            {
                lines[i] = copy.Lines[at];
            }

            _backlog.SkipVertices(1);
        }

        long line = found.Line == 0 ? 0 : Math.Max(1, found.Line - _addedLines);
        _addedLines = found.LastVertexLine > 0 ? found.LastVertexLine - lines[^1] : _addedLines;
        return (new(file.At(line, found.Layer, found.Id), found.Values, positions, kinds, lines, storage), moved);
    }

    public void ThrowIfAnyIsLeft()
    {
        if (BatchOfNextVertex() is not null)
        {
            throw new InvalidOperationException("There are coordinates that belong to no object.");
        }
    }

    private BatchCopy? BatchOfNextVertex()
    {
        while (_backlog.Vertices is null && _backlog.Fetch())
        {
        }

        return _backlog.Vertices;
    }
}
