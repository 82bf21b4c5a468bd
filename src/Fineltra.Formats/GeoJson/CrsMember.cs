using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Crs;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Geometry;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>Reads the value of "crs" (GeoJSON of 2008, section 3), declares it, and has it follow a change of frame.</summary>
internal sealed class CrsMember(InputFile file, FormatOptions options, Walk walk)
{
    private static readonly Catalog Messages = new(typeof(CrsMember));

    private bool _isLabel;
    private bool _hasWarned;

    // PostGIS repeats the same label in every geometry.
    private byte[] _label = [];
    private byte[]? _newLabel;

    /// <summary>The value may be the label itself.</summary>
    public void Begin() => _isLabel = true;

    public void Read(JsonToken token, in JsonCursor cursor, TextChunk chunk)
    {
        ReadOnlySpan<byte> content = cursor.Content(chunk);
        if (_isLabel && token is JsonToken.String or JsonToken.Number)
        {
            if (!content.SequenceEqual(_label))
            {
                _label = content.ToArray();
                _newLabel = Declare(file.At(cursor.Line));
            }

            if (_newLabel is not null)
            {
                chunk.Replace(cursor.Start + (token == JsonToken.String ? 1 : 0), content.Length, _newLabel);
            }
        }

        _isLabel = token == JsonToken.Name && !JsonBytes.Unescape(content).SequenceEqual("type"u8);
    }

    /// <summary>The first number of four or five digits, which passes over a version before it and a vertical system after it.</summary>
    private static int CodeIn(string label)
    {
        int start = label.IndexOf("EPSG", StringComparison.OrdinalIgnoreCase);
        string digits = start < 0 ? label : string.Concat(label[start..].Select(letter => char.IsAsciiDigit(letter) ? letter : ' '))
            .Split(' ').FirstOrDefault(word => word.Length is 4 or 5, "");
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int code) ? code : 0;
    }

    /// <summary>Returns the label's new bytes, if it changes.</summary>
    private byte[]? Declare(Place place)
    {
        string label = TextEncodings.Decode(JsonBytes.Unescape(_label));
        bool isWkt = label.Contains('[');
        DeclaredCrs crs = isWkt ? DeclaredCrs.FromWkt(label)
            : label.Contains("CRS84", StringComparison.OrdinalIgnoreCase) ? new("CRS84 (WGS 84)", Frame.Other, IsForeign: true)
            : DeclaredCrs.FromEpsg(CodeIn(label));
        walk.Declare(crs, place, options);
        if (!options.ChangesFrame)
        {
            return null;
        }

        if (crs.Frame == Frame.Other)
        {
            if (!_hasWarned)
            {
                walk.Report(Messages.Warning("geojson.crs-stays", place, TextEncodings.Excerpt(_label), options.TargetFrame.Name()));
            }

            _hasWarned = true;
            return null;
        }

        if (isWkt)
        {
            string wkt = label.Contains("\"D_", StringComparison.Ordinal) ? SwissWkt.Esri(options.TargetFrame) : SwissWkt.Ogc(options.TargetFrame);
            return Encoding.ASCII.GetBytes(wkt.Replace("\"", "\\\""));
        }

        // Latin-1 keeps every byte. A code whose very digits are escaped cannot keep its spelling.
        string spelled = Encoding.Latin1.GetString(_label), old = $"{(int)crs.Frame}", code = $"{(int)options.TargetFrame}";
        return Encoding.Latin1.GetBytes(spelled.Contains(old, StringComparison.Ordinal) && !spelled.Contains("\\u", StringComparison.Ordinal)
            ? spelled.Replace(old, code)
            : $"EPSG:{code}");
    }
}
