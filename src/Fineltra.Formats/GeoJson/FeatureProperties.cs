using Fineltra.Formats.Attributes;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>Steps through the properties of a feature, and shows them to the watch. A nested value has the name that came last.</summary>
internal sealed class FeatureProperties(AttributeWatch? watch)
{
    private Range _name;
    private bool _isWatched;

    public bool HoldPosition => _isWatched && watch!.RowHoldsPosition;

    public void BeginFeature() => _isWatched = watch?.BeginAnyRow(null) == true;

    /// <summary>Only in a very long feature does a chunk part a value from its name.</summary>
    public void BeginChunk() => _name = default;

    /// <summary>Reads on until the cursor is back at the feature's depth. False if the chunk ends first.</summary>
    public bool Read(ref JsonCursor cursor, TextChunk chunk, int depth)
    {
        do
        {
            JsonToken token = cursor.Next(chunk);
            if (token == JsonToken.None)
            {
                return false;
            }

            if (token == JsonToken.Name)
            {
                _name = (cursor.Start + 1)..(cursor.Position - 1);
            }
            else if (_isWatched && cursor.Position - cursor.Start >= LargeNumbers.LeastDigits && cursor.Content(chunk) is var value && watch!.Wants(value))
            {
                watch.Add(chunk.Text[_name], value);
            }
        }
        while (cursor.Depth > depth);
        return true;
    }

    public void EndFeature(Place place, Extent geometry) => watch!.EndRow(place, geometry);
}
