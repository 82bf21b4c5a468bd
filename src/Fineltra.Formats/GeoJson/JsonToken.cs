namespace Fineltra.Formats.GeoJson;

internal enum JsonToken
{
    /// <summary>The chunk holds no further whole token.</summary>
    None,
    StartObject,
    EndObject,
    StartArray,
    EndArray,
    Name,
    String,
    Number,
    Boolean,
    Null,
}
