using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Interlis2.Xml;
using Fineltra.Formats.Seam;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis2;

/// <summary>The object that the scanner is in. Its layer is Topic.Class, which stays the same when the model is renamed.</summary>
internal sealed class CurrentObject(InputFile file, AttributeWatch? watch = null)
{
    private const int MostIdBytes = 256;
    private const int MostLayersKept = 256;

    private readonly List<(byte[] Name, string Layer)> _layers = [];
    private readonly byte[] _id = new byte[MostIdBytes];
    private int _idLength;
    private string _topic = "";
    private string? _layer;
    private bool _isInBatch;
    private bool _isWatched;
    private int _firstVertex;

    public string? Layer => _layer;

    public Place PlaceAt(long line) => file.At(line, _layer, _idLength > 0 ? TextEncodings.Excerpt(_id.AsSpan(0, _idLength)) : null);

    public void OpenBasket(ReadOnlySpan<byte> name)
    {
        _topic = LastPart(name);
        _layers.Clear();
    }

    public void Open(XmlCursor xml, bool is24)
    {
        _layer = LayerOf(xml[xml.LocalName]);
        _isInBatch = false;
        foreach (ref readonly TagAttribute attribute in xml.Attributes)
        {
            if (xml[attribute.LocalName].SequenceEqual(is24 ? "tid"u8 : "TID"u8))
            {
                _idLength = Math.Min(attribute.Value.Length, MostIdBytes);
                xml[attribute.Value][.._idLength].CopyTo(_id);
            }
        }
    }

    /// <summary>For an object that has just been opened, and is to move.</summary>
    public void Watch(CoordinateBatch batch) => (_isWatched, _firstVertex) = (watch?.BeginAnyRow(_layer) == true, batch.Count);

    /// <summary>The cursor is at a text. One outside all objects is of the header.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddValue(XmlCursor xml)
    {
        if (_isWatched && watch!.Wants(xml[xml.Content]))
        {
            watch.Add(xml.OpenLocalName, xml[xml.Content]);
        }
    }

    public void Close(XmlCursor xml, CoordinateBatch batch)
    {
        if (_isWatched && watch!.RowHoldsPosition)
        {
            watch.EndRow(xml.Here(), batch.ExtentFrom(_firstVertex));
        }

        (_layer, _idLength, _isWatched) = (null, 0, false);
    }

    /// <summary>To be called before a vertex is added. An object with no geometry never reaches a batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(CoordinateBatch batch)
    {
        if (!_isInBatch)
        {
            batch.BeginObject(_layer, _id.AsSpan(0, _idLength));
            _isInBatch = true;
        }
    }

    public void LeaveBatch() => (_isInBatch, _firstVertex) = (false, 0);

    private static string LastPart(ReadOnlySpan<byte> name) => Encoding.UTF8.GetString(name[(name.LastIndexOf((byte)'.') + 1)..]);

    private string LayerOf(ReadOnlySpan<byte> name)
    {
        for (int i = _layers.Count - 1; i >= 0; i--)
        {
            if (name.SequenceEqual(_layers[i].Name))
            {
                return _layers[i].Layer;
            }
        }

        if (_layers.Count == MostLayersKept)
        {
            _layers.Clear();
        }

        _layers.Add((name.ToArray(), $"{_topic}.{LastPart(name)}"));
        return _layers[^1].Layer;
    }
}
