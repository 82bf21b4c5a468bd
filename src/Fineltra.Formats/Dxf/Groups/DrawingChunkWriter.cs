using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Fineltra.Numbers;

namespace Fineltra.Formats.Dxf.Groups;

/// <summary>Copies a piece with the values that have changed, and the groups that were added.</summary>
internal sealed class DrawingChunkWriter
{
    private byte[] _result = [];
    private int _length;

    public ReadOnlySpan<byte> Result => _result.AsSpan(0, _length);

    /// <summary>Writes a group's new number into at least <see cref="NumberWriter.Room"/> bytes, and returns its length.</summary>
    public static int WriteNumber(DrawingChunk piece, in Group group, Span<byte> into)
    {
        // The only whole number that changes is the sense of a hatch's arc.
        bool isFlag = group.Code == 73;
        if (!piece.Spelling.IsBinary)
        {
            return isFlag || group.Fate == GroupFate.Rounded
                ? NumberWriter.Write(group.Value, isFlag ? 0 : piece.Batch.Decimals.GetValueOrDefault(), default, into)
                : NumberWriter.WriteUnrounded(group.Value, into);
        }

        if (isFlag)
        {
            BinaryPrimitives.WriteInt16LittleEndian(into, (short)group.Value);
            return sizeof(short);
        }

        BinaryPrimitives.WriteDoubleLittleEndian(into, group.Value);
        return sizeof(double);
    }

    public void Write(DrawingChunk piece)
    {
        ReadOnlySpan<byte> text = piece.Chunk.Text[..piece.Length];
        ReadOnlySpan<Group> groups = piece.Groups;
        int copied = _length = 0, first = 0;
        foreach ((int after, int added) in piece.Additions)
        {
            copied = Replace(piece, text, new(first, after + 1), copied);
            first = after + 1;
            int end = groups[after].Start + groups[after].Length + (piece.Spelling.IsBinary && GroupCodes.TypeOf(groups[after].Code) == GroupType.Text ? 1 : 0);
            Append(text[copied..end]);
            copied = end;
            AppendGroup(piece, groups[added]);
        }

        Append(text[Replace(piece, text, new(first, piece.Count), copied)..]);
    }

    /// <returns>How much of the text the result now accounts for.</returns>
    private int Replace(DrawingChunk piece, ReadOnlySpan<byte> text, GroupRange run, int copied)
    {
        ReadOnlySpan<Group> groups = piece.Groups;
        for (int i = run.First; i < run.End; i++)
        {
            ref readonly Group group = ref groups[i];
            if (group.Fate is GroupFate.Kept or GroupFate.Claimed)
            {
                continue;
            }

            Append(text[copied..group.Start]);
            copied = group.Start + group.Length;
            if (group.Fate == GroupFate.Replaced)
            {
                Append(piece.Replacements[i]);
            }
            else
            {
                _length += WriteNumber(piece, group, _result.AsSpan(_length));
            }
        }

        return copied;
    }

    private void AppendGroup(DrawingChunk piece, in Group group)
    {
        Spelling spelling = piece.Spelling;
        Append(spelling.LineEnd);
        Append(spelling.IsBinary
            ? [(byte)group.Code, .. new byte[spelling.CodeBytes - 1]]
            : Encoding.ASCII.GetBytes(group.Code.ToString(CultureInfo.InvariantCulture).PadLeft(3)));
        Append(spelling.LineEnd);
        _length += WriteNumber(piece, group, _result.AsSpan(_length));
    }

    /// <summary>It leaves room for a number.</summary>
    private void Append(ReadOnlySpan<byte> bytes)
    {
        int needed = _length + bytes.Length + NumberWriter.Room + 1;
        if (needed > _result.Length)
        {
            Array.Resize(ref _result, needed + (needed / 2));
        }

        bytes.CopyTo(_result.AsSpan(_length));
        _length += bytes.Length;
    }
}
