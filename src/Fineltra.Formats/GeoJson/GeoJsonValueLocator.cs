using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.GeoJson;

/// <summary>A value's address is the number of its member among all members of the file, at whatever depth.</summary>
internal sealed class GeoJsonValueLocator(InputFile file, Walk walk) : ValueLocator(walk)
{
    private JsonCursor _cursor = new(file);
    private long _members;

    public override int Scan(TextChunk chunk)
    {
        _cursor.Position = 0;
        for (JsonToken token; (token = _cursor.Next(chunk)) != JsonToken.None;)
        {
            if (token == JsonToken.Name)
            {
                _members++;
            }
            else if (Waiting.TakeIn(_members) is { } replacement)
            {
                int quote = token == JsonToken.String ? 1 : 0;
                replacement.Expect(GeoJsonObjects.TextOf(token, _cursor.Content(chunk)));
                Replace(replacement, chunk, (_cursor.Start + quote)..(_cursor.Position - quote));
            }
        }

        Line = _cursor.Line;
        return _cursor.Position;
    }
}
