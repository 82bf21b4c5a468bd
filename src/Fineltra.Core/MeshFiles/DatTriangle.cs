using static Fineltra.MeshFiles.DatFields;

namespace Fineltra.MeshFiles;

/// <summary>A row of part 1 of a DAT file (regulation 4.1): number, three names, and maybe two years and a control code.</summary>
internal ref struct DatTriangle
{
    public ReadOnlySpan<byte> Number;
    public ReadOnlySpan<byte> A;
    public ReadOnlySpan<byte> B;
    public ReadOnlySpan<byte> C;
    public int Defined;
    public int Eliminated;
    public bool HasCode;

    /// <summary>The format has no comments, so such a triangle must neither count nor be passed over in silence.</summary>
    public readonly bool LooksCommentedOut => Number is [(byte)';' or (byte)'#' or (byte)'*' or (byte)'/', ..];

    public readonly int Known(NameTable names) => (names.Contains(A) ? 1 : 0) + (names.Contains(B) ? 1 : 0) + (names.Contains(C) ? 1 : 0);

    /// <summary>Whether it is no title of four words: all its points are known, or two of them behind a plain number.</summary>
    public readonly bool IsCertain(NameTable names) => Known(names) >= (IsDigits(Number) ? 2 : 3);

    /// <summary>
    /// By columns where the row fits them, since only they tell a name with blanks from two names, and a control code from a
    /// year; otherwise by blanks. Where both readings are possible, the known point names decide.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<byte> row, NameTable names, out DatTriangle triangle)
    {
        bool byColumns = TryReadColumns(row, inLetters: false, names, out triangle);
        if (HasWideLetters(row) && TryReadColumns(row, inLetters: true, names, out DatTriangle inLetters)
            && (!byColumns || inLetters.Known(names) > triangle.Known(names)))
        {
            triangle = inLetters;
            byColumns = true;
        }

        bool found = byColumns;
        foreach (int numberLength in (ReadOnlySpan<int>)[0, 8, 7])
        {
            if (!(found && triangle.Known(names) == 3) && TryReadWords(row, numberLength, out DatTriangle words)
                && (found ? words.Known(names) > triangle.Known(names) : numberLength == 0 || words.Known(names) == 3))
            {
                triangle = words;
                found = true;
            }
        }

        return found;
    }

    /// <summary>A number that fills its columns touches the first name, and has a length; otherwise that is 0.</summary>
    private static bool TryReadWords(ReadOnlySpan<byte> row, int numberLength, out DatTriangle triangle)
    {
        triangle = new() { Number = row[..Math.Min(numberLength, row.Length)] };
        row = row[triangle.Number.Length..];
        triangle.Number = numberLength == 0 ? TakeWord(ref row) : triangle.Number;
        triangle.A = TakeWord(ref row);
        triangle.B = TakeWord(ref row);
        triangle.C = TakeWord(ref row);
        if (triangle.C.IsEmpty || !TryTakeYear(ref row, out triangle.Defined) || !TryTakeYear(ref row, out triangle.Eliminated))
        {
            return false;
        }

        triangle.HasCode = !row.IsEmpty;
        return IsDigits(TakeWord(ref row)) && row.IsEmpty;
    }

    /// <summary>A last number that is too large for a year is the control code, and the year was left blank.</summary>
    private static bool TryTakeYear(scoped ref ReadOnlySpan<byte> row, out int year)
    {
        ReadOnlySpan<byte> rest = row, word = TakeWord(ref rest);
        if (TryReadYear(word, out year))
        {
            row = rest;
            return true;
        }

        year = 0;
        return rest.IsEmpty && word.Length >= 4 && IsDigits(word);
    }

    private static bool TryReadColumns(ReadOnlySpan<byte> row, bool inLetters, NameTable names, out DatTriangle triangle)
    {
        triangle = default;
        foreach (int gap in (ReadOnlySpan<int>)[22, 37, 52, 57, 62])
        {
            if (!Columns(row, gap, gap, inLetters).IsEmpty)
            {
                return false;
            }
        }

        triangle.Number = Columns(row, 1, 7, inLetters);
        triangle.A = Columns(row, 8, 21, inLetters);
        if (!names.Contains(triangle.A) && (Columns(row, 9, 9, inLetters).IsEmpty || names.Contains(Columns(row, 9, 21, inLetters))))
        {
            // Graubünden's numbers have eight characters.
            triangle.Number = Columns(row, 1, 8, inLetters);
            triangle.A = Columns(row, 9, 21, inLetters);
        }

        triangle.HasCode = !Columns(row, 63, Math.Max(63, row.Length), inLetters).IsEmpty;
        triangle.B = Columns(row, 23, 36, inLetters);
        triangle.C = Columns(row, 38, 51, inLetters);
        return !triangle.A.IsEmpty && !triangle.B.IsEmpty && !triangle.C.IsEmpty
            && TryReadYear(Columns(row, 53, 56, inLetters), out triangle.Defined) && TryReadYear(Columns(row, 58, 61, inLetters), out triangle.Eliminated)
            && IsDigits(Columns(row, 63, Math.Max(63, row.Length), inLetters));
    }
}
