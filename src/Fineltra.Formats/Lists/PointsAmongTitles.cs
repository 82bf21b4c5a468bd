using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>Tells a title that names a position, such as <c>Station 2762500 1190200</c>, from a point that has other delimiters than its table.</summary>
internal sealed class PointsAmongTitles(CoordinateRanges ranges)
{
    private long _lastNamed = -1;

    /// <summary>A point is a name, maybe a code, and a position. Its name has a digit, or else it has a height and follows another such row.</summary>
    public bool IsPoint(ReadOnlySpan<byte> line, long number)
    {
        const int MostFieldsAhead = 3;
        foreach (Dialect dialect in Dialect.All)
        {
            var row = new RowSplitter(dialect);
            row.TrySplit(line, 0, isLast: true);
            for (int column = 0; column <= MostFieldsAhead && !row.IsComment; column++)
            {
                if (!IsPosition(line, row[column], row[column + 1]))
                {
                    continue;
                }

                // A title may start with a date or a chapter's number, and then goes on in words.
                bool isSentence = column > 2 && !FieldNumber.HasDigit(row[1].In(line)) && !FieldNumber.HasDigit(row[2].In(line))
                    && dialect.IsBlanks && row[1].Length > 1;
                bool hasHeight = FieldNumber.TryRead(line, row[column + 2], out Number height) && height.Value < CoordinateRanges.Conspicuous;
                bool followsItsLike = hasHeight && _lastNamed == number - 1;
                _lastNamed = hasHeight ? number : _lastNamed;
                return !isSentence && ((column > 0 && FieldNumber.HasDigit(row[0].In(line))) || followsItsLike);
            }
        }

        return false;
    }

    private bool IsPosition(ReadOnlySpan<byte> line, Field left, Field right) =>
        FieldNumber.TryRead(line, left, out Number first) && FieldNumber.TryRead(line, right, out Number second)
        && (ranges.IsInMeshFrame(first.Value, second.Value) || ranges.IsInMeshFrame(second.Value, first.Value));
}
