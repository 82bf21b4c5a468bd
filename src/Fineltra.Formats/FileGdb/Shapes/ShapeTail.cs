using Fineltra.Formats.FileGdb.Tables;

namespace Fineltra.Formats.FileGdb.Shapes;

/// <summary>Where the heights and measures of a geometry lie in its row. Each section has a number for each vertex, or is empty.</summary>
internal readonly struct ShapeTail
{
    /// <summary>In place of the measures, it says that there are none.</summary>
    private const byte NoMeasures = 0x42;

    public ShapeTail(ReadOnlySpan<byte> row, in Shape shape)
    {
        var reader = new ByteReader(row[..shape.End], shape.VerticesEnd);
        IsComplete = !shape.HasZ || reader.TrySkipNumbers(shape.Vertices);
        Heights = shape.VerticesEnd..reader.Position;
        bool isMarked = shape.HasM && shape.Kind != GdbShapeKind.Point && row[reader.Position..shape.End] is [NoMeasures, ..];
        IsComplete = IsComplete && (!shape.HasM || isMarked || reader.Remaining == 0 || reader.TrySkipNumbers(shape.Vertices));
        Measures = Heights.End..reader.Position;
        CurvesAt = reader.Position + (isMarked ? 1 : 0);
    }

    public Range Heights { get; }

    public Range Measures { get; }

    /// <summary>After the curves, if any, come the vertices' ids and a multipatch's normals and textures.</summary>
    public int CurvesAt { get; }

    /// <summary>False if a section has too few numbers. It is then empty.</summary>
    public bool IsComplete { get; }
}
