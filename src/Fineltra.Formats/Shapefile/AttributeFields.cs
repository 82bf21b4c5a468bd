using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Shapefile;

/// <summary>The fields of a <c>.dbf</c>. It spells their values free of padding and encoding.</summary>
internal sealed class AttributeFields
{
    private const int FieldSize = 32, NameSize = 11, WidthAt = 16, DecimalsAt = 17, LanguageAt = 29, EndOfFields = 0x0D;

    private readonly List<DbaseField> _fields = [];
    private readonly Encoding? _encoding;
    private readonly string _statedEncoding;

    /// <summary>After the mark of a deleted row and all fields.</summary>
    private readonly int _end = 1;

    /// <param name="table">The table.</param>
    /// <param name="codePage">What its <c>.cpg</c> says, or nothing.</param>
    public AttributeFields(AttributeTable table, string codePage)
    {
        _encoding = EncodingOf(codePage.Trim().ToUpperInvariant(), table.Header[LanguageAt]);
        _statedEncoding = codePage.Trim() is [_, ..] stated ? stated : FormattableString.Invariant($"LDID/{table.Header[LanguageAt]}");
        Dictionary<string, int> uses = [];
        ReadOnlySpan<byte> rest = table.Header.AsSpan(AttributeTable.FieldsAt);
        for (; rest.Length >= FieldSize && rest[0] != EndOfFields; rest = rest[FieldSize..])
        {
            string name = Decode(rest[..NameSize]).Split('\0')[0].TrimEnd();
            int earlier = (uses[name] = uses.GetValueOrDefault(name) + 1) - 1, width = Math.Clamp(table.RowSize - _end, 0, rest[WidthAt]);

            // Both are numbers as text, and programs write the one for the other.
            char type = rest[NameSize] == 'F' ? 'N' : (char)rest[NameSize];
            _fields.Add(new(earlier == 0 ? name : DataValue.Numbered(name, earlier), type, _end, width, rest[DecimalsAt]));
            _end += width;
        }
    }

    private static ReadOnlySpan<byte> Padding => " \0"u8;

    public void Describe(Description header)
    {
        header.Add("encoding", _statedEncoding, ValueRole.Label);
        _fields.ForEach(field => header.Add("field " + field.Name, field.Type.ToString()));
    }

    /// <summary>The address of a text or a number is its record and its field, both counted from 1.</summary>
    public void AddValues(ReadOnlySpan<byte> row, long record, List<DataValue> values)
    {
        if (row[0] == '*')
        {
            values.Add(new("marked as deleted", "yes"));
        }

        for (int i = 0; i < _fields.Count; i++)
        {
            DbaseField field = _fields[i];
            if (TextOf(field.Type, row.Slice(field.Start, field.Width)) is { Length: > 0 } text)
            {
                values.Add(new(field.Name, text) { Type = field.Kind, Address = field.Type is 'N' or 'C' ? ValueAddress.Of(record + 1, i + 1) : default });
            }
        }

        if (row[_end..].Trim(Padding) is { IsEmpty: false } rest)
        {
            values.Add(new("after the fields", Decode(rest)));
        }
    }

    /// <summary>The new bytes of a field. The number stands at the side of the field where the old one stood.</summary>
    public BytePatch PatchOf(ValueReplacement replacement, AttributeTable table)
    {
        long record = replacement.Old.Address.Row - 1;
        DbaseField field = _fields.ElementAtOrDefault(replacement.Old.Address.Column - 1) ?? throw replacement.NotFound();
        byte[] bytes = record < table.Rows ? table.RowOf(record).Slice(field.Start, field.Width).ToArray() : throw replacement.NotFound();
        replacement.Expect(TextOf(field.Type, bytes));
        Span<byte> used = bytes.AsSpan().TrimEnd(Padding);
        byte[] number = replacement.SpelledLike(used.TrimStart((byte)' '), field.Type == 'N' ? field.Decimals : null);
        bool isAtLeft = used[0] != ' ' && (field.Type == 'C' || used.Length < bytes.Length);
        if (number.Length > (isAtLeft ? bytes.Length : used.Length))
        {
            throw replacement.DoesNotFit();
        }

        used.Fill(isAtLeft && used.Length < bytes.Length ? bytes[^1] : (byte)' ');
        number.CopyTo(bytes, isAtLeft ? 0 : used.Length - number.Length);
        return new(table.Header.Length + (record * table.RowSize) + field.Start, bytes);
    }

