using Fineltra.Files;
using Fineltra.Geometry;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Names the likely cause when no two columns of a text hold a position.</summary>
internal static class MissingColumns
{
    private static readonly Catalog Messages = new(typeof(MissingColumns));

    public static FineltraException Explain(ListSample sample, CoordinateRanges ranges, InputFile file)
    {
        Dictionary<int, (int Rows, Extent Extent)> degrees = [], metres = [];
        foreach (SampleRow row in sample.Rows)
        {
            for (int column = 0; column + 1 < row.Count; column++)
            {
                Number first = row[column], second = row[column + 1];
                if (first.IsAmbiguous() && second.IsAmbiguous()
                    && (ranges.IsPosition(1000 * first.Value, 1000 * second.Value)
                        || ranges.IsPosition(1000 * second.Value, 1000 * first.Value)))
                {
                    return Messages.Refusal("list.ambiguous-mark", file.At(row.Line), column + 1, row.TextOf(column));
                }

                if ((Mistyped(row, column, column + 1, ranges) ?? Mistyped(row, column + 1, column, ranges)) is { } faulty)
                {
                    return Messages.Refusal("list.bad-number", file.At(row.Line), faulty + 1, TextEncodings.Excerpt(row.BytesOf(faulty)));
                }

                double least = Math.Min(Math.Abs(first.Value), Math.Abs(second.Value));
                double most = Math.Max(Math.Abs(first.Value), Math.Abs(second.Value));
                if (most <= 180 && least <= 90 && Math.Max(first.Decimals, second.Decimals) > 3
                    && Math.Min(first.Decimals, second.Decimals) > 0)
                {
                    Note(degrees, column, row);
                }
                else if (least >= CoordinateRanges.Conspicuous || (least >= 0 && first.Decimals > 0 && second.Decimals > 0))
                {
                    Note(metres, column, row);
                }
            }
        }

        bool inDegrees = degrees.Count > 0 && !metres.Values.Any(IsLarge);
        Dictionary<int, (int Rows, Extent Extent)> likely = inDegrees ? degrees : metres;
        if (likely.Count == 0)
        {
            return Messages.Refusal("list.no-columns", file.At());
        }

        // A large number on the left may be the point's number, and a small one on the right its height.
        (int left, (_, Extent extent)) =
            likely.MaxBy(pair => (IsLarge(pair.Value), pair.Value.Rows, IsLarge(pair.Value) ? pair.Key : -pair.Key));
        bool small = !inDegrees && !likely.Values.Any(IsLarge) && Math.Max(extent.East, extent.North) <= 90;
        return inDegrees || small
            ? Messages.Refusal("list.degrees", file.At(), left + 1, left + 2, extent, ranges.Area)
            : Messages.Refusal("list.other-area", file.At(), left + 1, left + 2, extent, ranges.Area);

        static bool IsLarge((int Rows, Extent Extent) seen) =>
            Math.Min(seen.Extent.East, seen.Extent.North) >= CoordinateRanges.Conspicuous;
    }

    private static void Note(Dictionary<int, (int Rows, Extent Extent)> seen, int column, SampleRow row)
    {
        (int rows, Extent extent) = seen.GetValueOrDefault(column, (0, Extent.Empty));
        seen[column] = (rows + 1, extent.With(new Position(row[column].Value, row[column + 1].Value)));
    }

    private static int? Mistyped(SampleRow row, int column, int beside, CoordinateRanges ranges) =>
        !row.IsNumber(column) && FieldNumber.ResemblesCoordinate(row.BytesOf(column)) && ranges.IsInMeshFrame(row[beside].Value)
            ? column
            : null;
}
