using System.Globalization;
using System.Text;
using Fineltra.Formats.Seam;
using Fineltra.Geometry;
using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Reading;
using Fineltra.Meshes;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Documents;

/// <summary>A row for each point, as a Swiss Excel opens it: semicolons, decimal points, and UTF-8 with its mark.</summary>
internal sealed class Protocol
{
    /// <summary>Below the titles.</summary>
    public const long MostRowsInExcel = (1 << 20) - 1;

    /// <summary>Digits beyond the millimetre are written as far as the micrometre, where the data have them.</summary>
    private const int FinerDecimals = 3;

    private static readonly Catalog Messages = new(typeof(Protocol));

    private readonly PendingFile _file;
    private readonly Chain _chain;
    private readonly Position _offset;
    private readonly int _decimals;
    private readonly byte[] _buffer = new byte[1 << 18], _outside, _inserted, _onArc, _ofCurve;
    private readonly byte[]?[][] _triangleCells;
    private (string? File, string? Layer) _layer;
    private byte[] _layerCells = ";;"u8.ToArray();
    private int _used;

    public Protocol(PendingFile file, Chain chain, Language language, bool isExpectation)
    {
        (_file, _chain, _offset, _decimals) = (file, chain, chain.FormatOptions.FrameOffset, chain.FormatOptions.MillimetreDecimals);
        _triangleCells = [.. chain.Steps.Select(step => new byte[]?[step.Transform.Mesh.TriangleCount])];
        (_outside, _inserted) = (Bytes(Messages.Phrase("protocol.outside")), Bytes(Messages.Phrase("protocol.inserted")));
        (_onArc, _ofCurve) = (Bytes(Messages.Phrase("protocol.on-arc")), Bytes(Messages.Phrase("protocol.of-curve")));
        string triangle = Messages.Phrase("protocol.triangle").In(language);
        Write(Encoding.UTF8.Preamble);
        Write(Bytes(Messages.Phrase(
            "protocol.titles",
            isExpectation ? Messages.Phrase("protocol.expected") : Messages.Phrase("protocol.new"),
            string.Join(';', chain.Steps.Select((_, i) => chain.Steps.Count == 1 ? triangle : FormattableString.Invariant($"{triangle} {i + 1}"))))));
        Write("\r\n"u8);

        byte[] Bytes(Phrase text) => Encoding.UTF8.GetBytes(text.In(language));
    }

    public long Rows { get; private set; }

    public void Add(Feature feature, Position[] moved, ReadOnlySpan<int> triangles)
    {
        if (_layer != (feature.Place.File, feature.Place.Layer))
        {
            _layer = (feature.Place.File, feature.Place.Layer);
            _layerCells = Encoding.UTF8.GetBytes($"{CsvCell.Name(_layer.File ?? "")};{CsvCell.Name(_layer.Layer ?? "")};");
        }

        byte[] name = Encoding.UTF8.GetBytes(CsvCell.Name(feature.Place.Object ?? ""));
        for (int i = 0; i < moved.Length; i++)
        {
            Position old = feature.Positions[i], shift = moved[i] - _offset - old;
            Write(_layerCells);
            Write(name);
            Write(";"u8);
            WriteCount(feature.Lines.Length > 0 ? feature.Lines[i] : 0);
            WriteCount(i + 1);
            WriteLength(old.East);
            WriteLength(old.North);
            WriteLength(moved[i].East);
            WriteLength(moved[i].North);
            WriteLength(shift.East);
            WriteLength(shift.North);
            WriteLength(Rounding.Round(shift.Length, _decimals));
            for (int step = 0; step < _triangleCells.Length; step++)
            {
                Write(TriangleCell(step, triangles[(i * _triangleCells.Length) + step]));
                Write(";"u8);
            }

            Write(feature.Kinds[i] switch { VertexKind.Inserted => _inserted, VertexKind.ArcMiddle => _onArc, VertexKind.CurveControl => _ofCurve, _ => [] });
            Write("\r\n"u8);
        }

        Rows += moved.Length;
    }

    public void Flush()
    {
        _file.Write(_buffer.AsSpan(0, _used));
        _used = 0;
    }

    private byte[] TriangleCell(int step, int triangle) => triangle == Triangulation.None
        ? _outside
        : _triangleCells[step][triangle] ??= Encoding.UTF8.GetBytes(CsvCell.Name(_chain.Steps[step].Transform.Mesh.State.RowOf(triangle).Number));

    /// <summary>The cell is empty for 0.</summary>
    private void WriteCount(long count)
    {
        Span<byte> into = Room();
        int length = 0;
        if (count > 0)
        {
            count.TryFormat(into, out length, default, CultureInfo.InvariantCulture);
        }

        into[length] = (byte)';';
        _used += length + 1;
    }

    private void WriteLength(double value)
    {
        Span<byte> into = Room();
        int length = 0;
        if (double.IsFinite(value))
        {
            length = NumberWriter.Write(Rounding.Round(value, _decimals + FinerDecimals) + 0.0, _decimals + FinerDecimals, default, into);
            for (int least = length - FinerDecimals; length > least && into[length - 1] == '0';)
            {
                length--;
            }
        }

        into[length] = (byte)';';
        _used += length + 1;
    }

    private Span<byte> Room()
    {
        if (_buffer.Length - _used <= NumberWriter.Room)
        {
            Flush();
        }

        return _buffer.AsSpan(_used);
    }

    private void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(_buffer.AsSpan(_used)))
        {
            _used += bytes.Length;
        }
        else
        {
            Flush();
            _file.Write(bytes);
        }
    }
}
