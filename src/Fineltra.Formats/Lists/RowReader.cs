using System.Runtime.CompilerServices;
using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Lists;

/// <summary>Takes the coordinates from a row of any shape, or refuses it.</summary>
internal sealed class RowReader
{
    private static readonly Catalog Messages = new(typeof(RowReader));

    private readonly InputFile _file;
    private readonly ListLayout _layout;
    private readonly CoordinateRanges _ranges;
    private readonly RowSplitter _row;
    private readonly KeptLines _kept;
    private readonly TextRows _textRows;
    private readonly ColumnPair[] _known;

    /// <summary>For each column up to the last moved one, its pair's index; -1 if it stays.</summary>
    private readonly int[] _pairOf;
    private readonly int[] _vertices;
    private Number[] _numbers = new Number[32];

    public RowReader(InputFile file, ListLayout layout, CoordinateRanges ranges, RowSplitter row, KeptLines kept)
    {
        (_file, _layout, _ranges, _row, _kept) = (file, layout, ranges, row, kept);
        _textRows = new(file, layout, ranges, row, kept);
        _known = [.. layout.Pairs, .. layout.OtherPairs];
        _vertices = new int[layout.Pairs.Length];
        int last = 0;
        Array.ForEach(layout.Pairs, pair => last = Math.Max(last, pair.Last));
        _pairOf = new int[last + 1];
        for (int column = 0; column <= last; column++)
        {
            _pairOf[column] = Array.FindIndex(layout.Pairs, pair => pair.Has(column));
        }
    }

    /// <summary>Whether a point has been read. No title comes after it.</summary>
    public bool HasBegun { get; private set; }

    /// <summary>Reads the row that the splitter holds.</summary>
    public void Read(TextChunk chunk, long line)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        if (_row.IsComment || line <= _layout.TitleLines)
        {
            _textRows.KeepTitle(text, line, HasBegun);
            return;
        }

        if (_row.HasOpenQuote)
        {
            throw Messages.Refusal("list.open-quote", _file.At(line));
        }

        ReadNumbers(text);
        int? found = _layout.Dialect.IsBlanks ? FindShift(line) : 0;
        if (!_row.HasLineEnd && HasBegun && IsCut(text, found ?? 0))
        {
            throw Messages.Refusal("list.cut", _file.At(line), TextEncodings.Excerpt(_row[_row.Count - 1].In(text)));
        }

        if (found is not { } shift || !HasPoint(shift))
        {
            _textRows.KeepOrRefuse(text, line, HasBegun);
            return;
        }

        AddVertices(chunk, line, shift);
        CheckOtherFields(text, line, shift);
        if (_layout.HasStandIn && _row.Count < _layout.FieldCount && HasUnlikeDecimals(_layout.Pairs[0], shift))
        {
            _kept.AddShortRow(line);
        }

        for (int column = 0; column < _pairOf.Length; column++)
        {
            if (_pairOf[column] >= 0 && _vertices[_pairOf[column]] >= 0)
            {
                Mark(chunk, column, _row[column + shift], Styled(text, line, column + shift));
            }
        }

