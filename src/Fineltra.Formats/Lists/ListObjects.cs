using System.Diagnostics.CodeAnalysis;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Lists;

/// <summary>The rows of a delimited list as objects. Their values are named by the columns' titles, or else by their numbers.</summary>
internal sealed class ListObjects : ObjectScanner
{
    private readonly ListLayout[] _tables;
    private readonly RowSplitter _row;
    private int _nextTable;
    private ListLayout _layout;
    private string[] _titles;
    private int _firstCoordinate;
    private int _nameColumn;
    private bool _inTable;

    public ListObjects(ListLayout[] tables)
    {
        (_tables, _row) = (tables, new(tables[0].Dialect));
        BeginTable();
    }

    public override int Scan(TextChunk chunk)
    {
        int at = 0;
        for (; at < chunk.Text.Length && _row.TrySplit(chunk.Text, at, chunk.IsLast); at = _row.Next, Line += _row.Lines)
        {
            while (_nextTable < _tables.Length && Line >= _tables[_nextTable].FirstLine)
            {
                BeginTable();
            }

            Take(chunk.Text);
        }

        return at;
    }

    [MemberNotNull(nameof(_layout), nameof(_titles))]
    private void BeginTable()
    {
        _layout = _tables[_nextTable++];
        _titles = [.. Enumerable.Range(0, _layout.Header?.Count ?? 0).Select(_layout.TitleOf)];
        _firstCoordinate = _layout.Pairs.Min(pair => pair.First);
        _nameColumn = _layout.NameColumn;
        _inTable = _layout.Header is not null;
    }

    private void Take(ReadOnlySpan<byte> text)
    {
        int first = 0;
        while (first < _row.Count && !MaskedText.IsPlaceholder(_row[first].In(text)))
        {
            first++;
        }

        bool hasPoint = first < _row.Count;
        _inTable |= hasPoint;

        // The rows of a table with no points are values too, and a change to one is no mere note.
        long titleLines = _layout.HasPoints ? _layout.TitleLines : _layout.Header!.LastLine;
        if (hasPoint || (!_row.IsComment && Line > titleLines && (_inTable || _row.Count == _layout.FieldCount)))
        {
            TakeRow(text, first, shift: hasPoint && _layout.Dialect.IsBlanks ? first - _firstCoordinate : 0);
        }
        else if (Line == _layout.Header?.Line)
        {
            AddLabel("header", string.Join(", ", _titles.Where(title => title.Length > 0).Order(StringComparer.Ordinal)));
        }
        else if (!(Line == 1 && ListDialect.DeclaredBy(text) is not null) && Words(MaskedText.Decode(text[_row.Start.._row.End])) is [_, ..] words)
        {
            AddLabel(_row.IsComment ? "comment" : "title", words);
        }
    }

    /// <summary>Between blanks, a name of several words or a missing field shifts the coordinates and all that follows them.</summary>
    private void TakeRow(ReadOnlySpan<byte> text, int firstPlaceholder, int shift)
    {
        var draft = new ObjectDraft(null, Line);
        int joined = _firstCoordinate > 0 ? Math.Max(shift, 0) : 0;
        for (int field = joined; field < _row.Count; field++)
        {
            int column = field >= firstPlaceholder ? field - shift : field - joined;
            ReadOnlySpan<byte> value = _row[field].In(text);
            string name = column < _titles.Length && _titles[column].Length > 0 ? _titles[column] : ColumnName(column + 1);
            if (MaskedText.IsEast(value))
            {
                draft.AddVertex(Line);
                if (_layout.Pairs.Length > 1)
                {
                    draft.Add(new(name, PointValue));
                }
            }
            else if (value.Length > 0 && !MaskedText.IsPlaceholder(value))
            {
                string shown = field == joined && joined > 0 ? Words(MaskedText.Decode(text[_row[0].Start.._row[field].End])) : TextOf(text, _row[field]);

                // The points 1.1 and 1.10 are not the same.
                bool isName = column == _nameColumn && draft.Id is null;
                draft.Id = isName ? shown : draft.Id;
                draft.Add(isName ? new(name, shown) : DataValue.Untyped(name, shown));
            }
        }

        Finish(draft.Vertices + draft.Values.Count > 0 ? draft : null);
    }

    private static string TextOf(ReadOnlySpan<byte> text, ListField field) => field.IsQuoted
        ? MaskedText.Decode(field.In(text)).Replace("\"\"", "\"", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal)
        : MaskedText.Decode(field.In(text));
}
