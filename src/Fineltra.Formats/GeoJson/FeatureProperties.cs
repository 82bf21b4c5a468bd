using System.Runtime.CompilerServices;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>Shows the watch the properties of a feature. A value in an array or a nested object has the name that came last.</summary>
internal sealed class FeatureProperties(AttributeWatch watch)
{
    private Range _name;
    private bool _isWatched;

    public bool HoldPosition => watch.RowHoldsPosition;

    public void BeginFeature() => _isWatched = watch.BeginAnyRow(null);

    /// <summary>Only in a very long feature does a chunk part a value from its name.</summary>
    public void BeginChunk() => _name = default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(JsonToken token, in JsonCursor cursor, TextChunk chunk)
    {
        if (token == JsonToken.Name)
        {
            _name = (cursor.Start + 1)..(cursor.Position - 1);
        }
        else if (_isWatched && cursor.Position - cursor.Start >= LargeNumbers.LeastDigits)
        {
            ReadOnlySpan<byte> value = cursor.Content(chunk);
            if (watch.Wants(value))
            {
                watch.Add(chunk.Text[_name], value);
            }
        }
    }

    public void EndFeature(Place place, Extent geometry) => watch.EndRow(place, geometry);
}
