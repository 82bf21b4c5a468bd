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

        if (TryReadWords(row, out DatTriangle words) && (!byColumns || words.Known(names) > triangle.Known(names)))
        {
            triangle = words;
            return true;
        }

        return byColumns;
    }

    private static bool TryReadWords(ReadOnlySpan<byte> row, out DatTriangle triangle)
    {
        triangle = new() { Number = TakeWord(ref row), A = TakeWord(ref row), B = TakeWord(ref row), C = TakeWord(ref row) };
        return !triangle.C.IsEmpty && TryReadYear(TakeWord(ref row), out triangle.Defined) && TryReadYear(TakeWord(ref row), out triangle.Eliminated)
            && IsDigits(TakeWord(ref row)) && row.IsEmpty;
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
        if (!names.Contains(triangle.A) && Columns(row, 9, 9, inLetters).IsEmpty)
        {
            // Graubünden's numbers have eight characters.
            triangle.Number = Columns(row, 1, 8, inLetters);
            triangle.A = Columns(row, 9, 21, inLetters);
        }

        triangle.B = Columns(row, 23, 36, inLetters);
        triangle.C = Columns(row, 38, 51, inLetters);
        return !triangle.A.IsEmpty && !triangle.B.IsEmpty && !triangle.C.IsEmpty
            && TryReadYear(Columns(row, 53, 56, inLetters), out triangle.Defined) && TryReadYear(Columns(row, 58, 61, inLetters), out triangle.Eliminated)
            && IsDigits(Columns(row, 63, Math.Max(63, row.Length), inLetters));
    }

    private readonly int Known(NameTable names) => (names.Contains(A) ? 1 : 0) + (names.Contains(B) ? 1 : 0) + (names.Contains(C) ? 1 : 0);
}
