using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Files;
using Fineltra.Geometry;

namespace Fineltra.Formats.Attributes;

/// <summary>What one row may mean as a position: two columns of numbers, or one text, which has no <paramref name="NorthColumn"/>.</summary>
/// <param name="Column">The column of east, or of the text.</param>
/// <param name="NorthColumn">The column of north.</param>
/// <param name="Position">In the frame of the data.</param>
/// <param name="IsExplicit">Whether its spelling alone speaks for a position: millimetres, WKT or a box.</param>
internal sealed record PositionCandidate(string Column, string? NorthColumn, Position Position, bool IsExplicit);

/// <summary>Those values of a row that are in the range of coordinates. Most rows have none, so nothing is allocated until two fit together.</summary>
internal sealed class AttributeRow(PositionRanges ranges)
{
    private const int MostValues = 32, MostPositionsOfText = 8, MostNameBytes = 64;

    /// <summary>A cell such as "Y = 612345.00 m" is still one number.</summary>
    private const int MostLabelBytes = 10;

    private static readonly string[] Keywords = ["POINT", "LINESTRING", "POLYGON", "CURVE", "CIRCULARSTRING", "BBOX", "COORDINATES"];

    private readonly NamedNumber[] _numbers = new NamedNumber[MostValues];
    private readonly byte[] _names = new byte[MostValues * MostNameBytes];
    private readonly List<PositionCandidate> _texts = [];
    private int _numberCount;

    public bool HoldsPosition => _texts.Count > 0 || (_numberCount > 1 && HasPair());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        _numberCount = 0;
        if (_texts.Count > 0)
        {
            _texts.Clear();
        }
    }

    public void Add(ReadOnlySpan<byte> column, double number) => Add(column, number, decimals: 0);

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

        if (last.End > 0 && earlier.End == 0 && text.Length <= last.End - last.Start + MostLabelBytes)
        {
            Add(column, last.Value, last.Decimals);
        }
    }

    /// <summary>A text counts once, by its position that is nearest to the geometry.</summary>
    public List<PositionCandidate> Candidates(Extent geometry)
    {
        List<PositionCandidate> candidates = [];
        foreach (PositionCandidate text in _texts)
        {
            if (candidates.FindIndex(other => other.Column == text.Column) is not (>= 0 and int same))
            {
                candidates.Add(text);
            }
            else if (!geometry.IsEmpty && geometry.DistanceTo(text.Position) < geometry.DistanceTo(candidates[same].Position))
            {
                candidates[same] = text;
            }
        }

        for (int east = 0; east < _numberCount; east++)
        {
            for (int north = 0; north < _numberCount; north++)
            {
                if (PositionOf(east, north) is { } position)
                {
                    candidates.Add(new(NameOf(east), NameOf(north), position, _numbers[east].HasMillimetres && _numbers[north].HasMillimetres));
                }
            }
        }

        return candidates;
    }

    private static bool EndsNearKeyword(ReadOnlySpan<byte> text)
    {
        const int Reach = 40;
        string end = Encoding.ASCII.GetString(text[Math.Max(0, text.Length - Reach)..]);
        return Array.Exists(Keywords, keyword => end.Contains(keyword, StringComparison.OrdinalIgnoreCase));
    }

    private static ReadOnlySpan<byte> Shortened(ReadOnlySpan<byte> name) => name[..Math.Min(name.Length, MostNameBytes)];

    private void Add(ReadOnlySpan<byte> column, double number, int decimals)
    {
        if (ranges.IsOrdinate(number) && _numberCount < MostValues)
        {
            // Sums of money have two decimals at most. dBASE pads them with zeros, so many zeros say nothing.
            bool hasMillimetres = decimals is 3 or 4 || Math.Abs((number * 100) - Math.Round(number * 100)) > 1e-3;
            Shortened(column).CopyTo(_names.AsSpan(_numberCount * MostNameBytes));
            _numbers[_numberCount++] = new(number, hasMillimetres, Shortened(column).Length);
        }
    }

    private void AddPair(ReadOnlySpan<byte> column, ReadOnlySpan<byte> text, LargeNumber first, LargeNumber second)
    {
        if (first.End > 0 && _texts.Count < MostValues
            && (ranges.PositionOf(first.Value, second.Value) ?? ranges.PositionOf(second.Value, first.Value)) is { } position)
        {
            bool isExplicit = (first.Decimals >= 3 && second.Decimals >= 3) || EndsNearKeyword(text[..first.Start]);
            _texts.Add(new(TextEncodings.Decode(Shortened(column)), null, position, isExplicit));
        }
    }

    private bool HasPair()
    {
        for (int east = 0; east < _numberCount; east++)
        {
            for (int north = 0; north < _numberCount; north++)
            {
                if (PositionOf(east, north) is not null)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Position? PositionOf(int east, int north) => east == north ? null : ranges.PositionOf(_numbers[east].Value, _numbers[north].Value);

    private string NameOf(int number) => TextEncodings.Decode(_names.AsSpan(number * MostNameBytes, _numbers[number].NameLength));

    private readonly record struct NamedNumber(double Value, bool HasMillimetres, int NameLength);
}
