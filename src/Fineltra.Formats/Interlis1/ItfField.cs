using System.Runtime.CompilerServices;
using Fineltra.Formats.Text;
using Fineltra.Numbers;

namespace Fineltra.Formats.Interlis1;

/// <summary>One value of a record: its bytes in the chunk, and how many lines below the record's first it stands.</summary>
internal readonly record struct ItfField(int Start, int Length, int Line)
{
    public int End => Start + Length;

    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text.Slice(Start, Length);

    /// <summary>The sign for no value is @, unless the model chooses another. A value missing at the end of a row is none too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNull(ReadOnlySpan<byte> text) => Length == 0 || (Length == 1 && !char.IsAsciiLetterOrDigit((char)text[Start]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(ReadOnlySpan<byte> paddedText, out Number number)
    {
        if (Length == 0 || paddedText[Start] > '9')
        {
            number = default;
            return false;
        }

        number = NumberReader.ReadPlain(paddedText[Start..], (byte)'.', out double value, out int decimals) == Length
            ? new(value, decimals)
            : ReadStyled(In(paddedText));
        return !double.IsNaN(number.Value);
    }

    /// <summary>Several blanks before a number are a writer's fixed width: all but one go with the number, to keep the columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PaddedStart(ReadOnlySpan<byte> text)
    {
        int start = Start;
        while (text[start - 1] == ' ' && text[start - 2] == ' ')
        {
            start--;
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(TextChunk chunk, EditKind kind, int vertex, Number number)
    {
        int start = PaddedStart(chunk.Text);
        chunk.Mark(kind, vertex, start, End - start, number, start < Start ? Padding.Aligned : Padding.None);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Number ReadStyled(ReadOnlySpan<byte> text) =>
        NumberReader.TryReadEither(text, out Number number) ? number : new(double.NaN, 0);
}
