using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>Tells a title that names a position, such as <c>Station 2762500 1190200</c>, from a point that has other delimiters than its table.</summary>
internal sealed class PointsAmongTitles(CoordinateRanges ranges)
{
    private long _lastWithHeight = -1;

    public bool IsPoint(ReadOnlySpan<byte> line, long number)
    {
        const int MostFieldsAhead = 3;
        foreach (ListDialect dialect in ListDialect.All)
        {
            var row = new RowSplitter(dialect);
            row.TrySplit(line, 0, isLast: true);
            for (int column = 0; column <= MostFieldsAhead && !row.IsComment; column++)
            {
                (double left, double right) = (ValueOf(line, row[column]), ValueOf(line, row[column + 1]));
                if (!ranges.IsInMeshFrame(left, right) && !ranges.IsInMeshFrame(right, left))
                {
                    continue;
                }

                // A title may start with a date and go on in words, or name the origin of a system such as CH1903+.
                bool hasHeight = ValueOf(line, row[column + 2]) < CoordinateRanges.Conspicuous;
                bool isSentence = dialect.IsBlanks && column == MostFieldsAhead && !FieldNumber.HasDigit(line[row[1].Start..row[2].End]);
                bool isOrigin = !hasHeight && left % 1000 == 0 && right % 1000 == 0;

                // A point's name has a digit. One such as RIGI counts only in a run of rows with heights.
                bool hasNumber = column > 0 && FieldNumber.HasDigit(row[0].In(line));
                bool followsItsLike = hasHeight && _lastWithHeight == number - 1;
                _lastWithHeight = hasHeight ? number : _lastWithHeight;
                return followsItsLike || (hasNumber && !isSentence && !isOrigin);
            }
        }

        return false;
    }

    private static double ValueOf(ReadOnlySpan<byte> line, ListField field) => FieldNumber.TryRead(line, field, out Number number) ? number.Value : double.NaN;
}
