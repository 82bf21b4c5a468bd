using System.Text.RegularExpressions;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Seam;
using Fineltra.Jobs.Files;
using Fineltra.MeshFiles;

namespace Fineltra.Jobs.Deliveries;

/// <summary>Tells the texts of a delivery that are no point lists. One in degrees or local coordinates is a list, and is refused as such.</summary>
internal static partial class TextContents
{
    /// <summary>A README in any language, also where it states an extent. A list of points is still a list under that name.</summary>
    public static bool IsReadMe(string name, FileHead head) => ReadMeName().IsMatch(name) && !HasRows(head);

    /// <summary>A short text in which no line could be a point: numbers stand singly, or are dates, addresses and the like.</summary>
    public static bool IsProse(FileHead head) => IsWhole(head) && !HasRows(head) && Count(head, CouldBePoint).Fitting == 0;

    /// <summary>A table that was exported with no rows. Excel's line that names the delimiter may come first, and its empty rows last.</summary>
    public static bool IsOnlyHeader(FileHead head) => IsWhole(head)
        && Count(head, line => line.StartsWith("sep="u8) || (!line.IsEmpty && !line.ContainsAnyExcept(";,\t "u8))) is var (lines, empty) && lines - empty <= 1
        && Count(head, line => NumberCount(line) > 0 || CouldBePoint(line)).Fitting == 0;

    private static bool IsWhole(FileHead head) => head.Bytes.Length == new FileInfo(RealPath.Of(head.File.Path)).Length && !head.Text.Contains((byte)0);

    /// <summary>Whether half of its lines hold two numbers, or three lines in a row could be points.</summary>
    private static bool HasRows(FileHead head)
    {
        int inRow = 0;
        (int lines, int rows) = Count(head, line => NumberCount(line) >= 2);
        return (rows > 0 && 2 * rows >= lines) || Count(head, line => (inRow = NumberCount(line) >= 2 && CouldBePoint(line) ? inRow + 1 : 0) >= 3).Fitting > 0;
    }

    private static (int Lines, int Fitting) Count(FileHead head, Func<ReadOnlySpan<byte>, bool> fits)
    {
        (int lines, int fitting) = (0, 0);
        for (var reader = new LineReader(head.Text); reader.MoveNext();)
        {
            lines += reader.Text.IsEmpty ? 0 : 1;
            fitting += fits(reader.Text) ? 1 : 0;
        }

        return (lines, fitting);
    }

    private static int NumberCount(ReadOnlySpan<byte> line) => Number().Count(TextEncodings.Decode(line));

    /// <summary>Two numbers with decimals, or one that is as large as a coordinate and has no blanks in it, as that of a telephone has.</summary>
    private static bool CouldBePoint(ReadOnlySpan<byte> line)
    {
        int large = 0;
        foreach (LargeNumber number in new LargeNumbers(line))
        {
            large += line[number.Start..number.End].Contains((byte)' ') ? 1 : 2;
        }

        return large >= 2 || Number().Matches(TextEncodings.Decode(line)).Count(number => number.ValueSpan.ContainsAny('.', ',')) >= 2;
    }

    [GeneratedRegex(@"^(read_?me|lie?s_?mich|lisez_?-?moi|leggimi|licen[cs]e|lizenz|licenza|copying)([^.]*|.*\.txt)$", RegexOptions.IgnoreCase)]
    private static partial Regex ReadMeName();

    /// <summary>One that stands on its own, and is no part of a word, a date or a time.</summary>
    [GeneratedRegex(@"(?<![\p{L}\d_.]|\d[-:/])\d+([.,]\d+)?(?![\p{L}\d_]|[-:/.]\d)")]
    private static partial Regex Number();
}
