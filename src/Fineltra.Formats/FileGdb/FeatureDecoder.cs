using System.Buffers.Text;
using Fineltra.Formats.FileGdb.Shapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Finds the values of a feature class's rows, and adds their geometries to a batch.</summary>
internal sealed class FeatureDecoder
{
    private static readonly Catalog Messages = new(typeof(FeatureDecoder));

    private readonly FeatureClass _class;
    private readonly GdbTableReader _table;
    private readonly CoordinateBatch _batch;
    private readonly ShapeDensifier? _densifier;

    /// <summary>It looks at the first so many <paramref name="fields"/>, among which is the geometry.</summary>
    public FeatureDecoder(FeatureClass featureClass, GdbTableReader table, CoordinateBatch batch, Densifier? densifier, int fields)
    {
        (_class, _table, _batch, Starts) = (featureClass, table, batch, new int[fields]);
        Shapes = new(featureClass.Geometry.Grid, batch);
        _densifier = densifier is null ? null : new(Shapes, featureClass.Geometry.Grid, batch, densifier);
    }

    public ShapeReader Shapes { get; }

    /// <summary>Of the values in the row last decoded: -1 for a null.</summary>
    public int[] Starts { get; }

    /// <summary>Whether a multipatch would have got a vertex.</summary>
    public bool HasPassedOver { get; private set; }

    /// <summary>Returns whether <c>--densify</c> has added vertices. If so the row is another, which is valid until the next call.</summary>
    public bool Decode(ref ReadOnlySpan<byte> row, int id, out Shape shape)
    {
        try
        {
            Read(row, id, out shape);
            if (_densifier is null || shape.Vertices < 2 || !_densifier.Needs(shape))
            {
                return false;
            }

            if (!shape.IsOutline)
            {
                HasPassedOver = true;
                return false;
            }

            row = _densifier.Grown(row, shape) is { IsEmpty: false } grown ? grown : throw Messages.Refusal("gdb.cannot-densify", _table.File.At(id));
            Shapes.TakeBack(shape);
            Read(row, id, out shape);
            _densifier.Mark();
            return true;
        }
        catch (InvalidDataException)
        {
            throw _table.File.Damaged("gdb.fault.geometry", id);
        }
    }

    private void Read(ReadOnlySpan<byte> row, int id, out Shape shape)
    {
        Span<byte> text = stackalloc byte[12];
        Utf8Formatter.TryFormat(id, text, out int digits);
        _batch.BeginObject(_class.Files.Name, text[..digits]);
        _table.Locate(row, id, Starts);
        shape = default;
        if (Starts[_class.Geometry.Index] is >= 0 and int at && !Shapes.TryRead(row, at, out shape))
        {
            throw Limits.TooManyVertices(_table.File.At(id));
        }
    }
}
