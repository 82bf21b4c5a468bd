using System.Buffers;
using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Shapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Some rows of a feature class on their way from the table to its copy.</summary>
internal sealed class Piece : IRelayRunner
{
    private const int PieceBytes = 64 << 10;

    /// <summary>ArcGIS keeps steps within what a double can count.</summary>
    private const long MostSteps = (1L << 53) - 2;

    /// <summary>On a finer grid, rounding a double would disturb a coordinate that has not moved.</summary>
    private const double MostStepsPerUnitToSnap = 1e7;
    private static readonly Catalog Messages = new(typeof(Piece));

    private readonly LayerRewriter _layer;
    private readonly DerivedField[] _derived;
    private readonly CoordinateBatch _batch = new();
    private readonly ShapeReader _reader;
    private readonly ShapeWriter _writer;
    private readonly CoordinateGrid? _snapping;
    private readonly int[] _starts;
    private readonly List<int> _slots = [];
    private readonly ArrayBufferWriter<byte> _output = new();
    private Feature[] _features = new Feature[64];
    private byte[] _input = [];
    private int _inputLength;

    public Piece(LayerRewriter layer)
    {
        _layer = layer;
        _derived = [.. layer.Class.Derived];
        CoordinateGrid source = layer.Class.Geometry.Grid;
        _reader = new(source, _batch);
        _writer = new(_reader, _batch, layer.Grid, keepsOrigin: layer.Grid.Origin == source.Origin);
        _snapping = source.StepsPerUnit <= MostStepsPerUnitToSnap ? layer.Grid with { OffGrid = _reader.OffGrid } : null;
        _starts = new int[1 + Math.Max(layer.Class.Geometry.Index, _derived.Length == 0 ? 0 : Math.Max(_derived[0].Index, _derived[^1].Index))];
    }

    /// <summary>The new rows, each with its length before it.</summary>
    public ReadOnlySpan<byte> Output => _output.WrittenSpan;

    public ReadOnlySpan<int> Slots => CollectionsMarshal.AsSpan(_slots);

    public List<FeatureBox> Boxes { get; } = [];

    public List<Entry> Lengths { get; } = [];

    public List<Entry> Areas { get; } = [];

    public Extent Extent { get; private set; }

    public bool HasChanged { get; private set; }

    /// <summary>How far the moved data reach below the grid's origin. If they do, the output is of no use.</summary>
    public double Shortfall { get; private set; }

    private Span<Feature> Features => _features.AsSpan(0, _slots.Count);

    public bool Read()
    {
        TableReader table = _layer.Table;
        _slots.Clear();
        _inputLength = 0;
        while (_inputLength < PieceBytes && table.TryRead(out ReadOnlySpan<byte> row))
        {
            if (_inputLength + 4 + row.Length > _input.Length)
            {
                Array.Resize(ref _input, Math.Max(_inputLength + 4 + row.Length, Math.Min(2 * _input.Length, 2 * PieceBytes)));
            }

            if (_slots.Count == _features.Length)
            {
                Array.Resize(ref _features, 2 * _slots.Count);
            }

            BinaryPrimitives.WriteInt32LittleEndian(_input.AsSpan(_inputLength), row.Length);
            row.CopyTo(_input.AsSpan(_inputLength + 4));
            _features[_slots.Count] = new() { Id = table.Id, At = _inputLength + 4, Length = row.Length };
            _slots.Add(table.Slot);
            _inputLength += 4 + row.Length;
        }

        _layer.Walk.Begin(_batch, _layer.Folder, _layer.Class.Files.Rows);
        return _slots.Count > 0;
    }

    public void Work()
    {
        _reader.Clear();
        foreach (ref Feature feature in Features)
        {
            Decode(ref feature);
        }

        _batch.Grid = _snapping;
        _layer.Walk.Move(_batch);
        _output.ResetWrittenCount();
        Boxes.Clear();
        Lengths.Clear();
        Areas.Clear();
        (Extent, HasChanged, Shortfall) = (Extent.Empty, false, 0);
        foreach (ref Feature feature in Features)
        {
            Encode(feature);
        }
    }

