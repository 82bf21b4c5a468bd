using Fineltra.Files;

namespace Fineltra.Formats.Lists;

/// <summary>Where a field's value stands, without the blanks and quotes around it.</summary>
internal readonly record struct ListField(int Start, int End, bool IsQuoted = false)
{
    public int Length => End - Start;

    public ReadOnlySpan<byte> In(ReadOnlySpan<byte> text) => text[Start..End];

    public string TextIn(ReadOnlySpan<byte> text) => TextEncodings.Decode(In(text)).Replace("\"\"", "\"", StringComparison.Ordinal);
}

/// <summary>Splits a list into fields, and holds one row at a time. Quotes follow RFC 4180; any that do not are mere letters.</summary>
internal sealed class RowSplitter(ListDialect dialect)
{
    /// <summary>Four times what Excel can hold. The rest of such a row is one field.</summary>
    private const int MostFields = 65_536;

    private readonly byte _paddingTab = (byte)(dialect == ListDialect.Tab ? ' ' : '\t');
    private ListField[] _fields = new ListField[32];
    private int _next;
    private int _end;

    public int Start { get; private set; }

    /// <summary>Where the row's line end stands.</summary>
    public int End => _end;

    /// <summary>Where the next row starts.</summary>
    public int Next => _next;

    public int Count { get; private set; }

    /// <summary>More than 1 where a quoted field holds line ends.</summary>
    public int Lines { get; private set; }

    /// <summary>The fields of a comment are what follows its mark, since it may be the header.</summary>
    public bool IsComment { get; private set; }

    /// <summary>Whether a field opens a quote that the rest of the file never closes.</summary>
    public bool HasOpenQuote { get; private set; }

    public bool HasLineEnd => _next > _end;

    /// <summary>A field that the row lacks is empty.</summary>
    public ListField this[int column] => (uint)column < (uint)Count ? _fields[column] : default;

    /// <summary>Takes the row that begins at <paramref name="start"/>; false if its end is not in the text yet.</summary>
    public bool TrySplit(ReadOnlySpan<byte> text, int start, bool isLast)
    {
        if (!LineEnds.TryFind(text, start, isLast, out _end, out _next))
        {
            return false;
        }

        (Start, Count, Lines, HasOpenQuote) = (start, 0, 1, false);
        int at = SkipPadding(text, start, _end);
        int mark = dialect.CommentMarkOf(text[at.._end]);
        IsComment = mark > 0;
        at += mark;
        while (true)
        {
            at = SkipPadding(text, at, _end);
            if (at == _end && dialect.IsBlanks)
            {
                return true;
            }

            int stop = -1;
            if (at < _end && text[at] == '"' && Count < MostFields && !TryTakeQuoted(text, at, isLast, ref stop))
            {
                return false;
            }

            if (stop < 0)
            {
                ReadOnlySpan<byte> rest = text[at.._end];
                int length = dialect.IsBlanks ? BlankIn(rest) : rest.IndexOf(dialect.Delimiter);
                stop = length < 0 || Count >= MostFields ? _end : at + length;
                Add(text, at, stop, isQuoted: false);
            }

            if (stop == _end)
            {
                return true;
            }

            at = stop + (dialect.IsBlanks ? 0 : dialect.Delimiter.Length);
        }
    }

    public bool StartsComment(ReadOnlySpan<byte> line) => dialect.CommentMarkOf(line[SkipPadding(line, 0, line.Length)..]) > 0;

    private static int BlankIn(ReadOnlySpan<byte> text)
    {
        for (int end = 0; text[end..].IndexOfAny((byte)' ', (byte)'\t', NoBreakSpace.LastByte) is >= 0 and int at;)
        {
            end += at + 1;
            if ((text[end - 1] == NoBreakSpace.LastByte ? NoBreakSpace.SeparatorBefore(text, end) : 1) is > 0 and int length)
            {
                return end - length;
            }
        }

        return -1;
    }

    private static int ClosingQuote(ReadOnlySpan<byte> text, int at)
    {
        while (text[at..].IndexOf((byte)'"') is >= 0 and int length)
        {
            at += length;
            if (!text[at..].StartsWith("\"\""u8))
            {
                return at;
            }

            at += 2;
        }

        return -1;
    }

    /// <summary>Sets <paramref name="stop"/> to the delimiter after a properly quoted field. False if more text is needed.</summary>
    private bool TryTakeQuoted(ReadOnlySpan<byte> text, int open, bool isLast, ref int stop)
    {
        bool oneLine = dialect.IsBlanks || IsComment;
        int close = ClosingQuote(oneLine ? text[.._end] : text, open + 1);
        if (close < 0)
        {
            HasOpenQuote |= !oneLine;
            return oneLine || isLast;
        }

        int end = _end, next = _next;
        if (close > end && !LineEnds.TryFind(text, close, isLast, out end, out next))
        {
            return false;
        }

        int after = SkipPadding(text, close + 1, end);
        if (after == end || (dialect.IsBlanks ? after > close + 1 : text[after..].StartsWith(dialect.Delimiter)))
        {
            Lines += close > _end ? LineEnds.Count(text[open..close]) : 0;
            (_end, _next) = (end, next);
            stop = dialect.IsBlanks ? close + 1 : after;
            Add(text, SkipPadding(text, open + 1, close), close, isQuoted: true);
        }

        return true;
    }

    private void Add(ReadOnlySpan<byte> text, int start, int end, bool isQuoted)
    {
        while (end > start && (IsPadding(text[end - 1]) ? 1 : NoBreakSpace.Before(text, end)) is > 0 and int length && end - length >= start)
        {
            end -= length;
        }

        if (Count == _fields.Length)
        {
            Array.Resize(ref _fields, 2 * Count);
        }

        _fields[Count++] = new(start, end, isQuoted);
    }

    private int SkipPadding(ReadOnlySpan<byte> text, int at, int end)
    {
        while (at < end && (IsPadding(text[at]) ? 1 : NoBreakSpace.At(text, at)) is > 0 and int length)
        {
            at += length;
        }

        return at;
    }

    private bool IsPadding(byte letter) => letter is (byte)' ' or (byte)'\f' or LineEnds.ControlZ || letter == _paddingTab;
}
