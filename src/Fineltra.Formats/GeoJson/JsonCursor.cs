using Fineltra.Files;
using Fineltra.Formats.Text;
using Fineltra.Texts;

namespace Fineltra.Formats.GeoJson;

/// <summary>
/// Reads JSON texts token by token across chunks, and refuses all that RFC 8259 does not allow, except that strings may be in any
/// code page. A copy of it is a place to go back to.
/// </summary>
internal struct JsonCursor(InputFile file)
{
    /// <summary>Some tools end a text with Ctrl-Z.</summary>
    private const char EndOfDosText = '\u001A';

    private static readonly Catalog Messages = new(typeof(JsonCursor));

    /// <summary>A bit for each open bracket, the innermost lowest: set for an object. It has one for each level of <see cref="Limits.Nesting"/>.</summary>
    private ulong _objects;
    private ExpectedToken _expected = ExpectedToken.Value;

    private enum ExpectedToken
    {
        Value,
        ValueOrEnd,
        Name,
        NameOrEnd,
        Colon,
        CommaOrEnd,
        NextText,
    }

    /// <summary>Where the last token starts in the chunk.</summary>
    public int Start { get; private set; }

    /// <summary>The bytes of the chunk that have been dealt with.</summary>
    public int Position { get; set; }

    public long Line { get; set; } = 1;

    /// <summary>The brackets that are open after the last token.</summary>
    public int Depth { get; private set; }

    /// <summary>The last token's bytes, without the quotes of a name or string.</summary>
    public readonly ReadOnlySpan<byte> Content(TextChunk chunk) =>
        chunk.Text[Start] == '"' ? chunk.Text[(Start + 1)..(Position - 1)] : chunk.Text[Start..Position];

    public readonly double Number(TextChunk chunk) => JsonBytes.ValueOf(chunk.PaddedText[Start..], Position - Start);

    /// <summary>The text from the last token on, for a message.</summary>
    public readonly string Excerpt(TextChunk chunk) =>
        TextEncodings.Excerpt(chunk.Text[Start..].IndexOfAny("\r\n"u8) is > 0 and int length ? chunk.Text.Slice(Start, length) : chunk.Text[Start..]);

    public JsonToken Next(TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        for (; ; Position++)
        {
            long line = Line;
            Start = Position = JsonBytes.SkipBlanks(text, Position, ref line);
            Line = line;
            bool inObject = (_objects & 1) != 0;
            switch ((char)text[Position], _expected)
            {
                case (',', ExpectedToken.CommaOrEnd):
                    _expected = inObject ? ExpectedToken.Name : ExpectedToken.Value;
                    break;
                case (':', ExpectedToken.Colon):
                case ((char)JsonBytes.RecordSeparator, _) when Depth == 0:
                    _expected = ExpectedToken.Value;
                    break;
                case ('"', ExpectedToken.Name or ExpectedToken.NameOrEnd):
                    int end = Position;
                    return JsonBytes.SkipString(text, ref end) ? Take(JsonToken.Name, end, ExpectedToken.Colon) : StopAt(end, chunk);
                case ('}', ExpectedToken.CommaOrEnd or ExpectedToken.NameOrEnd) when inObject:
                case (']', ExpectedToken.CommaOrEnd or ExpectedToken.ValueOrEnd) when !inObject:
                    (_objects, Depth) = (_objects >> 1, Depth - 1);
                    return TakeValue(inObject ? JsonToken.EndObject : JsonToken.EndArray, Position + 1);
                case (EndOfDosText, ExpectedToken.NextText):
                case ('\r', _) when chunk.IsLast || Position + 1 < chunk.Text.Length:
                    break;
                case ('\r', _):
                    return JsonToken.None;
                case ('\0', ExpectedToken.NextText) when Position == chunk.Text.Length:
                    return JsonToken.None;
                case (_, ExpectedToken.Value or ExpectedToken.ValueOrEnd or ExpectedToken.NextText):
                    return ReadValue(chunk);
                default:
                    return StopAt(Position, chunk);
            }
        }
    }

    private JsonToken ReadValue(TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        int end = Position;
        switch ((char)text[end])
        {
            case '{' or '[' when Depth == Limits.Nesting:
                throw Limits.NestedTooDeep(file.At(Line));
            case '{':
                (_objects, Depth) = ((_objects << 1) | 1, Depth + 1);
                return Take(JsonToken.StartObject, end + 1, ExpectedToken.NameOrEnd);
            case '[':
                (_objects, Depth) = (_objects << 1, Depth + 1);
                return Take(JsonToken.StartArray, end + 1, ExpectedToken.ValueOrEnd);
            case '"':
                return JsonBytes.SkipString(text, ref end) ? TakeValue(JsonToken.String, end) : StopAt(end, chunk);
            case 't' or 'f' or 'n':
                ReadOnlySpan<byte> word = text[end] == 't' ? "true"u8 : text[end] == 'f' ? "false"u8 : "null"u8;
                end += text[end..].CommonPrefixLength(word);
                return end - Start == word.Length ? TakeValue(word[0] == 'n' ? JsonToken.Null : JsonToken.Boolean, end) : StopAt(end, chunk);
            default:
                return JsonBytes.SkipNumber(text, ref end) && end < chunk.Text.Length ? TakeValue(JsonToken.Number, end) : StopAt(end, chunk);
        }
    }

    private JsonToken TakeValue(JsonToken token, int end) => Take(token, end, Depth == 0 ? ExpectedToken.NextText : ExpectedToken.CommaOrEnd);

    private JsonToken Take(JsonToken token, int end, ExpectedToken next)
    {
        (Position, _expected) = (end, next);
        return token;
    }

    /// <summary>A token cannot go on at this byte. That is a fault, unless the chunk ends here and the file does not.</summary>
    private readonly JsonToken StopAt(int at, TextChunk chunk) =>
        at < chunk.Text.Length ? throw Messages.Refusal("geojson.invalid", file.At(Line), Excerpt(chunk))
        : chunk.IsLast ? throw Messages.Refusal("geojson.cut", file.At(Line))
        : JsonToken.None;
}
