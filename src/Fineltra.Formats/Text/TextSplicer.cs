using System.Runtime.Intrinsics;
using System.Text;
using Fineltra.Formats.Seam;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Text;

/// <summary>Puts the moved numbers into a copy of a chunk. Unless all are to be rewritten, one that did not move keeps its bytes.</summary>
internal sealed class TextSplicer(bool rewriteAll)
{
    private const int PlainLength = 18;
    private static readonly Catalog Messages = new(typeof(TextSplicer));

    private byte[] _result = [];
    private int _length;

    /// <summary>The bytes of the chunk that the result accounts for.</summary>
    private int _copied;

    public ReadOnlySpan<byte> Result => _result.AsSpan(0, _length);

    public void Splice(TextChunk chunk, int taken)
    {
        ReadOnlySpan<TextEdit> edits = chunk.Edits;
        ReadOnlySpan<byte> text = chunk.Text[..taken];
        CoordinateBatch batch = chunk.Batch;
        _copied = _length = 0;
        for (int next = 0; ; next++)
        {
            // Room for all that is left and for each number to grow, so that no step below needs a test of its own.
            Reserve(_length + taken - _copied + (PlainLength * (edits.Length - next)) + NumberWriter.Room);
            next += SplicePlain(batch, chunk.PaddedText, taken, edits[next..]);
            if (next == edits.Length)
            {
                break;
            }

            TextEdit edit = edits[next];
            CopyUpTo(text, edit.Start);
            _copied += edit.Length;
            if (edit.Kind <= EditKind.North)
            {
                Span<byte> number = _result.AsSpan(_length);
                double value = (edit.Kind == EditKind.East ? batch.MovedEast : batch.MovedNorth)[edit.Index];
                int written = Write(value, batch, edit, number);
                _length += edit.Padding == Padding.None ? written : Pad(chunk, edit, number, written);
            }
            else
            {
                _length += WriteOther(chunk, edit, _length);
            }
        }

        CopyUpTo(text, taken);
    }

    private static int Write(double value, CoordinateBatch batch, in TextEdit edit, Span<byte> into) =>
        batch.Decimals is { } decimals ? NumberWriter.Write(value, decimals, edit.Style, into) : NumberWriter.WriteUnrounded(value, into);

    private void CopyUpTo(ReadOnlySpan<byte> text, int end)
    {
        text[_copied..end].CopyTo(_result.AsSpan(_length));
        (_length, _copied) = (_length + end - _copied, end);
    }

    /// <summary>
    /// Takes edits for as long as they are plain, unpadded coordinates, and returns how many. The loop has no call, so that its values
    /// stay in registers. It copies whole vectors, for which the text has slack and the result room.
    /// </summary>
    private unsafe int SplicePlain(CoordinateBatch batch, ReadOnlySpan<byte> padded, int taken, ReadOnlySpan<TextEdit> edits)
    {
        int decimals = batch.Decimals ?? -1, vertices = batch.Count, next = 0;
        double scale = Rounding.PowersOfTen[Math.Max(decimals, 0)];
        fixed (byte* text = padded, result = _result)
        fixed (double* east = batch.East, north = batch.North, movedEast = batch.MovedEast, movedNorth = batch.MovedNorth)
        {
            byte* from = text + _copied, to = result + _length;
            for (; next < edits.Length; next++)
            {
                ref readonly TextEdit edit = ref edits[next];
                nint vertex = edit.Index, gap = (nint)(text + edit.Start - from);
                if (edit.Kind > EditKind.North || (nuint)vertex >= (nuint)vertices || gap < 0 || edit.Start + edit.Length > taken)
                {
                    break;
                }

                if (movedEast[vertex] == east[vertex] && movedNorth[vertex] == north[vertex] && !rewriteAll && edit.Length > 0)
                {
                    continue;
                }

                if (edit.Padding != Padding.None)
                {
                    break;
                }

                nint done = 0;
                do
                {
                    Vector256.Load(from + done).Store(to + done);
                    done += Vector256<byte>.Count;
                }
                while (done < gap);

                double value = (edit.Kind == EditKind.East ? movedEast : movedNorth)[vertex];
                int written = decimals >= 0
                    ? NumberWriter.WritePlain(value, scale, decimals, edit.Style, ref to[gap])
                    : NumberWriter.WritePlainUnrounded(value, ref to[gap]);
                if (written == 0)
                {
                    break;
                }

                from += gap + edit.Length;
                to += gap + written;
            }

            (_copied, _length) = ((int)(from - text), (int)(to - result));
        }

        return next;
    }

    /// <summary>Surrounds a number just written with blanks, so that it takes the columns of the one that it replaces.</summary>
    private static int Pad(TextChunk chunk, in TextEdit edit, Span<byte> number, int length)
    {
        int blanks = edit.Length - length;
        if (blanks < 0 && edit.Padding == Padding.Fixed)
        {
            throw Messages.Refusal("text.column-overflow", chunk.Batch.PlaceOf(edit.Index), Encoding.ASCII.GetString(number[..length]), edit.Length);
        }

        if (blanks <= 0)
        {
            return length;
        }

        byte mark = (byte)((edit.Style.Marks & NumberMarks.DecimalComma) != 0 ? ',' : '.');
        int before = Math.Clamp(ColumnOf(mark, chunk.Text.Slice(edit.Start, edit.Length)) - ColumnOf(mark, number[..length]), 0, blanks);
        number[..length].CopyTo(number[before..]);
        number[..before].Fill((byte)' ');
        number[(before + length)..edit.Length].Fill((byte)' ');
        return edit.Length;

        static int ColumnOf(byte mark, ReadOnlySpan<byte> field) => field.IndexOf(mark) is >= 0 and int column ? column : field.TrimEnd((byte)' ').Length;
    }

    private int WriteOther(TextChunk chunk, in TextEdit edit, int at)
    {
        if (edit.Kind == EditKind.Replacement)
        {
            ReadOnlySpan<byte> replacement = chunk.ReplacementOf(edit);
            replacement.CopyTo(Reserve(at + replacement.Length)[at..]);
            return replacement.Length;
        }

        ReadOnlySpan<byte> old = chunk.Text.Slice(edit.Start, edit.Length);
        double? derived = edit.Kind == EditKind.Derived ? chunk.Derived?.ValueOf(edit.Index)
            : NumberReader.TryReadEither(old, out Number stated)
                ? StatedRadius.Follow(chunk.Batch, edit.Index, stated.Value, edit.Kind == EditKind.SignedRadius)
                : null;
        if (derived is { } value)
        {
            return edit.Kind == EditKind.Derived
                ? Write(value, chunk.Batch, edit, _result.AsSpan(at))
                : NumberWriter.Write(value, StatedRadius.DecimalsOf(value, chunk.Batch), edit.Style, _result.AsSpan(at));
        }

        old.CopyTo(_result.AsSpan(at));
        return old.Length;
    }

    private Span<byte> Reserve(int length)
    {
        if (length > _result.Length)
        {
            Array.Resize(ref _result, length + (length / 4));
        }

        return _result;
    }
}
