using System.Globalization;
using System.Text;
using Fineltra.Files;

namespace Fineltra.Formats.Dxf.Groups;

/// <summary>What is known of each type, layer or block, found by its bytes in any letter case and with no string made.</summary>
internal sealed class NameLookup<T>(Func<string, T> create)
    where T : class
{
    private readonly Dictionary<string, T> _known = new(StringComparer.OrdinalIgnoreCase);
    private char[] _key = new char[64];
    private byte[] _lastName = new byte[64];
    private int _lastLength;
    private T? _last;

    public IEnumerable<T> All => _known.Values;

    public T this[ReadOnlySpan<byte> name] => _last is not null && name.SequenceEqual(_lastName.AsSpan(0, _lastLength)) ? _last : Find(name);

    private T Find(ReadOnlySpan<byte> name)
    {
        if (name.Length > _key.Length)
        {
            (_key, _lastName) = (new char[name.Length], new byte[name.Length]);
        }

        ReadOnlySpan<char> key = _key.AsSpan(0, Encoding.Latin1.GetChars(name, _key));
        if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out _last))
        {
            _known[key.ToString()] = _last = create(DrawingNames.Decode(name));
        }

        name.CopyTo(_lastName);
        _lastLength = name.Length;
        return _last;
    }
}

internal static class DrawingNames
{
    /// <summary>A text as a CAD program shows it. Before R2007, a letter that the code page lacks is spelled <c>\U+03A9</c>.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        string text = TextEncodings.Decode(bytes);
        if (!text.Contains(@"\U+", StringComparison.Ordinal))
        {
            return text;
        }

        string[] parts = text.Split(@"\U+");
        return parts[0] + string.Concat(parts.Skip(1).Select(part =>
            part.Length >= 4 && ushort.TryParse(part.AsSpan(0, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort letter)
            && !char.IsSurrogate((char)letter)
                ? (char)letter + part[4..]
                : @"\U+" + part));
    }
}
