using System.Runtime.CompilerServices;
using Fineltra.Geometry;
using Fineltra.Numbers;

namespace Fineltra.Formats.Interlis1;

/// <summary>What the rows of a table say about two neighbouring columns. Rows in which both are null are not counted.</summary>
internal struct PairEvidence
{
    /// <summary>Rows that hold a position.</summary>
    public long Positions;

    /// <summary>Rows with whole numbers that are a position only in a frame that the run does not start from.</summary>
    public long Foreign;

    /// <summary>Rows that look like a position with a typing error, or with east and north swapped.</summary>
    public long Damaged;

    /// <summary>Rows with one value twice, as in 0 0. People type that for an unknown position, so it speaks for neither side.</summary>
    public long Placeholders;

    public long Others;

    /// <summary>Rows that were handed over as coordinates before the whole table was known.</summary>
    public long Taken;

    /// <summary>The first line with a position, sound or damaged.</summary>
    public long FirstFor;

    /// <summary>The first line with anything else.</summary>
    public long FirstAgainst;

    public bool EastHasDecimals;
    public bool NorthHasDecimals;

    /// <summary>Whether a position has three decimals or more.</summary>
    public bool HasMillimetres;

    /// <summary>Of the positions, once there is one.</summary>
    public Extent Extent;

    /// <summary>Ids and references are whole numbers, so positions with decimals in both columns are none of those.</summary>
    public readonly bool HasDecimals => EastHasDecimals && NorthHasDecimals;

    public readonly bool IsCoordinate => HasDecimals && Positions > Damaged + Others;

    public readonly bool AllTaken => Taken == Positions + Foreign + Damaged + Placeholders + Others;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountPosition(long line, Number east, Number north, bool isForeign)
    {
        if (Positions + Foreign == 0 || !Extent.Contains(east.Value, north.Value))
        {
            Extent = (Positions + Foreign == 0 ? Extent.Empty : Extent).With(new Position(east.Value, north.Value));
        }

        FirstFor = FirstFor > 0 ? FirstFor : line;
        EastHasDecimals |= ItfTable.HasDecimals(east);
        NorthHasDecimals |= ItfTable.HasDecimals(north);
        HasMillimetres |= Math.Max(east.Decimals, north.Decimals) >= 3;
        (isForeign ? ref Foreign : ref Positions)++;
    }

    public void CountDamaged(long line)
    {
        FirstFor = FirstFor > 0 ? FirstFor : line;
        FirstAgainst = FirstAgainst > 0 ? FirstAgainst : line;
        Damaged++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountOther(long line, bool isPlaceholder)
    {
        FirstAgainst = FirstAgainst > 0 ? FirstAgainst : line;
        (isPlaceholder ? ref Placeholders : ref Others)++;
    }

    /// <summary>Whether the columns may be coordinates. For whole numbers, more than a few rows of another kind rule it out.</summary>
    public readonly bool IsCandidate(bool fileHasCoordinates)
    {
        long support = Positions + Damaged + (fileHasCoordinates ? 0 : Foreign);
        long against = Others + (fileHasCoordinates ? Foreign : 0);
        return HasDecimals || (support > 0 && against <= Math.Min(support, 10 + (support / 20)));
    }
}
