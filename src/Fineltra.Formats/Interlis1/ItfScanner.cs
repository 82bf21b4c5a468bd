using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using Fineltra.Files;
using Fineltra.Formats.Attributes;
using Fineltra.Formats.Interlis;
using Fineltra.Formats.Seam;
using Fineltra.Formats.Text;
using Fineltra.Numbers;
using Fineltra.Texts;

namespace Fineltra.Formats.Interlis1;

/// <summary>Follows the nesting of a transfer file, marks the vertices of its lines, and hands each row to its table.</summary>
internal sealed class ItfScanner(
    InputFile file, ModelNames models, TableSet tables, Densifier? densifier, LeftTables? left = null, AttributeWatch? attributes = null) : TextScanner
{
    private static readonly Catalog Messages = new(typeof(ItfScanner));

    private readonly Record _record = new(file);
    private readonly LineDensifier? _lines = densifier is null ? null : new(densifier, [(byte)'\n'], leastDecimals: 3);
    private readonly ItfAttributes? _attributes = attributes is null ? null : new(file, attributes);
    private ItfLevel _level;
    private string _topic = "";
    private ItfTable? _table;
    private byte[] _id = new byte[32];
    private int _idLength;

    /// <summary>The innermost part that is open.</summary>
    private enum ItfLevel
    {
        Transfer,
        FreeText,
        Ended,
        Model,
        Topic,
        Table,
        Object,
        Line,

        /// <summary>An arc's middle point has been read, and its end is due.</summary>
        Arc,
    }

    public bool HasCoordinates { get; private set; }

    private bool IsLeft => left is { IsLeft: true };

    public override int Scan(TextChunk chunk)
    {
        if (_level >= ItfLevel.Object)
        {
            chunk.Batch.BeginObject(_table!.Name, _id.AsSpan(0, _idLength));
        }

        int at = 0;
        while ((at = _level >= ItfLevel.Object && _lines is null && !IsLeft ? ScanPlainVertices(chunk, at) : at) < chunk.Text.Length)
        {
            int next = _record.Read(chunk, at, Line, _level == ItfLevel.FreeText);
            if (next < 0)
            {
                break;
            }

            if (_record.Count > 0)
            {
                Take(chunk);
            }

            Line += _record.Lines;
            at = next;
        }

        _lines?.Leave(chunk, at);
        _attributes?.EndRow(chunk);
        HasCoordinates |= chunk.Batch.Count > 0;
        return chunk.IsLast && _level != ItfLevel.Ended ? throw Messages.Refusal("itf.cut-off", file.At(Math.Max(1, Line - 1))) : at;
    }

    /// <summary>Takes vertices as nearly all writers spell them, up to the first line that is anything else.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ScanPlainVertices(TextChunk chunk, int at)
    {
        const int East = 5;
        ReadOnlySpan<byte> text = chunk.PaddedText;
        while (true)
        {
            ReadOnlySpan<byte> row = text.Slice(at, TextChunk.Slack);
            VertexKind kind = ((RecordTag)BinaryPrimitives.ReadUInt32LittleEndian(row), _level) switch
            {
                (RecordTag.LinePoint, >= ItfLevel.Line) => VertexKind.Next,
                (RecordTag.ArcPoint, ItfLevel.Line) => VertexKind.ArcMiddle,
                (RecordTag.StartPoint, ItfLevel.Object) => VertexKind.LineStart,
                _ => VertexKind.Point,
            };
            if (kind == VertexKind.Point || row[East - 1] != ' ')
            {
                return at;
            }

            // The lengths come from the blanks, so that the next line need not wait until these numbers are read.
            uint blanks = Record.BlanksOf(row[East..]);
            int eastLength = BitOperations.TrailingZeroCount(blanks) & 15;
            int northStart = East + eastLength + 1;
            int end = East + (BitOperations.TrailingZeroCount(blanks & (blanks - 1)) & 31);
            int northLength = end - northStart;
            if (eastLength == 0 || northLength <= 0 || row[northStart - 1] != ' '
                || NumberReader.ReadPlain(row.Slice(East, 16), (byte)'.', out double east, out int eastDecimals) != eastLength
                || NumberReader.ReadPlain(row.Slice(northStart, 16), (byte)'.', out double north, out int northDecimals) != northLength)
            {
                return at;
            }

            if (row[end] != '\n' && (end = LineFeedAfter(row, end)) < 0)
            {
                return at;
            }

            _level = kind == VertexKind.ArcMiddle ? ItfLevel.Arc : ItfLevel.Line;
            int vertex = chunk.Batch.Add(east, north, kind, Line++);
            chunk.Mark(EditKind.East, vertex, at + East, eastLength, new(east, eastDecimals));
            chunk.Mark(EditKind.North, vertex, at + northStart, northLength, new(north, northDecimals));
            at += end + 1;
        }
    }

    /// <summary>Passes over a plain height and a carriage return; -1 if the line holds anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LineFeedAfter(ReadOnlySpan<byte> row, int at)
    {
        if (row[at] == ' ')
        {
            at += 1 + NumberReader.ReadPlain(row.Slice(at + 1, 16), (byte)'.', out _, out _);
        }

        return row[at] == '\n' ? at : row[at] == '\r' && row[at + 1] == '\n' ? at + 1 : -1;
    }

    private void Take(TextChunk chunk)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        RecordTag tag = _record.TagIn(text);
        if (!_record.IsWhole && tag != RecordTag.End && _level != ItfLevel.Ended)
        {
            throw Messages.Refusal("itf.cut-off", file.At(Line));
        }

        switch (tag, _level)
        {
            case (_, ItfLevel.FreeText):
                _level = _record[0].In(text).StartsWith("////"u8) ? ItfLevel.Transfer : ItfLevel.FreeText;
                break;
            case (RecordTag.Object or RecordTag.Perimeter, ItfLevel.Table or ItfLevel.Object) when _record.Count > 1:
                BeginObject(chunk);
                TakeRow(chunk, tag == RecordTag.Object ? _table! : SideTable(text), firstValue: 2);
                break;
            case (RecordTag.StartPoint, ItfLevel.Object):
                TakeVertex(chunk, VertexKind.LineStart);
                break;
            case (RecordTag.LinePoint, ItfLevel.Line or ItfLevel.Arc):
                TakeVertex(chunk, VertexKind.Next);
                break;
            case (RecordTag.ArcPoint, ItfLevel.Line):
                TakeVertex(chunk, VertexKind.ArcMiddle);
                break;
            case (RecordTag.LineEnd, ItfLevel.Line or ItfLevel.Object) or (RecordTag.Edge or RecordTag.EdgeEnd or RecordTag.SurfaceEnd, ItfLevel.Object)
                when _record.Count == 1:
                _level = ItfLevel.Object;
                break;
            case (RecordTag.LineAttributes or RecordTag.Edge, ItfLevel.Object or ItfLevel.Line):
                TakeRow(chunk, SideTable(text), firstValue: 1);
                break;
            default:
                _level = TakeHeading(chunk, tag);
                break;
        }
    }

    /// <summary>Takes a record that holds no data, and returns the level after it.</summary>
    private ItfLevel TakeHeading(TextChunk chunk, RecordTag tag)
    {
        ReadOnlySpan<byte> text = chunk.Text;
        switch (tag, _level, _record.Count)
        {
            case (RecordTag.Description or RecordTag.ModelText, ItfLevel.Transfer, _):
                return ItfLevel.FreeText;
            case (RecordTag.Transfer, ItfLevel.Transfer, _) or (RecordTag.ModelEnd, ItfLevel.Model, 1):
                return ItfLevel.Transfer;
            case (RecordTag.Model, ItfLevel.Transfer, 2):
                if (models.Rename(NameIn(text), Line) is { } renamed)
                {
                    chunk.Replace(_record[1].Start, _record[1].Length, Encoding.UTF8.GetBytes(renamed));
                }

                left?.OpenModel(NameIn(text));
                return ItfLevel.Model;
            case (RecordTag.Topic, ItfLevel.Model, 2):
                _topic = NameIn(text);
                left?.OpenTopic(_topic);
                return ItfLevel.Topic;
            case (RecordTag.Table, ItfLevel.Topic, 2):
                _table = tables.Named($"{_topic}.{NameIn(text)}", Line);
                left?.OpenTable(_topic, NameIn(text));
                return ItfLevel.Table;
            case (RecordTag.TableEnd, ItfLevel.Table or ItfLevel.Object, 1):
                return ItfLevel.Topic;
            case (RecordTag.TopicEnd, ItfLevel.Topic, 1):
                return ItfLevel.Model;
            case (RecordTag.End, ItfLevel.Transfer, 1):
                return ItfLevel.Ended;
            default:
                return _record[0].In(text).StartsWith("!!!!"u8) ? _level : throw Unexpected(text, tag);
        }
    }

    private FineltraException Unexpected(ReadOnlySpan<byte> text, RecordTag tag)
    {
        string found = _record.Excerpt(text);
        if (_level == ItfLevel.Ended)
        {
            return Messages.Refusal("itf.after-end", file.At(Line), found);
        }

        string expected = _level switch
        {
            ItfLevel.Transfer => "SCNT, MTID, MODL <Name>, ENDE",
            ItfLevel.Model => "TOPI <Name>, EMOD",
            ItfLevel.Topic => "TABL <Name>, ETOP",
            ItfLevel.Table => "OBJE <TID>, ETAB",
            ItfLevel.Object => "OBJE <TID>, STPT, ETAB",
            ItfLevel.Line => "LIPT, ARCP, ELIN",
            _ => "LIPT",
        };
        return tag != RecordTag.None && Enum.IsDefined(tag)
            ? Messages.Refusal("itf.misplaced-record", Here(), found, expected)
            : Messages.Refusal("itf.unknown-record", Here(), found, expected);
    }

    private string NameIn(ReadOnlySpan<byte> text) => TextEncodings.Decode(_record[1].In(text));

    private Place Here() => file.At(Line, _level >= ItfLevel.Table ? _table!.Name : null);

    /// <summary>PERI, LATT and EDGE have columns of their own, so each is weighed as a table beside the one that it stands in.</summary>
    private ItfTable SideTable(ReadOnlySpan<byte> text) => tables.Beside(_table!, _record.TagIn(text), Line);

    private void BeginObject(TextChunk chunk)
    {
        ReadOnlySpan<byte> id = _record[1].In(chunk.Text);
        if (id.Length > _id.Length)
        {
            _id = new byte[id.Length];
        }

        id.CopyTo(_id);
        _idLength = id.Length;
        chunk.Batch.BeginObject(_table!.Name, id);
        _level = ItfLevel.Object;
    }

    private void TakeRow(TextChunk chunk, ItfTable table, int firstValue)
    {
        _attributes?.EndRow(chunk);
        if (left?.Keeps(table) == true)
        {
            return;
        }

        (int edits, int vertices) = (chunk.Edits.Length, chunk.Batch.Count);
        table.Take(chunk, _record);
        _attributes?.Add(chunk, _record, table.Name, firstValue, edits, vertices);
    }

    private void TakeVertex(TextChunk chunk, VertexKind kind)
    {
        if (!IsLeft)
        {
            MarkVertex(chunk, kind);
        }

        _level = kind == VertexKind.ArcMiddle ? ItfLevel.Arc : ItfLevel.Line;
    }

    private void MarkVertex(TextChunk chunk, VertexKind kind)
    {
        ReadOnlySpan<byte> text = chunk.PaddedText;
        ItfField height = _record[3];
        Number elevation = default;
        if (_record.Count > 4 || !_record[1].TryRead(text, out Number east) || !_record[2].TryRead(text, out Number north)
            || !(height.IsNull(text) || height.TryRead(text, out elevation)))
        {
            Place place = Here() with { Object = TextEncodings.Excerpt(_id.AsSpan(0, _idLength)) };
            throw Messages.Refusal("itf.vertex", place, _record.Excerpt(text));
        }

        if (_lines is not null)
        {
            _lines.Add(new(0, _record[1].Start.._record[1].End, east));
            _lines.Add(new(1, _record[2].Start.._record[2].End, north));
            if (!height.IsNull(text))
            {
                _lines.Add(new(2, height.Start..height.End, elevation, _record[2].End..height.End));
            }

            _lines.Reach(chunk, _record[0].Start.._record.Fields[^1].End, kind == VertexKind.Next && _level == ItfLevel.Line, Line);
        }

        int vertex = chunk.Batch.Add(east.Value, north.Value, kind, _record.LineOf(_record[1]));
        _record[1].Mark(chunk, EditKind.East, vertex, east);
        _record[2].Mark(chunk, EditKind.North, vertex, north);
    }
}