    /// <summary>Numbers and texts. ArcGIS writes a number with an exponent.</summary>
    public void ShowTo(AttributeWatch watch, ReadOnlySpan<byte> row)
    {
        foreach (DbaseField field in _fields)
        {
            ReadOnlySpan<byte> value = WithoutPadding(row.Slice(field.Start, field.Width));
            if (field.Type == 'N' && value.ContainsAny((byte)'e', (byte)'E') && Utf8Parser.TryParse(value, out double number, out _))
            {
                watch.Add(field.NameInUtf8, number);
            }
            else if (field.Type is 'N' or 'C')
            {
                watch.Add(field.NameInUtf8, value);
            }
        }
    }

    /// <summary>A text field is mostly blanks, and <c>Trim</c> would take them one by one.</summary>
    private static ReadOnlySpan<byte> WithoutPadding(ReadOnlySpan<byte> field) => field.IndexOfAnyExcept((byte)' ', (byte)0) is >= 0 and int start
        ? field[start..(field.LastIndexOfAnyExcept((byte)' ', (byte)0) + 1)]
        : [];

    /// <summary>Null for UTF-8 and for one that is not stated or not known. ISO 8859-1 is read as Windows-1252, which has all its letters.</summary>
    private static Encoding? EncodingOf(string name, byte language)
    {
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        int codePage = name.Length == 0 ? CodePageOf(language)
            : digits is "88591" or "28591" || name == "LATIN1" ? 1252
            : digits.StartsWith("8859", StringComparison.Ordinal) && byte.TryParse(digits.AsSpan(4), out byte part) ? 28590 + part
            : ushort.TryParse(digits, out ushort number) ? number : 0;
        return codePage == 0 ? null : CodePagesEncodingProvider.Instance.GetEncoding(codePage);
    }

    /// <summary>By dBASE's language driver. Those that Windows has no code page for are left out.</summary>
    private static int CodePageOf(byte language) => language switch
    {
        3 or 87 or 88 or 89 => 1252,
        1 or 11 or 13 or 15 or 17 or 21 or 24 or 25 or 27 => 437,
        2 or 10 or 14 or 16 or 18 or 20 or 22 or 26 or 29 or 37 or 55 => 850,
        31 or 34 or 35 or 64 or 100 or 135 => 852,
        8 or 23 or 102 => 865,
        28 or 108 => 863,
        38 or 101 => 866,
        106 or 134 => 737,
        107 or 136 => 857,
        80 or 124 => 874,
        19 or 123 => 932,
        77 or 122 => 936,
        78 or 121 => 949,
        79 or 120 => 950,
        36 => 860,
        103 => 861,
        200 => 1250,
        201 => 1251,
        202 => 1254,
        203 => 1253,
        204 => 1257,
        4 => 10000,
        150 => 10007,
        151 => 10029,
        _ => 0,
    };

    /// <summary>Stars are no value. Digits beyond those of a double are a writer's noise, except in a whole number.</summary>
    private static string NumberOf(string text) =>
        Int128.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out Int128 whole) ? whole.ToString(CultureInfo.InvariantCulture)
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) ? (real + 0.0).ToString(CultureInfo.InvariantCulture)
        : text.Trim('*');

    private string TextOf(char type, ReadOnlySpan<byte> bytes)
    {
        // Readers end a value at its first zero byte, so one before it is no padding.
        string text = Decode(bytes.TrimEnd(Padding).TrimStart((byte)' '));
        return type switch
        {
            'C' => text,
            'N' => NumberOf(text),
            'D' => text is "00000000" or "0" ? "" : text,
            'L' => text switch { "T" or "t" or "Y" or "y" => "T", "F" or "f" or "N" or "n" => "F", "?" => "", _ => text },
            _ => "0x" + Convert.ToHexString(bytes),
        };
    }

    private string Decode(ReadOnlySpan<byte> text) => _encoding is null || Ascii.IsValid(text) ? TextEncodings.Decode(text) : _encoding.GetString(text);

    private sealed record DbaseField(string Name, char Type, int Start, int Width, int Decimals)
    {
        public ValueKind Kind { get; } = Type switch
        {
            'N' => Decimals == 0 ? ValueKind.Whole : ValueKind.Real,
            'C' or 'D' or 'L' => ValueKind.Text,
            _ => ValueKind.Bytes,
        };

        public byte[] NameInUtf8 { get; } = Encoding.UTF8.GetBytes(Name);
    }
}
