using System.Runtime.CompilerServices;

namespace Fineltra.Formats.Lists;

/// <summary>A line ends with CR, LF or CR LF, and one file may have all three.</summary>
internal static class LineEnds
{
    /// <summary>Old DOS programs end a file with it.</summary>
    public const byte ControlZ = 0x1A;

    /// <summary>Finds where the line at <paramref name="start"/> ends and the next begins; false if only more text can tell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryFind(ReadOnlySpan<byte> text, int start, bool isLast, out int end, out int next)
    {
        int length = text[start..].IndexOfAny((byte)'\r', (byte)'\n');
        end = length < 0 ? text.Length : start + length;
        next = length < 0 ? end : end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1);
        return isLast || end + 1 < text.Length;
    }

    public static int Count(ReadOnlySpan<byte> text) => text.Count((byte)'\r') + text.Count((byte)'\n') - text.Count("\r\n"u8);
}
