using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>Goes through a delimited list. It takes plain rows by bit masks, and leaves every other to <see cref="RowReader"/>.</summary>
internal sealed class ListScanner : TextScanner
{
    private const int Window = 64;

    /// <summary>Further windows overlap, so that a run of digits that starts in one is seen whole.</summary>
    private const int Step = Window - 8;

    private readonly InputFile _file;
    private readonly ListLayout[] _tables;
    private readonly CoordinateRanges _ranges;
    private readonly RowSplitter _row;
    private readonly KeptLines _kept;
    private readonly bool _hasPlainRows;
    private ListLayout _layout;
    private RowReader _reader;
    private int _nextTable = 1;

    public ListScanner(InputFile file, ListLayout[] tables, CoordinateRanges ranges, KeptLines kept)
    {
        ListLayout layout = tables[0];
        (_file, _tables, _layout, _ranges, _row, _kept) = (file, tables, layout, ranges, new(layout.Dialect), kept);
        _reader = new(file, layout, ranges, _row, kept);
        _hasPlainRows = layout.Dialect.Delimiter.Length == 1 && Array.TrueForAll(tables, table => table.Pairs is [{ Last: < Window / 2 }]);
    }

    public override int Scan(TextChunk chunk)
    {
        ListFormat.ThrowIfDamaged(chunk.Text, _file, Line);
        int at = 0;
        while (true)
        {
            at = _hasPlainRows && _reader.HasBegun ? TakePlainRows(chunk, at) : at;
            if (at == chunk.Text.Length || !_row.TrySplit(chunk.Text, at, chunk.IsLast))
            {
                return at;
            }

            // A header is no plain row, so no table starts among those.
            while (_nextTable < _tables.Length && Line >= _tables[_nextTable].FirstLine)
            {
                _layout = _tables[_nextTable++];
                _reader = new(_file, _layout, _ranges, _row, _kept);
            }

            _reader.Read(chunk, Line);
            Line += _row.Lines;
            at = _row.Next;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Find(Vector512<byte> bytes, char letter) =>
        Vector512.Equals(bytes, Vector512.Create((byte)letter)).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LineEndsIn(Vector512<byte> bytes) => Find(bytes, '\n') | Find(bytes, '\r');

    /// <summary>Whether quotes change how a row splits: a separator, or the window's end, comes after an odd number of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AnyIsQuoted(ulong separators, ulong quotes)
    {
        for (int distance = 1; distance < Window; distance *= 2)
        {
            quotes ^= quotes << distance;
        }

        return (quotes & (separators | (1UL << (Window - 1)))) != 0;
    }

    /// <summary>The starts of 5 to 7 digits in a row, as the metres of a coordinate have them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LongNumbers(Vector512<byte> bytes)
    {
        ulong digits = Vector512.LessThan(bytes - Vector512.Create((byte)'0'), Vector512.Create((byte)10)).ExtractMostSignificantBits();
        ulong two = digits & (digits >> 1), four = two & (two >> 2);
        return four & (digits >> 4) & ~(digits << 1) & ~(four >> 4);
    }

    /// <summary>The bits below the lowest set one; all, if none is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Before(ulong bits) => ~bits & (bits - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitsOf(ListField field) => (1UL << field.End) - (1UL << field.Start);

    /// <summary>The field after so many separators, without its blanks. One that is not whole in the window is empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ListField FieldAt(ulong starts, ulong separators, ulong blanks, int column)
    {
        for (int i = 0; i < column; i++)
        {
            starts &= starts - 1;
        }

        ulong from = ~Before(starts), ends = separators & from;
        ulong value = from & Before(ends) & ~blanks;
        return ends == 0 || value == 0
            ? default
            : new(BitOperations.TrailingZeroCount(value), Window - BitOperations.LeadingZeroCount(value));
    }

    /// <summary>
    /// Takes rows for as long as both coordinates are plainly spelled in their first 64 bytes, no quote hides a separator or comes
    /// later, and no two other numbers might be a position. Returns the start of the first other row, or of one that is not whole.
    /// </summary>
    private int TakePlainRows(TextChunk chunk, int at)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        CoordinateBatch batch = chunk.Batch;
        ColumnPair pair = _layout.Pairs[0];
        int length = chunk.Text.Length, firstColumn = pair.First, lastColumn = pair.Last, fieldCount = _layout.FieldCount;
        bool byBlanks = _layout.Dialect.IsBlanks, eastFirst = pair.East < pair.North, isAligned = _layout.IsAligned;
        bool comma = _layout.HasDecimalComma && _layout.Dialect != ListDialect.Comma;
        char delimiter = (char)_layout.Dialect.Delimiter[0];
        byte mark = (byte)(comma ? ',' : '.');
        var style = new NumberStyle(comma ? NumberMarks.DecimalComma : NumberMarks.None);
        (EditKind firstKind, EditKind lastKind) = eastFirst ? (EditKind.East, EditKind.North) : (EditKind.North, EditKind.East);

        // A point number, and the pairs that the user has left out.
        int mostLongNumbers = 1 + (byBlanks || !_layout.IsChosen ? 0 : 2 * _layout.OtherPairs.Length);
        long line = Line;
        while (true)
        {
            var bytes = Vector512.Create(text.Slice(at, Window));
            ulong stops = LineEndsIn(bytes), inRow = Before(stops), blanks = Find(bytes, ' ');
            ulong separators, starts;
            if (byBlanks)
            {
                blanks |= Find(bytes, '\t');
                separators = blanks | stops;
                starts = ~blanks & ((blanks << 1) | 1) & inRow;
            }
            else
            {
                separators = Find(bytes, delimiter) | stops;
                starts = ((separators << 1) | 1) & inRow;
            }

            ulong quotes = Find(bytes, '"') & inRow;
            if (quotes != 0 && AnyIsQuoted(separators, quotes))
            {
                break;
            }

            ListField first = FieldAt(starts, separators, blanks, firstColumn), last = FieldAt(starts, separators, blanks, lastColumn);
            ulong longNumbers = LongNumbers(bytes) & inRow & ~BitsOf(first) & ~BitsOf(last);
            int end = at, fields = 0, numbers = 0;
            while (stops == 0 && end < length)
            {
                const ulong Passed = (1UL << Step) - 1;
                fields += BitOperations.PopCount(starts & Passed);
                numbers += BitOperations.PopCount(longNumbers & Passed);
                ulong blankBefore = (blanks >> (Step - 1)) & 1;
                end += Step;
                bytes = Vector512.Create(text.Slice(end, Window));
                stops = LineEndsIn(bytes) | (Find(bytes, '"') & ~0xFFUL);
                blanks = Find(bytes, ' ') | Find(bytes, '\t');
                starts = ~blanks & ((blanks << 1) | blankBefore) & Before(stops);
                longNumbers = LongNumbers(bytes) & Before(stops);
            }

            end += BitOperations.TrailingZeroCount(stops);
            if (end + 1 >= length || text[end] == '"' || first.Length == 0 || last.Length == 0
                || numbers + BitOperations.PopCount(longNumbers) > mostLongNumbers
                || (byBlanks && fields + BitOperations.PopCount(starts) != fieldCount)
                || (text[at] is < (byte)'0' or (byte)';' or >= NoBreakSpace.LastByte && IsComment(text[at..end]))
                || NumberReader.ReadPlain(text[(at + first.Start)..], mark, out double firstValue, out int firstDecimals) != first.Length
                || NumberReader.ReadPlain(text[(at + last.Start)..], mark, out double lastValue, out int lastDecimals) != last.Length)
            {
                break;
            }

            double east = eastFirst ? firstValue : lastValue, north = eastFirst ? lastValue : firstValue;
            if (!_ranges.IsPosition(east, north))
            {
                break;
            }

            int vertex = batch.Add(east, north, VertexKind.Point, line++);
            Number firstNumber = new(firstValue, firstDecimals, style), lastNumber = new(lastValue, lastDecimals, style);
            if (isAligned)
            {
                _reader.MarkAligned(chunk, firstKind, vertex, firstColumn, new(at + first.Start, at + first.End), firstNumber);
                _reader.MarkAligned(chunk, lastKind, vertex, lastColumn, new(at + last.Start, at + last.End), lastNumber);
            }
            else
            {
                chunk.Mark(firstKind, vertex, at + first.Start, first.Length, firstNumber);
                chunk.Mark(lastKind, vertex, at + last.Start, last.Length, lastNumber);
            }

            int start = at;
            at = end + (text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
            if (!isAligned && at - start <= Window && text[at - 1] == '\n')
            {
                at = TakeAlikeRows(chunk, start, at, first, last, style, ref line);
            }
        }

        Line = line;
        return at;
    }

    /// <summary>
    /// Takes the rows after a plain one for as long as they differ from it in their digits alone. All that was checked of that row
    /// then holds for them, and their numbers stand at the same offsets.
    /// </summary>
    private int TakeAlikeRows(TextChunk chunk, int model, int at, ListField first, ListField last, NumberStyle style, ref long line)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        int length = at - model, lastStart = chunk.Text.Length - length - 1;
        ulong outside = ~(ulong.MaxValue >> (Window - length));
        Vector512<byte> shape = ShapeOf(Vector512.Create(text.Slice(model, Window)));
        bool eastFirst = _layout.Pairs[0].East < _layout.Pairs[0].North;
        byte mark = (byte)(style.Marks == NumberMarks.DecimalComma ? ',' : '.');
        for (; at <= lastStart; at += length)
        {
            if ((Vector512.Equals(ShapeOf(Vector512.Create(text.Slice(at, Window))), shape).ExtractMostSignificantBits() | outside) != ulong.MaxValue
                || NumberReader.ReadPlain(text[(at + first.Start)..], mark, out double firstValue, out int firstDecimals) == 0
                || NumberReader.ReadPlain(text[(at + last.Start)..], mark, out double lastValue, out int lastDecimals) == 0)
            {
                break;
            }

            double east = eastFirst ? firstValue : lastValue, north = eastFirst ? lastValue : firstValue;
            if (!_ranges.IsPosition(east, north))
            {
                break;
            }

            int vertex = chunk.Batch.Add(east, north, VertexKind.Point, line++);
            chunk.Mark(eastFirst ? EditKind.East : EditKind.North, vertex, at + first.Start, first.Length, new(firstValue, firstDecimals, style));
            chunk.Mark(eastFirst ? EditKind.North : EditKind.East, vertex, at + last.Start, last.Length, new(lastValue, lastDecimals, style));
        }

        return at;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector512<byte> ShapeOf(Vector512<byte> bytes) =>
            Vector512.ConditionalSelect(
                Vector512.LessThan(bytes - Vector512.Create((byte)'0'), Vector512.Create((byte)10)), Vector512.Create((byte)'0'), bytes);
    }

    private bool IsComment(ReadOnlySpan<byte> line) => _row.StartsComment(line);
}
