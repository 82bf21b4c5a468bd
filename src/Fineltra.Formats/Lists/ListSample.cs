using Fineltra.Numbers;

namespace Fineltra.Formats.Lists;

/// <summary>The first rows of a list, as one dialect splits them.</summary>
internal sealed class ListSample
{
    public ListSample(ReadOnlyMemory<byte> head, bool isWhole, ListDialect dialect, int mostRows)
    {
        Dialect = dialect;
        var row = new RowSplitter(dialect);
        long line = 1;
        for (int at = 0; at < head.Length && Rows.Count < mostRows; at = row.Next, line += row.Lines)
        {
            row.TrySplit(head.Span, at, isLast: true);
            if (row.End > row.Start && (isWhole || row.HasLineEnd))
            {
                Rows.Add(new(head, row, line));
            }
        }
    }

    public ListSample(ListDialect dialect, List<SampleRow> rows) => (Dialect, Rows) = (dialect, rows);

    public ListDialect Dialect { get; }

    /// <summary>Comments are among them, empty lines are not.</summary>
    public List<SampleRow> Rows { get; } = [];
}

internal sealed class SampleRow
{
    private static readonly Number NoNumber = new(double.NaN, 0);

    private readonly ReadOnlyMemory<byte> _text;
    private readonly ListField[] _fields;
    private readonly Number[] _numbers;

    public SampleRow(ReadOnlyMemory<byte> text, RowSplitter row, long line)
    {
        (_text, Line, LastLine, IsComment, HasLineEnd) = (text, line, line + row.Lines - 1, row.IsComment, row.HasLineEnd);
        _fields = new ListField[row.Count];
        _numbers = new Number[row.Count];
        HasTab = text.Span[row.Start..row.End].Contains((byte)'\t');
        for (int column = 0, end = row.Start; column < row.Count; end = row[column++].End)
        {
            ListField field = _fields[column] = row[column];
            bool isNumber = !IsComment && FieldNumber.TryRead(text.Span, field, out _numbers[column]);
            _numbers[column] = isNumber ? _numbers[column] : NoNumber;
            Numbers += isNumber ? 1 : 0;
            Filled += field.Length > 0 ? 1 : 0;
            IsPadded |= text.Span[end..field.Start].IndexOf("  "u8) >= 0;
        }
    }

    public long Line { get; }

    public long LastLine { get; }

    public bool IsComment { get; }

    public bool HasLineEnd { get; }

    public bool HasTab { get; }

    /// <summary>Whether it has more blanks between two fields than mere looks would put there.</summary>
    public bool IsPadded { get; }

    public int Count => _fields.Length;

    /// <summary>How many of its fields are not empty.</summary>
    public int Filled { get; }

    /// <summary>How many of its fields are numbers.</summary>
    public int Numbers { get; }

    /// <summary>The value is NaN where the field is missing, is no number, or belongs to a comment.</summary>
    public Number this[int column] => column < Count ? _numbers[column] : NoNumber;

    public bool IsNumber(int column) => !double.IsNaN(this[column].Value);

    public ReadOnlySpan<byte> BytesOf(int column) => column < Count ? _fields[column].In(_text.Span) : default;

    public string TextOf(int column) => column < Count ? _fields[column].TextIn(_text.Span) : "";
}
