using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>
/// Nothing in a foreign member is GeoJSON, whatever it looks like (RFC 7946, 6.1), so nothing there moves. This warns, once for each
/// name, where one has "coordinates" or two numbers in a row that could be east and north.
/// </summary>
internal sealed class ForeignMembers(InputFile file, FormatOptions options, Walk walk, FeatureId feature)
{
    private const int MostWarnings = 10;
    private static readonly Catalog Messages = new(typeof(ForeignMembers));

    private readonly List<byte[]> _named = [];
    private readonly byte[] _name = new byte[64];
    private int _nameLength;
    private bool _isWatching;
    private bool _inCoordinates;
    private double _number;

    public void Begin(ReadOnlySpan<byte> name)
    {
        name = name[..(_nameLength = Math.Min(name.Length, _name.Length))];
        name.CopyTo(_name);
        (_isWatching, _inCoordinates, _number) = (_named.Count < MostWarnings, false, double.NaN);
        foreach (byte[] named in _named)
        {
            _isWatching &= !name.SequenceEqual(named);
        }
    }

    public void Read(JsonToken token, in JsonCursor cursor, TextChunk chunk)
    {
        if (_isWatching && token == JsonToken.Name)
        {
            _inCoordinates = GeoJsonVocabulary.MemberNamed(cursor.Content(chunk)) == GeoJsonMember.Coordinates;
        }
        else if (_isWatching && token == JsonToken.Number)
        {
            (double before, _number) = (_number, cursor.Number(chunk));
            if (_inCoordinates || options.CouldBePosition(before, _number))
            {
                _isWatching = false;
                _named.Add(_name[.._nameLength]);
                walk.Report(Messages.Warning("geojson.foreign-geometry", feature.In(file, cursor.Line), TextEncodings.Excerpt(_named[^1])));
            }
        }
    }
}
