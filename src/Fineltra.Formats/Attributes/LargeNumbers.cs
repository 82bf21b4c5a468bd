using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Fineltra.Files;
using Fineltra.Numbers;

namespace Fineltra.Formats.Attributes;

/// <summary>A number that is large enough to be a coordinate, and where it stands in its text.</summary>
internal readonly record struct LargeNumber(double Value, int Decimals, int Start, int End);

/// <summary>Steps through the numbers of a free text that have five to eight digits before their decimals.</summary>
internal ref struct LargeNumbers(ReadOnlySpan<byte> text)
{
    /// <summary>Smaller numbers are too common to be taken for coordinates where no column says so.</summary>
    public const double Least = 10_000;

    public const int LeastDigits = 5;

    /// <summary>Two numbers, and a sign between them.</summary>
    public const int LeastBytesOfTwo = (2 * LeastDigits) + 1;

    private const int MostDigits = 8;

    /// <summary>More digits behind a comma are the next number of a list.</summary>
    private const int MostCommaDecimals = 4;

    private readonly ReadOnlySpan<byte> _text = text;
    private int _at;

    public LargeNumber Current { get; private set; }

    /// <summary>A quick test, which few ids, dates and names pass. It is true for every text that holds so many such numbers.</summary>
    public static bool MayBeIn(ReadOnlySpan<byte> text, int count)
    {
        const int Piece = sizeof(ulong), MaskBits = 64;
        if (text.Length is < Piece or > MaskBits)
        {
            return text.Length >= count * LeastDigits && text.ContainsAnyInRange((byte)'0', (byte)'9');
        }

        // A bit for each byte. The last piece overlaps the one before it.
        ulong digits = 0, marks = 0;
        for (int next = 0; next < text.Length; next += 2 * Piece)
        {
            int low = Math.Min(next, text.Length - Piece), high = Math.Min(next + Piece, text.Length - Piece);
            Vector128<byte> bytes = Vector128.Create(MemoryMarshal.Read<ulong>(text[low..]), MemoryMarshal.Read<ulong>(text[high..])).AsByte();
            Vector128<byte> isMark = Vector128.Equals(bytes, Vector128.Create((byte)'\'')) | Vector128.Equals(bytes, Vector128.Create((byte)' '))
                | Vector128.Equals(bytes, Vector128.Create((byte)';')) | bytes;
            digits |= Spread(Vector128.LessThan(bytes - Vector128.Create((byte)'0'), Vector128.Create((byte)10)), low, high);
            marks |= Spread(isMark, low, high);
        }

        // Each such number ends in five digits, or in three behind a thousands mark.
        ulong three = digits & (digits >> 1) & (digits >> 2);
        ulong plain = three & (three >> 2) & ~(digits >> 5), grouped = three & (marks << 1);
        return BitOperations.PopCount(plain | grouped) >= count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Spread(Vector128<byte> flags, int low, int high)
        {
            ulong bits = flags.ExtractMostSignificantBits();
            return ((bits & 0xFF) << low) | ((bits >> Piece) << high);
        }
    }

    public readonly LargeNumbers GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_text.Length - _at >= LeastDigits && _text[_at..].IndexOfAnyInRange((byte)'0', (byte)'9') is >= 0 and int skipped)
        {
            int start = _at += skipped;
            if (IsEscape(start - 1))
            {
                _at += 2;
            }
            else if (TryRead(start))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>An apostrophe as XML, JSON or an address spells it.</summary>
    private static int EscapedMarkLength(ReadOnlySpan<byte> text) => text is not [(byte)'&' or (byte)'\\' or (byte)'%', ..] ? 0
        : text.StartsWith("&apos;"u8) || text.StartsWith(@"\u0027"u8) || text.StartsWith(@"\u2019"u8) ? 6
        : text.StartsWith("&#8217;"u8) ? 7
        : text.StartsWith("&#39;"u8) ? 5
        : text.StartsWith("%27"u8) ? 3
        : 0;

    private bool TryRead(int start)
    {
        double value = 0;
        int digits = TakeDigits(ref value);

        // No coordinate has a further group behind six digits, so "612 345 231 234" is two numbers.
        for (bool isGrouped = digits <= 3; isGrouped && digits < 6 && GroupMarkLength() is > 0 and int mark;)
        {
            _at += mark;
            digits += TakeDigits(ref value);
        }

        int decimals = DecimalsAhead();
        if (digits is < LeastDigits or > MostDigits)
        {
            _at += decimals > 0 ? 1 + decimals : 0;
            return false;
        }

        if (decimals > 0)
        {
            _at++;
            int kept = Math.Min(decimals, Rounding.MostDecimals), end = _at + decimals;
            foreach (byte digit in _text.Slice(_at, kept))
            {
                value = (10 * value) + (digit - '0');
            }

            (value, _at) = (value / Rounding.PowersOfTen[kept], end);
        }

        Current = new(value, decimals, start, _at);
        return true;
    }

    private int TakeDigits(ref double value)
    {
        long whole = (long)value;
        int start = _at, at = start;
        for (; at < _text.Length && (uint)(_text[at] - '0') is <= 9 and uint digit; at++)
        {
            whole = unchecked((10 * whole) + digit);
        }

        (value, _at) = (whole, at);
        return at - start;
    }

    private readonly int DecimalsAhead()
    {
        if (_at >= _text.Length || _text[_at] is not ((byte)'.' or (byte)','))
        {
            return 0;
        }

        ReadOnlySpan<byte> rest = _text[(_at + 1)..];
        int digits = rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int found ? found : rest.Length;
        bool startsNumber = digits > MostCommaDecimals || rest[digits..].StartsWith((byte)'\'');
        return _text[_at] == ',' && startsNumber ? 0 : digits;
    }

    /// <summary>The length of a thousands mark that is neither point nor comma, and has three digits behind it; otherwise 0.</summary>
    private readonly int GroupMarkLength()
    {
        ReadOnlySpan<byte> rest = _text[_at..];
        int length = rest is [(byte)'\'' or (byte)' ' or >= 0x80, ..] ? NumberReader.GroupAt(rest, (byte)'.').Bytes().Length : EscapedMarkLength(rest);
        return length > 0 && NoBreakSpace.StartsWithGroup(rest[length..]) ? length : 0;
    }

    /// <summary>An address writes a comma as %2C and a blank as %20.</summary>
    private readonly bool IsEscape(int at) =>
        at >= 0 && _text[at..] is [(byte)'%', >= (byte)'2' and <= (byte)'7', var second, ..] && char.IsAsciiHexDigit((char)second);
}
