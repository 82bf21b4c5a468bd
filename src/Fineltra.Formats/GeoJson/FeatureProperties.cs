using Fineltra.Formats.Attributes;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>Shows the watch the properties of a feature. A value in an array or a nested object has the name that came last.</summary>
internal sealed class FeatureProperties(AttributeWatch watch)
{
    private readonly byte[] _name = new byte[64];
    private int _nameLength;
    private bool _isWatched;

    public bool HoldPosition => watch.RowHoldsPosition;

    public void BeginFeature() => _isWatched = watch.BeginRow(null);

    public void Read(JsonToken token, in JsonCursor cursor, TextChunk chunk)
    {
        if (_isWatched && token == JsonToken.Name)
        {
            ReadOnlySpan<byte> name = cursor.Content(chunk);
            _nameLength = Math.Min(name.Length, _name.Length);
            name[.._nameLength].CopyTo(_name);
        }
        else if (_isWatched && token is JsonToken.String or JsonToken.Number)
        {
            watch.Add(_name.AsSpan(0, _nameLength), cursor.Content(chunk));
        }
    }

    public void EndFeature(Place place, Extent geometry) => watch.EndRow(place, geometry);
}
