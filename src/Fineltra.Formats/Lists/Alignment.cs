using System.Runtime.CompilerServices;

namespace Fineltra.Formats.Lists;

/// <summary>Finds the blanks that a number may use up or give back, so that the fields after it stay in their columns.</summary>
internal static class Alignment
{
    /// <summary>Between delimiters, all blanks around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ListField WithPadding(ReadOnlySpan<byte> paddedText, ListField number)
    {
        (int start, int end, _) = number;
        while (start > 0 && paddedText[start - 1] == ' ')
        {
            start--;
        }

        while (paddedText[end] == ' ')
        {
            end++;
        }

        return new(start, end);
    }

    /// <summary>Where blanks separate, one must remain on each side, and two coordinates share those between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ListField WithSpareBlanks(ReadOnlySpan<byte> paddedText, ListField number, bool coordinatePrecedes, bool coordinateFollows)
    {
        (int start, int end, _) = WithPadding(paddedText, number);
        bool startsLine = start == 0 || paddedText[start - 1] is (byte)'\r' or (byte)'\n';
        int before = Math.Max(0, number.Start - start - (startsLine ? 0 : 1)), after = Math.Max(0, end - number.End - 1);
        before -= coordinatePrecedes ? ShareOfFirst(before) : 0;
        return new(number.Start - before, number.End + (coordinateFollows ? ShareOfFirst(after) : after));
    }

    /// <summary>The first may gain three decimals, and the second a leading digit in a change of frame.</summary>
    private static int ShareOfFirst(int spare) => Math.Clamp(spare - 1, 0, 3);
}
