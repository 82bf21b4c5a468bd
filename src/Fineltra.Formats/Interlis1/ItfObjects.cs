using Fineltra.Files;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;

namespace Fineltra.Formats.Interlis1;

/// <summary>The rows of a transfer file as objects, each with its lines. Values are named by their columns; the first is the TID.</summary>
internal sealed class ItfObjects(InputFile file) : ObjectScanner
{
    private readonly Record _record = new(file);
    private string? _freeText;
    private string _topic = "";
    private string? _layer;
    private ObjectDraft? _row;
    private bool _inLine;
    private int _emptyLines;
    private long _rows;

    public override int Scan(TextChunk chunk)
    {
        int at = 0;
        for (int next; at < chunk.Text.Length && (next = _record.Read(chunk, at, Line, _freeText is not null)) >= 0; at = next, Line += _record.Lines)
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
        if (_freeText is not null)
        {
            _freeText = _record[0].In(text).StartsWith("////"u8) ? null : _freeText;
            AddWords(_freeText, text, 0);
            return;
        }

        switch (_record.TagIn(text))
        {
            case RecordTag.StartPoint or RecordTag.LinePoint or RecordTag.ArcPoint when _row is not null:
                TakeVertex(_row, text);
                break;
            case RecordTag.LineEnd:
                (_emptyLines, _inLine) = (_emptyLines + (_inLine ? 0 : 1), false);
                break;
            case (RecordTag.Object or RecordTag.Perimeter) and var tag:
                Finish(_row);
                (_row, _emptyLines) = (new(_layer, Line) { Id = TextOf(text, 1) }, 0);
                TakeColumns(_row, text, tag == RecordTag.Object ? null : "PERI", ++_rows);
                break;
            case RecordTag.LineAttributes or RecordTag.Edge or RecordTag.EdgeEnd or RecordTag.SurfaceEnd when _row is not null:
                string name = TextOf(text, 0).ToUpperInvariant();
                _row.Add(new(name, _row.NextVertex));
                TakeColumns(_row, text, name, number: 0);
                break;
            case RecordTag.TableEnd:
                Finish(_row);
                _row = null;
                break;
            case RecordTag.Topic:
                _topic = TextOf(text, 1);
                break;
            case RecordTag.Table:
                _layer = $"{_topic}.{TextOf(text, 1)}";
                break;
            case RecordTag.Description or RecordTag.ModelText:
                AddWords(_freeText = TextOf(text, 0).ToUpperInvariant(), text, 1);
                break;
            case RecordTag.Transfer or RecordTag.Model:
                AddWords(TextOf(text, 0).ToUpperInvariant(), text, 1);
                break;
            case not (RecordTag.TopicEnd or RecordTag.ModelEnd or RecordTag.End):
                AddWords("comment", text, 0);
                break;
        }
    }

    private void TakeVertex(ObjectDraft row, ReadOnlySpan<byte> text)
    {
        // Of several line attributes, a lone ELIN is one that has no value.
        if (!_inLine && _emptyLines > 0)
        {
            row.Add(new("ELIN", ColumnName(_emptyLines)));
        }

        (_inLine, _emptyLines) = (true, 0);

        // The vertex of a table that is left has its own numbers, and they are values like any other.
        if (!MaskedText.IsEast(_record[1].In(text)))
        {
            string tag = TextOf(text, 0).ToUpperInvariant();
            row.Add(new("vertex", string.Join(' ', [tag, NumberIn(text, 1), NumberIn(text, 2), NumberIn(text, 3)]).TrimEnd()));
            return;
        }

        row.AddVertex(_record.LineOf(_record[1]));
        if (!_record[3].IsNull(text))
        {
            row.AddHeight(TextOf(text, 3));
        }
    }

    /// <summary>
    /// Only @ is left out. Another lone sign may be the model's own for no value, but it may as well be a text.
    /// The number is the row's as <see cref="ItfValueLocator"/> counts it, or 0 for one that it does not count.
    /// </summary>
    private void TakeColumns(ObjectDraft row, ReadOnlySpan<byte> text, string? side, long number)
    {
        for (int column = 1; column < _record.Count; column++)
        {
            ReadOnlySpan<byte> value = _record[column].In(text);
            string name = side is null ? ColumnName(column) : $"{side}.{ColumnName(column)}";
            if (MaskedText.IsEast(value))
            {
                row.AddVertex(_record.LineOf(_record[column]));
                row.Add(new(name, PointValue));
            }
            else if (value is not [(byte)'@'] && !MaskedText.IsPlaceholder(value))
            {
                string spelled = TextOf(text, column);
                row.Add(column == 1 ? new(name, spelled) : DataValue.Untyped(name, spelled) with { Address = ValueAddress.Of(number, column) });
            }
        }
    }

    private void AddWords(string? name, ReadOnlySpan<byte> text, int first)
    {
        if (name is not null && first < _record.Count)
        {
            AddLabel(name, Words(MaskedText.Decode(text[_record[first].Start.._record.Fields[^1].End])));
        }
    }

    private string NumberIn(ReadOnlySpan<byte> text, int column) => _record[column].IsNull(text) ? "" : DataValue.Number("", TextOf(text, column)).Text;

    private string TextOf(ReadOnlySpan<byte> text, int column) => MaskedText.Decode(_record[column].In(text));
}
