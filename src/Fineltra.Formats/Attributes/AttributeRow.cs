using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Fineltra.Files;
using Fineltra.Geometry;

namespace Fineltra.Formats.Attributes;

/// <summary>What one row may mean as a position: two columns of numbers, or one text, which has no <paramref name="NorthColumn"/>.</summary>
/// <param name="Column">The column of east, or of the text.</param>
/// <param name="NorthColumn">The column of north.</param>
/// <param name="Position">In the frame of the data.</param>
/// <param name="IsExplicit">Whether its spelling alone speaks for a position: millimetres, WKT or a box.</param>
internal readonly record struct PositionCandidate(string Column, string? NorthColumn, Position Position, bool IsExplicit);

/// <summary>Those values of a row that are in the range of coordinates. Most rows have none, so nothing is allocated until two fit together.</summary>
internal sealed class AttributeRow(PositionRanges ranges)
{
    private const int MostValues = 32, MostPositionsOfText = 8, MostNameBytes = 128;

    /// <summary>A cell such as "Y = 612345.00 m" is still one number.</summary>
    private const int MostLabelBytes = 10;

    private static readonly byte[][] Keywords = [.. ((string[])["POINT", "LINESTRING", "POLYGON", "CURVE", "CIRCULARSTRING", "BBOX", "COORDINATES"])
        .Select(Encoding.ASCII.GetBytes)];

    private readonly List<Value> _numbers = [], _texts = [];
    private readonly List<byte> _names = [];

    public bool HoldsPosition => _texts.Count > 0 || (_numbers.Count > 1 && HasPair());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        if (_numbers.Count + _texts.Count > 0)
        {
            _numbers.Clear();
            _texts.Clear();
            _names.Clear();
        }
    }

    public void Add(ReadOnlySpan<byte> column, double number) => Add(column, number, decimals: null);

    /// <summary>A value as text, in which ASCII is itself. It may be a number.</summary>
    public void Add(ReadOnlySpan<byte> column, ReadOnlySpan<byte> text)
    {
        // Two numbers are remembered, since a height or the decimals after a comma may stand between east and north.
        LargeNumber last = default, earlier = default;
        int first = _texts.Count;
        foreach (LargeNumber number in new LargeNumbers(text))
        {
            if (ranges.IsOrdinate(number.Value))
            {
                AddPair(column, text, last, number);
                AddPair(column, text, earlier, number);
                (earlier, last) = (last, number);
            }

            if (_texts.Count - first >= MostPositionsOfText)
            {
                return;
            }
        }

        if (last != default && earlier == default && text.Trim(" \0\t\r\n"u8).Length <= last.End - last.Start + MostLabelBytes)
        {
            Add(column, last.Value, last.Decimals);
        }
    }

    /// <summary>A text counts once, by its position that is nearest to the geometry.</summary>
    public IEnumerable<PositionCandidate> Candidates(Extent geometry)
    {
        foreach (IGrouping<string, Value> text in _texts.GroupBy(NameOf))
        {
            Value nearest = geometry.IsEmpty ? text.First() : text.MinBy(each => geometry.DistanceTo(each.Position));
            yield return new(text.Key, null, nearest.Position, nearest.IsExplicit);
        }

        foreach (Value east in _numbers)
        {
            foreach (Value north in _numbers)
            {
                if (east != north && ranges.PositionOf(east.Number, north.Number) is { } position)
                {
                    yield return new(NameOf(east), NameOf(north), position, east.IsExplicit && north.IsExplicit);
                }
            }
        }
    }

    private static bool HasKeyword(ReadOnlySpan<byte> before)
    {
        const int Reach = 40;
        Span<byte> upper = stackalloc byte[Reach];
        before = before[Math.Max(0, before.Length - Reach)..];
        for (int i = 0; i < before.Length; i++)
        {
            upper[i] = (byte)(before[i] & ~0x20);
        }

        foreach (byte[] keyword in Keywords)
        {
            if (upper[..before.Length].IndexOf(keyword) >= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Sums of money have two decimals at most. A number that is stored as such has more if it is no whole number of hundredths.</summary>
    private static bool HasMillimetres(double number, int? decimals) => decimals >= 3 || Math.Abs((number * 100) - Math.Round(number * 100)) > 1e-3;

    private void Add(ReadOnlySpan<byte> column, double number, int? decimals)
    {
        if (ranges.IsOrdinate(number) && _numbers.Count < MostValues)
        {
            _numbers.Add(new(Keep(column), HasMillimetres(number, decimals)) { Number = number });
        }
    }

    private void AddPair(ReadOnlySpan<byte> column, ReadOnlySpan<byte> text, LargeNumber first, LargeNumber second)
    {
        if (first != default && _texts.Count < MostValues
            && (ranges.PositionOf(first.Value, second.Value) ?? ranges.PositionOf(second.Value, first.Value)) is { } position)
        {
            bool isExplicit = (first.Decimals >= 3 && second.Decimals >= 3) || HasKeyword(text[..first.Start]);
            _texts.Add(new(Keep(column), isExplicit) { Position = position });
        }
    }

    private bool HasPair()
    {
        ReadOnlySpan<Value> numbers = CollectionsMarshal.AsSpan(_numbers);
        for (int east = 0; east < numbers.Length; east++)
        {
            for (int north = 0; north < numbers.Length; north++)
            {
                if (east != north && ranges.PositionOf(numbers[east].Number, numbers[north].Number) is not null)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Range Keep(ReadOnlySpan<byte> column)
    {
        int start = _names.Count;
        _names.AddRange(column[..Math.Min(column.Length, MostNameBytes)]);
        return start.._names.Count;
    }

    private string NameOf(Value value) => TextEncodings.Decode(CollectionsMarshal.AsSpan(_names)[value.Name]);

    private readonly record struct Value(Range Name, bool IsExplicit)
    {
        public double Number { get; init; }

        public Position Position { get; init; }
    }
}
