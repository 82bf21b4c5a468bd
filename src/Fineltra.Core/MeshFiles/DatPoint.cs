using Fineltra.Numbers;
using static Fineltra.MeshFiles.DatFields;

namespace Fineltra.MeshFiles;

/// <summary>A row of part 2 or 3 of a DAT file (regulation 4.2): name, east, north, and maybe year, height and control code.</summary>
internal ref struct DatPoint
{
    public ReadOnlySpan<byte> Name;
    public Number East;
    public Number North;
    public int Year;

    /// <summary>Whether a height or a control code follows.</summary>
    public bool HasExtras;

    /// <summary>By blanks, as the regulation says; or else by swisstopo's columns, where names hold blanks or numbers touch.</summary>
    public static bool TryRead(ReadOnlySpan<byte> row, out DatPoint point)
    {
        bool byBlanks = TryReadWords(row, out point);

        // "P 12" with two coordinates also reads as "P" with two coordinates and a height. And only columns tell a year from what stands further right.
        bool doubtful = !byBlanks || (point.East.Decimals == 0 && point.Year == 0) || row.Length > 45;
        if (doubtful
            && (TryReadColumns(row, inLetters: false, out DatPoint inColumns) || (HasWideLetters(row) && TryReadColumns(row, inLetters: true, out inColumns))))
        {
            point = inColumns;
            return true;
        }

        return byBlanks;
    }

    private static bool TryReadWords(ReadOnlySpan<byte> row, out DatPoint point)
    {
        point = new() { Name = TakeWord(ref row) };
        return TryReadCoordinate(TakeWord(ref row), out point.East) && TryReadCoordinate(TakeWord(ref row), out point.North) && point.TryReadRest(row);
    }

    private static bool TryReadColumns(ReadOnlySpan<byte> row, bool inLetters, out DatPoint point)
    {
        point = new() { Name = Columns(row, 1, 14, inLetters), HasExtras = !Columns(row, 45, Math.Max(45, row.Length), inLetters).IsEmpty };
        ReadOnlySpan<byte> east = Columns(row, 16, 27, inLetters), north = Columns(row, 28, 39, inLetters);
        return !point.Name.IsEmpty && !EndsInCoordinate(point.Name) && Columns(row, 15, 15, inLetters).IsEmpty && Columns(row, 40, 40, inLetters).IsEmpty
            && TryReadCoordinate(east, out point.East) && TryReadCoordinate(north, out point.North)

            // Numbers that touch are told from one number cut in two by their two decimal marks.
            && (Columns(row, 27, 28, inLetters).Length < 2 || (point.East.Decimals > 0 && point.North.Decimals > 0))
            && (Columns(row, 41, 44, inLetters).IsEmpty || point.TryReadRest(Columns(row, 41, row.Length, inLetters)));
    }

    /// <summary>A short name and a mistyped east can fill the name's columns. North and year must not then pass for the coordinates.</summary>
    private static bool EndsInCoordinate(ReadOnlySpan<byte> name) =>
        name.LastIndexOf((byte)' ') is >= 0 and int blank && name[(blank + 1)..] is { Length: >= 8 } last && last.ContainsAny((byte)'.', (byte)',')
        && char.IsAsciiDigit((char)last[^1]);

    /// <summary>The year may be left out before a height.</summary>
    private bool TryReadRest(scoped ReadOnlySpan<byte> rest)
    {
        ReadOnlySpan<byte> first = TakeWord(ref rest);
        if (TryReadYear(first, out Year))
        {
            HasExtras = !rest.IsEmpty;
            return true;
        }

        (Year, HasExtras) = (0, true);

        // Not the end of a number with blanks in it, after which its year or the other coordinate would follow.
        return TryReadCoordinate(first, out Number height) && height.Decimals > 0 && Math.Abs(height.Value) < 10_000 && first[0] is not ((byte)'.' or (byte)',')
            && !(TryReadYear(TakeWord(ref rest), out int later) && later > 0) && (North.Decimals > 0 || rest.IsEmpty);
    }
}
