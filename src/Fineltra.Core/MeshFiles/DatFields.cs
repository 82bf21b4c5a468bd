using System.Text.Unicode;
using Fineltra.Numbers;

namespace Fineltra.MeshFiles;

/// <summary>Cuts a row of a DAT file into fields, by blanks or by columns.</summary>
internal static class DatFields
{
    /// <summary>Takes the next word off the row; empty at its end.</summary>
    public static ReadOnlySpan<byte> TakeWord(scoped ref ReadOnlySpan<byte> row)
    {
        int start = 0;
        while (start < row.Length && row[start] <= ' ')
        {
            start++;
        }

        int end = start;
        while (end < row.Length && row[end] > ' ')
        {
            end++;
        }

        ReadOnlySpan<byte> word = row[start..end];
        row = row[end..];
        return word;
    }

    /// <summary>What stands in these columns, counted from 1 as the regulation counts them.</summary>
    public static ReadOnlySpan<byte> Columns(ReadOnlySpan<byte> row, int first, int last, bool inLetters) =>
        row[Offset(row, first - 1, inLetters)..Offset(row, last, inLetters)].Trim((byte)' ');

    /// <summary>Whether columns counted in letters differ from columns counted in bytes. Writers of UTF-8 do either.</summary>
    public static bool HasWideLetters(ReadOnlySpan<byte> row) => !System.Text.Ascii.IsValid(row) && Utf8.IsValid(row);

    public static bool TryReadCoordinate(ReadOnlySpan<byte> field, out Number number) =>
        (NumberReader.TryRead(field, (byte)'.', out number) && number.Style.Group != GroupMark.Comma
            || NumberReader.TryReadEither(field, out number))
        && number.Style.Group != GroupMark.Blank && Math.Abs(number.Value) <= MeshFile.MostCoordinate;

    /// <summary>Four digits; 9999 for never; 0 or nothing for no year.</summary>
    public static bool TryReadYear(ReadOnlySpan<byte> field, out int year)
    {
        year = 0;
        foreach (byte digit in field)
        {
            year = (10 * year) + digit - '0';
        }

        return field.Length <= 4 && IsDigits(field) && year is 0 or (>= 1000 and < 2200) or 9999;
    }

    /// <summary>True of an empty field too.</summary>
    public static bool IsDigits(ReadOnlySpan<byte> field)
    {
        foreach (byte letter in field)
        {
            if (letter is < (byte)'0' or > (byte)'9')
            {
                return false;
            }
        }

        return true;
    }

    private static int Offset(ReadOnlySpan<byte> row, int columns, bool inLetters)
    {
        if (!inLetters)
        {
            return Math.Min(columns, row.Length);
        }

        int offset = 0;
        for (; offset < row.Length && ((row[offset] & 0xC0) == 0x80 || columns-- > 0); offset++)
        {
        }

        return offset;
    }
}
