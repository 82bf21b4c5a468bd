using System.Runtime.Intrinsics;
using System.Text;
using Fineltra.Formats.Seam;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Text;

/// <summary>Puts the moved numbers into a copy of a chunk. Unless all are to be rewritten, one that did not move keeps its bytes.</summary>
internal sealed class TextSplicer(bool rewriteAll)
{
    private const int ShortGap = 32;
    private static readonly Catalog Messages = new(typeof(TextSplicer));

    private byte[] _result = [];
    private int _length;

    public ReadOnlySpan<byte> Result => _result.AsSpan(0, _length);

    public void Splice(TextChunk chunk, int taken)
    {
        CoordinateBatch batch = chunk.Batch;
        ReadOnlySpan<byte> text = chunk.PaddedText;
        ReadOnlySpan<double> east = batch.MovedEast, north = batch.MovedNorth;
        int decimals = batch.Decimals.GetValueOrDefault();
        int copied = 0, length = 0;
        Span<byte> result = Reserve(taken + NumberWriter.Room);
        foreach (ref readonly TextEdit edit in chunk.Edits)
        {
            if (edit.Kind <= EditKind.North && !rewriteAll && !batch.HasMoved(edit.Index))
            {
                continue;
            }

            // Room for all that is left and one number, so that no step below needs a test of its own.
            if (length + taken - copied + NumberWriter.Room > result.Length)
            {
                result = Reserve(length + taken - copied + NumberWriter.Room);
            }

            int gap = edit.Start - copied;
            if ((uint)gap <= ShortGap)
            {
                Vector256.Create(text.Slice(copied, ShortGap)).CopyTo(result.Slice(length, ShortGap));
            }
            else
            {
                text.Slice(copied, gap).CopyTo(result[length..]);
            }

            length += gap;
            copied = edit.Start + edit.Length;
            if (edit.Kind <= EditKind.North)
            {
                int written = NumberWriter.Write(edit.Kind == EditKind.East ? east[edit.Index] : north[edit.Index], decimals, edit.Style, result[length..]);
                length += edit.Padding == Padding.None ? written : Pad(chunk, edit, result[length..], written);
            }
            else
            {
                length += WriteOther(chunk, edit, length);
                result = _result;
            }
        }

        text[copied..taken].CopyTo(Reserve(length + taken - copied)[length..]);
        _length = length + taken - copied;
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
        if (NumberReader.TryReadEither(old, out Number stated)
            && StatedRadius.Follow(chunk.Batch, edit.Index, stated.Value, edit.Kind == EditKind.SignedRadius) is { } radius)
        {
            return NumberWriter.Write(radius, chunk.Batch.Decimals.GetValueOrDefault(), edit.Style, _result.AsSpan(at));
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