        HasBegun = true;
    }

    /// <summary>Marks the number of a moved column together with the blanks that keep it aligned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkAligned(TextChunk chunk, EditKind kind, int vertex, int column, ListField field, Number number)
    {
        field = _layout.Dialect.IsBlanks
            ? Alignment.WithSpareBlanks(chunk.PaddedText, field, IsMoved(column - 1), IsMoved(column + 1))
            : Alignment.WithPadding(chunk.PaddedText, field);
        chunk.Mark(kind, vertex, field.Start, field.Length, number, Padding.Aligned);
    }

    private void Mark(TextChunk chunk, int column, ListField field, Number number)
    {
        EditKind kind = _layout.Pairs[_pairOf[column]].East == column ? EditKind.East : EditKind.North;
        if (_layout.IsAligned && !field.IsQuoted)
        {
            MarkAligned(chunk, kind, _vertices[_pairOf[column]], column, field, number);
        }
        else
        {
            chunk.Mark(kind, _vertices[_pairOf[column]], field.Start, field.Length, number);
        }
    }

    private bool IsMoved(int column) => (uint)column < (uint)_pairOf.Length && _pairOf[column] >= 0;

    private void ReadNumbers(ReadOnlySpan<byte> text)
    {
        if (_numbers.Length < _row.Count)
        {
            _numbers = new Number[2 * _row.Count];
        }

        for (int column = 0; column < _row.Count; column++)
        {
            if (!FieldNumber.TryRead(text, _row[column], out _numbers[column]))
            {
                _numbers[column] = new(double.NaN, 0);
            }
        }
    }

    private double ValueOf(int column) => (uint)column < (uint)_row.Count ? _numbers[column].Value : double.NaN;

    private bool HoldsNumbers(ColumnPair pair, int shift) => !double.IsNaN(ValueOf(pair.East + shift) + ValueOf(pair.North + shift));

    private bool HasUnlikeDecimals(ColumnPair pair, int shift) =>
        HoldsNumbers(pair, shift) && _numbers[pair.East + shift].Decimals != _numbers[pair.North + shift].Decimals;

    private bool HasPoint(int shift)
    {
        foreach (ColumnPair pair in _layout.Pairs)
        {
            if (HoldsNumbers(pair, shift))
            {
                return true;
            }
        }

        return false;
    }

    private bool HoldsPositions(int shift)
    {
        foreach (ColumnPair pair in _layout.IsChosen ? _known : _layout.Pairs)
        {
            if (!_ranges.IsPosition(ValueOf(pair.East + shift), ValueOf(pair.North + shift)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>By how many fields a name with blanks or a missing field has shifted the coordinates; null if the row has none.</summary>
    private int? FindShift(long line)
    {
        bool isUsual = _row.Count == _layout.FieldCount;
        (int east, int north) = _layout.Pairs[0];

        // Beside a placeholder, other numbers of the row might pass for its position.
        bool isUnknown = _layout.OtherNumbers.Count + _layout.OtherPairs.Length > 0 && _ranges.IsPlaceholder(ValueOf(east), ValueOf(north));
        if (isUsual && (!_layout.IsConfirmed || isUnknown || HoldsPositions(0)))
        {
            return 0;
        }

        int? found = null;
        for (int shift = -Math.Min(east, north); shift < _row.Count && _layout.IsConfirmed; shift++)
        {
            if (HoldsPositions(shift))
            {
                // A whole number that has come into the place of a missing coordinate may be the point's number.
                bool isDoubtful = shift < 0 && (_numbers[east + shift].Decimals == 0) != (_numbers[north + shift].Decimals == 0);
                found = found is null && !isDoubtful ? shift : throw Unclear(line);
            }
        }

        return found is null && !isUsual && HasPoint(0) ? throw Unclear(line) : found ?? (isUsual ? 0 : null);
    }

    private FineltraException Unclear(long line) => Messages.Refusal("list.unclear-row", _file.At(line), _row.Count, _layout.FieldCount);

    /// <summary>Whether the file ends in a number that lacks digits which its column always has.</summary>
    private bool IsCut(ReadOnlySpan<byte> text, int shift)
    {
        int last = _row.Count - 1, column = last - shift;
        if (double.IsNaN(ValueOf(last)) || _row[last].End != _row.End || (uint)column >= (uint)_layout.FieldCount)
        {
            return false;
        }

        Number number = _numbers[last];
        bool lacksDecimals = number.Decimals < _layout.SteadyDecimals[column];
        if (!IsMoved(column))
        {
            return lacksDecimals;
        }

        (int east, int north) = _layout.Pairs[_pairOf[column]];
        int partner = (column == east ? north : east) + shift;
        if (double.IsNaN(ValueOf(partner)))
        {
            return partner > last;
        }

        bool lacksDigits = number.Decimals == 0 && _layout.IsConfirmed && !_ranges.IsPosition(ValueOf(east + shift), ValueOf(north + shift))
            && (column == east ? _ranges.CouldBeNorth(ValueOf(partner)) : _ranges.CouldBeEast(ValueOf(partner)));
        return lacksDigits || !char.IsAsciiDigit((char)text[_row.End - 1])
            || (lacksDecimals && number.Decimals < _numbers[partner].Decimals);
    }

    private void AddVertices(TextChunk chunk, long line, int shift)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        for (int i = 0; i < _vertices.Length; i++)
        {
            ColumnPair pair = _layout.Pairs[i];
            int east = pair.East + shift, north = pair.North + shift;
            if (HoldsNumbers(pair, shift))
            {
                if (_layout.IsConfirmed && _known.Length == 1 && !_ranges.IsPosition(ValueOf(east), ValueOf(north))
                    && _ranges.IsPositionIn(text[_row.Start.._row.End]))
                {
                    throw _textRows.Misplaced(text, line);
                }

                bool stays = _kept.AddPlaceholder(ValueOf(east), ValueOf(north), line);
                _vertices[i] = stays ? -1 : chunk.Batch.Add(ValueOf(east), ValueOf(north), VertexKind.Point, line);
            }
            else if (_row[east].Length + _row[north].Length == 0)
            {
                _vertices[i] = -1;
                _kept.AddRowWithoutCoordinates(line);
            }
            else
            {
                throw _textRows.BadNumber(text, line, double.IsNaN(ValueOf(east)) ? east : north);
            }
        }
    }

    /// <summary>Looks for coordinates that the head of the file did not show: a second pair of columns, or some in a remark.</summary>
    private void CheckOtherFields(ReadOnlySpan<byte> text, long line, int shift)
    {
        const int ShortestPosition = 11;
        bool counted = false;
        for (int column = 0, before = -1; column < _row.Count; column++)
        {
            if (IsMoved(column - shift))
            {
                continue;
            }

            if (double.IsNaN(ValueOf(column)))
            {
                counted = counted || (_row[column].Length >= ShortestPosition && _kept.AddText(_row[column].In(text), line));
            }
            else if (ValueOf(column) is >= CoordinateRanges.Conspicuous and < 1e7 && !_layout.IsChosen && !_layout.IsOfOriginal)
            {
                if (before >= 0 && (IsSecondPair(before, column, shift) || IsSecondPair(column, before, shift)))
                {
                    (int east, int north) = IsSecondPair(before, column, shift) ? (before, column) : (column, before);
                    ColumnPair first = _layout.Pairs[0], second = new(east - shift, north - shift);
                    var both = OptionArgument.Of("--columns", first.Numbers, second.Numbers);
                    throw second.First < 0
                        ? Unclear(line)
                        : Messages.Refusal("list.several-pairs", _file.At(line), both with { Text = $"{first}; {second}" }, both);
                }

                before = column;
            }
        }
    }

    private bool IsSecondPair(int east, int north, int shift)
    {
        if (_layout.OtherNumbers.Contains(east - shift) || _layout.OtherNumbers.Contains(north - shift))
        {
            // The head has shown no position there, but neither amounts nor ids have millimetres.
            return _numbers[east].Decimals >= 3 && _numbers[north].Decimals >= 3 && _ranges.Area.Contains(ValueOf(east), ValueOf(north))
                && !IsOtherPair(east - shift, north - shift);
        }

        if (_ranges.Area.Contains(ValueOf(east), ValueOf(north)))
        {
            return true;
        }

        return !IsOtherPair(east - shift, north - shift)
            && _numbers[east].Decimals + _numbers[north].Decimals > 0 && _ranges.IsPosition(ValueOf(east), ValueOf(north));
    }

    private bool IsOtherPair(int east, int north)
    {
        foreach (ColumnPair pair in _layout.OtherPairs)
        {
            if (pair.East == east && pair.North == north)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The number with the decimal mark that it will be written with.</summary>
    private Number Styled(ReadOnlySpan<byte> text, long line, int column)
    {
        Number number = _numbers[column];
        ListField field = _row[column];
        bool commaWouldSplit = _layout.Dialect == ListDialect.Comma && !field.IsQuoted;
        if ((number.IsAmbiguous() && number.HasDecimalComma() != _layout.HasDecimalComma) || (commaWouldSplit && number.HasDecimalComma()))
        {
            throw Messages.Refusal("list.ambiguous-mark", _file.At(line), column + 1, TextEncodings.Excerpt(field.In(text)));
        }

        return _layout.HasDecimalComma && !commaWouldSplit && !field.In(text).ContainsAny((byte)'.', (byte)',')
            ? number with { Style = number.Style with { Marks = number.Style.Marks | NumberMarks.DecimalComma } }
            : number;
    }
}
