using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Files;
using Fineltra.Formats.Text;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>The record last read: a line and its CONT lines, split into fields. Field 0 is the tag, so an index is a column.</summary>
internal sealed class Record(InputFile file)
{
    public const int MostColumns = 1000;
    private static readonly Catalog Messages = new(typeof(Record));

    private readonly ItfField[] _fields = new ItfField[MostColumns + 2];

    /// <summary>The number of fields, the tag included; 0 for a blank line.</summary>
    public int Count { get; private set; }

    public long FirstLine { get; private set; }

    public int Lines { get; private set; }

    /// <summary>False where the file ends in the middle of it.</summary>
    public bool IsWhole { get; private set; }

    public ReadOnlySpan<ItfField> Fields => _fields.AsSpan(0, Count);

    /// <summary>An empty field where the record has no such column.</summary>
    public ItfField this[int column] => column < Count ? _fields[column] : default;

    /// <summary>A bit for each of the first 32 bytes that is a blank, a tab, a line end or another control sign but zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint BlanksOf(ReadOnlySpan<byte> text) =>
        Vector256.LessThan(Vector256.Create(text) - Vector256<byte>.One, Vector256.Create((byte)' ')).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RecordTag TagIn(ReadOnlySpan<byte> text) => this[0].Length == 4 ? TagAt(text, _fields[0].Start) : RecordTag.None;

    public long LineOf(ItfField field) => FirstLine + field.Line;

    public string Excerpt(ReadOnlySpan<byte> text) => TextEncodings.Excerpt(text[_fields[0].Start.._fields[Count - 1].End]);

    /// <summary>Reads the record at a position of the chunk. Free text is read a line at a time, whatever it ends in.</summary>
    /// <returns>The position after it; -1 if it may go on in the next chunk.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(TextChunk chunk, int at, long line, bool isFreeText)
    {
        FirstLine = line;
        Count = Lines = 0;
        at = AddLine(chunk, at);
        return at < 0 || isFreeText || Count < 2 || !CanBeMark(chunk.Text[_fields[Count - 1].End - 1]) ? at : AddContinuations(chunk, at);
    }

    private static RecordTag TagAt(ReadOnlySpan<byte> text, int at) => (RecordTag)(BinaryPrimitives.ReadUInt32LittleEndian(text[at..]) & 0xDFDF_DFDF);

    /// <summary>The continuation mark is a backslash, unless the model chooses another printable sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CanBeMark(byte last) =>
        !char.IsAsciiLetterOrDigit((char)last) && last is not ((byte)'@' or (byte)'_' or (byte)'.' or MaskedText.Mark);

    private static bool IsBlank(byte letter) => letter is > 0 and <= (byte)' ';

    private int AddContinuations(TextChunk chunk, int at)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        while (at >= 0 && Count is > 1 and <= MostColumns + 1 && CanBeMark(text[_fields[Count - 1].End - 1]))
        {
            ItfField last = _fields[Count - 1];
            int next = at;
            while (IsBlank(text[next]))
            {
                next++;
            }

            if (next + 4 >= chunk.Text.Length)
            {
                IsWhole &= TagAt(text, next) == RecordTag.End;
                return chunk.IsLast ? at : -1;
            }

            if (TagAt(text, next) != RecordTag.Continuation || !IsBlank(text[next + 4]))
            {
                return last.In(text) is [(byte)'\\'] ? throw Messages.Refusal("itf.no-continuation", file.At(LineOf(last))) : at;
            }

            _fields[Count - 1] = last with { Length = last.Length - 1 };
            Count -= last.Length == 1 ? 1 : 0;
            int tag = Count;
            while (at >= 0 && Count == tag)
            {
                at = AddLine(chunk, at);
            }

            if (at < 0 || Count == _fields.Length)
            {
                break;
            }

            _fields.AsSpan((tag + 1)..Count).CopyTo(_fields.AsSpan(tag));
            if (--Count == tag)
            {
                break;
            }

            if (last.Length > 1 && _fields[tag].Start == next + 5)
            {
                RefuseSplitNumber(text, _fields[tag - 1], _fields[tag]);
            }
        }

        return at;
    }

    /// <summary>Some readers join the values around a mark that has no blank before it. They must not see a coordinate there.</summary>
    private void RefuseSplitNumber(ReadOnlySpan<byte> text, ItfField before, ItfField after)
    {
        byte[] joined = [.. before.In(text), .. after.In(text)];
        if (NumberReader.TryReadEither(joined, out Number number) && number is { Value: >= 10_000, Decimals: > 0 })
        {
            throw Messages.Refusal("itf.split-number", file.At(LineOf(before)), TextEncodings.Excerpt(joined));
        }
    }

    private int AddLine(TextChunk chunk, int start)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        int length = chunk.Text.Length, line = Lines++, count = Count;
        ItfField[] fields = _fields;
        IsWhole = true;
        for (int block = start; block < length; block += Vector256<byte>.Count)
        {
            for (uint blanks = BlanksOf(text[block..]); blanks != 0; blanks &= blanks - 1)
            {
                int at = block + BitOperations.TrailingZeroCount(blanks);
                if (at > start && count < fields.Length)
                {
                    fields[count++] = new(start, at - start, line);
                }

                start = at + 1;
                if (text[at] is (byte)'\n' or (byte)'\r')
                {
                    Count = count;
                    return text[at] == '\n' ? start : text[start] == '\n' ? start + 1 : start < length || chunk.IsLast ? start : -1;
                }
            }
        }

        if (length > start && count < fields.Length)
        {
            fields[count++] = new(start, length - start, line);
        }

        Count = count;
        IsWhole = false;
        return chunk.IsLast ? length : -1;
    }
}
