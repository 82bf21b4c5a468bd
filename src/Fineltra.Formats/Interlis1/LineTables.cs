using Fineltra.Files;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis1;

/// <summary>
/// Finds the tables that hold the lines of another table's SURFACE or AREA. Such a table is called Table_Attribute, each of its rows
/// has a line, and only tables of its kind stand between it and its main table. That may come later, so this takes a pass of its own.
/// </summary>
internal sealed class LineTables : TextScanner
{
    private readonly Record _record;

    /// <summary>Each Topic.Table in the order of the file, and whether it has a row without a line.</summary>
    private readonly OrderedDictionary<string, bool> _tables = [];
    private string _topic = "";
    private string? _table;
    private bool _inFreeText;
    private bool _rowLacksLine;

    private LineTables(InputFile file) => _record = new(file);

    public static LineTables Of(InputFile file, CancellationToken cancellation)
    {
        var tables = new LineTables(file);
        using var source = new TextSource(file);
        source.Survey(tables, cancellation);
        return tables;
    }

    /// <summary>Both are named Topic.Table.</summary>
    public bool HoldsLinesOf(string table, string main)
    {
        (int own, int other) = (_tables.IndexOf(table), _tables.IndexOf(main));
        return own >= 0 && other >= 0 && !_tables[table] && Enumerable.Range(Math.Min(own, other) + 1, Math.Abs(own - other) - 1)
            .All(between => _tables.GetAt(between).Key.StartsWith(main + "_", StringComparison.Ordinal));
    }

    public override int Scan(TextChunk chunk)
    {
        int at = 0;
        for (int next; at < chunk.Text.Length && (next = _record.Read(chunk, at, Line, _inFreeText)) >= 0; at = next, Line += _record.Lines)
        {
            if (_record.Count > 0)
            {
                Take(chunk.Text);
            }
        }

        return at;
    }

    private void Take(ReadOnlySpan<byte> text)
    {
        if (_inFreeText)
        {
            _inFreeText = !_record[0].In(text).StartsWith("////"u8);
            return;
        }

        switch (_record.TagIn(text))
        {
            case RecordTag.Description or RecordTag.ModelText:
                _inFreeText = true;
                break;
            case RecordTag.Topic:
                _topic = TextEncodings.Decode(_record[1].In(text));
                break;
            case RecordTag.Table:
                _table = $"{_topic}.{TextEncodings.Decode(_record[1].In(text))}";
                _tables.TryAdd(_table, false);
                break;
            case RecordTag.StartPoint:
                _rowLacksLine = false;
                break;
            case (RecordTag.Object or RecordTag.TableEnd) and var tag when _table is not null:
                _tables[_table] |= _rowLacksLine;
                _rowLacksLine = tag == RecordTag.Object;
                break;
        }
    }
}
