using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Lists;

/// <summary>The rows of a delimited list as objects. Their values are named by the columns' titles, or else by their numbers.</summary>
internal sealed class ListObjects(ListLayout layout) : ObjectScanner
{
    private readonly RowSplitter _row = new(layout.Dialect);
    private readonly string[] _titles = [.. Enumerable.Range(0, layout.Header?.Count ?? 0).Select(layout.TitleOf)];
    private readonly int _firstCoordinate = layout.Pairs.Min(pair => pair.First);
    private readonly int _nameColumn = layout.NameColumn;
    private bool _inTable = layout.Header is not null;

    public override int Scan(TextChunk chunk)
    {
        int at = 0;
        for (; at < chunk.Text.Length && _row.TrySplit(chunk.Text, at, chunk.IsLast); at = _row.Next, Line += _row.Lines)
        {
            Take(chunk.Text);
        }

        return at;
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
        if (hasPoint || (!_row.IsComment && Line > layout.TitleLines && (_inTable || _row.Count == layout.FieldCount)))
        {
            TakeRow(text, first, shift: hasPoint && layout.Dialect.IsBlanks ? first - _firstCoordinate : 0);
        }
        else if (Line == layout.Header?.Line)
        {
            AddLabel("header", string.Join(", ", _titles.Where(title => title.Length > 0).Order(StringComparer.Ordinal)));
        }
        else if (!(Line == 1 && Dialect.DeclaredBy(text) is not null) && Words(MaskedText.Decode(text[_row.Start.._row.End])) is [_, ..] words)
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
                if (layout.Pairs.Length > 1)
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

    private static string TextOf(ReadOnlySpan<byte> text, Field field) => field.IsQuoted
        ? MaskedText.Decode(field.In(text)).Replace("\"\"", "\"", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal)
        : MaskedText.Decode(field.In(text));
}
