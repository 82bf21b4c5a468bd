using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Files;
using Fineltra.Formats.Seam;

namespace Fineltra.Formats.Text;

/// <summary>
/// The remainder of a text: its bytes as a rewriting would leave them, with a placeholder for each east, north and derived number.
/// A placeholder is DEL and a letter, and a DEL of the text itself gets an underscore behind it. It stands between quotes where
/// the syntax needs that, and otherwise between two blanks, which replace all the padding that a longer number could use up.
/// </summary>
internal static class MaskedText
{
    public const byte Mark = 0x7F;
    private const int PlaceholderLength = 4;

    public static bool IsEast(ReadOnlySpan<byte> value) => value is [Mark, (byte)'E'];

    public static bool IsPlaceholder(ReadOnlySpan<byte> value) => value is [Mark, not (byte)'_'];

    /// <summary>A value as the file has it.</summary>
    public static string Decode(ReadOnlySpan<byte> value) =>
        value.Contains(Mark) ? TextEncodings.Decode(value).Replace("\u007F_", "\u007F", StringComparison.Ordinal) : TextEncodings.Decode(value);

    /// <summary>Adds so much of a scanned chunk to its batch's remainder.</summary>
    public static void Append(TextChunk chunk, int taken, bool quoted)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        bool isClean = !text[..taken].Contains(Mark);
        Remainder remainder = chunk.Batch.Remainder;
        Span<byte> result = remainder.Extend(
            ((isClean ? 1 : 2) * taken) + (2 * chunk.ReplacementBytes) + (PlaceholderLength * chunk.Edits.Length) + Vector256<byte>.Count);
        byte rim = (byte)(quoted ? '"' : ' ');
        int copied = 0, length = 0, padded = -1;
        foreach (ref readonly TextEdit edit in chunk.Edits)
        {
            if (edit.Kind is EditKind.Radius or EditKind.SignedRadius)
            {
                continue;
            }

            int gap = Math.Max(0, edit.Start - copied);
            if (gap <= Vector256<byte>.Count && isClean)
            {
                Vector256.Create(text[copied..]).CopyTo(result[length..]);
                length += gap;
            }
            else
            {
                length += Copy(text.Slice(copied, gap), result[length..], isClean);
            }

            copied = edit.Start + edit.Length;
            if (edit.Kind == EditKind.Replacement)
            {
                ReadOnlySpan<byte> replacement = chunk.ReplacementOf(edit);
                length += Copy(length == padded ? replacement.TrimStart((byte)' ') : replacement, result[length..], isClean: false);
                continue;
            }

            while (!quoted && length > 0 && result[length - 1] == ' ')
            {
                length--;
            }

            Span<byte> placeholder = result.Slice(length, PlaceholderLength);
            (placeholder[0], placeholder[1], placeholder[3]) = (rim, Mark, rim);
            placeholder[2] = (byte)(edit.Kind == EditKind.East ? 'E' : edit.Kind == EditKind.North ? 'N' : 'D');
            length += PlaceholderLength;
            if (!quoted)
            {
                (copied, padded) = (AfterPadding(text, copied, edit), length);
            }
        }

        length += Copy(text[copied..taken], result[length..], isClean);
        remainder.Shorten(result.Length - length);
    }

    /// <summary>Behind fixed columns the blanks tell which field the next value is, so they stay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterPadding(ReadOnlySpan<byte> text, int at, in TextEdit edit)
    {
        int end = at;
        while (text[end] == ' ')
        {
            end++;
        }

        return edit.Padding == Padding.Fixed && edit.Kind == EditKind.North && text[end] > ' ' ? at : end;
    }

    private static int Copy(ReadOnlySpan<byte> text, Span<byte> into, bool isClean)
    {
        int length = 0;
        while (!isClean && text.IndexOf(Mark) is >= 0 and int at)
        {
            text[..(at + 1)].CopyTo(into[length..]);
            into[length + at + 1] = (byte)'_';
            length += at + 2;
            text = text[(at + 1)..];
        }

        text.CopyTo(into[length..]);
        return length + text.Length;
    }
}