    public void Write() => _layer.Write(this, _inputLength);

    private void Decode(ref Feature feature)
    {
        ReadOnlySpan<byte> row = _input.AsSpan(feature.At, feature.Length);
        Span<byte> id = stackalloc byte[12];
        Utf8Formatter.TryFormat(feature.Id, id, out int digits);
        _batch.BeginObject(_layer.Class.Files.Name, id[..digits]);
        string fault = "gdb.fault.row";
        try
        {
            _layer.Table.Schema.Locate(row, _starts);
            foreach (DerivedField field in _derived)
            {
                (field.IsArea ? ref feature.AreaAt : ref feature.LengthAt) = _starts[field.Index];
            }

            fault = "gdb.fault.geometry";
            if (_starts[_layer.Class.Geometry.Index] is >= 0 and int at && !_reader.TryRead(row, at, out feature.Shape))
            {
                throw Messages.Refusal("gdb.geometry-too-large", _layer.Table.File.At(feature.Id), ShapeReader.MostVertices);
            }
        }
        catch (InvalidDataException)
        {
            throw _layer.Table.File.Damaged(fault, feature.Id);
        }
    }

    private void Encode(in Feature feature)
    {
        Span<byte> row = _input.AsSpan(feature.At, feature.Length);
        bool isMeasured = _derived.Length > 0 && feature.Shape.Kind is ShapeKind.Line or ShapeKind.Polygon;
        bool hasChanged = feature.Shape.Vertices > 0 && _writer.Settle(row, feature.Shape, isMeasured);
        if (feature.Shape.Vertices > 0)
        {
            AddBox(feature.Id);
        }

        foreach (DerivedField field in _derived)
        {
            if ((field.IsArea ? feature.AreaAt : feature.LengthAt) is >= 0 and int at)
            {
                Update(field, row[at..], hasChanged && isMeasured, feature.Id);
            }
        }

        HasChanged |= hasChanged;
        if (hasChanged)
        {
            _writer.Write(row, feature.Shape, _output);
        }
        else
        {
            _output.Write(_input.AsSpan(feature.At - 4, feature.Length + 4));
        }
    }

    private void AddBox(int id)
    {
        (long west, long south, long east, long north) = _writer.Box;
        if (Math.Max(east, north) > MostSteps || Math.Min(west, south) < -MostSteps)
        {
            throw Messages.Refusal("gdb.beyond-grid", _layer.Table.File.At(id));
        }

        (Position least, Position most) = (_layer.Grid.At(west, south), _layer.Grid.At(east, north));
        var box = new Extent(least.East, least.North, most.East, most.North);
        Shortfall = Math.Min(west, south) < 0 ? Math.Max(Shortfall, -Math.Min(west, south) / _layer.Grid.StepsPerUnit) : Shortfall;
        Extent = Extent.With(box);
        Boxes.Add(new(box, id));
    }

    private void Update(DerivedField field, Span<byte> value, bool isStale, int id)
    {
        if (isStale)
        {
            // ArcGIS stores a negative area for a polygon that is inside out.
            double sign = BinaryPrimitives.ReadDoubleLittleEndian(value) < 0 ? -1 : 1;
            BinaryPrimitives.WriteDoubleLittleEndian(value, field.IsArea ? sign * Math.Abs(_writer.Measures.Area) : _writer.Measures.Length);
        }

        if (field.Indexes.Count > 0)
        {
            (field.IsArea ? Areas : Lengths).Add(new(IndexFile.Ordered(BinaryPrimitives.ReadInt64LittleEndian(value)), id));
        }
    }

    /// <summary>A row in the input, and the places of its values within it.</summary>
    private struct Feature
    {
        public int Id, At, Length, LengthAt, AreaAt;
        public Shape Shape;
    }
}
