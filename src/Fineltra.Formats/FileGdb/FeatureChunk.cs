using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Fineltra.Formats.FileGdb.Indexes;
using Fineltra.Formats.FileGdb.Shapes;
using Fineltra.Formats.FileGdb.Tables;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Sorting;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.FileGdb;

/// <summary>Some rows of a feature class on their way from the table to its copy.</summary>
internal sealed class FeatureChunk : IRelayRunner
{
    private const int PieceBytes = 64 << 10;

    /// <summary>ArcGIS keeps steps within what a double can count.</summary>
    private const long MostSteps = (1L << 53) - 2;
    private static readonly Catalog Messages = new(typeof(FeatureChunk));

    private readonly FeatureClassRewriter _layer;
    private readonly DerivedField[] _derived;
    private readonly CoordinateBatch _batch = new();
    private readonly FeatureDecoder _decoder;
    private readonly ShapeWriter _writer;
    private readonly CoordinateGrid? _snapping;
    private readonly List<int> _slots = [];
    private readonly ArrayBufferWriter<byte> _output = new();
    private FeatureRow[] _features = new FeatureRow[64];
    private byte[] _input = [];
    private int _inputLength;
    private int _readBytes;

    public FeatureChunk(FeatureClassRewriter layer)
    {
        _layer = layer;
        _derived = [.. layer.Class.Derived];
        int lastField = Math.Max(layer.Class.Geometry.Index, _derived.Length == 0 ? 0 : Math.Max(_derived[0].Index, _derived[^1].Index));
        _decoder = new(layer.Class, layer.Table, _batch, layer.Walk.Densifier, lastField + 1);
        _writer = new(_decoder.Shapes, _batch, layer.Grid, keepsOrigin: layer.Grid.Origin == layer.Class.Geometry.Grid.Origin);
        _snapping = _decoder.Shapes.SnappingTo(layer.Grid);
    }

    /// <summary>The new rows, each with its length before it.</summary>
    public ReadOnlySpan<byte> Output => _output.WrittenSpan;

    public ReadOnlySpan<int> Slots => CollectionsMarshal.AsSpan(_slots);

    public List<FeatureBox> Boxes { get; } = [];

    public List<SortEntry> Lengths { get; } = [];

    public List<SortEntry> Areas { get; } = [];

    public Extent Extent { get; private set; }

    public bool HasChanged { get; private set; }

    public bool HasPassedOver => _decoder.HasPassedOver;

    /// <summary>How far the moved data reach below the grid's origin. If they do, the output is of no use.</summary>
    public double Shortfall { get; private set; }

    private Span<FeatureRow> Features => _features.AsSpan(0, _slots.Count);

    public bool Read()
    {
        GdbTableReader table = _layer.Table;
        _slots.Clear();
        _inputLength = 0;
        while (_inputLength < PieceBytes && table.TryRead(out ReadOnlySpan<byte> row))
        {
            if (_slots.Count == _features.Length)
            {
                Array.Resize(ref _features, 2 * _slots.Count);
            }

            int at = Keep(row);
            if (_layer.Patches is { } patches)
            {
                foreach (BytePatch patch in patches[table.Id])
                {
                    patch.PutInto(_input.AsSpan(at, row.Length), table.RowPosition);
                }
            }

            _features[_slots.Count] = new() { Id = table.Id, At = at, Length = row.Length };
            _slots.Add(table.Slot);
        }

        _readBytes = _inputLength;
        _layer.Walk.Begin(_batch, _layer.Folder, _layer.Class.Files.Rows);
        return _slots.Count > 0;
    }

    public void Work()
    {
        _decoder.Shapes.Clear();
        foreach (ref FeatureRow feature in Features)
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
        foreach (ref FeatureRow feature in Features)
        {
            Encode(feature);
        }
    }

    public void Write() => _layer.Write(this, _readBytes);

    /// <summary>Adds a row to the input, after its length, and returns its place.</summary>
    private int Keep(ReadOnlySpan<byte> row)
    {
        int at = _inputLength + 4;
        _inputLength = at + row.Length;
        if (_inputLength > _input.Length)
        {
            Array.Resize(ref _input, Math.Max(_inputLength, Math.Min(2 * _input.Length, _input.Length + (16 * PieceBytes))));
        }

        BinaryPrimitives.WriteInt32LittleEndian(_input.AsSpan(at - 4), row.Length);
        row.CopyTo(_input.AsSpan(at));
        return at;
    }

    private void Decode(ref FeatureRow feature)
    {
        ReadOnlySpan<byte> row = _input.AsSpan(feature.At, feature.Length);
        if (_decoder.Decode(ref row, feature.Id, out feature.Shape))
        {
            (feature.At, feature.Length, feature.HasGrown) = (Keep(row), row.Length, true);
        }

        foreach (DerivedField field in _derived)
        {
            (field.IsArea ? ref feature.AreaAt : ref feature.LengthAt) = _decoder.Starts[field.Index];
        }
    }

    private void Encode(in FeatureRow feature)
    {
        Span<byte> row = _input.AsSpan(feature.At, feature.Length);
        bool isMeasured = _derived.Length > 0 && feature.Shape.IsOutline;
        bool hasChanged = feature.Shape.Vertices > 0 && (_writer.Settle(row, feature.Shape, isMeasured) || feature.HasGrown);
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
    private struct FeatureRow
    {
        public int Id, At, Length, LengthAt, AreaAt;
        public bool HasGrown;
        public Shape Shape;
    }
}
