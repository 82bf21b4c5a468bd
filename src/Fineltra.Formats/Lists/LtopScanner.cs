using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Finds east in columns 33 to 44 and north in 45 to 56. A row typed beside them is read between its blanks.</summary>
internal sealed class LtopScanner(InputFile file, CoordinateRanges ranges, KeptLines kept) : TextScanner
{
    private const int EastOffset = 32;
    private const int Width = 12;

    /// <summary>Where the decimal point stands in a field with room for four decimals.</summary>
    private const int PointOffset = 7;
    private static readonly Catalog Messages = new(typeof(LtopScanner));

    private readonly RowSplitter _row = new(ListDialect.Blanks);
    private bool _decimalsDiffer;

    public override int Scan(TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        ListFormat.ThrowIfDamaged(text, file, Line);
        int at = 0;
        for (; at < text.Length && LineEnds.TryFind(text, at, chunk.IsLast, out int end, out int next); at = next, Line++)
        {
            ReadOnlySpan<byte> content = text[at..end].TrimEnd(LineEnds.ControlZ);
            if (content is [(byte)';' or (byte)'*', ..])
            {
                kept.AddText(content, Line);
            }
            else if (content.TrimStart((byte)' ') is [(byte)'$', (byte)'$', ..] title)
            {
                CheckKind(title);
            }
            else
            {
                ReadRow(chunk, new(at, at + content.Length), endsFile: at + content.Length == text.Length);
            }
        }

        return at;
    }

