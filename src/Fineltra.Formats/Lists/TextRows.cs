using Fineltra.Files;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Decides about a row with no two numbers in the coordinates' columns: is it text, or a point with a fault?</summary>
internal sealed class TextRows(InputFile file, ListLayout layout, CoordinateRanges ranges, RowSplitter row, KeptLines kept)
{
    private const int MostHeadings = 64;
    private static readonly Catalog Messages = new(typeof(TextRows));

    /// <summary>What the lines above the first point have in the coordinates' columns. Further pages repeat it.</summary>
    private readonly List<(byte[] East, byte[] North)> _headings = [];
    private readonly ColumnPair _pair = layout.Pairs[0];
    private readonly PointsAmongTitles _titles = new(ranges);

    public void KeepTitle(ReadOnlySpan<byte> text, long line, bool hasBegun)
    {
        if (kept.AddText(text[row.Start..row.End], line) && !row.IsComment && _titles.IsPoint(text[row.Start..row.End], line))
        {
            throw Misplaced(text, line);
        }

        if (!hasBegun && _headings.Count < MostHeadings && HasWord(row[_pair.East].In(text)) && HasWord(row[_pair.North].In(text)))
        {
            _headings.Add((row[_pair.East].In(text).ToArray(), row[_pair.North].In(text).ToArray()));
        }
    }

    public void KeepOrRefuse(ReadOnlySpan<byte> text, long line, bool hasBegun)
    {
        ReadOnlySpan<byte> whole = text[row.Start..row.End];
        if (!HasWord(whole))
        {
            return;
        }

        if (IsHeading(text) || (!hasBegun && !FieldNumber.HasDigit(whole) && (layout.Header is null || HasWord(row[_pair.East].In(text)))))
        {
            KeepTitle(text, line, hasBegun);
            return;
        }

        bool inTable = hasBegun || layout.Header is not null;
        foreach (ColumnPair pair in layout.Pairs)
        {
            if (ShouldBePoint(text, pair, inTable))
            {
                throw BadNumber(text, line, FaultyColumn(text, pair));
            }
        }

        if ((inTable || layout.Dialect.IsBlanks || row.Count > 1) && HasStrayCoordinate(text, inTable))
        {
            throw Misplaced(text, line);
        }

        if (inTable || (row.Count == layout.FieldCount && row[_pair.East].Length + row[_pair.North].Length == 0 && HasNumber(text)))
        {
            kept.AddRowWithoutCoordinates(line);
        }
        else
        {
            KeepTitle(text, line, hasBegun);
        }
    }

    public FineltraException BadNumber(ReadOnlySpan<byte> text, long line, int column) => row[column].Length == 0
        ? Messages.Refusal("list.half-coordinate", file.At(line), column + 1)
        : Messages.Refusal("list.bad-number", file.At(line), column + 1, TextEncodings.Excerpt(row[column].In(text)));

    public FineltraException Misplaced(ReadOnlySpan<byte> text, long line) =>
        Messages.Refusal("list.misplaced", file.At(line), _pair.East + 1, _pair.North + 1, TextEncodings.Excerpt(text[row.Start..row.End]));

    /// <summary>Whether it is more than rules, dashes and delimiters.</summary>
    private static bool HasWord(ReadOnlySpan<byte> text) =>
        FieldNumber.HasDigit(text) || text.ContainsAnyInRange((byte)'A', (byte)'Z') || text.ContainsAnyInRange((byte)'a', (byte)'z');

    private bool IsHeading(ReadOnlySpan<byte> text)
    {
        foreach ((byte[] east, byte[] north) in _headings)
        {
            if (row[_pair.East].In(text).SequenceEqual(east) && row[_pair.North].In(text).SequenceEqual(north))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasNumber(ReadOnlySpan<byte> text)
    {
        for (int column = 0; column < row.Count; column++)
        {
            if (FieldNumber.TryRead(text, row[column], out _))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsMistyped(ReadOnlySpan<byte> text, int column) =>
        !FieldNumber.TryRead(text, row[column], out _) && FieldNumber.ResemblesCoordinate(row[column].In(text));

    private bool ShouldBePoint(ReadOnlySpan<byte> text, ColumnPair pair, bool inTable)
    {
        bool hasEast = FieldNumber.TryRead(text, row[pair.East], out Number east);
        bool hasNorth = FieldNumber.TryRead(text, row[pair.North], out Number north);
        if (IsMistyped(text, pair.East) || IsMistyped(text, pair.North)
            || (hasEast && ranges.CouldBeEast(east.Value)) || (hasNorth && ranges.CouldBeNorth(north.Value)))
        {
            return true;
        }

        // Between blanks, any sentence has words in these columns.
        return inTable && !layout.Dialect.IsBlanks
            && (hasEast || hasNorth || (HasWord(row[pair.East].In(text)) && HasWord(row[pair.North].In(text))));
    }

    private int FaultyColumn(ReadOnlySpan<byte> text, ColumnPair pair)
    {
        for (int column = pair.First; column < row.Count && layout.Dialect.IsBlanks; column++)
        {
            if (IsMistyped(text, column))
            {
                return column;
            }
        }

        return FieldNumber.TryRead(text, row[pair.East], out _) ? pair.North : pair.East;
    }

    private bool HasStrayCoordinate(ReadOnlySpan<byte> text, bool inTable)
    {
        if (inTable && layout.OtherPairs.Length == 0 && ranges.IsPositionIn(text[row.Start..row.End]))
        {
            return true;
        }

        for (int column = 0; column < row.Count; column++)
        {
            if (!layout.Dialect.IsBlanks && (IsOfOtherPair(column) || IsOtherNumber(text, column)))
            {
                continue;
            }

            bool isStray = FieldNumber.TryRead(text, row[column], out Number number)
                ? ranges.IsInMeshFrame(number.Value)
                    && (number.Decimals > 0 || (layout.Dialect.IsBlanks && inTable && column >= _pair.First))
                : inTable && ranges.IsPositionIn(row[column].In(text));
            if (isStray
                || (layout.Dialect.IsBlanks && IsMistyped(text, column) && FieldNumber.ResemblesCoordinate(row[column + 1].In(text))))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsOtherNumber(ReadOnlySpan<byte> text, int column) =>
        row.Count == layout.FieldCount && layout.OtherNumbers.Contains(column) && FieldNumber.TryRead(text, row[column], out _);

    private bool IsOfOtherPair(int column)
    {
        foreach (ColumnPair pair in layout.OtherPairs)
        {
            if (pair.Has(column))
            {
                return true;
            }
        }

        return false;
    }
}