    /// <summary>Where column 33 is if characters are counted and not bytes.</summary>
    private static int OffsetInCharacters(ReadOnlySpan<byte> row)
    {
        int offset = 0;
        for (int column = 0; column < EastOffset; column++)
        {
            if (Rune.DecodeFromUtf8(row[offset..], out _, out int length) != OperationStatus.Done)
            {
                return EastOffset;
            }

            offset += length;
        }

        return offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ListField Slot(ListField row, int offset) =>
        new(Math.Min(row.Start + offset, row.End), Math.Min(row.Start + offset + Width, row.End));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadSlot(ReadOnlySpan<byte> text, ListField slot, out Number number)
    {
        (int start, int end, _) = slot;
        while (start < end && text[start] == ' ')
        {
            start++;
        }

        while (end > start && text[end - 1] == ' ')
        {
            end--;
        }

        // A leading zero against the field before is the last decimal of a number that has slipped.
        return FieldNumber.TryRead(text, new(start, end), out number) && number.Style.Group != GroupMark.Blank
            && !(start == slot.Start && text[start] == '0' && text[start - 1] != ' ');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool DigitFollows(ReadOnlySpan<byte> text, ListField row, ListField slot) =>
        slot.End < row.End && text[slot.End] is (>= (byte)'0' and <= (byte)'9') or (byte)'.';

    private void CheckKind(ReadOnlySpan<byte> title)
    {
        ReadOnlySpan<byte> kind = title[..Math.Min(4, title.Length)];
        if (!Ascii.EqualsIgnoreCase(kind, "$$PK"u8) && !Ascii.EqualsIgnoreCase(kind, "$$PE"u8))
        {
            throw Messages.Refusal("ltop.other-kind", file.At(Line), TextEncodings.Excerpt(kind));
        }

        kept.AddText(title, Line);
    }

    private void ReadRow(TextChunk chunk, ListField row, bool endsFile)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        int offset = row.Length <= EastOffset || Ascii.IsValid(text.Slice(row.Start, EastOffset)) ? EastOffset : ChooseOffset(text, row);
        bool inColumns = TryReadColumns(text, row, offset, out Number east, out Number north);
        if (!(inColumns && ranges.IsPosition(east.Value, north.Value)))
        {
            if (TryTakeBetweenBlanks(chunk, row, endsFile))
            {
                return;
            }

            if (!inColumns || !char.IsWhiteSpace((char)text[row.Start + offset - 1]))
            {
                KeepOrRefuse(text, row, offset);
                return;
            }

            if (kept.AddPlaceholder(east.Value, north.Value, Line))
            {
                return;
            }
        }

        ListField eastSlot = Slot(row, offset), northSlot = Slot(row, offset + Width);
        CheckDecimals(text, east, north, northSlot, mayBeCut: endsFile && northSlot.Length < Width && text[row.End - 1] != ' ');
        int vertex = chunk.Batch.Add(east.Value, north.Value, VertexKind.Point, Line);
        chunk.Mark(EditKind.East, vertex, eastSlot.Start, Width, east, Padding.Fixed);
        if (northSlot.Length == Width)
        {
            // The blank before a digit in column 57 stays, or that digit would read as a further decimal.
            chunk.Mark(EditKind.North, vertex, northSlot.Start, DigitFollows(text, row, northSlot) ? Width - 1 : Width, north, Padding.Fixed);
        }
        else
        {
            // The row ends within the field, which may grow. One too long for it shows in east, which is never the shorter.
            chunk.Mark(EditKind.North, vertex, northSlot.Start, northSlot.Length, north, Padding.Aligned);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadColumns(ReadOnlySpan<byte> text, ListField row, int offset, out Number east, out Number north)
    {
        ListField northSlot = Slot(row, offset + Width);
        bool runsOn = DigitFollows(text, row, northSlot) && text[northSlot.End - 1] != ' ';
        north = default;
        return TryReadSlot(text, Slot(row, offset), out east) && TryReadSlot(text, northSlot, out north) && !runsOn;
    }

    /// <summary>After an umlaut in UTF-8, some programs count the columns in characters and some in bytes.</summary>
    private int ChooseOffset(ReadOnlySpan<byte> text, ListField row)
    {
        int characters = OffsetInCharacters(row.In(text));
        return Fit(text, row, EastOffset) > Fit(text, row, characters) ? EastOffset : characters;
    }

    private int Fit(ReadOnlySpan<byte> text, ListField row, int offset) =>
        !TryReadColumns(text, row, offset, out Number east, out Number north) ? 0
        : !ranges.IsPosition(east.Value, north.Value) ? 1
        : text[row.Start + offset + PointOffset] == '.' ? 3 : 2;

    private bool TryTakeBetweenBlanks(TextChunk chunk, ListField row, bool endsFile)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        _row.TrySplit(text[..row.End], row.Start, isLast: true);
        (int column, Number east, Number north) = (-1, default, default);
        for (int i = 0; i + 1 < _row.Count && !_row.IsComment; i++)
        {
            if (FieldNumber.TryRead(text, _row[i], out Number first) && FieldNumber.TryRead(text, _row[i + 1], out Number second)
                && ranges.IsPosition(first.Value, second.Value))
            {
                // The first field is the name, even where it looks like the east that is missing.
                if (column >= 0 || (i == 0 && first.Decimals == 0 && second.Decimals > 0))
                {
                    return false;
                }

                (column, east, north) = (i, first, second);
            }
        }

        if (column < 0)
        {
            return false;
        }

        CheckDecimals(text, east, north, _row[column + 1], mayBeCut: endsFile && _row[column + 1].End == row.End);
        int vertex = chunk.Batch.Add(east.Value, north.Value, VertexKind.Point, Line);
        Padding padding = row.In(text).IndexOf("  "u8) >= 0 ? Padding.Aligned : Padding.None;
        ListField eastField = Alignment.WithSpareBlanks(text, _row[column], coordinatePrecedes: false, coordinateFollows: true);
        ListField northField = Alignment.WithSpareBlanks(text, _row[column + 1], coordinatePrecedes: true, coordinateFollows: false);
        chunk.Mark(EditKind.East, vertex, eastField.Start, eastField.Length, east, padding);
        chunk.Mark(EditKind.North, vertex, northField.Start, northField.Length, north, padding);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckDecimals(ReadOnlySpan<byte> text, Number east, Number north, ListField northField, bool mayBeCut)
    {
        if (mayBeCut && ((north.Decimals < east.Decimals && !_decimalsDiffer)
            || (ranges.CouldBeEast(east.Value) && !ranges.CouldBeNorth(north.Value))))
        {
            throw Messages.Refusal("list.cut", file.At(Line), TextEncodings.Excerpt(northField.In(text)));
        }

        _decimalsDiffer |= north.Decimals != east.Decimals;
    }

    private void KeepOrRefuse(ReadOnlySpan<byte> text, ListField row, int offset)
    {
        ReadOnlySpan<byte> whole = row.In(text);
        if (_row.Count == 0 || _row.IsComment)
        {
            kept.AddText(whole, Line);
            return;
        }

        ListField east = Slot(row, offset), north = Slot(row, offset + Width);
        bool isStray = ranges.IsPositionIn(whole);
        for (int i = 0; i < _row.Count; i++)
        {
            isStray |= FieldNumber.TryRead(text, _row[i], out Number number)
                ? ranges.IsInMeshFrame(number.Value) && (i > 0 || number.Decimals > 0)
                : i > 0 && _row[i].Start < east.Start && FieldNumber.ResemblesCoordinate(_row[i].In(text))
                    && _row[i].In(text).Contains((byte)'.');
        }

        if (text[east.Start..north.End].ContainsAnyExcept((byte)' '))
        {
            (ListField faulty, int column) = TryReadSlot(text, east, out _) ? (north, EastOffset + Width) : (east, EastOffset);
            throw TryReadSlot(text, faulty, out _)
                ? Messages.Refusal("ltop.beside-columns", file.At(Line), TextEncodings.Excerpt(whole))
                : Messages.Refusal("ltop.bad-number", file.At(Line), column + 1, column + Width, TextEncodings.Excerpt(faulty.In(text)));
        }

        if (isStray)
        {
            throw Messages.Refusal("ltop.beside-columns", file.At(Line), TextEncodings.Excerpt(whole));
        }

        kept.AddRowWithoutCoordinates(Line);
    }
}
